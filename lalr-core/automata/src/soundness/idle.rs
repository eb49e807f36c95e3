//! Declarations that settle no conflict.

use crate::diagnostic::{Diagnostic, Sources, Span};
use crate::grammar::{Grammar, Level, LevelId, Reason, TerminalId};
use crate::lean::{Collection, Gather, Map, Order, Set};
use crate::table::Table;

/// What had a part in settling some conflict.
///
/// Attributes count by their place, since macros and inlining make many rules of one alternative.
#[derive(Default)]
struct Used {
    terminals: Set<TerminalId>,
    /// For each level, the `#[prec]` attributes that name it.
    levels: Map<LevelId, Set<Span>>,
    attributes: Set<Span>,
    /// The `#[prefer]` attributes that precedence came before.
    overruled: Set<Span>,
}

/// A warning for each line of `precedence { }`, token on one, `#[prec]` and `#[prefer]` that settles nothing.
pub fn idle_declarations(grammar: &Grammar, table: &Table, sources: &Sources) -> Vec<Diagnostic> {
    let used = Used::new(grammar, table);
    let lines = grammar.levels.entries().filter_map(|(id, level)| used.check_line(grammar, id, level, sources));
    let mut warnings: Vec<Diagnostic> = lines.gather();
    let mut warned = Set::default();
    let mut idle = |span: &Span| !used.attributes.contains(span) && warned.insert(*span);
    for (id, rule) in grammar.rules.entries() {
        if let Some(span) = grammar.written_prec(id).map(|(_, span)| span).filter(&mut idle) {
            let why = "precedence decides no shift/reduce conflict in which this alternative is reduced";
            warnings.push(Diagnostic::warning(span, "this `#[prec]` settles no conflict").note(why).help("remove it"));
        }
        if let Some(span) = rule.prefer.map(|prefer| prefer.span).filter(&mut idle) {
            let why = if used.overruled.contains(&span) {
                "precedence comes first, and settles every conflict of this alternative"
            } else {
                "`#[prefer]` belongs on the alternative that would be reduced in a shift/reduce conflict"
            };
            warnings
                .push(Diagnostic::warning(span, "this `#[prefer]` settles no conflict").note(why).help("remove it"));
        }
    }
    warnings.order_by_key(Diagnostic::span);
    warnings
}

impl Used {
    fn new(grammar: &Grammar, table: &Table) -> Self {
        let mut used = Self::default();
        for settled in &table.settled {
            let rule = &grammar.rules[settled.rule];
            let (prec, prefer) = (grammar.written_prec(settled.rule), rule.prefer.map(|prefer| prefer.span));
            if settled.settlement.reason == Reason::Preference {
                used.attributes.add_all(prefer);
                // A `#[prec]` still counts if it keeps the last token's level out of the way.
                let has_level = |token: TerminalId| grammar.terminals[token].level.is_some();
                // That of a tail with no token is not known here.
                let last_has_level = grammar.last_terminal(settled.rule).map_or(grammar.is_tail(rule.lhs), has_level);
                let masked = has_level(settled.token) && last_has_level;
                if prec.is_none() || !masked {
                    continue;
                }
            } else {
                used.overruled.add_all(prefer);
            }
            used.terminals.insert(settled.token);
            match prec {
                Some((level, span)) => {
                    used.levels.get_or_default(level).insert(span);
                    used.attributes.insert(span);
                }
                None => used.terminals.add_all(grammar.lender(settled.rule)),
            }
        }
        used
    }

    fn check_line(&self, grammar: &Grammar, id: LevelId, level: &Level, sources: &Sources) -> Option<Diagnostic> {
        let attributes = self.levels.get(&id);
        // `#[prec("-")]` needs `"-"` on the line, even if the token itself is in no conflict.
        let names_the_level = |place: Span| {
            let names_it = |&attribute: &Span| argument(sources.text(attribute)) == sources.text(place);
            attributes.is_some_and(|attributes| attributes.iter().any(names_it))
        };
        let is_idle =
            |(token, place): &&(TerminalId, Span)| !self.terminals.contains(token) && !names_the_level(*place);
        let idle: Vec<&(TerminalId, Span)> = level.terminals.iter().filter(is_idle).gather();
        if attributes.is_none() && idle.len() == level.terminals.len() {
            return Some(Diagnostic::warning(level.span, "this precedence line settles no conflict").help("remove it"));
        }
        let (&&(token, place), others) = idle.split_first()?;
        let name = &grammar.terminals[token].name;
        let (subject, help) = match others {
            [] => (name.clone(), "remove it from the line"),
            [(other, _)] => (format!("{name} and {}", grammar.terminals[*other].name), "remove them from the line"),
            _ => (format!("{name} and {} more tokens", others.len()), "remove them from the line"),
        };
        let warning = Diagnostic::warning(place, format!("the precedence of {subject} settles no conflict")).help(help);
        Some(others.iter().fold(warning, |warning, (_, place)| warning.label(*place, "")))
    }
}

/// What stands between the outer parentheses of an attribute.
fn argument(attribute: &str) -> &str {
    let inner = attribute.split_once('(').and_then(|(_, rest)| rest.rsplit_once(')'));
    inner.map_or(attribute, |(argument, _)| argument).trim()
}
