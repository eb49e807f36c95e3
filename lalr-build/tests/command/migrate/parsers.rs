//! Where generated parsers are: in `OUT_DIR`, or checked in.

use super::{GRAMMAR, PACKAGE, assert_changes, assert_refused, noted, package};

const OLD_PARSER: &str = "// auto-generated: \"lalrpop 0.20.0\"\n// sha3: 00\nuse lalrpop_util::state_machine;\n";

#[test]
fn paths_in_out_dir_follow_the_script() {
    for (call, path, notes) in [
        ("process()", "/«src/→»a/b.rs", 0),
        ("process_current_dir()", "/a/b.rs", 0),
        ("process_dir(\"src/a/\")", "/«src/a/→»b.rs", 0),
        ("process_dir(FOLDER)", "«src/a/→»b.rs", 0),
        ("set_in_dir(Path::new(\"./src\").join(\"a\")).process()", "/b.rs", 0),
        ("use_cargo_dir_conventions().set_in_dir(\".\").process()", "/«src/→»a/b.rs", 0),
        ("set_out_dir(&out).process_file(\"src/a/b.«lalrpop→grammar»\")", "/«src/a/→»b.rs", 0),
        ("process_dir(choose())", "/src/a/b.rs", 3),
        ("process()", "/src/other.rs", 0),
    ] {
        let joined = path.trim_start_matches('/');
        let script = format!(
            "const FOLDER: &str = \"src/a\";
             fn main() {{
                 let out = PathBuf::from(env::var(\"OUT_DIR\").expect(\"set\"));
                 «lalrpop→lalr_build»::Configuration::new().{call}.unwrap();
                 check(out.join(\"{joined}\"), root.join(\"src/a/b.rs\"));
             }}"
        );
        let source = format!(
            "«lalrpop_mod→lalr_mod»!(#[doc = \"b\"] pub b, \"{path}\");\ninclude!(concat!(env!(\"OUT_DIR\"), \"{path}\"));"
        );
        let folder = package("0.22", &[("src/a/b.lalrpop", GRAMMAR)]);
        let listing = assert_changes(&folder, "", &[("build.rs", &script), ("src/lib.rs", &source)]);
        assert_eq!(noted(&listing).len(), notes, "{listing}");
    }
}

#[test]
fn a_checked_in_parser_is_generated_anew_and_the_old_one_kept() {
    let manifest = format!("{PACKAGE}[dependencies]\nrt = {{ package = \"lalrpop-util\", version = \"0.20\" }}\n");
    let folder = package(
        "0.20",
        &[
            ("Cargo.toml", &manifest),
            ("build.rs", "fn main() {}"),
            ("src/calc.rs", OLD_PARSER),
            ("grammars/far.lalrpop", GRAMMAR),
            ("src/made/far.rs", &OLD_PARSER.replace('\n', "\r\n")),
            ("src/orphan.rs", OLD_PARSER),
            ("src/own.lalrpop", GRAMMAR),
            ("src/own.rs", "// By hand.\n"),
        ],
    );
    assert_eq!(noted(&folder.run("migrate").ok()), ["src/calc.rs.bak", "src/made/far.rs.bak", "src/orphan.rs:1"]);
    folder.run("generate src/calc.grammar -o src/calc.rs --check").ok();
    folder.run("generate grammars/far.grammar -o src/made/far.rs --check").ok();
    assert!(folder.read("src/made/far.rs").ends_with("\r\n"));
    let kept = ["src/calc.rs.bak", "src/orphan.rs", "src/own.rs"].map(|name| folder.read(name));
    assert_eq!(kept, [OLD_PARSER, OLD_PARSER, "// By hand.\n"]);
}

#[test]
fn an_earlier_backup_is_not_overwritten() {
    let folder = package("0.20", &[("src/calc.rs", OLD_PARSER), ("src/calc.rs.bak", "mine")]);
    assert_refused(&folder, "", "migrate", "will not overwrite src/calc.rs.bak");
}

#[test]
fn a_module_whose_file_is_no_longer_written_is_listed() {
    let folder = package("0.20", &[("tests/t/main.rs", "mod extra;"), ("tests/t/extra.lalrpop", GRAMMAR)]);
    assert_eq!(noted(&folder.run("migrate").ok()), ["tests/t/extra.grammar"]);
}
