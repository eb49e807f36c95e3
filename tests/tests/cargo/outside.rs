//! Parsers outside `OUT_DIR`, which every build of a package shares.

use crate::fixture::Package;

/// A package whose parser is `generated/calc.rs`. It answers 2 with the feature `x`, and else 1.
fn package(name: &str, rest_of_script: &str) -> Package {
    let package = Package::new(name);
    package.append("Cargo.toml", "[features]\nx = []\n");
    let call = r#"lalr_build::Configuration::new().set_out_dir("generated").process().unwrap();"#;
    package.script(&format!("{call}\n{rest_of_script}"));
    let alternatives = r#"#[cfg(feature = "x")] "x" => 2, #[cfg(not(feature = "x"))] "x" => 1"#;
    package.write("src/calc.grammar", format!("grammar;\npub S: u32 = {{ {alternatives} }};\n"));
    package.replace("src/main.rs", "lalr_runtime::lalr_mod!(calc);", r#"#[path = "../generated/calc.rs"] mod calc;"#);
    package
}

#[test]
fn each_build_gets_the_parser_of_its_own_features_and_then_rests() {
    let package = package("shared-parser", "");
    for (flags, answer) in [(" -F x", "2"), ("", "1"), (" -F x", "2"), ("", "1")] {
        assert_eq!(package.cargo(&format!("run{flags}")).succeeds().answer(), answer);
        package.cargo(&format!("build{flags}")).does_nothing();
    }
    package.cargo("check -F x").succeeds();
    assert_eq!(package.answer(), "1");

    // Builds that agree on the parser leave each other alone.
    package.cargo("check").succeeds();
    package.cargo("build").does_nothing();
    package.cargo("check").does_nothing();
}

#[test]
fn a_deleted_or_edited_parser_is_made_again() {
    let package = package("lost-parser", "");
    assert_eq!(package.answer(), "1");
    let text = package.read("generated/calc.rs");
    let mishaps: [&dyn Fn(); 4] = [
        &|| package.remove("generated/calc.rs"),
        &|| std::fs::remove_dir_all(package.root.join("generated")).unwrap(),
        &|| package.append("generated/calc.rs", "no Rust"),
        &|| package.remove("generated/calc.rs"),
    ];
    for mishap in mishaps {
        mishap();
        assert_eq!(package.answer(), "1");
        assert_eq!(package.read("generated/calc.rs"), text);
        package.cargo("build").does_nothing();
    }
}

#[test]
fn a_script_that_edits_or_moves_its_parser_comes_to_rest() {
    let edit = r#"let text = std::fs::read_to_string("generated/calc.rs").unwrap();
        std::fs::write("generated/calc.rs", text + "// Edited.\n").unwrap();"#;
    let edited = package("edited-parser", edit);
    let moved = package(
        "moved-parser",
        r#"std::fs::copy("generated/calc.rs", "generated/kept.rs").unwrap();
        std::fs::remove_file("generated/calc.rs").unwrap();"#,
    );
    moved.replace("src/main.rs", "calc.rs", "kept.rs");
    for package in [edited, moved] {
        assert_eq!(package.answer(), "1");
        package.cargo("build").succeeds();
        package.cargo("build").does_nothing();
    }
}
