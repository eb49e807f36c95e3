//! A glance at text that is made of Rust's tokens, or claims to be.
//!
//! Rust's own lexer gives nothing for a text with a fault, and is too slow for all the sources of a package
//! when it runs unoptimised.

use lalr_core::syntax::extent;

/// The words, literals and single marks of `text`, without its comments.
///
/// After a comment or a string that is never closed, `/*` and `"` are marks like any other.
pub fn words(text: &str) -> Vec<&str> {
    let bytes = text.as_bytes();
    let (mut words, mut at, mut all_closed) = (Vec::new(), 0, true);
    while at < bytes.len() {
        let start = at;
        at += 1;
        let end = match bytes[start] {
            b' ' | b'\t'..=b'\r' => continue,
            b'/' if bytes.get(at) == Some(&b'/') => {
                at = text[at..].find('\n').map_or(text.len(), |length| at + length);
                continue;
            }
            b'/' if all_closed && bytes.get(at) == Some(&b'*') => {
                let end = extent::block_comment(&text[start..]).map(|length| start + length);
                all_closed = end.is_some();
                at = end.unwrap_or(at);
                continue;
            }
            b'"' if all_closed => extent::string(&text[start..]).map(|length| start + length),
            b'\'' => Some(character_end(text, at).unwrap_or(at)),
            first if is_letter(first) => {
                while at < bytes.len() && is_letter(bytes[at]) {
                    at += 1;
                }
                match bytes[start..at] {
                    [b'r'] | [b'b' | b'c', b'r'] if all_closed => {
                        extent::raw_string(&text[at..]).map(|length| at + length)
                    }
                    _ => Some(at),
                }
            }
            _ => Some(at),
        };
        match end {
            Some(end) => at = end,
            None => all_closed = false,
        }
        words.push(&text[start..at]);
    }
    words
}

/// Whether `word` is a name or a keyword.
pub fn is_name(word: &str) -> bool {
    word.bytes().all(is_letter)
}

/// What stands between the quotes of `word`, if it is a string.
pub fn unquoted(word: &str) -> Option<&str> {
    word.trim_start_matches('r').trim_matches('#').strip_prefix('"')?.strip_suffix('"')
}

fn is_letter(byte: u8) -> bool {
    matches!(byte, b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9' | b'_' | 0x80..)
}

/// Nothing for a lifetime.
fn character_end(text: &str, at: usize) -> Option<usize> {
    extent::character(&text[at - 1..]).map(|length| at - 1 + length)
}

#[cfg(test)]
mod tests {
    use super::words;

    #[test]
    fn comments_and_literals_hide_what_is_in_them() {
        let text = "a/* b /* c */ d */é1 // e\n\"f\\\" g\" r#\"h\" \"# '\"' '\\'' &'i r#j";
        assert_eq!(words(text).join("|"), "a|é1|\"f\\\" g\"|r#\"h\" \"#|'\"'|'\\''|&|'|i|r|#|j");
    }

    #[test]
    fn a_long_escape_is_one_character() {
        assert_eq!(words(r#"['\x00','"', '\u{22}','"'] a"#).join("|"), r#"[|'\x00'|,|'"'|,|'\u{22}'|,|'"'|]|a"#);
    }

    #[test]
    fn what_is_never_closed_hides_nothing() {
        assert_eq!(words("/* a"), ["*", "a"]);
        assert_eq!(words("\"a \\"), ["\"", "a", "\\"]);
        assert_eq!(words("r#\"a"), ["r", "#", "\"", "a"]);
    }
}
