//! Files in which the user's Rust stands on the lines that it has in the grammar, so that rustc names those.
//!
//! One Rust file cannot hold all of it: a line of an `extern` block, say, belongs to two `match`es and to a type. So
//! there are several for one grammar, each with the grammar's name and in a folder that says what it holds.

use super::GENERATED_MARK;
use crate::collections::IdVec;
use crate::diagnostic::{FileId, Sources, Span};
use crate::lean::{Gather, Set};

/// Text that starts at a place in the grammar, or with none right after the piece before it.
pub(super) type Piece = (Option<Span>, String);

pub(super) struct Lines<'a> {
    sources: &'a Sources,
    stem: &'a str,
    /// The path of each file's actions.
    paths: IdVec<FileId, String>,
    /// The paths from the module's folder, and the contents.
    pub files: Vec<(String, String)>,
}

impl<'a> Lines<'a> {
    pub fn new(sources: &'a Sources, stem: &'a str, root: FileId) -> Self {
        let mut taken = Set::default();
        let path = |file: FileId| {
            let name = sources[file].name.rsplit(['/', '\\']).next().unwrap_or_default();
            match file == root {
                true => format!("{stem}.grammar.rs"),
                false if taken.insert(name.to_lowercase()) => format!("{stem}.parts/{name}.rs"),
                false => format!("{stem}.parts/{}/{name}.rs", file.0),
            }
        };
        Self { sources, stem, paths: sources.files().ids().map(path).gather(), files: Vec::new() }
    }

    /// The way from the actions of `file` to the module's folder.
    pub fn way_up(&self, file: FileId) -> String {
        "../".repeat(self.paths[file].matches('/').count())
    }

    /// Adds a file with pieces of `file`, and returns its path. Only that of the actions has no `folder`.
    pub fn add(&mut self, folder: Option<&str>, file: FileId, pieces: impl IntoIterator<Item = Piece>) -> String {
        let (mut text, mut line) = (GENERATED_MARK.to_owned(), 1);
        for (span, piece) in pieces {
            let wanted = span.map_or(line, |span| self.sources[file].line(span.start));
            text += &if wanted > line { "\n".repeat(wanted - line) } else { " ".to_owned() };
            line = line.max(wanted) + piece.matches('\n').count();
            text += &piece;
        }
        let path = match folder {
            Some(folder) => format!("{}.{folder}/{}", self.stem, self.paths[file]),
            None => self.paths[file].clone(),
        };
        self.files.push((path.clone(), text + "\n"));
        path
    }
}

/// The call that includes the file at `path`.
pub(super) fn include(path: &str) -> String {
    format!("__rt::include!({})", proc_macro2::Literal::string(path))
}
