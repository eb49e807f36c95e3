//! rustc's errors and warnings, and panics, name the grammar's file and its own line.

use crate::fixture::Package;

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
fn warnings_and_panics() {
    let package = package("warning-lines");
    package.replace("src/calc.grammar", "digit + 1", "let idle = 1; digit");
    package.replace(PART_PATH, "as u32", "as u32 - 1");
    package.replace("src/main.rs", "\"x\"", "\"x 0\"");
    let outcome = package.cargo("run").fails().says("unused variable: `idle`").says("calc.grammar.rs:9:");
    outcome.says("generated 1 warning").says("digits.grammar.rs:5:").says("no zero");
}
