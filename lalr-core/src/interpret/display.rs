//! The tree and the steps as text.

use super::stack::{self, NodeId};
use super::{Parse, Step, Token};
use crate::grammar::{Origin, Symbol, TerminalId};
use std::fmt;

/// Deeper nodes get a number: indentation would make the text quadratic in the input.
const DEEPEST_INDENT: usize = 40;

pub(super) struct Tree<'a>(pub &'a Parse<'a>, pub NodeId);

impl fmt::Display for Tree<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Tree(parse, root) = *self;
        let mut pending = vec![(root, 0, None)];
        while let Some((id, mut depth, parent)) = pending.pop() {
            if !parse.is_plumbing(id, parent) {
                write!(out, "{:1$}", "", 2 * depth.min(DEEPEST_INDENT))?;
                if depth > DEEPEST_INDENT {
                    write!(out, "[{depth}] ")?;
                }
                writeln!(out, "{}", parse.label(id))?;
                depth += 1;
            }
            pending.extend(stack::children(&parse.nodes, id).map(|child| (child, depth, Some(id))));
        }
        Ok(())
    }
}

pub(super) struct Trace<'a>(pub &'a Parse<'a>);

impl fmt::Display for Trace<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let parse = self.0;
        parse.steps.iter().try_for_each(|step| match *step {
            Step::Shift(id) => writeln!(out, "shift   {}  (state {})", parse.label(id), parse.nodes[id].state.0),
            Step::Reduce(id, rule) => {
                let rule = printable(&parse.grammar.spell_rule(rule, None));
                writeln!(out, "reduce  {rule}  (state {})", parse.nodes[id].state.0)
            }
            Step::Refuse(ref token) => writeln!(out, "error   {}", parse.spell(token)),
            Step::Skip(ref token) => writeln!(out, "skip    {}", parse.spell(token)),
            Step::Accept => writeln!(out, "accept"),
        })
    }
}

impl Parse<'_> {
    /// Whether a node shows only how lowering writes `X+` or a long alternative, or how it passes from one tier of a rule to the next.
    fn is_plumbing(&self, id: NodeId, parent: Option<NodeId>) -> bool {
        let (node, Some(parent)) = (&self.nodes[id], parent) else { return false };
        let Symbol::Nonterminal(nonterminal) = node.symbol else { return false };
        match self.grammar.nonterminals[nonterminal].origin {
            Origin::Repetition => self.nodes[parent].symbol == node.symbol && self.nodes[parent].below == node.below,
            Origin::Tier(_) if self.grammar.is_tail(nonterminal) => true,
            Origin::Tier(ref rule) => {
                stack::children(&self.nodes, parent).eq([id])
                    && self.grammar.written_name(self.nodes[parent].symbol) == rule
            }
            _ => false,
        }
    }

    fn label(&self, id: NodeId) -> String {
        let node = &self.nodes[id];
        match node.symbol {
            Symbol::Terminal(terminal) => self.spell(&Token { terminal: Some(terminal), range: node.text.clone() }),
            nonterminal => printable(self.grammar.written_name(nonterminal)),
        }
    }

    /// A token's name, and its text where that says more.
    fn spell(&self, token: &Token) -> String {
        let text = self.input.quote(token.range.clone());
        let Some(terminal) = token.terminal else { return text };
        let name = printable(&self.grammar.terminals[terminal].name);
        if self.marks.contains(&terminal) {
            return name;
        }
        if token.range.is_empty() && terminal != TerminalId::END && Some(terminal) != self.grammar.error {
            return format!("{name} (inserted)");
        }
        let has_text = !self.input.is_names() && terminal != TerminalId::END && Some(terminal) != self.grammar.error;
        if has_text && name != text { format!("{name} {text}") } else { name }
    }
}

/// A regex may hold a line break, or a control character.
fn printable(name: &str) -> String {
    name.replace(char::is_control, "\u{FFFD}")
}
