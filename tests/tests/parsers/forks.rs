//! `#[fork]`. The module `oracle` holds it equal to Earley's parser.

use lalr_runtime::{ParseError, lalr_mod};

lalr_mod!(fork_arrows);
lalr_mod!(fork_deep);
lalr_mod!(fork_extern);
lalr_mod!(fork_sizes);
lalr_mod!(fork_statements);

/// A value that cannot be cloned.
#[derive(Debug, PartialEq)]
pub struct Only(pub char);

fn value(input: &str) -> String {
    fork_arrows::ValueParser::new().parse(input).unwrap_or_else(|error| error.to_string())
}

#[test]
fn later_tokens_tell_parameters_from_brackets() {
    assert_eq!(value("(a, b)"), "<a b>");
    assert_eq!(value("(a, b) => (c) => (d)"), "fn(a b) fn(c) <d>");
    assert_eq!(value("(a = (b = c)) => a"), "fn(a:<(b = c)>) a");
}

#[test]
fn later_tokens_tell_type_arguments_from_comparisons() {
    assert_eq!(value("a < b > c"), "((a < b) > c)");
    assert_eq!(value("a < b >> c"), "(a < (b >> c))");
    assert_eq!(value("(a < b, c > d)"), "<(a < b) (c > d)>");
    assert_eq!(value("f<t, u>(x)"), "f[t u](x)");
}

#[test]
fn of_two_parses_the_shift_wins_and_then_the_keyword() {
    assert_eq!(value("f<t>(x)"), "f[t](x)");
    assert_eq!(value("f<t<u>>(x)"), "f[t[u]](x)");
    assert_eq!(fork_sizes::AmbiguousParser::new().parse("a+b+c+d").unwrap(), "(a(b(cd)))");
}

#[test]
fn the_error_is_that_of_the_choice_that_gets_furthest_and_expects_what_any_would_take() {
    assert_eq!(value("(a, (b)) => c"), "Unrecognized token `=>` found at 9:11\nExpected one of \"<\", \">\" or \">>\"");
    assert_eq!(
        value("(a, b) c"),
        "Unrecognized token `c` found at 7:8\nExpected one of \"<\", \"=>\", \">\" or \">>\""
    );
    assert_eq!(value("(a, b $"), "Invalid token at 6");
}

#[test]
fn a_repair_may_mend_any_choice_that_is_still_open() {
    let repaired = |input| {
        let (value, repairs) = fork_arrows::ValueParser::new().parse_repairing(input);
        (value.unwrap(), repairs.iter().map(ToString::to_string).collect::<Vec<_>>().join("; "))
    };
    assert_eq!(repaired("(a, b => a"), ("fn(a b) a".to_owned(), "inserted `)`".to_owned()));
    assert_eq!(repaired("(a, b"), ("<a b>".to_owned(), "inserted `)`".to_owned()));
    let twice = ("fn(a b c d e) a".to_owned(), "inserted `,`; skipped `$`; deleted `,`".to_owned());
    assert_eq!(repaired("(a b, c $, d,, e) => a"), twice);
}

#[test]
fn long_nested_and_chained_forks_take_linear_time() {
    const COUNT: usize = 20_000;
    let parser = fork_sizes::ValueParser::new();
    assert_eq!(parser.parse(&format!("({}a) => a", "a,".repeat(COUNT))), Ok(COUNT + 1));
    assert_eq!(parser.parse(&format!("{}a{}", "(a,".repeat(COUNT), ")".repeat(COUNT))), Ok(0));
    // Both choices go on through all that is inside them.
    assert_eq!(parser.parse(&format!("{}a{}", "(a=".repeat(COUNT), ")".repeat(COUNT))), Ok(0));
    assert_eq!(parser.parse(&format!("{}a{}", "(a=".repeat(COUNT), ")=>a".repeat(COUNT))), Ok(COUNT));
    assert_eq!(fork_sizes::ChainParser::new().parse(&format!("{}a", "a<".repeat(COUNT))), Ok(COUNT));
}

