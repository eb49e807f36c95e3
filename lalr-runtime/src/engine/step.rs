//! The LR step, on states alone.

use crate::machine::{Action, Fork, Moves, Reduction, State, Terminal};

/// The entries below the top of a stack. Up to the height of the parser's own stack, it is that
/// many of its entries. What a greater one stands for is up to the [`Entries`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Link(pub usize);

/// A stack of states.
///
/// The top is kept apart, so that a reduction, unless it is empty, writes no entry.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Stack {
    pub below: Link,
    pub top: State,
}

/// Where the entries of stacks are kept, and who hears of each reduction.
pub trait Entries {
    /// All of `stack`, to put a state on.
    fn keep(&mut self, stack: Stack) -> Link;

    /// The stack that `link` stands for. Gives nothing if that is several.
    fn open(&self, link: Link) -> Option<Stack>;

    /// Is told of a reduction that has left `stack`, and says whether the step goes on.
    fn reduced(&mut self, reduction: Reduction, stack: Stack) -> bool;
}

/// How a step begins.
#[derive(Clone, Copy)]
pub enum Move {
    /// By looking up the terminal.
    Look,
    /// With this action, which is one choice of a fork.
    Act(Action),
    /// With the rest of a reduction, which has `length` more states to take off.
    Finish { reduction: Reduction, length: usize },
}

/// Why a step stops.
#[derive(Clone, Copy)]
pub enum Halt {
    /// The terminal is taken, into this state.
    Shift(State),
    Accept,
    Error,
    /// The step goes on with each of the choices.
    Fork(Fork),
    /// A reduction has come to a link to several stacks, and is to be finished on each.
    Join {
        reduction: Reduction,
        length: usize,
    },
    /// The [`Entries`] have stopped it.
    Stopped,
}

/// Reduces `stack` for as long as `terminal` asks for that.
#[inline(always)]
pub fn step(moves: &dyn Moves, entries: &mut impl Entries, stack: &mut Stack, terminal: Terminal, first: Move) -> Halt {
    let mut next = first;
    loop {
        let action = match next {
            Move::Look => moves.action_of(stack.top, terminal),
            Move::Act(action) => action,
            Move::Finish { reduction, .. } => Action::Reduce(reduction),
        };
        let reduction = match action {
            Action::Shift(target) => return Halt::Shift(target),
            Action::Accept => return Halt::Accept,
            Action::Error => return Halt::Error,
            Action::Fork(fork) => return Halt::Fork(fork),
            Action::Reduce(reduction) => reduction,
        };
        let shape = moves.shape_of(reduction);
        let mut length = if let Move::Finish { length, .. } = next { length } else { shape.length };
        if length == 0 {
            stack.below = entries.keep(*stack);
        }
        while length > 0 {
            let Some(uncovered) = entries.open(stack.below) else { return Halt::Join { reduction, length } };
            length -= 1;
            stack.top = uncovered.top;
            // The last state that is uncovered stays, beneath the new top.
            if length > 0 {
                stack.below = uncovered.below;
            }
        }
        stack.top = moves.goto_of(stack.top, shape.column);
        if !entries.reduced(reduction, *stack) {
            return Halt::Stopped;
        }
        next = Move::Look;
    }
}
