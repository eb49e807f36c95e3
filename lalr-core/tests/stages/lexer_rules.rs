//! Soft patterns, what an entry asks beyond a match, and `layout`: their misuse, and how `lalr parse` runs them.

use crate::written::{assert_language, checked, grammar, said, said_of_each};
use lalr_core::interpret;

#[test]
fn misused_entries() {
    insta::assert_snapshot!(said_of_each(
        r##"
        match { #[until("]$2]")] r"\[(=*)\[" => A } pub S = A;
        match { #[until("$1")] r"a(b)?" => A } pub S = A;
        match { #[until("$x")] "a" => A, #[until("")] "b" => A } pub S = A;
        match { #[until(r"b")] "a" => A, #[followed_by] "b" => A, #[scan("f")] "c" => A } pub S = A;
        match { #[until("b")] #[scan(f)] "a" => A, #[join] "b" => A, "c" if true => { } } pub S = A;
        match { #[followed_by(r"\s|$")] "a" => A } pub S = A;
        match { #[not_followed_by(r"b*")] "a" => A, #[followed_by(r"(")] "b" => A } pub S = A;
        match { "a" if => A } pub S = A;
        match { #[join] " " => { }, _ } pub S = "a";
        #[soft] match { r"[0-9a-f]+" => Hex, r"[a-z]+" => Name } pub S = { Hex, Name };
        "##
    ));
}

#[test]
fn misused_layout() {
    insta::assert_snapshot!(said_of_each(
        r##"
        layout { } pub S = "a";
        layout { newline N; } layout { indent I D; } pub S = N;
        layout { newline N; newline M; } pub S = N;
        layout { newline N if possible; } pub S = N;
        layout { indent I; } pub S = I;
        layout { newlines N; } pub S = N;
        layout { newline ";"; indent I I; } pub S = "a";
        layout { newline N; brackets "(" ")" "["; } pub S = N;
        layout { newline N; brackets "|" "|" Open "]"; } pub S = "|" N;
        layout { newline S; } pub S = "a";
        match { " " => { }, _ } layout { newline N; } pub S = "a" N;
        extern { enum T { A => T::A } } layout { newline N; } pub S = A;
        "##
    ));
}

#[test]
fn the_new_words_are_still_names() {
    assert_language(grammar(r#"pub layout = newline; newline = { "a" indent }; indent = "b";"#), &["a b"], &["a"]);
}

#[test]
fn a_soft_pattern_may_tie_with_a_hard_one_and_may_switch_modes() {
    let tie = r##"match { #[soft] r"[0-9a-f]+" => Hex, r"[a-z]+" => Name, _ } pub S = { "#" Hex, "@" Name };"##;
    assert_language(grammar(tie), &["#face", "@face"], &["#zip", "@12"]);
    let modes = r#"match { #[soft] #[push(tag)] "<" => Open, "<" => Less, r"[a-z]" => Name }
        #[mode(tag)] match { #[pop] r"[^>]*>" => Tag }
        pub S: () = { Value, S Less Value }; Value: () = { Name, Open Tag };"#;
    assert_language(grammar(modes), &["a < b", "<1 + 2> < <$>"], &["a <1>"]);
}

#[test]
fn a_soft_token_that_forks_has_each_shorter_one_for_a_rival() {
    let items = r#"match { #[soft] #[fork] ">>>", #[soft] #[fork] ">>", _ }
        pub S: () = { ">>>" "a", ">>" ">" "b", ">" ">>" "c" };"#;
    assert_language(grammar(items), &[">>> a", ">>> b", ">>> c"], &[">> a"]);
}

#[test]
fn soft_patterns_that_tie_may_fork() {
    let items =
        r#"match { #[soft] #[fork] r"[a-f]+" => Hex, r"[a-z]+" => Name, _ } pub S: () = { Hex "1", Name "2" };"#;
    assert_language(grammar(items), &["face 1", "face 2"], &["zip 1"]);
}

#[test]
fn a_tie_beneath_a_match_that_may_not_count_gets_a_warning() {
    let said_beneath = |better: &str, rule: &str| {
        let tied = r#"#[soft] r"[a-y]+" => A, #[soft] r"[a-f0-9]+" => B"#;
        said(grammar(&format!(r##"match {{ {better} => T, _ }} else {{ {tied} }} pub S: () = {{ "#" T, {rule} }};"##)))
    };
    let tie = "warning: two tokens of equal priority both match \"a\"";
    for better in [r#"#[soft] r"[a-z]+""#, r#"r"[a-z]+" if true"#, r#"#[followed_by("!")] r"[a-z]+""#] {
        assert!(said_beneath(better, "A, B").contains(tie), "{better}");
        assert_eq!(said_beneath(better, "A B"), "", "{better}");
    }
    assert!(!said_beneath(r#"r"[a-z]+""#, "A, B").contains(tie));
}

#[test]
fn soft_patterns_of_one_token_tie_if_they_do_different_things() {
    let said_with = |attribute: &str| {
        let entries = format!(r#"#[soft] {attribute} r"a+" => A, #[soft] r"a|b" => A"#);
        said(grammar(&format!("match {{ {entries} }} pub S = A;")))
    };
    for attribute in ["#[push(default)]", "#[pop]", r#"#[until(";")]"#, "#[scan(f)]"] {
        assert!(said_with(attribute).contains("error: two tokens of equal priority both match \"a\""), "{attribute}");
    }
    assert_eq!(said_with(""), "");
}

#[test]
fn a_follower_that_asks_nothing_gets_a_warning() {
    let said_with = |follower| said(grammar(&format!(r#"match {{ #[followed_by(r"{follower}")] "a" }} pub S = "a";"#)));
    assert!(said_with(r"\s*").contains("warning: this matches the empty text"));
    assert_eq!(said_with(r"\s+"), "");
}

#[test]
fn the_advice_for_an_overlap_has_soft_only_where_that_works() {
    assert!(said(grammar(r#"pub S = r"[a-f]+" r"[a-z]+";"#)).contains("#[soft]"));
    assert!(!said(grammar(r#"pub S = { r"[a-f]+", r"[a-z]+" };"#)).contains("#[soft]"));
}

#[test]
fn the_input_may_end_only_if_it_may_in_every_open_mode() {
    let items = r#"match { #[push(code)] "<" } #[mode(code)] #[may_end] match { "a", #[push(string)] "'" }
        #[mode(string)] match { #[push(code)] "{" } pub S: () = "<" "a"? "'"? "{"?;"#;
    assert_language(grammar(items), &["<", "<a"], &["<'", "<'{"]);
}

#[test]
fn a_parse_without_rust_says_what_it_cannot_run() {
    let checked = checked(grammar(r#"match { #[scan(a::b)] "a" => A, "b" if false => B } pub S = { A, B };"#));
    let messages: Vec<_> = interpret::caveats(&checked.program).into_iter().map(|one| one.message).collect();
    assert_eq!(messages, ["this command cannot run Rust, so it cannot call `a::b`", "this command cannot run a guard"]);
}

#[test]
fn an_unused_token_of_layout_gets_a_warning() {
    let messages = said(grammar(r#"layout { newline End; indent Open Close; } pub S = "a" End Open;"#));
    assert!(messages.contains("warning: the token `Close` is never used"), "{messages}");
    assert_eq!(messages.matches("warning:").count(), 1, "{messages}");
}

#[test]
fn a_parse_without_rust_ends_a_line_for_either_answer_of_a_guard() {
    let items = |rules: &str| {
        let tokens = r#"match { r"[a-z]+" if false => Type, r"[a-z]+" => Name, _ } layout { newline End if needed; }"#;
        grammar(&format!("{tokens} pub S = (Line End)+; Line: () = {{ Name, {rules} }};"))
    };
    assert_language(items(r#"Name Type, Name "=" Name"#), &["a\nb = c", "a\nb", "a\nb\nc = d"], &["a b = c"]);
    assert_language(items(r#"Type ":", Name Name "!""#), &["a\nb:", "a\nb!", "a\nb:\nc\nd!"], &["a b:"]);
}

#[test]
fn a_soft_pattern_that_matches_a_blank_line_opens_no_block() {
    let items = r#"match { r"[ \t]+" => { }, r"\n" => { }, r"[a-z]+" => Key, _ } else { #[soft] r"[^\n]+" => Text }
        layout { newline End; indent Open Close; } pub S: () = Entry+;
        Entry: () = { Key ":" Text End, Key ":" End Open Entry+ Close };"#;
    assert_language(grammar(items), &["a:\n  b: c\n", "a:\n  b: c\n \n  d: e", "a: b\n  \nc: d"], &["a: b\n  c: d"]);
}

#[test]
fn a_tree_shows_the_tokens_of_layout_by_name() {
    let checked = checked(grammar(r#"layout { newline End; } pub S = "a" End;"#));
    let input = interpret::Input::new(&checked, b"a\n").unwrap();
    assert_eq!(interpret::parse(&checked, 0, &input).tree().unwrap().to_string(), "S\n  \"a\"\n  End\n");
}

#[test]
fn a_repairing_parse_replays_a_soft_token_that_forks() {
    let text = r#"#[repair] grammar; match { #[soft] #[fork] "match", _ }
        pub S: () = { "match" V ":", V }; V: () = { r"[a-z]+", "(" V ")" };"#;
    let checked = checked(crate::written::files(text, &[]));
    let input = interpret::Input::new(&checked, b"match (x):").unwrap();
    assert!(interpret::parse(&checked, 0, &input).tree().unwrap().to_string().starts_with("S\n  \"match\"\n"));
}
