//! `cargo run --release [-- SEED]` breaks programs of the script language, and has lalr and grmtools repair them.
//!
//! lalr's time is that of the example's parser, from text to tree. grmtools builds nothing, and is
//! timed twice: from the text, and from ready-made tokens, so that its slower lexer does not count.

mod peer;
mod programs;

use lalr_runtime::ParseError;
use peer::Peer;
use programs::Program;
use script::ProgramParser;
use script::tree::Tree;
use std::hint::black_box;
use std::time::{Duration, Instant};

const PROGRAMS: usize = 1000;
const ROUNDS: usize = 5;

/// What a parser made of one program.
struct Outcome {
    has_value: bool,
    errors: usize,
    /// Where the first error is, unless that is the end of the input.
    first_refused: Option<usize>,
}

/// One parser's work on one broken program.
struct Run {
    outcome: Outcome,
    time: Duration,
    edits: usize,
}

impl Run {
    /// The first outcome, with the best of three times.
    fn new(edits: usize, parse: impl Fn() -> Outcome) -> Self {
        let [(outcome, first), (_, second), (_, third)] = std::array::from_fn(|_| {
            let start = Instant::now();
            (parse(), start.elapsed())
        });
        Self { outcome, time: first.min(second).min(third), edits }
    }

    /// Each edit accounts for one error at most. The others come from a poor repair.
    fn follow_on(&self) -> usize {
        self.outcome.errors.saturating_sub(self.edits)
    }
}

fn ours(text: &str) -> Outcome {
    let (value, repairs) = ProgramParser::new().parse_repairing(&mut Tree::default(), text);
    let first_refused = repairs.first().and_then(|repair| match repair.error {
        ParseError::UnrecognizedToken { token: (start, ..), .. } => Some(start),
        _ => None,
    });
    Outcome { has_value: value.is_some(), errors: repairs.len(), first_refused }
}

fn is_valid(text: &str) -> bool {
    ProgramParser::new().parse(&mut Tree::default(), text).is_ok()
}

/// The program after one to three edits that leave it invalid, and their number.
fn broken(program: &Program, random: &mut fastrand::Rng) -> (String, usize) {
    let edits = random.usize(1..=3);
    loop {
        let mut program = program.clone();
        (0..edits).for_each(|_| program.edit(random));
        if !is_valid(&program.text()) {
            return (program.text(), edits);
        }
    }
}

fn main() {
    let seed = std::env::args().nth(1).map_or(1, |seed| seed.parse().expect("the seed is a number"));
    let (peer, mut random) = (Peer::new(), fastrand::Rng::with_seed(seed));
    let programs: Vec<_> = (0..PROGRAMS).map(|_| Program::random(&mut random)).collect();
    let tokens = programs.iter().map(Program::tokens).sum::<usize>() / PROGRAMS;
    println!("{PROGRAMS} programs from seed {seed}, of {tokens} tokens on average\n");

    let repair = |program| {
        let (text, edits) = broken(program, &mut random);
        let tokens = peer.lex(&text);
        let runs = [
            Run::new(edits, || ours(&text)),
            Run::new(edits, || peer.parse(&peer.lex(&text))),
            Run::new(edits, || peer.parse(&tokens)),
        ];
        let [first, second, _] = runs.each_ref().map(|run| (run.outcome.errors > 0, run.outcome.first_refused));
        assert_eq!(first, second, "the grammars differ on:\n{text}");
        runs
    };
    print_repairs(&programs.iter().map(repair).collect::<Vec<_>>());
    print_speeds(&peer, &programs.iter().map(Program::text).collect::<Vec<_>>());
}

fn print_repairs(runs: &[[Run; 3]]) {
    println!("| | repaired | errors | follow-on errors | of those, where all repair | total time | median time |");
    println!("|---|---|---|---|---|---|---|");
    for (side, name) in ["lalr", "grmtools", "grmtools, without its lexer"].into_iter().enumerate() {
        let all = || runs.iter().map(|pair| &pair[side]);
        let repaired = 100.0 * all().filter(|run| run.outcome.has_value).count() as f64 / runs.len() as f64;
        let errors: usize = all().map(|run| run.outcome.errors).sum();
        let follow_on: usize = all().map(Run::follow_on).sum();
        // A parser that gives up reports no more errors, which would flatter it.
        let common = runs.iter().filter(|pair| pair.iter().all(|run| run.outcome.has_value));
        let shared: usize = common.map(|pair| pair[side].follow_on()).sum();
        let mut times: Vec<_> = all().map(|run| run.time).collect();
        times.sort();
        let (total, median) = (times.iter().sum::<Duration>(), times[times.len() / 2]);
        println!("| {name} | {repaired:.1}% | {errors} | {follow_on} | {shared} | {total:.1?} | {median:.1?} |");
    }
}

fn print_speeds(peer: &Peer, texts: &[String]) {
    let bytes: usize = texts.iter().map(String::len).sum();
    let print = |name: &str, accepts: &dyn Fn(usize) -> bool| {
        let round = |_| {
            let start = Instant::now();
            (0..texts.len()).for_each(|index| assert!(accepts(black_box(index)), "{name} refuses:\n{}", texts[index]));
            start.elapsed()
        };
        let best = (0..ROUNDS).map(round).min().expect("there is a round");
        println!("| {name} | {:.1} |", bytes as f64 / best.as_secs_f64() / 1e6);
    };
    println!("\n| valid programs, best of {ROUNDS} | MB/s |\n|---|---|");
    print("lalr `parse`, to a tree", &|index| is_valid(&texts[index]));
    print("lalr `parse_repairing`, to a tree", &|index| ours(&texts[index]).errors == 0);
    print("grmtools, no actions", &|index| peer.parse(&peer.lex(&texts[index])).errors == 0);
    let lexed: Vec<_> = texts.iter().map(|text| peer.lex(text)).collect();
    print("grmtools, no actions, without its lexer", &|index| peer.parse(&lexed[index]).errors == 0);
}
