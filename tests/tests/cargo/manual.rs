//! The examples of the README and of `docs/`, built and run as a reader would.
//!
//! A fence whose first line is a comment such as `// src/ast.rs` is that file.

use crate::fixture::{Package, checkout};
use std::fs;
use std::process::Command;

/// Like the README, this page builds one package step by step.
const TUTORIAL: &str = "docs/tutorial.md";
/// The pages on which Rust without a file name is statements that use the grammar before them.
const REFERENCE: [&str; 7] = [
    "docs/language.md",
    "docs/layout.md",
    "docs/lexer.md",
    "docs/messages.md",
    "docs/migration.md",
    "docs/recipes.md",
    "docs/trees.md",
];

struct Fence {
    language: String,
    line: usize,
    text: String,
}

impl Fence {
    fn path(&self) -> Option<&str> {
        let comment = self.text.lines().next()?.strip_prefix("// ")?;
        comment.split([' ', ',', ':']).next().filter(|path| path.ends_with(".rs") || path.ends_with(".grammar"))
    }
}

fn fences(page: &str) -> Vec<Fence> {
    let text = fs::read_to_string(checkout().join(page)).unwrap();
    let (mut lines, mut fences) = (text.lines().zip(1..), Vec::new());
    while let Some((opening, line)) = lines.next() {
        if let Some(language) = opening.strip_prefix("```") {
            let body = lines.by_ref().map(|(text, _)| text).take_while(|text| *text != "```");
            fences.push(Fence {
                language: language.to_owned(),
                line,
                text: body.flat_map(|text| [text, "\n"]).collect(),
            });
        }
    }
    fences
}

/// The Markdown files of a folder, which is empty or ends in `/`.
fn pages(folder: &str) -> Vec<String> {
    let names = fs::read_dir(checkout().join(folder)).unwrap().map(|entry| entry.unwrap().file_name());
    let mut pages: Vec<String> = names.map(|name| format!("{folder}{}", name.display())).collect();
    pages.retain(|page| page.ends_with(".md"));
    pages.sort();
    pages
}

fn empty_package(name: &str) -> Package {
    let package = Package::new(name);
    package.remove("src/calc.grammar");
    package
}

/// Neither the generator nor rustc may warn. Dependencies are not the page's concern.
fn run_without_warnings(package: &Package, command: &str) {
    let name = &package.name;
    package
        .cargo(command)
        .succeeds()
        .never_says(&format!("warning: {name}@"))
        .never_says(&format!("warning: `{name}`"));
}

/// Runs each `$ cargo run -q -- 'ARGUMENT'` of a transcript, and compares what it prints.
fn replay(package: &Package, transcript: &str) {
    run_without_warnings(package, "build");
    for step in format!("\n{transcript}").split("\n$ cargo run -q -- ").skip(1) {
        let (argument, wanted) = step.split_once('\n').unwrap();
        let program = package.target.join("debug").join(&package.name);
        let output = Command::new(program).arg(argument.trim_matches('\'')).output().unwrap();
        assert_eq!(String::from_utf8([output.stdout, output.stderr].concat()).unwrap().trim_end(), wanted.trim_end());
    }
}

/// Does what a command of one line would do, if it removes files or adds a crate of a given version.
fn follow(package: &Package, command: &str) {
    if let Some(paths) = command.strip_prefix("rm ") {
        paths.split(' ').for_each(|path| package.remove(path));
    } else if let Some((name, version)) = command.strip_prefix("cargo add ").and_then(|rest| rest.split_once('@')) {
        package.append("Cargo.toml", &format!("{name} = \"{version}\"\n"));
    }
}

