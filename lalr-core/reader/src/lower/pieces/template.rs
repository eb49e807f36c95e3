//! One regex as a tree, with a hole for each piece that it uses.
//!
//! `regex-syntax` does not know `(?&name)`, so it reads `(?:name)`. That keeps every offset and every group's number.

use super::Flags;
use crate::diagnostic::{Diagnostic, Limit, Limits, Span};
use crate::lean::{Collection, Map};
use crate::syntax::Piece;
use regex_syntax::ast::parse::ParserBuilder;
use regex_syntax::ast::{self, Ast, CaptureName, ErrorKind, Group, GroupKind};
use regex_syntax::hir::translate::TranslatorBuilder;
use regex_syntax::hir::{Hir, HirKind};
use std::ops::Range;

const OPENER: &str = "(?&";
/// A hole is a capture with the piece's name and this index, which no group has.
const HOLE: u32 = 0;

/// `(?&name)`.
pub(crate) struct Use<'a> {
    pub name: &'a str,
    start: usize,
}

impl Use<'_> {
    pub fn range(&self) -> Range<usize> {
        self.start..self.start + OPENER.len() + self.name.len() + 1
    }
}

/// Each `(?&name)` that stands where a group can: not in a class, in a comment or after a backslash.
pub(crate) fn uses<'a>(regex: &'a str, limits: &Limits) -> Vec<Use<'a>> {
    let mut uses = Vec::new();
    for (start, _) in regex.match_indices(OPENER) {
        let rest = &regex[start + OPENER.len()..];
        let (name, after) = rest.split_at(rest.find(|c| !Piece::is_name_char(c)).unwrap_or(rest.len()));
        if !name.is_empty() && after.starts_with(')') {
            uses.push(Use { name, start });
        }
    }
    // The fault of a regex that cannot be read is for `parse` to report.
    if !uses.is_empty()
        && let Ok(mut tree) = syntax_tree(regex, &uses, limits)
    {
        let groups = innermost_groups(&mut tree);
        uses.retain(|used| groups.contains_key(&used.start));
    }
    uses
}

/// The tree of the raw string at `span`, which has these `uses`.
pub(super) fn parse(
    regex: &str,
    uses: &[Use<'_>],
    span: Span,
    flags: Flags,
    limits: &Limits,
) -> Result<Hir, Diagnostic> {
    let invalid = |reason: String, at: &ast::Span| {
        Diagnostic::error(locate(at.start.offset..at.end.offset, regex, span), format!("invalid regex: {reason}"))
    };
    let mut tree = syntax_tree(regex, uses, limits).map_err(|error| match error.kind() {
        ErrorKind::NestLimitExceeded(_) => limits.exceeded(Limit::Nesting, span, "this regex is nested too deeply"),
        ErrorKind::FlagUnrecognized if regex[..error.span().end.offset].ends_with(OPENER) => {
            invalid("expected a piece's name and `)` after `(?&`".to_owned(), error.span())
        }
        reason => invalid(reason.to_string(), error.span()),
    })?;
    let mut groups = innermost_groups(&mut tree);
    for used in uses {
        let group = groups.get_mut(&used.start).expect("a use stands where a group can");
        let name = CaptureName { span: group.span, name: used.name.to_owned(), index: HOLE };
        group.kind = GroupKind::CaptureName { starts_with_p: false, name };
        // Around something empty, the translator would drop a repetition.
        *group.ast = Ast::literal(ast::Literal { span: group.span, kind: ast::LiteralKind::Verbatim, c: '_' });
    }
    let mut translator = TranslatorBuilder::new();
    translator.unicode(!flags.is_bytes).utf8(!flags.is_bytes).case_insensitive(flags.ignores_case);
    translator.build().translate(regex, &tree).map_err(|error| invalid(error.kind().to_string(), error.span()))
}

/// The name of the piece, if `template` is a hole.
pub(super) fn hole(template: &Hir) -> Option<&str> {
    match template.kind() {
        HirKind::Capture(capture) if capture.index == HOLE => capture.name.as_deref(),
        _ => None,
    }
}

/// The place of `range` of `regex`, which is the text of the raw string at `span`.
pub(super) fn locate(range: Range<usize>, regex: &str, span: Span) -> Span {
    // The raw string has one more character before its text than after it: the `r`.
    let start = span.start as usize + span.range().len().saturating_sub(regex.len()).div_ceil(2);
    Span::new(span.file, start + range.start..start + range.end)
}

fn syntax_tree(regex: &str, uses: &[Use<'_>], limits: &Limits) -> Result<Ast, Box<ast::Error>> {
    let mut text = regex.to_owned();
    for used in uses {
        text.replace_range(used.start..used.start + OPENER.len(), "(?:");
    }
    let nest_limit = u32::try_from(limits.get(Limit::Nesting)).unwrap_or(u32::MAX);
    ParserBuilder::new().nest_limit(nest_limit).build().parse(&text).map_err(Box::new)
}

/// The groups that hold nothing but literal text, by their offset.
fn innermost_groups(tree: &mut Ast) -> Map<usize, &mut Group> {
    let is_text = |inner: &Ast| match inner {
        Ast::Concat(concat) => concat.asts.iter().all(|part| matches!(part, Ast::Literal(_))),
        _ => matches!(inner, Ast::Literal(_)),
    };
    let (mut groups, mut pending) = (Map::default(), vec![tree]);
    while let Some(tree) = pending.pop() {
        match tree {
            Ast::Group(group) => {
                if is_text(&group.ast) {
                    groups.insert(group.span.start.offset, &mut **group);
                } else {
                    pending.push(&mut group.ast);
                }
            }
            Ast::Repetition(repetition) => pending.push(&mut repetition.ast),
            Ast::Concat(concat) => pending.add_all(&mut concat.asts),
            Ast::Alternation(alternation) => pending.add_all(&mut alternation.asts),
            _ => {}
        }
    }
    groups
}
