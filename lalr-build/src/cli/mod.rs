//! The `lalr` command: one file for each subcommand, over what they share.

mod check;
mod console;
mod explain;
mod generate;
mod import;
mod json;
mod lsp;
mod migrate;
mod parse;
mod project;
mod sample;
mod source;

use clap::{Parser, Subcommand};
use console::Console;
use std::process::ExitCode;

/// Work on LR(1) grammars, without compiling anything.
#[derive(Parser)]
#[command(name = "lalr", version, propagate_version = true, after_help = AFTER_HELP)]
struct Arguments {
    #[command(subcommand)]
    command: Command,

    /// When messages have colour; `auto` is on a terminal, unless NO_COLOR is set
    #[arg(long, global = true, value_name = "WHEN", default_value = "auto", display_order = 100)]
    color: clap::ColorChoice,
}

const AFTER_HELP: &str = "\
A file named `-` is standard input.

Exit status:
  0  success
  1  the grammar or the input has an error, or a generated file is stale
  2  the arguments are wrong, or a file cannot be read or written";

#[derive(Subcommand)]
enum Command {
    Check(check::Check),
    Parse(parse::Parse),
    Sample(sample::Sample),
    Explain(explain::Explain),
    Migrate(migrate::Migrate),
    Import(import::Import),
    Generate(generate::Generate),
    Lsp(lsp::Lsp),
}

/// Runs the command that the process's arguments name.
pub fn main() -> ExitCode {
    let arguments = Arguments::parse();
    let console = &Console::new(arguments.color);
    console.finish(match arguments.command {
        Command::Check(command) => command.run(console),
        Command::Parse(command) => command.run(console),
        Command::Sample(command) => command.run(console),
        Command::Explain(command) => command.run(console),
        Command::Migrate(command) => command.run(console),
        Command::Import(command) => command.run(console),
        Command::Generate(command) => command.run(console),
        Command::Lsp(command) => command.run(),
    })
}
