//! The parser against RFC 8259, and the command as its user runs it.

use json_example::{JsonParser, Value};
use std::process::Command;

fn run(contents: &[u8]) -> (Option<i32>, String) {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("in.json"), contents).unwrap();
    let output = Command::new(env!("CARGO_BIN_EXE_json-example")).arg("in.json").current_dir(&folder).output().unwrap();
    (output.status.code(), String::from_utf8([output.stdout, output.stderr].concat()).unwrap())
}

#[test]
fn builds_the_tree() {
    let items = vec![Value::Number(-150.0), Value::Null, Value::Bool(true), Value::Object(vec![])];
    let wanted = Value::Object(vec![("é\n😀/\u{FFFD}".into(), Value::Array(items))]);
    assert_eq!(JsonParser::new().parse(r#" {"\u00e9\n\ud83d\ude00\/\ud800": [-1.5e2, null, true, {}]} "#), Ok(wanted));
}

#[test]
fn refuses_what_the_rfc_refuses() {
    let texts = [
        "",
        "01",
        "1.",
        "+1",
        ".5",
        "[1,]",
        "{\"a\"}",
        "{1:2}",
        "\"\t\"",
        "\"\\x\"",
        "\"\\u12\"",
        "1 2",
        "\u{A0}1",
        "\u{C}1",
        "True",
    ];
    for text in texts {
        assert!(JsonParser::new().parse(text).is_err(), "{text:?}");
    }
}

#[test]
fn sums_up_a_file_in_any_unicode_encoding() {
    let text = "\u{FEFF}[1,\r\n{\"é\": 2}]";
    let utf16: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    for contents in [&text.as_bytes()[3..], text.as_bytes(), &utf16] {
        assert_eq!(run(contents), (Some(0), "in.json: valid JSON, 4 values, depth 3\n".to_owned()));
    }
}

#[test]
fn locates_errors() {
    for (contents, place, cause) in
        [(&b"[1,\n 2 3]"[..], "in.json:2:4", "expected `,` or `]`, found `3`"), (b"\"\xE9\"", "in.json:1:2", "UTF-8")]
    {
        let (status, message) = run(contents);
        assert_eq!(status, Some(1));
        assert!(message.contains(place) && message.contains(cause), "{message}");
    }
}

#[test]
fn takes_any_depth() {
    let nested = "[".repeat(300_000) + &"]".repeat(300_000);
    assert_eq!(run(nested.as_bytes()), (Some(0), "in.json: valid JSON, 300000 values, depth 300000\n".to_owned()));
    assert_eq!(run((nested + ",").as_bytes()).0, Some(1));
}
