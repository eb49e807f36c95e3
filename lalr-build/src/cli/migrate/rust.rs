//! The changes to Rust: in source files, in grammars and in doc tests. No change adds or removes a line.

use super::crates::{Crate, GENERATOR, RUNTIME};
use super::declarations::Declarations;
use super::doc_tests::{self, Snippet};
use super::eof::{self, Owner};
use super::outputs::{Outputs, Reference};
use super::script::joins_out_dir;
use super::tokens::{Tokens, is_letter};
use super::workspace::Member;
use std::collections::BTreeMap;
use std::path::Path;

/// What a file is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Source,
    /// Rust that calls the generator.
    Script,
    Grammar,
    Markdown,
}

/// What is known beyond one file.
pub struct Context<'a> {
    pub member: &'a Member,
    pub package: &'a Declarations,
    pub outputs: &'a Outputs,
    /// The grammars that move, of all packages.
    pub grammars: Vec<&'a Path>,
    /// The crates that some package re-exports.
    pub exported: Vec<Crate>,
    /// Whether the package may see a `ParseError` from before LALRPOP 0.20.
    pub has_old_eof: bool,
}

/// A file after the move.
pub struct Rewritten {
    pub text: String,
    /// Lines, and what a person must do there.
    pub notes: Vec<(usize, String)>,
}

#[derive(Default)]
struct Findings {
    /// By where they start: the length of a piece, and what replaces it.
    edits: BTreeMap<usize, (usize, String)>,
    notes: Vec<(usize, String)>,
}

pub fn rewrite(text: &str, role: Role, context: &Context) -> Rewritten {
    let mut findings = Findings::default();
    let snippets = if role == Role::Markdown {
        doc_tests::in_markdown(text)
    } else {
        let tokens = Tokens::of(text);
        Pass::run(&tokens, 0, role, context, &mut findings);
        doc_tests::in_comments(text, &tokens.comments)
    };
    for Snippet { start, text } in snippets {
        Pass::run(&Tokens::of(&text), start, Role::Source, context, &mut findings);
    }
    let (mut new, mut copied) = (String::new(), 0);
    for (start, (length, replacement)) in &findings.edits {
        new.extend([&text[copied..*start], replacement]);
        copied = start + length;
    }
    let line_starts: Vec<usize> = text.match_indices('\n').map(|(offset, _)| offset + 1).collect();
    let line_of = |offset| line_starts.partition_point(|&start| start <= offset) + 1;
    let notes = findings.notes.into_iter().map(|(offset, note)| (line_of(offset), note)).collect();
    Rewritten { text: new + &text[copied..], notes }
}

/// One walk over the tokens of a file or of a snippet.
struct Pass<'a> {
    tokens: &'a Tokens<'a>,
    /// Where the tokens' text starts in the file.
    start: usize,
    role: Role,
    context: &'a Context<'a>,
    own: Declarations,
    findings: &'a mut Findings,
}

impl<'a> Pass<'a> {
    fn run(tokens: &'a Tokens, start: usize, role: Role, context: &'a Context, findings: &'a mut Findings) {
        let mut pass = Pass { tokens, start, role, context, own: Declarations::of(tokens), findings };
        for index in tokens.indices() {
            match tokens.at(index) {
                "lalrpop" => pass.crate_name(index, GENERATOR),
                "lalrpop_util" => pass.crate_name(index, RUNTIME),
                // LALRPOP's own name for its runtime, which actions could see.
                "__lalrpop_util" if role == Role::Grammar && tokens.at(index + 1) == "::" => {
                    pass.replace(index, &context.member.runtime_alias().unwrap_or(RUNTIME.new_name.to_owned()));
                }
                "lalrpop_mod" => pass.macro_name(index),
                eof::OLD if context.has_old_eof => pass.eof_variant(index),
                "state_machine" | "MatcherBuilder" | "Matcher" => pass.missing_item(index),
                _ => tokens.string(index).into_iter().for_each(|string| pass.string(index, string)),
            }
        }
        if role == Role::Script {
            pass.unwatched_files();
        }
    }

    fn crate_name(&mut self, index: usize, of: Crate) {
        let root = self.root_of_path(index);
        let is_absolute = matches!(self.tokens.before(index, 1), "::" | "crate");
        let is_the_crate = match self.own.source_of(of.old_name) {
            _ if root != index => self.is_export(index, self.tokens.at(root), of),
            Some(first) if !is_absolute => self.is_export(index, first, of),
            _ => self.is_dependency(index, of),
        };
        if is_the_crate {
            self.replace(index, of.new_name);
        }
    }

