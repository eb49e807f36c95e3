//! `lalr migrate`.

mod files;
mod manifests;
mod parsers;
mod sources;
mod workspaces;

use crate::folder::{Folder, Run};
use std::collections::BTreeMap;
use std::path::PathBuf;

const PACKAGE: &str = "[package]\nname = \"calc\"\nversion = \"1.0.0\"\nedition = \"2021\"\n";
const GRAMMAR: &str = "grammar;\npub Number: u8 = \"one\" => 1;\n";
const SCRIPT: &str = "fn main() {\n    lalrpop::process_root().unwrap();\n}\n";
const NOTHING: &str = "Nothing to do: no package here depends on LALRPOP.\n";
const VERSION: &str = env!("CARGO_PKG_VERSION");

fn manifest(version: &str) -> String {
    format!("{PACKAGE}[dependencies]\nlalrpop-util = \"{version}\"\n[build-dependencies]\nlalrpop = \"{version}\"\n")
}

/// A package on that `version` of LALRPOP, with `files` in place of its own or beside them.
fn package(version: &str, files: &[(&str, &str)]) -> Folder {
    let manifest = manifest(version);
    let own = [("Cargo.toml", &*manifest), ("build.rs", SCRIPT), ("src/lib.rs", ""), ("src/calc.lalrpop", GRAMMAR)];
    Folder::with(&[&own, files].concat())
}

/// The two texts of one in which `«old→new»` marks each change.
fn before_and_after(marked: &str) -> (String, String) {
    let mut pieces = marked.split('«');
    let start = pieces.next().unwrap();
    let (mut before, mut after) = (start.to_owned(), start.to_owned());
    for piece in pieces {
        let (change, rest) = piece.split_once('»').unwrap();
        let (old, new) = change.split_once('→').unwrap();
        before.extend([old, rest]);
        after.extend([new, rest]);
    }
    (before, after.replace("VERSION", VERSION))
}

/// Writes the marked `files`, runs the command in `within`, and asserts the changes to them. Gives the listing.
#[track_caller]
fn assert_changes(folder: &Folder, within: &str, files: &[(&str, &str)]) -> String {
    for (name, marked) in files {
        folder.write(&before_and_after(name).0, before_and_after(marked).0);
    }
    let listing = run_in(folder, within, "migrate").ok();
    for (name, marked) in files {
        assert_eq!(folder.read(&before_and_after(name).1), before_and_after(marked).1, "{name}");
    }
    listing
}

fn run_in(folder: &Folder, within: &str, arguments: &str) -> Run {
    Run::of(folder.command(arguments).current_dir(folder.path(within)), b"")
}

/// The places that a listing leaves to a person.
fn noted(listing: &str) -> Vec<&str> {
    let notes = listing.split_once("Needs a person:\n").map_or("", |(_, notes)| notes);
    notes.lines().map(|line| line.trim().split_once(": ").unwrap().0).collect()
}

/// Each file's bytes, or a link's target.
fn snapshot(folder: &Folder) -> BTreeMap<PathBuf, Vec<u8>> {
    let entries = walkdir::WalkDir::new(folder.path("")).into_iter().map(Result::unwrap);
    let files = entries.filter(|entry| !entry.file_type().is_dir()).map(walkdir::DirEntry::into_path);
    let contents = |file: &PathBuf| match file.read_link() {
        Ok(target) => target.into_os_string().into_encoded_bytes(),
        Err(_) => std::fs::read(file).unwrap(),
    };
    files.map(|file| (file.strip_prefix(folder.path("")).unwrap().to_owned(), contents(&file))).collect()
}

#[track_caller]
fn assert_refused(folder: &Folder, within: &str, arguments: &str, message: &str) {
    let before = snapshot(folder);
    let run = run_in(folder, within, arguments).ends(2, message).ends(2, "nothing was changed");
    assert_eq!((run.out, snapshot(folder)), (String::new(), before));
}

#[test]
fn a_dry_run_lists_what_a_run_does_and_a_second_run_does_nothing() {
    const CHANGES: &str =
        "  Cargo.toml: edited lines 6, 8\n  build.rs: edited line 2\n  src/calc.lalrpop: renamed to calc.grammar\n";
    let folder = package("0.23", &[]);
    let before = snapshot(&folder);
    assert_eq!(folder.run("migrate --dry-run").ok(), format!("Would change:\n{CHANGES}"));
    assert_eq!(snapshot(&folder), before);
    assert_eq!(folder.run("migrate").ok(), format!("Changed:\n{CHANGES}"));
    let after = snapshot(&folder);
    let names = ["Cargo.toml", "build.rs", "src/calc.grammar", "src/lib.rs"].map(PathBuf::from);
    assert_eq!(Vec::from_iter(after.keys().cloned()), names);
    assert_eq!(run_in(&folder, "src", "migrate").ok(), NOTHING);
    assert_eq!(snapshot(&folder), after);
}

#[test]
fn a_faulty_grammar_moves_and_its_fault_is_listed() {
    let faulty = [("src/calc.lalrpop", "grammar;\npub S = Missing;\n"), ("src/sums.lalrpop", crate::folder::AMBIGUOUS)];
    let folder = package("0.23", &faulty);
    let run = folder.run("migrate").ends(1, "");
    let places = noted(&run.out);
    assert!(
        matches!(places[..], ["src/calc.grammar:2:9", sums] if sums.starts_with("src/sums.grammar:2:")),
        "{places:?}"
    );
    assert_eq!(folder.read("src/calc.grammar"), faulty[0].1);
}

#[test]
fn wrong_surroundings_are_refused() {
    assert_refused(&Folder::with(&[("a.lalrpop", GRAMMAR)]), "", "migrate", "there is no Cargo.toml");
    assert_refused(&package("0.23", &[("Cargo.toml", "[package]\nname = = 1")]), "", "migrate", "Cargo.toml:2:8: ");
    assert_refused(&package("0.23", &[]), "", "migrate --path src", "src is not a checkout of lalr");
}

/// The page's `diff` fences are the files of a package, and its transcript is of the run in it.
#[test]
fn the_manual_shows_what_the_command_does() {
    let page = std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/migration.md")).unwrap();
    let fence = |language: &str| page.split("```").find_map(|block| block.strip_prefix(language)).unwrap();
    let side = |file: &str, other: char| -> String {
        let lines = file.lines().skip(2).filter(|line| !line.starts_with(other));
        lines.flat_map(|line| [line.get(1..).unwrap_or(""), "\n"]).collect()
    };
    let (folder, files) = (Folder::with(&[]), Vec::from_iter(fence("diff\n").split("--- ").skip(1)));
    files.iter().for_each(|file| folder.write(file.lines().next().unwrap(), side(file, '+')));
    assert_eq!(folder.run("migrate").ok(), fence("console\n$ lalr migrate\n"));
    assert_eq!(snapshot(&folder).len(), files.len());
    for file in files {
        assert_eq!(folder.read(&file.lines().nth(1).unwrap()["+++ ".len()..]), side(file, '-'));
    }
}

#[test]
fn without_a_checkout_it_warns_of_the_registry() {
    let manifest = "[package]\nname = \"p\"\n[workspace]\n[dependencies]\nlalrpop-util = \"0.23\"\n";
    let folder = Folder::with(&[("Cargo.toml", manifest), ("src/lib.rs", "")]);
    folder.run("migrate").ends(0, "name that with `--path`");
    assert_eq!(folder.run("migrate").err, "");
}
