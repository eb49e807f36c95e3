//! Several packages.

use super::{GRAMMAR, NOTHING, SCRIPT, VERSION, assert_changes, assert_refused, before_and_after, noted, run_in};
use crate::folder::Folder;

const ROOT: &str = "[workspace]\nmembers = [\"crates/*\"]\nresolver = \"2\"\n";

fn member(name: &str, rest: &str) -> String {
    format!("[package]\nname = \"{name}\"\nversion = \"1.0.0\"\nedition = \"2021\"\n{rest}")
}

/// Two members, each with a grammar, that inherit the build dependency `key`.
fn twins(root: &str, key: &str) -> Folder {
    let folder = Folder::with(&[("Cargo.toml", &format!("{ROOT}{root}"))]);
    for name in ["a", "b"] {
        let manifest = member(name, &format!("[build-dependencies]\n{key}.workspace = true\n"));
        for (file, text) in
            [("Cargo.toml", &*manifest), ("build.rs", SCRIPT), ("src/lib.rs", ""), ("src/g.lalrpop", GRAMMAR)]
        {
            folder.write(&format!("crates/{name}/{file}"), text);
        }
    }
    folder
}

#[test]
fn a_virtual_workspace_moves_as_one() {
    let root = format!(
        r#"{ROOT}[workspace.dependencies]
«lalrpop→lalr-build» = "«0.22→VERSION»" # Both.
«lalrpop-util→lalr-runtime» = {{ version = "«0.22→VERSION»", features = ["lexer"] }}
parser = {{ path = "crates/parser", features = ["«lalrpop→lalr-build»"] }}
"#
    );
    let parser = member(
        "parser",
        "[dependencies]\n# Shared.\n«lalrpop-util→lalr-runtime».workspace = true\n\
         [build-dependencies]\n«lalrpop→lalr-build» = { workspace = true, optional = true }\n",
    );
    let user = member(
        "user",
        "[features]\nall = [\"parser/«lalrpop→lalr-build»\"]\n[dependencies]\nparser.workspace = true\n",
    );
    let script = "fn main() { «lalrpop→lalr_build»::Configuration::new().process_dir(\"../../grammars\"); }";
    let folder = Folder::with(&[]);
    let files = [
        ("Cargo.toml", &*root),
        ("grammars/shared.«lalrpop→grammar»", GRAMMAR),
        (".github/workflows/ci.yml", "run: cargo test --features lalrpop"),
        ("crates/parser/Cargo.toml", &parser),
        ("crates/parser/build.rs", script),
        ("crates/parser/src/lib.rs", "pub use «lalrpop_util→lalr_runtime»;"),
        ("crates/user/Cargo.toml", &user),
        ("crates/user/src/lib.rs", "use parser::«lalrpop_util→lalr_runtime»::ParseError;"),
        ("crates/user/sample.lalrpop", "Test data of a package that does not use LALRPOP."),
    ];
    assert_eq!(
        noted(&assert_changes(&folder, "", &files)),
        [".github/workflows/ci.yml:1", "crates/parser/Cargo.toml:9"]
    );
    assert_eq!(folder.run("migrate").ok(), NOTHING);
}

