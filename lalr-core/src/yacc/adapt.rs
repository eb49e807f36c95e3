//! Changes to a yacc grammar where our language differs, each with a warning.

use super::dropped::{Dropped, Loss};
use super::model::{Model, Role, SymbolId, quoted};
use crate::collections::IdVec;
use crate::diagnostic::{Diagnostic, Report};
use crate::lean::Set;

/// Afterwards every rule derives a sentence, and the precedence lines hold only what a rule needs.
pub(super) fn adapt(model: &mut Model, dropped: &mut Dropped, report: &mut Report) -> Option<()> {
    drop_endless_rules(model, dropped, report)?;
    replace_end_of_input(model, report);
    warn_of_unwanted_levels(model, report);
    let mut needed = model.used();
    model.rules.iter().filter_map(|rule| rule.level_of).for_each(|token| needed[token] = true);
    for (id, symbol) in model.symbols.entries() {
        if symbol.role == Role::Token && !needed[id] {
            dropped.add(Loss::UnusedTokens, &quoted(&symbol.name), symbol.span);
        }
    }
    for (_, tokens) in model.levels.iter_mut() {
        tokens.retain(|&token| needed[token]);
    }
    Some(())
}

/// Whether each symbol derives a sentence.
fn productive(model: &Model) -> IdVec<SymbolId, bool> {
    let mut users = model.symbols.map(|_| Vec::new());
    let mut unproven: Vec<usize> = model.rules.iter().map(|rule| rule.rhs.len()).collect();
    for (nth, rule) in model.rules.iter().enumerate() {
        rule.rhs.iter().for_each(|&symbol| users[symbol].push(nth));
    }
    let terminals = model.symbols.ids().filter(|&id| model.symbols[id].role.is_terminal());
    let empty = model.rules.iter().filter(|rule| rule.rhs.is_empty()).map(|rule| rule.lhs);
    let mut pending: Vec<SymbolId> = terminals.chain(empty).collect();
    let mut productive = model.symbols.map(|_| false);
    while let Some(symbol) = pending.pop() {
        if std::mem::replace(&mut productive[symbol], true) {
            continue;
        }
        for &nth in &users[symbol] {
            unproven[nth] -= 1;
            if unproven[nth] == 0 {
                pending.push(model.rules[nth].lhs);
            }
        }
    }
    productive
}

fn drop_endless_rules(model: &mut Model, dropped: &mut Dropped, report: &mut Report) -> Option<()> {
    let productive = productive(model);
    for (id, symbol) in model.symbols.entries().filter(|&(id, _)| !productive[id]) {
        let name = quoted(&symbol.name);
        match model.starts.contains(&id) {
            true => report.push(Diagnostic::error(symbol.span, format!("the start rule {name} derives no sentence"))),
            false => dropped.add(Loss::EndlessRules, &name, symbol.span),
        }
    }
    model.rules.retain(|rule| rule.rhs.iter().all(|&symbol| productive[symbol]));
    let used = model.used();
    model.rules.retain(|rule| model.symbols[rule.lhs].role != Role::MidRule || used[rule.lhs]);
    report.clean()
}

/// Our rules cannot name the end of the input. It goes without saying at the end of the whole
/// text, so if it stands nowhere else it is left out. Otherwise it becomes a token like any other.
fn replace_end_of_input(model: &mut Model, report: &mut Report) {
    let used = model.used();
    let is_end = |symbol: &SymbolId| model.symbols[*symbol].role == Role::End;
    let needs_token = model.rules.iter().find(|rule| {
        let at = rule.rhs.iter().position(is_end);
        at.is_some_and(|at| at + 1 < rule.rhs.len() || used[rule.lhs] || !model.starts.contains(&rule.lhs))
    });
    if let Some(rule) = needs_token {
        let warning = Diagnostic::warning(rule.span, "this alternative names the end of the input");
        report.push(warning.note("it is imported as an ordinary token, which the input must spell out"));
        return;
    }
    let open_ended = model.rules.iter().filter(|rule| !rule.rhs.last().is_some_and(is_end));
    let open_ended: Set<_> = open_ended.map(|rule| (rule.lhs, rule.rhs.clone())).collect();
    model.rules.retain_mut(|rule| {
        let had_end = rule.rhs.pop_if(|last| model.symbols[*last].role == Role::End).is_some();
        let is_repeat = had_end && open_ended.contains(&(rule.lhs, rule.rhs.clone()));
        if is_repeat {
            let message = "dropped this alternative, which only adds the end of the input to another";
            report.push(Diagnostic::warning(rule.span, message).note("a start rule always reads the whole input"));
        }
        !is_repeat
    });
}

/// `#[prec]` can give an alternative another level than its last token's, but not none.
fn warn_of_unwanted_levels(model: &Model, report: &mut Report) {
    let has_level = |token: Option<SymbolId>| token.is_some_and(|token| model.symbols[token].level.is_some());
    // The end of the input is never followed by a token, so a rule that ended in it has no conflict to settle.
    let ended_input = |token: Option<SymbolId>| token.is_some_and(|token| model.symbols[token].role == Role::End);
    let mut unwanted = model.rules.iter().filter(|rule| {
        !has_level(rule.level_of) && !ended_input(rule.level_of) && has_level(model.last_terminal(&rule.rhs))
    });
    if let Some(first) = unwanted.next() {
        let message = "this alternative has no precedence in Bison, but here it takes that of its last token";
        let warning = Diagnostic::warning(first.span, message);
        report.push(match unwanted.count() {
            0 => warning,
            others => warning.note(format!("the same holds for {others} more")),
        });
    }
}
