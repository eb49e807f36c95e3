//! Conflict reports: root causes, examples with two derivations, and checked fixes.
//!
//! `Conflicts::new(grammar, analysis, limits, all)` examines a table.

mod model;

pub use model::{Clash, Conflicts, Example, Fix, Group, Reading, Role, Sketch, Verdict};
