//! The loop that takes each message in turn.

use super::capabilities::{self, Client};
use super::checker::{Checker, Job};
use super::diagnostics::{Board, Finding};
use super::settings::Settings;
use super::transport::{self, Malformed};
use super::workspace::Workspace;
use super::{colours, completion, hover, navigation, outline, rename};
use crate::cli::project::Flags;
use gen_lsp_types::{
    self as types, CodeActionParams, DidChangeTextDocumentParams, DidChangeWorkspaceFoldersParams,
    DidCloseTextDocumentParams, DidOpenTextDocumentParams, DocumentSymbolParams, LogMessageNotification,
    LogMessageParams, MessageType, ReferenceParams, RenameParams, SemanticTokensParams, TextDocumentPositionParams,
};
use lsp_server::{ErrorCode, Message, Notification, Request, Response};
use serde_json::{Value, json};
use std::collections::VecDeque;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;
use std::sync::mpsc::channel;

pub enum Event {
    Received(Result<Message, Malformed>),
    EndOfInput,
    Checked(Arc<Job>, Vec<Finding>),
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Phase {
    Starting,
    Running,
    ShutDown,
}

/// Why a request has no result.
struct Refusal(ErrorCode, String);

impl From<serde_json::Error> for Refusal {
    fn from(error: serde_json::Error) -> Self {
        Refusal(ErrorCode::InvalidParams, error.to_string())
    }
}

impl From<String> for Refusal {
    fn from(reason: String) -> Self {
        Refusal(ErrorCode::RequestFailed, reason)
    }
}

struct Server {
    phase: Phase,
    can_watch: bool,
    settings: Arc<Settings>,
    workspace: Workspace,
    checker: Checker,
    board: Board,
    /// The checks that have not been shown yet.
    finished: Vec<(Arc<Job>, Vec<Finding>)>,
    /// The requests for quick fixes, which wait for the checks.
    deferred: Vec<Request>,
}

/// Runs until the client leaves, and tells whether it had asked for a shutdown.
pub fn serve(flags: Flags) -> bool {
    let (sender, events) = channel();
    let settings = Arc::new(Settings::new(flags));
    let mut server = Server {
        phase: Phase::Starting,
        can_watch: false,
        checker: Checker::start(&settings, &sender),
        settings,
        workspace: Workspace::default(),
        board: Board::default(),
        finished: Vec::new(),
        deferred: Vec::new(),
    };
    std::thread::spawn(move || {
        let mut input = std::io::stdin().lock();
        while let Some(message) = transport::read(&mut input) {
            _ = sender.send(Event::Received(message));
        }
        _ = sender.send(Event::EndOfInput);
    });
    let mut waiting = VecDeque::new();
    loop {
        waiting.extend(events.try_iter());
        // Checks start only now, so a burst of edits costs one.
        if waiting.is_empty() {
            catching(|| server.catch_up()).unwrap_or_else(log);
            waiting.extend(events.recv());
        }
        match waiting.pop_front() {
            Some(Event::Received(Ok(Message::Notification(exit)))) if exit.method == "exit" => break,
            Some(Event::EndOfInput) | None => break,
            Some(Event::Received(Ok(Message::Request(request)))) if request.method == "textDocument/codeAction" => {
                server.deferred.push(request)
            }
            Some(Event::Received(Ok(Message::Request(request)))) => server.respond(request, &waiting),
            Some(Event::Received(Ok(Message::Notification(news)))) => server.take_note(news),
            Some(Event::Received(Ok(Message::Response(_)))) => {}
            Some(Event::Received(Err(malformed))) => transport::refuse(malformed),
            Some(Event::Checked(job, findings)) => server.finished.push((job, findings)),
        }
    }
    server.phase == Phase::ShutDown
}

/// Runs `work`, so that a bug in it does not end the server.
pub fn catching<T>(work: impl FnOnce() -> T) -> Result<T, String> {
    catch_unwind(AssertUnwindSafe(work)).map_err(|panic| {
        let reason = panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref::<&str>().copied());
        format!("lalr has a bug, so please report this: {}", reason.unwrap_or("a panic"))
    })
}

pub fn notify<N: types::Notification>(parameters: N::Params) {
    transport::send(Notification::new(N::METHOD.to_string(), parameters));
}

fn log(message: String) {
    notify::<LogMessageNotification>(LogMessageParams { kind: MessageType::Error, message });
}

impl Server {
    /// Starts a check of each grammar that has changed, and shows the results that still hold.
    fn catch_up(&mut self) {
        if self.phase == Phase::Running {
            let workspace = &self.workspace;
            self.checker.keep_up_with(workspace.open_files().flat_map(|file| workspace.projects_with(&file)));
            self.board.update(std::mem::take(&mut self.finished), &self.checker, workspace);
        }
        if self.phase != Phase::Running || self.board.is_current(&self.checker) {
            std::mem::take(&mut self.deferred).into_iter().for_each(|request| self.respond(request, &VecDeque::new()));
        }
    }

