//! Samples.

use crate::grammar::TerminalId;
use crate::lower::Program;

pub(crate) fn plain_text(_: &Program, _: &[TerminalId]) -> String {
    String::new()
}
