//! `lalr parse`.

use crate::folder::{AMBIGUOUS, Folder, Run, SUMS};
use crate::inputs::as_saved;
use serde_json::json;

fn parse(grammar: &str, flags: &str, input: impl AsRef<[u8]>) -> Run {
    Folder::with(&[("g.grammar", grammar)]).feed(&format!("parse g.grammar {flags}"), input)
}

/// The tree on one line, with a dot for each level.
fn outline(tree: &str) -> String {
    tree.replace("  ", ".").trim_end().replace('\n', " ")
}

#[test]
fn the_tree_shows_rules_as_they_are_written() {
    let grammar = r#"grammar;
        pub List: () = "[" E* "]";
        pub E: () = {
            #[precedence(level = "0")] "n",
            #[precedence(level = "1")] #[assoc(side = "left")] E "*" E,
            #[precedence(level = "2")] #[assoc(side = "left")] E "+" E,
        };"#;
    assert_eq!(outline(&parse(grammar, "", "[n n n]").ok()), r#"List ."[" .E+ ..E ..."n" ..E ..."n" ..E ..."n" ."]""#);
    let sum = outline(&parse(grammar, "--start E", "n + n * n").ok());
    assert_eq!(sum, r#"E .E .."n" ."+" .E ..E ..."n" .."*" ..E ..."n""#);
    parse(grammar, "--start F", "").ends(2, "those are List, E");
}

#[test]
fn an_error_has_its_place_and_exactly_the_tokens_that_could_come() {
    parse(SUMS, "", "1 +\n (2 3").ends(1, "found `3`\n --> <stdin>:2:5");
    // The merged state would reduce on `)` too, and lose `*`.
    parse(SUMS, "", "1 )").ends(1, "expected `*`, `+` or the end of the input, found `)`");
    parse(SUMS, "", "1 +  \n").ends(1, "found end of input\n --> <stdin>:1:4");
    parse(SUMS, "", "1 ? 2").ends(1, "unexpected character `?`");
    parse(SUMS, "", "1 + + 2 * 3 * (4").ends(1, "<stdin>:1:5").ends(1, "this `(` is not closed");
    assert_eq!(parse(AMBIGUOUS, "", "n").ends(1, "g.grammar:2:").out, "");
}

#[test]
fn the_way_the_input_is_saved_changes_nothing() {
    for text in ["1 +\n2\n", "1 +\n 2 é\n"] {
        let clean = parse(SUMS, "", text);
        as_saved(text).iter().for_each(|bytes| assert_eq!(parse(SUMS, "", bytes), clean));
    }
    parse(SUMS, "", b"1 +\n\xE9").ends(1, "<stdin>:2:1").ends(1, "UTF-8");
    Folder::with(&[("g.grammar", SUMS)]).run("parse g.grammar 1+2").ends(2, "use `--text`");
    Folder::with(&[]).run("parse -").ends(2, "cannot both be standard input");
}

#[test]
fn recovery_reports_each_error_and_still_prints_the_tree() {
    let grammar = r#"grammar; pub Lines: () = Line*; Line: () = { "a" "b" ";", ! ";" };"#;
    let run = parse(grammar, "--trace", "a a b; a b; ;").ends(1, "<stdin>:1:3").ends(1, "<stdin>:1:13");
    let (trace, tree) = run.out.split_once("\n\n").unwrap();
    assert!(trace.contains("error   \"a\"\nskip    \"a\"\nskip    \"b\"\nshift   !"), "{trace}");
    assert_eq!(outline(tree), r#"Lines .Line+ ..Line ...! ...";" ..Line ..."a" ..."b" ...";" ..Line ...! ...";""#);
    assert_eq!(parse(grammar, "", "a a").ends(1, "expected `b`, found `a`").out, "");
    parse(grammar, "", ";".repeat(150)).ends(1, "the first 100 of 150 errors");
}

#[test]
fn repair_reports_each_error_with_its_edits_and_marks_inserted_tokens() {
    let rules = r#"pub Lines: () = ("a" "b" ";")*;"#;
    let tokens = r#"extern { enum T { "a" => T::A, "b" => T::B, ";" => T::End } }"#;
    for tokens in ["", tokens] {
        let run = parse(&format!("#[repair] grammar; {tokens} {rules}"), "", "a ; a b ; a b ? ;");
        let run = run.ends(1, "<stdin>:1:3").ends(1, "note: inserted `b`").ends(1, "<stdin>:1:15");
        assert!(outline(&run.out).contains(r#"."a" .."b" (inserted) ..";""#), "{}", run.out);
    }
}

#[test]
fn modes_and_soft_keywords_work_as_in_a_generated_lexer() {
    let grammar = r#"grammar;
        match { r"\s+" => { }, #[push(comment)] "(*" => { }, #[pop] "*)" => { }, #[soft] #[ignore_case] "let" }
        else { r"[a-zA-Z]+" => Name }
        #[mode(comment)] match { #[push(comment)] "(*" => { }, #[pop] "*)" => { }, r"[^(*]+|[(*]" => { } }
        pub S: () = "let" Name;"#;
    assert_eq!(outline(&parse(grammar, "", "LET (* a (* b *) *) let").ok()), r#"S ."let" "LET" .Name "let""#);
    parse(grammar, "", "let (* a (* b *)").ends(1, "<stdin>:1:5");
    parse(grammar, "", "let *) x").ends(1, "expected a name, found `*)`");
}

#[test]
fn a_bytes_grammar_gets_the_file_as_it_is() {
    let grammar = r#"#[bytes] grammar; match { r"[\x80-\xFF]+" => High } pub S: () = High;"#;
    assert_eq!(outline(&parse(grammar, "", b"\xFF\xFE").ok()), r#"S .High "\xff\xfe""#);
}

#[test]
fn external_tokens_are_given_by_name() {
    let grammar = r#"grammar;
        extern { enum T { Id => T::Id, "Id" => T::Word, "+" => T::Plus, "not in" => T::NotIn, "\\" => T::Slash } }
        pub S: () = Id "Id" "+" "not in" "\\";"#;
    let tree = parse(grammar, "", "Id \"Id\" +\n\"not in\" \\").ok();
    assert_eq!(outline(&tree), r#"S .Id ."Id" ."+" ."not in" ."\\""#);
    parse(grammar, "", "Idd").ends(1, "expected Id, found `Idd`");
    parse(grammar, "", "$end").ends(1, "found `$end`");
}

#[test]
fn deep_input_needs_no_call_stack_and_no_wide_lines() {
    let depth = 100_000;
    let tree = parse(r#"grammar; pub S: () = { "x", "-" S };"#, "", "-".repeat(depth) + "x").ok();
    assert_eq!(tree.lines().last().unwrap(), format!("{:80}[{}] \"x\"", "", depth + 1));
}

const TREES: &str = r#"#[tree] grammar; pub List = "(" Item* ")"; Item = { List, #[node(Atom)] "a" };"#;

#[test]
fn a_grammar_with_trees_prints_one_for_any_input() {
    assert_eq!(outline(&parse(TREES, "", "(a ())").ok()), r#"(List ."(" .(Atom "a") .(List "(" ")") .")")"#);
    let broken = parse(TREES, "", "( $").ends(1, "unexpected character `$`");
    assert_eq!(outline(&broken.out), r#"(List ."(" .(ERROR "$") .(MISSING ")"))"#);
}

#[test]
fn a_tree_as_json_has_all_leaves_and_the_errors() {
    let run = parse(TREES, "--format json", " (a").ends(1, "");
    let leaf = |kind: &str, start: usize, text: &str, skipped: bool| {
        let (end, missing) = (start + text.len(), text.is_empty());
        json!({ "kind": kind, "start": start, "end": end, "text": text, "skipped": skipped, "missing": missing })
    };
    let atom = json!({ "kind": "Atom", "start": 2, "end": 3, "children": [leaf("AKeyword", 2, "a", false)] });
    let children =
        [leaf("Whitespace", 0, " ", true), leaf("OpenParen", 1, "(", false), atom, leaf("CloseParen", 3, "", false)];
    assert_eq!(run.json()["tree"], json!({ "kind": "List", "start": 0, "end": 3, "children": children }));
    assert_eq!((&run.json()["errors"][0]["column"], run.err.as_str()), (&json!(4), ""));
    let unreadable = parse(TREES, "--format json", b"(\n\xE9").ends(1, "").json();
    assert_eq!((&unreadable["tree"], &unreadable["errors"][0]["line"]), (&json!(null), &json!(2)));
    parse(SUMS, "--format json", "1").ends(2, "needs a grammar that is marked `#[tree]`");
}
