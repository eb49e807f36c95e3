//! The value of the random grammars' actions: a parse tree as text.

use lalr_runtime::ErrorRecovery;
use std::ops::Range;

/// A token or a rule.
pub struct Node {
    pub text: String,
    /// The addresses of its tokens.
    extent: Option<Range<usize>>,
    /// The errors of the `!` in it, left to right.
    pub errors: Vec<String>,
}

/// Nodes side by side. Each `KIND` has a stack of its own.
pub struct Tree<const KIND: u8>(Vec<Node>);

impl<const KIND: u8> Tree<KIND> {
    /// A rule with one child, or with no `name`, leaves no trace.
    pub fn new<const N: usize>(name: &str, children: [Vec<Node>; N]) -> Self {
        let children: Vec<Node> = children.into_iter().flatten().collect();
        if name.is_empty() || children.len() == 1 {
            return Self(children);
        }
        let text = format!("{name}[{}]", children.iter().map(|child| &child.text[..]).collect::<Vec<_>>().join(" "));
        let extent = extent(&children);
        Self(vec![Node { text, extent, errors: children.into_iter().flat_map(|child| child.errors).collect() }])
    }

    /// Asserts that the parser's idea of the place agrees with the tokens' own.
    pub fn covering(self, input: &str, span: Range<usize>) -> Self {
        let base = input.as_ptr().addr();
        assert!(span.start <= span.end && span.end <= input.len(), "{span:?}");
        if self.0.iter().all(|node| node.errors.is_empty()) {
            let own = extent(&self.0).map_or(span.start..span.start, |own| own.start - base..own.end - base);
            assert_eq!(span, own);
        }
        self
    }
}

fn extent(nodes: &[Node]) -> Option<Range<usize>> {
    nodes.iter().filter_map(|node| node.extent.clone()).reduce(|first, last| first.start..last.end)
}

pub trait Flatten {
    fn flatten(self) -> Vec<Node>;
}

impl<const KIND: u8> Flatten for Tree<KIND> {
    fn flatten(self) -> Vec<Node> {
        self.0
    }
}

impl Flatten for &str {
    fn flatten(self) -> Vec<Node> {
        let start = self.as_ptr().addr();
        vec![Node { text: self.to_owned(), extent: Some(start..start + self.len()), errors: Vec::new() }]
    }
}

impl<T: std::fmt::Debug, E: std::fmt::Debug> Flatten for ErrorRecovery<usize, T, E> {
    fn flatten(self) -> Vec<Node> {
        vec![Node { text: "!".to_owned(), extent: None, errors: vec![super::describe(self.error)] }]
    }
}

impl<T: Flatten> Flatten for Vec<T> {
    fn flatten(self) -> Vec<Node> {
        self.into_iter().flat_map(T::flatten).collect()
    }
}

impl<T: Flatten> Flatten for Option<T> {
    fn flatten(self) -> Vec<Node> {
        self.map_or_else(Vec::new, T::flatten)
    }
}

impl<A: Flatten, B: Flatten> Flatten for (A, B) {
    fn flatten(self) -> Vec<Node> {
        self.0.flatten().into_iter().chain(self.1.flatten()).collect()
    }
}
