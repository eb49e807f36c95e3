//! A grammar's rules without their actions, for Bison. The build script uses this too.

use lalr_core::grammar::{Associativity, Grammar, NonterminalId, Symbol};
use std::fmt::Write;

/// The declarations and rules of a yacc file. Terminal `n` is called `Tn`.
pub fn yacc(grammar: &Grammar) -> String {
    let name = |symbol: &Symbol| match *symbol {
        Symbol::Terminal(terminal) if Some(terminal) == grammar.error => "error".to_owned(),
        Symbol::Terminal(terminal) => format!("T{}", terminal.0),
        Symbol::Nonterminal(nonterminal) => format!("N{}", nonterminal.0),
    };
    let mut text = String::new();
    for terminal in grammar.terminals.ids().skip(1) {
        writeln!(text, "%token T{}", terminal.0).unwrap();
    }
    for (id, level) in grammar.levels.entries() {
        let keyword = match level.associativity {
            Associativity::Left => "left",
            Associativity::Right => "right",
            Associativity::NonAssoc => "nonassoc",
            Associativity::Unspecified => "precedence",
        };
        let members: Vec<_> = level.terminals.iter().map(|&(terminal, _)| name(&Symbol::Terminal(terminal))).collect();
        writeln!(text, "%{keyword} L{} {}", id.0, members.join(" ")).unwrap();
    }
    writeln!(text, "%start N{}\n%%", grammar.entries[0].nonterminal.0).unwrap();
    for rule in grammar.rules.iter().filter(|rule| rule.lhs != NonterminalId::ACCEPT) {
        let prec = rule.prec.map(|(level, _)| format!(" %prec L{}", level.0)).unwrap_or_default();
        writeln!(text, "N{}: {}{prec};", rule.lhs.0, rule.rhs.iter().map(name).collect::<Vec<_>>().join(" ")).unwrap();
    }
    text
}
