//! `lalr check`.

use super::console::{Console, Stop};
use super::json::{self, Format};
use super::project::{Flags, Group};
use super::source::open;
use crate::files::foreign;
use crate::files::load::{FileLoader, unused_parts};
use crate::messages::{Message, Messages};
use lalr_core::class::{Class, Classification, Forking, classify};
use lalr_core::diagnostic::{Report, Severity};
use lalr_core::table::ConflictCounts;
use lalr_core::{Checked, Document, Options};
use serde_json::{Value, json};
use std::fmt;
use std::path::{Path, PathBuf};

/// Report a grammar's errors and warnings, its size and its class
#[derive(clap::Args)]
pub struct Check {
    /// The grammars, or folders of them; with none, those of the current package or workspace
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,

    /// Report every conflict, with no cap on the output
    #[arg(long)]
    all: bool,

    /// `json` puts the results and the messages in one object on standard output
    #[arg(long, value_enum, default_value_t = Format::Text)]
    format: Format,

    #[command(flatten)]
    flags: Flags,
}

impl Check {
    pub fn run(self, console: &Console) -> Result<(), Stop> {
        let mut warnings = Vec::new();
        let mut groups = if self.files.is_empty() { self.flags.current_groups(&mut warnings)? } else { Vec::new() };
        for path in &self.files {
            groups.push(self.flags.group_at(path, &mut warnings)?);
        }
        let mut checker = Checker { console, format: self.format, state: State::default() };
        warnings.iter().for_each(|warning| checker.say(Message::warning(warning), json::unplaced));
        for Group { files, options, is_found } in groups {
            let options = Options { all_conflicts: self.all, ..options };
            files.iter().try_for_each(|file| checker.check(file, &options, is_found))?;
        }
        checker.finish(self.files.is_empty())
    }
}

struct Checker<'a> {
    console: &'a Console,
    format: Format,
    state: State,
}

#[derive(Default)]
struct State {
    messages: Messages,
    json_messages: Vec<Value>,
    json_grammars: Vec<Value>,
    parts: Vec<PathBuf>,
    imported: Vec<PathBuf>,
    missed_a_file: bool,
}

impl Checker<'_> {
    fn check(&mut self, path: &Path, options: &Options, is_found: bool) -> Result<(), Stop> {
        let (mut loader, mut report) = (FileLoader::default(), Report::default());
        let file = match open(path, &mut loader) {
            Ok(file) => file,
            Err(error) => {
                self.state.missed_a_file = true;
                self.say(Message::error(error), json::unplaced);
                return Ok(());
            }
        };
        let (name, own_files) = (file.name.clone(), loader.files.len());
        let checked = match lalr_core::read(file, &mut loader, options, &mut report) {
            Some(Document::Grammar(program)) => lalr_core::check(*program, options, &mut report),
            Some(Document::Part) => {
                self.state.parts.push(name.into());
                return Ok(());
            }
            None => match foreign::fault(&report).filter(|_| is_found) {
                Some(fault) => {
                    self.say(Message::foreign_file(Path::new(&name), &fault), json::unplaced);
                    return Ok(());
                }
                None => None,
            },
        };
        self.state.imported.extend(loader.files.drain(own_files..).map(|file| file.path));
        let messages = Message::all_of(&report, self.console.color && self.format == Format::Text);
        for (diagnostic, message) in report.diagnostics.iter().zip(messages) {
            self.say(message, |message| json::placed(diagnostic, message, &report.sources));
        }
        match (checked.map(|checked| Summary::new(name, &checked, options)), self.format) {
            (Some(summary), Format::Text) => self.console.print(summary)?,
            (Some(summary), Format::Json) => self.state.json_grammars.push(summary.to_json()),
            (None, _) => {}
        }
        Ok(())
    }

    fn say(&mut self, message: Message, to_json: impl FnOnce(&Message) -> Value) {
        match (self.state.messages.push(message.clone()), self.format) {
            (true, Format::Text) => self.console.say(&message),
            (true, Format::Json) => self.state.json_messages.push(to_json(&message)),
            (false, _) => {}
        }
    }

    fn finish(mut self, saw_whole_packages: bool) -> Result<(), Stop> {
        let is_clean = self.state.messages.texts(Severity::Error).is_empty();
        // A faulty grammar may not have got as far as its imports.
        for part in if is_clean { unused_parts(&self.state.parts, &self.state.imported) } else { Vec::new() } {
            let message = match saw_whole_packages {
                true => Message::unused_part(&part),
                false => {
                    Message::warning(format!("{} has no `grammar;` line: only its syntax was checked", part.display()))
                }
            };
            self.say(message, json::unplaced);
        }
        if self.format == Format::Json {
            let answer = json!({ "grammars": self.state.json_grammars, "diagnostics": self.state.json_messages });
            self.console.print(format_args!("{answer}\n"))?;
        }
        match (self.state.missed_a_file, is_clean) {
            (true, _) => Err(Stop::Unable("not every file was checked".to_owned())),
            (false, true) => Ok(()),
            (false, false) => Err(Stop::Faulty),
        }
    }
}

