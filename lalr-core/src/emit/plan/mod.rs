//! What a generated parser keeps and does, before any of it is Rust.

mod chains;
mod encode;
mod insertions;
mod reductions;
mod storage;
mod sureties;
mod wording;

pub(super) use encode::{Cells, Encoded};
pub(super) use insertions::{Insertable, Value};
pub(super) use reductions::{Reductions, Routine, RoutineId};
pub(super) use storage::{StackId, Storage};
pub(super) use sureties::Sureties;
pub(super) use wording::Wording;

use crate::analysis::Analysis;
use crate::lower::Program;
use crate::messages::{Messages, Subject};
use crate::scanner::Scanner;
use crate::table::Forks;
use crate::tree::Trees;

pub(super) struct Plan {
    pub storage: Storage,
    pub reductions: Reductions,
    pub tables: Encoded,
    pub forks: Forks,
    pub insertables: Vec<Insertable>,
    pub sureties: Option<Sureties>,
    pub wording: Wording,
    pub trees: Option<Trees>,
}

impl Plan {
    pub fn new(program: &Program, analysis: &Analysis, forks: Forks, scanner: Option<&Scanner>) -> Self {
        let (storage, trees) = (Storage::new(program), Trees::new(program));
        let reductions = Reductions::new(&program.grammar, &storage, trees.as_ref());
        let states = chains::skip_unit_rules(&program.grammar, analysis.machine(), &forks, &storage, &reductions);
        let tables = Encoded::new(&program.grammar, &states, &storage, &reductions);
        let (insertables, sureties) = (insertions::insertables(program, &storage), Sureties::new(program, &states));
        let wording =
            Wording::new(Messages::new(Subject { program, analysis, forks: &forks, scanner }), &states, tables.numbers);
        Self { storage, reductions, tables, forks, insertables, sureties, wording, trees }
    }
}
