//! What a move will do and what it leaves to a person, and the listing of both.

use super::apply::Step;
use crate::files::paths::tidy;
use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

/// The steps of a move, in order, and its notes.
#[derive(Default)]
pub struct Plan {
    steps: Vec<Step>,
    notes: BTreeSet<Note>,
    /// The files that have had their turn. Links and shared folders lead to a file more than once.
    claimed: BTreeSet<PathBuf>,
    pub has_faulty_grammar: bool,
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Note {
    file: PathBuf,
    line: Option<usize>,
    column: Option<usize>,
    text: String,
}

impl Plan {
    pub fn steps(&self) -> &[Step] {
        &self.steps
    }

    /// Whether this is the first claim to `file`.
    pub fn claim(&mut self, file: &Path) -> bool {
        self.claimed.insert(file.to_owned())
    }

    pub fn push(&mut self, step: Step) {
        self.steps.push(step);
    }

    /// Gives `file` a new text, if that differs.
    pub fn rewrite(&mut self, file: &Path, old: &str, new: String) {
        if old != new {
            self.push(Step::Rewrite { file: file.to_owned(), old: old.to_owned(), new });
        }
    }

    /// The new text of `file`, if it has been given one.
    pub fn text_of(&self, file: &Path) -> Option<&str> {
        self.steps.iter().find_map(|step| match step {
            Step::Rewrite { file: other, new, .. } if other == file => Some(new.as_str()),
            _ => None,
        })
    }

    /// Renames a file, unless the new name is taken.
    pub fn rename(&mut self, from: &Path, to: PathBuf) -> Result<(), String> {
        if to.symlink_metadata().is_ok() {
            let (from, to) = (tidy(from), tidy(&to));
            return Err(format!(
                "will not overwrite {} with {}\nhelp: move or delete one",
                to.display(),
                from.display()
            ));
        }
        self.push(Step::Rename { from: from.to_owned(), to });
        Ok(())
    }

    /// Leaves something to a person. `file` has the name that it has after the move.
    pub fn note(&mut self, file: &Path, line: Option<usize>, text: impl Into<String>) {
        self.notes.insert(Note { file: tidy(file), line, column: None, text: text.into() });
    }

    /// Leaves an error in a grammar to a person.
    pub fn note_fault(&mut self, file: &Path, line: usize, column: usize, text: String) {
        self.has_faulty_grammar = true;
        self.notes.insert(Note { file: tidy(file), line: Some(line), column: Some(column), text });
    }

    pub fn listing(&self, is_dry_run: bool) -> String {
        let mut files: BTreeMap<PathBuf, Vec<String>> = BTreeMap::new();
        for step in &self.steps {
            files.entry(tidy(step.file())).or_default().push(describe(step));
        }
        let mut lines = vec![match (files.is_empty(), is_dry_run) {
            (true, _) => "Nothing to do: no package here depends on LALRPOP.".to_owned(),
            (false, true) => "Would change:".to_owned(),
            (false, false) => "Changed:".to_owned(),
        }];
        lines.extend(files.iter().map(|(file, what)| format!("  {}: {}", file.display(), what.join("; "))));
        if !self.notes.is_empty() {
            lines.push("Needs a person:".to_owned());
        }
        for Note { file, line, column, text } in &self.notes {
            let place: String = [line, column].into_iter().flatten().map(|number| format!(":{number}")).collect();
            lines.push(format!("  {}{place}: {text}", file.display()));
        }
        lines.iter().map(|line| line.replace(char::is_control, "\u{FFFD}") + "\n").collect()
    }
}

fn describe(step: &Step) -> String {
    match step {
        Step::Rewrite { old, new, .. } => describe_edit(old, new),
        Step::Rename { to, .. } => format!("renamed to {}", to.file_name().unwrap_or_default().display()),
        Step::Relink { target, .. } => format!("linked to {}", target.display()),
        Step::Create { .. } => "generated anew".to_owned(),
    }
}

fn describe_edit(old: &str, new: &str) -> String {
    const LISTED: usize = 8;
    let known: BTreeSet<&str> = old.lines().collect();
    let changed = new.lines().zip(1_usize..).filter(|(line, _)| !known.contains(line));
    let numbers: Vec<String> = changed.map(|(_, number)| number.to_string()).collect();
    match numbers.len() {
        0 => "edited".to_owned(),
        1 => format!("edited line {}", numbers[0]),
        2..=LISTED => format!("edited lines {}", numbers.join(", ")),
        count => format!("edited {count} lines"),
    }
}
