//! `pattern if CODE => Name`.

use lalr_runtime::{ParseError, lalr_mod};

lalr_mod!(token_guards);
use token_guards::ItemsParser;

pub fn refusal<T>() -> ParseError<usize, T, &'static str> {
    ParseError::User { error: "no" }
}

fn parsed(input: &str) -> String {
    ItemsParser::new().parse(&mut vec![Vec::new()], input).unwrap_or_else(|error| error.to_string())
}

#[test]
fn a_guard_sees_the_action_that_ends_just_before_it() {
    assert_eq!(parsed("a * b; typedef a; a * b;"), "etd");
    assert_eq!(parsed("{ typedef a; a * b; } a * b;"), "{td}e");
}

#[test]
fn guards_are_asked_in_their_order_and_lose_to_literals_and_longer_matches() {
    assert_eq!(parsed("lengthy; typedef a; ab * b; typedef b;"), "ltet");
    assert_eq!(
        ItemsParser::new().parse(&mut vec![vec!["lengthy", "typedef"]], "lengthy * b; typedef c;").unwrap(),
        "dt"
    );
}

#[test]
fn an_error_after_early_actions_expects_what_fitted_before_them() {
    let error = ItemsParser::new().parse(&mut vec![vec!["t"]], "a * t").unwrap_err();
    assert_eq!(error.to_string(), "Unrecognized token `t` found at 4:5\nExpected one of Name");
}

#[test]
fn recovery_asks_guards_and_takes_over_at_an_action_that_fails_before_one() {
    assert_eq!(parsed("typedef a; * * ; a * b; $ ; b * b;"), "t!d!e");
    assert_eq!(parsed("typedef bad; a; a * b;"), "!e");
}

#[test]
fn a_guard_inside_a_fork_is_asked_again_after_the_actions_before_it() {
    assert_eq!(parsed("? a, b 2 ? c, d 3 a * c;"), "23d");
    assert_eq!(parsed("? a, a 1 a * c;"), "1d");
}

#[test]
fn repair_and_prefixes_ask_guards() {
    let (value, repairs) = ItemsParser::new().parse_repairing(&mut vec![Vec::new()], "typedef a a * b; b b;");
    let edits: Vec<_> = repairs.iter().map(ToString::to_string).collect();
    assert_eq!(
        (value.unwrap().as_str(), &edits[..]),
        ("tde", &["inserted `;`".to_owned(), "inserted `*`".to_owned()][..])
    );
    assert_eq!(
        ItemsParser::new().parse_prefix(&mut vec![Vec::new()], "typedef a; a * b; } x"),
        Ok(("td".to_owned(), 17))
    );
}

#[test]
fn without_actions_a_guard_is_a_fork() {
    let syntax = ItemsParser::new().syntax();
    let names = |text| syntax.tokens(text).filter_map(|piece| piece.name()).filter(|name| !name.starts_with('"'));
    assert_eq!(names("a * b; c; ? d, e 2").collect::<Vec<_>>(), ["Type", "Name", "Long", "Name", "Name"]);
    assert_eq!(syntax.complete("a ").expected(), ["\"*\"", "\";\""]);
}
