//! Random lexers against a reference, and random parsers against `lalr parse`.
//!
//! The build script generates them. `LALR_RANDOM_GRAMMARS` sets how many.

#[path = "../../../random/lexicon.rs"]
mod lexicon;
pub mod tree;

use crate::rounds;
use fastrand::Rng;
use lalr_core::diagnostic::Report;
use lalr_core::grammar::{Grammar, Symbol, TerminalId};
use lalr_core::{Checked, Options, interpret};
use lalr_runtime::ParseError;
use lalr_runtime::generated::{Scan, Token};
use lexicon::{Lexicon, Tokens};
use std::fmt::Debug;
use tree::{Flatten, Node};

type Lexer = fn(&[u8]) -> Tokens;
type Parser = for<'a> fn(&'a str) -> Result<Vec<Node>, ParseError<usize, Token<'a>, &'static str>>;

include!(concat!(env!("OUT_DIR"), "/random_modules.rs"));

/// The function of a random lexer's `#[scan]`.
fn one_more<I: ?Sized>(_opener: &I, _rest: &I) -> Option<usize> {
    Some(1)
}

fn location<T, E>(error: ParseError<usize, T, E>) -> usize {
    match error {
        ParseError::InvalidToken { location: at } | ParseError::UnrecognizedToken { token: (at, ..), .. } => at,
        _ => panic!("the grammar may end after any token"),
    }
}

fn describe<T, E: Debug>(error: ParseError<usize, T, E>) -> String {
    format!("{:?}", error.map_token(|_| ()))
}

pub fn checked(text: &str) -> Option<Checked> {
    let (options, mut report) = (Options::default(), Report::default());
    let program = lalr_core::read_text("random.grammar", text, &options, &mut report).unwrap();
    lalr_core::check(program, &options, &mut report).filter(|_| !report.has_errors())
}

/// Returns how many tokens `lexer` agreed on.
fn compare_lexer(lexicon: &Lexicon, rng: &mut Rng, lexer: impl Fn(&[u8]) -> Tokens) -> usize {
    let input = lexicon.input(rng);
    let wanted = lexicon.tokens(&input);
    assert_eq!(lexer(&lexicon.encode(&input)), wanted, "{:?}\n{}", String::from_iter(input), lexicon.grammar());
    wanted.map_or(0, |tokens| tokens.len())
}

#[test]
fn generated_lexers_equal_the_reference() {
    let lexicons: Vec<_> = (0..).map(Lexicon::generated).zip(LEXERS).collect();
    let mut tokens = 0;
    let inputs = rounds::run(150 * LEXERS.len() as u64, |rng| {
        let (lexicon, lexer) = &lexicons[rng.usize(..lexicons.len())];
        tokens += compare_lexer(lexicon, rng, lexer);
    });
    println!("{} lexers, {inputs} inputs, {tokens} tokens", lexicons.len());
    assert!(tokens as u64 > inputs);
}

fn tokens_by_tables(checked: &Checked, is_bytes: bool, input: &[u8]) -> Tokens {
    let (tables, terminals) = (checked.scanner.as_ref().unwrap().tables(), &checked.program.grammar.terminals);
    let (mut scan, mut tokens, mut at) = (Scan::default(), Vec::new(), 0);
    loop {
        let mut takes = |terminal| terminal != tables.unknown;
        let (terminal, start, end) = match is_bytes {
            true => scan.next_token(&tables, input, at, &mut takes)?,
            false => scan.next_token(&tables, str::from_utf8(input).unwrap(), at, &mut takes)?,
        };
        match terminal {
            0 => return Ok(tokens),
            _ if !takes(terminal) => return Err(start),
            _ => tokens.push((terminals[TerminalId(terminal as u32)].name[1..].parse().unwrap(), start, end)),
        }
        at = end;
    }
}

#[test]
fn lexer_tables_equal_the_reference() {
    let mut tokens = 0;
    let lexicons = rounds::run(20, |rng| {
        let lexicon = Lexicon::new(rng.u64(..), false, false);
        // A few go past the limit on states.
        let Some(checked) = checked(&lexicon.grammar()) else { return };
        for _ in 0..20 {
            tokens += compare_lexer(&lexicon, rng, |input| tokens_by_tables(&checked, lexicon.is_bytes, input));
        }
    });
    println!("{lexicons} lexicons, {tokens} tokens");
    assert!(tokens as u64 > lexicons * 20);
}

