//! `lalr check`.

use crate::folder::{AMBIGUOUS, Folder, Run, SUMS};
use serde_json::json;

#[test]
fn the_class_comes_with_its_reason_and_the_counts() {
    let paper = r#"grammar;
        pub G: () = { E "=" E, "f" };
        E: () = { T, E "+" T };
        T: () = { "f", T "*" "f" };"#;
    let nested = r#"grammar; pub S: () = { "x", "(" S ")" };"#;
    let folder = Folder::with(&[("paper.grammar", paper), ("sums.grammar", SUMS), ("nested.grammar", nested)]);
    let out = folder.run("check paper.grammar sums.grammar nested.grammar").ok();
    let lines: Vec<&str> = out.lines().collect();
    assert_eq!(lines[0], "paper.grammar: class LALR(1)");
    assert!(lines[1].starts_with("  not SLR(1): "), "{out}");
    assert_eq!(lines[2..4], ["  4 terminals, 3 nonterminals, 6 rules, 13 states", "sums.grammar: class SLR(1)"]);
    assert_eq!(lines[6..], ["nested.grammar: class LR(0)", "  3 terminals, 1 nonterminal, 2 rules, 7 states"]);
}

#[test]
fn a_conflict_fails_and_the_other_files_are_still_checked() {
    let folder = Folder::with(&[("a.grammar", AMBIGUOUS), ("b.grammar", SUMS)]);
    let out = folder.run("check a.grammar b.grammar").ends(1, "--> a.grammar:2:").out;
    assert!(out.starts_with("a.grammar: has conflicts\n  not LR(1): "), "{out}");
    assert!(out.contains("conflicts: 1 shift/reduce, 0 reduce/reduce\nb.grammar: class SLR(1)"), "{out}");
    assert_eq!(folder.run("check .").ends(1, "--> a.grammar:2:").out, out);
    assert!(folder.run("check gone.grammar b.grammar").ends(2, "cannot read gone.grammar").out.contains("SLR(1)"));
}

#[test]
fn all_lifts_the_cap_on_conflicts() {
    let rules: String = (0..40).map(|n| format!("pub E{n}: () = {{ \"n\", E{n} \"op{n}\" E{n} }};\n")).collect();
    let folder = Folder::with(&[("many.grammar", &format!("grammar;\n{rules}"))]);
    let shown = |run: Run| (0..40).filter(|n| run.err.contains(&format!("\"op{n}\""))).count();
    assert!(shown(folder.run("check many.grammar")) < 40);
    assert_eq!(shown(folder.run("check --all many.grammar")), 40);
}

#[test]
fn json_holds_each_message_once_with_its_place() {
    let importer = "grammar;\nimport \"part.grammar\";\npub S = X;\n";
    let folder = Folder::with(&[
        ("a.grammar", importer),
        ("b.grammar", importer),
        ("part.grammar", "\nX: () = \"é\" Gone;\n"),
        ("sums.grammar", SUMS),
    ]);
    let run = folder.run("check --format json a.grammar b.grammar part.grammar sums.grammar");
    assert_eq!((run.status, run.err.as_str()), (1, ""));
    let answer = run.json();
    let [error] = &answer["diagnostics"].as_array().unwrap()[..] else { panic!("{answer}") };
    let place = ["severity", "file", "line", "column", "end_line", "end_column"].map(|key| &error[key]);
    assert_eq!(json!(place), json!(["error", "part.grammar", 2, 13, 2, 17]));
    let summary = ["file", "class", "states"].map(|key| &answer["grammars"][0][key]);
    assert_eq!(json!(summary), json!(["sums.grammar", "SLR(1)", 13]));
}

#[test]
fn with_no_file_each_package_has_its_own_settings() {
    let gated = r#"grammar; pub S: () = { "x", #[cfg(feature = "more")] "y", #[cfg(feature = "extra")] "z" };"#;
    let folder = Folder::with(&[
        ("Cargo.toml", "[workspace]\nmembers = ['gated', 'limited', 'plain']\n"),
        ("gated/Cargo.toml", "[package]\nname = 'gated'\n[features]\ndefault = ['all']\nall = ['more']\nmore = []\n"),
        ("gated/src/lib.rs", ""),
        ("gated/src/gated.grammar", gated),
        ("gated/src/spare.grammar", "X = \"x\";"),
        ("limited/Cargo.toml", "[package]\nname = 'limited'\n[package.metadata.lalr.limits]\nparser-states = 5\n"),
        ("limited/src/lib.rs", ""),
        ("limited/src/sums.grammar", SUMS),
        ("plain/Cargo.toml", "[package]\nname = 'plain'\n"),
        ("plain/src/lib.rs", ""),
    ]);
    let run = folder.run("check").ends(1, "the limit `parser-states` is 5");
    assert!(run.out.starts_with("gated/src/gated.grammar: class LR(0)") && !run.err.contains("plain"), "{run:?}");
    folder.run("check limited/src/sums.grammar").ends(1, "the limit `parser-states` is 5");
    folder.run("check --limit parser-states=50").ends(0, "gated/src/spare.grammar gives no parser");

    let inside = |member: &str, flags: &str| {
        Run::of(folder.command(&format!("check --format json {flags}")).current_dir(folder.path(member)), b"").json()
    };
    let rules = |flags| inside("gated/src", flags)["grammars"][0]["rules"].clone();
    assert_eq!([rules(""), rules("--no-default-features"), rules("-F extra"), rules("gated.grammar")], [2, 1, 3, 2]);
    assert!(inside("plain", "")["diagnostics"][0]["message"].as_str().unwrap().starts_with("found no .grammar file"));
}

#[test]
fn another_tools_file_is_an_error_only_when_it_is_named() {
    let folder = Folder::with(&[("lezer.grammar", "@top File { Name* }"), ("sums.grammar", SUMS)]);
    folder.run("check .").ends(0, "lezer.grammar gives no parser");
    folder.run("check lezer.grammar").ends(1, "--> lezer.grammar:1:1");
}

#[test]
fn a_feature_has_other_spellings_unless_the_package_uses_them() {
    let folder = Folder::with(&[
        ("Cargo.toml", "[workspace]\n[package]\nname = 'alike'\n[features]\na-b = []\na_b = []\nc-d = []\n"),
        ("src/lib.rs", ""),
        ("g.grammar", r#"grammar; pub S: () = { "x", #[cfg(any(feature = "a_b", feature = "c_d"))] "y" };"#),
    ]);
    let rules = |name| folder.run(&format!("check --format json -F {name}")).json()["grammars"][0]["rules"].clone();
    assert_eq!(["a-b", "a_b", "c-d"].map(rules), [1, 2, 2]);
}

#[test]
fn a_grammar_that_its_declarations_settle_has_a_class() {
    let folder = Folder::with(&[("a.grammar", &format!("{AMBIGUOUS}precedence {{ left \"+\"; }}"))]);
    let out = folder.run("check a.grammar").ok();
    assert!(out.starts_with("a.grammar: class LALR(1) with its declarations\n  without them, not LR(1): "), "{out}");
    assert_eq!(folder.run("check a.grammar --format json").json()["grammars"][0]["class"], "none");
}

#[test]
fn an_action_that_takes_in_the_next_rule_is_blamed() {
    let run = Folder::with(&[]).feed("check -", "grammar;\npub S = A B;\nA: u8 = \"a\" => 1\nB = \"b\";\n");
    run.ends(1, "3 | A: u8 = \"a\" => 1\n  |                - its definition stands inside this action");
}
