//! Lossless trees: `grow` builds the array of `entry`, and the other files read it.

mod display;
mod entry;
mod gap;
mod grow;
mod leaf;
mod node;
mod schema;
mod walk;

pub use grow::{TreeGrammar, TreeLanguage, TreeToken, text_tree, token_tree, tree_of_items, tree_of_text};
pub use leaf::{Child, Leaf};
pub use node::{Node, parts};
pub use schema::{RawField, RawKind, Schema, TreeStep};
pub use walk::{Walk, WalkEvent};

use crate::Report;
use crate::lexer::automaton::Automaton;
use crate::lexer::input::Input;
use alloc::vec::Vec;
use entry::{Entries, Entry, EntryId};
use gap::Switch;

/// The tree of a text, which keeps every byte of it. A grammar marked `#[tree]` has `parse_tree`, which gives one.
///
/// `K` is the grammar's `SyntaxKind`. `I` is `str`, or `[u8]` with `#[bytes]`. It is displayed as
/// `(Setting "a" "=" (Literal "1"))`, without skipped text, and with `{:#}` on several lines.
pub struct Tree<'a, K, I: ?Sized = str> {
    text: &'a I,
    kinds: &'a [K],
    schema: Schema<'a>,
    /// What cuts skipped text into leaves.
    lexer: Option<&'a dyn Automaton>,
    entries: Vec<Entry>,
    switches: Vec<Switch>,
    errors: Vec<Report<'a>>,
}

impl<'a, K: Copy, I: Input + ?Sized> Tree<'a, K, I> {
    /// The most bytes that a text may have. The tree of a longer one has one error that says so, and one leaf.
    pub const LONGEST_TEXT: usize = entry::LONGEST_TEXT;

    /// The node of the rule that was parsed. Its range is the whole text.
    pub fn root(&self) -> Node<'_, K, I> {
        Node { tree: self, id: self.entries().root() }
    }

    /// The text that was parsed.
    pub fn text(&self) -> &'a I {
        self.text
    }

    /// A report for each syntax error, as from [`Syntax::diagnose`](crate::Syntax::diagnose).
    pub fn errors(&self) -> &[Report<'a>] {
        &self.errors
    }

    /// All leaves in order, skipped text included. Together they spell the text.
    pub fn leaves(&self) -> impl Iterator<Item = Leaf<'_, K, I>> {
        self.root().leaves()
    }

    /// A walk through all nodes and leaves, in the order of the text.
    pub fn walk(&self) -> Walk<'_, K, I> {
        self.root().walk()
    }

    #[inline]
    fn entries(&self) -> Entries<'_> {
        Entries { all: &self.entries, length: self.text.bytes().len() }
    }

    #[inline]
    fn kind(&self, raw: RawKind) -> K {
        self.kinds[usize::from(raw)]
    }

    #[inline]
    fn is_node(&self, id: EntryId) -> bool {
        self.entries().get(id).kind >= self.schema.error()
    }
}

impl<K, I: ?Sized> Clone for Tree<'_, K, I> {
    fn clone(&self) -> Self {
        Self { entries: self.entries.clone(), switches: self.switches.clone(), errors: self.errors.clone(), ..*self }
    }
}
