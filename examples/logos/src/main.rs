//! `cargo run -p logos-example -- FILE` prints the file's tree, or all of its errors.

use std::io::{self, Write};
use std::process::ExitCode;

fn main() -> ExitCode {
    match run() {
        Ok(()) => ExitCode::SUCCESS,
        Err(message) => {
            eprintln!("{message}");
            ExitCode::FAILURE
        }
    }
}

fn run() -> Result<(), String> {
    let path = std::env::args_os().nth(1).ok_or("usage: logos-example FILE")?;
    let name = path.display();
    let bytes = std::fs::read(&path).map_err(|error| format!("error: cannot read {name}: {error}"))?;
    let source = lalr_runtime::decode(&bytes).map_err(|error| error.report().path(&name).to_string())?;
    let parsed = logos_example::parse(&source);
    if !parsed.errors.is_empty() {
        let reports: Vec<_> = parsed.errors.into_iter().map(|report| report.path(&name).to_string()).collect();
        return Err(reports.join("\n\n"));
    }
    writeln!(io::stdout(), "{:#?}", parsed.settings).map_err(|error| format!("error: cannot print: {error}"))
}
