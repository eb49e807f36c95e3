//! Regexes, and the named pieces that they use as `(?&name)`.

mod check;
mod template;

pub(super) use check::check;
pub(crate) use template::uses;

use super::suggestion::suggestion;
use crate::diagnostic::{Diagnostic, Limit, Limits, Span};
use crate::lean::{Gather, Map};
use crate::syntax::ast::Text;
use regex_syntax::hir::{Capture, Hir, HirKind, Repetition};
use std::rc::Rc;
use template::Use;

/// How a regex is read, until it says otherwise. Each of its pieces starts from these again.
#[derive(Clone, Copy)]
#[doc(hidden)]
pub struct Flags {
    pub is_bytes: bool,
    pub ignores_case: bool,
}

/// The regex of each piece.
#[derive(Default)]
#[doc(hidden)]
pub struct Pieces<'a>(Map<&'a str, &'a Text>);

impl<'a> Pieces<'a> {
    pub(super) fn new(pieces: impl Iterator<Item = (&'a str, &'a Text)>) -> Self {
        Self(pieces.gather())
    }

    /// The tree of the raw string at `span`, with its pieces written out. Only the string's own groups capture.
    pub fn parse(&self, regex: &str, span: Span, flags: Flags, limits: &Limits) -> Result<Hir, Diagnostic> {
        let uses = uses(regex, limits);
        let template = template::parse(regex, &uses, span, flags, limits)?;
        if uses.is_empty() {
            return Ok(template);
        }
        if let Some(unknown) = uses.iter().find(|used| !self.0.contains_key(used.name)) {
            return Err(self.unknown(unknown, regex, span));
        }
        Writer { pieces: self, flags, limits, span, templates: Map::default(), size: 0 }.write(&template, 0, true)
    }

    fn unknown(&self, used: &Use<'_>, regex: &str, span: Span) -> Diagnostic {
        let name = used.name;
        let help = suggestion(name, self.0.keys().iter().copied());
        Diagnostic::error(template::locate(used.range(), regex, span), format!("no piece is called `{name}`"))
            .help(help.unwrap_or_else(|| format!("define it with `let {name} = r\"…\";`")))
    }
}

/// Writes out the pieces of one regex. Each piece can double the size, so this counts as it goes.
struct Writer<'a> {
    pieces: &'a Pieces<'a>,
    flags: Flags,
    limits: &'a Limits,
    span: Span,
    /// The pieces that have been parsed, by their place.
    templates: Map<Span, Rc<Hir>>,
    size: usize,
}

impl Writer<'_> {
    fn write(&mut self, template: &Hir, depth: usize, captures: bool) -> Result<Hir, Diagnostic> {
        // A character has up to four bytes.
        self.size += if let HirKind::Literal(literal) = template.kind() { literal.0.len().div_ceil(4) } else { 1 };
        if self.size > self.limits.get(Limit::RegexSize) {
            return Err(self.limits.exceeded(Limit::RegexSize, self.span, "with its pieces, this regex is too large"));
        }
        if depth > self.limits.get(Limit::Nesting) {
            let what = "with its pieces, this regex is nested too deeply";
            return Err(self.limits.exceeded(Limit::Nesting, self.span, what));
        }
        if let Some(name) = template::hole(template) {
            let piece = self.template(name)?;
            return self.write(&piece, depth + 1, false);
        }
        let mut write = |inner: &Hir| self.write(inner, depth + 1, captures);
        Ok(match template.kind() {
            HirKind::Capture(Capture { index, name, sub }) if captures => {
                Hir::capture(Capture { index: *index, name: name.clone(), sub: Box::new(write(sub)?) })
            }
            HirKind::Capture(capture) => write(&capture.sub)?,
            HirKind::Repetition(Repetition { min, max, greedy, sub }) => {
                Hir::repetition(Repetition { min: *min, max: *max, greedy: *greedy, sub: Box::new(write(sub)?) })
            }
            HirKind::Concat(parts) => Hir::concat(parts.iter().map(write).collect::<Result<_, _>>()?),
            HirKind::Alternation(choices) => Hir::alternation(choices.iter().map(write).collect::<Result<_, _>>()?),
            HirKind::Empty | HirKind::Literal(_) | HirKind::Class(_) | HirKind::Look(_) => template.clone(),
        })
    }

    /// `check` has seen that every piece which a piece uses exists.
    fn template(&mut self, name: &str) -> Result<Rc<Hir>, Diagnostic> {
        let Text { text, span } = self.pieces.0[name];
        if !self.templates.contains_key(span) {
            let template = template::parse(text, &uses(text, self.limits), *span, self.flags, self.limits)?;
            self.templates.insert(*span, Rc::new(template));
        }
        Ok(Rc::clone(&self.templates[span]))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn groups_of_a_piece_take_no_number() {
        let piece = Text { text: "(a)(?<name>b)+".to_owned(), span: Span::START };
        let flags = Flags { is_bytes: false, ignores_case: false };
        let pieces = Pieces::new([("ab", &piece)].into_iter());
        let found = pieces.parse("(?&ab)(=*)(x(?&ab))", Span::START, flags, &Limits::default()).unwrap();
        assert_eq!(found, regex_syntax::parse("ab+(=*)(xab+)").unwrap());
    }
}
