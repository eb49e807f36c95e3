//! Which files change, and that none is harmed.

use super::{GRAMMAR, SCRIPT, assert_changes, assert_refused, manifest, noted, package, snapshot};

#[test]
fn an_existing_grammar_is_not_overwritten() {
    let folder = package("0.23", &[("src/calc.grammar", "mine")]);
    assert_refused(&folder, "", "migrate", "will not overwrite src/calc.grammar with src/calc.lalrpop");
}

#[test]
#[cfg(target_os = "linux")]
fn a_failure_half_way_undoes_every_step() {
    const PARSER: &str = "// auto-generated: \"lalrpop 0.20.0\"\n";
    const LONGEST_PATH: usize = 4095;
    let folder = package("0.20", &[("src/calc.rs", PARSER), ("src/last.lalrpop", GRAMMAR)]);
    std::os::unix::fs::symlink("calc.lalrpop", folder.path("src/alias.lalrpop")).unwrap();
    // This parser's path has room for a hidden neighbour, but not for `.bak`, and only its rename finds that out.
    let name = "a_name_longer_than_a_hidden_one";
    let mut deep = folder.path("src").canonicalize().unwrap();
    let room = |deep: &std::path::Path| LONGEST_PATH - deep.as_os_str().len() - format!("//{name}.rs").len();
    while room(&deep) > 250 {
        deep.push("d".repeat(200));
    }
    deep.push("d".repeat(room(&deep)));
    folder.write(deep.join(format!("{name}.rs")).to_str().unwrap(), PARSER);
    folder.write(&format!("src/e/{name}.lalrpop"), GRAMMAR);
    assert_refused(&folder, "", "migrate", "File name too long");
}

#[test]
fn line_ends_and_byte_order_marks_stay() {
    let manifest = "\u{FEFF}[package]\r\nname = \"a\"\r\n# Mixed.\nversion = \"1.0.0\"\r\n[dependencies]\r\n\
                    «lalrpop-util→lalr-runtime» = \"«0.23→VERSION»\"\r\n\r\n[features]\r\na = [\r\n]";
    let source =
        "\u{FEFF}use «lalrpop_util→lalr_runtime»::X;\r\n/// ```\r\n/// «lalrpop_mod→lalr_mod»!(a);\r\n/// ```\n";
    let grammar = "\u{FEFF}use «lalrpop_util→lalr_runtime»::X;\r\ngrammar;\r\npub S = \"a\";";
    let files = [("Cargo.toml", manifest), ("src/lib.rs", source), ("src/calc.«lalrpop→grammar»", grammar)];
    assert_changes(&package("0.23", &[]), "", &files);
}

#[test]
fn other_peoples_files_stay() {
    let (folder, other) = (package("0.23", &[("src/target/b.lalrpop", GRAMMAR)]), manifest("0.23"));
    let places = ["target/debug", "vendor/dep", "fuzz", ".git", "node_modules", "cache"];
    for place in places {
        folder.write(&format!("{place}/build.rs"), SCRIPT);
        folder.write(&format!("{place}/a.lalrpop"), GRAMMAR);
    }
    folder.write("cache/CACHEDIR.TAG", "");
    folder.write("fuzz/Cargo.toml", &other);
    folder.write("vendor/dep/Cargo.toml", &other);
    folder.write("src/latin.rs", b"// \xE9\nuse lalrpop_util::X;");
    let others = || {
        let mut files = snapshot(&folder);
        files.retain(|file, _| places.iter().any(|place| file.starts_with(place)) || file.ends_with("latin.rs"));
        files
    };
    let before = others();
    assert_eq!(noted(&folder.run("migrate").ok()), ["fuzz/Cargo.toml:6", "src/latin.rs:2"]);
    assert_eq!(others(), before);
    assert_eq!(folder.read("src/target/b.grammar"), GRAMMAR);
}

#[test]
#[cfg(unix)]
fn permissions_stay() {
    use std::os::unix::fs::PermissionsExt;
    let folder = package("0.23", &[("src/calc.lalrpop", &format!("use lalrpop_util::X;\n{GRAMMAR}"))]);
    for (name, mode) in [("build.rs", 0o750), ("Cargo.toml", 0o600), ("src/calc.lalrpop", 0o444)] {
        std::fs::set_permissions(folder.path(name), PermissionsExt::from_mode(mode)).unwrap();
    }
    folder.run("migrate").ok();
    let mode = |name| folder.path(name).metadata().unwrap().permissions().mode() & 0o777;
    assert_eq!(["build.rs", "Cargo.toml", "src/calc.grammar"].map(mode), [0o750, 0o600, 0o444]);
    assert!(folder.read("src/calc.grammar").starts_with("use lalr_runtime::X;"));
}

#[test]
#[cfg(unix)]
fn links_stay_links_and_nothing_outside_is_written() {
    let grammar = format!("use lalrpop_util::X;\n{GRAMMAR}");
    let outside = crate::folder::Folder::with(&[("far.lalrpop", &grammar), ("more/b.lalrpop", GRAMMAR)]);
    let folder = package("0.23", &[("src/calc.lalrpop", &grammar), ("src/real.rs", "use lalrpop_util::X;")]);
    for (link, target) in [
        ("src/alias.lalrpop", "calc.lalrpop".into()),
        ("src/alias.rs", "real.rs".into()),
        ("src/up", "..".into()),
        ("again", "src".into()),
        ("src/broken.lalrpop", "nowhere".into()),
        ("src/far.lalrpop", outside.path("far.lalrpop")),
        ("more", outside.path("more")),
    ] {
        std::os::unix::fs::symlink(target, folder.path(link)).unwrap();
    }
    let (before, far) = (snapshot(&outside), outside.path("far.lalrpop").canonicalize().unwrap());
    let listing = folder.run("migrate").ok();
    assert_eq!(noted(&listing), [&format!("{}:1", far.display()), "more/b.lalrpop", "src/broken.lalrpop"]);
    assert_eq!(snapshot(&outside), before);
    let target = |link| folder.path(link).read_link().unwrap();
    let targets = ["src/alias.grammar", "src/alias.rs", "src/far.grammar"].map(target);
    assert_eq!(targets, ["calc.grammar".into(), "real.rs".into(), outside.path("far.lalrpop")]);
    assert_eq!(folder.read("src/alias.rs"), "use lalr_runtime::X;");
    assert_eq!(folder.read("src/alias.grammar"), format!("use lalr_runtime::X;\n{GRAMMAR}"));
}
