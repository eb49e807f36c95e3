//! Results go to standard output and messages to standard error. Either may be closed early.

use crate::messages::Message;
use crate::settings::Color;
use lalr_core::diagnostic::Report;
use std::fmt::Display;
use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

/// Why a command did not succeed.
pub enum Stop {
    /// The grammar or the input is at fault, and the messages are out.
    Faulty,
    /// The command could not do its work, for this reason.
    Unable(String),
}

impl From<String> for Stop {
    fn from(reason: String) -> Self {
        Stop::Unable(reason)
    }
}

/// The process's two output streams.
pub struct Console {
    /// Whether messages have colour.
    pub color: bool,
}

impl Console {
    pub fn new(choice: clap::ColorChoice) -> Self {
        let color = match choice {
            clap::ColorChoice::Auto => Color::Auto,
            clap::ColorChoice::Always => Color::Always,
            clap::ColorChoice::Never => Color::Never,
        };
        Self { color: color.applies_to(&io::stderr()) }
    }

    /// Writes a result.
    pub fn print(&self, text: impl Display) -> Result<(), Stop> {
        self.write(|out| write!(out, "{text}"))
    }

    /// The same for what may be no UTF-8.
    pub fn print_bytes(&self, bytes: &[u8]) -> Result<(), Stop> {
        self.write(|out| out.write_all(bytes))
    }

    /// A reader that has left, as `head` does, is no fault.
    fn write(&self, result: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<(), Stop> {
        let mut out = BufWriter::with_capacity(1 << 16, io::stdout().lock());
        match result(&mut out).and_then(|()| out.flush()) {
            Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
                Err(Stop::Unable(format!("cannot write to standard output: {error}")))
            }
            _ => Ok(()),
        }
    }

    /// Shows a message. There is nowhere to report a failure to do so.
    pub fn say(&self, message: &Message) {
        _ = io::stderr().write_all(format!("{}\n\n", message.text).as_bytes());
    }

    /// Shows the diagnostics of `report`, and stops if one is an error.
    pub fn report(&self, report: &Report) -> Result<(), Stop> {
        Message::all_of(report, self.color).iter().for_each(|message| self.say(message));
        report.clean().ok_or(Stop::Faulty)
    }

    /// The exit status for `outcome`.
    pub fn finish(&self, outcome: Result<(), Stop>) -> ExitCode {
        match outcome {
            Ok(()) => ExitCode::SUCCESS,
            Err(Stop::Faulty) => ExitCode::from(1),
            Err(Stop::Unable(reason)) => {
                _ = writeln!(io::stderr(), "{}", Message::error(reason).text);
                ExitCode::from(2)
            }
        }
    }
}