    fn respond(&mut self, Request { id, method, params }: Request, waiting: &VecDeque<Event>) {
        let cancels = |event: &Event| match event {
            Event::Received(Ok(Message::Notification(news))) => {
                news.method == "$/cancelRequest" && news.params["id"] == json!(id)
            }
            _ => false,
        };
        let refusal = |code, reason: &str| Err(Refusal(code, reason.to_owned()));
        let result = match (self.phase, method.as_str()) {
            (Phase::Starting, "initialize") => Ok(self.initialize(&params)),
            (Phase::Starting, _) => refusal(ErrorCode::ServerNotInitialized, "`initialize` comes first"),
            (Phase::Running, "initialize") => refusal(ErrorCode::InvalidRequest, "the server is running"),
            (Phase::ShutDown, _) => refusal(ErrorCode::InvalidRequest, "the server has shut down"),
            (Phase::Running, "shutdown") => {
                self.phase = Phase::ShutDown;
                Ok(Value::Null)
            }
            _ if waiting.iter().any(cancels) => refusal(ErrorCode::RequestCanceled, "it was cancelled"),
            _ => {
                catching(|| self.answer(&method, params)).unwrap_or_else(|bug| refusal(ErrorCode::InternalError, &bug))
            }
        };
        transport::send(match result {
            Ok(result) => Response::new_ok(id, result),
            Err(Refusal(code, reason)) => Response::new_err(id, code as i32, reason),
        });
    }

    fn initialize(&mut self, parameters: &Value) -> Value {
        let client = Client::new(parameters);
        client.folders.iter().for_each(|folder| self.workspace.add_folder(folder));
        (self.phase, self.can_watch) = (Phase::Running, client.can_watch);
        json!(capabilities::of_server())
    }

    fn answer(&mut self, method: &str, parameters: Value) -> Result<Value, Refusal> {
        // These must miss no file.
        if matches!(method, "textDocument/references" | "textDocument/rename") {
            self.workspace.search_again();
        }
        let workspace = &self.workspace;
        let place = || serde_json::from_value::<TextDocumentPositionParams>(parameters.clone());
        Ok(match method {
            "textDocument/definition" => json!(navigation::definition(workspace, &place()?)),
            "textDocument/documentHighlight" => json!(navigation::highlights(workspace, &place()?)),
            "textDocument/hover" => json!(hover::hover(workspace, &self.settings, &place()?)),
            "textDocument/completion" => json!(completion::complete(workspace, &place()?)),
            "textDocument/prepareRename" => json!(rename::prepare(workspace, &place()?)?),
            "textDocument/rename" => {
                json!(rename::rename(workspace, &serde_json::from_value::<RenameParams>(parameters)?)?)
            }
            "textDocument/references" => {
                json!(navigation::references(workspace, &serde_json::from_value::<ReferenceParams>(parameters)?))
            }
            "textDocument/codeAction" => {
                json!(self.board.code_actions(workspace, serde_json::from_value::<CodeActionParams>(parameters)?))
            }
            "textDocument/documentSymbol" => {
                let DocumentSymbolParams { text_document, .. } = serde_json::from_value(parameters)?;
                json!(workspace.file_at(&text_document.uri).map(|file| outline::outline(&file)))
            }
            "textDocument/semanticTokens/full" => {
                let SemanticTokensParams { text_document, .. } = serde_json::from_value(parameters)?;
                json!(colours::semantic_tokens(workspace, &text_document.uri))
            }
            _ => return Err(Refusal(ErrorCode::MethodNotFound, format!("there is no method `{method}`"))),
        })
    }

    fn take_note(&mut self, Notification { method, params }: Notification) {
        if self.phase == Phase::Running {
            match catching(|| self.apply(&method, params)) {
                Ok(Ok(())) => {}
                Ok(Err(error)) => log(format!("`{method}` was ignored: {error}")),
                Err(bug) => log(bug),
            }
        }
    }

    fn apply(&mut self, method: &str, parameters: Value) -> serde_json::Result<()> {
        let workspace = &mut self.workspace;
        match method {
            "initialized" if self.can_watch => {
                let method = "client/registerCapability".to_owned();
                transport::send(Request::new(method.clone().into(), method, capabilities::watchers()));
            }
            "textDocument/didOpen" => {
                let DidOpenTextDocumentParams { text_document: item } = serde_json::from_value(parameters)?;
                workspace.open(item.uri, item.version, item.text);
            }
            "textDocument/didChange" => {
                for Request { id, .. } in self.deferred.drain(..) {
                    transport::send(Response::new_err(
                        id,
                        ErrorCode::ContentModified as i32,
                        "the text has changed".to_owned(),
                    ));
                }
                let DidChangeTextDocumentParams { text_document, content_changes } =
                    serde_json::from_value(parameters)?;
                workspace.change(&text_document.text_document_identifier.uri, text_document.version, content_changes);
            }
            "textDocument/didClose" => {
                let DidCloseTextDocumentParams { text_document } = serde_json::from_value(parameters)?;
                workspace.close(&text_document.uri);
            }
            "textDocument/didSave" | "workspace/didChangeWatchedFiles" => {
                workspace.search_again();
                self.settings.note_save();
            }
            "workspace/didChangeWorkspaceFolders" => {
                let DidChangeWorkspaceFoldersParams { event } = serde_json::from_value(parameters)?;
                event.removed.iter().for_each(|folder| workspace.remove_folder(&folder.uri));
                event.added.iter().for_each(|folder| workspace.add_folder(&folder.uri));
            }
            _ => {}
        }
        Ok(())
    }
}
