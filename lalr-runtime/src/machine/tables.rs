//! The action and goto tables.

use super::moves::{Action, Column, Fork, Moves, Reduction, Shape, State, Terminal};
use crate::grid::{Cell, Grid, entry};

/// The cell for a syntax error.
pub const ERROR: usize = 0;
/// The cell for the end of the parse.
pub const ACCEPT: usize = 1;
/// The cell of a [`Layout::Packed`] for its row's usual reduction, or its column's usual goto.
pub const USUAL: usize = 2;
/// The cell for reduction 0. The others follow, then the forks, and then the shifts.
pub const FIRST_REDUCTION: usize = 3;

/// How the cells are stored.
#[derive(Clone, Copy, Debug)]
pub enum Layout<'a, C> {
    /// Row after row, actions and then gotos. States are `width` apart, so a look-up is one load.
    Dense {
        /// The length of a row.
        width: usize,
        /// The rows.
        cells: &'a [C],
    },
    /// For large grammars. States have consecutive numbers.
    Packed {
        /// The actions, by state and terminal.
        actions: Grid<'a, C>,
        /// The cell that [`USUAL`] stands for in each state's actions.
        usual_reductions: &'a [C],
        /// The gotos, by state and nonterminal.
        gotos: Grid<'a, C>,
        /// The state that [`USUAL`] stands for in each nonterminal's gotos.
        usual_gotos: &'a [C],
    },
}

/// All that the parse loop knows of a grammar.
///
/// No state has a default reduction, so the tables show exactly which tokens can come next.
#[derive(Clone, Copy, Debug)]
pub struct Tables<'a, C> {
    /// The cells.
    pub layout: Layout<'a, C>,
    /// The lowest state, which is the cell after the last reduction or fork.
    pub first_state: usize,
    /// The length of each reduction.
    pub lengths: &'a [C],
    /// The goto column of each reduction.
    pub columns: &'a [C],
    /// The names of the terminals from 1 on. The terminal `!`, if the grammar has it, comes next.
    pub names: &'a [&'a str],
    /// Unless no parse needs it, for each state in order, the argument of `Values::discard`.
    pub stacks: &'a [C],
}

impl<C: Cell> Tables<'_, C> {
    /// The action of `state` on `terminal`. Without `may_fork`, a constant, no fork is tested for.
    #[inline(always)]
    pub(crate) fn action(&self, state: State, terminal: Terminal, may_fork: bool) -> Action {
        let row = state.0 - self.first_state;
        let cell = match &self.layout {
            Layout::Dense { cells, .. } => entry(cells, row + terminal.0),
            Layout::Packed { actions, usual_reductions, .. } => match actions.get(row, terminal.0) {
                USUAL => entry(usual_reductions, row),
                cell => cell,
            },
        };
        // Reductions and forks are told apart by the comparison that tells reductions from errors.
        let number = cell.wrapping_sub(FIRST_REDUCTION);
        if cell >= self.first_state {
            Action::Shift(State(cell))
        } else if number < self.lengths.len() {
            Action::Reduce(Reduction(number))
        } else if may_fork && cell >= FIRST_REDUCTION {
            Action::Fork(Fork(number - self.lengths.len()))
        } else if cell == ACCEPT {
            Action::Accept
        } else {
            Action::Error
        }
    }

    /// The state after a reduction that uncovers `state`.
    #[inline(always)]
    pub(crate) fn goto(&self, state: State, column: Column) -> State {
        let row = state.0 - self.first_state;
        State(match &self.layout {
            Layout::Dense { cells, .. } => entry(cells, row + column.0),
            Layout::Packed { gotos, usual_gotos, .. } => match gotos.get(row, column.0) {
                USUAL => entry(usual_gotos, column.0),
                target => target,
            },
        })
    }

    /// The length and the goto column of a reduction.
    #[inline(always)]
    pub fn shape(&self, reduction: usize) -> (usize, usize) {
        (entry(self.lengths, reduction), entry(self.columns, reduction))
    }

    /// The value stack of the symbol that leads to `state`.
    pub(crate) fn stack(&self, state: State) -> usize {
        let spacing = match self.layout {
            Layout::Dense { width, .. } => width,
            Layout::Packed { .. } => 1,
        };
        entry(self.stacks, (state.0 - self.first_state) / spacing)
    }
}

impl<C: Cell> Moves for Tables<'_, C> {
    #[inline(always)]
    fn action_of(&self, state: State, terminal: Terminal) -> Action {
        self.action(state, terminal, true)
    }

    #[inline(always)]
    fn goto_of(&self, state: State, column: Column) -> State {
        self.goto(state, column)
    }

    #[inline(always)]
    fn shape_of(&self, reduction: Reduction) -> Shape {
        let (length, column) = self.shape(reduction.0);
        Shape { length, column: Column(column) }
    }
}
