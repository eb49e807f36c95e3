//! With the built-in lexer.

use super::repair_modes::{ItemsParser, LocatedParser};
use super::repair_sums::{SumParser, SumsParser};
use super::{edits, items, sums};
use lalr_runtime::{Edit, ParseError, lalr_mod};

lalr_mod!(repair_bytes);

#[track_caller]
fn assert_items(input: &str, value: &str, expected_edits: &[&str]) {
    let (found, edits) = items(input);
    assert_eq!(edits, expected_edits);
    assert_eq!(found.as_deref(), Some(value));
}

#[test]
fn one_run_finds_every_error() {
    assert_eq!(sums("1 + 2;"), (Some(vec![3]), vec![]));
    let (value, edits) = sums("(1 + 2; 3; 4 + + 5; 6 $é;");
    assert_eq!(value, Some(vec![3, 3, 9, 6]));
    assert_eq!(edits, ["inserted `)`", "deleted `+`", "skipped `$é`"]);
}

#[test]
fn the_error_is_that_of_parse_and_the_edits_have_places() {
    let input = "(1 + 2 ];";
    let (_, repairs) = SumsParser::new().parse_repairing(input);
    assert_eq!(Err(repairs[0].error.clone()), SumsParser::new().parse(input));
    let inserted = Edit::Inserted { location: 6, text: "`)`".to_owned() };
    assert_eq!(repairs[0].edits, [inserted, Edit::Deleted { range: 7..8, text: "`]`".to_owned() }]);
    assert_eq!(LocatedParser::new().parse_repairing(&mut Vec::new(), " ( a  ").0, Some(1..4));
}

#[test]
fn the_manual_shows_a_real_report() {
    let source = "(1 + 2; 3;";
    let report = SumsParser::new().parse_repairing(source).1[0].report(source).path("sums.txt").to_string();
    assert!(report.ends_with("  |       ^\n  = note: inserted `)`"), "{report}");
    assert!(include_str!("../../../../docs/repair.md").contains(&report), "{report}");
}

#[test]
fn of_two_repairs_with_one_cost_the_one_that_gets_further_wins() {
    assert_eq!(sums("[1 2 + 3 + 4 + 5];").1, ["inserted `,`"]);
    assert_eq!(sums("[1 2 + 3 + 4 + 5, 6];").1, ["inserted `+`"]);
}

#[test]
fn one_more_edit_is_made_to_avoid_a_false_error_but_not_to_hide_a_real_one() {
    assert_eq!(sums("1 + + 2; 3 4;").1, ["deleted `+`", "inserted `;`"]);
    assert_eq!(sums("1 + + 2 + 3 + 4);"), (Some(vec![10]), vec!["inserted `(`, deleted `+`".to_owned()]));
}

#[test]
fn a_value_is_never_invented() {
    assert_eq!(sums("1; 2 +"), (None, vec!["not repaired".to_owned()]));
    let (_, repairs) = SumParser::new().parse_repairing("");
    assert!(matches!(repairs[0].error, ParseError::UnrecognizedEof { location: 0, .. }));
}

#[test]
fn an_inserted_literal_has_its_text() {
    assert_items("show a b;", "a>>b;", &["inserted `>>`"]);
    let (value, repairs) = repair_bytes::FramedParser::new().parse_repairing(b"<\xff\x00\x01");
    assert_eq!(value, Some((&b"\xff"[..], &b">"[..])));
    assert_eq!(edits(&repairs), [r"skipped `\u{0}\u{1}`", "inserted `>`"]);
}

#[test]
fn actions_run_once_and_only_for_the_chosen_repair() {
    let mut log = Vec::new();
    let (_, repairs) = ItemsParser::new().parse_repairing(&mut log, "show (a; show b show c;");
    assert_eq!(repairs.len(), 2);
    assert_eq!(log, ["(a)", "b", "c"]);
}

#[test]
fn edits_change_the_lexers_mode() {
    assert_items("show 'a {b c'; show d;", "'a {b}c';d;", &["inserted `}`"]);
    assert_items("show a'; show b; show c;", "a;b;c;", &["deleted `'`"]);
    assert_items("show a; } show b;", "a;b;", &["deleted `}`"]);
    assert_items("show (a /* ) /* ; */ */ ;", "(a);", &["inserted `)`"]);
}

#[test]
fn a_mode_that_is_never_closed_is_one_error_at_its_opening() {
    assert_items("show a; /* b", "a;", &["closed `/*`"]);
    assert_items("{ show 'a", "{'a';}", &["closed `'`, inserted `'`, inserted `;`, inserted `}`"]);
    let source = "show a; /* b";
    let (_, repairs) = ItemsParser::new().parse_repairing(&mut Vec::new(), source);
    assert_eq!(repairs[0].error, ParseError::InvalidToken { location: 8 });
    assert_eq!(repairs[0].report(source).message(), "`/*` is never closed");
}

#[test]
fn soft_keywords_are_decided_again_after_each_edit() {
    assert_items("show show show show;", "show;show;", &["inserted `;`"]);
    assert_items("show <a>> >> b;", "<a>>>b;", &["deleted `>`"]);
}

#[test]
fn repair_leaves_recovery_rules_to_parse() {
    assert_eq!(ItemsParser::new().parse(&mut Vec::new(), "show (a;"), Ok("recovered;".to_owned()));
    assert_items("show (a;", "(a);", &["inserted `)`"]);
}

#[test]
fn a_failing_action_ends_the_parse_with_the_errors_so_far() {
    let (value, repairs) = ItemsParser::new().parse_repairing(&mut Vec::new(), "show (a; fail; show (b;");
    assert_eq!((value, edits(&repairs)), (None, vec!["inserted `)`".to_owned(), "not repaired".to_owned()]));
    assert_eq!(repairs[1].error, ParseError::User { error: "failed" });
}

#[test]
fn the_depth_limit_ends_the_parse_and_no_insertion_passes_it() {
    let (value, repairs) = SumParser::new().with_depth_limit(3).parse_repairing("((((1");
    assert!(value.is_none() && matches!(repairs[0].error, ParseError::ExtraToken { token: (3, _, 4) }));
    assert_eq!(SumParser::new().with_depth_limit(4).parse_repairing("((1").0, Some(1));
    assert_eq!(SumParser::new().with_depth_limit(3).parse_repairing("((1").0, None);
}
