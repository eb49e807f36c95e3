//! `syntax()`, `parse_prefix`, `start`, and what `!` takes over at.

use lalr_runtime::{Feed, ParseError, lalr_mod};

lalr_mod!(engine_extern);
lalr_mod!(engine_query);
lalr_mod!(engine_recover);
lalr_mod!(engine_resume);

use engine_query::{QueryParser, SumParser};

/// Each piece as its name, or as `_` if it is skipped and `?` if it is rejected.
fn pieces(text: &str) -> String {
    let (mut names, mut end) = (Vec::new(), 0);
    for piece in QueryParser::new().syntax().tokens(text) {
        assert_eq!(std::mem::replace(&mut end, piece.range().end), piece.range().start);
        names.push(piece.name().unwrap_or(if piece.is_skipped() { "_" } else { "?" }).trim_matches('"'));
    }
    assert_eq!(end, text.len());
    names.join(" ")
}

#[test]
fn tokens_tile_any_text_and_are_read_in_context() {
    assert_eq!(pieces(""), "");
    assert_eq!(pieces("take 1 from sorted sorted#x"), "take _ Number _ from _ Name _ sorted _");
    assert_eq!(pieces("take$é(*a*)1 (* b"), "take ? _ _ _ Number _ _ _");
    assert_eq!(pieces("take from sorted sorted"), "take _ from _ Name _ sorted");
}

fn completion(prefix: &str) -> (usize, String) {
    let completion = QueryParser::new().syntax().complete(prefix);
    (completion.start(), completion.expected().join(" ").replace('"', ""))
}

#[test]
fn completion_narrows_by_the_token_that_is_being_typed() {
    assert_eq!(completion(""), (0, "take".to_owned()));
    assert_eq!(completion("ta"), (0, "take".to_owned()));
    assert_eq!(completion("take "), (5, "Number".to_owned()));
    assert_eq!(completion("take 1."), (5, "Number".to_owned()));
    assert_eq!(completion("take 1 "), (7, "< from skip sorted".to_owned()));
    assert_eq!(completion("take 1 s"), (7, "skip sorted".to_owned()));
    assert_eq!(completion("take 1 from sorted"), (12, "Name".to_owned()));
    assert_eq!(completion("take 1 skip 'a b"), (12, "Text".to_owned()));
    assert_eq!(completion("take 1 skip 'a b'"), (17, "< sorted".to_owned()));
    assert_eq!(completion("take 1 <"), (7, "<".to_owned()));
    assert_eq!(completion("take 1 x"), (7, String::new()));
    assert_eq!(completion("take 1 (* s"), (11, String::new()));
}

#[test]
fn a_prompt_can_tell_unfinished_input_from_wrong_input() {
    let state = |prefix| match QueryParser::new().syntax().complete(prefix) {
        completion if completion.is_complete() => "finished",
        completion if completion.can_continue() => "unfinished",
        _ => "wrong",
    };
    for prefix in ["take 1", "take 1 sorted # more", "take 1 (* *)"] {
        assert_eq!(state(prefix), "finished", "{prefix}");
    }
    for prefix in ["", "t", "take 1.", "take 1 skip '\n", "take 1 (", "take 1 (* *", "take 1 from"] {
        assert_eq!(state(prefix), "unfinished", "{prefix}");
    }
    for prefix in ["x", "take 1 $", "take 'a", "take 1 sorted s", "from (*", "take 1 fro m", "take 1 <="] {
        assert_eq!(state(prefix), "wrong", "{prefix}");
    }
}

#[test]
fn a_prefix_ends_before_the_first_text_that_cannot_go_on() {
    let parser = SumParser::new();
    for (input, end) in [("1 + 2", 5), ("1 + 2  4 + 5", 5), ("1 + 2 }} rest", 5), ("1+2 (* open", 3), ("3 (* *) ", 1)] {
        assert_eq!(parser.parse_prefix(input), Ok((3, end)), "{input}");
    }
    assert_eq!(parser.parse_prefix("1 + }}"), Err(ParseError::InvalidToken { location: 4 }));
    assert!(matches!(parser.parse_prefix("1 + + 2"), Err(ParseError::UnrecognizedToken { token: (4, _, 5), .. })));
}

