//! An editor's side of the protocol. It counts positions by itself, in UTF-16.

use crate::folder::Folder;
use serde_json::{Value, json};
use std::collections::BTreeMap;
use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, ChildStdin};
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

const PATIENCE: Duration = Duration::from_secs(120);

pub struct Client {
    pub folder: Folder,
    server: Child,
    input: ChildStdin,
    output: Receiver<Value>,
    last_id: u64,
    /// The version and the text of each open file.
    buffers: BTreeMap<String, (u64, String)>,
    /// What the server has sent that nothing has asked for yet.
    pub unread: Vec<Value>,
}

impl Client {
    /// A server that has been initialised in a folder with these files.
    pub fn with(files: &[(&str, &str)]) -> Client {
        let mut client = Client::start(Folder::with(files), "lsp");
        let root = client.uri("");
        client.request("initialize", json!({ "rootUri": root, "capabilities": {} }));
        client.notify("initialized", json!({}));
        client
    }

    /// The same with one open file, `a.grammar`.
    pub fn editing(text: &str) -> Client {
        let mut client = Client::with(&[]);
        client.open_with("a.grammar", text);
        client
    }

    pub fn start(folder: Folder, arguments: &str) -> Client {
        let mut server = folder.command(arguments).stderr(std::process::Stdio::inherit()).spawn().unwrap();
        let (input, mut stream) = (server.stdin.take().unwrap(), BufReader::new(server.stdout.take().unwrap()));
        let (sender, output) = channel();
        std::thread::spawn(move || {
            let mut header = String::new();
            while stream.read_line(&mut header).unwrap() > 0 {
                let mut body =
                    vec![0; 2 + header.trim().strip_prefix("Content-Length: ").unwrap().parse::<usize>().unwrap()];
                stream.read_exact(&mut body).unwrap();
                _ = sender.send(serde_json::from_slice(&body).unwrap());
                header.clear();
            }
        });
        Client { folder, server, input, output, last_id: 0, buffers: BTreeMap::new(), unread: Vec::new() }
    }

    pub fn uri(&self, name: &str) -> String {
        let escape = |byte: u8| match byte {
            b'/' | b'.' | b'-' | b'_' => char::from(byte).to_string(),
            _ if byte.is_ascii_alphanumeric() => char::from(byte).to_string(),
            _ => format!("%{byte:02X}"),
        };
        format!("file://{}", self.folder.path(name).to_str().unwrap().bytes().map(escape).collect::<String>())
    }

    pub fn send_raw(&mut self, bytes: impl AsRef<[u8]>) {
        self.input.write_all(bytes.as_ref()).unwrap();
    }

    pub fn send(&mut self, message: &Value) {
        self.send_raw(framed(&message.to_string()));
    }

    pub fn notify(&mut self, method: &str, params: Value) {
        self.send(&json!({ "jsonrpc": "2.0", "method": method, "params": params }));
    }

    /// The first message that `is_wanted`.
    pub fn receive(&mut self, is_wanted: impl Fn(&Value) -> bool) -> Value {
        loop {
            if let Some(position) = self.unread.iter().position(&is_wanted) {
                return self.unread.remove(position);
            }
            self.unread.push(self.output.recv_timeout(PATIENCE).expect("the server answers"));
        }
    }

    pub fn respond_to(&mut self, method: &str, params: Value) -> Value {
        self.last_id += 1;
        let id = self.last_id;
        self.send(&json!({ "jsonrpc": "2.0", "id": id, "method": method, "params": params }));
        self.receive(|message| message["id"] == id)
    }

    #[track_caller]
    pub fn request(&mut self, method: &str, params: Value) -> Value {
        let mut response = self.respond_to(method, params);
        assert!(response["error"].is_null(), "{response}");
        response["result"].take()
    }

    pub fn open(&mut self, name: &str) {
        self.open_with(name, &self.folder.read(name));
    }

    pub fn open_with(&mut self, name: &str, text: &str) {
        self.buffers.insert(name.to_owned(), (1, text.to_owned()));
        let item = json!({ "uri": self.uri(name), "languageId": "lalr", "version": 1, "text": text });
        self.notify("textDocument/didOpen", json!({ "textDocument": item }));
    }

    pub fn close(&mut self, name: &str) {
        self.buffers.remove(name);
        self.notify("textDocument/didClose", self.document(name));
    }

    pub fn text(&self, name: &str) -> String {
        self.buffers.get(name).map_or_else(|| self.folder.read(name), |(_, text)| text.clone())
    }

