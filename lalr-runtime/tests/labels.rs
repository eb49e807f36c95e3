//! Labels, help and colour, and a report's parts as data.

use lalr_runtime::{ParseError, Report};
use std::ops::Range;

/// Where `text` first stands in `source`.
fn find(source: &str, text: &str) -> Range<usize> {
    let start = source.find(text).unwrap();
    start..start + text.len()
}

fn at<'a>(source: &'a str, text: &str) -> Report<'a> {
    Report::new(source, find(source, text), "no")
}

/// Compares all but the first line, which is `error: no`.
#[track_caller]
fn assert_shows(report: Report<'_>, lines: &[&str]) {
    let (shown, wanted) = (report.to_string(), format!("error: no\n{}", lines.join("\n")));
    assert!(shown == wanted, "shown:\n{shown}\nwanted:\n{wanted}");
}

#[test]
#[rustfmt::skip]
fn words_stand_beside_the_carets_and_help_follows_the_note() {
    assert_shows(at("a bc d", "bc").help("first").help("try this").here("these").note("mind that").path("f"), &[
        " --> f:1:3",
        "  |",
        "1 | a bc d",
        "  |   ^^ these",
        "  = note: mind that",
        "  = help: try this",
    ]);
}

#[test]
#[rustfmt::skip]
fn labels_on_one_line_hang_from_right_to_left() {
    assert_shows(at("aa bb cc dd", "bb").here("main").label(9..11, "last").label(0..2, "first").label(6..8, ""), &[
        " --> 1:4",
        "  |",
        "1 | aa bb cc dd",
        "  | -- ^^ -- -- last",
        "  | |  |",
        "  | |  main",
        "  | first",
    ]);
}

#[test]
#[rustfmt::skip]
fn overlapping_labels_leave_the_carets_on_top() {
    assert_shows(at("f(a + b)", "+").here("main").label(2..7, "around").label(4..5, "same"), &[
        " --> 1:5",
        "  |",
        "1 | f(a + b)",
        "  |   --^--",
        "  |   | |",
        "  |   | main",
        "  |   | same",
        "  |   around",
    ]);
}

#[test]
#[rustfmt::skip]
fn one_line_between_labels_is_shown_and_more_are_left_out() {
    for line_break in ["\n", "\r\n", "\r"] {
        let source = ["a", "b", "c", "d", "", "f", "g", "h", "i", "j", ""].join(line_break);
        let labelled = |report: Report<'static>, text| report.label(find(&source, text), text);
        let report = at(source.clone().leak(), "c").note("all");
        assert_shows(["j", "a", "f", "d"].into_iter().fold(report, labelled), &[
            "  --> 3:1",
            "   |",
            " 1 | a",
            "   | - a",
            " 2 | b",
            " 3 | c",
            "   | ^",
            " 4 | d",
            "   | - d",
            " 5 |",
            " 6 | f",
            "   | - f",
            "...",
            "10 | j",
            "   | - j",
            "   = note: all",
        ]);
    }
}

#[test]
#[rustfmt::skip]
fn ranges_over_several_lines_are_joined_in_the_margin() {
    let source = "f(a, [\n  b,\n], c\n\n\n) <\n語";
    let report = at(source, "[\n  b,\n]").here("list").label(1..20, "call").label(find(source, "c"), "one");
    assert_shows(report, &[
        " --> 1:6",
        "  |",
        "1 |    f(a, [",
        "  |  ___-",
        "  | | ______^",
        "2 | ||   b,",
        "3 | || ], c",
        "  | ||    - one",
        "  | ||_^ list",
        "... |",
        "6 | |  ) <",
        "  | |__- call",
    ]);
    assert_shows(at(source, "<\n語").here("later").label(5..10, "earlier"), &[
        " --> 6:3",
        "  |",
        "1 |   f(a, [",
        "  |  ______-",
        "2 | |   b,",
        "  | |___- earlier",
        "...",
        "6 |   ) <",
        "  |  ___^",
        "7 | | 語",
        "  | |__^ later",
    ]);
}

#[test]
#[rustfmt::skip]
fn a_range_with_no_words_or_only_a_line_break_more_stays_on_its_line() {
    assert_shows(at("ab\r\ncd\r\nef", "d\r\nef").label(0..4, "line"), &[
        " --> 2:2",
        "  |",
        "1 | ab",
        "  | -- line",
        "2 | cd",
        "  |  ^",
    ]);
}

#[test]
#[rustfmt::skip]
fn empty_and_impossible_ranges_get_one_column() {
    let backwards = Range { start: 2, end: 0 };
    assert_shows(Report::new("ab cd\n", 5..5, "no").here("end").label(backwards, "back").label(90..usize::MAX, "past"), &[
        " --> 1:6",
        "  |",
        "1 | ab cd",
        "  |   -  ^ end",
        "  |   |",
        "  |   back",
        "2 |",
        "  | - past",
    ]);
}

