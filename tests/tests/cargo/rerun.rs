//! Which changes give a new parser, and which leave all as it is.

use crate::fixture::{Package, answering, modified, printing};

#[test]
fn an_edit_regenerates_and_the_readme_reruns_nothing() {
    let package = Package::new("edit");
    package.write("README.md", "Before.");
    package.write("docs/guide.md", "Before.");
    assert_eq!(package.answer(), "1");
    package.cargo("build").does_nothing();

    package.write("README.md", "After.");
    package.write("docs/guide.md", "After.");
    package.write("CHANGELOG.md", "New.");
    package.cargo("build").does_nothing();

    package.write("src/calc.grammar", answering(2));
    assert_eq!(package.answer(), "2");
}

#[test]
fn a_file_that_is_no_source_reruns_nothing() {
    let package = Package::new("strays");
    package.write("tests/all.rs", "");
    package.write("tests/output/calc.rs", "// From the last test run.");
    assert_eq!(package.answer(), "1");
    for stray in ["src/.calc.grammar.swp", "src/main.rs~", "src/4913", "tests/log.txt", "tests/output/calc.rs"] {
        package.write(stray, "New.");
    }
    package.write("examples/data/input.txt", "New.");
    package.cargo("build").does_nothing();

    let mut entries = walkdir::WalkDir::new(package.out_dir()).into_iter();
    assert!(!entries.any(|entry| entry.unwrap().file_type().is_symlink()));
}