    pub fn change(&mut self, name: &str, bytes: std::ops::Range<usize>, new: &str) {
        let uri = self.uri(name);
        let (version, text) = self.buffers.get_mut(name).unwrap();
        let range = json!({ "start": position(text, bytes.start), "end": position(text, bytes.end) });
        text.replace_range(bytes, new);
        *version += 1;
        let changes = json!([{ "range": range, "text": new }]);
        let params = json!({ "textDocument": { "uri": uri, "version": version }, "contentChanges": changes });
        self.notify("textDocument/didChange", params);
    }

    pub fn replace(&mut self, name: &str, old: &str, new: &str) {
        let start = self.text(name).find(old).unwrap();
        self.change(name, start..start + old.len(), new);
    }

    /// Makes the changes of a workspace edit, in the buffers.
    pub fn apply(&mut self, edit: &Value) {
        for (uri, edits) in edit["changes"].as_object().unwrap() {
            let name = self.name_of(uri);
            if !self.buffers.contains_key(&name) {
                self.open(&name);
            }
            let text = self.text(&name);
            let edits = edits.as_array().unwrap().iter();
            let mut edits: Vec<_> = edits.map(|edit| (bytes(&text, &edit["range"]), &edit["newText"])).collect();
            edits.sort_by_key(|(bytes, _)| bytes.start);
            for (bytes, new) in edits.into_iter().rev() {
                self.change(&name, bytes, new.as_str().unwrap());
            }
        }
    }

    fn name_of(&self, uri: &str) -> String {
        let mut pieces = uri.strip_prefix(&self.uri("")).unwrap().split('%');
        let mut name = pieces.next().unwrap().as_bytes().to_vec();
        for piece in pieces {
            name.push(u8::from_str_radix(&piece[..2], 16).unwrap());
            name.extend(piece[2..].bytes());
        }
        String::from_utf8(name).unwrap()
    }

    /// The next messages for the file's present version.
    pub fn diagnostics(&mut self, name: &str) -> Vec<Value> {
        let (uri, version) = (self.uri(name), json!(self.buffers.get(name).map(|(version, _)| version)));
        let published =
            self.receive(|message| message["params"]["uri"] == uri && message["params"]["version"] == version);
        published["params"]["diagnostics"].as_array().unwrap().clone()
    }

    /// Each as the text that it marks, and its first line.
    pub fn complaints(&mut self, name: &str) -> Vec<String> {
        let text = self.text(name);
        let line = |diagnostic: &Value| {
            let message = diagnostic["message"].as_str().unwrap().lines().next().unwrap();
            format!("{}: {message}", &text[bytes(&text, &diagnostic["range"])])
        };
        self.diagnostics(name).iter().map(line).collect()
    }

    pub fn document(&self, name: &str) -> Value {
        json!({ "textDocument": { "uri": self.uri(name) } })
    }

    /// The place of `|` in the first piece of the file that reads like `marked`.
    #[track_caller]
    pub fn at(&self, name: &str, marked: &str) -> Value {
        let (text, mut params) = (self.text(name), self.document(name));
        params["position"] =
            position(&text, text.find(&marked.replacen('|', "", 1)).unwrap() + marked.find('|').unwrap());
        params
    }

    /// Each as `file:line:text`.
    pub fn spell(&self, locations: &Value) -> Vec<String> {
        let spell = |location: &Value| {
            let (name, range) = (self.name_of(location["uri"].as_str().unwrap()), &location["range"]);
            let (text, line) = (self.text(&name), range["start"]["line"].as_u64().unwrap() + 1);
            format!("{name}:{line}:{}", &text[bytes(&text, range)])
        };
        locations.as_array().unwrap().iter().map(spell).collect()
    }

    /// The exit status after `exit`.
    pub fn exit(mut self) -> i32 {
        self.notify("exit", Value::Null);
        self.server.wait().unwrap().code().unwrap()
    }
}

impl Drop for Client {
    fn drop(&mut self) {
        _ = self.server.kill();
        _ = self.server.wait();
    }
}

pub fn framed(body: &str) -> String {
    format!("Content-Length: {}\r\n\r\n{body}", body.len())
}

pub fn position(text: &str, offset: usize) -> Value {
    let lines: Vec<&str> = text[..offset].split('\n').collect();
    json!({ "line": lines.len() - 1, "character": lines[lines.len() - 1].encode_utf16().count() })
}

/// It panics at a position that the text does not have.
pub fn offset(text: &str, position: &Value) -> usize {
    let [line, character] = ["line", "character"].map(|key| position[key].as_u64().unwrap() as usize);
    let lines: Vec<&str> = text.split('\n').collect();
    let units: Vec<u16> = lines[line].encode_utf16().collect();
    lines[..line].iter().map(|line| line.len() + 1).sum::<usize>()
        + String::from_utf16(&units[..character]).unwrap().len()
}

pub fn bytes(text: &str, range: &Value) -> std::ops::Range<usize> {
    offset(text, &range["start"])..offset(text, &range["end"])
}
