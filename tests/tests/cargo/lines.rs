//! rustc's errors and warnings, and panics, name the grammar's file and its own line. Without that mapping, the
//! same Rust means the same.

use crate::fixture::{Package, checkout, files_under};

const GRAMMAR: &str = r#"use std::num::NonZeroU32;

grammar;
import "parts/digits.grammar";

pub S: u32 = {
    "x" <Digit?> => {
        let digit = <>.map_or(1, NonZeroU32::get);
        digit + 1
    },
};
"#;

const PART: &str = r#"// Digits.

Digit: NonZeroU32 = r"[0-9]" =>
    NonZeroU32::new(<>.len() as u32)
        .expect("no zero");
"#;

const PART_PATH: &str = "src/parts/digits.grammar";

fn package(name: &str) -> Package {
    let package = Package::new(name);
    package.write("src/calc.grammar", GRAMMAR.replace('\n', "\r\n"));
    package.write(PART_PATH, PART);
    package
}

#[test]
fn errors_in_imports_types_and_actions() {
    let package = package("error-lines");
    package.replace("src/calc.grammar", "digit + 1", "digit + missing");
    package.replace("src/calc.grammar", "\r\ngrammar;", "use std::gone;\r\ngrammar;");
    package.append(PART_PATH, "pub Other: Unknown = \"y\" => todo!();\npub Wrong: bool = Digit;\n");
    let outcome = package.cargo("build").fails().says("calc.grammar.rs:2:").says("calc.grammar.rs:9:");
    outcome.says("digits.grammar.rs:6:").says("digits.grammar.rs:7:").never_says("calc.rs:");
}

#[test]
fn two_items_under_one_name_are_an_error() {
    let package = package("two-items");
    package.append(PART_PATH, "use std::num::NonZeroU8 as NonZeroU32;\n");
    package.cargo("build").fails().says("`NonZeroU32` is ambiguous").says("digits.grammar.rs:6:");
}

#[test]
fn warnings_and_panics() {
    let package = package("warning-lines");
    package.replace("src/calc.grammar", "digit + 1", "let mut idle = digit; idle");
    package.replace(PART_PATH, "as u32", "as u32 - 1");
    package.replace("src/main.rs", "\"x\"", "\"x 0\"");
    let outcome = package.cargo("run").fails().says("does not need to be mutable").says("calc.grammar.rs:9:");
    outcome.says("generated 1 warning").says("digits.grammar.rs:5:").says("no zero");
}

const HEADER_AND_PATTERNS: &str = r#"use crate::Token;
grammar<
    T: NoTrait,
>(
    first: &NoType,
    second: &T,
) where
    T: NoBound;
extern {
    enum Token {
        "," => Token::Comma,
        Number =>
            NoEnum::Number(<u8>),
    }
}
pub S: u8 = "," <Number>;
"#;

#[test]
fn errors_in_the_header_and_in_extern_patterns() {
    let package = Package::new("header-lines");
    package.write("src/main.rs", "lalr_runtime::lalr_mod!(calc); pub enum Token { Comma, Number(u32) } fn main() {}");
    package.write("src/calc.grammar", HEADER_AND_PATTERNS);
    [3, 5, 8, 13]
        .iter()
        .fold(package.cargo("build").fails(), |outcome, line| outcome.says(&format!("calc.grammar.rs:{line}:")));

    let resolved = [("NoTrait", "Sized"), ("NoBound", "Sized"), ("&NoType", "String"), ("NoEnum", "Token")];
    resolved.iter().for_each(|(old, new)| package.replace("src/calc.grammar", old, new));
    let outcome = package.cargo("build").fails().says("expected `u8`, found `u32`").says("calc.grammar.rs:13:");
    outcome.says("use of moved value: `first`").says("calc.grammar.rs:5:").says("must_be_copy_or_a_reference");
}

#[test]
fn each_use_of_a_macro_has_the_lines_of_its_action() {
    let package = package("macro-lines");
    package.append(PART_PATH, "Twice<T>: T = T => {\n    let value = <>;\n    value + value\n};\n");
    package.append(
        PART_PATH,
        "pub Sums = Twice<Small> Twice<Flag>;\nSmall: u8 = \"s\" => 1;\nFlag: bool = \"f\" => true;\n",
    );
    package.cargo("build").fails().says("cannot add `bool` to `bool`").says("digits.grammar.rs:8:");
}

#[test]
fn an_unused_variable_gets_a_warning_only_where_lalrpop_gives_one() {
    let package = Package::new("unused-variables");
    package.write("src/calc.grammar", "grammar;\npub S: u32 = \"x\" => { let quiet = 1; 1 };\n");
    package
        .write("src/own.grammar", "grammar;\nextern { enum u8 { A => 0 } }\npub S: u32 = A => { let loud = 1; 1 };\n");
    package.append("src/main.rs", "lalr_runtime::lalr_mod!(own);");
    package.cargo("build").succeeds().says("`loud`").says("own.grammar.rs:3:").says("generated 1 warning");
}

#[test]
fn parsers_of_one_file_pass_the_tests_of_rust_syntax() {
    let (package, parsers) = (Package::new("one-file"), checkout().join("tests/tests/parsers"));
    for (name, text) in files_under(&parsers.join("grammars")) {
        if name.contains("rust_") || name == "guards.grammar" {
            package.write(&format!("src/{name}"), text);
        }
    }
    package.script(r#"lalr_build::Configuration::new().set_out_dir("generated").process().unwrap();"#);
    let declare = r#"macro_rules! lalr_mod {
        (#[$lints:meta] $name:ident) => { #[$lints] mod $name { include!(concat!("../generated/", stringify!($name), ".rs")); } };
    }"#;
    let tests = std::fs::read_to_string(parsers.join("rust_syntax.rs")).unwrap();
    package.write("src/rust_syntax.rs", tests.replace("use lalr_runtime::lalr_mod;", declare));
    package.write("src/main.rs", "#[cfg(test)] mod rust_syntax; fn main() {}");
    package.cargo("test").succeeds().says("test rust_syntax::closures_raise_no_warning ... ok");
}
