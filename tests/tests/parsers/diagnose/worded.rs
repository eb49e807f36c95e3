//! `#[label]`, `#[error]`, `errors { }` and `#[placeholder]`.

use super::summaries;
use lalr_runtime::{ParseError, lalr_mod};

lalr_mod!(pub(super) diagnose_worded);
use diagnose_worded::SumsParser;

fn errors(source: &str) -> Vec<String> {
    summaries(source, &SumsParser::new().syntax().diagnose(source))
}

#[test]
fn a_label_stands_for_its_tokens_where_its_rule_may_begin() {
    assert_eq!(errors("say ;"), [";: expected a value, found `;`"]);
    assert_eq!(errors("say 1 + ;"), [";: expected a value, found `;`"]);
    assert_eq!(errors("set = 1;"), ["=: expected a variable, found `=`"]);
    assert_eq!(errors("wait ;"), [";: expected a count, found `;`"]);
    assert_eq!(errors("sort 1;"), ["1: expected a direction, found `1`"]);
}

#[test]
fn an_example_speaks_for_its_place_and_its_token() {
    let compare = ["=: use `==` to compare"];
    assert_eq!(errors("say 1; if 1 + (2) = 3;"), compare);
    assert_eq!(errors("if not x = 3;"), compare);
    assert_eq!(errors("set a 7;"), ["7: `set` wants `=`"]);
    assert_eq!(errors("wait 1; wait 2; )"), ["): nothing is open"]);
    for other in ["while a = 3;", "if (a = 3) == 4;", "if a == b = c;", "if a 3;", "set a b;"] {
        assert!(errors(other)[0].contains(": expected "), "{other}");
    }
}

#[test]
fn text_that_is_always_wrong_has_its_message() {
    assert_eq!(
        errors("if 2nd == 1; say ;"),
        ["2nd: a name cannot start with a \"digit\"", ";: expected a value, found `;`"]
    );
    assert_eq!(SumsParser::new().parse("say 2nd;"), Err(ParseError::InvalidToken { location: 4 }));
    assert!(!SumsParser::new().syntax().complete("say 2n").can_continue());
}

#[test]
fn a_string_of_several_tokens_is_unclosed_at_the_end_of_its_line() {
    let second = ";: expected a value, found `;`";
    assert_eq!(errors("say 'a;\nwait 1; say ;"), ["': this `'` is never closed", second]);
    assert_eq!(errors("say 'a\\b';\nsay ;"), ["\\: unexpected character `\\`", second]);
    assert_eq!(errors("say 1; say 'a"), ["': this `'` is never closed"]);
}

#[test]
fn repair_gives_an_action_the_placeholder() {
    let (value, repairs) = SumsParser::new().parse_repairing("wait 3; wait ; say 2 + ; say 4;");
    assert_eq!((value, repairs.len()), (Some(vec![3, 0, 2, 4]), 2));
}
