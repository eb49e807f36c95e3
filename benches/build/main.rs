//! Generates every parser from the same grammar texts: ours, LALRPOP's, and a recognizer each for us and for Bison.

#[path = "../src/bare.rs"]
mod bare;
mod recognizers;

use std::path::PathBuf;
use std::{env, fs};

/// Statements that need a fork, and that the benchmark's input does not have.
const FORKING_STATEMENTS: &str = r#"Rising: u64 = { #[fork] Name };
Falling: u64 = Name;
Statement: u64 = {
    "drop" "all" <List<Rising>> "asc",
    "drop" "all" <List<Falling>> "desc","#;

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
    let forking = fs::read_to_string("grammars/sql.grammar")?.replacen("Statement: u64 = {", FORKING_STATEMENTS, 1);
    let soft = fs::read_to_string("grammars/sql.grammar")?.replacen("match {", "#[soft] match {", 1);
    let blocks = fs::read_to_string("grammars/blocks.grammar")?;
    let layout = blocks.lines().find(|line| line.starts_with("layout")).ok_or("the grammar has no `layout`")?;
    let spelled = blocks.replacen(layout, r#"match { ";" => Newline, "{" => Indent, "}" => Dedent }"#, 1);
    for (name, text) in [("sql_forking", forking), ("sql_soft", soft), ("blocks_spelled", spelled)] {
        let path = out.join(format!("{name}.grammar"));
        fs::write(&path, text)?;
        lalr_build::Configuration::new().emit_rerun_directives(false).process_file(path)?;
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
