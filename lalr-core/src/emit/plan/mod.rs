//! What a generated parser keeps and does, before any of it is Rust.

mod chains;
mod encode;
mod insertions;
mod reductions;
mod storage;
mod sureties;

pub(super) use encode::{Cells, Encoded};
pub(super) use insertions::{Insertable, Value};
pub(super) use reductions::{Reductions, Routine, RoutineId};
pub(super) use storage::{StackId, Storage};
pub(super) use sureties::Sureties;

use crate::analysis::Machine;
use crate::lower::Program;
use crate::table::Forks;

pub(super) struct Plan {
    pub storage: Storage,
    pub reductions: Reductions,
    pub tables: Encoded,
    pub forks: Forks,
    pub insertables: Vec<Insertable>,
    pub sureties: Option<Sureties>,
}

impl Plan {
    pub fn new(program: &Program, machine: &Machine, forks: Forks) -> Self {
        let storage = Storage::new(program);
        let reductions = Reductions::new(&program.grammar, &storage);
        let states = chains::skip_unit_rules(&program.grammar, machine, &forks, &storage, &reductions);
        let tables = Encoded::new(&program.grammar, &states, &storage, &reductions);
        let (insertables, sureties) = (insertions::insertables(program, &storage), Sureties::new(program, &states));
        Self { storage, reductions, tables, forks, insertables, sureties }
    }
}
