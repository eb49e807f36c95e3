//! A small language: numbers, strings with interpolation, lists, loops and functions.
//!
//! ```
//! let program = script::parse(r#"for n in 1..3 { print("{n} squared is {n * n}"); }"#).unwrap();
//! let mut output = Vec::new();
//! program.run(&mut output).unwrap();
//! assert_eq!(output, b"1 squared is 1\n2 squared is 4\n");
//! ```

mod interpreter;
mod program;
mod session;
pub mod tree;
mod value;

lalr_runtime::lalr_mod!(grammar, "/grammar/script.rs");

pub use grammar::ProgramParser;
pub use program::{Program, parse};
pub use session::Session;

use interpreter::{Globals, on_large_stack};
use lalr_runtime::Report;
use std::io::Write;

impl<'source> Program<'source> {
    /// Runs the program. `print` writes to `output`.
    ///
    /// # Errors
    /// The fault that stopped it, at the code that caused it.
    pub fn run(&self, output: &mut (dyn Write + Send)) -> Result<(), Report<'source>> {
        let run = || match Globals::new().run(self, output) {
            Ok(_) => Ok(()),
            Err(fault) => Err((fault.span, fault.message)),
        };
        on_large_stack(run)
            .unwrap_or_else(|error| Err((0..0, format!("cannot start the interpreter: {error}"))))
            .map_err(|(span, message)| Report::new(self.source, span, message))
    }
}
