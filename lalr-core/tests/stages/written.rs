//! Grammars in strings: what is said about them, and what they accept.

use crate::messages::Files;
use lalr_core::diagnostic::Report;
use lalr_core::{Checked, Document, Loader, Options, check, interpret, read};

/// The grammar `g`, and its parts by name.
pub fn files(grammar: &str, parts: &[(&str, &str)]) -> Files {
    Files([("g", grammar)].iter().chain(parts).map(|&(name, text)| (name.to_owned(), text.into())).collect())
}

/// A grammar with a plain header.
pub fn grammar(items: &str) -> Files {
    files(&format!("grammar;\n{items}"), &[])
}

/// The messages about a grammar.
pub fn said(files: Files) -> String {
    files.generate(&Options::default()).1.render(false)
}

/// The messages about each line of `cases`, of which none goes without.
pub fn said_of_each(cases: &str) -> String {
    let each = cases.trim().lines().map(|case| said(grammar(case.trim())));
    each.inspect(|messages| assert_ne!(messages, "")).collect::<Vec<_>>().join("\n")
}

/// A grammar that builds without a message.
#[track_caller]
pub fn checked_with(mut files: Files, options: &Options) -> Checked {
    let (root, mut report) = (files.load("", "g").unwrap(), Report::default());
    let checked = match read(root, &mut files, options, &mut report) {
        Some(Document::Grammar(program)) => check(*program, options, &mut report),
        _ => None,
    };
    assert!(report.diagnostics.is_empty(), "{}", report.render(false));
    checked.unwrap()
}

#[track_caller]
pub fn checked(files: Files) -> Checked {
    checked_with(files, &Options::default())
}

pub fn accepts(checked: &Checked, text: &str) -> bool {
    let input = interpret::Input::new(checked, text.as_bytes()).unwrap();
    interpret::parse(checked, 0, &input).errors.is_empty()
}

#[track_caller]
pub fn assert_language(files: Files, accepted: &[&str], refused: &[&str]) {
    let checked = checked(files);
    for text in accepted {
        assert!(accepts(&checked, text), "{text:?} is refused");
    }
    for text in refused {
        assert!(!accepts(&checked, text), "{text:?} is accepted");
    }
}
