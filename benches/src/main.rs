//! Measures lalr beside its peers, and prints the tables of docs/performance.md.

mod bare;
mod builds;
mod editor;
mod generator;
mod parsers;
mod scaling;
mod table;
mod tools;

use clap::{Parser, ValueEnum};
use std::path::{Path, PathBuf};

type Outcome<T = ()> = Result<T, Box<dyn std::error::Error>>;

/// Measures lalr beside its peers. A row that needs another project's files is left out without them.
#[derive(Parser)]
struct Arguments {
    /// The tables to print [default: all]
    tables: Vec<Table>,
    /// JSON files to parse, in place of made-up ones
    #[arg(long, num_args = 1.., value_name = "FILE")]
    json: Vec<PathBuf>,
    /// PostgreSQL's gram.y
    #[arg(long, value_name = "FILE")]
    postgres: Option<PathBuf>,
    /// The published source of solang-parser
    #[arg(long, value_name = "FOLDER")]
    solang: Option<PathBuf>,
    /// The published source of nickel-lang-parser
    #[arg(long, value_name = "FOLDER")]
    nickel: Option<PathBuf>,
    /// The published source of rustpython-parser 0.4
    #[arg(long, value_name = "FOLDER", requires = "python_files")]
    rustpython: Option<PathBuf>,
    /// A folder of .py files, for it to parse, and for the messages and the trees
    #[arg(long, value_name = "FOLDER")]
    python_files: Option<PathBuf>,
    /// A folder of .lua files, for the messages
    #[arg(long, value_name = "FOLDER")]
    lua_files: Option<PathBuf>,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Table {
    Parsers,
    Repair,
    Messages,
    Trees,
    Generator,
    Editor,
    Builds,
    Scaling,
}

fn main() -> Outcome {
    let arguments = Arguments::parse();
    let wants = |table| arguments.tables.is_empty() || arguments.tables.contains(&table);
    if wants(Table::Parsers) {
        parsers::run(&arguments.json)?;
        if let (Some(source), Some(files)) = (&arguments.rustpython, &arguments.python_files) {
            builds::python(source, files)?;
        }
    }
    if wants(Table::Repair) {
        let output =
            tools::run(&mut tools::cargo(&tools::project().join("benches"), "run --release -p lalr-repair-bench"))?;
        print!("\n### Repair\n\n{}", String::from_utf8(output.stdout)?);
    }
    if wants(Table::Messages) {
        messages(&arguments)?;
    }
    if wants(Table::Trees) {
        trees(arguments.python_files.as_deref())?;
    }
    if wants(Table::Generator) {
        generator::run(arguments.postgres.as_deref(), arguments.solang.as_deref(), arguments.nickel.as_deref())?;
    }
    if wants(Table::Editor) {
        editor::run(arguments.postgres.as_deref(), arguments.solang.as_deref())?;
    }
    if wants(Table::Builds) {
        builds::run(arguments.solang.as_deref())?;
    }
    if wants(Table::Scaling) {
        scaling::run()?;
    }
    Ok(())
}

fn messages(arguments: &Arguments) -> Outcome {
    if arguments.lua_files.is_none() && arguments.python_files.is_none() {
        eprintln!("The messages are left out: they need --lua-files or --python-files.");
        return Ok(());
    }
    let mut command = tools::cargo(&tools::project().join("benches"), "run --release -p lalr-messages-bench --");
    for (flag, folder) in [("--lua", &arguments.lua_files), ("--python", &arguments.python_files)] {
        if let Some(folder) = folder {
            command.arg(flag).arg(std::path::absolute(folder)?);
        }
    }
    print!("\n### Messages\n{}", String::from_utf8(tools::run(&mut command)?.stdout)?);
    Ok(())
}

fn trees(python_files: Option<&Path>) -> Outcome {
    let Some(folder) = python_files else {
        eprintln!("The trees are left out: they need --python-files.");
        return Ok(());
    };
    let mut command = tools::cargo(&tools::project().join("benches"), "run --release -p lalr-trees-bench --");
    print!("{}", String::from_utf8(tools::run(command.arg(std::path::absolute(folder)?))?.stdout)?);
    Ok(())
}
