//! Precedence, look-ahead, and the tokens that an error expects.

use lalr_runtime::{ParseError, lalr_mod};

lalr_mod!(operators);

/// The error's position and its expected tokens.
pub fn refusal<V: std::fmt::Debug, T, E>(result: Result<V, ParseError<usize, T, E>>) -> (usize, String) {
    match result.unwrap_err() {
        ParseError::UnrecognizedToken { token: (at, ..), expected }
        | ParseError::UnrecognizedEof { location: at, expected } => (at, expected.join(" ").replace('"', "")),
        _ => panic!("this is no syntax error"),
    }
}

#[test]
fn declared_levels_and_tiers_group_alike() {
    let cases = [
        ("A - B - C / D", "((A-B)-(C/D))"),
        ("A ** B ** C == D - E", "((A**(B**C))==(D-E))"),
        ("A / B ** C", "(A/(B**C))"),
    ];
    for (input, tree) in cases {
        assert_eq!(operators::DeclaredParser::new().parse(input).unwrap(), tree);
    }
    for (input, tree) in [("A - B / C", "((A-B)/C)"), cases[1], cases[2]] {
        assert_eq!(operators::TieredParser::new().parse(input).unwrap(), tree);
    }
}

#[test]
fn prec_overrides_the_level_of_the_last_token() {
    assert_eq!(operators::DeclaredParser::new().parse("- A / - B ** C").unwrap(), "((-A)/(-(B**C)))");
}

#[test]
fn an_operator_without_associativity_does_not_chain() {
    assert_eq!(refusal(operators::DeclaredParser::new().parse("A == B == C")), (7, "** - /".to_owned()));
    assert_eq!(refusal(operators::TieredParser::new().parse("A == B == C")), (7, "** - /".to_owned()));
}

#[test]
fn a_preference_settles_its_alternatives_conflicts() {
    assert_eq!(operators::InnerParser::new().parse("try try A or B").unwrap(), "try(try(A, B))");
    assert_eq!(operators::EagerParser::new().parse("A B C").unwrap(), "((A B) C)");
}

#[test]
fn look_ahead_is_as_sharp_as_lr1() {
    let split = |input| operators::SplitParser::new().parse(input).unwrap();
    assert_eq!(["/A-", "/A/", "-A-", "-A/"].map(split), [true, false, false, true]);
    let assignment = |input| operators::AssignmentParser::new().parse(input).unwrap();
    assert_eq!(["/A == B", "//A"].map(assignment), [1, 2]);
}

#[test]
fn look_ahead_passes_through_empty_rules() {
    let parser = operators::GapsParser::new();
    assert_eq!(["A", "- ** A", "/ A"].map(|input| parser.parse(input).unwrap()), ["A"; 3]);
    assert_eq!(refusal(parser.parse("/ - A")), (2, "r#[A-Z]# **".to_owned()));
}

#[test]
fn expected_tokens_are_exact_whatever_was_merged_or_reduced() {
    let parser = operators::ContextsParser::new();
    assert_eq!(refusal(parser.parse("try A ==")), (6, "- / or".to_owned()));
    assert_eq!(refusal(parser.parse("== A - B  ")), (8, "- / ==".to_owned()));
    assert_eq!(refusal(parser.parse("")), (0, "== try".to_owned()));
    assert_eq!(refusal(parser.parse("try A or A")), (9, String::new()));
}

#[test]
fn an_error_is_a_standard_error() {
    let error: Box<dyn std::error::Error> = operators::ContextsParser::new().parse("or").unwrap_err().into();
    assert_eq!(error.to_string(), "Unrecognized token `or` found at 0:2\nExpected one of \"==\" or \"try\"");
}
