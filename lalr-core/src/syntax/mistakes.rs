//! Messages that name the cause when a file is not what it seems.

use crate::diagnostic::{Diagnostic, FileId, Span};

/// Whether `c` looks like a space, or like nothing, and is not ASCII.
pub(super) fn is_odd_space(c: char) -> bool {
    !c.is_ascii() && (c.is_whitespace() || matches!(c, '\u{200B}'..='\u{200F}' | '\u{2060}' | '\u{FEFF}'))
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
        '\u{A0}' | '\u{202F}' => error(format!("this is a no-break space (U+{code:04X})")).help("write a plain space"),
        _ if is_odd_space(first) => error(format!("this is an invisible Unicode space (U+{code:04X})"))
            .help("delete it, or write a plain space"),
        '(' | '[' | '{' => error(format!("this `{first}` is never closed")),
        ')' | ']' | '}' => error(format!("this `{first}` does not match the last open bracket")),
        '"' => error("this string has no closing quote, or has an escape that Rust does not know".into())
            .help("a regex is a raw string, such as r\"\\d+\""),
        'r' | 'b' | 'c' => error("this string has no closing quote".into()),
        '\'' => error("this is neither a character nor a lifetime".into()).help("a token stands in double quotes"),
        '/' => error("this comment is never closed".into()),
        _ => error(format!("unexpected character {first:?} (U+{code:04X})")),
    }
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
