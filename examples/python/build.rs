//! Generates the parser of `src/python.grammar`.

fn main() {
    lalr_build::process_root().unwrap();
}
