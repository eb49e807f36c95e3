//! Every syntax error of an input.

use super::language::{Extern, Lexed, Syntax};
use crate::diagnosis::{Items, Language, Site, Subject, diagnose, items_of, site, with_text};
use crate::lexer::automaton::Automaton;
use crate::lexer::input::Input;
use crate::machine::Terminal;
use crate::{IntoToken, Report, Source};
use alloc::vec::Vec;
use core::fmt::Display;

impl<'a, I: Input + Lexed<Lexer<'a> = &'a dyn Automaton> + ?Sized> Syntax<'a, I> {
    /// A report for each syntax error of `text`, in order. There is none if the text is a sentence of the grammar.
    ///
    /// Each error is mended by the likeliest edit before the next is looked for. The time is linear in the text.
    pub fn diagnose<'source>(&self, text: &'source I) -> Vec<Report<'source>> {
        with_text((self.lexer, text), |subject| diagnose(self.language, subject))
    }
}

impl<L: TryInto<usize>, T, E: Display> Syntax<'_, Extern<L, T, E>> {
    /// A report for each syntax error among `tokens`, and for each error of their lexer, in order.
    ///
    /// Locations must be byte offsets into `source`. An error of the lexer is shown between the tokens around it.
    pub fn diagnose<'source, Form>(
        &self,
        tokens: impl IntoIterator<Item: IntoToken<L, T, E, Form>>,
        source: &'source (impl Source + ?Sized),
    ) -> Vec<Report<'source>> {
        let ((classify, unknown), source) = (self.lexer, source.source_bytes());
        let items = items_of(tokens, classify, source);
        diagnose_items(self.language, Items { items: &items, source, unknown: Terminal(unknown) }, source)
    }
}

/// [`Syntax::diagnose`], for tokens that are terminals already.
pub fn diagnose_items<'source>(
    language: Language<'_>,
    items: Items<'_>,
    source: &'source [u8],
) -> Vec<Report<'source>> {
    diagnose(language, Subject { lexemes: &mut { items }, origin: &items, source })
}

/// The first error of `text`.
pub fn site_in_text<I: Input + ?Sized>(language: Language<'_>, text: (&dyn Automaton, &I)) -> Site {
    with_text(text, |subject| site(language, subject))
}

/// The first error of `items`.
pub fn site_in_items(language: Language<'_>, items: Items<'_>) -> Site {
    site(language, Subject { lexemes: &mut { items }, origin: &items, source: items.source })
}
