//! Where a parse without Rust may differ from the generated parser's.

use crate::diagnostic::Diagnostic;
use crate::lower::Program;

/// A warning for each guard and each `#[scan]` of a grammar, as [`parse`](super::parse) cannot run them.
pub fn caveats(program: &Program) -> Vec<Diagnostic> {
    let scans = program.scans().map(|(path, span)| {
        Diagnostic::warning(span, format!("this command cannot run Rust, so it cannot call `{path}`"))
            .note("a token with `#[scan]` is an invalid token here, whatever the function would say")
    });
    let guards = program.guards().into_iter().map(|(_, action)| {
        Diagnostic::warning(program.semantics.actions[action].code.span, "this command cannot run a guard")
            .note("it follows both answers, and takes the guarded token if both parse")
    });
    scans.chain(guards).collect()
}
