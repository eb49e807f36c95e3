//! `lalr import`.

use crate::folder::Folder;

const DANGLING_ELSE: &str = "%token IF ELSE X\n%%\ns: X { act(); } | IF s | IF s ELSE s ;\n";

#[test]
fn a_conflict_stays_unless_it_is_resolved() {
    let folder = Folder::with(&[("if.y", DANGLING_ELSE)]);
    let plain = folder.run("import if.y").ends(0, "warning: the imported grammar will not build").out;
    folder.feed("check -", plain).ends(1, "--> <stdin>:");
    let resolved = folder.feed("import - --resolve", DANGLING_ELSE).ok();
    assert!(resolved.contains("#[prefer(shift)]"));
    folder.feed("check -", resolved).ok();
}

#[test]
fn a_faulty_file_prints_no_grammar() {
    let run = Folder::with(&[("bad.y", "%%\ns: { never closed")]).run("import bad.y").ends(1, "bad.y:2:4");
    assert_eq!(run.out, "");
}
