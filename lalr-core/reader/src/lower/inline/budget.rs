//! The limit on inlining.

use crate::diagnostic::{Diagnostic, Limit, Limits, Span};

/// Counts the symbols that inlining writes against [`Limit::InlineSize`].
pub(super) struct Budget<'a> {
    pub limits: &'a Limits,
    pub spent: usize,
}

impl Budget<'_> {
    pub fn spend(&mut self, symbols: usize, host: Span) -> Result<(), Diagnostic> {
        self.spent = self.spent.saturating_add(symbols);
        if self.spent <= self.limits.get(Limit::InlineSize) {
            return Ok(());
        }
        let error = self.limits.exceeded(Limit::InlineSize, host, "inlining makes the grammar too large");
        Err(error.note("groups, `?`, `*` and `#[inline]` rules are written out at each use; a rule of its own is not"))
    }
}
