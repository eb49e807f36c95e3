//! Every syntax error of an input.

use super::language::{Extern, Lexed, Syntax};
use crate::diagnosis::{Inspector, Item, Items, Language, Site, Subject, diagnose, site};
use crate::lexer::automaton::Automaton;
use crate::lexer::input::Input;
use crate::machine::Terminal;
use crate::source::{LexedText, MOST_ERRORS_IN_A_ROW};
use crate::{IntoToken, ParseError, Report, Source};
use alloc::string::ToString;
use alloc::vec::Vec;
use core::fmt::Display;
use core::ops::Range;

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
        let offset = |location: L| location.try_into().unwrap_or(usize::MAX).min(source.len());
        let (mut items, mut errors, mut last_end) = (Vec::<Item>::new(), 0, 0);
        for item in tokens {
            match item.into_token() {
                Ok((start, token, end)) => {
                    let range = offset(start)..offset(end);
                    place_errors(&mut items, core::mem::take(&mut errors), source, last_end..range.start);
                    last_end = range.end;
                    items.push((Ok(Terminal(classify(&token))), range));
                }
                Err(ParseError::User { error }) if errors < MOST_ERRORS_IN_A_ROW => {
                    errors += 1;
                    let item = (Err(error.to_string()), 0..0);
                    // A lexer that does not move on gives one error again and again.
                    items.extend(Some(item).filter(|item| items.last() != Some(item)));
                }
                Err(_) => break,
            }
        }
        place_errors(&mut items, errors, source, last_end..source.len());
        diagnose_items(self.language, Items { items: &items, source, unknown: Terminal(unknown) }, source)
    }
}

/// Gives the last errors, up to `most`, the text in the `gap` between two tokens, less its white space.
fn place_errors(items: &mut [Item], most: usize, source: &[u8], gap: Range<usize>) {
    for (_, range) in items.iter_mut().rev().take(most).take_while(|(item, _)| item.is_err()) {
        let text = source.get(gap.clone()).unwrap_or_default().trim_ascii_start();
        let start = gap.end.max(gap.start) - text.len();
        *range = start..start + text.trim_ascii_end().len();
    }
}

fn with_text<'source, I: Input + ?Sized, T>(
    (automaton, text): (&dyn Automaton, &'source I),
    run: impl FnOnce(Subject<'_, 'source>) -> T,
) -> T {
    let lexemes = &mut LexedText::<_, _, ()>::new(automaton, automaton.direct(), text);
    run(Subject { lexemes, origin: &Inspector { automaton, text }, source: text.bytes() })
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
