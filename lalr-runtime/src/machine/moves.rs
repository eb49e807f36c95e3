//! The numbers of states and symbols, and what a parser does with them.

/// A state, as the number that a shift to it has in the tables.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct State(pub usize);

/// A column of the action table: the end of the input, the grammar's tokens, `!` if the grammar
/// has it, and last one for tokens that fit nowhere.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Terminal(pub usize);

impl Terminal {
    /// The end of the input.
    pub const END: Terminal = Terminal(0);
    /// What a source gives when its next token has not been fed yet. It has no column.
    pub(crate) const WAIT: Terminal = Terminal(usize::MAX);
}

/// A column of the goto table: a nonterminal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Column(pub usize);

/// One of the distinct reductions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Reduction(pub usize);

/// A conflict that is decided at run time.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Fork(pub usize);

/// What a parser does on one terminal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    /// It takes the token and enters this state.
    Shift(State),
    /// It performs this reduction.
    Reduce(Reduction),
    /// It has several choices, and later tokens tell which is right.
    Fork(Fork),
    /// It is done.
    Accept,
    /// The token cannot stand here.
    Error,
}

/// What a reduction does to the states.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shape {
    /// How many symbols it takes.
    pub length: usize,
    /// What it leaves.
    pub column: Column,
}

/// The moves of a machine, however they are stored.
pub trait Moves: Sync {
    /// The action of `state` on `terminal`.
    fn action_of(&self, state: State, terminal: Terminal) -> Action;

    /// The state after a reduction that uncovers `state`.
    fn goto_of(&self, state: State, column: Column) -> State;

    /// The shape of a reduction.
    fn shape_of(&self, reduction: Reduction) -> Shape;
}
