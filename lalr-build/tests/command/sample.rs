//! `lalr sample`.

use crate::folder::{AMBIGUOUS, Folder, SUMS};
use std::collections::HashSet;

fn folder(grammar: &str) -> Folder {
    Folder::with(&[("g.grammar", grammar)])
}

fn samples(folder: &Folder, flags: &str) -> Vec<String> {
    let run = folder.run(&format!("sample g.grammar --format json {flags}")).ends(0, "");
    run.json()["samples"].as_array().unwrap().iter().map(|text| text.as_str().unwrap().to_owned()).collect()
}

/// `line:column message: first note` for each miss of a cover.
fn missed(folder: &Folder) -> Vec<String> {
    let json = folder.run("sample g.grammar --cover --format json").ends(0, "").json();
    let line = |one: &serde_json::Value| {
        let (message, note) = (one["message"].as_str().unwrap(), one["notes"][0].as_str().unwrap());
        format!("{}:{} {message}: {note}", one["line"], one["column"])
    };
    json["missed"].as_array().unwrap().iter().map(line).collect()
}

#[test]
fn the_page_shows_what_is_printed() {
    let page = std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/samples.md")).unwrap();
    let blocks = |opening: &'static str| page.split("```").filter_map(move |block| block.strip_prefix(opening));
    let folder = Folder::with(&[("orders.grammar", blocks("grammar\n").next().unwrap())]);
    assert_eq!(blocks("console\n$ lalr ").count(), 2);
    for (line, shown) in blocks("console\n$ lalr ").map(|example| example.split_once('\n').unwrap()) {
        let run = folder.run(line);
        assert_eq!(run.err + &run.out, shown, "lalr {line}");
    }
}

#[test]
fn the_seed_alone_decides_and_a_greater_count_adds_at_the_end() {
    let folder = folder(SUMS);
    let many = folder.run("sample g.grammar --seed 5 --count 30").ok();
    assert_eq!(many, folder.run("sample g.grammar --seed 5 --count 30").ok());
    assert_ne!(many, folder.run("sample g.grammar --seed 6 --count 30").ok());
    assert_eq!(folder.run("sample g.grammar --seed 5").ok().trim_end(), many.lines().next().unwrap());
    assert_eq!(many.lines().collect::<HashSet<_>>().len(), 30);
    assert!(many.lines().all(|line| line.len() < 500));
    assert_eq!(folder.run("sample g.grammar --count 0").ok(), "");
    assert_eq!(samples(&folder, "--cover --count 9").len(), 9);
}

#[test]
fn a_lone_sample_pipes_into_parse_whatever_the_lexer() {
    let grammars = [
        // A line feed at the end would be an error.
        r#"match { " " => { }, _ } pub S: () = "a"+;"#,
        // Only a comment keeps two words apart.
        r#"match { r"/[a-z]*/" => { }, r"[a-z]+" => Word } pub S: () = Word Word Word;"#,
        // Skipped text changes the mode.
        r#"match { #[push(inner)] "<" => { }, _ } #[mode(inner)] match { #[pop] ">" => { }, r"[0-9]+" => Number }
           pub S: () = "a" Number "b" Number;"#,
        // Nearly every match of the regex is another token.
        r#"match { r"[a-z]{1,7}" => Short } else { r"[a-z]+" => Long } pub S: () = Long Short;"#,
        r#"match { #[followed_by("zq")] "-" => Dash, r"[a-z]+" => Name } pub S: () = Dash Name;"#,
        r#"match { #[until("$$$1")] r"<([a-z]+)>" => Long, #[soft] "a", r"[ab]" => Name } pub S: () = ("a" | Name) Long;"#,
        r#"layout { newline End; indent In Out; } pub S: () = { "a" End, "b" End In S+ Out };"#,
        r#"extern { enum T { Word => T::W, "+" => T::P, "a b" => T::S, "Word" => T::K } } pub S: () = Word "+" "a b" "Word";"#,
    ];
    for grammar in grammars {
        let folder = folder(&format!("grammar; {grammar}"));
        for seed in 0..3 {
            let sample = folder.run(&format!("sample g.grammar --seed {seed}")).ok();
            assert_eq!(folder.feed("parse g.grammar", &sample).status, 0, "{sample:?} of {grammar}");
        }
    }
}

