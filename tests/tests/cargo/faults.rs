//! What a build says when something is wrong.

use crate::fixture::{Package, answering};

#[test]
fn all_errors_are_readable_through_unwrap_and_each_comes_once() {
    let package = Package::new("errors");
    package.write("src/part.grammar", "X: u32 = \"x\" => 1;\nY: u32 = = ;\n");
    package.write("src/calc.grammar", "grammar;\nimport \"part.grammar\";\npub S = X;\n");
    package.write("src/more/second.grammar", "grammar;\nimport \"../part.grammar\";\npub S = X;\n");
    package.write("src/third.grammar", "grammar;\npub S: u32 = Missing => 1;\n");
    let outcome = package.cargo("build").fails().says("2 | pub S: u32 = Missing => 1;").never_says("\\n");
    // Under `-vv`, Cargo shows a failed script's output as it comes, and then again.
    let log = outcome.log();
    let summary = log.split_once("--- stderr").unwrap().1;
    assert_eq!(summary.matches("--> src/part.grammar:2:").count(), 1, "{summary}");
    assert_eq!(summary.matches("--> src/third.grammar:2:14").count(), 1, "{summary}");
}

#[test]
fn two_grammars_with_one_output_are_an_error() {
    let package = Package::new("collision");
    package.cargo("build").succeeds();
    package.write("src/tests/same.grammar", answering(2));
    package.write("tests/same.grammar", answering(3));
    package.append("src/main.rs", "lalr_runtime::lalr_mod!(same, \"/tests/same.rs\");");
    package.cargo("build").fails().says("src/tests/same.grammar and tests/same.grammar would both generate");

    package
        .script(r#"for dir in ["src/tests", "tests"] { lalr_build::Configuration::new().process_dir(dir).unwrap() }"#);
    package.cargo("build").fails().says("src/tests/same.grammar and tests/same.grammar would both generate");
}

#[test]
fn a_package_without_grammars_and_a_part_without_importers_get_warnings() {
    let package = Package::new("lonely");
    package.write("src/main.rs", "fn main() {}");
    package.remove("src/calc.grammar");
    package.write("src/old.lalrpop", answering(1));
    let outcome = package.cargo("build").succeeds().says("warning: lonely@0.1.0: found no .grammar file");
    outcome.says("change its extension to .grammar: src/old.lalrpop");

    package.write("src/calc.grammar", "grammar;\nimport \"used.grammar\";\npub S = X;\n");
    package.write("src/used.grammar", "X: u32 = \"x\" => 1;\n");
    package.write("src/unused.grammar", "Y: u32 = \"y\" => 1;\n");
    package.append("src/main.rs", "lalr_runtime::lalr_mod!(calc);");
    let outcome = package.cargo("build").succeeds().says("warning: lonely@0.1.0: src/unused.grammar gives no parser");
    outcome.never_says("src/used.grammar gives no parser");
    assert_eq!(package.modules(), ["calc.rs"]);
}

#[test]
fn a_parser_from_another_version_of_the_generator_is_a_clear_error() {
    let package = Package::new("mismatch");
    package.script(
        r#"lalr_build::process_root().unwrap();
        let path = std::env::var("OUT_DIR").unwrap() + "/calc.rs";
        let later = std::fs::read_to_string(&path).unwrap().replace("require_interface!(", "require_interface!(99");
        std::fs::write(path, later).unwrap();"#,
    );
    let outcome = package.cargo("build").fails().says("error: this parser was generated for interface 99");
    outcome.says("use the same version of lalr-build and lalr-runtime");
}
