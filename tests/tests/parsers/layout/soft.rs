//! `layout` before matches that may not count.

use lalr_runtime::{ParseError, lalr_mod};

lalr_mod!(layout_rivals);
lalr_mod!(layout_soft);
use layout_rivals::ProgramParser;
use layout_soft::EntriesParser;

/// The value of a text that every way of reading finds valid.
#[track_caller]
fn entries(is_strict: bool, text: &str) -> String {
    let parser = EntriesParser::new();
    let value = parser.parse(is_strict, text).unwrap();
    assert_eq!(parser.parse_repairing(is_strict, text), (Some(value.clone()), Vec::new()));
    assert!(parser.syntax().complete(text).is_complete());
    value
}

#[track_caller]
fn program(text: &str) -> String {
    let parser = ProgramParser::new();
    let value = parser.parse(text).unwrap();
    assert_eq!(parser.parse_repairing(text), (Some(value.clone()), Vec::new()));
    assert!(parser.syntax().complete(text).is_complete());
    value
}

#[test]
fn a_comment_that_a_soft_pattern_matches_has_no_indentation() {
    for indentation in ["", " ", "  ", "    "] {
        let text = format!("a:\n{indentation}#add\n  b: #fff\n{indentation}#add\n  c: #000");
        assert_eq!(entries(false, &text), "a[b=#fff c=#000]");
    }
}

#[test]
fn a_soft_token_counts_if_the_parser_takes_it_after_its_marks() {
    assert_eq!(entries(false, "a:\n  #!in\n  b:\n    c: #0\n#!out"), "a[#!in b[c=#0]] #!out");
    assert_eq!(entries(false, "a:\n#!early\n  b: #0\n    #!deep\n #!odd"), "a[b=#0]");
}

#[test]
fn a_guard_tells_a_token_from_a_comment_before_the_marks() {
    let parse = |is_strict| EntriesParser::new().parse(is_strict, "a:\n  b: #0\n#?x\n  c: #1");
    assert_eq!(parse(false).unwrap(), "a[b=#0 c=#1]");
    assert!(matches!(parse(true), Err(ParseError::UnrecognizedToken { token: (17, _, 17), .. })));
    assert_eq!(entries(true, "a:\n  #?x\n#?y"), "a[#?x] #?y");
}

/// Each of these takes minutes if the rest is read again for each line.
#[test]
fn a_soft_pattern_at_the_start_of_each_line_is_not_read() {
    const COUNT: usize = 20_000;
    for lines in ["a:\n <b\n<c\n", "a:\n [b\n[c\n"] {
        assert_eq!(entries(false, &(lines.repeat(COUNT) + "z: <|")), "a[b] c ".repeat(COUNT) + "z=<|");
    }
}

#[test]
fn a_long_indentation_is_measured_once() {
    const COUNT: usize = 100_000;
    let text = format!("a:\n{}{}b: #0", " ".repeat(COUNT * 10), "$ ".repeat(COUNT));
    let (value, repairs) = EntriesParser::new().parse_repairing(false, &text);
    assert_eq!((value.unwrap().as_str(), repairs.len()), ("a[b=#0]", COUNT));
}

#[test]
fn a_fork_may_end_with_the_blocks_of_a_prefix() {
    let parser = layout_soft::ForkedParser::new();
    assert_eq!(parser.parse_prefix(false, "a\n  b\n  :"), Ok(("whole", 5)));
    assert_eq!(parser.parse_prefix(false, "a\n  b\n:\n<"), Ok(("followed", 7)));
}

#[test]
fn an_open_comment_is_no_bad_indentation() {
    let parser = EntriesParser::new();
    for text in ["a:\n  b: #0\n /* c", "a: #0\n  /* c", "a:\n/* c", "a:\n  b: #0\n/"] {
        let error = ParseError::InvalidToken { location: text.find('/').unwrap() };
        assert_eq!(parser.parse(false, text), Err(error.clone()));
        assert_eq!(parser.parse_repairing(false, text).1[0].error, error);
        assert!(parser.syntax().complete(text).can_continue(), "{text:?}");
    }
    assert!(!parser.syntax().complete("a:\n  b: #0\n c").can_continue());
}

#[test]
fn a_bad_dedent_is_the_same_error_to_a_repair() {
    let (parser, text) = (EntriesParser::new(), "a:\n  b: #0\n c: #1");
    assert_eq!(parser.parse(false, text), Err(parser.parse_repairing(false, text).1.remove(0).error));
}

#[test]
fn a_line_ends_before_the_rival_of_a_token_that_forks() {
    assert_eq!(program("a \nof b"), "of@0..7");
    assert_eq!(program("a \nof = b"), "name@0..1 set@3..9");
    assert_eq!(program("a \nof\n= b\nc\nof"), "name@0..1 set@3..9 name@10..11 name@12..14");
}

#[test]
fn without_actions_a_line_may_end_for_either_answer_of_a_guard() {
    let names = |text| ProgramParser::new().syntax().tokens(text).filter_map(|piece| piece.name()).collect::<Vec<_>>();
    assert_eq!(program("a\nb = c"), "name@0..1 set@2..7");
    assert_eq!(names("a\nb = c"), ["Name", "Name", "\"=\"", "Name"]);
    assert_eq!(program("a\nt"), "cast@0..3");
    assert_eq!(program("a\n1:"), "name@0..1 label@2..4");
    assert_eq!(names("a\n1:"), ["Name", "Digit", "\":\""]);
    assert_eq!(program("a\n12"), "index@0..4");
    assert_eq!(names("a\n12"), ["Name", "Number"]);
}

#[test]
fn part_of_a_token_does_not_end_the_line_before_it() {
    let completion = ProgramParser::new().syntax().complete("a\n>");
    assert_eq!((completion.start(), completion.expected()), (2, vec!["\">\"", "\">>\""]));
    assert!(ProgramParser::new().syntax().complete("a =\nb\nc\n>").can_continue());
}

#[test]
fn all_ways_to_read_a_text_agree_where_line_ends_fork() {
    let (pieces, mut valid) = (["a ", "of ", "t ", "\n", "\n", "=", "1:", "12 ", ">>", ">"], 0);
    crate::rounds::run(4000, |rng| {
        let text: String = (0..rng.usize(..8)).map(|_| pieces[rng.usize(..pieces.len())]).collect();
        crate::rounds::naming(format_args!("{text:?}"), || {
            let parser = ProgramParser::new();
            let names_all = parser.syntax().tokens(&text).all(|piece| piece.is_skipped() || piece.name().is_some());
            if let Err(error) = parser.parse(&text) {
                return assert_eq!(parser.parse_repairing(&text).1[0].error, error);
            }
            program(&text);
            assert!(names_all && (0..text.len()).all(|end| parser.syntax().complete(&text[..end]).can_continue()));
            valid += 1;
        });
    });
    assert!(valid > 400, "{valid}");
}
