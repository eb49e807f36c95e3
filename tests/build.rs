//! Generates the parsers that `tests/parsers` runs.

mod optionals;
mod random;

use std::path::Path;
use std::{env, fs};

fn main() {
    let features = ["switched-on".to_owned()];
    lalr_build::Configuration::new().set_features(features).process_dir("tests/parsers/grammars").unwrap();

    println!("cargo::rerun-if-env-changed=LALR_RANDOM_GRAMMARS");
    let count = env::var("LALR_RANDOM_GRAMMARS").map_or(10, |count| count.parse().unwrap());
    let out_dir = env::var_os("OUT_DIR").unwrap();
    fs::write(Path::new(&out_dir).join("random_modules.rs"), random::modules(count)).unwrap();
    fs::write(Path::new(&out_dir).join("optional_modules.rs"), optionals::modules(count.div_ceil(3))).unwrap();
    fs::write(Path::new(&out_dir).join("plain_modules.rs"), random::plain_modules(count)).unwrap();
}
