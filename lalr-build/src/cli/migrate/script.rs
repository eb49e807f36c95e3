//! The calls of the generator in a build script, read without running it.

use super::tokens::{Tokens, is_name};
use std::ops::Range;
use std::path::{Component, Path, PathBuf};

/// A path that a script spells out.
#[derive(Clone, PartialEq, Eq)]
pub enum Place {
    /// From the package's folder.
    Package(PathBuf),
    /// From `OUT_DIR`.
    OutDir(PathBuf),
    /// Only running the script would tell.
    Unknown,
}

impl Place {
    pub fn join(&self, path: &Path) -> Place {
        match self {
            Place::Package(folder) => Place::Package(normalize(&folder.join(path))),
            Place::OutDir(folder) => Place::OutDir(normalize(&folder.join(path))),
            Place::Unknown => Place::Unknown,
        }
    }
}

/// The path without `.`, so that the package's own folder is the empty one.
pub fn normalize(path: &Path) -> PathBuf {
    path.components().filter(|component| *component != Component::CurDir).collect()
}

/// One `process…` call.
#[derive(Clone, Default)]
pub struct Call {
    pub in_dir: Option<Place>,
    pub out_dir: Option<Place>,
    /// The argument of `process_dir` or `process_file`.
    pub argument: Option<Place>,
    pub is_of_one_file: bool,
}

impl Call {
    /// The file or folder that it reads, if that is not the whole package.
    pub fn input(&self) -> Option<&Place> {
        self.argument.as_ref().or(self.in_dir.as_ref())
    }
}

/// The calls in `tokens`. Each has the settings that were made since the last `Configuration` began.
pub fn calls(tokens: &Tokens) -> Vec<Call> {
    let (mut calls, mut settings) = (Vec::new(), None);
    let package = |path: &str| Some(Place::Package(path.into()));
    for index in tokens.indices().filter(|&index| tokens.at(index + 1) == "(" && tokens.before(index, 1) != "fn") {
        let argument = || Some(evaluate(tokens, tokens.rest_of_group(index + 2)));
        match (tokens.at(index), settings.as_mut().filter(|_| tokens.before(index, 1) == ".")) {
            ("new" | "default", _) if tokens.qualifier(index) == Some("Configuration") => {
                settings = Some(Call::default())
            }
            ("process_root" | "process_root_unconditionally", _) => calls.push(Call::default()),
            ("process_src", _) => calls.push(Call { in_dir: package("src"), ..Call::default() }),
            ("set_in_dir", Some(call)) => call.in_dir = argument(),
            ("set_out_dir", Some(call)) => call.out_dir = argument(),
            ("use_cargo_dir_conventions", Some(call)) => {
                (call.in_dir, call.out_dir) = (package("src"), Some(Place::OutDir(PathBuf::new())));
            }
            ("generate_in_source_tree", Some(call)) => (call.in_dir, call.out_dir) = (package(""), package("")),
            ("process" | "process_current_dir", Some(call)) => calls.push(call.clone()),
            (name @ ("process_dir" | "process_file"), Some(call)) => {
                calls.push(Call { argument: argument(), is_of_one_file: name == "process_file", ..call.clone() });
            }
            _ => {}
        }
    }
    calls
}

/// Whether the `.join` at `index` is called on `OUT_DIR` itself.
pub fn joins_out_dir(tokens: &Tokens, index: usize) -> bool {
    let (mut start, mut depth) = (index.saturating_sub(1), 0_usize);
    loop {
        match tokens.before(start, 1) {
            ")" => depth += 1,
            "(" if depth > 0 => depth -= 1,
            "" | "(" | ";" | "{" | "}" | "=" => break,
            "," if depth == 0 => break,
            _ => {}
        }
        start -= 1;
    }
    evaluate(tokens, start..index) == Place::OutDir(PathBuf::new())
}

/// The path that an expression makes of strings, constants, variables and Cargo's folders.
fn evaluate(tokens: &Tokens, expression: Range<usize>) -> Place {
    // Constants may form a cycle.
    let mut variables_left = 16;
    evaluate_within(tokens, expression, &mut variables_left).unwrap_or(Place::Unknown)
}

fn evaluate_within(tokens: &Tokens, expression: Range<usize>, variables_left: &mut usize) -> Option<Place> {
    // The functions and types that leave a path as it is.
    const TRANSPARENT: &str = "std env var var_os concat path Path PathBuf String new from join unwrap expect into \
                               clone to_owned to_string to_path_buf as_str as_path as_ref";
    let mut place: Option<Place> = None;
    for index in expression.filter(|&index| !tokens.follows(index, &["expect", "("])) {
        let word = tokens.at(index);
        let is_variable = !matches!(tokens.at(index + 1), "(" | "::" | "!");
        let piece = match tokens.string(index) {
            Some("OUT_DIR") => Place::OutDir(PathBuf::new()),
            Some("CARGO_MANIFEST_DIR") => Place::Package(PathBuf::new()),
            Some(path) if place.is_some() => Place::Package(path.trim_start_matches('/').into()),
            Some(path) => Place::Package(normalize(Path::new(path))),
            None if !is_name(word) => continue,
            None if is_variable => {
                *variables_left = variables_left.checked_sub(1)?;
                evaluate_within(tokens, value_of(tokens, index)?, variables_left)?
            }
            None if word == "current_dir" => Place::Package(PathBuf::new()),
            None if TRANSPARENT.split_whitespace().any(|known| known == word) => continue,
            None => return None,
        };
        place = Some(match (place, piece) {
            (None, piece) => piece,
            (Some(folder), Place::Package(path)) => folder.join(&path),
            (Some(_), _) => return None,
        });
    }
    place
}

/// The value of the constant at `index`, or of the nearest `let` before it. A `let mut` may have changed since.
fn value_of(tokens: &Tokens, index: usize) -> Option<Range<usize>> {
    let namesakes = tokens.indices().rev().filter(|&other| tokens.at(other) == tokens.at(index));
    let mut bindings = namesakes.filter(|&other| match tokens.before(other, 1) {
        "const" | "static" => true,
        "let" | "mut" => tokens.rest_of_group(other).end < index,
        _ => false,
    });
    let statement = tokens.rest_of_group(bindings.next().filter(|&name| tokens.before(name, 1) != "mut")?);
    Some(statement.clone().find(|&index| tokens.at(index) == "=")? + 1..statement.end)
}
