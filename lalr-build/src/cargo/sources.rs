//! The Rust files of a package: those that Cargo starts from, and those that they name in turn.
//!
//! A file that merely lies among them, such as one that a test writes, is not one.

use super::manifest;
use crate::files::find::{has_extension, is_hidden};
use crate::files::paths::{folder_of, resolve};
use crate::files::words::{is_name, unquoted, words};
use lalr_core::GENERATED_MARK;
use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

/// What the Rust of a package is made of.
#[derive(Debug, Default)]
pub struct Sources {
    /// The files, with links resolved.
    pub files: BTreeSet<PathBuf>,
    /// The name, less `.rs`, of each module or parser that is asked for and is not there.
    pub missing: BTreeSet<String>,
    /// Those among them that a `lalr_mod!` names where no `#[cfg]` could hide it, so that a target is sure to fail.
    pub urgent: BTreeSet<String>,
}

impl Sources {
    /// The sources of the package in `folder`. `out_dir` is Cargo's.
    pub fn of(folder: &Path, out_dir: Option<&Path>) -> Sources {
        let pending = crate_roots(folder).into_iter().map(|file| (file, Need::Certain)).collect();
        let mut search = Search { out_dir, pending, sources: Sources::default() };
        while let Some((file, need)) = search.pending.pop() {
            if file.is_file() && search.sources.files.insert(resolve(&file)) {
                search.read(&file, need);
            }
        }
        search.sources
    }
}

/// Some of these may not exist.
fn crate_roots(package: &Path) -> Vec<PathBuf> {
    let mut roots = vec![package.join("src/lib.rs"), package.join("src/main.rs")];
    roots.extend(manifest::rust_files(&manifest::text(package)).map(|path| package.join(path)));
    for folder in ["src/bin", "tests", "examples", "benches"] {
        roots.extend(modules_in(&package.join(folder), "main.rs"));
    }
    roots
}

/// The Rust files in `folder`, and the file `index` of each folder there.
fn modules_in(folder: &Path, index: &str) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path());
    let file = |path: PathBuf| if has_extension(&path, "rs") { path } else { path.join(index) };
    paths.filter(|path| !is_hidden(path)).map(file).collect()
}

/// Whether every build needs a file.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Need {
    /// It is a parser, and no `#[cfg]` comes before its name.
    Urgent,
    Certain,
    /// It is under a `#[cfg]`, and may be missing for good, as another generator's output is while its feature is off.
    Conditional,
}

impl Need {
    /// The need for the item that follows `words`, in a file that has this need.
    fn after(self, words: &[&str]) -> Need {
        let mut item = words.iter().rev().take_while(|word| !matches!(**word, ";" | "}"));
        if item.any(|word| *word == "cfg") { Need::Conditional } else { self }
    }
}

struct Search<'a> {
    out_dir: Option<&'a Path>,
    pending: Vec<(PathBuf, Need)>,
    sources: Sources,
}

impl Search<'_> {
    /// Follows each name in `file`, whatever its `#[cfg]`.
    fn read(&mut self, file: &Path, file_need: Need) {
        let text = fs::read_to_string(file).unwrap_or_default();
        if text.starts_with(GENERATED_MARK.trim_end()) {
            return;
        }
        // Where its modules may lie. One folder too many does no harm, so none is ever taken out.
        let mut folders = vec![folder_of(file).to_owned(), file.with_extension("")];
        let mut paths = Vec::new();
        let words = words(&text);
        for at in 0..words.len() {
            // Most words are passed over here, without the cost of comparing strings.
            if !matches!(words[at].as_bytes(), b"path" | b"mod" | b"automod" | b"include" | b"lalr_mod") {
                continue;
            }
            let need = || file_need.after(&words[..at]);
            match words[at..] {
                ["path", "=", path, "]" | ")", ..] => paths.extend(unquoted(path)),
                ["mod", "r", "#", name, ";", ..] | ["mod", name, ";", ..] if is_name(name) => {
                    let (flat, nested) = (format!("{name}.rs"), format!("{name}/mod.rs"));
                    self.follow(&folders, &[&std::mem::take(&mut paths)[..], &[&flat, &nested]].concat(), need());
                }
                ["mod", "r", "#", name, "{", ..] | ["mod", name, "{", ..] => {
                    let inner = joined(&folders, &[&std::mem::take(&mut paths)[..], &[name]].concat());
                    folders.extend(inner.into_iter().filter(|folder| folder.is_dir()));
                }
                // A macro declares the modules.
                ["mod", "$", ..] | ["automod", ":", ..] => {
                    let files = folders.iter().flat_map(|folder| modules_in(folder, "mod.rs"));
                    self.pending.extend(files.map(|file| (file, Need::Conditional)));
                }
                ["include", "!", _, "concat", "!", _, "env", "!", _, "\"OUT_DIR\"", _, ",", path, ")", ..] => {
                    self.expect_in_out_dir(unquoted(path).unwrap_or_default(), need());
                }
                ["include", "!", _, path, ..] => self.follow(&folders[..1], unquoted(path).as_slice(), need()),
                ["lalr_mod", "!", _, ref rest @ ..] => {
                    let is_sure = file_need == Need::Certain && !words[..at].contains(&"cfg");
                    let need = if is_sure { Need::Urgent } else { Need::Certain };
                    self.expect_in_out_dir(&parser_path(rest).unwrap_or_default(), need);
                }
                _ => {}
            }
        }
    }

    /// Goes on to the file that is at one of `paths` from one of `folders`.
    fn follow(&mut self, folders: &[PathBuf], paths: &[&str], need: Need) {
        let files: Vec<PathBuf> = joined(folders, paths).into_iter().filter(|file| file.is_file()).collect();
        if let ([], [path, ..]) = (&files[..], paths) {
            self.note_missing(path, need);
        }
        self.pending.extend(files.into_iter().map(|file| (file, need)));
    }

    fn expect_in_out_dir(&mut self, path: &str, need: Need) {
        if self.out_dir.is_some_and(|out_dir| !out_dir.join(path.trim_start_matches('/')).exists()) {
            self.note_missing(path, need);
        }
    }

    fn note_missing(&mut self, path: &str, need: Need) {
        let name = path.rsplit('/').next().and_then(|name| name.strip_suffix(".rs"));
        if need != Need::Conditional {
            self.sources.missing.extend(name.map(str::to_owned));
        }
        if need == Need::Urgent {
            self.sources.urgent.extend(name.map(str::to_owned));
        }
    }
}

