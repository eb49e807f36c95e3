//! The server's life, and messages that break the protocol.

use super::client::{Client, framed};
use crate::folder::{Folder, SUMS};
use serde_json::{Value, json};

#[test]
fn the_exit_status_tells_whether_there_was_a_shutdown() {
    let mut client = Client::start(Folder::with(&[]), "lsp");
    assert_eq!(client.respond_to("textDocument/hover", json!({}))["error"]["code"], -32002);
    let watching = json!({ "workspace": { "didChangeWatchedFiles": { "dynamicRegistration": true } } });
    client.request("initialize", json!({ "capabilities": watching }));
    client.notify("initialized", json!({}));
    client.receive(|message| message["method"] == "client/registerCapability");
    assert_eq!(client.request("shutdown", Value::Null), Value::Null);
    assert_eq!(client.respond_to("textDocument/hover", json!({}))["error"]["code"], -32600);
    assert_eq!(client.exit(), 0);
    assert_eq!(Client::with(&[]).exit(), 1);
    assert_eq!(Folder::with(&[]).feed("lsp", "Content-Length: 99\r\n\r\n{").status, 1);
}

#[test]
fn no_bad_message_ends_the_server() {
    let mut client = Client::editing(SUMS);
    for (body, code) in [("{", -32700), ("", -32700), ("[]", -32600), ("7", -32600), (&"[".repeat(100_000), -32700)] {
        client.send_raw(framed(body));
        assert_eq!(client.receive(|message| message["error"].is_object())["error"]["code"], code);
    }
    client.send_raw(b"noise\r\n\r\nContent-Length: many\r\n\r\n\xFF\nContent-Length: 99999999999999\r\n\r\n");
    client.send_raw("Content-Length: 2\r\n\r\n{\"cut\": \"short\"}");
    client.send(&json!({ "jsonrpc": "2.0", "id": 1u64 << 40, "method": "shutdown" }));
    assert_eq!(client.receive(|message| message["id"] == 1u64 << 40)["error"]["code"], -32600);
    assert_eq!(client.respond_to("no/method", json!({}))["error"]["code"], -32601);
    assert_eq!(client.respond_to("textDocument/hover", json!({ "position": "here" }))["error"]["code"], -32602);
    client.notify("textDocument/didChange", json!(5));
    client.notify("textDocument/didClose", client.document("never opened"));

    let mut far = client.document("a.grammar");
    far["position"] = json!({ "line": u32::MAX, "character": u32::MAX });
    assert_eq!(client.request("textDocument/hover", far), Value::Null);
    assert_eq!(client.request("textDocument/documentSymbol", client.document("missing.grammar")), Value::Null);
    let found = client.request("textDocument/definition", client.at("a.grammar", "|Atom,"));
    assert_eq!(client.spell(&found), ["a.grammar:4:Atom"]);
}

#[test]
fn a_buffer_that_is_no_file_is_checked() {
    let mut client = Client::with(&[]);
    let item = json!({ "uri": "untitled:New-1", "languageId": "lalr", "version": 1, "text": "grammar; pub S = T;" });
    client.notify("textDocument/didOpen", json!({ "textDocument": item }));
    let published = client.receive(|message| message["params"]["uri"] == "untitled:New-1");
    assert_eq!(published["params"]["diagnostics"][0]["range"]["start"]["character"], 17);
}

#[test]
fn deep_nesting_and_cycles_of_imports_are_only_errors() {
    let deep = ["(", "<", "#[a(", "&", "M<"].map(|opener| format!("grammar;\npub S: {0} = {0};", opener.repeat(5000)));
    for text in deep.iter().map(String::as_str).chain(["grammar; import \"a.grammar\"; pub S = S;"]) {
        let mut client = Client::editing(text);
        assert_eq!(client.diagnostics("a.grammar")[0]["severity"], 1);
        assert!(client.request("textDocument/hover", client.at("a.grammar", "pub |S")).is_object());
    }
}

#[test]
fn half_a_character_keeps_its_place() {
    let mut client = Client::with(&[]);
    let item =
        json!({ "uri": "untitled:1", "languageId": "lalr", "version": 1, "text": "grammar; /* HALF */ pub S = T;" });
    let open = json!({ "jsonrpc": "2.0", "method": "textDocument/didOpen", "params": { "textDocument": item } });
    client.send_raw(framed(&open.to_string().replace("HALF", r"\ud83d\ud83d\ude00\\ud83d")));
    let published = client.receive(|message| message["params"]["uri"] == "untitled:1");
    assert_eq!(published["params"]["diagnostics"][0]["range"]["start"]["character"], 33);
}
