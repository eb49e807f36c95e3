//! What the manual quotes.

use crate::folder::{Folder, Run};
use lalr_build::Limit;
use lalr_core::diagnostic::Limits;

pub fn page(name: &str) -> String {
    std::fs::read_to_string(format!("{}/../docs/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

pub fn blocks<'a>(page: &'a str, language: &'a str) -> impl Iterator<Item = &'a str> {
    page.split("```").skip(1).step_by(2).filter_map(move |block| block.strip_prefix(language)?.strip_prefix('\n'))
}

#[test]
fn each_command_prints_what_its_page_shows() {
    let page = page("command.md");
    let folder = Folder::with(&[("sums.grammar", blocks(&page, "grammar").next().unwrap())]);
    let examples: Vec<&str> = blocks(&page, "console").flat_map(|block| block.split("$ lalr ").skip(1)).collect();
    assert!(examples.len() > 5);
    for example in examples {
        let (line, shown) = example.split_once('\n').unwrap();
        let mut pieces = line.split('"');
        let run = Run::of(folder.command(pieces.next().unwrap()).args(pieces.next()), b"");
        assert_eq!((run.out + &run.err).trim_end(), shown.trim_end(), "lalr {line}");
    }
}

#[test]
fn the_table_of_limits_has_each_default() {
    let page = page("limits.md");
    for limit in Limit::ALL {
        let row = page.lines().find(|line| line.starts_with(&format!("| `{}` |", limit.name()))).unwrap();
        let default = row.rsplit('|').nth(1).unwrap().trim().replace(',', "");
        assert_eq!(default, Limits::default().get(limit).to_string(), "{row}");
    }
}

#[test]
fn the_readme_quotes_the_report_on_its_grammar() {
    let readme = page("../README.md");
    let rule = readme.split("the report on `").nth(1).and_then(|rest| rest.split_once('`')).unwrap().0;
    let report = Folder::with(&[]).feed("check -", format!("grammar; pub {};", rule.replacen('=', ": () =", 1))).err;
    let mut lines = report.lines();
    for quoted in blocks(&readme, "text").next().unwrap().lines() {
        assert!(lines.any(|line| line == quoted), "{quoted}\n{report}");
    }
}

#[test]
fn each_link_of_the_manual_leads_somewhere() {
    let docs = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("../docs");
    let anchor = |heading: &str| {
        let kept = heading.trim_start_matches('#').trim().chars().filter(|&c| c.is_alphanumeric() || " -_".contains(c));
        kept.collect::<String>().to_lowercase().replace(' ', "-")
    };
    let pages = std::fs::read_dir(&docs).unwrap().map(|entry| entry.unwrap().path()).chain([docs.join("../README.md")]);
    for path in pages.filter(|path| path.extension().is_some_and(|extension| extension == "md")) {
        let text = std::fs::read_to_string(&path).unwrap();
        let prose: String = text.split('`').step_by(2).collect();
        let links = prose.split("](").skip(1).filter_map(|rest| rest.split_once(')')).map(|(link, _)| link);
        for link in links.filter(|link| !link.contains("://")) {
            let (file, section) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() { path.clone() } else { path.with_file_name(file) };
            let has_section = || {
                let text = std::fs::read_to_string(&target).unwrap();
                text.lines().any(|line| line.starts_with('#') && anchor(line) == section)
            };
            assert!(target.exists() && (section.is_empty() || has_section()), "{}: {link}", path.display());
        }
    }
}
