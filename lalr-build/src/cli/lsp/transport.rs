//! Messages on standard input and output. The protocol crate's own reader would stop at the first bad one.

use lsp_server::{ErrorCode, Message};
use serde_json::{Value, json};
use std::io::{self, BufRead, Read, Write};

const LENGTH_HEADER: &str = "content-length:";
/// A header that gives more is taken to be damaged.
const LONGEST: u64 = 1 << 28;

/// A message that cannot be understood.
pub struct Malformed {
    /// Its id, or null.
    id: Value,
    code: ErrorCode,
    reason: String,
}

/// The next message, or nothing at the end of the input.
pub fn read(input: &mut impl BufRead) -> Option<Result<Message, Malformed>> {
    let body = read_body(input)?;
    let value: Value = match serde_json::from_slice(&body).or_else(|_| serde_json::from_str(&mended(&body))) {
        Ok(value) => value,
        Err(error) => {
            return Some(Err(Malformed { id: Value::Null, code: ErrorCode::ParseError, reason: error.to_string() }));
        }
    };
    let id = value.get("id").filter(|id| id.is_number() || id.is_string()).cloned().unwrap_or_default();
    Some(match serde_json::from_value(value) {
        // A request whose id the crate cannot hold would pass for a notification, and get no answer.
        Ok(Message::Notification(_)) if !id.is_null() => {
            Err(Malformed { id, code: ErrorCode::InvalidRequest, reason: "the id is out of range".to_owned() })
        }
        Ok(message) => Ok(message),
        Err(_) => {
            Err(Malformed { id, code: ErrorCode::InvalidRequest, reason: "this is no JSON-RPC message".to_owned() })
        }
    })
}

/// `body` with U+FFFD for what is no character, such as half of a surrogate pair, which an editor's text can have. To
/// lose a change would put all later ones in the wrong place.
fn mended(body: &[u8]) -> String {
    const ESCAPE: usize = r"\u0000".len();
    let unit = |text: &str| u16::from_str_radix(text.strip_prefix("\\u")?.get(..4)?, 16).ok();
    let body = String::from_utf8_lossy(body);
    let (mut mended, mut rest) = (String::new(), &*body);
    while let Some(at) = rest.find('\\') {
        let (before, escape) = rest.split_at(at);
        let (length, is_whole) = match (unit(escape), escape.get(ESCAPE..).and_then(unit)) {
            (Some(0xD800..=0xDBFF), Some(0xDC00..=0xDFFF)) => (2 * ESCAPE, true),
            (Some(0xD800..=0xDFFF), _) => (ESCAPE, false),
            _ => (if escape.starts_with("\\\\") { 2 } else { 1 }, true),
        };
        mended.extend([before, if is_whole { &escape[..length] } else { "\u{FFFD}" }]);
        rest = &escape[length..];
    }
    mended + rest
}

/// Passes over all that comes before a length. That may stand after the end of a body whose own length was wrong.
fn read_body(input: &mut impl BufRead) -> Option<Vec<u8>> {
    let mut length = None;
    loop {
        let mut line = Vec::new();
        input.read_until(b'\n', &mut line).ok().filter(|&count| count > 0)?;
        let line = String::from_utf8_lossy(&line).to_ascii_lowercase();
        if let Some((_, number)) = line.rsplit_once(LENGTH_HEADER) {
            length = number.trim().parse().ok().filter(|&length| length <= LONGEST);
        } else if let Some(length) = length.filter(|_| line.trim().is_empty()) {
            let mut body = Vec::new();
            input.take(length).read_to_end(&mut body).ok()?;
            return Some(body);
        }
    }
}

/// A client that no longer reads has left, which the end of the input will show.
pub fn send(message: impl Into<Message>) {
    _ = message.into().write(&mut io::stdout().lock());
}

/// The protocol crate has no response with a null id.
pub fn refuse(Malformed { id, code, reason }: Malformed) {
    let body = json!({ "jsonrpc": "2.0", "id": id, "error": { "code": code as i32, "message": reason } }).to_string();
    let mut output = io::stdout().lock();
    _ = write!(output, "Content-Length: {}\r\n\r\n{body}", body.len()).and_then(|()| output.flush());
}
