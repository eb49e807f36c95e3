//! What a generated parser keeps and does, before any of it is Rust.

mod chains;
mod encode;
mod insertions;
mod reductions;
mod storage;

pub(super) use encode::{Cells, Encoded};
pub(super) use insertions::{Insertable, Value};
pub(super) use reductions::{Reductions, Routine, RoutineId};
pub(super) use storage::{StackId, Storage};

use crate::analysis::Machine;
use crate::lower::Program;

pub(super) struct Plan {
    pub storage: Storage,
    pub reductions: Reductions,
    pub tables: Encoded,
    /// Empty unless the grammar is marked `#[repair]`.
    pub insertables: Vec<Insertable>,
}

impl Plan {
    pub fn new(program: &Program, machine: &Machine) -> Self {
        let storage = Storage::new(program);
        let reductions = Reductions::new(&program.grammar, &storage);
        let states = chains::skip_unit_rules(&program.grammar, machine, &storage, &reductions);
        let tables = Encoded::new(&program.grammar, &states, &reductions);
        Self { insertables: insertions::insertables(program, &storage), storage, reductions, tables }
    }
}
