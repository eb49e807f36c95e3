//! The tables that `parse_repairing` runs on, lent to `lalr parse` so that it makes the same repairs.

use super::plan::{Cells, Plan};
use crate::analysis::Machine;
use crate::lower::Program;
use lalr_runtime::generated::{Insertion, Layout, Tables};

/// Calls `run` with the generated parser's tables, its insertions, and the start state of the `entry`th entry point.
pub(crate) fn with_tables<T>(
    program: &Program,
    machine: &Machine,
    entry: usize,
    run: impl FnOnce(&Tables<'_, u32>, &[Insertion<'_>], usize) -> T,
) -> T {
    let (grammar, plan) = (&program.grammar, Plan::new(program, machine));
    let (numbers, reductions) = (plan.tables.numbers, &plan.reductions.all);
    let layout = match &plan.tables.cells {
        Cells::Dense { width, cells } => Layout::Dense { width: *width, cells },
        Cells::Packed { actions, usual_reductions, gotos, usual_gotos } => {
            Layout::Packed { actions: actions.view(), usual_reductions, gotos: gotos.view(), usual_gotos }
        }
    };
    let tokens = grammar.terminals.entries().skip(1).filter(|&(id, _)| Some(id) != grammar.error);
    let tables = Tables {
        layout,
        first_state: numbers.first_state,
        lengths: &reductions.map(|reduction| reduction.length as u32),
        columns: &reductions.map(|reduction| numbers.column(reduction.lhs) as u32),
        names: &tokens.map(|(_, terminal)| terminal.name.as_str()).collect::<Vec<_>>(),
        stacks: &plan.tables.stacks,
    };
    let insertions: Vec<_> = plan.insertables.iter().map(|insertable| insertable.view()).collect();
    run(&tables, &insertions, numbers.state(entry))
}
