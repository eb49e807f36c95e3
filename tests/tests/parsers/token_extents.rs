//! Tokens that go on after their match, or that depend on the text after it. `random` holds them equal to a reference.

use lalr_runtime::{ParseError, lalr_mod};

lalr_mod!(token_extents);
use token_extents::ItemsParser;

pub fn counted(opener: &str, _rest: &str) -> Option<usize> {
    opener.trim_end_matches(':').parse().ok()
}

fn items(input: &str) -> Result<Vec<(char, usize)>, usize> {
    ItemsParser::new().parse(input).map_err(|error| match error {
        ParseError::InvalidToken { location } => location,
        other => panic!("{other}"),
    })
}

#[test]
fn a_token_runs_through_its_closer() {
    assert_eq!(
        items("[=[ ]] ]=] <PRE> </b> </Pre> $a$ $$ $a$ $$$$"),
        Ok(vec![('l', 10), ('v', 17), ('d', 10), ('d', 4)])
    );
    assert_eq!(items("[[]] [=[ ]]"), Err(5));
}

#[test]
fn a_length_that_does_not_fit_is_an_invalid_token() {
    assert_eq!(items("2:é 0:"), Ok(vec![('c', 4), ('c', 2)]));
    for input in ["1:é", "3:é", "18446744073709551615:", "99999999999999999999999:"] {
        assert_eq!(items(input), Err(0));
    }
}

#[test]
fn a_token_without_its_closer_is_one_error_and_can_be_continued() {
    let (value, repairs) = ItemsParser::new().parse_repairing("> [=[ $ ]] [[ x");
    assert_eq!((value, repairs.len()), (Some(vec![('.', 1)]), 1));
    let completion = ItemsParser::new().syntax().complete("> [=[ ]]");
    assert!(completion.can_continue() && !completion.is_complete());
    assert_eq!((completion.start(), completion.expected()), (2, vec!["Long"]));
}

/// Each of these takes hours if one stretch is read again for each token.
#[test]
fn lexing_stays_linear() {
    const COUNT: usize = 200_000;
    let count = |input: String| {
        assert!(ItemsParser::new().syntax().complete(&input).is_complete());
        assert!(ItemsParser::new().parse_repairing(&input).1.is_empty());
        items(&input).unwrap().len()
    };
    assert_eq!(count("/*x".repeat(COUNT / 2)), COUNT / 2 * 3);
    assert_eq!(count("-".repeat(COUNT)), COUNT);
    assert_eq!(count("-".repeat(COUNT) + ">"), COUNT + 1);
    assert_eq!(count("x".repeat(COUNT)), COUNT);
    assert_eq!(count("~".repeat(COUNT) + "!"), 3);
    assert_eq!(ItemsParser::new().parse_repairing(&"[=[ ".repeat(COUNT)).1.len(), 1);
}
