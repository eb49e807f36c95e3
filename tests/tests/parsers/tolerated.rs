//! Grammars that get a warning, and a parser all the same.

use crate::syntax::refusal;
use lalr_runtime::{ParseError, lalr_mod};

lalr_mod!(tolerated_empty);
lalr_mod!(tolerated_extern);
lalr_mod!(tolerated_nothing);
lalr_mod!(tolerated_text);

#[test]
fn an_entry_point_with_no_sentence_refuses_its_first_token() {
    for input in ["", "(", "( )", "a;"] {
        assert_eq!(refusal(tolerated_empty::EndlessParser::new().parse(input)), (0, String::new()));
        assert_eq!(refusal(tolerated_empty::OffParser::new().parse(input)), (0, String::new()));
        let (value, repairs) = tolerated_empty::EndlessParser::new().parse_repairing(input);
        assert_eq!((value, repairs.len()), (None, 1));
    }
}

#[test]
fn a_grammar_may_have_no_sentence_at_all() {
    let parser = tolerated_nothing::NothingParser::new();
    assert_eq!(refusal(parser.parse(" ")), (0, String::new()));
    assert_eq!(parser.parse(" a"), Err(ParseError::InvalidToken { location: 1 }));
    assert_eq!(parser.parse_repairing("a").0, None);

    let mut seen = Vec::<u8>::new();
    assert_eq!(refusal(tolerated_extern::DraftParser::new().parse(&mut seen, [(3, 'a', 4)])), (3, String::new()));
    assert_eq!(refusal(tolerated_extern::UnitParser::new().parse(&mut seen, [(3, 'b', 4)])), (3, String::new()));
    assert!(seen.is_empty());
}

#[test]
fn a_token_is_never_empty() {
    let parser = tolerated_empty::WordsParser::new();
    assert_eq!(parser.parse("ab c;"), Ok(vec!["ab", "c"]));
    assert_eq!(refusal(parser.parse(";")).0, 0);
    assert_eq!(refusal(parser.parse("ab")).0, 2);
    assert_eq!(parser.parse("ab ?;"), Err(ParseError::InvalidToken { location: 3 }));
}

#[test]
fn a_repair_inserts_no_empty_token() {
    assert_eq!(tolerated_empty::GapParser::new().parse_repairing("( )").0, Some(2));
}

#[test]
fn any_space_parts_symbols_and_stays_in_a_literal() {
    assert_eq!(tolerated_text::SpacedParser::new().parse(7, "a b\u{A0}c"), Ok((7, '\u{A0}')));
}

#[test]
fn a_name_may_touch_a_string() {
    let parsed = tolerated_text::TouchingParser::new().parse((), "b 1 b 2 2 c 3 b é br 4 c \0 5 67");
    assert_eq!(parsed, Ok(vec!["b", "1"]));
    assert_eq!(tolerated_text::BytesParser::new().parse((), "b"), Ok(&[0xFF, b'`'][..]));
}

#[test]
fn backticks_hold_any_name() {
    assert_eq!(tolerated_text::EscapedParser::new().parse((), "1 2 3 b"), Ok(5));
}