/// Without a file name, the first grammar is `src/calc.grammar`, and each later one a module of a library.
fn walk_through(page: &str) {
    let name = page.rsplit('/').next().unwrap().replace(".md", "").to_lowercase();
    let (package, mut unchecked, mut library) = (empty_package(&name), Vec::new(), String::new());
    for fence in fences(page) {
        let later_grammar = format!("src/line_{}.grammar", fence.line);
        let path = match (fence.language.as_str(), fence.path()) {
            ("console", _) if fence.text.starts_with("$ cargo run -q -- ") => {
                replay(&package, &fence.text);
                unchecked.clear();
                continue;
            }
            ("sh", _) => {
                follow(&package, fence.text.trim());
                continue;
            }
            ("grammar" | "rust", Some(path)) => path,
            ("grammar", None) if package.root.join("src/calc.grammar").exists() => {
                library += &format!("lalr_runtime::lalr_mod!(pub line_{});\n", fence.line);
                package.write("src/lib.rs", &library);
                &later_grammar
            }
            ("grammar", None) => "src/calc.grammar",
            ("rust", None) if fence.text.contains("lalr_build::") => "build.rs",
            ("rust", None) => "src/main.rs",
            _ => continue,
        };
        assert!(!unchecked.contains(&path.to_owned()), "{page}:{} replaces {path} before it is run", fence.line);
        package.write(path, &fence.text);
        unchecked.push(path.to_owned());
    }
    if !unchecked.is_empty() {
        run_without_warnings(&package, "run");
    }
}

#[test]
fn the_readme_and_the_tutorial_work_as_written() {
    pages("").iter().map(String::as_str).chain([TUTORIAL]).for_each(walk_through);
}

#[test]
fn the_examples_of_the_other_pages_compile_and_hold() {
    let (package, mut modules, mut statements) = (empty_package("reference"), String::new(), Vec::new());
    for page in pages("docs/").iter().filter(|page| *page != TUTORIAL) {
        let mut grammar = String::new();
        for fence in fences(page) {
            let is_run = fence.language == "rust" && REFERENCE.contains(&page.as_str());
            match fence.path() {
                Some(path) if is_run => {
                    package.write(path, &fence.text);
                    modules += &format!("mod {};\n", path["src/".len()..].replace(".rs", ""));
                }
                None if is_run => statements.push(format!("{{ use {grammar}::*;\n{} }}\n", fence.text)),
                _ if fence.language != "grammar" => {}
                Some(path) if !fence.text.lines().any(|line| line.starts_with("grammar")) => {
                    package.write(path, &fence.text);
                }
                _ => {
                    grammar = format!("{}_{}", page["docs/".len()..].replace(".md", "").replace('-', "_"), fence.line);
                    package.write(&format!("src/{grammar}.grammar"), &fence.text);
                    modules += &format!("lalr_runtime::lalr_mod!({grammar});\n");
                }
            }
        }
    }
    assert!(!statements.is_empty());
    package.write("src/main.rs", format!("{modules}fn main() {{\n{}println!(\"held\");\n}}\n", statements.concat()));
    assert_eq!(package.answer(), "held");
}

/// Each Rust fence is statements, which print the fence after it.
#[test]
fn the_page_on_errors_shows_what_its_examples_print() {
    const CONTEXT: &str = r##"use lalr_runtime::*;
        let (source, expected) = ("1 +\n  2 + * 3", vec![r#""(""#.into(), r#"r#"[0-9]+""#.to_owned() + "#"]);
        let error = ParseError::<usize, (), &str>::UnrecognizedToken { token: (10, (), 11), expected };"##;
    let (package, fences) = (Package::new("errors"), fences("docs/errors.md"));
    let (mut statements, mut printed) = (String::new(), String::new());
    for pair in fences.windows(2).filter(|pair| pair[0].language == "rust") {
        statements += &format!("{{\n{}}}\n", pair[0].text);
        printed += &pair[1].text;
    }
    package.append("Cargo.toml", "annotate-snippets = \"0.12\"\n");
    package.write("src/main.rs", format!("fn main() {{\n{CONTEXT}\n{statements}}}\n"));
    replay(&package, &format!("$ cargo run -q -- ''\n{printed}"));
}
