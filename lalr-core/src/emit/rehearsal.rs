//! The tables of a generated parser, lent to `lalr parse` so that it makes the same repairs and gives the same messages.

use super::plan::{Cells, Plan};
use crate::Checked;
use lalr_runtime::generated::{Forks, Language, Layout, Machine, State, Tables};

/// Which tokens a repair may insert.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Inserting {
    /// Those of `parse_repairing`.
    WithValues,
    /// Those of `diagnose`.
    All,
}

/// Calls `run` with the `entry`th entry point, as the generated parser has it.
pub(crate) fn with_generated_language<T>(
    checked: &Checked,
    entry: usize,
    inserting: Inserting,
    run: impl FnOnce(Language<'_>) -> T,
) -> T {
    let checked = checked.to_run(0);
    let plan = Plan::new(&checked.program, &checked.analysis, checked.forks(), checked.scanner.as_ref());
    let (numbers, reductions) = (plan.tables.numbers, &plan.reductions.all);
    let layout = match &plan.tables.cells {
        Cells::Dense { width, cells } => Layout::Dense { width: *width, cells },
        Cells::Packed { actions, usual_reductions, gotos, usual_gotos } => {
            Layout::Packed { actions: actions.view(), usual_reductions, gotos: gotos.view(), usual_gotos }
        }
    };
    let tables = Tables {
        layout,
        first_state: numbers.first_state,
        lengths: &reductions.map(|reduction| reduction.length as u32),
        columns: &reductions.map(|reduction| numbers.column(reduction.lhs) as u32),
        names: &checked.program.grammar.token_names(),
        stacks: &plan.tables.stacks,
    };
    let choices: Vec<_> = plan.tables.forks.iter().map(Vec::as_slice).collect();
    let keywords = plan.forks.keywords_without_actions();
    let machine =
        Machine { moves: &tables, names: tables.names, forks: Some(&Forks::new(&choices, &keywords)), sureties: None };
    let insertions: Vec<_> = plan
        .insertables
        .iter()
        .filter(|token| token.has_value || inserting == Inserting::All)
        .map(|token| token.view())
        .collect();
    plan.wording.with_view(|wording| {
        run(Language { machine: &machine, start: State(numbers.state(entry)), insertions: &insertions, wording })
    })
}
