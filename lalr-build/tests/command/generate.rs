//! `lalr generate`.

use crate::folder::{AMBIGUOUS, Folder, Run, SUMS};

#[test]
fn check_fails_only_while_the_file_is_missing_or_stale() {
    let folder = Folder::with(&[("src/g.grammar", SUMS)]);
    let check = || folder.run("generate src/g.grammar -o out/g.rs --check");
    check().ends(1, "out/g.rs is missing");
    folder.run("generate src/g.grammar -o out/g.rs").ok();
    let module = folder.read("out/g.rs");
    assert!(module.contains("pub struct SumParser") && !module.contains("include!"));
    assert_eq!(folder.run("generate src/g.grammar").ok(), module);
    check().ok();
    Run::of(folder.command("generate ./g.grammar -o ../out/g.rs --check").current_dir(folder.path("src")), b"").ok();

    folder.write("out/g.rs", module.replace('\n', "\r\n"));
    check().ok();

    folder.write("src/g.grammar", SUMS.replace('*', "/"));
    check().ends(1, "out/g.rs is stale");
    assert_eq!(folder.read("out/g.rs"), module.replace('\n', "\r\n"));
}

#[test]
fn nothing_is_lost_to_a_wrong_name_or_a_faulty_grammar() {
    let folder = Folder::with(&[("g.grammar", SUMS), ("bad.grammar", AMBIGUOUS), ("part.grammar", "X = \"x\";")]);
    folder.run("generate g.grammar -o g.grammar").ends(2, "will not overwrite g.grammar");
    assert_eq!(folder.read("g.grammar"), SUMS);
    folder.run("generate bad.grammar -o bad.rs").ends(1, "bad.grammar:2:");
    assert!(!folder.path("bad.rs").exists());
    folder.run("generate part.grammar").ends(1, "only a part");
}

#[test]
fn the_runtime_has_the_name_that_the_package_or_the_flag_gives() {
    let manifest = "[package]\nname = 'p'\n[dependencies]\nmy-rt = { package = 'lalr-runtime', version = '0.1' }\n";
    let folder = Folder::with(&[("Cargo.toml", manifest), ("src/lib.rs", ""), ("src/g.grammar", SUMS)]);
    assert!(folder.run("generate src/g.grammar").ok().contains("extern crate my_rt "));
    assert!(folder.run("generate src/g.grammar --runtime-crate other").ok().contains("extern crate other "));
    folder.run("generate src/g.grammar --runtime-crate a;b").ends(2, "cannot be the name");
}

#[test]
#[cfg(unix)]
fn the_file_has_the_usual_permissions() {
    let folder = Folder::with(&[("g.grammar", SUMS)]);
    folder.run("generate g.grammar -o g.rs").ok();
    let permissions = |name| folder.path(name).metadata().unwrap().permissions();
    assert_eq!(permissions("g.rs"), permissions("g.grammar"));
}

#[test]
fn rustfmt_leaves_the_file_as_it_is() {
    let grammar = "#![allow(unused_mut)]\nuse std::{mem,  fmt};\nuse std::cmp;\n".to_owned() + SUMS;
    let settings = ["", "max_width = 40\nhard_tabs = true\n", "tab_spaces = 2\nuse_small_heuristics = 'Max'\n"];
    let folder = Folder::with(&[("g.grammar", &grammar)]);
    folder.run("generate g.grammar -o g.rs").ok();
    for settings in settings {
        folder.write("rustfmt.toml", settings);
        let run = std::process::Command::new("rustfmt").arg("--check").arg(folder.path("g.rs")).output().unwrap();
        assert!(
            run.status.success(),
            "{}{}",
            String::from_utf8_lossy(&run.stdout),
            String::from_utf8_lossy(&run.stderr)
        );
    }
}
