//! A pattern as a regex tree.

use crate::diagnostic::{Diagnostic, Limit, Limits};
use crate::lower::Pattern;
use crate::syntax::ast::Spelling;
use regex_syntax::ParserBuilder;
use regex_syntax::hir::{Class, ClassBytes, ClassBytesRange, ClassUnicode, ClassUnicodeRange, Hir};

pub(super) fn parse(pattern: &Pattern, is_bytes: bool, limits: &Limits) -> Result<Hir, Diagnostic> {
    let regex = match &pattern.spelling {
        Spelling::Regex(regex) => regex,
        Spelling::Literal(text) | Spelling::Bare(text) if pattern.ignores_case => {
            return Ok(Hir::concat(text.chars().map(|c| any_case(c, is_bytes)).collect()));
        }
        Spelling::Literal(text) | Spelling::Bare(text) => return Ok(Hir::literal(text.as_bytes())),
    };
    let mut builder = ParserBuilder::new();
    builder.unicode(!is_bytes).utf8(!is_bytes).case_insensitive(pattern.ignores_case);
    builder.nest_limit(u32::try_from(limits.get(Limit::Nesting)).unwrap_or(u32::MAX));
    builder.build().parse(regex).map_err(|error| {
        let (reason, span) = match &error {
            regex_syntax::Error::Parse(error) => {
                if matches!(error.kind(), regex_syntax::ast::ErrorKind::NestLimitExceeded(_)) {
                    return limits.exceeded(Limit::Nesting, pattern.span, "this regex is nested too deeply");
                }
                (error.kind().to_string(), *error.span())
            }
            regex_syntax::Error::Translate(error) => (error.kind().to_string(), *error.span()),
            _ => return Diagnostic::error(pattern.span, "invalid regex").note(error.to_string()),
        };
        // The raw string has one more character before its text than after it: the `r`.
        let text_start =
            pattern.span.start + (pattern.span.range().len().saturating_sub(regex.len()) as u32).div_ceil(2);
        let (start, end) = (text_start + span.start.offset as u32, text_start + span.end.offset as u32);
        Diagnostic::error(crate::diagnostic::Span { start, end, ..pattern.span }, format!("invalid regex: {reason}"))
    })
}

/// `c` in any case. An ASCII letter stays ASCII: the Kelvin sign is no `k` in a keyword.
fn any_case(c: char, is_bytes: bool) -> Hir {
    if c.is_ascii() && is_bytes {
        let cases = [c.to_ascii_lowercase(), c.to_ascii_uppercase()];
        return Hir::class(Class::Bytes(ClassBytes::new(
            cases.map(|case| ClassBytesRange::new(case as u8, case as u8)),
        )));
    }
    let mut class = ClassUnicode::new([ClassUnicodeRange::new(c, c)]);
    class.case_fold_simple();
    if c.is_ascii() {
        class.intersect(&ClassUnicode::new([ClassUnicodeRange::new('\0', '\x7F')]));
    }
    Hir::class(Class::Unicode(class))
}
