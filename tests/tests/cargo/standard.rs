//! The Rust that `import std;` brings into a crate.

use crate::fixture::Package;

const GRAMMAR: &str = r#"grammar;
import std;
pub Rows = Trailing<Row, ";">;
Row = "(" <Separated<Spanned<("a" | "b")>, ",">> ")";
"#;

const LIBRARY: &str = r#"//! A library that allows nothing.
#![no_std]
#![deny(warnings, clippy::pedantic)]

lalr_runtime::lalr_mod!(pub calc);
#[path = "../generated/calc.rs"]
pub mod checked_in;
"#;

const PROGRAM: &str = r#"fn main() {
    let rows = standard::calc::RowsParser::new().parse("(a,b);();").unwrap();
    assert_eq!(rows, standard::checked_in::RowsParser::new().parse("(a,b);()").unwrap());
    println!("rows: {rows:?}");
}
"#;

#[test]
fn standard_macros_need_no_std_and_raise_no_lint() {
    let package = Package::new("standard");
    package.script(
        r#"lalr_build::process_root().unwrap();
        lalr_build::Configuration::new().set_out_dir("generated").process().unwrap();"#,
    );
    package.write("src/calc.grammar", GRAMMAR);
    package.write("src/lib.rs", LIBRARY);
    package.write("src/main.rs", PROGRAM);
    assert_eq!(package.answer(), r#"rows: [[("a", 1..2), ("b", 3..4)], []]"#);
    package.cargo("clippy --lib").succeeds().never_says("warning: standard");
}
