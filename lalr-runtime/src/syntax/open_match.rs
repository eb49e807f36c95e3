//! The matches that the end of a text has cut short, and what they could still become.

use crate::interner::Interner;
use crate::lexer::automaton::{Automaton, Extent};
use crate::lexer::input::Input;
use crate::lexer::lexeme::Kind;
use crate::lexer::notes::Notes;
use crate::lexer::tables::{DEAD, NO_MATCH};
use crate::machine::Terminal;
use crate::order::Order;
use alloc::vec::Vec;

/// The matches that begin with some text.
#[derive(Clone, Default)]
pub(super) struct Prospects {
    /// The tokens among them.
    pub terminals: Vec<Terminal>,
    /// Whether one of them is skipped.
    pub has_blank: bool,
    /// Whether one of them is longer than the text.
    pub can_grow: bool,
}

impl Prospects {
    /// Those of an opener whose closer has yet to come.
    pub fn of(kind: Kind) -> Self {
        match kind {
            Kind::Token(terminal) => Self { terminals: Vec::from([terminal]), ..Self::default() },
            Kind::Blank | Kind::Rejected => Self { has_blank: true, ..Self::default() },
        }
    }
}

pub(super) struct OpenMatches<'a, I: ?Sized> {
    automaton: &'a dyn Automaton,
    text: &'a I,
    notes: Notes,
    /// The states in which matches come to the end of the text, and their prospects.
    ends: Interner<1>,
    prospects: Vec<Prospects>,
}

impl<'a, I: Input + ?Sized> OpenMatches<'a, I> {
    pub fn new(automaton: &'a dyn Automaton, text: &'a I) -> Self {
        Self { automaton, text, notes: Notes::default(), ends: Interner::default(), prospects: Vec::new() }
    }

    /// The matches in `mode` that begin with all the text from `start`, if one could be longer.
    pub fn at(&mut self, start: usize, mode: usize) -> Option<Prospects> {
        let automaton = self.automaton;
        let mut all = self.of_root(automaton.start(mode, true), start).filter(|all| all.can_grow)?.clone();
        // A pattern whose match may not count hides those that it outranks.
        let groups = automaton.extras().into_iter().flat_map(|extras| extras.groups[mode]);
        for root in groups.map(|group| automaton.root(group.root)).chain([automaton.start(mode, false)]) {
            if let Some(hidden) = self.of_root(root, start) {
                all.terminals.extend(&hidden.terminals);
                all.has_blank |= hidden.has_blank;
            }
        }
        Some(all)
    }

    fn of_root(&mut self, root: usize, start: usize) -> Option<&Prospects> {
        let state = Some(self.notes.last_state(self.automaton, self.text, root, start, |_| false))
            .filter(|&last| last != DEAD)?;
        let (number, is_new) = self.ends.intern([state]);
        if is_new {
            self.prospects.push(self.prospects_of(state));
        }
        Some(&self.prospects[number])
    }

    fn prospects_of(&self, state: usize) -> Prospects {
        let (mut prospects, mut seen, mut pending) = (Prospects::default(), Interner::default(), Vec::from([state]));
        while let Some(state) = pending.pop() {
            if !seen.intern([state]).1 {
                continue;
            }
            let outcome = self.automaton.outcome(state);
            match self.automaton.special(outcome).map(|special| special.terminal) {
                Some(None) if matches!(self.automaton.demands(outcome).extent, Extent::Wrong(_)) => {}
                Some(None) => prospects.has_blank = true,
                Some(Some(terminal)) => prospects.terminals.push(Terminal(terminal)),
                None if outcome == NO_MATCH => {}
                None => prospects.terminals.push(Terminal(outcome)),
            }
            let before = pending.len();
            let next = (0..self.automaton.classes()).map(|class| self.automaton.next(state, class));
            pending.extend(next.filter(|&next| next != DEAD));
            prospects.can_grow |= pending.len() > before;
        }
        prospects.terminals.order();
        prospects.terminals.dedup();
        prospects
    }
}
