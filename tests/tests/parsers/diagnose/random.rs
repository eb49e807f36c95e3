//! Broken inputs from a seed, checked against `parse`.

use super::features::diagnose_lines::LinesParser;
use super::plain::diagnose_plain::ProgramParser;
use super::worded::diagnose_worded::SumsParser;
use crate::random::checked;
use crate::rounds;
use fastrand::Rng;
use lalr_core::interpret::{self, Input};
use lalr_runtime::{ParseError, Report};

const PROGRAM: &str =
    "let x = ( 1 + y ) * 2 ; while x <= 3 do if x then f ( x ) ; else { print [ 1 ] , \"a\" ; } end end";
const SUMS: &str = "say 1 + ( 2 ) ; if not a == 'b' ; set a = 1 ; sort up 3 ;";
const LINES: &str = "if a ( b ) : \n  match ( c ) : \n    d ( \n  ) \n  match \ne \n";
const ODD: &[&str] = &["\"", "'", "\\", "/*", "*/", "[[", "]]", "$", "é", "2nd", "!", "\n", "\n  ", "\n\t", "\r"];

/// `text` with one of its words deleted, replaced, or preceded by another.
fn edited(rng: &mut Rng, text: &str, spares: &[&str]) -> String {
    let mut words: Vec<_> = text.split(' ').collect();
    let (at, spare) = (rng.usize(..words.len()), spares[rng.usize(..spares.len())]);
    match rng.u8(..3) {
        0 => words[at] = "",
        1 => words[at] = spare,
        _ => words.insert(at, spare),
    }
    words.join(" ")
}

/// Where `parse` finds a token that does not fit, if that is its error.
fn verdict<V, T, E>(result: Result<V, ParseError<usize, T, E>>) -> Result<(), Option<usize>> {
    result.map(drop).map_err(|error| match error {
        ParseError::UnrecognizedToken { token: (at, ..), .. } | ParseError::UnrecognizedEof { location: at, .. } => {
            Some(at)
        }
        _ => None,
    })
}

type Run = for<'a> fn(&'a str) -> (Result<(), Option<usize>>, Vec<Report<'a>>);

#[test]
fn any_text_gets_the_verdict_and_the_first_error_of_parse() {
    let languages: [(&str, &str, Run); 3] = [
        (include_str!("../grammars/diagnose_plain.grammar"), PROGRAM, |text| {
            (verdict(ProgramParser::new().parse(text)), ProgramParser::new().syntax().diagnose(text))
        }),
        (include_str!("../grammars/diagnose_worded.grammar"), SUMS, |text| {
            (verdict(SumsParser::new().parse(text)), SumsParser::new().syntax().diagnose(text))
        }),
        (include_str!("../grammars/diagnose_lines.grammar"), LINES, |text| {
            (verdict(LinesParser::new().parse(text.as_bytes())), LinesParser::new().syntax().diagnose(text.as_bytes()))
        }),
    ];
    for (grammar, valid, run) in languages {
        assert!(run(valid).0.is_ok());
        assert!(run(&valid.replace(" \n", "\n")).0.is_ok());
        let (checked, spares) =
            (checked(grammar).unwrap(), Vec::from_iter(valid.split(' ').chain(ODD.iter().copied())));
        let mut compared = 0;
        rounds::run(150, |rng| {
            let edits = rng.u8(1..5);
            let text = (0..edits).fold(valid.to_owned(), |text, _| edited(rng, &text, &spares));
            rounds::naming(&text, || {
                let (verdict, reports) = run(&text);
                assert_eq!(reports.is_empty(), verdict.is_ok());
                let shown: Vec<_> = reports.iter().map(ToString::to_string).collect();
                if let (Err(Some(at)), Some(first)) = (verdict, reports.first())
                    && first.message().starts_with("expected")
                {
                    assert_eq!(first.range().unwrap().start, at);
                    compared += 1;
                }
                // A search that runs out of steps may end otherwise, as the generated lexer takes fewer.
                if edits == 1 {
                    let input = Input::new(&checked, text.as_bytes()).unwrap();
                    assert_eq!(
                        Vec::from_iter(interpret::diagnose(&checked, 0, &input).iter().map(ToString::to_string)),
                        shown
                    );
                }
            });
        });
        assert!(compared > 30);
    }
}

#[test]
fn each_of_several_wrong_tokens_is_one_error() {
    let (parser, spares) =
        (ProgramParser::new(), Vec::from_iter(PROGRAM.split(' ').filter(|word| !"[]".contains(word))));
    let (mut texts, mut exact) = (0, 0);
    rounds::run(200, |rng| {
        let broken: Vec<_> = (0..rng.u8(1..4))
            .map(|_| edited(rng, PROGRAM, &spares))
            .filter(|text| parser.parse(text).is_err())
            .collect();
        let text = broken.join("\nf(); f();\n");
        texts += 1;
        exact += usize::from(parser.syntax().diagnose(&text).len() == broken.len());
    });
    // Two edits can cancel out, as a missing `end` and an extra one do.
    assert!(exact * 100 >= texts * 95, "{exact} of {texts}");
}