/// A grammar's size and class. The counts leave out `$end`, `$accept` and its rules.
struct Summary {
    file: String,
    terminals: usize,
    nonterminals: usize,
    rules: usize,
    states: usize,
    conflicts: ConflictCounts,
    forks: Forking,
    class: Classification,
}

impl Summary {
    fn new(file: String, checked: &Checked, options: &Options) -> Self {
        let (grammar, machine) = (&checked.program.grammar, checked.analysis.machine());
        Summary {
            file,
            terminals: grammar.terminals.len() - 1,
            nonterminals: grammar.nonterminals.len() - 1,
            rules: grammar.rules.len() - grammar.entries.len(),
            states: machine.automaton.states.len(),
            conflicts: machine.table.conflict_counts(),
            forks: Forking::of(&checked.program, &checked.analysis),
            class: classify(grammar, &checked.analysis, &options.limits),
        }
    }

    fn to_json(&self) -> Value {
        json!({
            "file": self.file,
            "class": self.class.class.to_string(),
            "reason": self.class.reason,
            "with_declarations": self.class.with_declarations.map(|class| class.to_string()),
            "terminals": self.terminals,
            "nonterminals": self.nonterminals,
            "rules": self.rules,
            "states": self.states,
            "conflicts": { "shift_reduce": self.conflicts.shift_reduce, "reduce_reduce": self.conflicts.reduce_reduce },
            "forks": self.forks.cells,
            "forking_tokens": self.forks.soft_tokens,
        })
    }
}

impl fmt::Display for Summary {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let printable = |text: &str| text.replace(char::is_control, "\u{FFFD}");
        let has_conflicts = self.conflicts != ConflictCounts::default();
        let (verdict, condition) = match (self.class.class, self.class.with_declarations) {
            (Class::None, _) if has_conflicts => ("has conflicts".to_owned(), ""),
            (Class::None, _) if self.forks.cells > 0 => {
                ("deterministic but for its forks".to_owned(), "without them, ")
            }
            (Class::None, Some(table)) => (format!("class {table} with its declarations"), "without them, "),
            (Class::None, None) => ("deterministic with its declarations".to_owned(), "without them, "),
            (class, _) => (format!("class {class}"), ""),
        };
        writeln!(out, "{}: {verdict}", printable(&self.file))?;
        if let Some(reason) = &self.class.reason {
            writeln!(out, "  {condition}{}", printable(reason))?;
        }
        let counts = [
            (self.terminals, "terminal"),
            (self.nonterminals, "nonterminal"),
            (self.rules, "rule"),
            (self.states, "state"),
        ];
        let counts = counts.map(|(count, noun)| format!("{count} {noun}{}", if count == 1 { "" } else { "s" }));
        writeln!(out, "  {}", counts.join(", "))?;
        if self.forks.cells > 0 {
            writeln!(out, "  forks: {}, decided at run time", self.forks.cells)?;
        }
        if !self.forks.soft_tokens.is_empty() {
            writeln!(out, "  soft tokens that fork: {}", printable(&self.forks.soft_tokens.join(" ")))?;
        }
        match self.conflicts {
            ConflictCounts { shift_reduce: 0, reduce_reduce: 0 } => Ok(()),
            ConflictCounts { shift_reduce, reduce_reduce } => {
                writeln!(out, "  conflicts: {shift_reduce} shift/reduce, {reduce_reduce} reduce/reduce")
            }
        }
    }
}
