//! A grammar and the parts that it imports, as one document.

use super::ast::{Document, Text};
use super::file;
use crate::diagnostic::{Diagnostic, FileId, Limit, Limits, Report, Sources};
use crate::lean::{Collection, Gather, Set};

/// After `import`, and without quotes, this names no file. Lowering adds the macros that it stands for.
pub(super) const STANDARD: &str = "std";

/// Whether this is `import std;`, and not `import "std";`.
pub(crate) fn is_standard_import(import: &Text, sources: &Sources) -> bool {
    sources.text(import.span) == STANDARD
}

/// A file as it was saved.
#[derive(Clone, Debug)]
pub struct InputFile {
    /// The path that messages show.
    pub name: String,
    /// The same for all paths that lead to one file.
    pub identity: String,
    /// The contents.
    pub bytes: Vec<u8>,
}

/// Fetches the files that a grammar imports.
pub trait Loader: Send {
    /// The file at `path`, relative to the file whose [`InputFile::name`] is `importer_name`.
    ///
    /// # Errors
    /// The reason why it cannot be read.
    fn load(&mut self, importer_name: &str, path: &str) -> Result<InputFile, String>;
}

/// The [`Loader`] for a grammar that stands alone.
#[derive(Clone, Copy, Debug)]
pub struct NoImports;

impl Loader for NoImports {
    fn load(&mut self, _: &str, _: &str) -> Result<InputFile, String> {
        Err("this grammar was not read from a folder".to_owned())
    }
}

/// Parses `root` and, if it is a grammar, all that it imports. Gives nothing after an error.
pub fn load(root: &InputFile, loader: &mut dyn Loader, limits: &Limits, report: &mut Report) -> Option<Document> {
    let mut importer = Importer { parse: file::parse, loader, limits, report, chain: Vec::new(), seen: Set::default() };
    let mut document = importer.parse(root)?;
    if document.header.is_some() {
        importer.add_parts(root, &mut document);
    }
    report.clean().map(|()| document)
}

/// What can be read of `root` and of all that it imports, whatever is broken in them.
#[cfg(feature = "tools")]
#[doc(hidden)]
pub fn load_salvaged(
    root: &InputFile,
    loader: &mut dyn Loader,
    limits: &Limits,
    report: &mut Report,
) -> Option<Document> {
    let parse =
        |file, text: &str, limits: &Limits| Ok(super::salvage::Salvage::new(file, text, limits).into_document());
    let mut importer = Importer { parse, loader, limits, report, chain: Vec::new(), seen: Set::default() };
    let mut document = importer.parse(root)?;
    importer.add_parts(root, &mut document);
    Some(document)
}

struct Importer<'a> {
    parse: fn(FileId, &str, &Limits) -> Result<Document, Vec<Diagnostic>>,
    loader: &'a mut dyn Loader,
    limits: &'a Limits,
    report: &'a mut Report,
    /// The identities and names of the files that are being read, outermost first.
    chain: Vec<(String, String)>,
    seen: Set<String>,
}

impl Importer<'_> {
    fn parse(&mut self, input: &InputFile) -> Option<Document> {
        let added = self.report.sources.add_bytes(&input.name, &input.bytes);
        let id = self.report.check(added)?;
        let parsed = (self.parse)(id, &self.report.sources[id].text, self.limits);
        parsed.map_err(|errors| self.report.extend(errors)).ok()
    }

    fn add_parts(&mut self, input: &InputFile, document: &mut Document) {
        self.chain.push((input.identity.clone(), input.name.clone()));
        for import in std::mem::take(&mut document.imports) {
            if is_standard_import(&import, &self.report.sources) {
                document.imports.push(import);
                continue;
            }
            let part = self.part(&input.name, &import);
            if let Some(Some(part)) = self.report.check(part) {
                splice(document, part, &import);
            }
        }
        self.chain.pop();
    }

    /// The part that `import` names, with its own parts. A file counts once.
    fn part(&mut self, importer_name: &str, import: &Text) -> Result<Option<Document>, Diagnostic> {
        let input = self.loader.load(importer_name, &import.text).map_err(|reason| {
            Diagnostic::error(import.span, format!("cannot import `{}`: {reason}", import.text))
                .note("the path is relative to the file that imports it")
        })?;
        if let Some(start) = self.chain.iter().position(|(identity, _)| *identity == input.identity) {
            let names: Vec<&str> = self.chain[start..].iter().map(|(_, name)| name.as_str()).gather();
            let cycle = format!("{} imports {}", names.join(" imports "), names[0]);
            return Err(Diagnostic::error(import.span, "the imports form a cycle").note(cycle));
        }
        if self.chain.len() > self.limits.get(Limit::Nesting) {
            return Err(self.limits.exceeded(Limit::Nesting, import.span, "imports are nested too deeply"));
        }
        if !self.seen.insert(input.identity.clone()) {
            return Ok(None);
        }
        let Some(mut part) = self.parse(&input) else { return Ok(None) };
        if let Some(header) = &part.header {
            return Err(Diagnostic::error(import.span, format!("`{}` is a whole grammar, not a part", import.text))
                .label(header.span, "a part has no `grammar` line"));
        }
        self.add_parts(&input, &mut part);
        Ok(Some(part))
    }
}

fn splice(document: &mut Document, mut part: Document, import: &Text) {
    // Precedence lines are ordered, so the part's go where its `import` stands.
    let is_later = |span: crate::diagnostic::Span| span.file == import.span.file && span.start > import.span.start;
    let at = document.levels.iter().position(|level| is_later(level.span)).unwrap_or(document.levels.len());
    document.levels.splice(at..at, std::mem::take(&mut part.levels));
    append(document, part);
}

/// Adds all of `part` but its header and its levels.
pub(super) fn append(document: &mut Document, part: Document) {
    document.module_attributes.add_all(part.module_attributes);
    document.imports.add_all(part.imports);
    document.uses.add_all(part.uses);
    document.matches.add_all(part.matches);
    document.externs.add_all(part.externs);
    document.rules.add_all(part.rules);
}
