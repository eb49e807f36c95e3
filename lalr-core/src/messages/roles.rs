//! What a token does in its rule, to judge by the rule's shape: it is an operator, or it belongs to an opener.

use super::Subject;
use super::nouns::Literals;
use crate::analysis::Analysis;
use crate::automaton::{Item, State};
use crate::collections::{Id, IdVec};
use crate::grammar::{Grammar, Inlined, NonterminalId, Origin, Rule, RuleId, Symbol, TerminalId};
use lalr_runtime::generated::{Opener, Role};

const BRACKETS: [(u8, u8); 4] = [(b'(', b')'), (b'[', b']'), (b'{', b'}'), (b'<', b'>')];

pub(super) struct Shapes<'a> {
    grammar: &'a Grammar,
    analysis: &'a Analysis,
    literals: &'a Literals,
    /// Whether a rule's second symbol goes on with its first, as in `Sum "+" Term`.
    is_operation: IdVec<RuleId, bool>,
    /// Whether the tokens that begin a nonterminal are operators, as those of `Operator` or `("+" Term)+` are.
    is_suffix: IdVec<NonterminalId, bool>,
    /// Whether a keyword ends some rule, but for other tokens, and has a part of that before it.
    ends_rules: IdVec<TerminalId, bool>,
    /// Whether a nonterminal is a level of operators.
    pub has_operators: IdVec<NonterminalId, bool>,
}

impl<'a> Shapes<'a> {
    pub fn new(Subject { program, analysis, .. }: Subject<'a>, literals: &'a Literals) -> Self {
        let grammar = &program.grammar;
        let none = || grammar.nonterminals.map(|_| false);
        let (is_operation, ends_rules) = (IdVec::new(), grammar.terminals.map(|_| false));
        let mut shapes =
            Self { grammar, analysis, literals, is_operation, is_suffix: none(), ends_rules, has_operators: none() };
        for rule in grammar.rules.iter() {
            let is_operation = shapes.is_operation(rule);
            shapes.is_operation.push(is_operation);
            if let (true, Some(&Symbol::Nonterminal(suffix))) = (is_operation, rule.rhs.get(1)) {
                shapes.is_suffix[suffix] = true;
            }
            let is_prefixed =
                matches!(rule.rhs[..], [Symbol::Terminal(_), Symbol::Nonterminal(operand)] if operand == rule.lhs);
            shapes.has_operators[rule.lhs] |= is_operation || is_prefixed;
            let last_part = rule.rhs.iter().rposition(|symbol| matches!(symbol, Symbol::Nonterminal(_)));
            if let Some(&Symbol::Terminal(after)) = last_part.filter(|&at| at > 0).and_then(|at| rule.rhs.get(at + 1)) {
                shapes.ends_rules[after] |= last_part.is_some_and(|at| has_only_tokens_from(rule, at + 2));
            }
        }
        shapes.mark_sets_of_operators();
        shapes
    }

    /// In `Term (AddOp Term)*`, the tokens of `AddOp` are the operators.
    fn mark_sets_of_operators(&mut self) {
        let grammar = self.grammar;
        let is_set = grammar
            .nonterminals
            .map(|set| set.rules.iter().all(|&rule| matches!(grammar.rules[rule].rhs[..], [Symbol::Terminal(_)])));
        for rule in grammar.rules.iter() {
            if let (true, &[Symbol::Nonterminal(first), _, ..]) = (self.is_suffix[rule.lhs], &rule.rhs[..]) {
                self.is_suffix[first] |= is_set[first];
            }
        }
    }

