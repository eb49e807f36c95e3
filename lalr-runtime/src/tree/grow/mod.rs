//! `parse_tree`. The typed loop builds the tree of a sentence. At an error it gives up, and a diagnosis finds the
//! way through the whole text, which `replay` follows. Both feed one `builder`.

mod builder;
mod fast;
mod replay;

pub use fast::TreeGrammar;

use super::Tree;
use super::entry::LONGEST_TEXT;
use super::schema::{RawKind, Schema};
use crate::diagnosis::{Item, Items, Language, Subject, diagnose_with_way, items_of, with_text};
use crate::lexer::automaton::Automaton;
use crate::lexer::input::Input;
use crate::lexer::scan::Scan;
use crate::machine::Terminal;
use crate::source::{External, Lexer, Patterns, automaton};
use crate::{IntoToken, ParseError, Report};
use alloc::vec::Vec;
use builder::Builder;
use core::fmt::Display;

/// One entry point of a grammar marked `#[tree]`, as data.
#[derive(Clone, Copy)]
pub struct TreeLanguage<'a, K> {
    /// Its syntax.
    pub language: Language<'a>,
    /// Its trees.
    pub schema: Schema<'a>,
    /// Each kind, by its number.
    pub kinds: &'a [K],
    /// The node that has the rule's name, if there is one. It is the root where nothing completes the text.
    pub root: Option<RawKind>,
}

/// The tree of `text`, in a grammar with the lexer `P`.
#[inline]
pub fn text_tree<'a, G: TreeGrammar, P: Patterns, K, I: Input + ?Sized>(
    grammar: TreeLanguage<'a, K>,
    text: &'a I,
) -> Tree<'a, K, I> {
    let (length, scan) = (text.bytes().len(), &mut Scan::default());
    if length <= LONGEST_TEXT
        && let Some(builder) = fast::grow::<G, _>(Lexer::<P, I, ()>::new(text, scan), grammar.language.start.0, length)
    {
        return grammar.tree(builder, Some(automaton::<P>()), text);
    }
    tree_of_text(grammar, automaton::<P>(), text)
}

/// An [`IntoToken`] whose locations are offsets, and whose errors can be shown.
///
/// A generated method cannot ask that of its own types: it would not compile where they do not fit.
#[diagnostic::on_unimplemented(
    note = "a tree needs tokens whose `Location` is an offset and whose `Error` is `Display`"
)]
pub trait TreeToken<L, T, E, Form>: Sized {
    /// The terminals and the errors of `tokens`.
    fn items(tokens: impl IntoIterator<Item = Self>, classify: fn(&T) -> usize, text: &str) -> Vec<Item>;
}

impl<X: IntoToken<L, T, E, Form>, L: TryInto<usize>, T, E: Display, Form> TreeToken<L, T, E, Form> for X {
    fn items(tokens: impl IntoIterator<Item = Self>, classify: fn(&T) -> usize, text: &str) -> Vec<Item> {
        items_of(tokens, classify, text.as_bytes())
    }
}

/// The tree of the `tokens` of `text`. `classify` gives a token's terminal, or `unknown`.
#[inline]
pub fn token_tree<'a, G: TreeGrammar, K, L, T, E, Form>(
    grammar: TreeLanguage<'a, K>,
    (classify, unknown): (fn(&T) -> usize, usize),
    tokens: impl IntoIterator<Item: TreeToken<L, T, E, Form>>,
    text: &'a str,
) -> Tree<'a, K> {
    let mut items = TreeToken::items(tokens, classify, text);
    put_in_order(&mut items, text);
    let triples = items.iter().map(|(terminal, range)| match terminal {
        Ok(terminal) => Ok((range.start, *terminal, range.end)),
        Err(_) => Err(ParseError::User { error: () }),
    });
    let source = External::buffered(triples, |terminal: &Terminal| terminal.0, unknown);
    if text.len() <= LONGEST_TEXT
        && let Some(builder) = fast::grow::<G, _>(source, grammar.language.start.0, text.len())
    {
        return grammar.tree(builder, None, text);
    }
    tree_of_items(grammar, Items { items: &items, source: text.as_bytes(), unknown: Terminal(unknown) }, text)
}

/// Makes the ranges of a user's lexer follow one another, and lie between characters.
fn put_in_order(items: &mut [Item], text: &str) {
    let boundary = |at: usize| (at..text.len()).find(|&at| text.is_char_boundary(at)).unwrap_or(text.len());
    let mut last_end = 0;
    for (_, range) in items {
        range.start = boundary(range.start.max(last_end));
        range.end = boundary(range.end.max(range.start));
        if range.start < range.end {
            last_end = range.end;
        }
    }
}

/// The tree of `text`, by the engine on states alone.
pub fn tree_of_text<'a, K, I: Input + ?Sized>(
    grammar: TreeLanguage<'a, K>,
    lexer: &'a dyn Automaton,
    text: &'a I,
) -> Tree<'a, K, I> {
    with_text((lexer, text), |subject| grammar.of_subject(subject, Some(lexer), text))
}

/// The same for the `items` of `text`, whose ranges follow one another.
pub fn tree_of_items<'a, K>(grammar: TreeLanguage<'a, K>, items: Items<'_>, text: &'a str) -> Tree<'a, K> {
    grammar.of_subject(Subject { lexemes: &mut { items }, origin: &items, source: text.as_bytes() }, None, text)
}

impl<'a, K> TreeLanguage<'a, K> {
    fn of_subject<I: Input + ?Sized>(
        &self,
        subject: Subject<'_, 'a>,
        lexer: Option<&'a dyn Automaton>,
        text: &'a I,
    ) -> Tree<'a, K, I> {
        if subject.source.len() > LONGEST_TEXT {
            return self.refusal(text);
        }
        let mut builder = Builder::new(subject.source.len());
        let (errors, way) = diagnose_with_way(self.language, subject);
        let root = replay::replay(self.language, &self.schema, way, &mut builder);
        builder.close_root(root.or(self.root).unwrap_or(self.schema.error()));
        let mut tree = self.tree(builder, lexer, text);
        tree.errors.extend(errors);
        tree
    }

    fn refusal<I: Input + ?Sized>(&self, text: &'a I) -> Tree<'a, K, I> {
        let message = format_args!("this text is too large for a tree, which holds up to {LONGEST_TEXT} bytes");
        let errors = Vec::from([Report::new(text.bytes(), 0..0, message)]);
        let mut builder = Builder::new(0);
        builder.close_root(self.root.unwrap_or(self.schema.error()));
        Tree { errors, ..self.tree(builder, None, text) }
    }

    fn tree<I: Input + ?Sized>(
        &self,
        builder: Builder,
        lexer: Option<&'a dyn Automaton>,
        text: &'a I,
    ) -> Tree<'a, K, I> {
        let Some((entries, switches)) = builder.finish() else { return self.refusal(text) };
        Tree { text, kinds: self.kinds, schema: self.schema, lexer, entries, switches, errors: Vec::new() }
    }
}
