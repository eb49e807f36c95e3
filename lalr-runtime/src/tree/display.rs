//! Trees as text.

use super::Tree;
use super::leaf::{Child, Leaf};
use super::node::Node;
use super::walk::{Walk, WalkEvent};
use crate::lexer::input::Input;
use core::fmt::{self, Debug, Display, Formatter};

/// Indentation stops growing here, or the text would be quadratic in the input.
const DEEPEST_INDENT: usize = 40;

impl<K: Copy, I: Input + ?Sized> Display for Tree<'_, K, I> {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        Display::fmt(&self.root(), out)
    }
}

impl<K: Copy, I: Input + ?Sized> Display for Node<'_, K, I> {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        let (mut depth, mut is_on_one_line) = (0, true);
        for event in self.walk() {
            let separate = |out: &mut Formatter<'_>| match depth {
                0 => Ok(()),
                _ if is_on_one_line || !out.alternate() => out.write_str(" "),
                _ => write!(out, "\n{:1$}", "", 2 * DEEPEST_INDENT.min(depth)),
            };
            match event {
                WalkEvent::Enter(node) => {
                    separate(out)?;
                    write!(out, "({}", self.tree.schema.name(node.raw_kind()))?;
                    (depth, is_on_one_line) = (depth + 1, node.child_nodes().next().is_none());
                }
                WalkEvent::Leaf(leaf) if leaf.is_skipped() => {}
                WalkEvent::Leaf(leaf) => {
                    separate(out)?;
                    Display::fmt(&leaf, out)?;
                }
                WalkEvent::Leave(_) => {
                    out.write_str(")")?;
                    (depth, is_on_one_line) = (depth - 1, false);
                }
            }
        }
        Ok(())
    }
}

impl<K: Copy, I: Input + ?Sized> Display for Leaf<'_, K, I> {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        let name = self.parent().tree.schema.name(self.raw_kind);
        match self.range().is_empty() {
            true if self.is_missing() => write!(out, "(MISSING {name})"),
            true => out.write_str(name),
            false => self.text().quote(out),
        }
    }
}

impl<K: Copy, I: Input + ?Sized> Display for Child<'_, K, I> {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Node(node) => Display::fmt(node, out),
            Self::Leaf(leaf) => Display::fmt(leaf, out),
        }
    }
}

impl<K: Copy, I: Input + ?Sized> Debug for Tree<'_, K, I> {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        Display::fmt(self, out)
    }
}

impl<K: Copy, I: Input + ?Sized> Debug for Node<'_, K, I> {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        write!(out, "{}@{:?}", self.tree.schema.name(self.raw_kind()), self.range())
    }
}

impl<K: Copy, I: Input + ?Sized> Debug for Leaf<'_, K, I> {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        write!(out, "{self}@{:?}", self.range())
    }
}

impl<K: Copy, I: Input + ?Sized> Debug for Child<'_, K, I> {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Node(node) => Debug::fmt(node, out),
            Self::Leaf(leaf) => Debug::fmt(leaf, out),
        }
    }
}

impl<K: Copy, I: Input + ?Sized> Debug for WalkEvent<'_, K, I> {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Enter(node) => write!(out, "Enter({node:?})"),
            Self::Leaf(leaf) => write!(out, "Leaf({leaf:?})"),
            Self::Leave(node) => write!(out, "Leave({node:?})"),
        }
    }
}

impl<K, I: ?Sized> Debug for Walk<'_, K, I> {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        out.debug_struct("Walk").finish_non_exhaustive()
    }
}