#[test]
#[rustfmt::skip]
fn labels_stay_under_their_text() {
    let source = [&b"\xEF\xBB\xBF\t\xFF"[..], "日e\u{301}\x1B?".as_bytes()].concat();
    assert_shows(Report::new(&source, 12..13, "no").label(6..7, "wide").label(4..5, "byte"), &[
        " --> 1:7",
        "  |",
        "1 |     \\xFF日e\u{301}\\u{1b}?",
        "  |     ------       ^",
        "  |     |   |",
        "  |     |   wide",
        "  |     byte",
    ]);
}

#[test]
#[rustfmt::skip]
fn words_are_harmless_and_keep_their_column() {
    assert_shows(at("a b", "b").here("\x1B[2J\nmore").label(0..1, "one\r\ntwo").help("\u{202E}"), &[
        " --> 1:3",
        "  |",
        "1 | a b",
        "  | - ^ \\u{1b}[2J",
        "  | |   more",
        "  | |",
        "  | one\\r",
        "  | two",
        "  = help: \\u{202e}",
    ]);
}

#[test]
#[rustfmt::skip]
fn a_long_line_has_an_excerpt_for_each_group_of_labels() {
    let source = format!("({}?]{}\nshort\nz", "a".repeat(100_000), "b".repeat(100_000));
    assert_shows(at(&source, "?").label(0..1, "far").label(find(&source, "]"), "near").label(find(&source, "z"), "end"), &[
        " --> 1:100002",
        "  |",
        &format!("1 | ({}...", "a".repeat(99)),
        "  | - far",
        &format!("1 | ...{}?]{}...", "a".repeat(50), "b".repeat(48)),
        &format!("  | {}^- near", " ".repeat(53)),
        "...",
        "3 | z",
        "  | - end",
    ]);
}

#[test]
fn a_report_with_no_place_still_shows_its_labels() {
    let report = ParseError::<usize, (), _>::User { error: "no" }.report("a b").path("f").here("unseen");
    assert_shows(report.clone().help("so"), &[" --> f", "  = help: so"]);
    assert_shows(report.label(2..3, "this"), &[" --> f", "  |", "1 | a b", "  |   - this"]);
}

#[test]
#[rustfmt::skip]
fn colours_are_those_of_rustc() {
    let report = at("a b", "b").here("main").label(0..1, "aside").help("so").colored(true);
    let named = [("\x1B[1;31m", "<red "), ("\x1B[1;34m", "<blue "), ("\x1B[1m", "<bold "), ("\x1B[0m", ">")];
    let shown = named.iter().fold(report.to_string(), |text, (code, name)| text.replace(code, name));
    assert_eq!(Vec::from_iter(shown.lines()), [
        "<red error><bold : no>",
        " <blue -->> 1:3",
        "<blue   |>",
        "<blue 1 |> a b",
        "<blue   |> <blue -> <red ^> <red main>",
        "<blue   |> <blue |>",
        "<blue   |> <blue aside>",
        " \x20<blue => <bold help>: so",
    ]);
    assert!(!report.colored(false).to_string().contains('\x1B'));
}

#[test]
fn the_parts_are_what_was_given_with_ranges_that_can_slice() {
    let report = Report::new("é\n🦀 x", 4..5, "no").here("h").note("n").help("\x1B").path("p");
    let report = report.label(8..99, "late").label(1..1, "early");
    let parts = report.parts();
    assert_eq!((&*parts.message, parts.range.clone(), report.range()), ("no", Some(3..7), Some(4..5)));
    assert_eq!([parts.here, parts.note, parts.help, parts.path], ["h", "n", "\x1B", "p"].map(Some));
    let labels = Vec::from_iter(parts.labels.iter().map(|label| (label.range.clone(), &*label.text)));
    assert_eq!(labels, [(8..9, "late"), (0..0, "early")]);
    let Range { start, end } = report.lsp_range(4..5);
    assert_eq!([start.line, start.character, end.line, end.character], [1, 0, 1, 2]);

    let plain = Report::new("", 0..0, "no");
    let parts = plain.parts();
    assert_eq!(([parts.here, parts.note, parts.help, parts.path], parts.labels.len()), ([None; 4], 0));
}

#[test]
fn a_report_is_small_and_goes_anywhere() {
    fn shortened<'a>(report: Report<'static>) -> impl Clone + Send + Sync + Unpin + std::panic::UnwindSafe + 'a {
        report as Report<'a>
    }
    // The bound of clippy's `result_large_err`.
    assert!(size_of_val(&shortened(at("a", "a"))) < 128);
}
