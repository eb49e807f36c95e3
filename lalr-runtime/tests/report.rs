//! Reports, positions and the decoding of input files.

use lalr_runtime::{ParseError, Position, Report, decode};
use std::borrow::Cow;
use std::ops::Range;

type Error = ParseError<usize, (), String>;

fn unexpected(range: Range<usize>, expected: &[&str]) -> Error {
    let expected = expected.iter().map(|name| name.to_string()).collect();
    ParseError::UnrecognizedToken { token: (range.start, (), range.end), expected }
}

/// The source line and the caret line for the first `token` in `source`, without their gutters.
fn snippet(source: &str, token: &str) -> [String; 2] {
    let start = source.find(token).unwrap();
    let text = unexpected(start..start + token.len(), &[]).report(source).to_string();
    let lines: Vec<&str> = text.lines().collect();
    assert_eq!(lines.len(), 5, "{text}");
    [lines[3], lines[4]].map(|line| line.split_once("| ").unwrap().1.to_owned())
}

#[test]
fn the_manual_shows_real_output() {
    let manual = std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/errors.md")).unwrap();
    let (source, error) = ("1 +\n  2 + * 3\n", unexpected(10..11, &["\"(\"", "r#\"[0-9]+\"#"]));
    let report = error.report(source).path("sum.calc").rename("[0-9]+", "a number");
    let undecodable = decode(b"tea\ncaf\xE9 noir").unwrap_err();
    for report in [report, undecodable.report().path("menu.txt")] {
        assert!(manual.replace('\r', "").contains(&format!("```text\n{report}\n```")), "{report}");
    }
}

#[test]
fn each_variant_has_a_message_and_a_place() {
    let cases: [(Error, &str, Option<Range<usize>>); 8] = [
        (unexpected(0..3, &["\"+\""]), "expected `+`, found `let`", Some(0..3)),
        (unexpected(0..3, &[]), "expected end of input, found `let`", Some(0..3)),
        (unexpected(3..3, &["Name"]), "expected Name, found a token with no text", Some(3..3)),
        (Error::InvalidToken { location: 4 }, "invalid token starting with `é`", Some(4..6)),
        (Error::InvalidToken { location: 6 }, "invalid token starting with `\\u{200b}`", Some(6..9)),
        (
            Error::UnrecognizedEof { location: 3, expected: vec!["Name".into()] },
            "expected Name, found end of input",
            Some(3..3),
        ),
        (Error::ExtraToken { token: (0, (), 3) }, "the input is nested too deeply at `let`", Some(0..3)),
        (Error::User { error: "too big".into() }, "too big", None),
    ];
    for (error, message, range) in cases {
        let report = error.report("let é\u{200B}");
        assert_eq!((report.message().as_str(), report.range()), (message, range));
    }
}

#[test]
fn a_user_error_has_a_snippet_only_if_it_is_located() {
    let error = Error::User { error: "999".into() };
    assert_eq!(error.report("1 + 999").path("a.calc").to_string(), "error: 999\n --> a.calc");
    let located = error.report_with("1 + 999", |text| Some(4..4 + text.len()));
    assert_eq!(located.to_string(), "error: 999\n --> 1:5\n  |\n1 | 1 + 999\n  |     ^^^");
}

