//! A grammar in several files, and the lines that its actions run on.

use std::panic::Location;

lalr_runtime::lalr_mod!(whole);

pub fn pair(left: &str, operator: char, right: &str) -> String {
    format!("({left}{operator}{right})")
}

/// The place that a panic in the caller would name.
#[track_caller]
pub fn here() -> String {
    let caller = Location::caller();
    format!("{}:{}", caller.file().rsplit(['/', '\\']).next().unwrap(), caller.line())
}

#[test]
fn parts_bring_rules_macros_uses_tokens_and_levels() {
    assert_eq!(whole::PatternParser::new().parse("A | B & (C ~|~ D)").unwrap(), "(A|(B&(C|D)))");
}

#[test]
fn an_action_runs_on_its_own_line_of_its_own_file() {
    let line_of = |text: &str| text.lines().position(|line| line.contains("here()")).unwrap() + 1;
    let (root, part) = (include_str!("grammars/whole.grammar"), include_str!("grammars/parts/patterns.grammar"));
    let places = format!("(whole.grammar.rs:{}|patterns.grammar.rs:{})", line_of(root), line_of(part));
    assert_eq!(whole::PatternParser::new().parse("root | part").unwrap(), places);
}
