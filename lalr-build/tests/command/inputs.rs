//! What all subcommands share: arguments, streams, and files as people save them.

use crate::folder::{AMBIGUOUS, Folder, SUMS};

/// `text` with a byte-order mark, with CRLF, in UTF-16 of both orders, and with no final line break.
pub fn as_saved(text: &str) -> [Vec<u8>; 5] {
    let marked = format!("\u{FEFF}{text}");
    [
        marked.clone().into_bytes(),
        text.replace('\n', "\r\n").into_bytes(),
        marked.replace('\n', "\r\n").encode_utf16().flat_map(u16::to_le_bytes).collect(),
        marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        text.trim_end().into(),
    ]
}

#[test]
fn the_way_a_file_is_saved_changes_nothing() {
    let folder = Folder::with(&[]);
    let yacc = "/* Größe */\n%token A\n%%\ns: A { act(); } | s A ;\n";
    for (arguments, text) in [("generate -", SUMS), ("check -", AMBIGUOUS), ("import -", yacc)] {
        let clean = folder.feed(arguments, text);
        assert_ne!(clean.out, "");
        for bytes in as_saved(text) {
            assert_eq!(folder.feed(arguments, bytes), clean);
        }
    }
}

#[test]
fn a_path_may_have_spaces_and_any_letters() {
    let importer = "grammar;\nimport \"teil ö.grammar\";\npub S = X;\n";
    let folder = Folder::with(&[("Größe 1/ä b.grammar", importer), ("Größe 1/teil ö.grammar", "X = Gone;")]);
    let run = crate::folder::Run::of(folder.command("check").arg("Größe 1/ä b.grammar"), b"");
    run.ends(1, "teil ö.grammar:1:5");
}

#[test]
fn wrong_arguments_give_status_2() {
    let folder = Folder::with(&[("g.grammar", SUMS), ("sub/x", "")]);
    folder.run("").ends(2, "Usage");
    folder.run("check g.grammar --limit depth=3").ends(2, "the limits are nesting, ");
    folder.run("check g.grammar --limit nesting=many").ends(2, "not a whole number");
    folder.run("generate g.grammar --check").ends(2, "--output");
    folder.run("explain sub").ends(2, "it is a folder");
    folder.run("check").ends(2, "no Cargo.toml");
    assert!(folder.run("--help").ok().contains("Exit status"));
}

#[test]
fn a_pipe_gets_colour_only_on_request() {
    let folder = Folder::with(&[]);
    assert!(!folder.feed("check -", AMBIGUOUS).err.contains('\x1b'));
    assert!(folder.feed("check - --color always", AMBIGUOUS).err.contains('\x1b'));
}

#[test]
fn closed_pipes_change_no_status() {
    let folder = Folder::with(&[("g.grammar", SUMS), ("bad.grammar", AMBIGUOUS)]);
    for (arguments, status) in [("explain g.grammar", 0), ("generate g.grammar", 0), ("check bad.grammar", 1)] {
        let (_, closed) = std::io::pipe().map(|(reader, writer)| (drop(reader), writer)).unwrap();
        let mut command = folder.command(arguments);
        assert_eq!(command.stdout(closed.try_clone().unwrap()).stderr(closed).status().unwrap().code(), Some(status));
    }
}
