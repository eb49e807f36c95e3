//! `layout` against a direct reading of "Line structure" in Python's language reference.

use crate::rounds;
use fastrand::Rng;
use lalr_runtime::{ParseError, lalr_mod};

lalr_mod!(layout_flat);

#[derive(Debug, PartialEq)]
enum Fault {
    Dedent,
    Tabs,
}

/// Each token with its start, or what is wrong with the line whose first token starts there.
type Reading = Result<Vec<(usize, char)>, (Fault, usize)>;

/// A physical line: its indentation, its tokens with the blanks after them, and all that ends it.
struct Line {
    indentation: String,
    tokens: Vec<(&'static str, &'static str)>,
    end: String,
}

fn random_lines(rng: &mut Rng) -> Vec<Line> {
    let (mut lines, mut levels) = (Vec::new(), vec![String::new()]);
    let steps: &[&str] = if rng.bool() { &[" ", "    "] } else { &[" ", "\t", "        ", " \t", "\x0C "] };
    for _ in 0..rng.usize(..14) {
        match rng.u8(..12) {
            0..3 => levels.push(format!("{}{}", levels[levels.len() - 1], rng.choice(steps).unwrap())),
            3..5 => levels.truncate(rng.usize(1..=levels.len())),
            _ => {}
        }
        let stray = (0..rng.usize(..3)).map(|_| *rng.choice(steps).unwrap()).collect();
        let indentation = if rng.u8(..12) == 0 { stray } else { levels[levels.len() - 1].clone() };
        let words = ["a", "a", "a", "é", "word", "'x\n  y'", "(", ")", ")", "[", "]", "]"];
        let token = |_| (rng.choice(words).unwrap(), rng.choice([" ", "\t ", "  "]).unwrap());
        let tokens: Vec<_> = (0..[0, 1, 1, 2, 3][lines.len() * 7 % 5]).map(token).collect();
        let before = rng.choice(["", "", "", "# ( \\ x", if tokens.is_empty() { "" } else { "\\" }]).unwrap();
        lines.push(Line { indentation, tokens, end: format!("{before}{}", rng.choice(["\n", "\r\n", "\r"]).unwrap()) });
    }
    if let Some(last) = lines.last_mut().filter(|_| rng.bool()) {
        last.end.clear();
    }
    // A bare CR and the LF of an empty line would be one break.
    for at in 1..lines.len() {
        if lines[at - 1].end.ends_with('\r') && lines[at].indentation.is_empty() && lines[at].end == "\n" {
            lines[at].end = "\r".to_owned();
        }
    }
    lines
}

fn width(indentation: &str, tab: usize) -> usize {
    let counted = indentation.rsplit('\x0C').next().unwrap();
    counted.chars().fold(0, |column, blank| if blank == '\t' { column + tab - column % tab } else { column + 1 })
}

/// Writes `lines` to `text`, and reads them as Python does.
fn write_and_read(lines: &[Line], text: &mut String) -> Reading {
    let (mut tokens, mut levels, mut fault) = (Vec::new(), vec![(0, 0)], None);
    let (mut depth, mut is_logical_line_open, mut last_end) = (0usize, false, 0);
    for line in lines {
        text.push_str(&line.indentation);
        let level = (width(&line.indentation, 8), width(&line.indentation, 1));
        if !is_logical_line_open && !line.tokens.is_empty() {
            let top = levels[levels.len() - 1];
            if level.0 > top.0 {
                fault = fault.or((level.1 <= top.1).then_some((Fault::Tabs, text.len())));
                levels.push(level);
                tokens.push((text.len(), '{'));
            } else if let Some(outer) = levels.iter().position(|known| known.0 == level.0) {
                fault = fault.or((levels[outer] != level).then_some((Fault::Tabs, text.len())));
                tokens.extend(levels.drain(outer + 1..).map(|_| (last_end, '}')));
            } else {
                fault = fault.or(Some((Fault::Dedent, text.len())));
            }
        }
        for (token, blanks) in &line.tokens {
            let kind = token.chars().find(|c| "()[]".contains(*c)).unwrap_or('w');
            depth = if "([".contains(kind) { depth + 1 } else { depth.saturating_sub(usize::from(kind != 'w')) };
            tokens.push((text.len(), kind));
            (is_logical_line_open, last_end) = (true, text.len() + token.len());
            text.extend([*token, blanks]);
        }
        text.push_str(&line.end);
        if is_logical_line_open && depth == 0 && !line.end.starts_with('\\') {
            tokens.push((last_end, ';'));
            is_logical_line_open = false;
        }
    }
    // Inside brackets, the input just ends.
    if depth == 0 {
        tokens.extend(is_logical_line_open.then_some((last_end, ';')));
        tokens.extend(levels[1..].iter().map(|_| (last_end, '}')));
    }
    fault.map_or(Ok(tokens), Err)
}

fn fault<T>(error: &ParseError<usize, T, &str>, text: &str) -> (Fault, usize) {
    let report = error.report(text);
    let fault = match report.message().as_str() {
        "this dedent matches the indentation of no outer block" => Fault::Dedent,
        "this indentation mixes tabs and spaces inconsistently" => Fault::Tabs,
        other => panic!("{other}"),
    };
    (fault, report.range().unwrap().start)
}

#[test]
fn the_tokens_are_pythons() {
    let (parser, mut counts) = (layout_flat::TokensParser::new(), [0; 3]);
    rounds::run(5000, |rng| {
        let mut text = if rng.u8(..8) == 0 { "\u{FEFF}" } else { "" }.to_owned();
        let wanted = write_and_read(&random_lines(rng), &mut text);
        rounds::naming(format_args!("{text:?}"), || {
            assert_eq!(parser.parse(&text).map_err(|error| fault(&error, &text)), wanted);
            let (value, repairs) = parser.parse_repairing(&text);
            assert_eq!(repairs.first().map_or(Ok(value.unwrap()), |first| Err(fault(&first.error, &text))), wanted);
            assert_eq!(parser.syntax().complete(&text).is_complete(), wanted.is_ok());
        });
        counts[wanted.map_or_else(|(fault, _)| fault as usize, |_| 2)] += 1;
    });
    assert!(counts.iter().all(|&count| count > 20), "{counts:?}");
}
