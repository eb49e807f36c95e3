//! The sink that makes a tree and a trace of what the runtime's engine does.

use super::stack::{self, Node, NodeId};
use super::{Parse, Step, Token};
use crate::automaton::StateId;
use crate::collections::Id;
use crate::grammar::{RuleId, Symbol, TerminalId};
use lalr_runtime::ParseError;
use lalr_runtime::generated::{Event, State, Terminal};
use std::convert::Infallible;
use std::ops::Range;

pub(super) struct Builder<'a> {
    pub parse: Parse<'a>,
    top: NodeId,
    /// How many symbols the stack `top` has.
    height: usize,
}

impl<'a> Builder<'a> {
    pub fn new(parse: Parse<'a>) -> Self {
        Self { parse, top: NodeId::BOTTOM, height: 0 }
    }

    pub fn hear(&mut self, event: Event) {
        match event {
            Event::Shift(terminal, range, state) => self.shift(TerminalId::new(terminal.0), range, state),
            Event::Reduce(reduction, state) => self.reduce(RuleId::new(reduction.0), state),
            Event::Refuse(terminal, range) => self.parse.steps.push(Step::Refuse(self.token(terminal, range))),
            Event::Skip(terminal, range) => self.parse.steps.push(Step::Skip(self.token(terminal, range))),
            Event::Recover { error, kept, state } => {
                self.pop(self.height - kept);
                self.shift(self.parse.grammar.error.expect("only a grammar with `!` recovers"), 0..0, state);
                self.fail(error);
            }
            Event::Accept => {
                self.parse.steps.push(Step::Accept);
                self.parse.root = Some(self.top);
            }
        }
    }

    pub fn fail(&mut self, error: ParseError<usize, Terminal, Infallible>) {
        let error = error.map_token(|terminal| self.token(terminal, 0..0).terminal);
        self.parse.errors.push(error);
    }

    fn token(&self, terminal: Terminal, range: Range<usize>) -> Token {
        Token {
            terminal: (terminal.0 < self.parse.grammar.terminals.len()).then(|| TerminalId::new(terminal.0)),
            range,
        }
    }

    fn pop(&mut self, count: usize) {
        self.top = stack::pop(&self.parse.nodes, self.top, count);
        self.height -= count;
    }

    fn push(&mut self, symbol: Symbol, state: State, last_child: NodeId, text: Range<usize>) {
        self.top =
            self.parse.nodes.push(Node { state: StateId::new(state.0), symbol, below: self.top, last_child, text });
        self.height += 1;
    }

    fn shift(&mut self, terminal: TerminalId, text: Range<usize>, state: State) {
        self.push(Symbol::Terminal(terminal), state, self.top, text);
        self.parse.steps.push(Step::Shift(self.top));
    }

    fn reduce(&mut self, id: RuleId, state: State) {
        let (rule, last_child) = (&self.parse.grammar.rules[id], self.top);
        self.pop(rule.rhs.len());
        self.push(Symbol::Nonterminal(rule.lhs), state, last_child, 0..0);
        self.parse.steps.push(Step::Reduce(self.top, id));
    }
}
