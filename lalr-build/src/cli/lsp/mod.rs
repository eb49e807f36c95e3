//! `lalr lsp`.
//!
//! `transport` reads messages and `server` takes them in order. Requests are answered from the `workspace`, which has
//! an index of each file. The `checker` does what a build does, on other threads, and `diagnostics` shows its results.

mod capabilities;
mod checker;
mod colours;
mod completion;
mod diagnostics;
mod hover;
mod navigation;
mod outline;
mod project;
mod rename;
mod server;
mod settings;
mod text;
mod transport;
mod uri;
mod workspace;

use super::console::Stop;
use super::project::Flags;

/// Serve an editor over standard input and output, by the Language Server Protocol
#[derive(clap::Args)]
pub struct Lsp {
    /// Some editors add this
    #[arg(long, hide = true)]
    stdio: bool,

    #[command(flatten)]
    flags: Flags,
}

impl Lsp {
    pub fn run(self) -> Result<(), Stop> {
        // The protocol asks for status 1 if the client leaves without `shutdown`.
        if server::serve(self.flags) { Ok(()) } else { Err(Stop::Faulty) }
    }
}
