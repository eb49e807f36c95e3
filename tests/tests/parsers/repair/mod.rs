//! `parse_repairing`.

mod built_in;
pub mod external;
mod hostile;
mod random;

use lalr_runtime::{Repair, lalr_mod};

lalr_mod!(repair_modes);
lalr_mod!(repair_sums);

/// The edits of each error.
fn edits<L, T, E>(repairs: &[Repair<L, T, E>]) -> Vec<String> {
    repairs.iter().map(ToString::to_string).collect()
}

fn sums(input: &str) -> (Option<Vec<u32>>, Vec<String>) {
    let (value, repairs) = repair_sums::SumsParser::new().parse_repairing(input);
    (value, edits(&repairs))
}

fn items(input: &str) -> (Option<String>, Vec<String>) {
    let (value, repairs) = repair_modes::ItemsParser::new().parse_repairing(&mut Vec::new(), input);
    (value, edits(&repairs))
}
