//! With `extern` tokens.

use super::edits;
use Token::{Close, Label, Number, Open, Operator};
use lalr_runtime::{ParseError, lalr_mod};

lalr_mod!(repair_extern);

#[derive(Clone, Debug, PartialEq)]
pub enum Token {
    Open,
    Close,
    Operator(char),
    Number(u32),
    Label(String),
}

type Call = Option<(Token, u32, u32)>;

fn call(items: impl IntoIterator<Item = Result<Token, &'static str>>) -> (Call, Vec<String>) {
    let triples = items.into_iter().zip(0..).map(|(item, at)| item.map(|token| (at, token, at + 1)));
    let (value, repairs) = repair_extern::CallParser::new().parse_repairing(triples);
    (value, edits(&repairs))
}

fn label() -> Token {
    Label("f".to_owned())
}

#[test]
fn a_pattern_with_one_value_is_inserted_with_that_value() {
    let (value, edits) = call([label(), Open, Number(1), Number(2)].map(Ok));
    assert_eq!((value, edits), (Some((Operator('+'), 1, 2)), vec!["inserted `+`, inserted `)`".to_owned()]));
}

#[test]
fn a_token_with_a_value_is_inserted_only_if_nothing_reads_it() {
    assert_eq!(call([Open, Number(1), Operator('+'), Number(2), Close].map(Ok)).1, ["inserted Label"]);
    assert_eq!(call([label(), Open, Number(1), Operator('+'), Close].map(Ok)).0, None);
}

#[test]
fn unknown_tokens_are_deleted_and_lexer_errors_skipped() {
    let items = [Ok(label()), Ok(Open), Ok(Operator('?')), Ok(Number(1)), Err("bad"), Ok(Operator('+')), Ok(Number(2))];
    let (value, edits) = call(items.into_iter().chain([Ok(Close)]));
    assert_eq!(value, Some((Operator('+'), 1, 2)));
    assert_eq!(edits, ["deleted an unknown token", "skipped what the lexer rejects"]);
}

#[test]
fn a_lexer_that_never_stops_failing_ends_the_parse() {
    let items = std::iter::repeat(Err::<(usize, Token, usize), _>("stuck"));
    let (value, repairs) = repair_extern::CallParser::new().parse_repairing(items);
    assert_eq!((value, repairs.len()), (None, 1000));
    assert!(repairs.iter().all(|repair| repair.error == ParseError::User { error: "stuck" }));
}
