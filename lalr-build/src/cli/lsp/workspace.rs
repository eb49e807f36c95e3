//! The files that the server knows: as the editor has them if they are open, and else as they are saved.

use super::project::Project;
use super::text::{self, Text};
use super::uri;
use crate::files::find::{has_extension, is_hidden, is_package};
use crate::files::load::FileLoader;
use crate::files::paths::{folder_of, resolve};
use gen_lsp_types::{Location, TextDocumentContentChangeEvent as Change, TextDocumentPositionParams, Uri};
use lalr_core::editor::{self, FileIndex};
use std::cell::{OnceCell, RefCell};
use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use walkdir::{DirEntry, WalkDir};

/// A search of one folder stops after this many entries: an editor may have been started in a home folder.
const MOST_ENTRIES: usize = 50_000;

/// One version of a file.
#[derive(Debug)]
pub struct File {
    /// With links resolved.
    pub path: PathBuf,
    pub uri: Uri,
    /// The editor's number for it, if it is open.
    pub version: Option<i32>,
    pub bytes: Vec<u8>,
    pub text: Text,
    pub index: FileIndex,
}

impl File {
    pub fn new(path: PathBuf, uri: Uri, version: Option<i32>, bytes: Vec<u8>) -> Self {
        let text = Text::decoded(&bytes, version.is_some());
        Self { path, uri, version, bytes, index: editor::index(&text.text), text }
    }

    /// Without its folder.
    pub fn name(&self) -> String {
        self.path.file_name().unwrap_or_default().display().to_string()
    }

    pub fn location(&self, range: &Range<usize>) -> Location {
        Location { uri: self.uri.clone(), range: self.text.range(range) }
    }

    pub fn spell(&self, range: &Range<usize>) -> &str {
        &self.text.text[range.clone()]
    }

    /// The file that it imports as `path`.
    pub fn imported(&self, path: &str) -> PathBuf {
        resolve(&folder_of(&self.path).join(path))
    }
}

struct Buffer {
    uri: Uri,
    version: i32,
    text: String,
}

#[derive(Default)]
pub struct Workspace {
    /// As the editor spells them.
    folders: Vec<PathBuf>,
    buffers: BTreeMap<PathBuf, Buffer>,
    /// The last version of each file. While a file is the same, so is its `Arc`.
    files: RefCell<BTreeMap<PathBuf, Arc<File>>>,
    /// The saved `.grammar` files near those that are open.
    found: OnceCell<BTreeSet<PathBuf>>,
}

/// A buffer that is no file goes by its URI.
fn path_of(uri: &Uri) -> PathBuf {
    uri::to_path(uri).map_or_else(|| uri.as_ref().into(), |path| resolve(&path))
}

impl Workspace {
    pub fn add_folder(&mut self, uri: &Uri) {
        self.folders.extend(uri::to_path(uri));
        self.search_again();
    }

    pub fn remove_folder(&mut self, uri: &Uri) {
        self.folders.retain(|folder| Some(folder) != uri::to_path(uri).as_ref());
        self.search_again();
    }

    /// Forgets which files there are.
    pub fn search_again(&mut self) {
        self.found.take();
    }

    pub fn open(&mut self, uri: Uri, version: i32, text: String) {
        let path = path_of(&uri);
        // The editor has forgotten the messages, so even the same text is checked again.
        self.files.get_mut().remove(&path);
        self.buffers.insert(path, Buffer { uri, version, text });
        self.search_again();
    }

    pub fn change(&mut self, uri: &Uri, version: i32, changes: Vec<Change>) {
        let Some(buffer) = self.buffers.values_mut().find(|buffer| buffer.uri == *uri) else { return };
        buffer.version = version;
        for change in changes {
            match change {
                Change::TextDocumentContentChangePartial(part) => {
                    text::replace(&mut buffer.text, part.range, &part.text)
                }
                Change::TextDocumentContentChangeWholeDocument(whole) => buffer.text = whole.text,
            }
        }
    }

    pub fn close(&mut self, uri: &Uri) {
        self.buffers.retain(|_, buffer| buffer.uri != *uri);
    }

    pub fn open_files(&self) -> impl Iterator<Item = Arc<File>> {
        self.buffers.keys().filter_map(|path| self.file(path))
    }

