//! What the server and the client tell each other at the start.

use super::colours;
use gen_lsp_types::{
    CompletionOptions, InitializeResult, Registration, RegistrationParams, RenameOptions, SemanticTokensOptions,
    ServerCapabilities, ServerInfo, TextDocumentSyncKind, TextDocumentSyncOptions, Uri,
    WorkspaceFoldersServerCapabilities, WorkspaceOptions,
};
use serde_json::{Value, json};

/// What counts of a client's `initialize`. It is read loosely, so that an odd value elsewhere does no harm.
pub struct Client {
    pub folders: Vec<Uri>,
    pub can_watch: bool,
}

impl Client {
    pub fn new(parameters: &Value) -> Self {
        let listed = parameters["workspaceFolders"].as_array().into_iter().flatten().map(|folder| &folder["uri"]);
        let folders = listed.chain([&parameters["rootUri"]]).filter_map(Value::as_str).map(Uri::from).collect();
        let watching = &parameters["capabilities"]["workspace"]["didChangeWatchedFiles"];
        Self { folders, can_watch: watching["dynamicRegistration"] == true }
    }
}

pub fn of_server() -> InitializeResult {
    let synchronisation = TextDocumentSyncOptions {
        open_close: Some(true),
        change: Some(TextDocumentSyncKind::Incremental),
        save: Some(true.into()),
        ..Default::default()
    };
    let triggers = ["[", "(", "&", "@", "\""].map(String::from).into();
    let colours = SemanticTokensOptions { legend: colours::legend(), full: Some(true.into()), ..Default::default() };
    let folders = WorkspaceFoldersServerCapabilities { supported: Some(true), change_notifications: Some(true.into()) };
    let capabilities = ServerCapabilities {
        text_document_sync: Some(synchronisation.into()),
        completion_provider: Some(CompletionOptions { trigger_characters: Some(triggers), ..Default::default() }),
        hover_provider: Some(true.into()),
        definition_provider: Some(true.into()),
        references_provider: Some(true.into()),
        document_highlight_provider: Some(true.into()),
        document_symbol_provider: Some(true.into()),
        code_action_provider: Some(true.into()),
        rename_provider: Some(RenameOptions { prepare_provider: Some(true), ..Default::default() }.into()),
        semantic_tokens_provider: Some(colours.into()),
        workspace: Some(WorkspaceOptions { workspace_folders: Some(folders), ..Default::default() }),
        ..Default::default()
    };
    let info = ServerInfo { name: "lalr".to_owned(), version: Some(env!("CARGO_PKG_VERSION").to_owned()) };
    InitializeResult { capabilities, server_info: Some(info) }
}

/// Asks to hear of grammars and manifests that change on disk.
pub fn watchers() -> RegistrationParams {
    let watchers = json!({ "watchers": [{ "globPattern": "**/*.grammar" }, { "globPattern": "**/Cargo.toml" }] });
    let method = "workspace/didChangeWatchedFiles".to_owned();
    RegistrationParams {
        registrations: vec![Registration { id: method.clone(), method, register_options: Some(watchers) }],
    }
}
