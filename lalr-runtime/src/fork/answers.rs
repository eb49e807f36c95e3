//! What guards have told a look ahead, which asks them before the actions in its stretch have run.

use crate::interner::Interner;
use crate::lexer::judge::{Guard, Guards};
use crate::machine::Terminal;
use core::cell::{Cell, RefCell};
use core::ops::Range;

/// Each position, guard and answer.
#[derive(Default)]
pub struct Answers(RefCell<Interner<3>>);

impl Answers {
    pub fn clear(&mut self) {
        self.0.get_mut().clear();
    }

    /// `guards`, whose answers are noted here.
    pub fn recording<'a>(&'a self, guards: &'a dyn Guards) -> Recorded<'a> {
        Recorded { guards, answers: self }
    }

    /// `guards`, whose answers are compared with these.
    pub fn watching<'a>(&'a self, guards: &'a dyn Guards) -> Watched<'a> {
        Watched { guards, answers: self, has_changed: Cell::new(false) }
    }
}

pub struct Recorded<'a> {
    guards: &'a dyn Guards,
    answers: &'a Answers,
}

impl Guards for Recorded<'_> {
    fn holds(&self, guard: Guard, terminal: Terminal, text: Range<usize>) -> bool {
        let holds = self.guards.holds(guard, terminal, text.clone());
        self.answers.0.borrow_mut().intern([text.start, guard.0, holds.into()]);
        holds
    }
}

pub struct Watched<'a> {
    guards: &'a dyn Guards,
    answers: &'a Answers,
    has_changed: Cell<bool>,
}

impl Watched<'_> {
    pub fn has_changed(&self) -> bool {
        self.has_changed.get()
    }
}

impl Guards for Watched<'_> {
    fn holds(&self, guard: Guard, terminal: Terminal, text: Range<usize>) -> bool {
        let holds = self.guards.holds(guard, terminal, text.clone());
        if self.answers.0.borrow().contains([text.start, guard.0, (!holds).into()]) {
            self.has_changed.set(true);
        }
        holds
    }
}
