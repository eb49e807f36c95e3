//! What Bison does with a conflict, written out: it shifts, or with `%glr-parser` it follows every action.

use super::model::{Model, SymbolId, quoted};
use crate::analysis::Analysis;
use crate::collections::{Id, IdVec};
use crate::diagnostic::{Limits, Report, Span};
use crate::grammar::{Choice, Grammar, Level, Origin, Preference, Rule, RuleId, Symbol};
use crate::lean::Set;

/// Marks each rule that precedence leaves in a shift/reduce conflict.
pub(super) fn prefer_shifts(model: &mut Model, limits: &Limits, report: &mut Report) -> Option<()> {
    // A preference can change which states are split, and so uncover another conflict.
    loop {
        let analysis = report.check(Analysis::new(&to_grammar(model), limits))?;
        let conflicts = &analysis.machine().table.conflicts;
        let mut changed = false;
        for &rule in conflicts.iter().filter(|conflict| conflict.contest.shift).flat_map(|each| &each.contest.rules) {
            changed |= !std::mem::replace(&mut model.rules[rule.index()].prefers_shift, true);
        }
        if !changed {
            return Some(());
        }
    }
}

/// Marks a rule of each conflict that precedence leaves, and none that the others make needless.
pub(super) fn mark_forks(model: &mut Model, limits: &Limits, report: &mut Report) -> Option<()> {
    let grammar = to_grammar(model);
    // States are split alike whichever rules are marked.
    let analysis = report.check(Analysis::with_forks(&grammar, &grammar.rules.ids().collect(), limits))?;
    let conflicts = analysis.machine().forked(&grammar);
    let mut conflicts_of = grammar.rules.map(|_| Vec::new());
    for (nth, conflict) in conflicts.iter().enumerate() {
        conflict.contest.rules.iter().for_each(|&rule| conflicts_of[rule].push(nth));
    }
    // Every rule starts with a mark. Those in the fewest conflicts give theirs up first, and of those the later.
    let mut marks: Vec<usize> = conflicts.iter().map(|conflict| conflict.contest.rules.len()).collect();
    let mut rules: Vec<RuleId> = (0..model.rules.len()).rev().map(RuleId::new).collect();
    rules.sort_by_key(|&rule| conflicts_of[rule].len());
    for rule in rules {
        if conflicts_of[rule].iter().all(|&nth| marks[nth] > 1) {
            conflicts_of[rule].iter().for_each(|&nth| marks[nth] -= 1);
        } else {
            model.rules[rule.index()].forks = true;
        }
    }
    Some(())
}

/// The rules of [`to_grammar`] that have `#[fork]`.
pub(super) fn forking_rules(model: &Model) -> Set<RuleId> {
    (0..model.rules.len()).filter(|&nth| model.rules[nth].forks).map(RuleId::new).collect()
}

/// The grammar that the written text stands for, with the model's rules at the same positions.
pub(super) fn to_grammar(model: &Model) -> Grammar {
    let mut grammar = Grammar { lalr_only: (!model.beyond_lalr).then_some(Span::START), ..Grammar::default() };
    let level = |&(associativity, _): &_| Level { associativity, span: Span::START, terminals: Vec::new() };
    grammar.levels = model.levels.map(level);
    let symbols: IdVec<SymbolId, Symbol> = model.symbols.map(|symbol| {
        let name = quoted(&symbol.name);
        if !symbol.role.is_terminal() {
            return Symbol::Nonterminal(grammar.add_nonterminal(&name, symbol.span, Origin::Written));
        }
        let terminal = grammar.add_terminal(&name, symbol.span);
        grammar.terminals[terminal].level = symbol.level;
        Symbol::Terminal(terminal)
    });
    let nonterminal = |id: SymbolId| match symbols[id] {
        Symbol::Nonterminal(nonterminal) => nonterminal,
        Symbol::Terminal(_) => unreachable!("the model refuses a token as a left side or a start"),
    };
    for rule in &model.rules {
        let rhs = rule.rhs.iter().map(|&symbol| symbols[symbol]).collect();
        let prec = rule.level_of.and_then(|token| model.symbols[token].level).map(|level| (level, rule.span));
        let prefer = rule.prefers_shift.then_some(Preference { choice: Choice::Shift, span: rule.span });
        grammar.add_rule(Rule { prec, prefer, ..Rule::new(nonterminal(rule.lhs), rhs, rule.span) });
    }
    model.starts.iter().for_each(|&start| grammar.add_entry(nonterminal(start)));
    grammar
}
