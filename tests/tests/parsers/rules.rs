//! Rules, actions, repetitions, macros and the grammar's header.

use lalr_runtime::{ParseError, lalr_mod};

lalr_mod!(values);
lalr_mod!(names);
lalr_mod!(generics);

#[derive(Debug, PartialEq)]
pub struct Entry<'a> {
    key: &'a str,
    value: u32,
}

pub mod shadows {
    pub struct Default;
    pub struct Err;
    pub struct None;
    pub struct Ok;
    pub struct Option;
    pub struct Result;
    pub struct Some;
    pub struct Vec;
}

pub trait Algebra {
    type Value;
    fn leaf(&self, text: &str) -> Self::Value;
    fn add(&self, left: Self::Value, right: Self::Value) -> Self::Value;
}

struct Lengths;

impl Algebra for Lengths {
    type Value = usize;

    fn leaf(&self, text: &str) -> usize {
        text.len()
    }

    fn add(&self, left: usize, right: usize) -> usize {
        left * 10 + right
    }
}

#[test]
fn without_an_action_the_value_is_the_chosen_symbols_or_all() {
    assert_eq!(values::WholeParser::new().parse("a = 1"), Ok(("a", "=", 1)));
    assert_eq!(values::ChosenParser::new().parse("(a = 1)"), Ok(("a", 1)));
    assert_eq!(values::NothingParser::new().parse("a 1"), Ok(()));
}

#[test]
fn an_action_takes_values_by_name_by_pattern_or_through_holes() {
    assert_eq!(values::NamedParser::new().parse("a = 1").unwrap(), "a2");
    assert_eq!(values::HolesParser::new().parse("[4 b]"), Ok((8, "b")));
    assert_eq!(values::FieldsParser::new().parse("c: 5"), Ok(Entry { key: "c", value: 5 }));
    assert_eq!(values::UnpackedParser::new().parse("d 3..10"), Ok(7));
    assert_eq!(values::PaddedParser::new().parse("4 7").unwrap(), "0007");
}

#[test]
fn an_action_ends_only_at_a_separator_outside_its_literals_comments_and_generics() {
    assert_eq!(values::LiteralsParser::new().parse("="), Ok(7 + 59 + 3));
    assert_eq!(values::TurbofishParser::new().parse("abc"), Ok(3));
}

#[test]
fn repetitions_give_vectors_and_options() {
    let parser = values::RepeatsParser::default();
    assert_eq!(parser.parse("; 1"), Ok((vec![], vec![1], None)));
    assert_eq!(parser.parse("a b; 1 2 3 = c"), Ok((vec!["a", "b"], vec![1, 2, 3], Some("c"))));
    assert!(parser.parse("a ;").is_err());
}

#[test]
fn macros_nest_and_lend_their_arguments_types() {
    let table = values::TableParser::new().parse("b [1, 2,]; a []; c [3]").unwrap();
    assert_eq!(Vec::from_iter(table), [("a", vec![]), ("b", vec![1, 2]), ("c", vec![3])]);
    assert_eq!(values::TwiceParser::new().parse("8"), Ok([Some(8), None]));
}

#[test]
fn conditions_choose_a_macros_alternatives() {
    assert_eq!(values::SignsParser::new().parse("= ="), Ok(("equal", "unequal")));
    assert_eq!(values::SignsParser::new().parse(": :"), Ok(("not found", "found")));
}

#[test]
fn the_users_names_clash_with_none_of_ours() {
    assert_eq!(names::ValuesParser::new().parse("a a b c d e"), Ok(11112));
}

#[test]
fn any_text_can_be_a_token() {
    let tokens = ["*/", "/*", "\"]", "\\", "x\n}", "\u{202E}", "\0", "```", "'\""];
    assert_eq!(names::GrößeParser::new().parse(&tokens.join(" ")).unwrap(), tokens);
}

#[test]
fn actions_see_the_grammars_parameters_and_may_fail_when_inlined() {
    let (parser, mut log) = (generics::SumParser::new(), Vec::new());
    assert_eq!(parser.parse(&Lengths, &mut log, [(); 3], "a + bcd + ef"), Ok(132));
    assert_eq!(parser.parse(&Lengths, &mut log, [(); 2], "g + hij + k"), Err(ParseError::User { error: 4 }));
    assert_eq!(log, ["a", "bcd", "ef", "g", "hij"]);
}

#[test]
fn features_choose_rules_and_alternatives() {
    let parse = |input| generics::SwitchedParser::new().parse(&Lengths, &mut Vec::new(), [], input).ok();
    assert_eq!(["1", "2", "3"].map(parse), [Some("on"), None, Some("no other")]);
}