#[test]
fn names_lose_their_escapes() {
    let names = [r#""\"""#, r#""\\""#, r#""\n""#, r#""\u{e9}""#, r##"r#"\\d+"#"##, "Number"];
    let message = unexpected(0..1, &names).report("x").message();
    assert_eq!(message, r#"expected `"`, `\`, `\n`, `é`, text matching `\d+` or Number, found `x`"#);
}

#[test]
fn renamed_tokens_merge_and_long_lists_are_cut() {
    let error = unexpected(0..1, &["\"+\"", "\"-\"", "NAME"]);
    let report = error.report("x").rename("+", "an operator").rename("\"-\"", "an operator");
    let report = report.rename_with(|name| (name == "NAME").then_some("a name"));
    assert_eq!(report.message(), "expected an operator or a name, found `x`");
    let names = ["A", "B", "C", "D", "E", "F", "G", "H", "I"];
    assert_eq!(unexpected(0..1, &names[..8]).report("x").message(), "expected A, B, C, D, E, F, G or H, found `x`");
    assert_eq!(unexpected(0..1, &names).report("x").message(), "expected A, B, C, D, E, F, G or 2 others, found `x`");
}

#[test]
fn positions_count_characters_and_every_kind_of_line() {
    let cases: [(&[u8], usize, &str); 11] = [
        (b"", 0, "1:1"),
        (b"a\nb", 2, "2:1"),
        (b"a\n", 2, "2:1"),
        (b"a\r\nb", 2, "1:2"),
        (b"a\r\nb", 3, "2:1"),
        (b"a\rb\rc", 4, "3:1"),
        (b"\xEF\xBB\xBFab", 4, "1:2"),
        (b"\xEF\xBB\xBFab", 1, "1:1"),
        ("é日\tx".as_bytes(), 4, "1:2"),
        (b"\xFF\xE6\x97x", 3, "1:4"),
        (b"ab", usize::MAX, "1:3"),
    ];
    for (source, offset, position) in cases {
        assert_eq!(Position::of(source, offset).to_string(), position, "{source:?} at {offset}");
    }
}

#[test]
fn the_caret_stays_under_its_token() {
    assert_eq!(snippet("\ta\t?", "?"), ["    a    ?", "         ^"]);
    assert_eq!(snippet("a\r\nb ?\r\nc", "?"), ["b ?", "  ^"]);
    assert_eq!(snippet("\u{FEFF}a ?", "?"), ["a ?", "  ^"]);
    assert_eq!(snippet("日本 🦀 語 x", "語"), ["日本 🦀 語 x", "        ^^"]);
    assert_eq!(snippet("e\u{301}e\u{301} ?", "?"), ["e\u{301}e\u{301} ?", "   ^"]);
    assert_eq!(snippet("\x1B[2J\u{202E} ?", "?"), ["\\u{1b}[2J\\u{202e} ?", "                  ^"]);
    assert_eq!(snippet("a 'two\nlines'", "'two\nlines'"), ["a 'two", "  ^^^^"]);
}

#[test]
fn the_gutter_grows_with_the_line_number() {
    let source = [&b"\n".repeat(9)[..], b"\xFF?"].concat();
    assert_eq!(Report::new(&source, 10..11, "no").to_string(), "error: no\n  --> 10:2\n   |\n10 | \\xFF?\n   |     ^");
}

#[test]
fn long_lines_and_tokens_are_cut() {
    let (many, dots) = (|text: &str, count| text.repeat(count), "...");
    let middle = snippet(&format!("{}?{}", many("a", 1_000_000), many("b", 1_000_000)), "?");
    assert_eq!(middle, [format!("{dots}{}?{}{dots}", many("a", 50), many("b", 49)), many(" ", 53) + "^"]);
    assert_eq!(snippet(&(many("a", 500) + "?"), "?"), [format!("{dots}{}?", many("a", 99)), many(" ", 102) + "^"]);
    let token = many("b", 1_000_000);
    assert_eq!(snippet(&token, &token), [many("b", 100) + dots, many("^", 100)]);
    let message = unexpected(0..token.len(), &[]).report(&token).message();
    assert_eq!(message, format!("expected end of input, found `{}{dots}`", many("b", 32)));
    assert!(snippet(&format!("{0}?{0}", many("\u{301}", 100_000)), "?")[0].len() < 1000);
}

#[test]
fn any_range_of_any_bytes_gives_five_clean_lines() {
    let pieces: [&[u8]; 9] = [b"a", b"\r", b"\n", b"\t", b"\0", b"\xEF\xBB\xBF", "🦀".as_bytes(), b"\xF0\x9F", b"\x80"];
    for choice in 0..9 * 9 * 9 {
        let source = [pieces[choice % 9], pieces[choice / 9 % 9], pieces[choice / 81]].concat();
        let offsets = || (0..source.len() + 2).chain([usize::MAX]);
        for (start, end) in offsets().flat_map(|start| offsets().map(move |end| (start, end))) {
            for error in [unexpected(start..end, &[]), Error::InvalidToken { location: start }] {
                let text = error.report(&source).to_string();
                assert_eq!(text.matches(char::is_control).collect::<String>(), "\n\n\n\n", "{source:?} {start}..{end}");
                assert!(text.ends_with('^'));
            }
        }
    }
}

#[test]
fn files_are_decoded_by_their_marks() {
    assert!(matches!(decode(b"\xEF\xBB\xBFa\r\n"), Ok(Cow::Borrowed("a\r\n"))));
    assert!(matches!(decode(b""), Ok(Cow::Borrowed(""))));
    for unit in [u16::to_le_bytes, u16::to_be_bytes] {
        let bytes: Vec<u8> = "\u{FEFF}é\n🦀".encode_utf16().flat_map(unit).collect();
        let text = decode(&bytes).unwrap();
        assert_eq!((&*text, Position::of(&text, 3)), ("é\n🦀", Position { line: 2, column: 1 }));
    }
}

#[test]
fn other_encodings_are_named_and_located() {
    let cases: [(&[u8], &str); 7] = [
        (b"a\n\xE9b", "2:1: the byte 0xE9 is not UTF-8: the input seems"),
        (b"\xEF\xBB\xBFa\xE6\x97", "1:2: the byte 0xE6 is not UTF-8: the input is cut short"),
        (b"\xFF\xFEa\0\0\xD8b\0", "1:2: this UTF-16 input is damaged"),
        (b"\xFF\xFEa\0b", "1:2: this UTF-16 input is damaged or cut short"),
        (b"a\0b\0", "1:1: the input looks like UTF-16 without"),
        (b"\0a\0b", "1:1: the input looks like UTF-16 without"),
        (b"\xFF\xFE\0\0a\0\0\0", "1:1: the input is UTF-32"),
    ];
    for (bytes, start) in cases {
        let message = decode(bytes).unwrap_err().to_string();
        assert!(message.starts_with(start), "{message}");
    }
}
