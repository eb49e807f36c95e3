//! Messages as one types, and their quick fixes.

use super::client::Client;
use crate::folder::{AMBIGUOUS, SUMS};
use serde_json::{Value, json};

const NONE: [&str; 0] = [];

#[test]
fn errors_and_warnings_follow_the_unsaved_text() {
    let mut client = Client::editing(SUMS);
    assert_eq!(client.complaints("a.grammar"), NONE);
    client.replace("a.grammar", "\"(\" Sum", "\"(\" Sun");
    assert_eq!(client.complaints("a.grammar"), ["Sun: no rule or token is called `Sun`"]);
    client.replace("a.grammar", "Sun \")\" };", "Sum \")\" };\nSpare = \"x\";");
    let warning = &client.diagnostics("a.grammar")[0];
    assert_eq!((&warning["severity"], &warning["tags"]), (&json!(2), &json!([1])));
    client.close("a.grammar");
    assert_eq!(client.diagnostics("a.grammar"), Vec::<Value>::new());
}

#[test]
fn positions_count_utf16_units_in_any_file() {
    for (mark, line_break) in [("", "\n"), ("\u{FEFF}", "\r\n")] {
        let name = "a b/é%#.grammar";
        let mut client = Client::with(&[]);
        client
            .open_with(name, &format!("{mark}grammar; pub S: () = {{ \"😀é\" One,{line_break}\"𝒳\" S }};{line_break}"));
        assert_eq!(client.complaints(name), ["One: no rule or token is called `One`"]);
        client.replace(name, " One", "");
        client.replace(name, "𝒳\" S", "𝒳😀\" Two");
        assert_eq!(client.complaints(name), ["Two: no rule or token is called `Two`"]);
    }
}

#[test]
fn a_part_is_checked_as_it_is_typed_within_its_grammar() {
    let (root, part) = ("my parser/main.grammar", "my parser/parts/the atoms.grammar");
    let mut client = Client::with(&[
        (root, "grammar;\nimport \"parts/the atoms.grammar\";\npub S = Atom;\nDigit = \"0\";\n"),
        (part, "Atom = Digit;\n"),
    ]);
    client.open(part);
    assert_eq!((client.complaints(part), client.complaints(root)), (vec![], vec![]));
    client.replace(part, "Atom", "Atoms");
    assert_eq!(client.complaints(root), ["Atom: no rule or token is called `Atom`"]);
    client.open(root);
    client.close(part);
    client.replace(root, "pub", " pub");
    assert_eq!(client.complaints(root), NONE);

    client.folder.write(part, "Atom = Digt;\n");
    client.notify("workspace/didChangeWatchedFiles", json!({ "changes": [{ "uri": client.uri(part), "type": 2 }] }));
    client.receive(|message| message.to_string().contains("no rule or token is called `Digt`"));
}

#[test]
fn the_settings_of_the_package_apply() {
    let manifest = "[package]\nname = \"p\"\nedition = \"2024\"\n[workspace]\n[features]\nextra = []\n";
    let grammar = "grammar;\npub S = Extra;\n#[cfg(feature = \"extra\")]\nExtra = \"x\";\n";
    let mut client = Client::with(&[("Cargo.toml", manifest), ("src/lib.rs", ""), ("src/a.grammar", grammar)]);
    client.open("src/a.grammar");
    assert_eq!(client.complaints("src/a.grammar"), ["Extra: no rule or token is called `Extra`"]);
    client.folder.write("Cargo.toml", format!("{manifest}default = [\"extra\"]\n"));
    client.notify("workspace/didChangeWatchedFiles", json!({ "changes": [] }));
    assert_eq!(client.complaints("src/a.grammar"), NONE);
}

#[test]
fn a_burst_of_edits_is_not_checked_one_by_one() {
    let rules: String = (0..300).map(|n| format!("R{n}: () = {{ \"a{n}\", \"b\" R{} }};\n", (n + 1) % 300)).collect();
    let mut client = Client::editing(&format!("grammar;\npub S = R0;\n{rules}"));
    (0..200).for_each(|_| client.change("a.grammar", 0..0, " "));
    client.replace("a.grammar", "= R0", "= Last");
    assert_eq!(client.complaints("a.grammar")[0], "Last: no rule or token is called `Last`");
    assert!(client.unread.len() < 50, "{}", client.unread.len());
}

fn fixes(client: &mut Client) -> Vec<Value> {
    let mut params = client.document("a.grammar");
    params["range"] = client.diagnostics("a.grammar")[0]["range"].clone();
    params["context"] = json!({ "diagnostics": [] });
    client.request("textDocument/codeAction", params).as_array().unwrap().clone()
}

/// Applies each fix of the first message, and gives its title and the text after it. That must have no error.
#[track_caller]
fn mended(text: &str) -> Vec<(String, String)> {
    let count = fixes(&mut Client::editing(text)).len();
    let mend = |nth: usize| {
        let mut client = Client::editing(text);
        let fix = &fixes(&mut client)[nth];
        client.apply(&fix["edit"]);
        client.folder.write("a.grammar", client.text("a.grammar"));
        client.folder.run("check a.grammar").ok();
        (fix["title"].as_str().unwrap().to_owned(), client.text("a.grammar"))
    };
    (0..count).map(mend).collect()
}

#[track_caller]
fn assert_mends(text: &str, title: &str, piece: &str) {
    let all = mended(text);
    assert!(all.iter().any(|(own, text)| own.starts_with(title) && text.contains(piece)), "{all:#?}");
}

