//! `cargo run -p script -- FILE` runs the file, or prints all of its syntax errors. With no file, it gives a prompt.

mod prompt;

use std::ffi::OsStr;
use std::process::ExitCode;

fn main() -> ExitCode {
    let arguments: Vec<_> = std::env::args_os().skip(1).collect();
    let outcome = match &arguments[..] {
        [] => run_prompt(),
        [path] => run_file(path).map(|()| ExitCode::SUCCESS),
        _ => Err("usage: script [FILE]".to_owned()),
    };
    outcome.unwrap_or_else(|message| {
        eprintln!("{message}");
        ExitCode::FAILURE
    })
}

fn run_prompt() -> Result<ExitCode, String> {
    let outcome = script::Session::with(prompt::run);
    let outcome = outcome.map_err(|error| format!("error: cannot start the interpreter: {error}"))?;
    outcome.map_err(|error| format!("error: cannot read the input: {error}"))
}

fn run_file(path: &OsStr) -> Result<(), String> {
    let name = path.display();
    let bytes = std::fs::read(path).map_err(|error| format!("error: cannot read {name}: {error}"))?;
    let source = lalr_runtime::decode(&bytes).map_err(|error| error.report().path(&name).to_string())?;
    let program = script::parse(&source).map_err(|errors| {
        let reports = errors.into_iter().map(|report| report.path(&name).to_string());
        reports.collect::<Vec<_>>().join("\n\n")
    })?;
    program.run(&mut std::io::stdout()).map_err(|report| report.path(&name).to_string())
}
