//! A [`Session`] on the terminal, or on whatever standard input is.

use rustyline::completion::Completer;
use rustyline::error::ReadlineError;
use rustyline::history::DefaultHistory;
use rustyline::{CompletionType, Config, Context, Editor};
use script::Session;
use std::io::{self, IsTerminal};
use std::process::ExitCode;

struct Helper(Session);

impl Completer for Helper {
    type Candidate = String;

    fn complete(&self, line: &str, cursor: usize, _: &Context<'_>) -> rustyline::Result<(usize, Vec<String>)> {
        Ok(self.0.complete(&line[..cursor]))
    }
}

impl rustyline::Helper for Helper {}
impl rustyline::highlight::Highlighter for Helper {}
impl rustyline::validate::Validator for Helper {}
impl rustyline::hint::Hinter for Helper {
    type Hint = String;
}

/// Takes entries until the input ends. Without a terminal it shows no prompt, and fails if an entry did.
pub fn run(session: Session) -> rustyline::Result<ExitCode> {
    let config = Config::builder().completion_type(CompletionType::List).auto_add_history(true).build();
    let mut editor = Editor::<Helper, DefaultHistory>::with_config(config)?;
    editor.set_helper(Some(Helper(session)));
    let is_terminal = io::stdin().is_terminal();
    let (mut prompt, mut has_failed) = (">>> ", false);
    loop {
        let line = editor.readline(if is_terminal { prompt } else { "" });
        let Helper(session) = editor.helper_mut().expect("the helper was set above");
        let is_last = matches!(line, Err(ReadlineError::Eof));
        let errors = match line {
            Ok(line) => session.take_line(&line, &mut io::stdout()),
            Err(ReadlineError::Eof) => session.run(&mut io::stdout()),
            Err(ReadlineError::Interrupted) => {
                session.cancel();
                Vec::new()
            }
            Err(error) => return Err(error),
        };
        errors.iter().for_each(|error| eprintln!("{error}"));
        has_failed |= !errors.is_empty();
        if is_last {
            return Ok(if has_failed && !is_terminal { ExitCode::FAILURE } else { ExitCode::SUCCESS });
        }
        prompt = if session.is_unfinished() { "... " } else { ">>> " };
    }
}
