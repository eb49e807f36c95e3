//! Checks Python files, and shows or changes their trees.

use lalr_runtime::Report;
use python_example::{Tree, parse, rename, spans};
use std::ffi::OsString;
use std::io::{self, Write};
use std::path::Path;
use std::process::ExitCode;

const USAGE: &str = "\
usage: python-example FILE...                 report the syntax errors
       python-example --tree FILE             print the tree
       python-example --spans FILE            print the kind, start and end of some nodes
       python-example --rename OLD NEW FILE   print the file with a name changed";

/// What a command makes of a tree: its output, or an error.
type Command<'a> = dyn for<'text> Fn(&Tree<'text>) -> Result<String, Report<'text>> + 'a;

fn main() -> ExitCode {
    let arguments: Vec<OsString> = std::env::args_os().skip(1).collect();
    let words: Vec<&str> = arguments.iter().map(|argument| argument.to_str().unwrap_or("\u{FFFD}")).collect();
    let (command, paths): (&Command<'_>, _) = match words[..] {
        ["--tree", _] => (&|tree| Ok(format!("{tree:#}\n")), &arguments[1..]),
        ["--spans", _] => (&|tree| Ok(list_spans(tree)), &arguments[1..]),
        ["--rename", old, new, _] => (&move |tree| renamed(tree, old, new), &arguments[3..]),
        [_, ..] if !words.iter().any(|word| word.starts_with("--")) => (&|_| Ok(String::new()), &arguments[..]),
        _ => {
            eprintln!("{USAGE}");
            return ExitCode::from(2);
        }
    };
    let errors: Vec<String> = paths.iter().flat_map(|path| run(command, Path::new(path))).collect();
    // A reader that has left is no fault of the file's.
    errors.iter().for_each(|error| _ = writeln!(io::stderr(), "{error}\n"));
    if errors.is_empty() { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}

/// Prints the output of `command` for one file, and returns the errors.
fn run(command: &Command<'_>, path: &Path) -> Vec<String> {
    let bytes = match std::fs::read(path) {
        Ok(bytes) => bytes,
        Err(error) => return vec![format!("error: cannot read {}: {error}", path.display())],
    };
    let show = |report: Report<'_>| report.path(path.display()).to_string();
    // Not `lalr_runtime::decode`, which would drop a byte-order mark.
    let text = match str::from_utf8(&bytes) {
        Ok(text) => text,
        Err(error) => {
            return vec![show(Report::new(
                &bytes[..],
                error.valid_up_to()..error.valid_up_to() + 1,
                "this is not UTF-8",
            ))];
        }
    };
    let tree = parse(text);
    let mut errors: Vec<String> = tree.errors().iter().cloned().map(show).collect();
    match command(&tree).map(|output| io::stdout().write_all(output.as_bytes())) {
        Ok(Err(error)) if error.kind() != io::ErrorKind::BrokenPipe => {
            errors.push(format!("error: cannot write: {error}"))
        }
        Ok(_) => {}
        Err(report) => errors.push(show(report)),
    }
    errors
}

fn list_spans(tree: &Tree<'_>) -> String {
    spans(tree).map(|(kind, range)| format!("{kind} {} {}\n", range.start, range.end)).collect()
}

fn renamed<'text>(tree: &Tree<'text>, old: &str, new: &str) -> Result<String, Report<'text>> {
    rename(tree, old, new)
        .map_err(|refusal| Report::new(tree.text(), refusal.range.unwrap_or_default(), refusal.message))
}
