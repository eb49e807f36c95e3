//! Whether the imported grammar will build.

use super::defaults::{forking_rules, to_grammar};
use super::model::Model;
use crate::analysis::Analysis;
use crate::diagnostic::{Diagnostic, Limits, Report, Severity};
use crate::table::ConflictCounts;
use crate::{Options, check, read_text};

const WILL_NOT_BUILD: &str = "the imported grammar will not build";

/// A warning if `text`, which was written from `model`, gives no parser.
pub(super) fn obstacle(model: &Model, text: &str, is_resolved: bool, limits: &Limits) -> Option<Diagnostic> {
    conflicts(model, is_resolved, limits).or_else(|| other_error(model, text, limits))
}

/// These are sought in the model, whose rules have their places in the yacc file.
fn conflicts(model: &Model, is_resolved: bool, limits: &Limits) -> Option<Diagnostic> {
    let grammar = to_grammar(model);
    let analysis = Analysis::with_forks(&grammar, &forking_rules(model), limits).ok()?;
    let table = &analysis.machine().table;
    let first = table.conflicts.first()?;
    let mut spans = first.contest.rules.iter().map(|&rule| grammar.rules[rule].span);
    let ConflictCounts { shift_reduce, reduce_reduce } = table.conflict_counts();
    let mut warning = if is_resolved {
        let count = table.conflicts.len();
        let message = format!("`--resolve` settles only shift/reduce conflicts, and leaves {count} more");
        Diagnostic::warning(spans.next()?, message).note(WILL_NOT_BUILD)
    } else {
        let counts = format!("{shift_reduce} shift/reduce, {reduce_reduce} reduce/reduce");
        Diagnostic::warning(spans.next()?, format!("{WILL_NOT_BUILD}, as it has conflicts: {counts}"))
    };
    warning = warning.here(format!("this can be reduced before {}", grammar.terminals[first.token].name));
    warning = spans.fold(warning, |warning, span| warning.label(span, "and so can this"));
    if shift_reduce > 0 && !is_resolved {
        warning = warning.help("`lalr import --resolve` settles shift/reduce conflicts as Bison does");
    }
    Some(warning.help("`lalr check` explains each conflict of the imported grammar"))
}

fn other_error(model: &Model, text: &str, limits: &Limits) -> Option<Diagnostic> {
    let (options, mut report) = (Options { limits: limits.clone(), ..Options::default() }, Report::default());
    if let Some(program) = read_text("imported.grammar", text, &options, &mut report) {
        check(program, &options, &mut report);
    }
    let error = report.diagnostics.iter().find(|each| each.severity == Severity::Error)?;
    let start = model.symbols[*model.starts.first()?].span;
    let warning = Diagnostic::warning(start, format!("{WILL_NOT_BUILD}: {}", error.message));
    Some(warning.help("`lalr check` shows the place in the imported grammar"))
}
