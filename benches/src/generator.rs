//! How fast the generator is, and how much it writes.

use crate::table::{Unit, heading, race, row, take_turns, time};
use crate::tools::{self, Profile, seconds};
use crate::{Outcome, bare};
use lalr_core::Options;
use lalr_core::automaton::{Automaton, First, Leftmost, RuleAutomata};
use lalr_core::diagnostic::{Limits, Report};
use lalr_core::grammar::Grammar;
use lalr_core::lookahead::Lookahead;
use std::fs;
use std::path::Path;
use std::process::Command;

pub fn run(postgres: Option<&Path>, solang: Option<&Path>, nickel: Option<&Path>) -> Outcome {
    heading("The generator");
    if let Some(yacc) = postgres {
        beside_bison(yacc)?;
    }
    beside_lalrpop("the SQL-like grammar", &tools::project().join("benches/grammars/sql.grammar"), Profile::Debug)?;
    for (name, source, profile) in [("solang", solang, Profile::Debug), ("nickel", nickel, Profile::Release)] {
        let Some(source) = source else { continue };
        let grammar = tools::files(source, "lalrpop").pop().ok_or("the crate has no .lalrpop file")?;
        beside_lalrpop(&format!("{name}'s grammar"), &grammar, profile)?;
    }
    Ok(())
}

pub fn generate(profile: Profile, grammar: &Path) -> Outcome<Command> {
    let mut command = Command::new(tools::lalr(profile)?);
    command.arg("generate").arg(grammar).arg("-o").arg(grammar.with_extension("ours.rs"));
    Ok(command)
}

pub fn read(text: &str) -> Outcome<Grammar> {
    let mut report = Report::default();
    let program = lalr_core::read_text("grammar", text, &Options::default(), &mut report);
    Ok(program.ok_or_else(|| report.render(false))?.grammar)
}

fn beside_bison(yacc: &Path) -> Outcome {
    let folder = tempfile::tempdir()?;
    let (ours, theirs) = (folder.path().join("rules.grammar"), folder.path().join("rules.y"));
    let text =
        String::from_utf8(tools::run(Command::new(tools::lalr(Profile::Release)?).arg("import").arg(yacc))?.stdout)?;
    let grammar = read(&text)?;
    fs::write(&ours, text)?;
    fs::write(&theirs, bare::yacc(&grammar))?;
    let mut bison = Command::new("bison");
    bison.arg("-o").args([theirs.with_extension("c"), theirs]);

    let mut commands = [generate(Profile::Release, &ours)?, generate(Profile::Debug, &ours)?, bison];
    let [release_time, debug_time, peer] = take_turns(|own| seconds(&mut commands[own]))?;
    let [release, _, mut bison] = commands;
    row("PostgreSQL's grammar, release", Unit::Seconds, &release_time, ("Bison", &peer));
    let (memory, peer_memory) = (tools::peak_memory(&release)?, tools::peak_memory(&bison)?);
    row("its peak memory", Unit::Bytes, &memory.into(), ("Bison", &peer_memory.into()));
    bison.arg("--trace=time");
    let [stages, peer_stages] =
        race([&mut || time(|| lr0_and_lookahead(&grammar)), &mut || bison_stages(&mut bison).unwrap()]);
    row("its LR(0) and look-ahead stages", Unit::Seconds, &stages, ("Bison", &peer_stages));
    row("PostgreSQL's grammar, unoptimised", Unit::Seconds, &debug_time, ("Bison", &peer));
    Ok(())
}

fn lr0_and_lookahead(grammar: &Grammar) -> Lookahead {
    let (automata, first, leftmost) = (RuleAutomata::new(grammar), First::new(grammar), Leftmost::new(grammar));
    let automaton =
        Automaton::new(grammar, &automata, &leftmost, &Limits::default()).expect("the grammar is within the limits");
    Lookahead::new(grammar, &automata, &first, &automaton)
}

/// The wall time of the same stages, from `--trace=time`.
fn bison_stages(bison: &mut Command) -> Outcome<f64> {
    let trace = String::from_utf8(tools::run(bison)?.stderr)?;
    let wall_time = |stage: &str| -> Option<f64> {
        let line = trace.lines().find(|line| line.trim_start().starts_with(stage))?;
        line.split_whitespace().filter_map(|word| word.parse().ok()).next_back()
    };
    Ok(wall_time("LR(0)").zip(wall_time("LALR(1)")).map(|(lr0, lalr)| lr0 + lalr).ok_or("Bison's trace has changed")?)
}

fn beside_lalrpop(name: &str, grammar: &Path, profile: Profile) -> Outcome {
    let folder = tempfile::tempdir()?;
    let (ours, theirs) = (folder.path().join("rules.grammar"), folder.path().join("rules.lalrpop"));
    fs::copy(grammar, &ours)?;
    fs::copy(grammar, &theirs)?;
    let mut commands = [generate(profile, &ours)?, Command::new(tools::lalrpop(profile)?)];
    commands[1].arg("--force").arg(&theirs);
    let [own, peer] = take_turns(|own| seconds(&mut commands[own]))?;
    let work = format!("{name}, both {}", if profile == Profile::Debug { "unoptimised" } else { "release" });
    row(&work, Unit::Seconds, &own, ("LALRPOP", &peer));
    let size = |path: &Path| fs::metadata(path).map(|file| file.len() as f64);
    let sizes = (size(&ours.with_extension("ours.rs"))?, size(&theirs.with_extension("rs"))?);
    row("its generated code", Unit::Bytes, &sizes.0.into(), ("LALRPOP", &sizes.1.into()));
    Ok(())
}
