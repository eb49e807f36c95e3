//! A grammar with the parts that it imports, and what its names stand for.

use super::workspace::{File, Workspace};
use crate::files::load::FileLoader;
use crate::files::paths::tidy;
use lalr_core::editor::{Kind, Mention, Name, Role, STANDARD_MACROS};
use lalr_core::{InputFile, Loader};
use std::collections::BTreeMap;
use std::path::Path;
use std::sync::{Arc, LazyLock};

/// The standard macros, with their type as a user would write it.
static STANDARD: LazyLock<Arc<File>> = LazyLock::new(|| {
    Arc::new(File::new("std".into(), "lalr:std".into(), None, STANDARD_MACROS.replace("#(T)+#", "Vec<T>").into()))
});

#[derive(Clone)]
pub struct Project {
    /// The grammar comes first.
    pub files: Vec<Arc<File>>,
}

/// Where a name gets its meaning.
#[derive(Clone, Copy)]
pub struct Definition<'a> {
    pub file: &'a Arc<File>,
    pub mention: &'a Mention,
    pub kind: Kind,
}

impl Definition<'_> {
    /// Whether it is one of `import std;`, which no editor can open.
    pub fn is_standard(&self) -> bool {
        Arc::ptr_eq(self.file, &STANDARD)
    }
}

impl Project {
    pub fn new(root: Arc<File>, workspace: &Workspace) -> Self {
        let mut project = Self { files: vec![root] };
        let mut next = 0;
        while let Some(importer) = project.files.get(next).cloned() {
            for path in importer.index.imports.iter().map(|(path, _)| importer.imported(path)) {
                if !project.has(&path) {
                    project.files.extend(workspace.file(&path));
                }
            }
            next += 1;
        }
        project
    }

    pub fn root(&self) -> &Arc<File> {
        &self.files[0]
    }

    pub fn has(&self, path: &Path) -> bool {
        self.files.iter().any(|file| file.path == path)
    }

    /// Whether both have the same versions of the same files.
    pub fn is_same(&self, other: &Project) -> bool {
        self.files.iter().map(Arc::as_ptr).eq(other.files.iter().map(Arc::as_ptr))
    }

    /// The file that the generator's messages call `name`.
    pub fn file_named(&self, name: &str) -> Option<&Arc<File>> {
        self.files.iter().find(|file| name_of(file) == name)
    }

    /// The grammar, as the generator takes it.
    pub fn input(&self) -> InputFile {
        input(self.root())
    }

    /// Every mention that `from` can see. The parameters of a macro are only its file's.
    pub fn mentions<'a>(&'a self, from: &File) -> impl Iterator<Item = (&'a Arc<File>, &'a Mention)> {
        let has_extern_tokens = self.files.iter().any(|file| file.index.has_extern_tokens);
        let all = self.files.iter().flat_map(|file| file.index.mentions.iter().map(move |mention| (file, mention)));
        all.filter(move |(file, mention)| match (&mention.name, mention.role) {
            (Name::Parameter(..), _) => file.path == from.path,
            (_, role) => role != Role::Quotes || has_extern_tokens,
        })
    }

    /// The definitions of each name that `from` can see. `#[cfg]` and modes allow several.
    pub fn definitions(&self, from: &File) -> BTreeMap<&Name, Vec<Definition<'_>>> {
        let mut all: BTreeMap<&Name, Vec<Definition<'_>>> = BTreeMap::new();
        for (file, mention) in self.mentions(from) {
            if let Role::Defines(kind) = mention.role {
                all.entry(&mention.name).or_default().push(Definition { file, mention, kind });
            }
        }
        for (file, mention) in self.mentions(from).filter(|(_, mention)| mention.role == Role::Ranks) {
            let kind = if mention.name.word().is_some() { Kind::Level } else { Kind::Token };
            all.entry(&mention.name).or_insert_with(|| vec![Definition { file, mention, kind }]);
        }
        if self.files.iter().any(|file| file.index.imports_standard) {
            for mention in STANDARD.index.mentions.iter().filter(|mention| mention.role == Role::Defines(Kind::Macro)) {
                all.entry(&mention.name)
                    .or_insert_with(|| vec![Definition { file: &STANDARD, mention, kind: Kind::Macro }]);
            }
        }
        all
    }
}

fn name_of(file: &File) -> String {
    tidy(&file.path).display().to_string()
}

fn input(file: &File) -> InputFile {
    InputFile { name: name_of(file), identity: format!("{:?}", file.path), bytes: file.bytes.clone() }
}

impl Loader for Project {
    fn load(&mut self, importer_name: &str, path: &str) -> Result<InputFile, String> {
        let path = self.file_named(importer_name).ok_or("its importer is gone")?.imported(path);
        match self.files.iter().find(|file| file.path == path) {
            Some(file) => Ok(input(file)),
            // This gives the reason why it is not among them.
            None => FileLoader::default().open(&path),
        }
    }
}
