//! The tree of a JSON document.

use std::borrow::Cow;

/// A JSON value. A string without escapes borrows the input.
#[derive(Debug, PartialEq)]
pub enum Value<'input> {
    /// `null`.
    Null,
    /// `true` or `false`.
    Bool(bool),
    /// A number. One that is too large is infinite.
    Number(f64),
    /// A string.
    String(Cow<'input, str>),
    /// An array.
    Array(Vec<Value<'input>>),
    /// An object's members in order, repeated names included.
    Object(Vec<(Cow<'input, str>, Value<'input>)>),
}

impl Value<'_> {
    /// Moves the arrays and objects directly inside this value to `nested`.
    fn release(&mut self, nested: &mut Vec<Self>) {
        let is_nested = |value: &Self| matches!(value, Value::Array(_) | Value::Object(_));
        match self {
            Value::Array(items) => nested.extend(items.drain(..).filter(is_nested)),
            Value::Object(members) => nested.extend(members.drain(..).map(|(_, value)| value).filter(is_nested)),
            _ => {}
        }
    }
}

/// The parser takes any depth without recursion, so the tree is dropped without it too.
impl Drop for Value<'_> {
    fn drop(&mut self) {
        let mut nested = Vec::new();
        self.release(&mut nested);
        while let Some(mut value) = nested.pop() {
            value.release(&mut nested);
        }
    }
}

/// The value of what stands between a string's quotes. Half a surrogate pair becomes U+FFFD.
pub(crate) fn unescape(text: &str) -> Cow<'_, str> {
    if !text.contains('\\') {
        return Cow::Borrowed(text);
    }
    let (mut units, mut rest) = (Vec::new(), text);
    while let Some((plain, escape)) = rest.split_once('\\') {
        units.extend(plain.encode_utf16());
        let (unit, length) = match escape.as_bytes()[0] {
            b'u' => (u16::from_str_radix(&escape[1..5], 16).unwrap_or(0xFFFD), 5),
            b'b' => (0x08, 1),
            b'f' => (0x0C, 1),
            b'n' => (0x0A, 1),
            b'r' => (0x0D, 1),
            b't' => (0x09, 1),
            itself => (itself.into(), 1),
        };
        units.push(unit);
        rest = &escape[length..];
    }
    units.extend(rest.encode_utf16());
    Cow::Owned(String::from_utf16_lossy(&units))
}
