//! Random symbols and sequences of them.

use super::Maker;
use super::shape::{Edges, Effect, Part, Sequence, Token, Tokens, Type, clash};
use crate::grammar::{Lexer, Repeat, Symbol, Terminal};
use crate::tally::Feature;

/// The most alternatives that inlining may make of an ordinary one. LALRPOP writes functions for each.
const MOST_EXPANSIONS: usize = 6;

/// Whether a sequence will have an action, which marks in the log where the effects of its inlined symbols end.
#[derive(Clone, Copy, PartialEq)]
pub enum Ending {
    Action,
    NoAction,
}

impl Maker<'_> {
    /// Adds `length` random symbols, and some locations.
    pub fn extend(&mut self, sequence: &mut Sequence, length: usize, depth: usize, ending: Ending) {
        for _ in 0..length {
            self.maybe_location(sequence, 15);
            let mut part = self.part(depth);
            let is_too_large = sequence.expansions() * part.expansions > MOST_EXPANSIONS;
            let is_unordered = part.effect >= Effect::Logs && sequence.effect() >= Effect::Logs;
            if is_too_large || (is_unordered && ending == Ending::NoAction) {
                part = self.terminal();
            }
            self.push(sequence, part);
        }
        self.maybe_location(sequence, 20);
    }

    /// Adds six to eight optional symbols.
    pub fn extend_with_optionals(&mut self, sequence: &mut Sequence) {
        self.note(Feature::ManyOptionals);
        for _ in 0..self.pick(&[6, 6, 6, 7, 7, 8]) {
            self.maybe_location(sequence, 12);
            let mut operand = self.operand(1);
            if operand.expansions > 1 {
                operand = self.new_keyword();
            }
            if clash(&sequence.edges().tail, &operand.edges.first) {
                operand = self.after_keyword(operand);
            }
            let repeat = self.pick(&[Repeat::Optional, Repeat::Optional, Repeat::Optional, Repeat::Any]);
            let part = self.repeat(operand, repeat);
            self.push(sequence, part);
            if self.chance(10) {
                sequence.parts.push(self.new_keyword());
            }
        }
        self.maybe_location(sequence, 30);
    }

    /// Now and then the keyword that would part two symbols is left out, for a grammar on the edge of a conflict.
    pub fn push(&mut self, sequence: &mut Sequence, part: Part) {
        if clash(&sequence.edges().tail, &part.edges.first) && self.chance(90) {
            sequence.parts.push(self.new_keyword());
        }
        sequence.parts.push(part);
    }

    pub fn maybe_location(&mut self, sequence: &mut Sequence, percent: u8) {
        if self.grammar.lexer != Lexer::ExternWithoutLocations && self.chance(percent) {
            self.note(Feature::Locations);
            sequence.parts.push(Part::plain(self.pick(&[Symbol::Start, Symbol::End]), Edges::empty()));
        }
    }

    pub fn error(&mut self) -> Part {
        self.note(Feature::Recovery);
        Part::plain(Symbol::Error, Edges::token(Token::Error))
    }

    fn part(&mut self, depth: usize) -> Part {
        match self.rng.u8(..10) {
            0..3 if depth > 0 => {
                let operand = self.operand(depth);
                let repeat = self.pick(&[Repeat::Optional, Repeat::Optional, Repeat::Any, Repeat::Many]);
                self.repeat(operand, repeat)
            }
            _ => self.operand(depth),
        }
    }

    fn operand(&mut self, depth: usize) -> Part {
        match self.rng.u8(..10) {
            0..2 if depth > 0 => {
                let mut sequence = Sequence::default();
                let length = self.rng.usize(1..=3);
                self.extend(&mut sequence, length, depth - 1, Ending::NoAction);
                self.group(sequence)
            }
            0..5 if !self.parameters.is_empty() => self.pick(&self.parameters.clone()),
            0..8 if !self.callees.is_empty() => {
                let position = self.rng.usize(..self.callees.len());
                self.call(position, depth)
            }
            _ => self.terminal(),
        }
    }

    fn terminal(&mut self) -> Part {
        match self.rng.u8(..8) {
            0 | 1 => Part::terminal(Terminal::Number),
            2 | 3 => Part::terminal(Terminal::Word),
            4 => Part::terminal(Terminal::Pair),
            _ => self.new_keyword(),
        }
    }

    /// A use of a rule, with random arguments if it is a macro.
    pub fn call(&mut self, position: usize, depth: usize) -> Part {
        let callee = self.callees[position].clone();
        let mut part = callee.part;
        if callee.parameters == 0 {
            return part;
        }
        let mut arguments = Vec::new();
        let mut tokens = Tokens::new();
        for _ in 0..callee.parameters {
            let mut argument = if depth > 0 { self.part(depth - 1) } else { self.terminal() };
            if argument.edges.is_nullable || argument.expansions > 1 || argument.effect > callee.argument_effect {
                argument = self.terminal();
            }
            tokens.extend(argument.edges.first.union(&argument.edges.tail));
            arguments.push(argument.symbol);
        }
        let mode = if callee.has_mode { Some(self.pick(&["a", "b", "ab"])) } else { None };
        part.symbol = Symbol::Macro { name: callee.name, arguments, mode };
        part.edges.substitute(&tokens);
        part
    }

    pub fn group(&mut self, sequence: Sequence) -> Part {
        self.note(Feature::Groups);
        let choice = self.choose_values(&sequence);
        Part {
            symbol: Symbol::Group(choice.items),
            edges: sequence.edges(),
            value: choice.value,
            effect: choice.effect,
            expansions: sequence.expansions(),
        }
    }

    fn after_keyword(&mut self, part: Part) -> Part {
        let keyword = self.new_keyword();
        self.group(Sequence { parts: vec![keyword, part] })
    }

    pub fn repeat(&mut self, mut operand: Part, repeat: Repeat) -> Part {
        self.note(Feature::Repeats);
        let is_list = repeat != Repeat::Optional;
        if operand.edges.is_nullable || (is_list && clash(&operand.edges.tail, &operand.edges.first)) {
            operand = self.after_keyword(operand);
        }
        let mut edges = operand.edges;
        edges.is_nullable = repeat != Repeat::Many;
        if is_list {
            edges.tail.extend(&edges.first);
        }
        // `A+` is a rule of its own, and `A*` is an optional `A+`.
        let (effect, expansions) = match repeat {
            Repeat::Optional => (operand.effect.max(Effect::Builds), operand.expansions + 1),
            Repeat::Any => (Effect::Builds, 2),
            Repeat::Many => (Effect::None, 1),
        };
        let symbol = Symbol::Repeat(Box::new(operand.symbol), repeat);
        Part { symbol, edges, value: Type::holding(&[operand.value]), effect, expansions }
    }
}
