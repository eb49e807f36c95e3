//! Generates the parsers that `tests/parsers` runs.

fn main() {
    lalr_build::Configuration::new().process_dir("tests/parsers/grammars").unwrap();
}
