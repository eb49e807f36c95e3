//! Takes a few grammars through both generators, one call of rustc, and their inputs.

use crate::compare::{self, Parses};
use crate::generators::{self, Generator};
use crate::grammar::Grammar;
use crate::rustc::{Compiler, Messages};
use crate::tally::{Fate, Feature, Tally};
use crate::{Outcome, inputs, process, random};
use probe::{Request, Run};
use std::collections::BTreeMap;
use std::fs::{self, File};
use std::path::Path;
use std::process::Command;

/// A grammar and its inputs, all made from one seed.
pub struct Case {
    pub seed: u64,
    pub grammar: Grammar,
    pub text: String,
    pub requests: Vec<Request>,
}

impl Case {
    pub fn new(seed: u64) -> Case {
        let mut rng = fastrand::Rng::with_seed(seed);
        let grammar = random::grammar(&mut rng);
        Case { seed, text: grammar.text(), requests: inputs::requests(&grammar, &mut rng), grammar }
    }

    /// The name of a parser's module and folder.
    fn module(&self, generator: Generator) -> String {
        format!("{}_{}", generator.name(), self.seed)
    }
}

/// What becomes of a grammar, or what is wrong.
type Verdict = Result<Fate, String>;

pub struct Batch<'a> {
    pub compiler: &'a Compiler,
    pub folder: &'a Path,
    pub tally: Tally,
}

impl Batch<'_> {
    /// Prints each failure.
    pub fn test(&mut self, cases: &[Case]) -> Outcome {
        let mut built = Vec::new();
        for case in cases {
            match self.generate(case)? {
                Some(verdict) => self.record(case, verdict),
                None => built.push(case),
            }
        }
        let modules: Vec<_> = built.iter().flat_map(|case| Generator::BOTH.map(|side| case.module(side))).collect();
        let messages = self.compiler.compile(self.folder, &modules)?;
        for case in built {
            let verdict = match judge_messages(case, &messages) {
                Some(verdict) => verdict,
                None => self.parse(case)?,
            };
            self.record(case, verdict);
        }
        Ok(())
    }

    fn record(&mut self, case: &Case, verdict: Verdict) {
        if verdict == Ok(Fate::Compared) {
            for &feature in &case.grammar.features {
                self.tally.add(feature);
            }
        }
        if let Err(fault) = &verdict {
            let Case { seed, text, .. } = case;
            println!("==== seed {seed} ====\n{text}\nFAILED: {fault}\nTo see it again: --replay {seed}\n");
        }
        self.tally.add(verdict.unwrap_or(Fate::Failed));
    }

    /// There is no verdict yet if both generators wrote a parser.
    fn generate(&self, case: &Case) -> Outcome<Option<Verdict>> {
        let generate = |generator: Generator| {
            let folder = self.folder.join(case.module(generator));
            fs::create_dir_all(&folder)?;
            fs::write(folder.join("mod.rs"), case.grammar.caller())?;
            generator.generate(&case.text, case.seed, &folder)
        };
        let ours = generate(Generator::Lalr)?;
        if !ours.succeeded && !generators::refused(&ours) {
            return Ok(Some(Err(format!("lalr crashed or hung\n{}", ours.output))));
        }
        Ok(match (ours.succeeded, generate(Generator::Lalrpop)?.succeeded) {
            (true, true) => None,
            (true, false) => Some(Ok(Fate::RefusedByLalrpop)),
            (false, false) => Some(Ok(Fate::RefusedByBoth)),
            (false, true) => Some(Err(format!("lalr refuses what LALRPOP builds\n{}", ours.output))),
        })
    }

    fn parse(&mut self, case: &Case) -> Outcome<Verdict> {
        // Each input is parsed with no action failing, which shows if it is a sentence, and then with some failing.
        let has_failures = case.grammar.features.contains(&Feature::FallibleActions);
        let modes: &[bool] = if has_failures { &[false, true] } else { &[false] };
        let mut requests = Vec::new();
        for request in &case.requests {
            requests.extend(modes.iter().map(|&actions_may_fail| Request { actions_may_fail, ..request.clone() }));
        }
        let requests_file = self.folder.join("requests");
        fs::write(&requests_file, requests.iter().map(Request::to_line).collect::<String>())?;
        let mut runs = BTreeMap::new();
        for generator in Generator::BOTH {
            let module = case.module(generator);
            let mut program = Command::new(self.folder.join("program"));
            program.arg(&module).stdin(File::open(&requests_file)?);
            let finished = process::run(&mut program, &self.folder.join(module).join("parses.log"))?;
            let is_answer = |line: &&str| line.starts_with("Ok(") || line.starts_with("Err(");
            let answers: Vec<_> = finished.output.lines().take_while(is_answer).map(Run::from_line).collect();
            if let Some(request) = requests.get(answers.len()) {
                let rest: Vec<_> = finished.output.lines().skip(answers.len()).collect();
                let name = generator.name();
                return Ok(Err(format!(
                    "{name}'s parser crashed or hung\n{}{}",
                    show_request(request),
                    rest.join("\n")
                )));
            }
            runs.insert(generator, answers);
        }
        let facts = &case.grammar.facts;
        let mut has_syntax_error = false;
        for ((request, ours), theirs) in requests.iter().zip(&runs[&Generator::Lalr]).zip(&runs[&Generator::Lalrpop]) {
            if !request.actions_may_fail {
                has_syntax_error = compare::meets_syntax_error(facts, theirs);
            }
            if let Err(fault) = (Parses { facts, ours, theirs, has_syntax_error }).compare(&mut self.tally) {
                let runs = show_run("lalr", ours) + &show_run("LALRPOP", theirs);
                return Ok(Err(format!("{fault}\n{}{runs}", show_request(request))));
            }
        }
        Ok(Ok(Fate::Compared))
    }
}

/// There is no verdict yet if both parsers compiled, and ours as quietly.
fn judge_messages(case: &Case, messages: &BTreeMap<String, Messages>) -> Option<Verdict> {
    let [ours, theirs] = Generator::BOTH.map(|generator| &messages[&case.module(generator)]);
    if !theirs.errors.is_empty() {
        return Some(Ok(Fate::LalrpopDoesNotCompile));
    }
    if let Some(error) = ours.errors.first() {
        return Some(Err(format!("lalr's parser does not compile, and LALRPOP's does\n{error}")));
    }
    let (_, warning) = ours.warnings.iter().find(|(lint, _)| !theirs.warnings.contains_key(*lint))?;
    Some(Err(format!("lalr's parser gets a warning that LALRPOP's does not\n{warning}")))
}

fn show_request(Request { entry, actions_may_fail, input }: &Request) -> String {
    let failures = if *actions_may_fail { ", and some =>? fail" } else { "" };
    format!("input    {input:?} for {entry}{failures}\n")
}

fn show_run(name: &str, run: &Run) -> String {
    let events: Vec<_> = run.events.iter().map(ToString::to_string).collect();
    format!("{name:<8} {}\n         {}\n", run.result, events.join(" "))
}
