//! Checks a JSON file and sums it up: `json-example FILE`.

use json_example::{JsonParser, Value};
use std::io::Write;
use std::path::Path;
use std::process::ExitCode;

fn main() -> ExitCode {
    let arguments: Vec<_> = std::env::args_os().skip(1).collect();
    let [path] = &arguments[..] else {
        eprintln!("usage: json-example FILE");
        return ExitCode::from(2);
    };
    match check(Path::new(path)) {
        Ok(summary) => ExitCode::from(u8::from(writeln!(std::io::stdout(), "{summary}").is_err())),
        Err(message) => {
            eprintln!("{message}");
            ExitCode::FAILURE
        }
    }
}

fn check(path: &Path) -> Result<String, String> {
    let name = path.display();
    let bytes = std::fs::read(path).map_err(|error| format!("error: cannot read {name}: {error}"))?;
    let text = lalr_runtime::decode(&bytes).map_err(|error| error.report().path(&name).to_string())?;
    match JsonParser::new().parse(&text) {
        Ok(value) => Ok(format!("{name}: {}", summarize(&value))),
        Err(error) => {
            Err(error.report(&*text).path(name).rename("Number", "a number").rename("String", "a string").to_string())
        }
    }
}

fn summarize(root: &Value<'_>) -> String {
    let (mut count, mut deepest, mut pending) = (0, 0, vec![(root, 1)]);
    while let Some((value, depth)) = pending.pop() {
        (count, deepest) = (count + 1, deepest.max(depth));
        match value {
            Value::Array(items) => pending.extend(items.iter().map(|item| (item, depth + 1))),
            Value::Object(members) => pending.extend(members.iter().map(|(_, member)| (member, depth + 1))),
            _ => {}
        }
    }
    format!("valid JSON, {count} value{}, depth {deepest}", if count == 1 { "" } else { "s" })
}
