//! Generates the parser of `src/grammar/script.grammar`, and of the parts that it imports.

fn main() {
    lalr_build::process_root().unwrap();
}