fn joined(folders: &[PathBuf], paths: &[&str]) -> Vec<PathBuf> {
    folders.iter().flat_map(|folder| paths.iter().map(|path| folder.join(path))).collect()
}

/// The path under `OUT_DIR` that a `lalr_mod!` includes, if its arguments, which start `words`, spell it out.
fn parser_path(words: &[&str]) -> Option<String> {
    let mut depth = 0;
    let end = words.iter().position(|&word| {
        match word {
            "(" | "[" | "{" => depth += 1,
            ")" | "]" | "}" => depth -= 1,
            _ => {}
        }
        depth < 0
    })?;
    match *words[..end].strip_suffix(&[","]).unwrap_or(&words[..end]) {
        [.., ",", path] => unquoted(path).map(str::to_owned),
        [.., "$", _] => None,
        [.., name] if is_name(name) => Some(format!("{name}.rs")),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The files that count among `files`, and the names that are missing.
    fn sources(files: &[(&str, &str)]) -> [String; 2] {
        let place = tempfile::tempdir().unwrap();
        let root = resolve(place.path());
        for (path, text) in files {
            fs::create_dir_all(folder_of(&root.join(path))).unwrap();
            fs::write(root.join(path), text).unwrap();
        }
        let Sources { files, missing, .. } = Sources::of(&root, Some(&root.join("out")));
        let name = |file: &PathBuf| file.strip_prefix(&root).unwrap().to_str().unwrap().replace('\\', "/");
        [files.iter().map(name).collect::<Vec<_>>().join(" "), Vec::from_iter(missing).join(" ")]
    }

    #[test]
    fn a_file_counts_if_a_target_leads_to_it() {
        let files = [
            ("Cargo.toml", "[lib]\npath = 'code/top.rs'"),
            ("code/top.rs", r#"mod a; pub mod b { mod r#type; } #[path = "../far.rs"] mod c; // mod stray;"#),
            ("code/a.rs", r#"mod inner; include!("text.rs"); const S: &str = "mod stray;";"#),
            ("code/a/inner/mod.rs", ""),
            ("code/b/type.rs", ""),
            ("code/text.rs", ""),
            ("code/stray.rs", ""),
            ("far.rs", r#"#[path = "far.rs"] mod again;"#),
            ("tests/all/main.rs", "macro_rules! cases { ($name:ident) => { mod $name; } }"),
            ("tests/all/case.rs", ""),
            ("tests/one.rs", r#"fn test() { let path = "written/a.rs"; }"#),
            ("tests/written/a.rs", ""),
        ];
        let counted = "code/a/inner/mod.rs code/a.rs code/b/type.rs code/text.rs code/top.rs far.rs \
            tests/all/case.rs tests/all/main.rs tests/one.rs";
        assert_eq!(sources(&files), [counted, ""]);
    }

    #[test]
    fn each_way_to_name_a_parser_may_find_it_missing() {
        let main = r#"lalr_mod!(there); lalr_mod!(x, "/there.rs"); lalr_mod!($name); lalr_mod!(y, concat!("a", "b"));
            lalr_mod!(#[allow(x)] pub(crate) a); lalr_mod! { x, "deep/b.rs", } mod c;
            mod x { include!(concat!(env!("OUT_DIR"), "/d.rs")); } #[path = "../made/e.rs"] mod x;
            #[cfg(windows)] mod absent; #[cfg(feature = "bindings")] mod sys; #[cfg(test)] lalr_mod!(f);"#;
        let sys = r#"include!(concat!(env!("OUT_DIR"), "/bindings.rs"));"#;
        let files = [("src/main.rs", main), ("src/sys.rs", sys), ("out/there.rs", "")];
        assert_eq!(sources(&files), ["src/main.rs src/sys.rs", "a b c d e f"]);
    }
}
