//! What the parser would do with a token, worked out without doing it.

use super::stack::{self, NodeId, Nodes};
use crate::analysis::Machine;
use crate::automaton::StateId;
use crate::collections::{Map, Set};
use crate::grammar::{Grammar, RuleId, Symbol, TerminalId};
use crate::table::Action;

/// A trial notes its outcome each time it unwinds past a multiple of this.
const NOTE_SPACING: u32 = 64;

/// The table, and the outcomes of earlier trials: many trials on one deep stack would take quadratic time.
pub struct Trials<'a> {
    grammar: &'a Grammar,
    machine: &'a Machine,
    /// Whether a stack with one more state on it takes a terminal.
    notes: Map<(NodeId, StateId, TerminalId), bool>,
    /// The stacks in which no state recovers with a terminal.
    barren: Set<(NodeId, TerminalId)>,
}

impl<'a> Trials<'a> {
    pub fn new(grammar: &'a Grammar, machine: &'a Machine) -> Self {
        Self { grammar, machine, notes: Map::default(), barren: Set::default() }
    }

    pub fn action(&self, state: StateId, terminal: TerminalId) -> Option<Action> {
        self.machine.table.rows[state].action(terminal)
    }

    /// The state after a reduction of `rule` that uncovers `state`.
    pub fn goto(&self, state: StateId, rule: RuleId) -> StateId {
        let lhs = Symbol::Nonterminal(self.grammar.rules[rule].lhs);
        self.machine.automaton.states[state].after(lhs).expect("the state in which a rule starts has its goto")
    }

    /// The state to which `state` shifts `!`.
    pub fn after_error(&self, state: StateId) -> Option<StateId> {
        match self.action(state, self.grammar.error?)? {
            Action::Shift(target) => Some(target),
            Action::Reduce(_) | Action::Accept => None,
        }
    }

    /// Whether the stack `base`, with `above` on it, would shift `terminal` after any reductions, or accept on it.
    pub fn takes(&mut self, nodes: &Nodes, mut base: NodeId, above: Option<StateId>, terminal: TerminalId) -> bool {
        let (mut pushed, mut passed) = (Vec::from_iter(above), Vec::new());
        let outcome = loop {
            let rule = match self.action(pushed.last().copied().unwrap_or(nodes[base].state), terminal) {
                Some(Action::Reduce(rule)) => rule,
                other => break other.is_some(),
            };
            let (length, before) = (self.grammar.rules[rule].rhs.len(), base);
            base = stack::pop(nodes, base, length.saturating_sub(pushed.len()));
            pushed.truncate(pushed.len().saturating_sub(length));
            let state = self.goto(pushed.last().copied().unwrap_or(nodes[base].state), rule);
            pushed.push(state);
            if base.0 / NOTE_SPACING != before.0 / NOTE_SPACING {
                match self.notes.get(&(base, state, terminal)) {
                    Some(&known) => break known,
                    None => passed.push((base, state, terminal)),
                }
            }
        };
        self.notes.extend(passed.into_iter().map(|place| (place, outcome)));
        outcome
    }

    /// The names of the tokens that the stack `top` takes.
    pub fn expected(&mut self, nodes: &Nodes, top: NodeId) -> Vec<String> {
        let Grammar { terminals, error, .. } = self.grammar;
        let tokens = terminals.entries().filter(|&(id, _)| id != TerminalId::END && Some(id) != *error);
        tokens.filter(|&(id, _)| self.takes(nodes, top, None, id)).map(|(_, token)| token.name.clone()).collect()
    }

    /// The highest node of `top` that can shift `!` and then take `terminal`, and the state after `!`.
    pub fn place_to_resume(&mut self, nodes: &Nodes, top: NodeId, terminal: TerminalId) -> Option<(NodeId, StateId)> {
        let mut tried = Vec::new();
        for id in stack::downwards(nodes, top) {
            if self.barren.contains(&(id, terminal)) {
                break;
            }
            match self.after_error(nodes[id].state) {
                Some(state) if self.takes(nodes, id, Some(state), terminal) => return Some((id, state)),
                _ => tried.push((id, terminal)),
            }
        }
        self.barren.extend(tried);
        None
    }
}