#[test]
fn a_module_that_the_script_writes_later_is_no_awaited_parser() {
    let package = Package::new("second-generator");
    package.script(
        r#"lalr_build::process_root().unwrap();
        std::fs::write(format!("{}/version.rs", std::env::var("OUT_DIR").unwrap()), "").unwrap();"#,
    );
    package.append("src/main.rs", r#"include!(concat!(env!("OUT_DIR"), "/version.rs"));"#);
    assert_eq!(package.answer(), "1");
    package.write("src/.main.rs.swp", "New.");
    package.cargo("build").does_nothing();
}

#[test]
fn a_new_grammar_is_found_once_a_rust_file_names_it() {
    let package = Package::new("added");
    package.append("Cargo.toml", "[lib]\npath = 'code/top.rs'\n");
    package.write("code/top.rs", "mod inner;");
    package.write("code/inner.rs", "");
    package.write("tests/all.rs", "");
    package.cargo("build").succeeds();
    for (rust, grammar, module) in [
        ("src/main.rs", "src/a/b.grammar", "a/b.rs"),
        ("tests/all.rs", "tests/c.grammar", "/tests/c.rs"),
        ("code/inner.rs", "grammars/d.grammar", "grammars/d.rs"),
    ] {
        package.write(grammar, answering(2));
        package.append(rust, &format!("lalr_runtime::lalr_mod!(new, {module:?});"));
        package.cargo("check --all-targets").succeeds();
    }
    package.cargo("check --all-targets").does_nothing();
}

#[test]
fn a_grammar_may_come_after_its_name_and_lie_apart_from_the_rust() {
    let package = Package::new("awaited");
    package.script("lalr_build::Configuration::new().process_dir(\"grammars\").unwrap();");
    package.write("grammars/calc.grammar", answering(2));
    assert_eq!(package.answer(), "2");

    package.write("grammars/first.grammar", answering(3));
    package.write("src/main.rs", printing("first"));
    assert_eq!(package.answer(), "3");

    package.write("src/main.rs", printing("second"));
    package.cargo("build").fails().says("second.rs");
    package.write("grammars/second.grammar", answering(4));
    assert_eq!(package.answer(), "4");
    package.write("grammars/.second.grammar.swp", "");
    package.cargo("build").does_nothing();
}

#[test]
fn a_grammar_may_come_after_its_name_in_the_top_folder_or_a_new_one() {
    let package = Package::new("awaited-at-top");
    for (path, value) in [("top", 2), ("fresh/late", 3)] {
        package.write("src/main.rs", printing("calc").replace("(calc)", &format!("(calc, \"{path}.rs\")")));
        package.cargo("build").fails().says(&format!("{path}.rs"));
        package.write(&format!("{path}.grammar"), answering(value));
        assert_eq!(package.answer(), value.to_string());
        package.cargo("build").does_nothing();
    }
}

#[test]
fn an_edited_part_regenerates_wherever_it_lies() {
    let package = Package::new("parts");
    package.script("lalr_build::process_src().unwrap();");
    package.write("src/calc.grammar", "grammar;\nimport \"../common/x.grammar\";\npub S = X;\n");
    package.write("common/x.grammar", "X: u32 = \"x\" => 1;\n");
    assert_eq!(package.answer(), "1");
    package.write("common/x.grammar", "X: u32 = \"x\" => 2;\n");
    assert_eq!(package.answer(), "2");
}

#[test]
fn a_changed_feature_regenerates() {
    let package = Package::new("features");
    package.append("Cargo.toml", "[features]\nbig-Number = []\n");
    let grammar = r#"grammar;
        pub S: u32 = {
            #[cfg(feature = "big-Number")] "x" => 100,
            #[cfg(not(feature = "big-Number"))] "x" => 1,
        };"#;
    package.write("src/calc.grammar", grammar);
    assert_eq!(package.answer(), "1");
    assert_eq!(package.cargo("run --features big-Number").succeeds().answer(), "100");
}

#[test]
fn features_that_are_spelled_alike_stay_apart() {
    let package = Package::new("namesakes");
    package.append("Cargo.toml", "[features]\na-b = []\na_b = []\nonly-One = []\n");
    let grammar = r#"grammar;
        pub S: u32 = "x" <a:Dash> <b:Underscore> <c:Loose> => a + b + c;
        Dash: u32 = { #[cfg(feature = "a-b")] => 100, #[cfg(not(feature = "a-b"))] => 0 };
        Underscore: u32 = { #[cfg(feature = "a_b")] => 20, #[cfg(not(feature = "a_b"))] => 0 };
        Loose: u32 = { #[cfg(feature = "ONLY_one")] => 3, #[cfg(not(feature = "ONLY_one"))] => 0 };"#;
    package.write("src/calc.grammar", grammar);
    for (features, answer) in [("a-b", "100"), ("a_b,only-One", "23"), ("a-b,a_b", "120")] {
        assert_eq!(package.cargo(&format!("run -F {features}")).succeeds().answer(), answer);
    }
}

#[test]
fn an_unchanged_grammar_is_skipped_until_the_generator_changes() {
    let package = Package::new("unchanged");
    package.append("src/calc.grammar", "Spare: u32 = \"x\" \"x\" => 0;\n");
    let warning = "warning: unchanged@0.1.0:  --> src/calc.grammar:3:1";
    package.cargo("build").succeeds().says("lalr: generated").says(warning);
    let module = package.out_dir().join("calc.rs");
    let (text, time) = (std::fs::read(&module).unwrap(), modified(&module));

    package.append("src/main.rs", "// The script runs again.\n");
    package.cargo("build").succeeds().says("rerun-if-changed").never_says("lalr: generated").says(warning);

    package.append("build.rs", "");
    package.cargo("build").succeeds().says("Compiling unchanged").never_says("lalr: generated");

    // The generator is code in the script's executable, which can change with no change of version.
    package.script("lalr_build::Configuration::new().process().unwrap();");
    package.cargo("build").succeeds().says("lalr: generated");
    assert_eq!(modified(&module), time);

    std::fs::write(&module, &text[..text.len() / 2]).unwrap();
    package.append("src/main.rs", "// The module is damaged.\n");
    package.cargo("build").succeeds();
    assert_eq!(std::fs::read(&module).unwrap(), text);
}

#[test]
fn a_deleted_or_broken_grammar_leaves_no_parser() {
    let package = Package::new("stale");
    package.script("if let Err(error) = lalr_build::process_root() { eprintln!(\"{error}\") }");
    package.write("src/other.grammar", answering(7));
    assert_eq!(package.answer(), "1");

    package.write("src/calc.grammar", "grammar;\npub S: u32 = Missing => 1;\n");
    package.cargo("build").fails().says("src/calc.grammar:2:14");
    assert_eq!(package.modules(), ["other.rs"]);

    package.write("src/calc.grammar", answering(2));
    assert_eq!(package.answer(), "2");

    package.remove("src/calc.grammar");
    package.cargo("build").fails().says("calc.rs");
    let left = crate::fixture::files_under(&package.out_dir());
    assert!(left.keys().all(|name| !name.contains("calc")), "{:?}", left.keys());

    package.write("src/main.rs", printing("other"));
    assert_eq!(package.answer(), "7");
}

#[test]
fn target_folders_and_nested_packages_are_neither_searched_nor_watched() {
    let package = Package::new("nested");
    let broken = "grammar; ???";
    package.write("target/package/old.grammar", broken);
    package.write("tests/output/CACHEDIR.TAG", "");
    package.write("tests/output/old.grammar", broken);
    package.write("tests/inner/Cargo.toml", "");
    package.write("tests/inner/src/inner.grammar", broken);
    package.write("src/.#calc.grammar", broken);
    package.write("src/target/module.grammar", answering(2));
    package.write("tests/cases/case.grammar", answering(3));
    package.cargo("build").succeeds();
    assert_eq!(package.modules(), ["calc.rs", "target/module.rs", "tests/cases/case.rs"]);

    package.write("target/debug/new", "");
    package.write("tests/output/new", "");
    package.cargo("build").does_nothing();
}

#[test]
fn a_script_may_write_its_grammars_and_change_its_folder() {
    let package = Package::new("scripted");
    package.script(&format!(
        r#"let out = std::path::PathBuf::from(std::env::var_os("OUT_DIR").unwrap());
        for name in ["first.grammar", "second.grammar"] {{
            std::fs::write(out.join(name), {:?}).unwrap();
            lalr_build::Configuration::new().process_file(out.join(name)).unwrap();
            std::fs::remove_file(out.join(name)).unwrap();
        }}
        std::env::set_current_dir("src").unwrap();
        lalr_build::process_root().unwrap();"#,
        answering(2)
    ));
    assert_eq!(package.answer(), "1");
    assert_eq!(package.modules(), ["calc.rs", "first.rs", "second.rs"]);
    package.cargo("build").does_nothing();
}
