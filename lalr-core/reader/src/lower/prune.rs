//! Finds the productions that take part in some sentence of some entry point.

use super::expand::{DefinitionId, Expansion};
use crate::collections::IdVec;
use crate::diagnostic::{Diagnostic, Report};
use crate::lean::{Collection, Gather, Order};

/// The positions of each definition's productions that can be reduced.
pub(super) type Live = IdVec<DefinitionId, Vec<usize>>;

/// With `is_whole`, no `#[cfg]` has removed anything, so a rule without a sentence is a mistake.
pub(super) fn live_productions(expansion: &Expansion<'_>, is_whole: bool, report: &mut Report) -> Live {
    let definitions = &expansion.definitions;
    let mut productive = productive_productions(expansion);
    for (_, definition) in definitions.entries().filter(|(id, _)| productive[*id].is_empty()) {
        let (name, span) = (&definition.written_name, definition.span);
        let culprit = definition.uses().find(|&used| productive[used].is_empty()).map(|used| &definitions[used]);
        let explain = |diagnostic: Diagnostic| match culprit {
            Some(culprit) if culprit.span == span => {
                diagnostic.help(format!("give it an alternative that does not need `{name}`"))
            }
            Some(culprit) => diagnostic.label(culprit.span, "it needs this, which derives none either"),
            None if is_whole => diagnostic.here("it has no alternative"),
            None => diagnostic.here("it has no alternative with these features"),
        };
        if definition.visibility().is_some() {
            let message = format!("the entry point `{name}` derives no sentence, so its parser always fails");
            let remedy = match is_whole {
                true => "finish the rule, or remove its `pub`",
                false => "if `#[cfg]` takes its sentences away, give the rule that `#[cfg]` too",
            };
            let warning = explain(Diagnostic::warning(span, message));
            report.push(if warning.footers.is_empty() { warning.help(remedy) } else { warning });
        } else if is_whole && definition.rule.is_some() && culprit.is_some() {
            report
                .push(explain(Diagnostic::warning(span, format!("`{name}` derives no sentence, so it never matches"))));
        }
    }
    let mut live: Live = definitions.map(|_| Vec::new());
    let mut pending: Vec<DefinitionId> =
        definitions.ids().filter(|&id| definitions[id].visibility().is_some()).gather();
    while let Some(id) = pending.pop() {
        if live[id].is_empty() {
            live[id] = std::mem::take(&mut productive[id]);
            live[id].order();
            pending.add_all(live[id].iter().flat_map(|&position| definitions[id].productions[position].uses()));
        }
    }
    live
}

fn productive_productions(expansion: &Expansion<'_>) -> Live {
    let definitions = &expansion.definitions;
    let mut users = definitions.map(|_| Vec::new());
    let mut lacking = definitions.map(|definition| vec![0usize; definition.productions.len()]);
    let mut complete = Vec::new();
    for (id, definition) in definitions.entries() {
        for (position, production) in definition.productions.iter().enumerate() {
            for used in production.uses() {
                users[used].push((id, position));
                lacking[id][position] += 1;
            }
            complete.add_all((lacking[id][position] == 0).then_some((id, position)));
        }
    }
    let mut productive: Live = definitions.map(|_| Vec::new());
    while let Some((id, position)) = complete.pop() {
        productive[id].push(position);
        for (user, position) in std::mem::take(&mut users[id]) {
            lacking[user][position] -= 1;
            complete.add_all((lacking[user][position] == 0).then_some((user, position)));
        }
    }
    productive
}
