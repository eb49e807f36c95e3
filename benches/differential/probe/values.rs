//! The values of rules, and the actions that make them.

use crate::run::{Event, actions_may_fail, describe, log};
use std::any::Any;
use std::fmt::{self, Debug};
use std::hash::{DefaultHasher, Hash, Hasher};

/// The error of every inlined action. Which of several fails first depends on their order, which is meant to differ.
pub const INLINED_FAILURE: &str = "an inlined action";

/// Prints as all that its action saw, and logs its drop.
pub struct Value {
    /// Made from the text, so that it does not depend on the order of actions.
    name: String,
    text: String,
    _kept: Vec<Box<dyn Any>>,
}

impl Debug for Value {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.text)
    }
}

impl Drop for Value {
    fn drop(&mut self) {
        log(Event::Drop(self.name.clone()));
    }
}

/// An action that is running.
pub struct Action {
    label: &'static str,
    seen: Vec<String>,
    kept: Vec<Box<dyn Any>>,
}

/// Logs the start of an action.
pub fn act(label: &'static str) -> Action {
    log(Event::Action(label.to_owned()));
    Action { label, seen: Vec::new(), kept: Vec::new() }
}

impl Action {
    /// Leaves the value to the generated code to drop.
    pub fn see(mut self, value: &dyn Debug) -> Self {
        self.seen.push(describe(value));
        self
    }

    /// Like `see`, with a mark by which locations are counted.
    pub fn at(mut self, location: &dyn Debug) -> Self {
        self.seen.push(format!("@{location:?}"));
        self
    }

    /// Like `see`, for a `mut` binding.
    pub fn change(self, value: &mut dyn Debug) -> Self {
        self.see(value)
    }

    /// Drops the value now.
    pub fn consume(self, value: impl Debug) -> Self {
        self.see(&value)
    }

    /// Moves the value into the result.
    pub fn keep(mut self, value: impl Debug + 'static) -> Self {
        self = self.see(&value);
        self.kept.push(Box::new(value));
        self
    }

    /// Fails for one in four of the things that it may have seen.
    pub fn check(self, error: &'static str) -> Result<Self, &'static str> {
        if actions_may_fail() && self.hash().is_multiple_of(4) { Err(error) } else { Ok(self) }
    }

    pub fn value(self) -> Value {
        let name = format!("{}#{:04x}", self.label, self.hash() >> 48);
        Value { name, text: format!("{}({})", self.label, self.seen.join(", ")), _kept: self.kept }
    }

    pub fn pair(self) -> (Value, Value) {
        let first = self.value();
        let second = first.twin();
        (first, second)
    }

    pub fn triple(self) -> (Value, (Value, Value)) {
        let (first, second) = self.pair();
        let third = second.twin();
        (first, (second, third))
    }

    pub fn unit(self) {
        drop(self.value());
    }

    fn hash(&self) -> u64 {
        let mut hasher = DefaultHasher::new();
        (self.label, &self.seen).hash(&mut hasher);
        hasher.finish()
    }
}

impl Value {
    fn twin(&self) -> Value {
        let name = format!("{}'", self.name);
        Value { text: name.clone(), name, _kept: Vec::new() }
    }
}
