//! Generates every parser from the same grammar texts: ours, LALRPOP's, and a recognizer each for us and for Bison.

#[path = "../src/bare.rs"]
mod bare;
mod recognizers;

use std::path::PathBuf;
use std::{env, fs};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("cargo:rustc-check-cfg=cfg(has_bison)");
    let out = PathBuf::from(env::var("OUT_DIR")?);
    lalr_build::Configuration::new().process_dir("grammars")?;
    fs::create_dir_all(out.join("peer"))?;
    for name in ["json_tree", "json_count", "sql"] {
        let copy = out.join(format!("peer/{name}.lalrpop"));
        fs::copy(format!("grammars/{name}.grammar"), &copy)?;
        lalrpop::Configuration::new().set_out_dir(out.join("peer")).process_file(copy)?;
    }
    let mut has_bison = true;
    for name in ["json_count", "sql"] {
        has_bison &= recognizers::build(name, &fs::read_to_string(format!("grammars/{name}.grammar"))?, &out)?;
    }
    if has_bison {
        println!("cargo:rustc-cfg=has_bison");
    }
    Ok(())
}
