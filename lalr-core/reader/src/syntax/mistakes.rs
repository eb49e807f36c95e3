//! Messages that name the cause when a file is not what it seems.

use super::tokens::Survey;
use crate::diagnostic::{Diagnostic, FileId, Sources, Span};
use crate::lean::Gather;

/// A warning for each file from `first` on that has white space other than ASCII's between its tokens.
pub(crate) fn odd_spaces(sources: &Sources, first: FileId) -> Vec<Diagnostic> {
    let files = sources.files().entries().filter(|(id, file)| *id >= first && !file.text.is_ascii());
    files.filter_map(|(id, file)| odd_spaces_in(id, &file.text)).gather()
}

fn odd_spaces_in(file: FileId, text: &str) -> Option<Diagnostic> {
    let spaces = Survey::new(text).odd_spaces;
    let (first, others) = spaces.split_first()?;
    let space = text[first.clone()].chars().next()?;
    let kind = if matches!(space, '\u{A0}' | '\u{202F}') { "no-break" } else { "Unicode" };
    let message = format!("this is a {kind} space (U+{:04X})", u32::from(space));
    let warning = Diagnostic::warning(Span::new(file, first.clone()), message).help("write a plain space");
    Some(match others.len() {
        0 => warning,
        more => warning.note(format!("this file has {more} more between its symbols")),
    })
}

/// Why Rust's lexer stops at `offset`.
pub(super) fn unreadable(file: FileId, text: &str, offset: usize) -> Diagnostic {
    let rest = text.get(offset..).unwrap_or_default();
    let Some(first) = rest.chars().next() else {
        return Diagnostic::error(Span::new(file, text.len()..text.len()), "the file ends unexpectedly");
    };
    let error = |message: String| Diagnostic::error(Span::new(file, offset..offset + first.len_utf8()), message);
    let code = u32::from(first);
    match first {
        '“' | '”' | '„' | '‘' | '’' | '«' | '»' => error(format!("`{first}` is a curly quote"))
            .help("write the straight quotation mark `\"`; word processors replace it as you type"),
        '\u{200B}'..='\u{200D}' | '\u{2060}' | '\u{FEFF}' => {
            error(format!("this is an invisible Unicode space (U+{code:04X})"))
                .help("delete it, or write a plain space")
        }
        '(' | '[' | '{' => error(format!("this `{first}` is never closed")),
        ')' | ']' | '}' => error(format!("this `{first}` does not match the last open bracket")),
        '`' => error("this name has no closing backtick".into()),
        '\\' => error("unexpected character `\\`".into()).help(quote("\\")),
        '"' => error("this string has no closing quote, or has an escape that Rust does not know".into())
            .help("a regex is a raw string, such as r\"\\d+\""),
        'r' | 'b' | 'c' => error("this string has no closing quote".into()),
        '\'' => error("this is neither a character nor a lifetime".into()).help("a token stands in double quotes"),
        '/' => error("this comment is never closed".into()),
        _ => error(format!("unexpected character {first:?} (U+{code:04X})")),
    }
}

/// The help for punctuation that may be meant as a token.
pub(super) fn quote(punctuation: &str) -> String {
    format!("to match `{punctuation}` as a token, quote it: `{punctuation:?}`")
}

/// The error for a file that has a line which only yacc would accept.
pub(super) fn yacc(file: FileId, text: &str) -> Option<Diagnostic> {
    const MARKS: [&str; 8] = ["%%", "%{", "%token", "%left", "%right", "%start", "%union", "%define"];
    let mut offset = 0;
    for line in text.split_inclusive('\n') {
        let code = line.trim_start();
        if let Some(mark) = MARKS.iter().find(|&mark| code.starts_with(mark)) {
            let start = offset + line.len() - code.len();
            let error = Diagnostic::error(Span::new(file, start..start + mark.len()), "this is yacc syntax");
            return Some(error.help(IMPORT_HELP));
        }
        offset += line.len();
    }
    None
}

pub(super) const IMPORT_HELP: &str = "`lalr import FILE.y` turns a yacc or Bison file into a .grammar file";
