//! The repository's grammars under random edits and requests.
//!
//! `LALR_FUZZ_SECONDS=600 LALR_FUZZ_SEED=2` makes a long run.

use super::client::{Client, bytes, position};
use fastrand::Rng;
use serde_json::{Value, json};
use std::time::{Duration, Instant};

const PIECES: [&str; 40] = [
    "(",
    ")",
    "[",
    "]",
    "{",
    "}",
    "<",
    ">",
    "\"",
    "r#\"",
    "`",
    "'",
    "/*",
    "//",
    "\\",
    ",",
    ";",
    ":",
    "=",
    "=>",
    "#[",
    "#",
    "@L",
    "!",
    "?",
    "|",
    "\n",
    " ",
    "😀",
    "é",
    "\u{A0}",
    "pub ",
    "match {",
    "extern { enum T {",
    "import std;",
    "if ",
    "let x = r\"(?&x)\";",
    "precedence { left ",
    "#[inline] ",
    "layout { newline ",
];
const REQUESTS: [&str; 10] = [
    "hover",
    "completion",
    "definition",
    "references",
    "documentHighlight",
    "prepareRename",
    "rename",
    "codeAction",
    "documentSymbol",
    "semanticTokens/full",
];
const FILE: &str = "a.grammar";

fn grammars() -> Vec<String> {
    let folders = ["tests", "examples"].map(|folder| format!("{}/../{folder}", env!("CARGO_MANIFEST_DIR")));
    let entries = folders.iter().flat_map(|folder| walkdir::WalkDir::new(folder).sort_by_file_name()).flatten();
    let paths = entries.filter(|entry| entry.path().extension().is_some_and(|extension| extension == "grammar"));
    paths.filter_map(|entry| std::fs::read_to_string(entry.path()).ok()).filter(|text| !text.contains('\r')).collect()
}

fn boundary(text: &str, mut offset: usize) -> usize {
    while !text.is_char_boundary(offset) {
        offset -= 1;
    }
    offset
}

fn edit(client: &mut Client, random: &mut Rng) -> usize {
    let text = client.text(FILE);
    let stretch = |random: &mut Rng| {
        let (start, longest) = (boundary(&text, random.usize(..=text.len())), [1, 3, 60][random.usize(..3)]);
        start..boundary(&text, start + random.usize(..longest))
    };
    let (range, copied) = (stretch(random), stretch(random));
    client.change(FILE, range.clone(), [PIECES[random.usize(..PIECES.len())], &text[copied], ""][random.usize(..3)]);
    range.start
}

/// Each range must be one that the text has.
fn check_ranges(text: &str, answer: &Value) {
    match answer {
        Value::Object(fields) if fields.contains_key("start") => assert!(text.get(bytes(text, answer)).is_some()),
        Value::Object(fields) => fields.values().for_each(|field| check_ranges(text, field)),
        Value::Array(items) => items.iter().for_each(|item| check_ranges(text, item)),
        _ => {}
    }
}

fn ask(client: &mut Client, random: &mut Rng, near: usize) {
    let (text, mut params) = (client.text(FILE), client.document(FILE));
    let place = position(&text, boundary(&text, if random.bool() { near } else { random.usize(..=text.len()) }));
    params["range"] = json!({ "start": position(&text, 0), "end": place });
    params["position"] = place;
    params["context"] = json!({ "includeDeclaration": true, "diagnostics": [] });
    params["newName"] = "Renamed".into();
    let method = format!("textDocument/{}", REQUESTS[random.usize(..REQUESTS.len())]);
    let response = client.respond_to(&method, params.clone());
    assert!(response["error"].is_null() || response["error"]["code"] == -32803, "{method} {params} {response}\n{text}");
    check_ranges(&text, &response);
}

/// The server says what `lalr check` says.
fn compare_with_check(client: &mut Client) {
    let first_line = |diagnostic: &Value| diagnostic["message"].as_str().unwrap().lines().next().unwrap().to_owned();
    let (text, diagnostics) = (client.text(FILE), client.diagnostics(FILE));
    diagnostics.iter().for_each(|diagnostic| check_ranges(&text, diagnostic));
    client.folder.write(FILE, &text);
    let checked = client.folder.run("check a.grammar --format json").json();
    let placed = checked["diagnostics"].as_array().unwrap().iter().filter(|diagnostic| !diagnostic["file"].is_null());
    let [mut told, mut expected]: [Vec<String>; 2] =
        [diagnostics.iter().map(first_line).collect(), placed.map(first_line).collect()];
    for list in [&mut told, &mut expected] {
        list.sort();
        list.dedup();
    }
    assert_eq!(told, expected, "{text}");
}

#[test]
fn the_server_survives_and_agrees_with_check() {
    let setting = |name| std::env::var(name).map_or(0, |value| value.parse().unwrap());
    let end = Instant::now() + Duration::from_secs(setting("LALR_FUZZ_SECONDS"));
    let (mut random, grammars, mut client) = (Rng::with_seed(setting("LALR_FUZZ_SEED")), grammars(), Client::with(&[]));
    let (mut rounds, mut edits) = (0, 0);
    client.open_with(FILE, "");
    while rounds < 40 || Instant::now() < end {
        client.change(FILE, 0..client.text(FILE).len(), &grammars[random.usize(..grammars.len())]);
        for _ in 0..[1, 3, 12][random.usize(..3)] {
            let near = edit(&mut client, &mut random);
            (0..3).for_each(|_| ask(&mut client, &mut random, near));
            edits += 1;
        }
        compare_with_check(&mut client);
        assert!(
            client.unread.drain(..).all(|message| !message.to_string().contains("lalr has a bug")),
            "{}",
            client.text(FILE)
        );
        rounds += 1;
    }
    println!("{rounds} grammars, {edits} edits");
    client.request("shutdown", Value::Null);
    assert_eq!(client.exit(), 0);
}
