//! Compares lalr with LALRPOP on random grammars. docs/testing.md says what is compared.

mod batch;
mod compare;
mod generators;
mod grammar;
mod header;
mod inputs;
mod process;
mod random;
mod rustc;
mod tally;

use batch::{Batch, Case};
use probe::Request;
use rustc::Compiler;
use std::fs;
use std::path::Path;
use std::process::ExitCode;
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::{Duration, Instant};
use tally::{Fate, Tally};

type Outcome<T = ()> = Result<T, Box<dyn std::error::Error + Send + Sync>>;

const USAGE: &str = "usage: lalr-differential SEED SECONDS
       lalr-differential --replay SEED_OF_A_GRAMMAR [GRAMMAR_FILE INPUT]";

const GRAMMARS_PER_BATCH: u64 = 8;

/// These run however short the time, so that a brief run tests the same on every machine.
const FEWEST_BATCHES: u64 = 8;

/// The seed of a grammar is that of the run times this, plus its number.
const GRAMMARS_PER_SEED: u64 = 1_000_000;

fn main() -> ExitCode {
    let arguments: Vec<_> = std::env::args().skip(1).collect();
    match dispatch(&arguments.iter().map(String::as_str).collect::<Vec<_>>()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("{error}");
            ExitCode::FAILURE
        }
    }
}

fn dispatch(arguments: &[&str]) -> Outcome {
    let number = |text: &str| text.parse::<u64>().map_err(|_| USAGE);
    match *arguments {
        [generators::SUBCOMMAND, generator, seed, folder] => {
            generators::main(generator, number(seed)?, folder.as_ref())
        }
        ["--replay", seed] => replay(Case::new(number(seed)?)),
        ["--replay", seed, file, input] => {
            let mut case = Case::new(number(seed)?);
            case.text = fs::read_to_string(file).map_err(|error| format!("cannot read {file}: {error}"))?;
            let request = |entry: &str| Request { entry: entry.into(), actions_may_fail: false, input: input.into() };
            case.requests = case.grammar.entries().into_iter().map(request).collect();
            replay(case)
        }
        [seed, seconds] => search(number(seed)?, Duration::from_secs(number(seconds)?)),
        _ => Err(USAGE.into()),
    }
}

fn search(seed: u64, time: Duration) -> Outcome {
    let compiler = Compiler::new()?;
    let start = Instant::now();
    let batches = AtomicU64::new(0);
    let work = || -> Outcome<Tally> {
        let mut tally = Tally::default();
        loop {
            let number = batches.fetch_add(1, Ordering::Relaxed);
            if number >= FEWEST_BATCHES && start.elapsed() >= time {
                return Ok(tally);
            }
            let first = seed.wrapping_mul(GRAMMARS_PER_SEED).wrapping_add(number * GRAMMARS_PER_BATCH);
            let cases: Vec<_> = (0..GRAMMARS_PER_BATCH).map(|offset| Case::new(first.wrapping_add(offset))).collect();
            let folder = compiler.target.join(format!("differential/batch-{first}"));
            tally.merge(test(&compiler, &folder, &cases)?);
            fs::remove_dir_all(folder)?;
        }
    };
    let mut tally = Tally::default();
    std::thread::scope(|scope| -> Outcome {
        let workers: Vec<_> = (0..std::thread::available_parallelism()?.get()).map(|_| scope.spawn(work)).collect();
        for worker in workers {
            tally.merge(worker.join().map_err(|_| "the test panicked")??);
        }
        Ok(())
    })?;
    tally.print();
    check_failures(&tally)?;
    let gaps = tally.gaps();
    if !gaps.is_empty() {
        return Err(format!("never compared: {}", gaps.join("; ")).into());
    }
    println!("No difference in {} seconds.", start.elapsed().as_secs());
    Ok(())
}

fn replay(case: Case) -> Outcome {
    let compiler = Compiler::new()?;
    let folder = compiler.target.join(format!("differential/replay-{}", case.seed));
    let tally = test(&compiler, &folder, &[case])?;
    tally.print();
    println!("The grammar, the parsers and their logs are in {}.", folder.display());
    check_failures(&tally)
}

fn test(compiler: &Compiler, folder: &Path, cases: &[Case]) -> Outcome<Tally> {
    fs::create_dir_all(folder)?;
    let mut batch = Batch { compiler, folder, tally: Tally::default() };
    batch.test(cases)?;
    Ok(batch.tally)
}

fn check_failures(tally: &Tally) -> Outcome {
    match tally.get(Fate::Failed) {
        0 => Ok(()),
        count => Err(format!("grammars that failed: {count}").into()),
    }
}
