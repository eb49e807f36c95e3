//! The runtime's repair, run ahead of the driver, which then gets the mended tokens.

use super::input::{Form, Input};
use super::{SyntaxRepair, Token};
use crate::Checked;
use crate::collections::Id;
use crate::emit::with_tables;
use crate::grammar::TerminalId;
use lalr_runtime::Repair;
use lalr_runtime::generated::{LexedText, PulledTokens, RepairInput, Repairer, rehearse};
use std::convert::Infallible;

/// The tokens that `parse_repairing` would shift, and its errors. After one that it cannot repair,
/// the tokens stop short of the end of the input.
pub(super) fn mend(checked: &Checked, entry: usize, input: &Input<'_>) -> (Vec<Token>, Vec<SyntaxRepair>) {
    match &input.0 {
        Form::Text(text, tables) => run(checked, entry, LexedText::new(tables, &**text)),
        Form::Bytes(bytes, tables) => run(checked, entry, LexedText::new(tables, *bytes)),
        Form::Names(..) => {
            let (mut tokens, unknown) = (input.tokens(), checked.program.grammar.terminals.len());
            let triples = std::iter::from_fn(|| tokens.next(&mut |_| true).ok())
                .take_while(|token| token.terminal != Some(TerminalId::END))
                .map(|token| Ok((token.range.start, token.terminal, token.range.end)));
            let classify = |terminal: &Option<TerminalId>| terminal.map_or(unknown, TerminalId::index);
            run(checked, entry, PulledTokens::new(triples, classify, unknown))
        }
    }
}

fn run(
    checked: &Checked,
    entry: usize,
    input: impl RepairInput<Location = usize, Error = Infallible>,
) -> (Vec<Token>, Vec<SyntaxRepair>) {
    with_tables(&checked.program, checked.analysis.machine(), entry, |tables, insertions, start| {
        let (mut repairer, mut tokens) = (Repairer::new(input, insertions, |_| None, usize::MAX), Vec::new());
        let outcome = rehearse(tables, start, &mut repairer, |terminal, start, end| {
            tokens.push(Token { terminal: Some(TerminalId::new(terminal)), range: start..end });
        });
        let repairs = repairer.finish(outcome).1.into_iter();
        (tokens, repairs.map(|Repair { error, edits }| Repair { error: error.map_token(|_| ()), edits }).collect())
    })
}
