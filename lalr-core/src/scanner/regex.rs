//! A pattern as a regex tree.

use crate::diagnostic::{Diagnostic, Limits, Span};
use crate::lean::Gather;
use crate::lower::{Flags, Pieces};
use crate::syntax::ast::Spelling;
use regex_syntax::hir::{Class, ClassBytes, ClassBytesRange, ClassUnicode, ClassUnicodeRange, Hir};

pub(crate) fn parse(
    spelling: &Spelling,
    span: Span,
    pieces: &Pieces<'_>,
    flags: Flags,
    limits: &Limits,
) -> Result<Hir, Diagnostic> {
    let regex = match spelling {
        Spelling::Regex(regex) => regex,
        Spelling::Literal(text) | Spelling::Bare(text) if flags.ignores_case => {
            return Ok(Hir::concat(text.chars().map(|c| any_case(c, flags.is_bytes)).gather()));
        }
        Spelling::Literal(text) | Spelling::Bare(text) => return Ok(Hir::literal(text.as_bytes())),
    };
    pieces.parse(regex, span, flags, limits)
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