#[test]
fn forks_that_multiply_end_in_an_error() {
    let (parser, input) = (fork_sizes::AmbiguousParser::new(), format!("{}a", "a+".repeat(5000)));
    assert!(matches!(parser.parse(&input), Err(ParseError::UnrecognizedToken { token: (3, _, 4), .. })));
    assert_eq!(parser.syntax().tokens(&input).last().unwrap().range().end, input.len());
}

#[test]
fn a_soft_keyword_is_a_name_where_later_tokens_show_it() {
    let parse = |input| {
        let mut log = Vec::new();
        (fork_statements::StatementsParser::new().parse(&mut log, input).unwrap(), log)
    };
    assert_eq!(parse("match (a) /* : */ (b) :;"), (vec!["match"], vec!["name", "name", "call"]));
    assert_eq!(parse("match (a) (b);"), (vec!["value"], vec!["name", "name", "call", "name", "call"]));
    assert_eq!(parse("match; match match:;").0, ["value", "match"]);
    assert_eq!(parse("match (a b; match (c):; [a,] = b; [a,]!;").0, ["error", "match", "unpack", "value"]);

    let syntax = fork_statements::StatementsParser::new().syntax();
    let first = |input| syntax.tokens(input).next().unwrap().name().unwrap();
    assert_eq!([first("match (a):;"), first("match (a);")], ["\"match\"", "Name"]);
    assert_eq!(syntax.complete("match (a) ").expected(), ["\"(\"", "\":\"", "\";\""]);
}

#[test]
fn each_action_runs_once_and_only_when_its_fork_is_decided() {
    let (parser, mut log) = (fork_extern::ItemsParser::new(), String::new());
    let wanted = [Only('B'), Only('!'), Only('A')];
    assert_eq!(parser.parse(&mut log, "nxxxb;nx;nxa;".chars()).unwrap(), wanted);
    // The broken item is read as its first choice.
    assert_eq!(log, "BAA");

    for (fed, logged) in [("nxx", ""), ("nxxb", "B")] {
        let mut log = String::new();
        let mut parse = parser.start(&mut log);
        fed.chars().for_each(|token| parse.feed(token).unwrap());
        drop(parse);
        assert_eq!(log, logged);
    }
    let mut parse = parser.start(&mut log);
    "nxxxb;nxna;nxa;".chars().for_each(|token| parse.feed(token).unwrap());
    assert_eq!(parse.finish().unwrap(), wanted);
}

/// One choice at each comma unwinds the whole list.
#[test]
fn forks_on_a_deep_stack_stay_linear() {
    let (parser, list) = (fork_deep::ListParser::new(), format!("[{}a,]", "a,".repeat(19_999)));
    assert_eq!(parser.parse(&list), Ok(20_000));
    assert_eq!(parser.parse_repairing(&list).0, Some(20_000));
    assert!(parser.syntax().complete(&list).is_complete());
    assert_eq!(fork_deep::FaultyParser::new().parse(&format!("[{}n x]", "n x x,".repeat(20_000))), Ok(20_000));
}

#[test]
fn a_repair_inside_a_fork_keeps_to_the_depth_limit() {
    let (value, repairs) = fork_deep::LimitedParser::new().with_depth_limit(4).parse_repairing("n");
    assert_eq!((value, repairs.len()), (Some(()), 1));
}

#[test]
fn a_spent_budget_is_called_that_and_leaves_the_rest_its_tokens() {
    let (parser, input) = (fork_sizes::AmbiguousParser::new(), "a+".repeat(300) + "a");
    assert_eq!(parser.parse(&input).unwrap_err().report(&input).message(), "the input from here on is too ambiguous");
    assert_eq!(parser.syntax().tokens(&input).filter(|piece| piece.name().is_some()).count(), 601);
}
