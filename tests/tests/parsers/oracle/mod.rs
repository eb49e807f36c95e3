//! Both engines against Earley's parser, on random grammars with and without forks.

mod earley;
#[path = "../../../random/plain.rs"]
mod plain;

use crate::rounds;
use earley::Chart;
use fastrand::Rng;
use lalr_core::diagnostic::Report;
use lalr_core::{Checked, Options, interpret};
use lalr_runtime::{Completion, Edit, ParseError, Repair};
use plain::{Plain, Symbol, TOKENS};
use std::fmt::Debug;

/// Where a parse fails, and what it expected.
type Refusal = (usize, Vec<String>);
type Verdict = Result<String, Refusal>;
type Repaired = (Option<String>, Vec<(Refusal, Vec<Edit<usize>>)>);

/// What the generated parsers of one grammar make of an input, from text and from `extern` tokens.
struct Answers {
    parse: [Verdict; 2],
    prefix: [Result<(String, usize), Refusal>; 2],
    repaired: [Repaired; 2],
    completion: [Completion<'static>; 2],
    /// How many tokens `feed` took, and the first error or else what `finish` gave.
    fed: (usize, Verdict),
}

macro_rules! answers {
    ($text:ident, $tokens:ident) => {
        |input| {
            let (text, tokens) = ($text::N0Parser::new(), $tokens::N0Parser::new());
            let items = || input.bytes().enumerate().map(|(at, token)| (at, token, at + 1));
            let (mut parse, mut taken) = (tokens.start(), 0);
            let fed = items().try_for_each(|item| parse.feed(item).map(|()| taken += 1)).and_then(|()| parse.finish());
            Answers {
                parse: [text.parse(input).map_err(refusal), tokens.parse(items()).map_err(refusal)],
                prefix: [text.parse_prefix(input).map_err(refusal), tokens.parse_prefix(items()).map_err(refusal)],
                repaired: [repaired(text.parse_repairing(input)), repaired(tokens.parse_repairing(items()))],
                completion: [text.syntax().complete(input), tokens.syntax().complete(items())],
                fed: (taken, fed.map_err(refusal)),
            }
        }
    };
}

type Parsers = fn(&str) -> Answers;

include!(concat!(env!("OUT_DIR"), "/plain_modules.rs"));

fn refusal<T: Debug, E: Debug>(error: ParseError<usize, T, E>) -> Refusal {
    match error {
        ParseError::UnrecognizedToken { token: (at, ..), expected }
        | ParseError::UnrecognizedEof { location: at, expected } => (at, expected),
        other => panic!("{other:?}"),
    }
}

fn repaired<T: Debug, E: Debug>((value, repairs): (Option<String>, Vec<Repair<usize, T, E>>)) -> Repaired {
    (value, repairs.into_iter().map(|Repair { error, edits }| (refusal(error), edits)).collect())
}

/// A random derivation that is cut short when it grows long, often with a token or two changed.
fn input(grammar: &Plain, rng: &mut Rng) -> String {
    let productive = earley::productive(grammar);
    let (mut pending, mut tokens) = (vec![Symbol::Rule(0)], Vec::new());
    for step in 0..60 {
        match pending.pop() {
            Some(Symbol::Token(token)) if tokens.len() < 14 => tokens.push(token),
            Some(Symbol::Rule(rule)) => {
                let own = (0..productive.len()).filter(|&at| productive[at] && grammar.alternatives[at].lhs == rule);
                let own: Vec<_> = own.map(|at| &grammar.alternatives[at].rhs).collect();
                let tries = (0..1 + step / 6).map(|_| own[rng.usize(..own.len())]);
                pending.extend(tries.min_by_key(|rhs| rhs.len()).unwrap().iter().rev());
            }
            _ => break,
        }
    }
    for _ in 0..[0, 0, 1, 2][rng.usize(..4)] {
        let at = rng.usize(..=tokens.len());
        tokens.splice(at..tokens.len().min(at + rng.usize(..2)), rng.bool().then(|| TOKENS[rng.usize(..TOKENS.len())]));
    }
    String::from_utf8(tokens).unwrap()
}

fn verdict(grammar: &Plain, input: &str) -> Verdict {
    let chart = Chart::new(grammar, input.as_bytes());
    let tree = chart.tree().filter(|_| chart.reach() == input.len());
    tree.map(|(tree, _)| tree).ok_or((chart.reach(), chart.expected()))
}

/// How often each kind of input came up.
#[derive(Debug, Default)]
struct Tally {
    unambiguous: u64,
    ambiguous: u64,
    refused: u64,
}

impl Tally {
    fn count(&mut self, chart: &Chart<'_>, input: &str) {
        *match chart.tree().filter(|_| chart.reach() == input.len()) {
            Some((_, true)) => &mut self.ambiguous,
            Some((_, false)) => &mut self.unambiguous,
            None => &mut self.refused,
        } += 1;
    }

