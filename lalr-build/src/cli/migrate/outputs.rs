//! Where lalr will write each parser. Before 0.23, LALRPOP often kept more of the grammar's path.

use super::script::{Call, Place, normalize};
use crate::files::paths::folder_of;
use std::path::{Path, PathBuf};

/// The parsers of one package.
#[derive(Default)]
pub struct Outputs(Vec<Output>);

struct Output {
    /// The grammar's path from the package's folder, with the extension `rs`.
    beside: PathBuf,
    /// One for each call that may cover the grammar.
    places: Vec<Place>,
}

/// What becomes of a path in `OUT_DIR`.
pub enum Reference {
    Holds,
    MovesTo(String),
    Doubtful,
}

impl Outputs {
    pub fn new(folder: &Path, grammars: &[PathBuf], calls: &[Call]) -> Outputs {
        let output = |grammar: &PathBuf| {
            let grammar = grammar.strip_prefix(folder).unwrap_or(grammar);
            let places = calls.iter().filter_map(|call| place_of(grammar, call)).collect();
            Output { beside: grammar.with_extension("rs"), places }
        };
        Outputs(grammars.iter().map(output).collect())
    }

    /// The places for the parser of each grammar, in their order.
    pub fn places(&self) -> impl Iterator<Item = &[Place]> {
        self.0.iter().map(|output| &output.places[..])
    }

    /// Follows `path`, which starts at `OUT_DIR` and may name a parser.
    pub fn follow(&self, path: &str) -> Reference {
        let relative = path.trim_start_matches(['/', '\\']);
        let old = normalize(Path::new(&relative.replace('\\', "/")));
        let exact: Vec<&Output> = self.0.iter().filter(|output| output.beside == old).collect();
        let is_written = |output: &Output| output.places.contains(&Place::OutDir(old.clone()));
        let meant = match exact.is_empty() {
            true => self.0.iter().filter(|output| output.beside.file_name() == old.file_name()).collect(),
            false => exact,
        };
        if meant.is_empty() || meant.iter().any(|output| is_written(output)) {
            return Reference::Holds;
        }
        match (&meant[..], &meant[0].places[..]) {
            ([output], [Place::OutDir(new)]) if output.beside.ends_with(&old) => {
                let names: Vec<_> = new.iter().map(|name| name.to_string_lossy()).collect();
                Reference::MovesTo(format!("{}{}", &path[..path.len() - relative.len()], names.join("/")))
            }
            // Whatever the script says, a path without folders has none to lose.
            _ if old.iter().count() == 1 => Reference::Holds,
            _ => Reference::Doubtful,
        }
    }
}

/// The rule of "Where parsers go" in the manual. Nothing if `call` does not cover `grammar`.
fn place_of(grammar: &Path, call: &Call) -> Option<Place> {
    let whole_package = Place::Package(PathBuf::new());
    let Place::Package(input) = call.input().unwrap_or(&whole_package) else {
        return Some(Place::Unknown);
    };
    if !grammar.starts_with(input) || (grammar.starts_with("..") && !input.starts_with("..")) {
        return None;
    }
    let base = match &call.in_dir {
        Some(Place::Package(folder)) => folder.clone(),
        Some(_) => return Some(Place::Unknown),
        None if call.is_of_one_file => normalize(folder_of(input)),
        None => input.clone(),
    };
    let beside = Place::Package(base.clone());
    let out_dir = match &call.out_dir {
        Some(folder) => folder.clone(),
        None if call.is_of_one_file && call.in_dir.is_none() => beside.clone(),
        None => Place::OutDir(PathBuf::new()),
    };
    let Ok(path) = grammar.strip_prefix(&base) else { return Some(Place::Unknown) };
    let path = path.strip_prefix("src").ok().filter(|_| out_dir != beside).unwrap_or(path);
    Some(out_dir.join(&path.with_extension("rs")))
}
