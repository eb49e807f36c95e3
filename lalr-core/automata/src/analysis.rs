//! The stages from a [`Grammar`] to its [`Table`], in order.

use crate::automaton::{Automaton, First, Leftmost, RuleAutomata};
use crate::diagnostic::{Diagnostic, Limits};
use crate::grammar::{Grammar, RuleId};
use crate::lean::{Gather, Set};
use crate::lookahead::{Lookahead, Why};
use crate::split::{Merged, Remaining, apart_for_recovery, split_as};
use crate::table::{Conflict, Table};

/// An automaton with its look-ahead sets and its actions.
#[derive(Clone, Debug)]
pub struct Machine {
    /// The states.
    pub automaton: Automaton,
    /// The sets, before precedence.
    pub lookahead: Lookahead,
    /// The actions, after precedence.
    pub table: Table,
}

impl Machine {
    /// Completes `automaton`.
    pub fn new(grammar: &Grammar, automata: &RuleAutomata, first: &First, automaton: Automaton) -> Self {
        let lookahead = Lookahead::new(grammar, automata, first, &automaton);
        let table = Table::new(grammar, &automaton, &lookahead);
        Self { automaton, lookahead, table }
    }

    /// The conflicts that `#[fork]` has taken out of the table's list, by state and token.
    #[doc(hidden)]
    pub fn forked(&self, grammar: &Grammar) -> Vec<Conflict> {
        let open: Set<_> = self.table.conflicts.iter().map(|conflict| (conflict.state, conflict.token)).gather();
        let mut conflicts = Table::new(grammar, &self.automaton, &self.lookahead).conflicts;
        conflicts.retain(|conflict| !open.contains(&(conflict.state, conflict.token)));
        conflicts
    }
}

/// The result of every stage.
#[derive(Clone, Debug)]
pub struct Analysis {
    /// The rule automata and their items.
    pub automata: RuleAutomata,
    /// Nullable and First.
    pub first: First,
    /// Lmost.
    pub leftmost: Leftmost,
    /// The LR(0) machine with its LALR(1) sets.
    pub lalr: Machine,
    /// The machine with split states, if merging them changes what the parser does.
    pub split: Option<Machine>,
}

impl Analysis {
    /// Runs the stages. Conflicts are no error here: they are in the table.
    ///
    /// # Errors
    /// Past [`Limit::ParserStates`](crate::diagnostic::Limit::ParserStates).
    pub fn new(grammar: &Grammar, limits: &Limits) -> Result<Self, Diagnostic> {
        Self::with_forks(grammar, &Set::default(), limits)
    }

    /// [`new`](Self::new), where the conflicts in which one of `forking` is reduced are none.
    #[doc(hidden)]
    pub fn with_forks(grammar: &Grammar, forking: &Set<RuleId>, limits: &Limits) -> Result<Self, Diagnostic> {
        let automata = RuleAutomata::new(grammar);
        let first = First::new(grammar);
        let leftmost = Leftmost::new(grammar);
        let automaton = Automaton::new(grammar, &automata, &leftmost, limits)?;
        let mut lalr = Machine::new(grammar, &automata, &first, automaton);
        let Machine { automaton, lookahead, table } = &lalr;
        let merged = Merged { grammar, automata: &automata, first: &first, automaton, lookahead, table };
        let remaining = if forking.is_empty() { Remaining::Errors } else { Remaining::Forks };
        let automaton = split_as(merged, remaining, limits)?;
        let mut split = automaton.map(|automaton| Machine::new(grammar, &automata, &first, automaton));
        for machine in split.iter_mut().chain([&mut lalr]) {
            machine.table.leave_to_forks(grammar, forking);
        }
        Ok(Self { automata, first, leftmost, lalr, split })
    }

    /// [`machine`](Self::machine) with the copies of states that recovery needs, if it needs any. Those of the entry
    /// point `first` keep their numbers.
    #[doc(hidden)]
    pub fn machine_for_recovery(&self, grammar: &Grammar, forking: &Set<RuleId>, first: usize) -> Option<Machine> {
        let Machine { automaton, lookahead, table } = self.machine();
        let merged = Merged { grammar, automata: &self.automata, first: &self.first, automaton, lookahead, table };
        let mut machine = Machine::new(grammar, &self.automata, &self.first, apart_for_recovery(merged, first)?);
        machine.table.leave_to_forks(grammar, forking);
        machine.table.conflicts.is_empty().then_some(machine)
    }

    /// The machine that the parser runs on.
    pub fn machine(&self) -> &Machine {
        self.split.as_ref().unwrap_or(&self.lalr)
    }

    /// What explains the look-ahead sets of `machine`, which is one of this analysis's.
    pub fn why<'a>(&'a self, grammar: &'a Grammar, machine: &'a Machine) -> Why<'a> {
        let Machine { automaton, lookahead, .. } = machine;
        Why { grammar, automata: &self.automata, first: &self.first, automaton, lookahead }
    }
}
