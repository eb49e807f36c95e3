//! The members of a set, in words. In a whole report, a long list is written once and then named.

use super::layout::Entry;
use super::subject::Subject;
use crate::algebra::BitRow;
use crate::automaton::StateId;
use crate::collections::{Id, Interner};
use crate::grammar::{NonterminalId, TerminalId};
use crate::lean::Gather;
use crate::lookahead::TransitionId;

/// What the numbers of a list stand for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Members {
    Terminals,
    Nonterminals,
    Transitions,
    /// Pairs of a terminal and a state.
    Shifts,
    /// Pairs of a nonterminal and a state.
    Gotos,
}

pub(super) struct Lists<'a> {
    subject: &'a Subject<'a>,
    /// The most numbers that are spelled out in place.
    longest: usize,
    named: Interner<usize, (Members, Vec<u32>)>,
}

impl<'a> Lists<'a> {
    pub fn new(subject: &'a Subject<'a>, longest: usize) -> Self {
        Self { subject, longest, named: Interner::default() }
    }

    /// The members, or a name such as `[list 3]` for them.
    pub fn words(&mut self, members: Members, numbers: Vec<u32>) -> Vec<String> {
        if numbers.len() <= self.longest {
            return self.spell(members, &numbers);
        }
        vec![list_name(self.named.intern(&(members, numbers)))]
    }

    pub fn tokens(&mut self, set: BitRow<'_>) -> Vec<String> {
        self.words(Members::Terminals, numbers(set))
    }

    pub fn moves<S: Id>(&mut self, members: Members, moves: &[(S, StateId)]) -> Vec<String> {
        self.words(members, moves.iter().flat_map(|&(on, to)| [on.index() as u32, to.0]).gather())
    }

    /// The lists that were named.
    pub fn appendix(&self) -> Vec<Entry> {
        self.named.values().entries().map(|(nth, list)| (list_name(nth), self.spell(list.0, &list.1))).gather()
    }

    pub fn spell(&self, members: Members, numbers: &[u32]) -> Vec<String> {
        let name = |number: u32| match members {
            Members::Terminals | Members::Shifts => self.subject.terminals[TerminalId(number)].clone(),
            Members::Nonterminals | Members::Gotos => self.subject.nonterminals[NonterminalId(number)].clone(),
            Members::Transitions => self.subject.transition(TransitionId(number)),
        };
        match members {
            Members::Shifts | Members::Gotos => {
                numbers.chunks(2).map(|pair| format!("{}→I{}", name(pair[0]), pair[1])).gather()
            }
            _ => numbers.iter().map(|&number| name(number)).gather(),
        }
    }
}

/// The positions of the true entries.
pub(super) fn numbers(set: BitRow<'_>) -> Vec<u32> {
    set.ones().map(|index| index as u32).gather()
}

fn list_name(nth: usize) -> String {
    format!("[list {}]", nth + 1)
}