    fn finish(self) {
        println!("{self:?}");
        assert!(self.unambiguous.min(self.ambiguous).min(self.refused) > 100);
    }
}

fn with_edits(input: &str, repairs: &[(Refusal, Vec<Edit<usize>>)]) -> String {
    let mut edited = input.to_owned();
    for edit in repairs.iter().flat_map(|(_, edits)| edits).rev() {
        match edit {
            Edit::Inserted { location, text } => edited.insert_str(*location, text.trim_matches('`')),
            Edit::Deleted { range, .. } => edited.replace_range(range.clone(), ""),
            other => panic!("{other:?}"),
        }
    }
    edited
}

#[test]
fn generated_parsers_equal_earley() {
    let mut tally = Tally::default();
    rounds::run(150 * PLAIN.len() as u64, |rng| {
        let (seed, parsers) = PLAIN[rng.usize(..PLAIN.len())];
        let grammar = Plain::new(seed);
        let input = input(&grammar, rng);
        let (chart, wanted) = (Chart::new(&grammar, input.as_bytes()), verdict(&grammar, &input));
        tally.count(&chart, &input);
        rounds::naming(format_args!("{input:?}\n{}", grammar.text(false)), || {
            let answers = parsers(&input);
            assert_eq!(answers.fed, (chart.reach(), wanted.clone()));
            for side in 0..2 {
                assert_eq!(answers.parse[side], wanted);
                let prefix =
                    chart.tree().map(|(tree, _)| (tree, chart.reach())).ok_or((chart.reach(), chart.expected()));
                assert_eq!(answers.prefix[side], prefix);

                let (completion, is_viable) = (&answers.completion[side], chart.reach() == input.len());
                assert_eq!((completion.is_complete(), completion.can_continue()), (wanted.is_ok(), is_viable));
                assert_eq!(completion.expected(), if is_viable { chart.expected() } else { Vec::new() });

                let (value, repairs) = &answers.repaired[side];
                assert_eq!(repairs.first().map(|(refusal, _)| refusal), wanted.as_ref().err());
                let edited = with_edits(&input, repairs);
                assert_eq!(value.is_some(), verdict(&grammar, &edited).is_ok(), "{repairs:?}");
                assert!(value.is_some() || repairs.last().unwrap().1.is_empty());
                let leaves = value.iter().flat_map(|tree| tree.chars()).filter(char::is_ascii_lowercase);
                assert!(value.is_none() || leaves.eq(edited.chars()), "{value:?} {repairs:?}");
            }
        });
    });
    tally.finish();
}

fn checked(grammar: &Plain) -> Option<Checked> {
    let (options, mut report) = (Options::default(), Report::default());
    let text = grammar.text(false).replace("#[repair]", "#[tree]");
    let program = lalr_core::read_text("random.grammar", &text, &options, &mut report)?;
    // `check` would take far longer, to explain the conflicts.
    let analysis = lalr_core::analysis::Analysis::new(&program.grammar, &options.limits).ok()?;
    (grammar.forks || analysis.machine().table.conflicts.is_empty()).then_some(())?;
    lalr_core::check(program, &options, &mut report).filter(|_| !report.has_errors())
}

/// A tree as `lalr parse` prints it.
fn as_lines(tree: &str) -> String {
    let (mut lines, mut depth) = (String::new(), 0);
    for word in tree.replace('[', "[ ").replace(']', " ]").split_whitespace() {
        match word.split_once('.') {
            _ if word == "]" => depth -= 1,
            None => lines += &format!("{}\"{word}\"\n", "  ".repeat(depth)),
            Some((name, _)) => {
                lines += &format!("{}{name}\n", "  ".repeat(depth));
                depth += 1;
            }
        }
    }
    lines
}

/// A tree as `parse_tree` shows it, in which an alternative that is one rule alone makes no node.
fn as_nodes(tree: &str) -> String {
    let mut open = vec![Vec::new()];
    for word in tree.replace('[', "[ ").replace(']', " ]").split_whitespace() {
        let done = match word.split_once('.') {
            Some((name, _)) => {
                open.push(vec![name.to_owned()]);
                continue;
            }
            None if word != "]" => format!("\"{word}\""),
            None => match &open.pop().unwrap()[..] {
                [_, only] if only.starts_with('(') => only.clone(),
                parts => format!("({})", parts.join(" ")),
            },
        };
        open.last_mut().unwrap().push(done);
    }
    open.concat().concat()
}

#[test]
fn the_engine_on_states_equals_earley() {
    let mut tally = Tally::default();
    rounds::run(600, |rng| {
        let grammar = Plain::new(rng.u64(..));
        let has_sentence =
            earley::productive(&grammar).iter().zip(&grammar.alternatives).any(|(&is, one)| is && one.lhs == 0);
        let Some(checked) = checked(&grammar).filter(|_| has_sentence) else { return };
        for _ in 0..12 {
            let text = input(&grammar, rng);
            tally.count(&Chart::new(&grammar, text.as_bytes()), &text);
            let input = interpret::Input::new(&checked, text.as_bytes()).unwrap();
            let mut parse = interpret::parse(&checked, 0, &input);
            let tree = parse.tree().map(|tree| tree.to_string());
            let found = tree.ok_or_else(|| refusal(parse.errors.remove(0)));
            assert_eq!(
                found,
                verdict(&grammar, &text).map(|tree| as_lines(&tree)),
                "{text:?}\n{}",
                grammar.text(false)
            );
            let lossless = interpret::lossless_tree(&checked, 0, &input, interpret::TreeFormat::Text).unwrap();
            let lossless = Vec::from_iter(lossless.split_whitespace()).join(" ");
            assert!(lossless.chars().filter(char::is_ascii_lowercase).count() >= text.len());
            if let Ok(tree) = verdict(&grammar, &text) {
                assert_eq!(lossless, as_nodes(&tree), "{text:?}\n{}", grammar.text(false));
            }
        }
    });
    tally.finish();
}