    /// Whether the name at `index`, which nothing qualifies, stands for the crate.
    fn is_dependency(&self, index: usize, of: Crate) -> bool {
        let tokens = self.tokens;
        if !self.context.member.uses_old_name(of) || tokens.before(index, 1) == "$" {
            return false;
        }
        if tokens.follows(index, &["extern", "crate"]) || tokens.before(index, 1) == "::" {
            return true;
        }
        let next = if tokens.at(index + 1) == "::" { tokens.at(index + 2) } else { "" };
        let is_imported = self.own.use_root(index).is_some();
        if self.own.has_own(of.old_name) || next == "<" || (next.is_empty() && !is_imported) {
            return false;
        }
        // Outside a script, `lalrpop` is more likely a module of the user's than the generator.
        of == RUNTIME
            || self.role == Role::Script
            || matches!(next, "Configuration" | "process_root" | "process_src" | "process_root_unconditionally")
            || (is_imported && !self.context.package.has_own(of.old_name))
    }

    /// Whether the name at `index` is the crate, as this package or a neighbour hands it on. `first` starts its path.
    fn is_export(&self, index: usize, first: &str, of: Crate) -> bool {
        let Context { member, package, exported, .. } = self.context;
        let is_ours = matches!(first, "crate" | "self" | "super")
            || package.modules.contains(first)
            || member
                .neighbours
                .iter()
                .map(|(key, _)| key)
                .chain([&member.name])
                .any(|key| key.replace('-', "_") == first);
        let is_path = self.tokens.at(index + 1) == "::" || self.own.use_root(index).is_some();
        is_ours && is_path && exported.contains(&of) && !package.has_own(of.old_name)
    }

    /// The first name of the path that the one at `index` is in.
    fn root_of_path(&self, index: usize) -> usize {
        let mut first = index;
        while self.tokens.qualifier(first).is_some() {
            first -= 2;
        }
        self.own.use_root(index).unwrap_or(first)
    }

    fn macro_name(&mut self, index: usize) {
        let tokens = self.tokens;
        let is_macro = tokens.at(index + 1) == "!" || self.own.use_root(index).is_some();
        let is_users = self.context.package.macros.contains("lalrpop_mod");
        if self.is_in_runtime(index) || tokens.follows(index, &["macro_use", "("]) || (is_macro && !is_users) {
            self.replace(index, "lalr_mod");
        }
        if tokens.at(index + 1) == "!" {
            let last = tokens.rest_of_group(index + 3).rev().find(|&last| tokens.at(last) != ",");
            if let Some(path) = last.filter(|&last| tokens.before(last, 1) == ",") {
                self.parser_path(path);
            }
        }
    }

    /// Whether the name at `index` ends a path into the runtime.
    fn is_in_runtime(&self, index: usize) -> bool {
        let root = self.tokens.at(self.root_of_path(index));
        self.context.member.names_of(RUNTIME).iter().any(|name| name == root.trim_start_matches("__"))
    }

    fn missing_item(&mut self, index: usize) {
        if self.is_in_runtime(index) {
            self.note(index, format!("lalr_runtime has no `{}`", self.tokens.at(index)));
        }
    }

    fn eof_variant(&mut self, index: usize) {
        let mut runtime = self.context.member.names_of(RUNTIME);
        if self.context.exported.contains(&RUNTIME) {
            runtime.push(RUNTIME.old_name.to_owned());
        }
        match (eof::Scope { text: &self.own, package: self.context.package, runtime: &runtime })
            .owner(self.tokens, index)
        {
            Owner::Lalrpop => self.replace(index, eof::NEW),
            Owner::User => {}
            Owner::Unknown => self.note(index, format!("if this is the runtime's variant, write `{}`", eof::NEW)),
        }
    }

