//! `layout`, alone and beside the other features.

mod python_rules;
mod soft;

use crate::rounds;
use lalr_runtime::lalr_mod;

lalr_mod!(layout_accepted);
lalr_mod!(layout_blocks);
lalr_mod!(layout_bytes);
lalr_mod!(layout_long);
lalr_mod!(layout_optional);
use layout_blocks::{ExtentsParser, ProgramParser};

fn parsed(input: &str) -> String {
    ProgramParser::new().parse(&mut Vec::new(), input).unwrap_or_else(|error| error.report(input).message())
}

fn repaired(input: &str) -> String {
    let (value, repairs) = ProgramParser::new().parse_repairing(&mut Vec::new(), input);
    repairs.iter().fold(value.unwrap_or_default(), |text, repair| format!("{text} / {repair}"))
}

#[test]
fn it_works_with_forks_guards_and_modes() {
    assert_eq!(parsed("match (a):\n  match (a)\n  match = b\nc"), "match:(a)[match(a) match=b] c");
    assert_eq!(parsed("if a:\n  type t\nt b\n(a,\nb) => (\nc)"), r#"if:a[type:t] t:b fn["a", "b"](c)"#);
    assert_eq!(parsed("b = \"c\n  {d\n}\"\n/* x */\n  /* x\n */\ne /*\n*/ f"), "b=<c\n  d> e f");
}

#[test]
fn no_span_ends_in_white_space() {
    let spans = ExtentsParser::new().parse(&mut Vec::new(), "if a:\n  b # c\n\nd \n").unwrap();
    assert_eq!(spans.into_iter().map(|(_, span)| span).collect::<Vec<_>>(), [0..9, 15..16]);
}

#[test]
fn an_error_at_a_token_with_no_text_says_what_is_there() {
    let first = |input| {
        let report = ProgramParser::new().parse_repairing(&mut Vec::new(), input).1[0].error.report(input);
        format!("{}: {}", report.position().unwrap(), report.message())
    };
    assert_eq!(first("if a # b\n  c"), "1:9: expected `(` or `:`, found the end of the line");
    assert_eq!(first("if a:\n  if b:\nc"), "3:1: expected Indent, found a change of indentation");
    assert_eq!(first("if a:\n    b\n  c"), "3:3: this dedent matches the indentation of no outer block");
}

#[test]
fn in_a_repair_an_unclosed_bracket_swallows_no_line_break() {
    assert_eq!(repaired("if a:\n  f(b\n  c = d\n  e\ng\n"), "if:a[f(b) c=d e] g / inserted `)`");
    assert_eq!(repaired("if a:\n  f(g(b"), "if:a[f(g(b))] / inserted `)`, inserted `)`");
}

#[test]
fn a_wrong_indentation_is_one_repair() {
    assert_eq!(repaired("a\n  b\n  c\nd\n"), "a b c d / deleted Indent");
    assert_eq!(repaired("if a:\nb\nc\n"), "if:a[b] c / inserted Indent");
    assert_eq!(repaired("if a:\n    b\n  c\n  d\n    e\nf\n"), "if:a[b c d e] f / deleted the indentation");
}

#[test]
fn recovery_goes_on_at_the_next_line_and_keeps_the_blocks() {
    assert_eq!(parsed("if a:\n  f(b\n  c = d\ng\n"), "if:a[! c=d] g");
    assert_eq!(parsed("f(a b,\n  c)\nd"), "! d");
    assert_eq!(parsed("if a:\n  b\n    c\n  d\ne"), "if:a[b ! d] e");
}

#[test]
fn recovery_keeps_the_line_break_before_a_token_that_was_passed_unread() {
    for line_break in ["\n", "\r"] {
        let parse = |text: &str| layout_accepted::LinesParser::new().parse(&text.replace('\n', line_break)).unwrap();
        assert_eq!(parse("a\n)"), ["!0..1", "!2..3"]);
        assert_eq!(parse(" a b\n a\na b"), ["!1..4", "!6..7", "ab"]);
    }
}

#[test]
fn a_comment_between_two_line_breaks_makes_no_second_end_of_the_line() {
    let repairs = layout_long::LinesParser::new().parse_repairing("1\n# x\n2 3 4 5").1;
    assert_eq!(Vec::from_iter(repairs.iter().map(ToString::to_string)), ["deleted Newline"]);
    let pieces = layout_long::LinesParser::new().syntax().tokens("1\n# x\n2 3 4 5");
    assert_eq!(pieces.filter(|piece| piece.name().is_some()).count(), 5);
    for text in ["1\n", "1\n# x"] {
        assert!(!layout_long::LinesParser::new().syntax().complete(text).can_continue(), "{text:?}");
    }
}

/// In quadratic time, each would take many minutes.
#[test]
fn no_stretch_is_read_again_for_each_token() {
    assert_eq!(layout_long::LinesParser::new().parse(&format!("'{}'", " ".repeat(600_000))), Ok(1));
    assert_eq!(layout_long::LinesParser::new().parse(&"<<a ".repeat(200_000)), Ok(200_000));
}

#[test]
fn a_prompt_tells_unfinished_from_wrong() {
    let state = |text| {
        let completion = ProgramParser::new().syntax().complete(text);
        (completion.is_complete(), completion.can_continue())
    };
    for text in ["", "a", "if a:\n  b", "if a:\n  b\n "] {
        assert_eq!(state(text), (true, true), "{text:?}");
    }
    for text in ["a =", "if a:", "if a:\n", "f(a,\n", "if a:\n  \"b"] {
        assert_eq!(state(text), (false, true), "{text:?}");
    }
    for text in ["a =\n", "a\n  b", "if a:\nb", "if a:\n    b\n  c"] {
        assert_eq!(state(text), (false, false), "{text:?}");
    }
    let expected = |text| ProgramParser::new().syntax().complete(text).expected();
    assert!(expected("if a:\n  ").contains(&"Name") && expected("if a:\n").is_empty());
}

#[test]
fn a_prefix_closes_its_blocks() {
    let prefix = |input| ProgramParser::new().parse_prefix(&mut Vec::new(), input).ok();
    for rest in ["  ) x", "    ) x", "      c", "   c", "    $", "    =", "    \n    ,"] {
        let text = format!("if a:\n  if b:\n    c\n{rest}");
        assert_eq!(prefix(text.leak()), Some(("if:a[if:b[c]]".to_owned(), 19)), "{rest:?}");
    }
    assert_eq!(prefix("if a:\n  match (b)\n  ) x"), Some(("if:a[match(b)]".to_owned(), 17)));
    assert!(layout_bytes::ItemsParser::new().parse_prefix(b"do\n  x +\n  do").is_err());
}

#[test]
fn a_line_ends_only_where_the_next_token_needs_that() {
    let parse =
        |input| layout_optional::ProgramParser::new().parse(input).map_err(|error| error.report(input).message());
    assert_eq!(parse("a\n+ b\nc\n()\n;d;\n\ne").unwrap(), "a+b c() d e");
    assert_eq!(parse("a\nasync b\nc +\nasync").unwrap(), "a async:b c+async");
    assert_eq!(parse("a +\n)").unwrap_err(), "expected text matching `[a-z]+`, found `)`");
}

#[test]
fn a_line_that_cannot_end_goes_on_unless_a_block_can_open() {
    let parse = |input: &[u8]| layout_bytes::ItemsParser::new().parse(input).ok();
    assert_eq!(parse(b"x +\n    xx\ndo\n  \xFF\n  do\n   x\nxxxx").unwrap(), "3 [1 [1]] 4");
    assert_eq!(parse(b"do\nx"), None);
}

#[test]
fn all_ways_to_read_a_text_agree_on_it() {
    let pieces =
        "a\n|b = t\n|if a:\n  |match (a):\n |type t\n|t a\n|\n|  |\t|(|)|(a, b) => |,|\"|{|}|/*|*/|match|t|a|=|:|$|#";
    let (pieces, mut valid): (Vec<_>, _) = (pieces.split('|').collect(), 0);
    rounds::run(3000, |rng| {
        let choices = if rng.bool() { 7 } else { pieces.len() };
        let text: String = (0..rng.usize(..12)).map(|_| pieces[rng.usize(..choices)]).collect();
        rounds::naming(format_args!("{text:?}"), || {
            let parser = ProgramParser::new();
            let clean = parser.parse(&mut Vec::new(), &text).ok().filter(|value| !value.contains('!'));
            let (value, repairs) = parser.parse_repairing(&mut Vec::new(), &text);
            assert_eq!(value.filter(|_| repairs.is_empty()), clean);
            if let Some(clean) = clean {
                assert_eq!(parser.parse_prefix(&mut Vec::new(), &text).unwrap().0, clean);
                assert!(parser.syntax().complete(&text).is_complete());
                assert!((0..text.len()).all(|end| parser.syntax().complete(&text[..end]).can_continue()));
                valid += 1;
            }
            let spelled: String = parser.syntax().tokens(&text).map(|piece| &text[piece.range()]).collect();
            assert_eq!(spelled, text);
        });
    });
    assert!(valid > 300, "{valid}");
}
