//! `lalr-trees-bench FOLDER`: the trees of the Python files in a folder, beside Ruff's and tree-sitter's.

mod heap;
#[path = "../../src/table.rs"]
#[allow(dead_code, reason = "the other benchmarks use the rest")]
mod table;

use python_example::parse;
use std::error::Error;
use std::path::Path;
use table::{Unit, race, row, time};
use tree_sitter::{InputEdit, Parser, Point};

/// The file that is edited, if the folder has it. Otherwise it is the largest.
const EDITED: &str = "_pydecimal.py";
/// So many places in it get a keystroke, one at a time.
const KEYSTROKES: usize = 20;

struct File {
    name: String,
    text: String,
}

fn main() -> Result<(), Box<dyn Error>> {
    let folder = std::env::args_os().nth(1).ok_or("usage: lalr-trees-bench FOLDER")?;
    let files = read(Path::new(&folder))?;
    let edited =
        files.iter().max_by_key(|file| (file.name == EDITED, file.text.len())).ok_or("it has no Python file")?;
    let mut sitter = Parser::new();
    sitter.set_language(&tree_sitter_python::LANGUAGE.into())?;
    table::heading("Trees");
    whole_files(&files, &mut sitter);
    keystrokes(edited, &mut sitter);
    sizes(&files);
    growth(&edited.text);
    Ok(())
}

/// The files that both we and Ruff accept, without those of other packages.
fn read(folder: &Path) -> Result<Vec<File>, Box<dyn Error>> {
    let mut files = Vec::new();
    let walk = walkdir::WalkDir::new(folder).sort_by_file_name().into_iter();
    for entry in walk.filter_entry(|entry| entry.file_name() != "site-packages") {
        let entry = entry?;
        if entry.file_type().is_file()
            && entry.path().extension().is_some_and(|extension| extension == "py")
            && let Ok(text) = String::from_utf8(std::fs::read(entry.path())?)
            && parse(&text).errors().is_empty()
            && ruff_python_parser::parse_module(&text).is_ok()
        {
            files.push(File { name: entry.file_name().display().to_string(), text });
        }
    }
    Ok(files)
}

fn whole_files(files: &[File], sitter: &mut Parser) {
    let bytes: usize = files.iter().map(|file| file.text.len()).sum();
    let all = |seconds: &mut dyn FnMut(&str) -> f64| files.iter().map(|file| seconds(&file.text)).sum();
    let [ours, ruff, sitter] = race([
        &mut || all(&mut |text| time(|| parse(text))),
        &mut || all(&mut |text| time(|| ruff_python_parser::parse_module(text))),
        &mut || all(&mut |text| time(|| sitter.parse(text, None))),
    ]);
    let work = format!("{} files, {:.1} MB", files.len(), bytes as f64 / 1e6);
    row(&work, Unit::Throughput(bytes), &ours, ("Ruff, to an AST", &ruff));
    row(&work, Unit::Throughput(bytes), &ours, ("tree-sitter", &sitter));
}

/// Types one more letter at the end of a `self`, and parses again.
fn keystrokes(File { name, text }: &File, sitter: &mut Parser) {
    let places: Vec<usize> = text.match_indices("self").map(|(at, word)| at + word.len()).collect();
    let old = sitter.parse(text, None).expect("it has a language");
    let edit = |&at: &usize| {
        let (row, column) = (text[..at].matches('\n').count(), at - text[..at].rfind('\n').map_or(0, |end| end + 1));
        let (before, after) = (Point { row, column }, Point { row, column: column + 1 });
        let mut tree = old.clone();
        tree.edit(&InputEdit {
            start_byte: at,
            old_end_byte: at,
            new_end_byte: at + 1,
            start_position: before,
            old_end_position: before,
            new_end_position: after,
        });
        (format!("{}x{}", &text[..at], &text[at..]), tree)
    };
    let edits: Vec<_> = places.iter().step_by(places.len().div_ceil(KEYSTROKES).max(1)).map(edit).collect();
    let count = edits.len() as f64;
    let mut anew = || edits.iter().map(|(text, _)| time(|| parse(text)) / count).sum();
    let mut again = || edits.iter().map(|(text, tree)| time(|| sitter.parse(text, Some(tree))) / count).sum();
    let [ours, theirs] = race([&mut anew, &mut again]);
    row(&format!("all of `{name}`, after a keystroke"), Unit::Seconds, &ours, ("tree-sitter, reparsing", &theirs));
}

fn sizes(files: &[File]) {
    let bytes: usize = files.iter().map(|file| file.text.len()).sum();
    let trees: usize = files.iter().map(|file| heap::usage(|| parse(&file.text)).result).sum();
    println!("\nThe trees take {:.1} bytes for each byte of text.", trees as f64 / bytes as f64);
}

fn growth(text: &str) {
    println!("\n| text | size | errors | figure | once | ten times | growth |\n|---|--:|--:|---|--:|--:|--:|");
    let broken = text.replace(" is not ", " is not not ").replace("elif ", "elif ) ");
    for (work, text) in [("valid", text), ("broken", &broken)] {
        let texts = [text.repeat(10), text.repeat(100)];
        let times = race([&mut || time(|| parse(&texts[0])), &mut || time(|| parse(&texts[1]))])
            .map(|time| time.median() * 1e3);
        let peaks = texts.each_ref().map(|text| heap::usage(|| parse(text)).peak as f64 / 1e6);
        let (size, errors) = (texts[0].len() as f64 / 1e6, parse(&texts[0]).errors().len());
        for (figure, [once, often]) in [("ms", times), ("peak memory, MB", peaks)] {
            println!("| {work} | {size:.1} MB | {errors} | {figure} | {once:.1} | {often:.1} | {:.1}x |", often / once);
        }
    }
}