#[test]
fn patterns_with_rules_equal_the_reference() {
    let mut tokens = 0;
    let lexicons = rounds::run(60, |rng| {
        let lexicon = Lexicon::new(rng.u64(..), true, false);
        let Some(checked) = checked(&lexicon.grammar()) else { return };
        for _ in 0..20 {
            let units = lexicon.input(rng);
            let bytes = lexicon.encode(&units);
            // Decoding would take some of these for UTF-16.
            let Some(input) = interpret::Input::new(&checked, &bytes).ok().filter(|input| input.bytes() == bytes)
            else {
                continue;
            };
            let label = |(index, start, end): (usize, usize, usize)| match lexicon.is_bytes {
                true => format!("T{index} \"{}\"", bytes[start..end].escape_ascii()),
                false => format!("T{index} {:?}", str::from_utf8(&bytes[start..end]).unwrap()),
            };
            let wanted = lexicon.tokens(&units).map(|tokens| tokens.into_iter().map(label).collect::<Vec<_>>());
            let mut parse = interpret::parse(&checked, 0, &input);
            let trace = parse.trace().to_string();
            let shifts =
                trace.lines().filter_map(|line| Some(line.strip_prefix("shift   ")?.rsplit_once("  (")?.0.to_owned()));
            let found = parse.errors.pop().map_or_else(|| Ok(shifts.collect()), |error| Err(location(error)));
            assert_eq!(found, wanted, "{:?}\n{}", String::from_iter(units), lexicon.grammar());
            tokens += wanted.map_or(0, |tokens| tokens.len());
        }
    });
    println!("{lexicons} lexicons, {tokens} tokens");
    assert!(tokens as u64 > lexicons * 20);
}

/// A random derivation, cut short when it grows long, with a few tokens changed.
fn sentence(grammar: &Grammar, entry: usize, rng: &mut Rng) -> String {
    let any = |rng: &mut Rng| char::from(*rng.choice(b"aabbccddeexx$").unwrap());
    let (mut pending, mut tokens) = (vec![Symbol::Nonterminal(grammar.entries[entry].nonterminal)], Vec::new());
    for _ in 0..[60, 60, 60, 600][rng.usize(..4)] {
        match pending.pop() {
            Some(Symbol::Nonterminal(id)) => {
                let rule = rng.choice(&grammar.nonterminals[id].rules).unwrap();
                pending.extend(grammar.rules[*rule].rhs.iter().rev());
            }
            Some(Symbol::Terminal(id)) => tokens.push(match grammar.terminals[id].name.as_bytes() {
                [b'"', letter, b'"'] => char::from(*letter),
                b"Letter" => rng.choice(['e', 'x']).unwrap(),
                _ => any(rng),
            }),
            None => break,
        }
    }
    for _ in 0..[0, 0, 1, 1, 3, tokens.len() / 4][rng.usize(..6)] {
        let at = rng.usize(..=tokens.len());
        tokens.splice(at..tokens.len().min(at + rng.usize(..2)), rng.bool().then(|| any(rng)));
    }
    tokens.into_iter().map(|token| format!("{}{token}", " ".repeat(rng.usize(..3)))).collect()
}

/// The interpreter's tree, in the form that [`tree::Tree`] gives it.
fn condense(tree: &str) -> String {
    fn nodes<'a>(lines: &mut std::iter::Peekable<impl Iterator<Item = (usize, &'a str)>>, depth: usize) -> Vec<String> {
        let mut all = Vec::new();
        while let Some((_, label)) = lines.next_if(|&(own, _)| own == depth) {
            let children = nodes(lines, depth + 1);
            match label.as_bytes() {
                [.., b'+'] => all.extend(children),
                [.., letter, b'"'] | [letter @ b'!'] => all.push(char::from(*letter).into()),
                _ if children.len() == 1 => all.extend(children),
                _ => all.push(format!("{label}[{}]", children.join(" "))),
            }
        }
        all
    }
    let lines =
        tree.lines().map(|line| match line.trim_start().strip_prefix('[').and_then(|rest| rest.split_once("] ")) {
            Some((depth, label)) => (depth.parse().unwrap(), label),
            None => ((line.len() - line.trim_start().len()) / 2, line.trim_start()),
        });
    nodes(&mut lines.peekable(), 0).concat()
}

#[test]
fn generated_parsers_equal_the_interpreter() {
    let grammars: Vec<_> = PARSERS.iter().map(|(text, parsers)| (text, checked(text).unwrap(), parsers)).collect();
    let (mut clean, mut recovered, mut refused) = (0, 0, 0);
    rounds::run(300 * PARSERS.len() as u64, |rng| {
        let ((grammar, checked, parsers), entry) = (&grammars[rng.usize(..grammars.len())], rng.usize(..2));
        let text = sentence(&checked.program.grammar, entry, rng);
        let input = interpret::Input::new(checked, text.as_bytes()).unwrap();
        let wanted = interpret::parse(checked, entry, &input);
        let mut errors = wanted.errors.iter().cloned().map(describe);
        rounds::naming(format_args!("N{entry} on {text:?}\n{grammar}"), || match parsers[entry](&text) {
            Ok(nodes) => {
                assert_eq!(Some(&nodes[0].text), wanted.tree().map(|tree| condense(&tree.to_string())).as_ref());
                // A later recovery may have discarded a `!`.
                assert!(nodes[0].errors.iter().all(|own| errors.any(|error| error == *own)), "{:?}", nodes[0].errors);
                assert_eq!(nodes[0].errors.is_empty(), wanted.errors.is_empty());
                *if wanted.errors.is_empty() { &mut clean } else { &mut recovered } += 1;
            }
            Err(error) => {
                assert_eq!((Some(describe(error)), false), (errors.next_back(), wanted.tree().is_some()));
                refused += 1;
            }
        });
    });
    println!("{} grammars: {clean} inputs were clean, {recovered} recovered, {refused} refused", grammars.len());
    assert!(clean.min(recovered).min(refused) > 100);
}
