//! How soon after an edit the language server has its messages.

use crate::Outcome;
use crate::table::Figure;
use crate::tools::{self, Profile};
use serde_json::{Value, json};
use std::io::{BufRead, BufReader, Read, Write};
use std::path::Path;
use std::process::{Child, ChildStdout, Command, Stdio};
use std::time::Instant;

const EDITS: usize = 21;
const URI: &str = "untitled:grammar";

pub fn run(postgres: Option<&Path>, solang: Option<&Path>) -> Outcome {
    println!(
        "\n### The language server\n\n| grammar | lines | messages after an edit | slowest | a hover |\n|---|--:|--:|--:|--:|"
    );
    measure("the SQL-like grammar", &std::fs::read_to_string(tools::project().join("benches/grammars/sql.grammar"))?)?;
    if let Some(source) = solang {
        let grammar = tools::files(source, "lalrpop").pop().ok_or("the crate has no .lalrpop file")?;
        measure("solang's", &std::fs::read_to_string(grammar)?)?;
    }
    if let Some(yacc) = postgres {
        let imported = tools::run(Command::new(tools::lalr(Profile::Release)?).arg("import").arg(yacc))?;
        measure("PostgreSQL's", &String::from_utf8(imported.stdout)?)?;
    }
    Ok(())
}

/// Each edit adds a rule that nothing uses. So every stage runs, and the messages must name that rule.
fn measure(name: &str, text: &str) -> Outcome {
    let mut server = Server::start()?;
    server.send(json!({ "id": 0, "method": "initialize", "params": { "capabilities": {} } }))?;
    let item = json!({ "uri": URI, "languageId": "lalr", "version": 0, "text": format!("{text}\n") });
    server.send(json!({ "method": "textDocument/didOpen", "params": { "textDocument": item } }))?;
    server.receive(|message| message["params"]["version"] == 0)?;
    let (mut checks, mut hovers, lines) = (Vec::new(), Vec::new(), text.split('\n').count());
    for edit in 1..=EDITS {
        let (document, place) = (json!({ "uri": URI, "version": edit }), json!({ "line": lines, "character": 0 }));
        let change = json!({ "range": { "start": place, "end": place }, "text": format!("Added{edit}: () = => (); ") });
        let start = Instant::now();
        let params = json!({ "textDocument": document, "contentChanges": [change] });
        server.send(json!({ "method": "textDocument/didChange", "params": params }))?;
        let published = server.receive(|message| message["params"]["version"] == edit)?.to_string();
        checks.push(start.elapsed().as_secs_f64());
        if !published.contains(&format!("`Added{edit}` is never used")) || published.contains("\"severity\":1") {
            return Err(format!("{name} has other messages than it should: {published}").into());
        }
        let start = Instant::now();
        let params = json!({ "textDocument": document, "position": place });
        server.send(json!({ "id": edit, "method": "textDocument/hover", "params": params }))?;
        server.receive(|message| message["id"] == edit)?;
        hovers.push(start.elapsed().as_secs_f64());
    }
    let slowest = checks.iter().copied().fold(0.0, f64::max);
    let [check, slowest, hover] =
        [Figure(checks).median(), slowest, Figure(hovers).median()].map(|seconds| seconds * 1e3);
    println!("| {name} | {lines} | {check:.0} ms | {slowest:.0} ms | {hover:.0} ms |");
    drop(server.process.stdin.take());
    server.process.wait()?;
    Ok(())
}

struct Server {
    process: Child,
    output: BufReader<ChildStdout>,
}

impl Server {
    fn start() -> Outcome<Self> {
        let mut command = Command::new(tools::lalr(Profile::Release)?);
        let mut process = command.arg("lsp").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?;
        Ok(Self { output: BufReader::new(process.stdout.take().ok_or("the server has no output")?), process })
    }

    fn send(&mut self, mut message: Value) -> Outcome {
        message["jsonrpc"] = "2.0".into();
        let (body, input) = (message.to_string(), self.process.stdin.as_mut().ok_or("the server has no input")?);
        Ok(input.write_all(format!("Content-Length: {}\r\n\r\n{body}", body.len()).as_bytes())?)
    }

    /// The next message that `is_wanted`.
    fn receive(&mut self, is_wanted: impl Fn(&Value) -> bool) -> Outcome<Value> {
        loop {
            let mut header = String::new();
            self.output.read_line(&mut header)?;
            let length: usize =
                header.trim().strip_prefix("Content-Length: ").ok_or("the server has ended")?.parse()?;
            let mut body = vec![0; "\r\n".len() + length];
            self.output.read_exact(&mut body)?;
            let message = serde_json::from_slice(&body)?;
            if is_wanted(&message) {
                return Ok(message);
            }
        }
    }
}
