//! Named pieces of regex, choices, and the standard macros.

use crate::external::{Place, Token};
use lalr_runtime::{ParseError, lalr_mod};
use std::cell::RefCell;
use std::collections::VecDeque;

lalr_mod!(
    #[deny(warnings)]
    text,
    "shorthands.rs"
);
lalr_mod!(
    #[deny(warnings)]
    shorthands_extern
);
lalr_mod!(shorthands_guards);

/// Writes its letter when it is dropped.
pub struct Guard<'log>(pub char, pub &'log RefCell<String>);

impl Drop for Guard<'_> {
    fn drop(&mut self) {
        self.1.borrow_mut().push(self.0);
    }
}

#[test]
fn a_token_is_made_of_pieces_and_expected_as_it_is_written() {
    assert_eq!(text::RealsParser::new().parse("1_0.5e1_0 2.0"), Ok(vec!["1_0.5e1_0", "2.0"]));
    let expected = vec![r##"r#"(?&real)(e(?&digits))?"#"##.to_owned()];
    assert_eq!(text::RealsParser::new().parse(""), Err(ParseError::UnrecognizedEof { location: 0, expected }));
}

#[test]
fn a_choice_has_the_value_of_its_side() {
    assert_eq!(text::SignsParser::new().parse("! + (?) * (-)"), Ok(vec!["+", "?", "*", "-"]));
    assert_eq!(text::PairsParser::new().parse("a = b + * !"), Ok(vec![("a", "b"), ("+", "*")]));
    assert_eq!(text::RespelledParser::new().parse("a + b"), Ok(vec![0..1, 7..9, 4..5]));
}

#[test]
fn locations_in_a_choice_are_those_of_its_side() {
    assert_eq!(text::PlacesParser::new().parse("( + )"), Ok((2, 3)));
    assert_eq!(text::PlacesParser::new().parse("( * abc )"), Ok((4, 7)));
    assert_eq!(text::SpansParser::new().parse("+ +  * ++"), Ok(vec![0..3, 5..6, 7..9]));
}

#[test]
fn a_side_can_recover() {
    assert_eq!(text::RecoveredParser::new().parse("a; + +; b;"), Ok(vec![true, false, true]));
    assert_eq!(text::SkippedParser::new().parse("a; + +; b;"), Ok(vec![0, 3, 8]));
}

#[test]
fn each_of_many_choices_keeps_its_value() {
    let parser = text::LongParser::new();
    assert_eq!(parser.parse("+ - (a) - + + - b"), Ok(("+", "-", "a", "-", "+", "+", Some("-"), "b")));
    assert_eq!(parser.parse("- + + + - - !"), Ok(("-", "+", "+", "+", "-", "-", None, "!")));
}

#[test]
fn operators_in_a_choice_keep_their_levels() {
    assert_eq!(text::SumParser::new().parse("a - b * c + d").unwrap(), "((a-(b*c))+d)");
    assert_eq!(text::TieredParser::new().parse("a + b - c + d").unwrap(), "(a+(b-(c+d)))");
}

#[test]
fn standard_macros_nest() {
    let parser = text::PathsParser::new();
    assert_eq!(parser.parse("[a.b; c,]"), Ok(vec![(vec!["a", "b"], 1..4), (vec!["c"], 6..7)]));
    assert_eq!(parser.parse("[]"), Ok(vec![]));
}

#[test]
fn a_long_list_needs_no_stack() {
    let input = vec!["+"; 200_000].join(",");
    assert_eq!(text::UnitsParser::new().with_depth_limit(4).parse(&input).unwrap().len(), 200_000);
}

#[test]
fn standard_macros_take_extern_tokens_and_locations() {
    let tokens = [Token::Sign('+'), Token::Sign(';'), Token::Pair(1, "a"), Token::Sign(';')];
    let tokens = tokens.into_iter().enumerate().map(|(at, token)| (Place(at * 10), token, Place(at * 10 + 5)));
    let mut seen = VecDeque::new();
    let signs = shorthands_extern::SignsParser::new().parse(&mut seen, '#', tokens);
    assert_eq!(signs, Ok(vec![('+', Place(0)..Place(5)), ('#', Place(20)..Place(25))]));
    assert_eq!(seen, ['#']);
}

#[test]
fn what_is_not_handed_on_is_dropped_before_the_hosts_action() {
    let log = RefCell::default();
    shorthands_guards::ChoiceParser::new().parse(&log, "b a").unwrap();
    assert_eq!(log.take(), "b!a");
    shorthands_guards::ListParser::new().parse(&log, "a b a b").unwrap();
    assert_eq!(log.take(), "bb!aa");
}
