//! Sentences of a grammar as real text, for tests and fuzzing.
//!
//! ```
//! use lalr_core::diagnostic::Report;
//! use lalr_core::sample::Sampler;
//! use lalr_core::{Options, check, read_text};
//!
//! let (options, mut report) = (Options::default(), Report::default());
//! let program = read_text("nest.grammar", r#"grammar; pub Nest: () = { "x", "(" Nest ")" };"#, &options, &mut report);
//! let checked = check(program.unwrap(), &options, &mut report).unwrap();
//! let sample = Sampler::new(&checked, 0, 7, &options.limits).unwrap().sample().unwrap();
//! assert_eq!(str::from_utf8(&sample.text).unwrap().trim_matches(['(', ')']), "x");
//! ```

mod cover;
mod obstacles;
mod random;
mod sentence;
mod text;

use crate::Checked;
use crate::collections::Set;
use crate::diagnostic::{Diagnostic, Limits, Sources};
use crate::grammar::TerminalId;
use crate::lower::Program;
use obstacles::Obstacles;
use random::Random;
use sentence::{Forest, Sentences, Subject, Variety};
use text::Writer;

/// How many tokens a sentence may have beyond those of the shortest. Each sample draws one of these.
const ROOMS: [usize; 8] = [4, 8, 12, 16, 24, 32, 48, 80];
/// How many sentences are tried for one sample, before one is repeated.
const ATTEMPTS: usize = 8;
/// The same for the first sample, which has none to repeat.
const FIRST_ATTEMPTS: usize = 200;
/// Sentences with more tokens take too long to try that often.
const LONG: usize = 200;

/// A text that the parser accepts.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Sample {
    /// It is UTF-8, unless the grammar has `#[bytes]`. For `extern` tokens, it has their names.
    pub text: Vec<u8>,
    /// Whether a line feed may be added to it, without a change to what it means.
    pub takes_line_break: bool,
}

/// Samples that use all the alternatives that they can.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Cover {
    /// The samples.
    pub samples: Vec<Sample>,
    /// A warning for each alternative that none of them uses, with the reason.
    pub missed: Vec<Diagnostic>,
}

/// A source of samples for one entry point.
pub struct Sampler<'a> {
    checked: &'a Checked,
    entry: usize,
    limits: &'a Limits,
    unwritable: Vec<TerminalId>,
    sentences: Sentences,
    variety: Variety,
    writer: Writer<'a>,
    random: Random,
    given: Set<Sample>,
    /// What is given again if no other text is found.
    last: Option<Sample>,
}

impl<'a> Sampler<'a> {
    /// For the `entry`th entry point of a grammar for which [`check`](crate::check) found no error with `limits`.
    /// The same `seed` gives the same samples.
    ///
    /// # Errors
    /// If the entry point has no sentence that can be written.
    pub fn new(checked: &'a Checked, entry: usize, seed: u64, limits: &'a Limits) -> Result<Self, Diagnostic> {
        let writer = Writer::new(checked, entry, limits);
        let unwritable = writer.unwritable();
        let subject = subject(checked, entry, &unwritable);
        let too_large = || no_sample(checked, entry).note("precedence treats its rules in too many different ways");
        let sentences = Sentences::new(Forest::new(subject).ok_or_else(too_large)?);
        if sentences.is_empty() {
            return Err(Obstacles::new(&checked.program, subject).explain_entry(no_sample(checked, entry)));
        }
        let (variety, random) = (Variety::new(&checked.program.grammar), Random::new(seed));
        Ok(Self {
            checked,
            entry,
            limits,
            unwritable,
            sentences,
            variety,
            writer,
            random,
            given: Set::default(),
            last: None,
        })
    }

    /// A random sample. It differs from the earlier ones, unless a few tries give none that does.
    ///
    /// # Errors
    /// If even the shortest sentence is vast, or the lexer reads no text that was tried as a sentence.
    pub fn sample(&mut self) -> Result<Sample, Diagnostic> {
        let mut room = self.random.pick(&ROOMS).copied().unwrap_or_default();
        for attempt in 0..FIRST_ATTEMPTS {
            if attempt >= ATTEMPTS && self.last.is_some() {
                break;
            }
            let Some(tokens) = self.sentence(room) else {
                return Err(no_sample(self.checked, self.entry).note("its shortest sentence is too large"));
            };
            match self.writer.write(&tokens, &mut self.random) {
                Some(written) => {
                    let is_new = self.given.insert(written.sample.clone());
                    self.last = Some(written.sample);
                    if is_new {
                        break;
                    }
                    room += ROOMS[0];
                }
                None if tokens.len() > LONG && attempt >= ATTEMPTS => break,
                // A shorter sentence has fewer places to go wrong.
                None if room > 0 => room /= 3,
                None => room = self.random.up_to(ROOMS[3]),
            }
        }
        self.last.clone().ok_or_else(|| no_sample(self.checked, self.entry).note(obstacles::NO_TEXT))
    }

    /// A few samples that use every alternative between them. `sources` are the grammar's files.
    pub fn cover(&mut self, sources: &Sources) -> Cover {
        let cover = cover::find(self, sources);
        self.given.extend(cover.samples.iter().cloned());
        self.last = cover.samples.last().cloned().or(self.last.take());
        cover
    }

    /// A derivation often ends early by chance, so this takes the first of a few that uses some of its room.
    fn sentence(&mut self, room: usize) -> Option<Vec<TerminalId>> {
        let Self { sentences, variety, random, .. } = self;
        let mut longest = Vec::new();
        for _ in 0..3 {
            let tokens = sentences.derive(&[], room, random, |all, room, random| variety.choose(all, room, random))?;
            longest = std::cmp::max_by_key(longest, tokens, Vec::len);
            if longest.len() * 3 >= room {
                break;
            }
        }
        Some(longest)
    }
}

/// A warning for each guard and each `#[scan]` of a grammar, as a [`Sampler`] cannot run them.
pub fn caveats(program: &Program) -> Vec<Diagnostic> {
    let scans = program.scans().map(|(path, span)| {
        Diagnostic::warning(span, format!("this command cannot run Rust, so it cannot call `{path}`"))
            .note("no sample has a token with `#[scan]`")
    });
    let guards = program.guards().into_iter().map(|(_, action)| {
        Diagnostic::warning(program.semantics.actions[action].code.span, "this command cannot run a guard")
            .note("a sample counts on whichever answer it needs, so the generated parser may refuse it")
    });
    scans.chain(guards).collect()
}

/// The plainest readable text for `tokens`. It is not checked, and needs no automaton.
pub(crate) fn plain_text(program: &Program, tokens: &[TerminalId]) -> String {
    text::plain_text(program, tokens)
}

fn subject<'a>(checked: &'a Checked, entry: usize, excluded: &'a [TerminalId]) -> Subject<'a> {
    let (grammar, analysis) = (&checked.program.grammar, &checked.analysis);
    Subject { grammar, analysis, entry, excluded, settled: &analysis.machine().table.settled }
}

fn no_sample(checked: &Checked, entry: usize) -> Diagnostic {
    let grammar = &checked.program.grammar;
    let start = &grammar.nonterminals[grammar.entries[entry].nonterminal];
    Diagnostic::error(start.span, format!("found no sample of `{}`", start.name))
}
