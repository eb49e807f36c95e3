//! The LR machine as data: its numbers, its actions and its tables.

mod moves;
mod sureties;
mod tables;

pub use moves::{Action, Column, Fork, Moves, Reduction, Shape, State, Terminal};
pub use sureties::Sureties;
pub use tables::{ACCEPT, ERROR, FIRST_REDUCTION, Layout, Tables, USUAL};