    fn literal(&self, symbol: Symbol) -> Option<&'a str> {
        if let Symbol::Terminal(terminal) = symbol { self.literals[terminal].as_deref() } else { None }
    }

    fn is_keyword(&self, symbol: Symbol) -> bool {
        self.literal(symbol).is_some_and(|text| text.contains(char::is_alphabetic))
    }

    fn can_begin(&self, outer: NonterminalId, inner: NonterminalId) -> bool {
        outer == inner || self.analysis.leftmost.sets.row(outer.index()).contains(inner.index())
    }

    fn is_operation(&self, rule: &Rule) -> bool {
        let &[Symbol::Nonterminal(operand), second, ref rest @ ..] = &rule.rhs[..] else { return false };
        if self.grammar.nonterminals[rule.lhs].origin == Origin::Repetition {
            return false;
        }
        let ends_with_operand =
            |rhs: &[Symbol]| matches!(rhs.last(), Some(&Symbol::Nonterminal(last)) if self.can_begin(last, operand));
        let is_recursive = self.can_begin(operand, rule.lhs) || ends_with_operand(rest);
        match second {
            Symbol::Nonterminal(suffix) => {
                let mut rules =
                    self.grammar.nonterminals[suffix].rules.iter().map(|&rule| &self.grammar.rules[rule].rhs);
                !self.can_begin(rule.lhs, suffix)
                    && !self.can_begin(suffix, operand)
                    && (is_recursive && !self.analysis.first.is_nullable(Symbol::Nonterminal(operand))
                        || rules.any(|rhs| rhs.len() > 1 && ends_with_operand(rhs)))
            }
            // In `Items "item"`, the keyword begins the next item.
            Symbol::Terminal(keyword) if self.is_keyword(second) => {
                is_recursive
                    && (ends_with_operand(rest)
                        || !self.analysis.first.sets.row(rule.lhs.index()).contains(keyword.index()))
            }
            Symbol::Terminal(_) => is_recursive || matches!(rest, [Symbol::Nonterminal(_)]),
        }
    }

    /// The role of the symbol that leads to `state`.
    pub fn role(&self, state: &State) -> Role {
        let mut found = Role::Plain;
        for &item in &state.kernel {
            match self.role_in(self.analysis.automata.items[item]) {
                Role::Plain => {}
                Role::Operator => found = Role::Operator,
                role => return role,
            }
        }
        found
    }

    fn role_in(&self, Item { rule: id, dot, .. }: Item) -> Role {
        let rule = &self.grammar.rules[id];
        let Some((&own, before)) = rule.rhs[..dot].split_last() else { return Role::Plain };
        let text = self.literal(own);
        let in_suffix =
            self.is_suffix[rule.lhs] && before.iter().all(|&symbol| symbol == Symbol::Nonterminal(rule.lhs));
        let is_sign = match own {
            Symbol::Terminal(_) => text.is_some_and(|text| !matches!(text, "," | ";")),
            Symbol::Nonterminal(nonterminal) => self.is_suffix[nonterminal],
        };
        match (own, text) {
            _ if is_sign && (dot == 2 && self.is_operation[id] || in_suffix) => Role::Operator,
            (Symbol::Terminal(terminal), Some(_)) if self.is_keyword(own) => self.keyword_role(terminal, rule, dot),
            (_, Some(text)) => self.opening_sign(text, before, dot == rule.rhs.len()).map_or(Role::Plain, Role::Closer),
            (_, None) => Role::Plain,
        }
    }

    fn keyword_role(&self, own: TerminalId, rule: &Rule, dot: usize) -> Role {
        let (before, is_last) = (&rule.rhs[..dot - 1], has_only_tokens_from(rule, dot));
        let first_keyword = before.iter().position(|&symbol| self.is_keyword(symbol));
        let opener = Opener::Keyword(first_keyword.map_or(dot, |at| before.len() - at));
        match first_keyword {
            _ if is_last && self.ends_rules[own] && (!before.is_empty() || self.grammar.is_tail(rule.lhs)) => {
                Role::Closer(opener)
            }
            Some(_) if matches!(before.last(), Some(Symbol::Nonterminal(_))) => Role::Link(opener),
            _ => Role::Plain,
        }
    }

    /// The opener of the sign `text`, which follows the symbols `before`.
    fn opening_sign(&self, text: &str, before: &[Symbol], is_last: bool) -> Option<Opener> {
        let texts = || before.iter().rev().map(|&symbol| self.literal(symbol).unwrap_or_default().as_bytes()).zip(1..);
        let Some(&(open, close)) = BRACKETS.iter().find(|(_, close)| text.as_bytes().contains(close)) else {
            // A quote or a bar closes its like.
            let (_, distance) = texts().last().filter(|(first, _)| is_last && *first == text.as_bytes())?;
            return Some(Opener::Sign(distance, *text.as_bytes().first()?));
        };
        let mut closed = 0;
        for (other, distance) in texts() {
            match (other.contains(&open), other.contains(&close)) {
                (true, false) if closed == 0 => return Some(Opener::Sign(distance, open)),
                (true, false) => closed -= 1,
                (false, true) => closed += 1,
                _ => {}
            }
        }
        // Alone, `>` is more often an arrow or an operator.
        (close != b'>' && !text.as_bytes().contains(&open)).then_some(Opener::Sign(before.len() + 1, open))
    }
}

/// Whether only tokens follow the first `dot` symbols, also where `rule` has left out a list.
fn has_only_tokens_from(rule: &Rule, dot: usize) -> bool {
    let is_list = |Inlined { symbols, name, .. }: &Inlined| {
        symbols.start >= dot && (name.ends_with('*') || symbols.is_empty() && !name.ends_with('?'))
    };
    rule.rhs[dot..].iter().all(|symbol| matches!(symbol, Symbol::Terminal(_))) && !rule.inlined.iter().any(is_list)
}
