//! The action and goto tables.

use crate::grid::{Cell, Grid};

/// The terminal for the end of the input.
pub const END: usize = 0;

/// The cell for a syntax error.
pub const ERROR: usize = 0;
/// The cell for the end of the parse.
pub const ACCEPT: usize = 1;
/// The cell of a [`Layout::Packed`] for its row's usual reduction, or its column's usual goto.
pub const USUAL: usize = 2;
/// The cell for reduction 0. The others follow, and then the shifts.
pub const FIRST_REDUCTION: usize = 3;

/// What a parser does on one terminal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    /// It takes the token and enters this state.
    Shift(usize),
    /// It performs the reduction of this number.
    Reduce(usize),
    /// It is done.
    Accept,
    /// The token cannot stand here.
    Error,
}

/// What a reduction does to the states: how many symbols it takes, and the goto column of what it leaves.
pub type Shape = (usize, usize);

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
    /// The lowest state, which is the cell after the last reduction.
    pub first_state: usize,
    /// The length of each reduction.
    pub lengths: &'a [C],
    /// The goto column of each reduction.
    pub columns: &'a [C],
    /// The names of the terminals from 1 on. The terminal `!`, if the grammar has it, comes next.
    pub names: &'a [&'a str],
    /// With `!`, for each state in order, the argument of [`Values::discard`](super::Values::discard).
    pub stacks: &'a [C],
}

impl<C: Cell> Tables<'_, C> {
    /// The action of `state` on `terminal`.
    #[inline(always)]
    pub fn action(&self, state: usize, terminal: usize) -> Action {
        let row = state - self.first_state;
        let cell = match &self.layout {
            Layout::Dense { cells, .. } => cells[row + terminal].get(),
            Layout::Packed { actions, usual_reductions, .. } => match actions.get(row, terminal) {
                USUAL => usual_reductions[row].get(),
                cell => cell,
            },
        };
        if cell >= self.first_state {
            Action::Shift(cell)
        } else if cell >= FIRST_REDUCTION {
            Action::Reduce(cell - FIRST_REDUCTION)
        } else if cell == ACCEPT {
            Action::Accept
        } else {
            Action::Error
        }
    }

    /// The state after a reduction that uncovers `state`.
    #[inline(always)]
    pub fn goto(&self, state: usize, column: usize) -> usize {
        let row = state - self.first_state;
        match &self.layout {
            Layout::Dense { cells, .. } => cells[row + column].get(),
            Layout::Packed { gotos, usual_gotos, .. } => match gotos.get(row, column) {
                USUAL => usual_gotos[column].get(),
                target => target,
            },
        }
    }

    /// The shape of a reduction.
    #[inline(always)]
    pub fn shape(&self, reduction: usize) -> Shape {
        (self.lengths[reduction].get(), self.columns[reduction].get())
    }

    /// The terminal `!`, in a grammar that has it.
    pub(super) fn error_terminal(&self) -> usize {
        self.names.len() + 1
    }

    /// The value stack of the symbol that leads to `state`.
    pub(super) fn stack(&self, state: usize) -> usize {
        let spacing = match self.layout {
            Layout::Dense { width, .. } => width,
            Layout::Packed { .. } => 1,
        };
        self.stacks[(state - self.first_state) / spacing].get()
    }
}
