//! The remedies of the messages, as changes to the text.

use super::{FileIndex, Item, Kind, index, is_name, suggested_name};
use crate::collections::IdVec;
use crate::conflict::{Edit, Findings, Fix, Remedy, Site};
use crate::diagnostic::{FileId, Footer, Report, Sources, Span};
use crate::grammar::{Associativity, Choice, Grammar, NonterminalId, Origin, TerminalId};
use crate::lower::is_built_in;
use std::ops::Range;

#[derive(Clone, Debug)]
pub struct QuickFix {
    /// The position of its message in the report.
    pub diagnostic: usize,
    pub title: String,
    /// Each piece of text that goes, and what comes in its place. They do not overlap.
    pub edits: Vec<(Span, String)>,
}

/// Some edits, and what they do, as a clause.
type Change = (String, Vec<(Span, String)>);

/// A fix for each remedy that was tried and seen to work, and one for `#[fork]` where that would.
pub(super) fn of_conflicts(grammar: &Grammar, findings: &Findings, report: &Report) -> Vec<QuickFix> {
    let sources = &report.sources;
    let editor = Editor { grammar, sources, indexes: sources.files().map(|file| index(&file.text)) };
    let mut fixes = Vec::new();
    for (message, advice) in findings.diagnostics(grammar).iter().zip(findings.advice()) {
        let Some(diagnostic) = report.diagnostics.iter().position(|each| each == message) else { continue };
        let remedies = advice.remedies.iter().map(|remedy| editor.remedy(remedy));
        for (title, mut edits) in remedies.chain([editor.forks(&advice.forks)]).flatten() {
            edits.sort();
            edits.dedup();
            fixes.push(QuickFix { diagnostic, title: title[..1].to_uppercase() + &title[1..], edits });
        }
    }
    fixes
}

/// A fix for each name that seems misspelt, or that `import std;` would define.
pub(super) fn of_names(report: &Report) -> Vec<QuickFix> {
    let mut fixes = Vec::new();
    for (diagnostic, message) in report.diagnostics.iter().enumerate() {
        for footer in &message.footers {
            if let Footer::Help(help) = footer
                && let Some((title, edits)) = follow(help, message.span(), &report.sources)
            {
                fixes.push(QuickFix { diagnostic, title, edits });
            }
        }
    }
    fixes
}

/// What `help` asks for, in a message about `span`.
fn follow(help: &str, span: Span, sources: &Sources) -> Option<Change> {
    if help.starts_with("`import std;` adds the macro") {
        let text = &sources[FileId(0)].text;
        let header = index(text).items.into_iter().find(|item| item.kind == Kind::Header)?;
        let place = point(FileId(0), past_comment(text, header.range.end));
        return Some(("Add `import std;`".to_owned(), vec![(place, "\nimport std;".to_owned())]));
    }
    let name = suggested_name(help)?;
    let new = match sources.text(span) {
        written if written.starts_with("(?&") => format!("(?&{name})"),
        written if !is_name(written) && !written.starts_with('`') => return None,
        _ if is_name(name) || name.starts_with('"') => name.to_owned(),
        _ => format!("`{name}`"),
    };
    Some((format!("Change to `{name}`"), vec![(span, new)]))
}

/// The end of the line of `offset` if the rest of that is a comment, which belongs to what stands before it.
fn past_comment(text: &str, offset: usize) -> usize {
    let rest = text[offset..].lines().next().unwrap_or_default();
    if rest.trim_start().starts_with("//") { offset + rest.len() } else { offset }
}

fn point(file: FileId, offset: usize) -> Span {
    Span::new(file, offset..offset)
}

struct Editor<'a> {
    grammar: &'a Grammar,
    sources: &'a Sources,
    indexes: IdVec<FileId, FileIndex>,
}

