//! `Configuration`, and the same settings in the manifest.

use crate::fixture::{Package, answering, files_under, modified};

#[test]
fn each_way_to_call_puts_its_parsers_where_lalrpop_does() {
    let package = Package::new("paths");
    package.write("src/a/b.grammar", answering(2));
    package.write("tests/c.grammar", answering(3));
    package.script(
        r#"use lalr_build::Configuration;
        let out = std::path::PathBuf::from(std::env::var_os("OUT_DIR").unwrap());
        let into = |folder: &str| Configuration::new().set_out_dir(out.join(folder)).clone();
        Configuration::new().use_cargo_dir_conventions().emit_comments(true).emit_whitespace(false).process().unwrap();
        into("root").process_current_dir().unwrap();
        into("dir").process_dir("src/").unwrap();
        into("dot").set_in_dir(".").process().unwrap();
        into("file").process_file("src/a/b.grammar").unwrap();
        into("inside").set_in_dir("src").process_file("src/a/b.grammar").unwrap();
        let error = into("outside").set_in_dir("src").process_dir("tests").unwrap_err();
        assert!(error.to_string().contains("tests is outside the input folder src"));
        let error = into("missing").process_dir("nowhere").unwrap_err();
        assert!(error.to_string().contains("cannot search nowhere"));"#,
    );
    assert_eq!(package.answer(), "1");
    let expected = "a/b.rs calc.rs dir/a/b.rs dir/calc.rs dot/a/b.rs dot/calc.rs dot/tests/c.rs file/b.rs \
        inside/a/b.rs root/a/b.rs root/calc.rs root/tests/c.rs";
    assert_eq!(package.modules().join(" "), expected);
}

#[test]
fn the_source_tree_is_written_only_on_request_and_a_foreign_file_never() {
    let package = Package::new("in-tree");
    let sources = |package: &Package| files_under(&package.root).into_keys().collect::<Vec<_>>();
    let before = sources(&package);
    package.cargo("build").succeeds();
    assert_eq!(sources(&package), before);

    package.script("lalr_build::Configuration::new().generate_in_source_tree().process().unwrap();");
    package.replace("src/main.rs", "lalr_runtime::lalr_mod!(calc);", "mod calc;");
    package.write("src/calc.rs", "// Mine.\n");
    package.cargo("build").fails().says("will not overwrite src/calc.rs");
    assert_eq!(package.read("src/calc.rs"), "// Mine.\n");

    package.remove("src/calc.rs");
    assert_eq!(package.answer(), "1");
    let added: Vec<_> = sources(&package).into_iter().filter(|name| !before.contains(name)).collect();
    assert_eq!(added, ["src/calc.rs"]);

    let time = modified(&package.root.join("src/calc.rs"));
    package.cargo("build").does_nothing();
    assert_eq!(modified(&package.root.join("src/calc.rs")), time);

    package.remove("src/calc.grammar");
    package.cargo("build").fails();
    assert!(!package.root.join("src/calc.rs").exists());
}

#[test]
fn the_manifest_holds_settings_and_the_script_overrides_them() {
    let package = Package::new("settings");
    package.write("src/calc.grammar", "grammar; ???");
    package.write("grammars/calc.grammar", "grammar;\npub S: u32 = { #[cfg(feature = \"on\")] \"x\" => 5 };\n");
    let settings = "[package.metadata.lalr]\nin-dir = 'grammars'\nfeatures = ['on']\ncolour = 'never'\n";
    package.append("Cargo.toml", settings);
    assert_eq!(package.cargo("run").succeeds().says("has no setting `colour`").answer(), "5");

    package.replace("Cargo.toml", "colour = 'never'", "force-build = 'yes'");
    package.cargo("build").fails().says("`force-build` must be true or false, not \"yes\"");

    package.replace("Cargo.toml", "force-build = 'yes'", "[package.metadata.lalr.limits]\nparser-states = 2");
    package.cargo("build").fails().says("the limit `parser-states` is 2");

    package
        .script("lalr_build::Configuration::new().set_limit(lalr_build::Limit::ParserStates, 50).process().unwrap();");
    assert_eq!(package.answer(), "5");
}

#[test]
fn the_switches_of_the_builder_take_effect() {
    let package = Package::new("switches");
    package.append("src/calc.grammar", "Spare: u32 = \"x\" \"x\" => 0;\n");
    package.write("bad/deep.grammar", "grammar;\nA<T> = B<T>;\nB<T> = C<T>;\nC<T> = T;\npub S = A<\"x\">;\n");
    package.script(
        r#"let mut plain = lalr_build::Configuration::new();
        plain.emit_rerun_directives(false).log_quiet().process_dir("src").unwrap();
        let error = plain.set_macro_recursion_limit(1).process_dir("bad").unwrap_err().to_string();
        assert!(error.contains("the limit `macro-recursion` is 1") && !error.contains('\x1b'));
        assert!(plain.always_use_colors().process_dir("bad").unwrap_err().to_string().contains('\x1b'));

        let mut loud = lalr_build::Configuration::new();
        loud.emit_rerun_directives(false).log_verbose();
        let module = std::path::Path::new(&std::env::var_os("OUT_DIR").unwrap()).join("deep.rs");
        let [first, second, forced] = [false, false, true].map(|force| {
            loud.force_build(force).process_dir("bad").unwrap();
            module.metadata().unwrap().modified().unwrap()
        });
        assert!(first == second && second != forced);"#,
    );
    let log = package.cargo("build").succeeds().never_says("rerun-if-changed").never_says("Spare").log();
    assert_eq!((log.matches("lalr: generated").count(), log.matches("is unchanged").count()), (2, 1), "{log}");
}

#[test]
fn a_report_is_of_the_present_grammar_with_or_without_conflicts() {
    let package = Package::new("report");
    package.append("Cargo.toml", "[package.metadata.lalr]\nemit-report = true\n");
    let report = || std::fs::read_to_string(package.out_dir().join("calc.report"));
    package.write("src/calc.grammar", "grammar;\npub S: () = { \"x\", S S };\n");
    package.cargo("build").fails();
    assert!(report().unwrap().contains("S → S S ·"));

    package.write("src/calc.grammar", answering(1));
    package.cargo("build").succeeds();
    assert!(report().is_ok_and(|text| text.contains("S → \"x\" ·") && !text.contains("S S")));

    package.replace("Cargo.toml", "emit-report = true", "");
    package.cargo("build").succeeds();
    assert!(report().is_err());
}
