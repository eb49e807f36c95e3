//! Matches that give way to others: long ones, those without a closer, and those whose follower is cut short.

use lalr_runtime::{ParseError, lalr_mod};

lalr_mod!(token_rivals);
use token_rivals::ItemsParser;

/// The value of a text that every way of reading finds valid.
#[track_caller]
fn items(text: &str) -> String {
    let parser = ItemsParser::new();
    let value = parser.parse(text).unwrap();
    assert_eq!(parser.parse_repairing(text), (Some(value.clone()), Vec::new()));
    assert!(parser.syntax().complete(text).is_complete());
    value
}

#[test]
fn a_token_that_forks_and_has_no_closer_leaves_its_rival() {
    assert_eq!(items("<<a; [[b;"), "nn");
    assert_eq!(items("<<a; <<b>>!; <<c;"), "Qn");
    assert_eq!(ItemsParser::new().parse("[=[a;").unwrap_err().report("[=[a;").message(), "expected `[`, found `=`");
    let open = ItemsParser::new().syntax().complete("<<a $");
    assert!(open.can_continue() && !open.is_complete());
    assert_eq!((open.start(), open.expected()), (0, vec!["Quote"]));
}

#[test]
fn a_reading_with_rejected_text_loses_to_one_without() {
    assert_eq!(items("(a; <<|!$; <<b>>!;"), "nQ");
    let (value, repairs) = ItemsParser::new().parse_repairing("(a; b|!$;");
    assert_eq!((value.unwrap().as_str(), repairs.len()), ("Q", 1));
}

/// Each of these takes minutes if the rest is read again for each item.
#[test]
fn long_matches_inside_each_other_are_read_once() {
    const COUNT: usize = 30_000;
    assert_eq!(items(&"<<a;[[b;".repeat(COUNT)), "nn".repeat(COUNT));
    assert_eq!(items(&("{a;".repeat(COUNT) + "{a|;")), "{".repeat(COUNT) + "s");
    assert_eq!(items(&("(a;".repeat(COUNT) + "|;")), "n".repeat(COUNT) + "|");
    assert_eq!(items(&("<<a;".repeat(COUNT) + "{>|;(>>|!;")), "n".repeat(COUNT) + "sQ");
}

#[test]
fn a_follower_that_is_cut_short_may_yet_match() {
    let state = |text| {
        let completion = ItemsParser::new().syntax().complete(text);
        (completion.is_complete(), completion.can_continue())
    };
    assert_eq!(items("AB  =; ?ab;"), "kb");
    for text in ["AB", "AB ", "AB  ", "?", "?a"] {
        assert_eq!(state(text), (false, true), "{text:?}");
    }
    for text in ["AB ;", "?b", "a AB "] {
        assert_eq!(state(text), (false, false), "{text:?}");
    }
    assert_eq!(ItemsParser::new().syntax().complete("AB ").expected(), ["\"=\""]);
}

#[test]
fn a_repair_expects_what_fitted_before_the_actions_that_a_guard_sees() {
    let error = ItemsParser::new().parse_repairing("a%t;").1.remove(0).error;
    assert!(
        matches!(&error, ParseError::UnrecognizedToken { expected, .. } if expected == &["\"%\"", "\".\""]),
        "{error}"
    );
    assert_eq!(ItemsParser::new().parse("a%t;"), Err(error));
}
