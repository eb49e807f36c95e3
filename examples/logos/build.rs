//! Generates the parser of `src/settings.grammar`.

fn main() {
    lalr_build::process_root().unwrap();
}
