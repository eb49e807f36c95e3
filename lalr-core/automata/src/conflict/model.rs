//! What the conflict report knows, as data.

use super::Derivation;
use crate::automaton::StateId;
use crate::diagnostic::Span;
use crate::grammar::{Associativity, Choice, NonterminalId, RuleId, TerminalId};
use crate::lookahead::Link;

/// The conflicts of a table, grouped by root cause.
#[derive(Clone, Debug, Default)]
pub struct Conflicts {
    /// The groups that were examined, the largest first.
    pub groups: Vec<Group>,
    /// The conflicts of each group past the cap, which were not examined.
    pub omitted: Vec<Vec<Clash>>,
}

/// One conflict: two actions that want one token in one state.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Clash {
    /// A state of [`Analysis::machine`](crate::analysis::Analysis::machine).
    pub state: StateId,
    /// The look-ahead token.
    pub token: TerminalId,
    /// The rule that can be reduced.
    pub rule: RuleId,
    /// The other rule that can be reduced. With none, the other action is the shift.
    pub rival: Option<RuleId>,
}

/// Conflicts with one root cause.
#[derive(Clone, Debug)]
pub struct Group {
    /// The conflicts.
    pub clashes: Vec<Clash>,
    /// The first stands for the group. Without the cap, every conflict has one.
    pub examples: Vec<Example>,
    /// Changes to the grammar, each of which was seen to remove all of `clashes`. What takes two changes
    /// together is only in the words of [`Findings`](super::Findings).
    pub fixes: Vec<Fix>,
}

/// What the search found out about a conflict.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// Both readings derive the same sentence.
    Ambiguous,
    /// No ambiguity was found. The two sentences are the same up to the token.
    SharedPrefix,
    /// No ambiguity was found, nor one prefix that allows both actions: the state merges two contexts.
    SeparatePrefixes,
}

/// Input on which the parser meets a conflict.
#[derive(Clone, Debug)]
pub struct Example {
    /// The conflict.
    pub clash: Clash,
    /// How the two readings are related.
    pub verdict: Verdict,
    /// The reading that reduces [`Clash::rule`], and the one that takes the other action.
    pub readings: [Reading; 2],
}

/// One way through a conflict.
#[derive(Clone, Debug)]
pub struct Reading {
    /// The rule that is reduced, or the one in which the token is shifted.
    pub rule: RuleId,
    /// The whole derivation, from an entry point.
    pub derivation: Derivation,
    /// Its shortest sentence, with `•` at the point of choice. A long one is cut off with `…`.
    pub sentence: String,
    /// The part of the derivation that matters, in the user's names.
    pub sketch: Sketch,
    /// For a reduction, how the token came into its look-ahead set. For a shift, empty.
    pub why: Vec<Link>,
}

/// A tree to draw. It is at most a few dozen nodes deep.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Sketch {
    /// A name from the user's grammar, or `•`, `ε` or `…`.
    pub label: String,
    /// What the node stands for.
    pub role: Role,
    /// Its children, left to right.
    pub children: Vec<Sketch>,
}

/// What a node of a [`Sketch`] stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// A token, or a rule with or without its children.
    Symbol,
    /// The alternative that competes in the conflict.
    Competing,
    /// `•`, the point of choice.
    Choice,
    /// `ε`, the only child of a rule that matches nothing.
    Empty,
    /// `…`, in place of symbols or rules that are left out.
    Omitted,
}

/// A change to the grammar.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Fix {
    /// New last lines of `precedence { }`, and `#[inline]` on the rules that hide the operators.
    Precedence {
        /// The keyword and the tokens of each line.
        lines: Vec<(Associativity, Vec<TerminalId>)>,
        /// The rules to inline.
        inline: Vec<NonterminalId>,
    },
    /// `left` for `level` on this line of `precedence { }`.
    Associativity(Span),
    /// `#[prefer]` on the alternative of each [`Clash::rule`].
    Prefer(Choice),
    /// `#[inline]` on these rules.
    Inline(Vec<NonterminalId>),
    /// No `#[LALR]`.
    AllowSplitting,
}
