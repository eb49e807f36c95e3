//! Where some kinds of nodes stand, to be compared with Python's own `ast`.

use crate::nodes::{Definition, Expression, Match, Return, With};
use crate::{SyntaxNode, Tree};
use std::ops::Range;

/// The class that `ast` has for each definition, `match`, `with`, `return` and compound expression, with its bytes.
pub fn spans<'a>(tree: &'a Tree<'_>) -> impl Iterator<Item = (&'static str, Range<usize>)> + 'a {
    tree.root().descendants().filter_map(|node| Some((expression(node).or_else(|| statement(node))?, node.range())))
}

fn expression(node: SyntaxNode<'_>) -> Option<&'static str> {
    match Expression::cast(node)? {
        Expression::Await(_) => Some("Await"),
        Expression::BinOp(_) => Some("BinOp"),
        Expression::Call(_) => Some("Call"),
        Expression::IfExp(_) => Some("IfExp"),
        Expression::Lambda(_) => Some("Lambda"),
        Expression::Subscript(_) => Some("Subscript"),
        _ => None,
    }
}

fn statement(node: SyntaxNode<'_>) -> Option<&'static str> {
    match Definition::cast(node) {
        Some(Definition::ClassDef(_)) => Some("ClassDef"),
        Some(Definition::FunctionDef(function)) if function.async_keyword().is_some() => Some("AsyncFunctionDef"),
        Some(Definition::FunctionDef(_)) => Some("FunctionDef"),
        None if With::cast(node).is_some_and(|with| with.async_keyword().is_none()) => Some("With"),
        None if Match::cast(node).is_some() => Some("Match"),
        None => Return::cast(node).map(|_| "Return"),
    }
}
