//! Plain grammars in the notation of textbooks, for tests of the stages after lowering.

use lalr_core::analysis::Analysis;
use lalr_core::diagnostic::{Limits, Span};
use lalr_core::grammar::{Grammar, Origin, Rule, Symbol};

/// The example of Anzai's paper.
pub const PAPER: &str = "G → E = E | f; E → T | E + T; T → f | T * f";
/// The Dragon Book's expressions.
pub const EXPRESSIONS: &str = "E → T | E + T; T → F | T * F; F → n | ( E )";
/// A grammar that needs no look-ahead.
pub const NESTED: &str = "S → S a S b | c";
/// The smallest well-known grammar that is LR(1) and not LALR(1).
pub const CROSSED: &str = "S → a A c | a B d | b A d | b B c; A → x; B → x";

/// Reads `A → x B | ; B → y`. A word with no rule is a terminal, and the first rule is the entry point.
pub fn grammar(text: &str) -> Grammar {
    let mut grammar = Grammar::default();
    let definitions: Vec<_> = text.split(';').map(|line| line.split_once('→').expect("an arrow")).collect();
    let define = |(name, _): &(&str, &str)| grammar.add_nonterminal(name.trim(), Span::START, Origin::Written);
    let lefts: Vec<_> = definitions.iter().map(define).collect();
    for (&left, (_, alternatives)) in lefts.iter().zip(definitions) {
        for alternative in alternatives.split('|') {
            let mut symbol = |word: &str| {
                find_symbol(&grammar, word).unwrap_or_else(|| Symbol::Terminal(grammar.add_terminal(word, Span::START)))
            };
            let rhs = alternative.split_whitespace().map(&mut symbol).collect();
            grammar.add_rule(Rule::new(left, rhs, Span::START));
        }
    }
    grammar.add_entry(lefts[0]);
    grammar
}

/// The symbol called `name`.
pub fn find_symbol(grammar: &Grammar, name: &str) -> Option<Symbol> {
    let terminals = grammar.terminals.ids().map(Symbol::Terminal);
    terminals.chain(grammar.nonterminals.ids().map(Symbol::Nonterminal)).find(|&symbol| grammar.name(symbol) == name)
}

/// The analysis under the default limits.
pub fn analyse(grammar: &Grammar) -> Analysis {
    Analysis::new(grammar, &Limits::default()).expect("a small grammar is within the limits")
}
