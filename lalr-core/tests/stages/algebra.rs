//! The evaluations of `M* d`, against each other and against the equation that they solve.

use crate::random_grammar::{Random, seeds};
use lalr_core::algebra::{BitMatrix, SparseMatrix};

fn random_matrix(random: &mut Random, rows: usize, columns: usize, entries: usize) -> SparseMatrix {
    let entries: Vec<_> = (0..entries).map(|_| (random.below(rows) as u32, random.below(columns) as u32)).collect();
    SparseMatrix::new(rows, columns, &entries)
}

/// The least solution of `s = M s + d`, by iteration from `d`.
fn least_solution(matrix: &SparseMatrix, direct: &BitMatrix) -> BitMatrix {
    let mut solution = direct.clone();
    loop {
        let mut next = matrix.times(&solution);
        (0..direct.rows()).for_each(|row| next.add_to_row(row, direct.row(row)));
        if next == solution {
            return solution;
        }
        solution = next;
    }
}

#[test]
fn warshall_and_the_sparse_sweep_give_the_least_solution() {
    for seed in seeds(300) {
        let mut random = Random(seed);
        // Sizes on both sides of a word's end, and of the size at which `star_times` changes method.
        let rows = random.pick(&[1, 2, 3, 5, 9, 20, 63, 64, 65, 128, 129, 170]);
        let columns = random.pick(&[1, 7, 64, 65, 130]);
        let entries = random.below(2 * rows + 1);
        let matrix = random_matrix(&mut random, rows, rows, entries);
        let direct = random_matrix(&mut random, rows, columns, rows).to_dense();
        let expected = least_solution(&matrix, &direct);
        assert_eq!(matrix.to_dense().star().times(&direct), expected, "seed {seed}");
        assert_eq!(matrix.star_times_by_components(&direct), expected, "seed {seed}");
        assert_eq!(matrix.star_times(&direct), expected, "seed {seed}");
    }
}

#[test]
fn a_long_chain_needs_no_deep_stack() {
    let rows = 200_000;
    let chain: Vec<_> = (1..rows as u32).map(|row| (row - 1, row)).collect();
    let mut direct = BitMatrix::new(rows, 1);
    direct.insert(rows - 1, 0);
    assert!(SparseMatrix::new(rows, rows, &chain).star_times(&direct).contains(0, 0));
}