#[test]
fn members_can_move_one_by_one() {
    let root = |patterns: &str, dependencies: &str| {
        format!("[workspace.package]\ninclude = [{patterns}]\n[workspace.dependencies]\n{dependencies}")
    };
    let (old, new) = ("lalrpop = \"0.22\"\n", format!("lalr-build = \"{VERSION}\"\n"));
    let folder = twins(&root(r#""*.lalrpop""#, &format!("# Ours.\n{old}")), "lalrpop");
    assert_eq!(noted(&run_in(&folder, "crates/a/src", "migrate").ok()).len(), 1);
    let both = root(r#""*.lalrpop", "*.grammar""#, &format!("# Ours.\n{old}{new}"));
    assert_eq!(folder.read("Cargo.toml"), format!("{ROOT}{both}"));
    assert_eq!(["crates/a/src/g.grammar", "crates/b/src/g.lalrpop"].map(|name| folder.read(name)), [GRAMMAR; 2]);
    assert_eq!(folder.read("crates/b/build.rs"), SCRIPT);
    assert_eq!(run_in(&folder, "crates/a", "migrate").ok(), NOTHING);

    assert_eq!(noted(&run_in(&folder, "crates/b", "migrate").ok()).len(), 0);
    assert_eq!(folder.read("Cargo.toml"), format!("{ROOT}{}", root(r#""*.grammar""#, &format!("# Ours.\n{new}"))));
    assert_eq!(folder.run("check").ok().matches("class").count(), 2);
}

#[test]
fn a_member_cannot_take_a_shared_name_with_it() {
    let folder = twins("[workspace.dependencies]\nmaker = { package = \"lalrpop\", version = \"0.22\" }\n", "maker");
    assert_refused(&folder, "crates/a", "migrate", "Cargo.toml:5: `maker` is shared with b");
}

#[test]
fn a_refusal_in_one_member_leaves_all_as_they_are() {
    let folder = twins("[workspace.dependencies]\nlalrpop = \"0.22\"\n", "lalrpop");
    folder.write("crates/b/src/g.grammar", "");
    assert_refused(&folder, "", "migrate", "will not overwrite crates/b/src/g.grammar");
}

#[test]
fn a_checkout_inside_the_workspace_must_be_excluded() {
    for (exclude, places) in [("", &["Cargo.toml:1"][..]), ("exclude = [\"tools\"]\n", &[])] {
        let folder = twins(&format!("{exclude}[workspace.dependencies]\nlalrpop = \"0.22\"\n"), "lalrpop");
        folder.write("tools/lalr/lalr-build/Cargo.toml", "");
        folder.write("tools/lalr/lalr-runtime/Cargo.toml", "");
        assert_eq!(noted(&folder.run("migrate --path tools/lalr").ok()), places);
    }
}

#[test]
fn a_member_that_sees_the_runtime_through_another_follows_it() {
    let source = "use a::«lalrpop_util→lalr_runtime»;
        fn f() { «lalrpop_util→lalr_runtime»::ParseError::Unrecognized«EOF→Eof» { .. } }
        fn g() { a::Error::UnrecognizedEOF { .. } }";
    let folder = twins("[workspace.dependencies]\nlalrpop = \"0.19\"\n", "lalrpop");
    folder.write("crates/a/Cargo.toml", member("a", "[dependencies]\nlalrpop-util = \"0.19\"\n"));
    folder.write("crates/a/src/lib.rs", "pub use lalrpop_util;");
    folder.write("crates/user/Cargo.toml", member("user", "[dependencies]\na.path = \"../a\"\n"));
    folder.write("crates/user/src/lib.rs", before_and_after(source).0);
    let alone = run_in(&folder, "crates/a", "migrate --dry-run").ok();
    assert!(alone.contains("lib.rs:1: this file lies outside what was moved"), "{alone}");
    let listing = assert_changes(&folder, "", &[("crates/user/src/lib.rs", source)]);
    assert_eq!(noted(&listing), ["crates/user/src/lib.rs:3"]);
}

#[test]
fn files_beside_the_members_move_with_those_that_name_them() {
    let script = r#"fn main() {
        for file in ["../../common/g.«lalrpop→grammar»"] { «lalrpop→lalr_build»::Configuration::new().process_file(file); }
    }"#;
    let folder = twins("[workspace.dependencies]\nlalrpop = \"0.22\"\n", "lalrpop");
    let files = [
        ("crates/a/build.rs", "include!(\"../../common/build.rs\");"),
        ("crates/a/src/lib.rs", "#[path = \"../../../common/mod.rs\"] mod common;"),
        ("common/build.rs", script),
        ("common/g.«lalrpop→grammar»", GRAMMAR),
        ("common/mod.rs", "mod inner; include!(\"mod.rs\");"),
        ("common/inner.rs", "«lalrpop_mod→lalr_mod»!(g);"),
        ("common/unused.rs", "lalrpop_mod!(g);"),
    ];
    assert_eq!(noted(&assert_changes(&folder, "", &files)).len(), 0);
}

#[test]
fn grammars_that_only_running_the_script_would_find_are_listed() {
    let folder = twins("[workspace.dependencies]\nlalrpop = \"0.22\"\n", "lalrpop");
    std::fs::remove_file(folder.path("crates/a/src/g.lalrpop")).unwrap();
    folder.write("crates/a/build.rs", "fn main() { lalrpop::Configuration::new().process_dir(choose()); }");
    assert_eq!(noted(&folder.run("migrate").ok()), ["crates/a/Cargo.toml"]);
}

#[test]
fn members_that_share_a_grammar_move_together() {
    let folder = twins("[workspace.dependencies]\nlalrpop = \"0.22\"\n", "lalrpop");
    folder.write("crates/b/build.rs", "fn main() { lalrpop::Configuration::new().process_dir(\"../a/src\"); }");
    assert_refused(&folder, "crates/a", "migrate", "g.lalrpop is shared with b");
    assert_refused(&folder, "crates/b", "migrate", "g.lalrpop is shared with a");
    assert_eq!(noted(&folder.run("migrate").ok()).len(), 0);
}

#[test]
fn a_member_in_vendor_that_inherits_is_no_copy() {
    let root =
        "[workspace]\nmembers = [\"vendor/*\"]\n[workspace.dependencies]\n«lalrpop→lalr-build» = \"«0.22→VERSION»\"\n";
    let ours = member("ours", "[build-dependencies]\n«lalrpop→lalr-build».workspace = true\n");
    let theirs = member("theirs", "[build-dependencies]\nlalrpop = \"0.22\"\n");
    let folder = Folder::with(&[("vendor/ours/src/lib.rs", ""), ("vendor/theirs/src/lib.rs", "")]);
    let files = [("Cargo.toml", root), ("vendor/ours/Cargo.toml", &ours), ("vendor/theirs/Cargo.toml", &theirs)];
    assert_changes(&folder, "", &files);
}

#[test]
fn a_shared_file_that_cannot_suit_both_members_is_listed() {
    let folder = twins("[workspace.dependencies]\nlalrpop = \"0.22\"\n", "lalrpop");
    let renamed = "[dependencies]\nrt = { package = \"lalrpop-util\", version = \"0.22\" }\n";
    folder.write("crates/a/Cargo.toml", member("a", renamed));
    folder.write("crates/a/src/g.lalrpop", format!("use __lalrpop_util::ParseError;\n{GRAMMAR}"));
    folder.write("crates/b/build.rs", "fn main() { lalrpop::Configuration::new().process_dir(\"../a/src\"); }");
    assert_eq!(noted(&folder.run("migrate").ok()), ["crates/a/src/g.grammar:1"]);
}