#[test]
fn a_long_sentence_gets_the_gap_that_each_of_its_places_needs() {
    let only_comments =
        format!(r#"grammar; match {{ r"/[a-z]*/" => {{ }}, r"[a-z]+" => Word }} pub S: () = {};"#, "Word ".repeat(60));
    assert_eq!(samples(&folder(&only_comments), "")[0].matches('/').count(), 2 * 59);
    let no_gaps = format!(
        r#"grammar; match {{ #[followed_by("(")] "f" => Call, _ }} pub S: () = {};"#,
        r#"Call "(" ")" "#.repeat(60)
    );
    assert_eq!(samples(&folder(&no_gaps), ""), [["f()"; 60].join(" ")]);
}

#[test]
fn samples_with_line_breaks_are_parted_by_a_line_that_none_has() {
    let folder = folder(r#"grammar; layout { newline End; } pub S: () = ("a" End | "---" End)+;"#);
    let printed = folder.run("sample g.grammar --count 8").ok();
    assert_eq!(
        printed.strip_suffix('\n').unwrap().split("\n----\n").collect::<Vec<_>>(),
        samples(&folder, "--count 8")
    );
}

#[test]
fn bytes_come_out_as_they_are() {
    let folder = folder(r#"#[bytes] grammar; match { "\0" => { }, _ } pub S: () = "a" r"\xFF";"#);
    assert_eq!(folder.command("sample g.grammar").output().unwrap().stdout, b"a\xFF");
    assert_eq!(samples(&folder, ""), ["a\u{FF}"]);
    assert_eq!(folder.run("sample g.grammar --count 2 --out-dir corpus/new").ok(), "");
    assert_eq!(std::fs::read(folder.path("corpus/new/sample-0002")).unwrap(), b"a\xFF");
    folder.run("sample g.grammar --out-dir g.grammar").ends(2, "cannot write g.grammar");
}

#[test]
fn start_picks_the_entry_point() {
    let folder = folder("grammar;\npub A: () = \"a\";\npub B: () = \"b\";");
    assert_eq!([samples(&folder, ""), samples(&folder, "--start B")], [["a"], ["b"]]);
    assert_eq!(missed(&folder), ["3:13 no sample uses this alternative: `A` does not lead to `B`"]);
    folder.run("sample g.grammar --start C").ends(2, "`C` is not a `pub` rule; those are A, B");
}

#[test]
fn a_cover_has_each_choice_and_not_each_combination() {
    let folder = folder(
        r#"grammar;
        pub S: () = { "x" Pair<Letter>, "y" "1"? "2"? "3"? "4"? "5"? "6"? "7"? ("8" | "9")? };
        #[inline] Pair<T>: () = T T;
        #[inline] Letter: () = { "a", "b", "c" };"#,
    );
    let cover = samples(&folder, "--cover");
    assert!("abc123456789".chars().all(|token| cover.concat().contains(token)), "{cover:?}");
    assert!(cover.iter().filter(|sample| sample.starts_with('x')).count() <= 3, "{cover:?}");
    assert_eq!(missed(&folder), [""; 0]);
}

#[test]
fn a_list_needs_no_sample_for_each_choice_of_its_item() {
    let folder = folder(r#"grammar; pub S: () = ("a" | "b" | "c" | "d" | "e" | "f" | "g" | "h")+;"#);
    let cover = samples(&folder, "--cover");
    assert!(cover.len() <= 3 && "abcdefgh".chars().all(|token| cover.concat().contains(token)), "{cover:?}");
}

#[test]
fn an_inline_alternative_that_no_use_has_is_named() {
    let folder = folder(
        r#"grammar;
pub S: () = { "1" Some<"a">, "2" Twins<"b">, "3" Drop<Argument>, "4" Again<"a">, "5" Flagged };
#[inline] Some<T>: () = { "p" if T == "a", "q" Behind if T == "b" };
#[inline] Behind: () = "r";
#[inline] Twins<T>: () = { "t" if T == "a", "t" if T == "b" };
Drop<T>: () = "d";
#[inline] Argument: () = "x";
#[inline] Again<T>: () = { Again<"b"> if T == "a", "y" if T == "b" };
#[inline] Flagged: () = { #[cfg(feature = "off")] "u", "v", ! };"#,
    );
    let unused = |place: &str| format!("{place} no sample uses this alternative: no sentence of `S` has it");
    let error = "9:61 no sample uses this alternative: `!` stands for a syntax error, and a sample has none";
    assert_eq!(missed(&folder), [unused("3:44"), unused("4:24"), unused("7:26"), error.to_owned()]);
}

#[test]
fn each_miss_has_its_place_and_its_reason() {
    let folder = folder(
        r#"grammar;
match { #[scan(crate::rest)] "%" => Scanned, _ }
pub S: () = { "1" Sign, "2" Early "x", "3" Scanned, "4" Helper !, "5" Endless, "6" If "x" };
#[inline] Sign: () = { "+", Inner };
#[inline] Inner: () = { "-", ! };
Early: () = { #[prefer(shift)] "a", "a" "x" "z", #[cfg(feature = "off")] "b" };
Helper: () = "h";
Endless: () = "(" Endless;
If: () = { #[prefer(shift)] "if" "x"? };"#,
    );
    let lost = "it is lost to precedence: the parser refuses each sentence with it, or reads that in another way";
    let unused = |place: &str, reason: &str| format!("{place} no sample uses this alternative: {reason}");
    let wanted = [
        unused("3:40", "`Scanned` has `#[scan]`, and only that function knows its text"),
        unused("3:53", "`!` stands for a syntax error, and a sample has none"),
        unused("3:67", "no sentence of `S` has it"),
        unused("5:30", "`!` stands for a syntax error, and a sample has none"),
        unused("6:32", lost),
        unused("7:14", "each sentence with it needs a `!`, which stands for a syntax error"),
        unused("8:15", "no sentence of `S` has it"),
        format!("9:29 no sample leaves out `\"x\"?` here: {lost}"),
    ];
    assert_eq!(missed(&folder), wanted);
    folder.run("sample g.grammar --cover").ends(0, "g.grammar:6:32").ends(0, "by this, the parser shifts `\"x\"`");
}

#[test]
fn a_miss_in_a_part_names_that_file() {
    let folder = folder("grammar; import \"part.grammar\"; pub S: () = Item;");
    folder.write("part.grammar", "Item: () = {\n    \"a\",\n    !,\n};");
    assert_eq!(folder.run("sample g.grammar --cover").ends(0, "part.grammar:3:5").out, "a\n");
}

#[test]
fn rust_that_cannot_run_gets_a_warning() {
    let folder = folder(
        r#"grammar;
        match { #[placeholder("t1")] r"[a-z0-9]+" if <> == "t1" => Type, #[scan(crate::rest)] "%" => Rest }
        pub S: () = { Type, Rest };"#,
    );
    let run = folder.run("sample g.grammar").ends(0, "cannot run a guard").ends(0, "cannot call `crate::rest`");
    assert_eq!(run.out, "t1\n");
}

#[test]
fn a_grammar_without_a_sample_is_an_error() {
    let doubling: String = (0..60).map(|nth| format!("A{nth}: () = A{0} A{0};\n", nth + 1)).collect();
    let cases = [
        (r#"pub S: () = "(" S;"#.to_owned(), "it derives no sentence"),
        (r#"pub S: () = "a" !;"#.to_owned(), "`!` stands for a syntax error"),
        (r#"pub S: () = A "a"; A: () = { #[prefer(shift)] => (), "a" ! };"#.to_owned(), "lost to precedence"),
        (r#"match { "/" => { }, #[followed_by("!")] "a" => A } pub S: () = A;"#.to_owned(), "the lexer read none"),
        (r#"match { "a" } #[mode(lost)] match { "b" => B } pub S: () = B;"#.to_owned(), "reads no text as `B`"),
        (format!("pub S: () = A0; {doubling} A60: () = \"x\";"), "its shortest sentence is too large"),
    ];
    for (rules, reason) in cases {
        let run = folder(&format!("grammar; {rules}")).run("sample g.grammar");
        assert_eq!(run.ends(1, "error: found no sample of `S`\n --> g.grammar:1:").ends(1, reason).out, "");
    }
    let vast_but_empty = format!("grammar; pub S: () = {{ A0, \"y\" }}; {doubling} A60: () = => ();");
    assert_eq!(folder(&vast_but_empty).run("sample g.grammar --cover").ends(0, "too large").out, "y\n");
    assert_eq!(folder(AMBIGUOUS).run("sample g.grammar").ends(1, "g.grammar:2:").out, "");
}
