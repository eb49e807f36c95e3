//! Alternatives with so many optional parts that they are not written out.

use crate::rounds;
use lalr_runtime::{ParseError, lalr_mod};
use std::cell::RefCell;
use std::fmt;

lalr_mod!(clause_guards);
lalr_mod!(clauses);

/// What actions have made and what has been dropped, in order.
pub type Log = RefCell<Vec<String>>;

pub struct Noisy<'log>(&'log Log, String);

impl<'log> Noisy<'log> {
    pub fn new(log: &'log Log, text: String) -> Self {
        log.borrow_mut().push(format!("make {text}"));
        Self(log, text)
    }

    /// Fails now and then.
    #[allow(dead_code, reason = "not every draw of grammars has a fallible action")]
    pub fn checked<L, T>(self) -> Result<Self, ParseError<L, T, &'static str>> {
        if self.1.len().is_multiple_of(11) { Err(ParseError::User { error: "unlucky" }) } else { Ok(self) }
    }
}

impl Drop for Noisy<'_> {
    fn drop(&mut self) {
        self.0.borrow_mut().push(format!("drop {}", self.1));
    }
}

impl fmt::Debug for Noisy<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.1)
    }
}

type Parser = fn(&Log, &str) -> String;

include!(concat!(env!("OUT_DIR"), "/optional_modules.rs"));

#[test]
fn tails_do_what_the_alternative_does_when_written_out() {
    let (mut accepted, mut refused) = (0, 0);
    rounds::run(600, |rng| {
        for (grammar, sentences, parsers) in PAIRS {
            let text: String =
                (0..rng.usize(1..3)).map(|_| format!("{} ; ", rng.choice(*sentences).unwrap())).collect();
            let mut words: Vec<&str> = text.split_whitespace().collect();
            let (from, to) = (rng.usize(..words.len()), rng.usize(..words.len()));
            match rng.u8(..8) {
                0 => drop(words.remove(from)),
                1 => words.insert(to, words[from]),
                2 => words.insert(to, rng.choice(["?", "+", "5"]).unwrap()),
                _ => {}
            }
            let input = words.join("  ");
            let [cut, written_out] = parsers.map(|parser| {
                let log = Log::default();
                let (result, mut log) = (parser(&log, &input), log.into_inner());
                // What the inlined parts have made by the time that one of them fails is dropped in no set order.
                if result.starts_with("Err(User") {
                    log.sort_by_key(|event| event.starts_with("drop").then(|| event.clone()));
                }
                (result, log)
            });
            assert_eq!(cut, written_out, "{input}\n{grammar}");
            *(if cut.0.starts_with("Ok") { &mut accepted } else { &mut refused }) += 1;
        }
    });
    assert!(accepted > 500 && refused > 100, "{accepted} and {refused}");
}

#[test]
fn thirty_clauses_keep_their_places() {
    let parse = |input| clauses::ThirtyParser::new().parse(&mut Vec::new(), &"", input);
    let mut values = vec![None; 30];
    assert_eq!(parse("go"), Ok(values.clone()));
    (values[1], values[17], values[29]) = (Some(4), Some(5), Some(6));
    assert_eq!(parse("go c1 4 c17 5 c29 6"), Ok(values));
    let Err(ParseError::UnrecognizedToken { expected, .. }) = parse("go c27 1 c3 2") else { panic!("out of order") };
    assert_eq!(expected, ["\"c28\"", "\"c29\""]);
}

#[test]
fn the_last_token_that_is_there_gives_the_level() {
    let parse = |input| clauses::SumParser::new().parse(&mut Vec::new(), &"", input).unwrap();
    assert_eq!(parse("~ 1 * 2"), "~(1 * 2)");
    assert_eq!(parse("~ 1 + 2"), "(~1 + 2)");
    assert_eq!(parse("~ c + 1 * 2"), "~(1 * 2)");
    assert_eq!(parse("~ c + * 1 * 2"), "(~1 * 2)");
}

#[test]
fn inlined_actions_run_left_to_right_and_may_return_early() {
    let mut order = Vec::new();
    assert_eq!(clauses::ShownParser::new().parse(&mut order, &"nil", "a 3 d 0 g 1 check 8").unwrap(), "3nil1");
    assert_eq!(clauses::AloneParser::new().parse(&mut order, &"nil", "a 0").unwrap(), "nil");
    let failed = clauses::ShownParser::new().parse(&mut order, &"nil", "b 2 check 0");
    assert_eq!(failed, Err(ParseError::User { error: "zero" }));
    assert!(clauses::ShownParser::new().parse(&mut order, &"nil", "b 5 c").is_err());
    assert_eq!(order, [3, 0, 1, 7, 0, 2]);
}

#[test]
fn a_failing_action_drops_the_guards_around_it_last_to_first() {
    let log = Log::default();
    let failed = clause_guards::SParser::new().parse(&log, "a 1 c 2 e 3 fail g 4");
    assert_eq!(failed, Err(ParseError::User { error: "failed" }));
    assert_eq!(log.into_inner()[4..], ["drop 4", "drop 3", "drop 2", "drop 1"]);
}

#[test]
fn an_inlined_action_keeps_its_lines() {
    let line = include_str!("grammars/clauses.grammar").lines().position(|line| line.contains("line!()")).unwrap() + 1;
    let panic = std::panic::catch_unwind(|| clauses::ShownParser::new().parse(&mut Vec::new(), &"", "e 9").is_ok());
    let message = panic.unwrap_err().downcast::<String>().unwrap();
    assert!(message.contains(&format!("failed: {line}\n")), "{message}");
}

#[test]
fn an_inner_span_covers_the_tokens_that_are_there() {
    let parse = |input| clauses::BracketedParser::new().parse(&mut Vec::new(), &"", input).unwrap();
    assert_eq!(parse("( b e  )"), (2..5, 5));
    assert_eq!(parse("( b g  )"), (2..5, 7));
    assert_eq!(parse("( g !  )"), (2..5, 5));
    assert_eq!(parse("(  )").0, 3..3);
}

#[test]
fn a_part_that_can_never_be_there_is_left_out() {
    let parse = |input| clauses::DroppingParser::new().parse(&mut Vec::new(), &"", input);
    assert!(parse("a 1 c h").is_ok() && parse("").is_ok() && parse("h a 1").is_err());
}