#[test]
fn precedence_is_declared_in_a_new_block_or_at_the_end_of_the_old() {
    assert_mends(AMBIGUOUS, "Declare `left \"+\";`", "grammar;\n\nprecedence {\n    left \"+\";\n}\npub");
    assert_mends(&AMBIGUOUS.replace('\n', "\r\n"), "Declare", "{\r\n    left \"+\";\r\n}");
    for end in [";", ""] {
        let text = format!(
            "grammar;\nprecedence {{\n    left \"+\"{end}\n}}\npub E: () = {{ \"n\", E \"+\" E, E r\"\\*\" E }};"
        );
        assert_mends(&text, "Declare", "    left \"+\";\n    left r\"\\*\";\n}");
    }
    let commented = r#"grammar; precedence { left "*" /* c */ ; } pub E: () = { "n", E "+" E, E "*" E };"#;
    assert_mends(commented, "Declare", "left \"+\" /* c */ ;");
    assert_mends(&AMBIGUOUS.replacen(';', "; // Sums.", 1), "Declare", "; // Sums.\n\nprecedence");
    assert_mends(&format!("{AMBIGUOUS}precedence {{ level \"+\"; }}"), "Write `left`", "{ left \"+\"; }");
    let hidden = "grammar;\npub E: () = { \"n\", E Op E };\n/// Signs.\nOp: () = { \"+\", \"-\" };\n";
    assert_mends(hidden, "Inline `Op`, and declare", "/// Signs.\n#[inline]\nOp");
}

#[test]
fn attributes_are_added_and_removed() {
    let dangling = r#"grammar; pub S: () = { "x", "if" S, "if" S "else" S };"#;
    assert_mends(dangling, "Add `#[prefer(shift)]`", r#""x", #[prefer(shift)] "if" S,"#);
    let late = r#"grammar; pub S: () = { A "," "x", B "," "y" }; A: () = "n"; B: () = "n";"#;
    assert_mends(late, "Inline", "#[inline] A");
    assert_mends(late, "Add `#[fork]`", "= #[fork] \"n\"");
    let merged = r#"#[LALR] grammar; pub S: () = { "a" A "x", "a" B "y", "b" A "y", "b" B "x" }; A = "n"; B = "n";"#;
    let all = mended(merged);
    assert!(all.contains(&("Remove `#[LALR]`".to_owned(), merged.replace("#[LALR] ", ""))), "{all:#?}");
}

#[test]
fn a_misspelt_name_is_corrected() {
    assert_mends(&SUMS.replace("\"(\" Sum", "\"(\" Sun"), "Change to `Sum`", SUMS);
    assert_mends("grammar; pub S = my_rule; `my rule` = \"x\";", "Change to", "S = `my rule`;");
    assert_mends("grammar; pub S = A; #[inlin] A = \"x\";", "Change to `inline`", "#[inline] A");
    assert_mends("grammar; let digit = r\"[0-9]\"; pub S = r\"(?&digt)+\";", "Change to `digit`", "r\"(?&digit)+\"");
    assert_mends("grammar;\npub S = Separated<\"x\", \",\">;", "Add `import std;`", "grammar;\nimport std;\npub");
}

#[test]
fn a_fix_that_is_asked_for_at_once_waits_for_the_check() {
    let mut client = Client::editing(AMBIGUOUS);
    let mut params = client.document("a.grammar");
    params["range"] = json!({ "start": { "line": 1, "character": 0 }, "end": { "line": 1, "character": 0 } });
    params["context"] = json!({ "diagnostics": [] });
    assert_eq!(client.request("textDocument/codeAction", params)[0]["title"], "Declare `left \"+\";`");
}

#[test]
fn a_file_that_is_opened_again_gets_its_messages_again() {
    let mut client = Client::editing(AMBIGUOUS);
    assert_eq!(client.diagnostics("a.grammar").len(), 1);
    client.close("a.grammar");
    client.open_with("a.grammar", AMBIGUOUS);
    assert_eq!(client.diagnostics("a.grammar").len(), 1);
}

#[test]
fn a_message_in_a_shared_part_names_its_grammar() {
    let mut client = Client::with(&[
        ("one.grammar", "grammar; import \"p.grammar\"; pub S = A B;"),
        ("two.grammar", "grammar; import \"p.grammar\"; pub S = A;"),
        ("p.grammar", "A = \"a\"; B = \"b\";"),
    ]);
    client.open("p.grammar");
    client.receive(|message| message.to_string().contains("note: as a part of two.grammar"));
}

#[test]
fn a_mended_workspace_is_asked_again() {
    let grammar = "grammar;\npub S = Extra;\n#[cfg(feature = \"default\")]\nExtra = \"x\";\n";
    let manifest = "[package]\nname = \"p\"\nedition = \"2024\"\n[features]\ndefault = []\n";
    let mut client = Client::with(&[
        ("Cargo.toml", "[workspace"),
        ("p/Cargo.toml", manifest),
        ("p/src/lib.rs", ""),
        ("p/a.grammar", grammar),
    ]);
    client.open("p/a.grammar");
    assert_eq!(client.complaints("p/a.grammar").len(), 1);
    client.folder.write("Cargo.toml", "[workspace]\nmembers = [\"p\"]\n");
    client.notify("workspace/didChangeWatchedFiles", json!({ "changes": [] }));
    assert_eq!(client.complaints("p/a.grammar"), NONE);
}
