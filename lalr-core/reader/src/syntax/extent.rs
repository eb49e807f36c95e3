//! Where Rust's strings and comments end, for scans that cannot use its lexer. Each function takes a text that starts
//! with its piece, and gives nothing if that is never closed.

/// The length of a string, from its first quote.
pub fn string(text: &str) -> Option<usize> {
    let (bytes, mut at) = (text.as_bytes(), 1);
    while at < bytes.len() {
        match bytes[at] {
            b'"' => return Some(at + 1),
            b'\\' => at += 2,
            _ => at += 1,
        }
    }
    None
}

/// The length of a raw string, from just after its `r`. It is 0 if that `r` starts none.
pub fn raw_string(text: &str) -> Option<usize> {
    let after_hashes = text.trim_start_matches('#');
    let Some(body) = after_hashes.strip_prefix('"') else { return Some(0) };
    let closer = format!("\"{}", &text[..text.len() - after_hashes.len()]);
    body.split_once(&closer).map(|(_, rest)| text.len() - rest.len())
}

/// The length of a comment, from its `/*`. Comments nest.
pub fn block_comment(text: &str) -> Option<usize> {
    let (bytes, mut at, mut depth) = (text.as_bytes(), 2, 1_usize);
    while depth > 0 {
        match bytes.get(at..at + 2)? {
            b"/*" => (at, depth) = (at + 2, depth + 1),
            b"*/" => (at, depth) = (at + 2, depth - 1),
            _ => at += 1,
        }
    }
    Some(at)
}

/// The length of the character literal that `text` starts with, unless that is a lifetime.
pub fn character(text: &str) -> Option<usize> {
    const LONGEST_ESCAPE: usize = r"u{10_FF_FF}".len();
    if let Some(escape) = text.strip_prefix("'\\") {
        let (end, _) = escape.char_indices().skip(1).take(LONGEST_ESCAPE).find(|&(_, c)| c == '\'')?;
        return Some(end + 3);
    }
    let after = 1 + text[1..].chars().next()?.len_utf8();
    text[after..].starts_with('\'').then_some(after + 1)
}
