//! Links, permissions, odd names and a sudden end.

use crate::fixture::{Outcome, Package, answering, files_under};
use std::fs::{self, Permissions};
use std::os::unix::fs::{MetadataExt, PermissionsExt, symlink};
use std::os::unix::process::CommandExt;
use std::process::Command;

#[test]
fn links_are_followed_but_not_in_circles() {
    let package = Package::new("links");
    package.write(".store/linked.grammar", answering(2));
    for (target, link) in [("../.store", "src/shared"), (".", "src/here"), ("..", "src/up"), ("gone", "src/x.grammar")]
    {
        symlink(target, package.root.join(link)).unwrap();
    }
    package.cargo("build").succeeds().says("skipped src/x.grammar");
    assert_eq!(package.modules(), ["calc.rs", "shared/linked.rs"]);

    // Through `src/up`, all of the package is under `src`.
    package.write("README.md", "New.");
    package.cargo("build").does_nothing();
    package.write("src/calc.grammar", answering(3));
    assert_eq!(package.answer(), "3");
}

#[test]
fn no_name_and_no_warning_becomes_a_directive() {
    let package = Package::new("odd-names");
    package.write("src/mit Größe/ä b.grammar", answering(2));
    package.write("src/a\ncargo:rustc-cfg=leaked\n.grammar", "X = \"x\";\n");
    package.append("src/calc.grammar", "Spare: &'static str = \"x\" \"x\" => \"\ncargo:rustc-cfg=leaked\n\";\n");
    let main = r#"mod odd { include!(concat!(env!("OUT_DIR"), "/mit Größe/ä b.rs")); }
        #[allow(unexpected_cfgs)]
        fn main() { println!("{} {}", odd::SParser::new().parse("x").unwrap(), cfg!(leaked)) }"#;
    package.write("src/main.rs", main);
    let outcome = package.cargo("run").succeeds().says("cargo:warning=cargo:rustc-cfg=leaked");
    assert_eq!(outcome.answer(), "2 false");
}

#[test]
fn a_killed_script_leaves_whole_files() {
    let package = Package::new("killed");
    package.cargo("build").succeeds();
    let outputs = || files_under(&package.out_dir());
    let before = outputs();

    // The system ends a process at the write that passes its limit on the size of files: here, in mid-file.
    let tokens: Vec<_> = (0..100).map(|n| format!("\"word{n}\" => {n}")).collect();
    package.write("src/calc.grammar", format!("grammar;\npub S: u32 = {{ \"x\" => 2, {} }};\n", tokens.join(", ")));
    let mut script = Command::new("sh");
    script.args(["-c", "ulimit -c 0; ulimit -f 2; exec \"$0\""]).arg(package.script_executable());
    Outcome::of(script.current_dir(&package.root).env("OUT_DIR", package.out_dir()).env_remove("CARGO_MANIFEST_DIR"))
        .fails();
    let killed = outputs();
    let cut_short: Vec<_> = killed.keys().filter(|name| !before.contains_key(*name)).collect();
    assert!(matches!(cut_short[..], [name] if name.starts_with(".lalr/")), "{cut_short:?}");
    assert_eq!(killed["calc.rs"], before["calc.rs"]);

    assert_eq!(package.answer(), "2");
    assert!(outputs().keys().eq(before.keys()));
}

#[test]
fn an_unreadable_folder_is_skipped_and_a_read_only_one_is_enough() {
    const NOBODY: u32 = 65534;
    let package = Package::new("permissions");
    package.cargo("build").succeeds();

    // Permissions do not bind root, so the script runs as another user, in a place that any user can reach.
    let place = tempfile::tempdir().unwrap();
    let path = |name: &str| place.path().join(name);
    fs::copy(package.script_executable(), path("script")).unwrap();
    for folder in ["package/src/locked", "out"] {
        fs::create_dir_all(path(folder)).unwrap();
    }
    fs::write(path("package/src/calc.grammar"), answering(1)).unwrap();
    let modes = [("", 0o755), ("out", 0o777), ("package/src/locked", 0), ("package/src", 0o555), ("package", 0o555)];
    for (name, mode) in modes {
        fs::set_permissions(path(name), Permissions::from_mode(mode)).unwrap();
    }
    let mut script = Command::new(path("script"));
    script.current_dir(path("package")).env_clear().env("OUT_DIR", path("out"));
    if path("").metadata().unwrap().uid() == 0 {
        script.uid(NOBODY).gid(NOBODY);
    }
    let outcome = Outcome::of(&mut script);
    for (name, _) in modes {
        fs::set_permissions(path(name), Permissions::from_mode(0o755)).unwrap();
    }
    outcome.succeeds().says("cargo:warning=skipped src/locked, which cannot be read");
    assert!(path("out/calc.rs").exists());
}
