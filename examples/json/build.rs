//! Generates a parser from each grammar of this package.

fn main() {
    lalr_build::process_root().unwrap();
}
