//! The parse loop, with the runtime's way of recovering at `!`.

use super::input::{Input, Tokens};
use super::stack::{self, Node, NodeId};
use super::trial::Trials;
use super::{Parse, Step, SyntaxError, SyntaxRepair, Token};
use crate::analysis::Machine;
use crate::automaton::StateId;
use crate::grammar::{Grammar, RuleId, Symbol, TerminalId};
use crate::table::Action;
use lalr_runtime::ParseError;
use std::ops::Range;

/// With `mended`, it parses those tokens in place of the input's.
pub(super) fn run<'a>(
    grammar: &'a Grammar,
    machine: &'a Machine,
    start: StateId,
    input: &'a Input<'a>,
    mended: Option<(Vec<Token>, Vec<SyntaxRepair>)>,
) -> Parse<'a> {
    let (mended, repairs) = mended.unzip();
    let (errors, repairs, nodes) = (Vec::new(), repairs.unwrap_or_default(), stack::new(start));
    let parse = Parse { errors, repairs, grammar, input, nodes, steps: Vec::new(), root: None };
    let mut driver =
        Driver { parse, tokens: input.tokens(), trials: Trials::new(grammar, machine), top: NodeId::BOTTOM };
    match mended {
        Some(tokens) => tokens.into_iter().for_each(|token| _ = driver.take(token)),
        None => driver.run().unwrap_or_else(|error| driver.parse.errors.push(error)),
    }
    driver.parse
}

struct Driver<'a> {
    parse: Parse<'a>,
    tokens: Tokens<'a>,
    trials: Trials<'a>,
    top: NodeId,
}

impl Driver<'_> {
    fn run(&mut self) -> Result<(), SyntaxError> {
        while self.parse.root.is_none() {
            // What could have come is asked of the stack as the last shift left it, before any reduction.
            let shifted = self.top;
            let mut token = self.next_token(None)?;
            while let Err(refused) = self.take(token) {
                let error = self.refuse(&refused, shifted);
                match self.parse.grammar.error {
                    Some(bang) if !self.tokens.is_fatal(&refused) => token = self.recover(bang, refused, error)?,
                    _ => return Err(error),
                }
            }
        }
        Ok(())
    }

    /// Reduces, and then shifts `token` or accepts on it. Gives back a token that fits nowhere.
    fn take(&mut self, token: Token) -> Result<(), Token> {
        loop {
            match token.terminal.and_then(|terminal| Some((terminal, self.action(terminal)?))) {
                Some((_, Action::Reduce(rule))) => self.reduce(rule),
                Some((terminal, Action::Shift(state))) => {
                    self.shift(terminal, state, token.range);
                    return Ok(());
                }
                Some((_, Action::Accept)) => {
                    self.parse.steps.push(Step::Accept);
                    self.parse.root = Some(self.top);
                    return Ok(());
                }
                None => return Err(token),
            }
        }
    }

    /// Shifts `!`, in place of as few tokens and then as few symbols as let the parse go on with the returned token.
    fn recover(&mut self, bang: TerminalId, mut token: Token, error: SyntaxError) -> Result<Token, SyntaxError> {
        while let Some(Action::Reduce(rule)) = self.action(bang) {
            self.reduce(rule);
        }
        loop {
            let place = |terminal| self.trials.place_to_resume(&self.parse.nodes, self.top, terminal);
            if let Some((below, state)) = token.terminal.and_then(place) {
                self.top = below;
                self.shift(bang, state, 0..0);
                self.parse.errors.push(error);
                return Ok(token);
            }
            if token.terminal == Some(TerminalId::END) {
                return Err(error);
            }
            self.parse.steps.push(Step::Skip(token));
            // A soft keyword is one here if the nearest `!` could be followed by it.
            token = self.next_token(self.trials.after_error(self.parse.nodes[self.top].state))?;
            if self.tokens.is_fatal(&token) {
                return Err(self.refuse(&token, self.top));
            }
        }
    }

    fn next_token(&mut self, above: Option<StateId>) -> Result<Token, SyntaxError> {
        let token = self.tokens.next(&mut |terminal| self.trials.takes(&self.parse.nodes, self.top, above, terminal));
        token.map_err(|location| ParseError::InvalidToken { location })
    }

    fn action(&self, terminal: TerminalId) -> Option<Action> {
        self.trials.action(self.parse.nodes[self.top].state, terminal)
    }

    fn shift(&mut self, terminal: TerminalId, state: StateId, text: Range<usize>) {
        let (symbol, below) = (Symbol::Terminal(terminal), self.top);
        self.top = self.parse.nodes.push(Node { state, symbol, below, last_child: below, text });
        self.parse.steps.push(Step::Shift(self.top));
    }

    fn reduce(&mut self, id: RuleId) {
        let (rule, nodes) = (&self.parse.grammar.rules[id], &mut self.parse.nodes);
        let below = stack::pop(nodes, self.top, rule.rhs.len());
        let (state, symbol) = (self.trials.goto(nodes[below].state, id), Symbol::Nonterminal(rule.lhs));
        self.top = nodes.push(Node { state, symbol, below, last_child: self.top, text: 0..0 });
        self.parse.steps.push(Step::Reduce(self.top, id));
    }

    /// The error for `token`, which the stack `top` does not take.
    fn refuse(&mut self, token: &Token, top: NodeId) -> SyntaxError {
        self.parse.steps.push(Step::Refuse(token.clone()));
        let expected = self.trials.expected(&self.parse.nodes, top);
        match token.terminal {
            Some(TerminalId::END) => ParseError::UnrecognizedEof { location: token.range.end, expected },
            terminal => {
                ParseError::UnrecognizedToken { token: (token.range.start, terminal, token.range.end), expected }
            }
        }
    }
}
