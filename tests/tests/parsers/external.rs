//! Tokens from the user's own lexer, and recovery with `!`.

use lalr_runtime::{ErrorRecovery, ParseError, lalr_mod};

lalr_mod!(items, "/external.rs");
lalr_mod!(unlocated);

/// Not `Copy`, which a location need not be.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Place(pub usize);

#[derive(Clone, Debug, PartialEq)]
pub enum Kind {
    Name,
    Keyword,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Token<'text> {
    Sign(char),
    Pair(u8, &'text str),
    Named { kind: Kind, text: &'text str },
    Unknown,
}

const END: Token<'_> = Token::Sign(';');

fn at(index: usize, token: Token<'_>) -> (Place, Token<'_>, Place) {
    (Place(index * 10), token, Place(index * 10 + 5))
}

fn placed<const N: usize>(tokens: [Token<'_>; N]) -> impl Iterator<Item = (Place, Token<'_>, Place)> {
    tokens.into_iter().enumerate().map(|(index, token)| at(index, token))
}

#[test]
fn patterns_bind_values_and_the_first_that_fits_wins() {
    let named = |kind| Token::Named { kind, text: "n" };
    let tokens = [Token::Sign('+'), END, Token::Pair(2, "ab"), END, named(Kind::Name), END, named(Kind::Keyword), END];
    let items = items::ItemsParser::new().parse(&mut Vec::new(), placed(tokens)).unwrap();
    assert_eq!(items, ["+", "abab", "n@40-45", "Named { kind: Keyword, text: \"n\" }"]);
}

#[test]
fn a_lexers_error_and_an_undeclared_token_end_the_parse() {
    let parser = items::ItemsParser::new();
    let tokens = vec![Ok(at(0, Token::Sign('+'))), Err("bad".to_owned())];
    assert_eq!(parser.parse(&mut Vec::new(), tokens), Err(ParseError::User { error: "bad".to_owned() }));
    let error = ParseError::UnrecognizedToken { token: at(1, Token::Unknown), expected: vec!["\";\"".to_owned()] };
    assert_eq!(parser.parse(&mut Vec::new(), placed([Token::Sign('+'), Token::Unknown, END])), Err(error));
}

#[test]
fn recovery_keeps_each_error_with_the_tokens_that_it_skipped() {
    let (sign, mut errors) = (Token::Sign, Vec::new());
    let tokens = placed([sign('a'), sign('b'), sign('c'), END, sign('d'), END, END]);
    assert_eq!(items::ItemsParser::new().parse(&mut errors, tokens).unwrap(), ["?", "d", "?"]);
    let error = ParseError::UnrecognizedToken { token: at(1, sign('b')), expected: vec!["\";\"".to_owned()] };
    assert_eq!(errors[0], ErrorRecovery { error, dropped_tokens: vec![at(1, sign('b')), at(2, sign('c'))] });
    assert_eq!((errors.len(), errors[1].dropped_tokens.len()), (2, 0));
}

#[test]
fn recovery_that_meets_the_end_gives_the_first_error() {
    let result = items::ItemsParser::new().parse(&mut Vec::new(), placed([Token::Sign('a'), Token::Sign('b')]));
    assert!(matches!(result, Err(ParseError::UnrecognizedToken { token: (Place(10), ..), .. })), "{result:?}");
}

#[test]
fn tokens_need_no_locations() {
    let parser = unlocated::DigitsParser::new();
    assert_eq!(parser.parse("1,2;3".chars()).unwrap(), "123");
    assert_eq!(parser.parse([Ok('1'), Err("bad")]), Err(ParseError::User { error: "bad" }));
    let error = ParseError::UnrecognizedEof { location: (), expected: vec!["Digit".to_owned()] };
    assert_eq!(parser.parse(['1', ',']), Err(error));
}
