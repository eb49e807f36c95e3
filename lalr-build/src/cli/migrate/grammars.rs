//! The move of one grammar: its name, the links to it, its check, and its checked-in parser.

use super::apply::Step;
use super::inventory::entry_of;
use super::plan::Plan;
use super::workspace::Workspace;
use crate::files::find::has_extension;
use crate::files::load::FileLoader;
use crate::files::paths::{folder_of, tidy};
use lalr_core::diagnostic::{Report, Severity};
use lalr_core::{Document, InputFile, Layout, Options};
use std::path::Path;

/// Whether LALRPOP wrote `text`.
pub fn is_old_parser(text: &str) -> bool {
    // A licence or an attribute may have been put before the mark.
    const HEAD: usize = 30;
    let mut head = text.trim_start_matches('\u{FEFF}').lines().take(HEAD);
    head.any(|line| line.starts_with("// auto-generated: \"lalrpop "))
}

/// Renames `grammar`, and the files of ours that it leads to if it is a link.
pub fn rename(grammar: &Path, workspace: &Workspace, plan: &mut Plan) -> Result<(), String> {
    let moves = |file: &Path| has_extension(file, "lalrpop") && workspace.owns(file);
    let mut file = entry_of(grammar);
    if !moves(&file) {
        plan.note(grammar, None, "this grammar lies outside what was moved: change its extension to `.grammar`");
    }
    while moves(&file) && plan.claim(&file.with_extension("grammar")) {
        let target = file.read_link().ok();
        let next = target.as_ref().map(|target| entry_of(&folder_of(&file).join(target)));
        if let Some(target) = target.filter(|_| next.as_deref().is_some_and(moves)) {
            plan.push(Step::Relink { link: file.clone(), target: target.with_extension("grammar") });
        }
        plan.rename(&file, file.with_extension("grammar"))?;
        let Some(next) = next else { break };
        file = next;
    }
    Ok(())
}

/// Notes the errors of a grammar that will be called `name`. If it has none, gives its parser when that is wanted.
pub fn check(name: &Path, bytes: Vec<u8>, options: &Options, wants_parser: bool, plan: &mut Plan) -> Option<String> {
    let (shown, mut report) = (tidy(name).display().to_string(), Report::default());
    let file = InputFile { name: shown.clone(), identity: shown, bytes };
    let checked = match lalr_core::read(file, &mut FileLoader::default(), options, &mut report) {
        Some(Document::Grammar(program)) if !report.has_errors() => lalr_core::check(*program, options, &mut report),
        Some(Document::Part) => {
            plan.note(name, Some(1), "this file has no `grammar;` line, so it gives no parser");
            None
        }
        _ => None,
    };
    for error in report.diagnostics.iter().filter(|diagnostic| diagnostic.severity == Severity::Error) {
        let source = &report.sources[error.span().file];
        let position = source.position(error.span().start);
        plan.note_fault(Path::new(&source.name), position.line, position.column, format!("error: {}", error.message));
    }
    let checked = checked.filter(|_| wants_parser && !report.has_errors())?;
    Some(lalr_core::emit(&checked, &report.sources, options, &Layout::Single).module)
}

/// Puts `new` in the place of the parser that LALRPOP wrote. That may have been edited by hand, so it is kept.
pub fn replace_parser(file: &Path, old: &str, new: Option<&str>, plan: &mut Plan) -> Result<(), String> {
    let kept = file.with_extension("rs.bak");
    plan.rename(file, kept.clone())?;
    plan.note(&kept, None, "delete LALRPOP's parser, unless it has edits of yours");
    match new {
        Some(new) => {
            let is_crlf = old.split('\n').next().is_some_and(|line| line.ends_with('\r'));
            let text = if is_crlf { new.replace('\n', "\r\n") } else { new.to_owned() };
            plan.push(Step::Create { file: file.to_owned(), text });
        }
        None => plan.note(file, None, "generate this parser once its grammar has no error"),
    }
    Ok(())
}