fn located(text: &str) -> impl Iterator<Item = Result<(usize, char, usize), u8>> {
    text.char_indices().map(|(at, c)| if c == 'E' { Err(at as u8) } else { Ok((at, c, at + 1)) })
}

#[test]
fn extern_tokens_have_prefixes_and_completion_too() {
    let parser = engine_extern::SumParser::new();
    assert_eq!(parser.parse_prefix(2, &mut Vec::new(), located("1+1;1")), Ok((4, 3)));
    let completion = parser.syntax().complete(located("1+"));
    assert_eq!((completion.is_complete(), completion.can_continue()), (false, true));
    assert_eq!((completion.start(), completion.expected()), (2, vec!["\"1\""]));
    assert!(!parser.syntax().complete(located("1E")).can_continue());
}

#[test]
fn a_wrong_token_fails_at_its_own_feed_and_ends_the_parse() {
    let mut seen = Vec::new();
    let mut parse = engine_extern::SumParser::new().start(0.5, &mut seen);
    assert_eq!(parse.feed((0, '1', 1)), Ok(()));
    let expected = vec!["\"+\"".to_owned()];
    assert_eq!(parse.feed((1, '1', 2)), Err(ParseError::UnrecognizedToken { token: (1, '1', 2), expected }));
    assert!(parse.feed((2, '+', 3)).is_err());
    assert!(parse.finish().is_err());
}

#[test]
fn a_parse_can_be_kept_in_a_struct_and_finished_on_another_thread() {
    struct Connection(Feed<usize, char, u8, u32>);
    let mut connection = Connection(engine_extern::SumParser::new().start(10, Box::leak(Box::default())).boxed());
    located("1+1+1").for_each(|item| connection.0.feed(item).unwrap());
    assert_eq!(std::thread::spawn(move || connection.0.finish()).join().unwrap(), Ok(30));
}

#[test]
fn recover_all_takes_over_at_a_lexers_error_and_at_an_unlisted_token() {
    let (parser, input) = (engine_extern::SumsParser::new(), "1+1;E;1?1E+;1;");
    let wanted = Ok(vec![Some(2), None, None, Some(1)]);
    assert_eq!(parser.parse(1, &mut Vec::new(), located(input)), wanted);

    let mut seen = Vec::new();
    let mut parse = parser.start(1, &mut seen);
    located(input).for_each(|item| parse.feed(item).unwrap());
    assert_eq!(parse.finish(), wanted);
    assert_eq!(seen, [2, 1]);

    let stuck = std::iter::repeat(Err::<(usize, char, usize), _>(7));
    assert_eq!(parser.parse(1, &mut Vec::new(), stuck), Err(ParseError::User { error: 7 }));
}

#[test]
fn recover_all_takes_over_at_rejected_text_and_at_a_failed_action() {
    let items = |input| engine_recover::ItemsParser::new().parse(input).unwrap();
    let failed = |message: &str, span| Err((message.to_owned(), span));
    assert_eq!(items("1; 2 $é 3; 4"), [Ok(1), failed("Invalid token at 5", 3..10), Ok(4)]);
    assert_eq!(items("1; 999 ; 3"), [Ok(1), failed("too big", 3..6), Ok(3)]);
    assert_eq!(items("200 + 100 + 1; 3"), [failed("overflow", 0..13), Ok(3)]);
    assert_eq!(items("1 + (+); 3"), [failed("inner", 0..7), Ok(3)]);
    assert_eq!(items("1; 2 (* open"), [Ok(1), failed("Invalid token at 5", 3..4)]);
}

#[test]
fn an_action_that_fails_after_every_recovery_ends_the_parse() {
    assert_eq!(engine_recover::StubbornParser::new().parse("a a a"), Err(ParseError::User { error: "again" }));
}

#[test]
fn recovery_resumes_at_a_soft_keyword() {
    let parser = engine_resume::BindingsParser::new();
    assert_eq!(parser.parse("let a 1 1 let b = 2 let let = 3").unwrap(), ["error", "b", "let"]);
    // The keyword is the very token that does not fit.
    assert_eq!(parser.parse("let a let b = 2").unwrap(), ["error", "b"]);
}

#[test]
fn a_span_after_an_error_starts_at_its_first_token() {
    let parser = engine_resume::MarksParser::new();
    assert_eq!(parser.parse("@;    %;   = =  %;").unwrap(), [0..1, 6..7, 11..17]);
}