    pub fn file_at(&self, uri: &Uri) -> Option<Arc<File>> {
        self.file(&path_of(uri))
    }

    /// The file and the offset that a request is about.
    pub fn place(&self, place: &TextDocumentPositionParams) -> Option<(Arc<File>, usize)> {
        let file = self.file_at(&place.text_document.uri)?;
        let offset = file.text.offset(place.position);
        Some((file, offset))
    }

    pub fn file(&self, path: &Path) -> Option<Arc<File>> {
        let (uri, version, bytes) = match self.buffers.get(path) {
            Some(Buffer { uri, version, text }) => (uri.clone(), Some(*version), text.clone().into_bytes()),
            None if path.is_relative() => return None,
            None => (self.uri_of(path), None, FileLoader::default().open(path).ok()?.bytes),
        };
        let is_current = |file: &Arc<File>| file.version == version && file.uri == uri && file.bytes == bytes;
        if let Some(known) = self.files.borrow().get(path).filter(|file| is_current(file)) {
            return Some(known.clone());
        }
        let file = Arc::new(File::new(path.to_owned(), uri, version, bytes));
        self.files.borrow_mut().insert(path.to_owned(), file.clone());
        Some(file)
    }

    /// The editor knows a file by way of its folder, which may be a link.
    fn uri_of(&self, path: &Path) -> Uri {
        let respelled =
            self.folders.iter().find_map(|folder| Some(folder.join(path.strip_prefix(resolve(folder)).ok()?)));
        uri::from_path(respelled.as_deref().unwrap_or(path))
    }

    /// The grammars that `file` is or belongs to. A part that none imports stands alone.
    pub fn projects_with(&self, file: &Arc<File>) -> Vec<Project> {
        let mut projects = if file.index.is_grammar() { Vec::new() } else { self.all_projects() };
        projects.retain(|project| project.root().index.is_grammar() && project.has(&file.path));
        if projects.is_empty() {
            projects.push(Project::new(file.clone(), self));
        }
        projects
    }

    /// The first of those.
    pub fn project_of(&self, file: &Arc<File>) -> Project {
        self.projects_with(file).swap_remove(0)
    }

    /// Each grammar, and each part that imports others though no grammar imports it.
    pub fn all_projects(&self) -> Vec<Project> {
        let paths: BTreeSet<&PathBuf> =
            self.found.get_or_init(|| self.search()).iter().chain(self.buffers.keys()).collect();
        let (grammars, parts): (Vec<_>, Vec<_>) =
            paths.into_iter().filter_map(|path| self.file(path)).partition(|file| file.index.is_grammar());
        let mut projects: Vec<Project> = grammars.into_iter().map(|root| Project::new(root, self)).collect();
        for part in parts.into_iter().filter(|part| !part.index.imports.is_empty()) {
            if !projects.iter().any(|project| project.has(&part.path)) {
                projects.push(Project::new(part, self));
            }
        }
        projects
    }

    /// Searches the editor's folders, and the package of each open file. Without one, it takes the two folders above.
    fn search(&self) -> BTreeSet<PathBuf> {
        let mut roots: BTreeSet<(PathBuf, usize)> =
            self.folders.iter().map(|folder| (resolve(folder), usize::MAX)).collect();
        for path in self.buffers.keys().filter(|path| path.is_absolute()) {
            match path.ancestors().find(|folder| is_package(folder)) {
                Some(package) => _ = roots.insert((package.to_owned(), usize::MAX)),
                None => roots.extend(path.ancestors().skip(1).take(2).map(|folder| (folder.to_owned(), 1))),
            }
        }
        let is_searched = |entry: &DirEntry| {
            let path = entry.path();
            let is_output = || path.ends_with("node_modules") || path.join("CACHEDIR.TAG").exists();
            entry.depth() == 0 || !(is_hidden(path) || entry.file_type().is_dir() && is_output())
        };
        let mut found = BTreeSet::new();
        for (root, depth) in roots {
            let entries = WalkDir::new(root).max_depth(depth).into_iter().filter_entry(is_searched).take(MOST_ENTRIES);
            found.extend(
                entries
                    .flatten()
                    .filter(|entry| has_extension(entry.path(), "grammar"))
                    .map(|entry| resolve(entry.path())),
            );
        }
        found
    }
}
