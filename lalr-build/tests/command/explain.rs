//! `lalr explain`.

use crate::folder::{AMBIGUOUS, Folder, SUMS};
use serde_json::json;

#[test]
fn a_conflict_is_no_error() {
    let run = Folder::with(&[]).feed("explain - --format json", AMBIGUOUS).ends(0, "");
    assert_eq!(run.json()["conflicts"], json!({ "shift_reduce": 1, "reduce_reduce": 0 }));
    assert_eq!(run.err, "");
}

#[test]
fn each_flag_picks_its_view() {
    let folder = Folder::with(&[("g.grammar", SUMS)]);
    let view = |flags: &str| folder.run(&format!("explain g.grammar {flags}")).ok();
    assert!(view("").contains("Lmost"));
    assert!(view("--state 0").contains("$accept → · Sum $end") && !view("--state 0").contains("Lmost"));
    assert!(view("--why +").contains("Θ"));
    assert!(view("--format html").contains("<title>g.grammar"));
    assert!(view("--format dot").starts_with("digraph"));
    assert!(view("--format dot --state 12").len() < view("--format dot").len());
}

#[test]
fn a_view_that_does_not_exist_is_a_usage_error() {
    let folder = Folder::with(&[("g.grammar", SUMS)]);
    folder.run("explain g.grammar --state 13").ends(2, "the states are 0 to 12");
    folder.run("explain g.grammar --why -").ends(2, "no token `-`");
    folder.run("explain g.grammar --format json --state 1").ends(2, "`--state` goes with");
}

#[test]
fn a_fork_is_shown_as_one() {
    let grammar = r#"grammar; pub S: () = { A "x" "a", "n" "x" "b" }; A: () = { #[fork] "n" };"#;
    let folder = Folder::with(&[("g.grammar", grammar)]);
    assert!(folder.run("explain g.grammar").ok().contains("Forks: 1, decided at run time. No conflicts."));
    let summary = folder.run("check g.grammar").ok();
    assert!(
        summary.contains(": deterministic but for its forks\n  without them, not LR(1): ")
            && summary.ends_with("  forks: 1, decided at run time\n"),
        "{summary}"
    );
    assert_eq!(folder.run("check g.grammar --format json").ends(0, "").json()["grammars"][0]["forks"], 1);
}

#[test]
fn a_doc_comment_that_is_commented_out_is_not_on_the_page() {
    let grammar = "grammar;\n/*\n/// Of old.\nOld = \"x\";\n*/ /// Of today.\npub S = \"x\";\n";
    let page = Folder::with(&[]).feed("explain - --format html", grammar).ok();
    assert!(page.contains("Of today.") && !page.contains("Of old."));
}
