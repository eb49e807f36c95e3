//! What a grammar says of its trees.

/// The number of a kind of leaf or node: white space, the terminals, the [`Schema`]'s own three, and then the nodes.
pub type RawKind = u16;

/// The number of a name such as `key` in `<key:Name>`. 0 is none.
pub type RawField = u16;

/// What one reduction does to the tree.
#[derive(Clone, Copy, Debug)]
pub struct TreeStep<'a> {
    /// The node that it makes, or 0.
    pub node: RawKind,
    /// The symbols whose children get a field, by their positions in the rule.
    pub fields: &'a [(usize, RawField)],
}

/// The kinds of a grammar's trees, and how its reductions build them.
#[derive(Clone, Copy, Debug)]
pub struct Schema<'a> {
    /// The names of the terminals from 1 on.
    pub tokens: &'a [&'a str],
    /// The names of the grammar's nodes.
    pub nodes: &'a [&'a str],
    /// One for each reduction.
    pub steps: &'a [TreeStep<'a>],
}

impl<'a> Schema<'a> {
    /// The kinds between the tokens and the grammar's nodes.
    pub const OWN_KINDS: [&'static str; 3] = ["Comment", "Rejected", "Error"];
    /// The most fields that an entry has room for.
    pub const MOST_FIELDS: usize = Self::DROPPED as usize - 1;
    /// The field of a child that no name around it stands for. It replaces no other, and no other replaces it.
    pub const DROPPED: RawField = super::entry::FIELD;

    pub(super) const WHITESPACE: RawKind = 0;

    pub(super) fn comment(&self) -> RawKind {
        self.tokens.len() as RawKind + 1
    }

    pub(super) fn rejected(&self) -> RawKind {
        self.comment() + 1
    }

    /// The first kind of node.
    pub(super) fn error(&self) -> RawKind {
        self.comment() + 2
    }

    /// What `Display` calls a kind.
    pub fn name(&self, kind: RawKind) -> &'a str {
        let index = usize::from(kind);
        match kind {
            Self::WHITESPACE => "WHITESPACE",
            _ if kind < self.comment() => self.tokens[index - 1],
            _ if kind == self.comment() => "COMMENT",
            _ if kind == self.rejected() => "REJECTED",
            _ if kind == self.error() => "ERROR",
            _ => self.nodes[index - usize::from(self.error()) - 1],
        }
    }
}
