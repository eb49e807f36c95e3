//! Positions with and without an index, against a plain count, and what many reports cost.

use fastrand::Rng;
use lalr_runtime::{LineIndex, LspPosition, Position, Report, Source};
use std::ops::Range;
use std::rc::Rc;
use std::time::{Duration, Instant};

const PIECES: [&[u8]; 15] = [
    b"a",
    b"some words ",
    b"\n",
    b"\r",
    b"\r\n",
    b"\t",
    b"\x1B",
    b"\xFF",
    b"\x80",
    b"\xF0\x9F",
    "\u{FEFF}".as_bytes(),
    "é".as_bytes(),
    "語".as_bytes(),
    "🦀".as_bytes(),
    "\u{301}".as_bytes(),
];

/// Each source has only some kinds of piece, so that there are long lines, and texts with no LF.
fn random_source(rng: &mut Rng) -> Vec<u8> {
    let kinds: Vec<_> = (0..rng.usize(1..8)).map(|_| PIECES[rng.usize(..PIECES.len())]).collect();
    let most = if rng.bool() { 12 } else { 1200 };
    (0..rng.usize(..most)).flat_map(|_| kinds[rng.usize(..kinds.len())]).copied().collect()
}

/// Ends fall often near a multiple of 128, where the count and the index have their seams.
fn random_range(rng: &mut Rng, length: usize) -> Range<usize> {
    let mut offset = || match (rng.u8(..20), rng.usize(..length + 3)) {
        (0, _) => usize::MAX,
        (1..8, any) => (any / 128 * 128 + rng.usize(..9)).saturating_sub(4),
        (_, any) => any,
    };
    offset()..offset()
}

/// For each offset up to the end, its line and column, and those of the Language Server Protocol.
fn counted(source: &[u8]) -> Vec<[usize; 4]> {
    let mut characters = Vec::new();
    for chunk in source.utf8_chunks() {
        characters.extend(chunk.valid().chars());
        characters.extend(chunk.invalid().iter().map(|_| '?'));
    }
    let has_line_feed = characters.contains(&'\n');
    let (mut all, mut now, mut characters) = (Vec::new(), [1, 1, 0, 0], characters.into_iter().peekable());
    while let Some(character) = characters.next() {
        let is_mark = all.is_empty() && character == '\u{FEFF}';
        let is_pair = character == '\r' && characters.next_if_eq(&'\n').is_some();
        all.extend(vec![now; character.len_utf8() + usize::from(is_pair)]);
        let [line, column, lsp_line, lsp_column] = now;
        now = match character {
            '\r' if has_line_feed && !is_pair => [line, column + 1, lsp_line + 1, 0],
            '\r' | '\n' => [line + 1, 1, lsp_line + 1, 0],
            _ => [line, column + usize::from(!is_mark), lsp_line, lsp_column + character.len_utf16()],
        };
    }
    all.push(now);
    all
}

fn numbers(position: Position, lsp: LspPosition) -> [usize; 4] {
    [position.line, position.column, lsp.line as usize, lsp.character as usize]
}

#[test]
fn positions_agree_with_a_plain_count() {
    for seed in 0..1000 {
        let rng = &mut Rng::with_seed(seed);
        let source = random_source(rng);
        let (indexed, counted) = (LineIndex::new(&source), counted(&source));
        let mut reports = Vec::from_iter((0..20).map(|_| Report::new(&source, random_range(rng, source.len()), "")));
        Report::locate_all(&mut reports);
        for report in reports {
            let range = report.range().unwrap();
            let (offset, wanted) = (range.start, counted[range.start.min(source.len())]);
            for source in [&source as &dyn Source, &indexed] {
                assert_eq!(numbers(Position::of(source, offset), LspPosition::of(source, offset)), wanted, "{seed}");
            }
            let Range { start, end } = report.lsp_range(range);
            assert_eq!(numbers(report.position().unwrap(), start), wanted, "{seed}");
            let wanted_end = counted[report.parts().range.unwrap().end];
            assert_eq!([end.line as usize, end.character as usize], wanted_end[2..], "{seed}");
        }
    }
}

fn without_colour(text: &str) -> String {
    ["\x1B[1;31m", "\x1B[1;34m", "\x1B[1m", "\x1B[0m"].iter().fold(text.into(), |text, code| text.replace(code, ""))
}

#[test]
fn an_index_and_colour_change_no_text_and_no_label_is_lost() {
    for seed in 0..1500 {
        let rng = &mut Rng::with_seed(seed);
        let source = random_source(rng);
        let (indexed, main) = (LineIndex::new(&source), random_range(rng, source.len()));
        let labels = Vec::from_iter((0..rng.usize(..6)).map(|_| random_range(rng, source.len())));
        let [plain, from_index] = [&source as &dyn Source, &indexed].map(|source| {
            let report = Report::new(source, main.clone(), "no").path("f").note("so");
            labels.iter().zip(0..).fold(report, |report, (range, n)| report.label(range.clone(), format!("<{n}>")))
        });
        let (text, mut located) = (plain.to_string(), [plain.clone()]);
        Report::locate_all(&mut located);
        assert_eq!(from_index.to_string(), text, "{seed}");
        assert_eq!(located[0].to_string(), text, "{seed}");
        assert_eq!(without_colour(&plain.colored(true).to_string()), text, "{seed}");
        assert!((0..labels.len()).all(|n| text.matches(&format!("<{n}>")).count() == 1), "{seed}\n{text}");
        assert!(text.contains('^') && !text.contains(|c: char| c.is_control() && c != '\n'), "{seed}\n{text}");
    }
}

#[test]
fn reports_about_different_sources_are_located_together() {
    let (one, other) = ("a\n".repeat(1000), "b".repeat(2000));
    let mut reports = [&one[..], &other, &other, &one[..600]].map(|source| Report::new(source, 1500..1501, ""));
    Report::locate_all(&mut reports);
    assert_eq!(reports.map(|report| report.position().unwrap().to_string()), ["751:1", "1:1501", "1:1501", "301:1"]);
}

/// The least time that it takes to show `reports` and to find all of their positions.
fn time(reports: &[Report<'_>]) -> Duration {
    let once = |_| {
        let start = Instant::now();
        for report in reports {
            let parts = report.parts();
            let ranges = parts.range.into_iter().chain(parts.labels.iter().map(|label| label.range.clone()));
            ranges.for_each(|range| _ = std::hint::black_box(report.lsp_range(range)));
            std::hint::black_box((report.to_string(), report.position()));
        }
        start.elapsed()
    };
    (0..5).map(once).min().unwrap()
}

#[test]
fn a_report_costs_no_more_in_a_text_a_thousand_times_as_long() {
    fn reports(source: &impl Source) -> Vec<Report<'_>> {
        let length = source.source_bytes().len();
        let report = |n: usize| Report::new(source, length / 2 + n..length - n, "no");
        (0..10).flat_map(|n| [report(n), report(n).here("far").label(n..length / 4, "wide")]).collect()
    }
    for piece in ["é a ", "a b\n", "a b\r"] {
        let [short, long] = [1000, 1_000_000].map(|count| {
            let source = piece.repeat(count);
            let mut located = reports(&source);
            Report::locate_all(&mut located);
            // Behind a pointer, which has to pass the index on.
            time(&located) + time(&reports(&Rc::new(LineIndex::new(&source))))
        });
        assert!(long < 20 * short, "{piece:?}: {short:?} and {long:?}");
    }
}