impl Editor<'_> {
    fn remedy(&self, remedy: &Remedy) -> Option<Change> {
        let changes: Vec<Change> = remedy.edits.iter().map(|edit| self.edit(edit)).collect::<Option<_>>()?;
        let (titles, edits): (Vec<_>, Vec<_>) = changes.into_iter().unzip();
        let warning = if remedy.lost.is_some() { " (some sentences are then refused)" } else { "" };
        self.writable((titles.join(", and ") + warning, edits.concat()))
    }

    /// The standard macros are in no file.
    fn writable(&self, change: Change) -> Option<Change> {
        let is_standard = |(span, _): &(Span, String)| is_built_in(&self.sources[span.file]);
        (!change.1.is_empty() && !change.1.iter().any(is_standard)).then_some(change)
    }

    fn edit(&self, Edit { fix, alternatives }: &Edit) -> Option<Change> {
        match fix {
            Fix::Precedence { lines, inline } if inline.is_empty() => self.precedence(lines),
            Fix::Precedence { lines, inline } => {
                let ((first, inlining), (second, levels)) = (self.inline(inline)?, self.precedence(lines)?);
                Some((format!("{first}, and {second}"), [inlining, levels].concat()))
            }
            Fix::Associativity(line) => {
                let keyword = Span { end: line.start + "level".len() as u32, ..*line };
                Some(("write `left` instead of `level`".to_owned(), vec![(keyword, "left".to_owned())]))
            }
            Fix::Prefer(choice) => {
                let attribute = if *choice == Choice::Shift { "#[prefer(shift)]" } else { "#[prefer(reduce)]" };
                let edit = |span: &Span| match self.alternative(*span)? {
                    (_, Some(earlier)) => Some((Span::new(span.file, earlier), attribute.to_owned())),
                    (start, None) => Some((start, format!("{attribute} "))),
                };
                Some((format!("add `{attribute}`"), alternatives.iter().filter_map(edit).collect()))
            }
            Fix::Inline(rules) => self.inline(rules),
            Fix::AllowSplitting => {
                let span = self.grammar.lalr_only?;
                let after = &self.sources[span.file].text[span.end as usize..];
                let end = span.end + (after.len() - after.trim_start().len()) as u32;
                Some(("remove `#[LALR]`".to_owned(), vec![(Span { end, ..span }, String::new())]))
            }
        }
    }

    /// Where an attribute can go on the alternative that has the symbols at `span`, and its `#[prefer]`.
    fn alternative(&self, span: Span) -> Option<(Span, Option<Range<usize>>)> {
        let place =
            self.indexes[span.file].alternatives.iter().find(|place| place.symbols.contains(&span.range().start))?;
        Some((point(span.file, place.symbols.start), place.prefer.clone()))
    }

    fn definition(&self, nonterminal: NonterminalId) -> Option<(FileId, &Item)> {
        let span = self.grammar.nonterminals[nonterminal].span;
        Some((span.file, self.indexes[span.file].item_at(span.start as usize)?))
    }

    fn inline(&self, rules: &[NonterminalId]) -> Option<Change> {
        let (mut names, mut edits) = (Vec::new(), Vec::new());
        for &rule in rules {
            let (file, item) = self.definition(rule)?;
            let text = &self.sources[file].text;
            let line = text[..item.head.start].rsplit('\n').next().unwrap_or_default();
            let gap = if line.trim().is_empty() { format!("\n{line}") } else { " ".to_owned() };
            names.push(format!("`{}`", &text[item.name.clone()]));
            edits.push((point(file, item.head.start), format!("#[inline]{gap}")));
        }
        names.sort();
        names.dedup();
        Some((format!("inline {}", names.join(", ")), edits))
    }

    fn precedence(&self, lines: &[(Associativity, Vec<TerminalId>)]) -> Option<Change> {
        const LONGEST_TITLE: usize = 50;
        let line = |(associativity, tokens): &(Associativity, Vec<TerminalId>)| {
            let tokens: Vec<&str> = tokens.iter().map(|&token| self.spelling(token)).collect();
            format!("{} {};", if *associativity == Associativity::Left { "left" } else { "right" }, tokens.join(" "))
        };
        let lines: Vec<String> = lines.iter().map(line).collect();
        let indented: String = lines.iter().map(|line| format!("\n    {line}")).collect();
        let edit = match self.grammar.levels.last() {
            Some(last) => {
                let Span { file, end, .. } = last.span;
                // The new lines go before the `;` of the last, which it may lack.
                let is_ended = self.indexes[file].token_after(&self.sources[file].text, end as usize) == Some(";");
                let text = if is_ended { indented.trim_end_matches(';') } else { &indented };
                (point(file, end as usize), format!(";{text}"))
            }
            None => {
                let items = &self.indexes[FileId(0)].items;
                let header = items.iter().position(|item| item.kind == Kind::Header)?;
                let declarations =
                    items[header..].iter().take_while(|item| !matches!(item.kind, Kind::Rule | Kind::Macro));
                let end = past_comment(&self.sources[FileId(0)].text, declarations.last()?.range.end);
                (point(FileId(0), end), format!("\n\nprecedence {{{indented}\n}}"))
            }
        };
        let all = lines.join(" ");
        let title = if all.len() > LONGEST_TITLE { "the operators' precedence".to_owned() } else { format!("`{all}`") };
        Some((format!("declare {title}"), vec![edit]))
    }

    /// A regex's name has other escapes than its text.
    fn spelling(&self, token: TerminalId) -> &str {
        let terminal = &self.grammar.terminals[token];
        let (name, written) = (terminal.name.as_str(), self.sources.text(terminal.span));
        if name.starts_with("r#\"") || written.starts_with('`') { written } else { name }
    }

    fn forks(&self, sites: &[Site]) -> Option<Change> {
        let place = |site: &Site| match *site {
            Site::Alternative(span) => Some(self.alternative(span)?.0),
            Site::Tiers(tier) => {
                let (file, item) = self.definition(tier)?;
                let first =
                    self.indexes[file].alternatives.iter().find(|place| item.range.contains(&place.symbols.start))?;
                Some(point(file, first.symbols.start))
            }
            Site::List(list) => {
                let list = Some(&self.grammar.nonterminals[list]).filter(|list| list.origin == Origin::Repetition)?;
                Some(self.alternative(list.span)?.0)
            }
        };
        let edits = sites.iter().map(|site| Some((place(site)?, "#[fork] ".to_owned()))).collect::<Option<_>>()?;
        self.writable(("add `#[fork]`, to decide at run time".to_owned(), edits))
    }
}
