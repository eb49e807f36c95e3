//! The search for a text that is read as it was meant.

use super::draft::{Draft, Gap, Style};
use super::plain::token_name;
use super::reader::{Reader, Reading};
use super::vocabulary::Vocabulary;
use crate::Checked;
use crate::diagnostic::Limits;
use crate::grammar::{RuleId, TerminalId};
use crate::lower::Lexer;
use crate::sample::Sample;
use crate::sample::random::Random;

/// How many changes in a row may bring the parser no further.
const PATIENCE: usize = 28;
/// After this many of them, tokens may have any characters.
const TAME: usize = 16;
/// How many tokens all the drafts of one sentence may have.
const MOST_WORK: usize = 200_000;

pub(in crate::sample) struct Writer<'a> {
    checked: &'a Checked,
    reader: Reader<'a>,
    /// There is none for `extern` tokens.
    vocabulary: Option<Vocabulary<'a>>,
}

/// A text that the parser accepts.
pub(in crate::sample) struct Written {
    pub sample: Sample,
    /// The rules that the parser reduces.
    pub rules: Vec<RuleId>,
}

struct Attempt {
    styles: Vec<Style>,
    text: Vec<u8>,
    reading: Reading,
    /// How many tokens were read as they were meant.
    agreed: usize,
}

impl<'a> Writer<'a> {
    pub fn new(checked: &'a Checked, entry: usize, limits: &Limits) -> Self {
        let vocabulary = match (&checked.program.lexer, &checked.scanner) {
            (Lexer::BuiltIn(lexicon), Some(scanner)) => {
                Some(Vocabulary::new(&checked.program, lexicon, scanner, limits))
            }
            _ => None,
        };
        Self { checked, reader: Reader::new(checked, entry), vocabulary }
    }

    /// The tokens that no text stands for, `!` among them.
    pub fn unwritable(&self) -> Vec<TerminalId> {
        let Some(Vocabulary { of_tokens, rules, .. }) = &self.vocabulary else {
            return Vec::from_iter(self.checked.program.grammar.error);
        };
        let is_mark = |token| rules.layout.iter().any(|layout| layout.marks().any(|mark| mark == token));
        of_tokens
            .ids()
            .filter(|&token| token != TerminalId::END && of_tokens[token].is_empty() && !is_mark(token))
            .collect()
    }

    /// A text for `tokens`. Where the lexer reads each as other tokens, it may be one that is a sentence all the same.
    pub fn write(&self, tokens: &[TerminalId], random: &mut Random) -> Option<Written> {
        let Some(vocabulary) = &self.vocabulary else {
            let name = |&token: &TerminalId| token_name(&self.checked.program.grammar, &self.reader.names, token);
            let text = tokens.iter().map(name).collect::<Vec<_>>().join(" ").into_bytes();
            let reading = self.reader.read(&text);
            return reading.is_accepted.then(|| self.finish(text, reading));
        };
        let styles = (0..=tokens.len()).map(|_| Style { seed: random.seed(), gap: Gap::Neat, is_wild: false });
        let mut best = self.attempt(vocabulary, tokens, styles.collect());
        let (mut failures, mut accepted) = (0, None);
        for _ in 0..=MOST_WORK / (tokens.len() + 1) {
            if best.reading.is_accepted {
                if best.agreed == tokens.len() {
                    return Some(self.finish(best.text, best.reading));
                }
                accepted.get_or_insert_with(|| best.text.clone());
            }
            if failures == PATIENCE {
                break;
            }
            let next = self.attempt(vocabulary, tokens, changed(&best, failures, random));
            // A change that does not help is taken back, so that the text stays as plain as it can.
            if (next.agreed, next.reading.is_accepted) > (best.agreed, best.reading.is_accepted) {
                (best, failures) = (next, 0);
            } else {
                failures += 1;
            }
        }
        accepted.map(|text| {
            let reading = self.reader.read(&text);
            self.finish(text, reading)
        })
    }

    fn attempt(&self, vocabulary: &Vocabulary<'_>, tokens: &[TerminalId], styles: Vec<Style>) -> Attempt {
        let Draft { text, places } = Draft::new(vocabulary, tokens, &styles);
        let reading = self.reader.read(&text);
        let pairs = tokens.iter().zip(&places).zip(&reading.tokens);
        let agreed = pairs
            .take_while(|((meant, place), (read, at))| *meant == read && place.as_ref().is_none_or(|place| place == at))
            .count();
        Attempt { styles, text, reading, agreed }
    }

    fn finish(&self, text: Vec<u8>, reading: Reading) -> Written {
        let as_line = self.reader.read(&[&text[..], b"\n"].concat());
        let takes_line_break = as_line.is_accepted
            && as_line.rules == reading.rules
            && as_line.tokens.iter().all(|(_, place)| place.end <= text.len() || place.is_empty());
        Written { sample: Sample { text, takes_line_break }, rules: reading.rules }
    }
}

/// The styles of `attempt`, with changes around the first token that was misread. They grow with the `failures`.
///
/// The usual cures are each tried in turn. If they were left to chance, one place of a long sentence would miss its own.
fn changed(attempt: &Attempt, failures: usize, random: &mut Random) -> Vec<Style> {
    let (mut styles, at) = (attempt.styles.clone(), attempt.agreed);
    let last = styles.len() - 1;
    for (position, style) in styles.iter_mut().enumerate() {
        let is_beside = (at..=at + 1).contains(&position);
        match failures {
            0 if is_beside && style.gap == Gap::Neat => style.gap = Gap::Space,
            1 | 2 if is_beside => style.seed = random.seed(),
            3 if position == at + 1 => style.gap = Gap::Nothing,
            4 if position == at => style.gap = Gap::Nothing,
            5 if position == at + 1 => style.gap = Gap::Skipped,
            6 if position == at => style.gap = Gap::Skipped,
            0..=6 => {}
            _ if is_beside && !random.one_in(3) || position.abs_diff(at) <= 2 && random.one_in(4) => {
                *style = Style { seed: random.seed(), gap: Gap::Any, is_wild: failures > TAME };
            }
            // An earlier token may have chosen the wrong mode, and inside a fork the fault lies further on.
            _ if failures % 4 == 3 && position < last && matches!(style.gap, Gap::Neat | Gap::Space) => {
                *style = Style { seed: random.seed(), gap: Gap::Space, ..*style };
            }
            _ => {}
        }
    }
    styles
}
