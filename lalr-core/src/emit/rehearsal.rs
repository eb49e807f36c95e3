//! The tables of a generated parser, lent to `lalr parse` so that it makes the same repairs and gives the same messages.

use super::plan::{Cells, Plan};
use crate::Checked;
use crate::lean::Gather;
use lalr_runtime::generated::{Forks, Language, Layout, Machine, Schema, State, Tables, TreeLanguage, TreeStep};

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
    with_language(&checked, &plan, entry, inserting, run)
}

/// The same with its trees, if it has any. A kind is the name of its variant.
pub(crate) fn with_generated_trees<T>(
    checked: &Checked,
    entry: usize,
    run: impl FnOnce(TreeLanguage<'_, &str>) -> T,
) -> Option<T> {
    let checked = checked.to_run(0);
    let plan = Plan::new(&checked.program, &checked.analysis, checked.forks(), checked.scanner.as_ref());
    let (trees, grammar) = (plan.trees.as_ref()?, &checked.program.grammar);
    let kinds = Vec::from_iter(trees.views.variants.iter().map(|name| name.trim_start_matches("r#")));
    let nodes = trees.shapes.node_names.map(String::as_str);
    let steps =
        plan.reductions.all.map(|reduction| TreeStep { node: reduction.tree.node, fields: &reduction.tree.fields });
    let root = trees.shapes.namesake(grammar, grammar.entries[entry].nonterminal);
    Some(with_language(&checked, &plan, entry, Inserting::All, |language| {
        let schema = Schema { tokens: language.machine.names, nodes: &nodes, steps: &steps };
        run(TreeLanguage { language, schema, kinds: &kinds, root })
    }))
}

fn with_language<T>(
    checked: &Checked,
    plan: &Plan,
    entry: usize,
    inserting: Inserting,
    run: impl FnOnce(Language<'_>) -> T,
) -> T {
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
    let choices: Vec<_> = plan.tables.forks.iter().map(Vec::as_slice).gather();
    let keywords = plan.forks.keywords_without_actions();
    let machine =
        Machine { moves: &tables, names: tables.names, forks: Some(&Forks::new(&choices, &keywords)), sureties: None };
    let insertions: Vec<_> = plan
        .insertables
        .iter()
        .filter(|token| token.has_value || inserting == Inserting::All)
        .map(|token| token.view())
        .gather();
    plan.wording.with_view(|wording| {
        run(Language { machine: &machine, start: State(numbers.state(entry)), insertions: &insertions, wording })
    })
}
