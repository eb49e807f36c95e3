//! The names of the functions that stand for alternatives: `if_statement_2` for the third of `IfStatement`.

use super::plan::{Plan, RoutineId};
use crate::collections::IdVec;
use crate::diagnostic::{Limits, Sources, Span};
use crate::grammar::Symbol;
use crate::lean::{Gather, Map};
use crate::lower::{Action, ActionId, Program};
use crate::syntax::{self, ast};

const LONGEST: usize = 40;

pub(super) struct Names {
    pub actions: IdVec<ActionId, String>,
    pub routines: IdVec<RoutineId, String>,
}

/// The alternatives as they are written, which a [`Program`] does not keep.
#[derive(Default)]
pub(super) struct Alternatives {
    /// The rule's name and the place of the symbols, by the start of the action and by that of the symbols.
    by_code: Map<Span, (String, Option<Span>)>,
}

impl Alternatives {
    /// Parses the grammar again.
    pub fn new(program: &Program, sources: &Sources, limits: &Limits) -> Self {
        let (mut by_code, mut texts) = (Map::default(), sources.files().map(|_| None));
        // Most of the time would go into the actions, so they are emptied first.
        for Action { code, .. } in program.semantics.actions.iter().filter(|action| action.is_users()) {
            let (source, range) = (&sources[code.span.file].text, code.span.range());
            let text = texts[code.span.file].get_or_insert_with(|| source.clone());
            if range.len() > 2 && source[..range.start].trim_end().trim_end_matches('?').ends_with("=>") {
                text.replace_range(range.clone(), &format!("({})", " ".repeat(range.len() - 2)));
            }
        }
        let files = texts.entries().filter_map(|(file, text)| syntax::parse(file, text.as_ref()?, limits).ok());
        for rule in files.flat_map(|file| file.rules) {
            for alternative in &rule.alternatives {
                let symbols = (!alternative.elements.is_empty()).then_some(alternative.span);
                by_code.insert(start(alternative.span), (rule.name.text.clone(), symbols));
                if let Some(ast::Action::Code { code, .. }) = &alternative.action {
                    by_code.insert(start(code.span), (rule.name.text.clone(), symbols));
                }
            }
        }
        Self { by_code }
    }

    /// `Rule → symbols` for the action at `code`.
    pub fn spell(&self, code: Span, sources: &Sources) -> Option<String> {
        let (rule, symbols) = self.by_code.get(&start(code))?;
        let symbols: Vec<_> = symbols.map_or("ε", |symbols| sources.text(symbols)).lines().map(str::trim).gather();
        Some(format!("{rule} → {}", symbols.join(" ")))
    }
}

impl Names {
    /// An action that is not among the `alternatives` is just an `action`.
    pub fn new(program: &Program, plan: &Plan, alternatives: &Alternatives) -> Self {
        let mut counts: Map<String, usize> = Map::default();
        let mut numbered = |name: String| {
            let count = counts.get_or_default(name.clone());
            *count += 1;
            format!("{name}_{}", *count - 1)
        };
        let guards = program.guards();
        let actions = program.semantics.actions.entries().map(|(id, action)| {
            if guards.iter().any(|&(_, guard)| guard == id) {
                return numbered("guard".to_owned());
            }
            let rule = alternatives.by_code.get(&start(action.code.span)).filter(|_| !action.only_drops());
            let name = rule.and_then(|(rule, _)| snake_case(rule)).unwrap_or_else(|| "action".to_owned());
            numbered(if action.is_generated() { name + "_record" } else { name })
        });
        let actions = actions.gather();
        let routines = plan.reductions.examples.map(|&rule| {
            let rule = program.grammar.written_name(Symbol::Nonterminal(program.grammar.rules[rule].lhs));
            let without_arguments = rule.split_once('<').and_then(|(name, _)| snake_case(name));
            numbered(
                without_arguments
                    .or_else(|| snake_case(rule))
                    .map_or_else(|| "reduce".to_owned(), |rule| format!("reduce_{rule}")),
            )
        });
        Self { actions, routines }
    }
}

/// The constant that holds the function of a `#[scan]`.
pub(super) fn scan_function(number: usize) -> String {
    format!("__SCAN_{number}")
}

fn start(span: Span) -> Span {
    Span { end: span.start, ..span }
}

/// The ASCII words of `name`, if it has any. Other letters would raise rustc's lints on confusable names.
fn snake_case(name: &str) -> Option<String> {
    let (letters, mut snake) = (name.as_bytes(), String::new());
    for (at, &letter) in letters.iter().enumerate().take(LONGEST) {
        if !letter.is_ascii_alphanumeric() || snake.is_empty() && letter.is_ascii_digit() {
            continue;
        }
        if !snake.is_empty() {
            let before = letters[at - 1];
            let ends_acronym = letters.get(at + 1).is_some_and(u8::is_ascii_lowercase);
            if !before.is_ascii_alphanumeric()
                || letter.is_ascii_uppercase() && (!before.is_ascii_uppercase() || ends_acronym)
            {
                snake.push('_');
            }
        }
        snake.push(letter.to_ascii_lowercase().into());
    }
    (!snake.is_empty()).then_some(snake)
}