    fn string(&mut self, index: usize, string: &str) {
        let (tokens, member) = (self.tokens, self.context.member);
        if tokens.follows(index, &["feature", "="]) && self.is_in_cfg(index) {
            if let Some(new) = member.new_feature(string) {
                self.replace_string(index, new);
            }
        } else if self.role == Role::Grammar {
            // Its other strings are tokens, and text for its own users.
        } else if let Some(feature) = string.strip_prefix("CARGO_FEATURE_") {
            let feature = feature.to_lowercase();
            if let Some(new) = member.new_feature(&feature).or(member.new_feature(&feature.replace('_', "-"))) {
                self.replace_string(index, &format!("CARGO_FEATURE_{}", new.to_uppercase().replace('-', "_")));
            }
        } else if tokens.follows(index, &["env", "!", "(", "\"OUT_DIR\"", ")", ","])
            || (tokens.follows(index, &[".", "join", "("])
                && string.ends_with(".rs")
                && joins_out_dir(tokens, index - 2))
        {
            self.parser_path(index);
        } else if self.role == Role::Script && string.contains("sha3:") {
            self.note(index, "lalr writes no `// sha3:` line: remove this check, or use `lalr generate --check`");
        } else if string == "lalrpop" && tokens.follows(index, &["Command", "::", "new", "("]) {
            self.note(index, "this runs LALRPOP: use `lalr generate`");
        } else if string == "lalrpop" && self.role == Role::Script {
            self.note(index, "if this is the extension of grammars, write \"grammar\"");
        } else if !self.is_prose(string) {
            self.grammar_path(index, string);
        }
    }

    fn is_in_cfg(&self, index: usize) -> bool {
        let outwards = (0..index).rev().map(|index| self.tokens.at(index));
        outwards
            .take_while(|word| !matches!(*word, ";" | "{" | "}" | "]"))
            .any(|word| matches!(word, "cfg" | "cfg_attr"))
    }

    /// Whether `string` has a space that is not part of a name in the path of a grammar.
    fn is_prose(&self, string: &str) -> bool {
        let is_in_path =
            |name: &str| self.context.grammars.iter().any(|grammar| grammar.iter().any(|each| each == name));
        string.split(['/', '\\', '=']).any(|part| part.contains(char::is_whitespace) && !is_in_path(part))
    }

    fn grammar_path(&mut self, index: usize, string: &str) {
        let Some(stem) = string.strip_suffix("\\n").unwrap_or(string).strip_suffix(".lalrpop") else { return };
        let is_named = |name: &str| {
            let before = string[..stem.len() + ".lalrpop".len()].strip_suffix(name);
            before.is_some_and(|before| !before.ends_with(|last| is_letter(last) || matches!(last, '-' | '.')))
        };
        let mut names = self.context.grammars.iter().filter_map(|grammar| grammar.file_name()?.to_str());
        if self.role == Role::Script || names.any(is_named) {
            self.replace_string(index, &format!("{stem}.grammar{}", &string[stem.len() + ".lalrpop".len()..]));
        } else {
            self.note(index, "if this names a grammar that has moved, write `.grammar`");
        }
    }

    fn parser_path(&mut self, index: usize) {
        let Some(path) = self.tokens.string(index).filter(|_| self.context.member.is_older_than(23)) else { return };
        match self.context.outputs.follow(path) {
            Reference::Holds => {}
            Reference::MovesTo(new) => self.replace_string(index, &new),
            Reference::Doubtful => {
                self.note(index, "check this path: in OUT_DIR, it now leaves out the input folder and a leading `src`");
            }
        }
    }

    /// Cargo used to run the script after any change. Now it does so only for the files that are named to it.
    fn unwatched_files(&mut self) {
        let tokens = self.tokens;
        let names_files = |index| tokens.at(index).contains("rerun-if-") || tokens.at(index) == "emit_rerun_directives";
        let reads = |&index: &usize| {
            matches!(
                (tokens.qualifier(index), tokens.at(index)),
                (_, "read_to_string" | "read_dir")
                    | (Some("File"), "open")
                    | (Some("fs"), "read" | "copy")
                    | (Some("cc"), "Build")
            ) && self.own.use_root(index).is_none()
        };
        if let Some(index) = tokens.indices().find(reads).filter(|_| !tokens.indices().any(names_files)) {
            self.note(
                index,
                "Cargo now watches only grammars and Rust: print `cargo:rerun-if-changed` for other inputs",
            );
        }
    }

    fn replace(&mut self, index: usize, new: &str) {
        let token = self.tokens.code[index];
        self.findings.edits.insert(self.start + token.start, (token.text.len(), new.to_owned()));
    }

    fn replace_string(&mut self, index: usize, new: &str) {
        let text = self.tokens.at(index);
        if let (Some(open), Some(close)) = (text.find('"'), text.rfind('"')) {
            self.replace(index, &format!("{}{new}{}", &text[..=open], &text[close..]));
        }
    }

    fn note(&mut self, index: usize, text: impl Into<String>) {
        self.findings.notes.push((self.start + self.tokens.code[index].start, text.into()));
    }
}
