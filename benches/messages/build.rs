//! Generates the parsers of the grammars in `src`.

fn main() {
    lalr_build::process_root().unwrap();
}
