//! The move of one package's grammars and Rust.

use super::crates::{Crate, GENERATOR, RUNTIME};
use super::declarations::Declarations;
use super::grammars;
use super::inventory::Inventory;
use super::outputs::Outputs;
use super::plan::Plan;
use super::rust::{self, Context, Role};
use super::script::{self, Call, Place};
use super::tokens::Tokens;
use super::workspace::{Member, Workspace};
use crate::cli::project::Flags;
use crate::files::find::has_extension;
use crate::files::paths::{folder_of, resolve, tidy};
use lalr_core::Options;
use std::collections::{BTreeMap, BTreeSet, VecDeque};
use std::fs;
use std::path::{Path, PathBuf};

/// A package as it is before the move.
pub struct Survey<'a> {
    member: &'a Member,
    grammars: Vec<PathBuf>,
    /// Rust and documentation, by their paths without links.
    sources: BTreeMap<PathBuf, (Role, String)>,
    /// The text of each parser that LALRPOP wrote into the source tree.
    old_parsers: BTreeMap<PathBuf, String>,
    declarations: Declarations,
    calls: Vec<Call>,
    /// The strings of its scripts that end in `.lalrpop`.
    grammar_paths: Vec<PathBuf>,
}

impl<'a> Survey<'a> {
    pub fn of(member: &'a Member, workspace: &Workspace, plan: &mut Plan) -> Result<Survey<'a>, String> {
        let Inventory { grammars, sources, mut scripts } = Inventory::of(&member.folder, workspace, plan);
        let mut survey = Survey {
            member,
            grammars,
            sources: BTreeMap::new(),
            old_parsers: BTreeMap::new(),
            declarations: Declarations::default(),
            calls: Vec::new(),
            grammar_paths: Vec::new(),
        };
        let mut pending: VecDeque<PathBuf> = sources.into_iter().chain(member.roots.iter().cloned()).collect();
        while let Some(file) = pending.pop_front() {
            if file.is_file() {
                pending.extend(survey.read_source(resolve(&file), plan)?);
            }
        }
        survey.add_named_grammars(workspace, plan);
        if member.folder != workspace.root && workspace.is_whole && plan.claim(&workspace.root) {
            scripts.extend(Inventory::of(&workspace.root, workspace, plan).scripts);
        }
        scripts.iter().for_each(|script| note_mentions(script, plan));
        Ok(survey)
    }

    /// Gives the places of the Rust that `file` brings in.
    fn read_source(&mut self, file: PathBuf, plan: &mut Plan) -> Result<Vec<PathBuf>, String> {
        if self.sources.contains_key(&file) {
            return Ok(Vec::new());
        }
        let Some(text) = read_text(&file, plan)? else { return Ok(Vec::new()) };
        if grammars::is_old_parser(&text) {
            self.old_parsers.insert(file, text);
            return Ok(Vec::new());
        }
        let tokens = Tokens::of(&text);
        let declarations = Declarations::of(&tokens);
        for name in &declarations.doc_files {
            let page = resolve(&folder_of(&file).join(name));
            if page.is_file()
                && !has_extension(&page, "rs")
                && !has_extension(&page, "lalrpop")
                && let Some(text) = read_text(&page, plan)?
            {
                self.sources.insert(page, (Role::Markdown, text));
            }
        }
        let (generator, calls) = (self.member.names_of(GENERATOR), script::calls(&tokens));
        let names_generator = |index| generator.iter().any(|name| tokens.starts(index, &[name, "::"]));
        let is_build_script = self.member.build_script.as_ref() == Some(&file);
        let is_script = !self.member.dependencies.is_empty()
            && (is_build_script || (!calls.is_empty() && tokens.indices().any(names_generator)));
        if is_script {
            self.calls.extend(calls);
            let paths = tokens.indices().filter_map(|index| tokens.string(index)).map(Path::new);
            self.grammar_paths.extend(paths.filter(|path| has_extension(path, "lalrpop")).map(script::normalize));
        }
        let brought_in = self.files_of(&file, &declarations);
        // The package sees nothing of its build script.
        if !is_build_script {
            self.declarations.absorb(declarations);
        }
        self.sources.insert(file, (if is_script { Role::Script } else { Role::Source }, text));
        Ok(brought_in)
    }

    /// Where the files may be that `file` names. The search finds its modules, unless it lies outside the package.
    fn files_of(&self, file: &Path, declarations: &Declarations) -> Vec<PathBuf> {
        let mut files: Vec<PathBuf> = declarations.rust_files.iter().map(|name| folder_of(file).join(name)).collect();
        if !file.starts_with(&self.member.folder) {
            for folder in [folder_of(file), &file.with_extension("")] {
                for name in &declarations.file_modules {
                    files.extend([folder.join(format!("{name}.rs")), folder.join(name).join("mod.rs")]);
                }
            }
        }
        files
    }

    /// Adds the grammars that the script names and the search did not reach, such as those of `../shared`.
    fn add_named_grammars(&mut self, workspace: &Workspace, plan: &mut Plan) {
        let inputs = self.calls.iter().filter_map(|call| match call.input() {
            Some(Place::Package(input)) => Some(input),
            _ => None,
        });
        for input in inputs.chain(&self.grammar_paths) {
            let input = self.member.folder.join(input);
            let named = match input.is_dir() {
                true => Inventory::of(&input, workspace, plan).grammars,
                false if input.is_file() && has_extension(&input, "lalrpop") => vec![input],
                false => continue,
            };
            for grammar in named {
                if !self.grammars.contains(&grammar) {
                    self.grammars.push(grammar);
                }
            }
        }
    }

    /// `all` are the packages that move together.
    pub fn plan_move(
        &self,
        all: &[Survey],
        workspace: &Workspace,
        flags: &Flags,
        plan: &mut Plan,
    ) -> Result<(), String> {
        let outputs = Outputs::new(&self.member.folder, &self.grammars, &self.calls);
        let context = self.context(&outputs, all);
        self.edit_sources(&context, workspace, plan);
        let options = self.options(flags)?;
        for (grammar, places) in self.grammars.iter().zip(outputs.places()) {
            let file = resolve(grammar);
            let bytes = match read_text(&file, plan)? {
                Some(text) => edit(&file, &text, Role::Grammar, &context, workspace, plan).into_bytes(),
                None => read(&file)?,
            };
            let old_parsers = self.parsers_of(grammar, places, workspace);
            let name = grammar.with_extension("grammar");
            let parser = grammars::check(&name, bytes, &options, !old_parsers.is_empty(), plan);
            for &(file, old) in &old_parsers {
                if plan.claim(file) {
                    grammars::replace_parser(file, old, parser.as_deref(), plan)?;
                }
            }
            if old_parsers.is_empty() {
                self.note_parser_that_moves_away(grammar, places, plan);
            }
            grammars::rename(grammar, workspace, plan)?;
        }
        self.note_strays(workspace, plan);
        Ok(())
    }

    fn context<'b>(&'b self, outputs: &'b Outputs, all: &'b [Survey]) -> Context<'b> {
        let grammars = all.iter().flat_map(|survey| &survey.grammars).map(PathBuf::as_path).collect();
        let member = self.member;
        let is_old_neighbour = |other: &Survey| member.uses(other.member) && other.member.is_older_than(20);
        let has_old_eof = member.is_older_than(20) || all.iter().any(is_old_neighbour);
        Context { member, package: &self.declarations, outputs, grammars, exported: exported(all), has_old_eof }
    }

    fn edit_sources(&self, context: &Context, workspace: &Workspace, plan: &mut Plan) {
        for (file, (role, text)) in &self.sources {
            edit(file, text, *role, context, workspace, plan);
        }
    }

    /// The options that the package has after the move.
    fn options(&self, flags: &Flags) -> Result<Options, String> {
        let mut options = flags.options_for(&self.member.folder, &mut Vec::new())?;
        let renamed = |feature: &String| self.member.new_feature(feature).map_or(feature.clone(), str::to_owned);
        options.features = options.features.iter().map(renamed).collect();
        if let Some(alias) = self.member.runtime_alias() {
            options.runtime_crate = alias;
        }
        Ok(options)
    }

    /// The old parsers that lie beside `grammar`, or where the script writes, or that have a name that only it has.
    fn parsers_of(&self, grammar: &Path, places: &[Place], workspace: &Workspace) -> Vec<(&PathBuf, &String)> {
        let is_written = |file: &Path| {
            places
                .iter()
                .any(|it| matches!(it, Place::Package(path) if resolve(&self.member.folder.join(path)) == file))
        };
        let namesakes = self.grammars.iter().filter(|other| other.file_stem() == grammar.file_stem());
        let is_unique = namesakes.map(|other| resolve(other)).all(|other| other == resolve(grammar));
        let is_its = |file: &Path| {
            resolve(&grammar.with_extension("rs")) == file
                || is_written(file)
                || (is_unique && file.file_stem() == grammar.file_stem())
        };
        self.old_parsers.iter().filter(|(file, _)| is_its(file) && workspace.owns(file)).collect()
    }

    /// Before 0.23, LALRPOP wrote beside a grammar whose path did not start with the input folder's.
    fn note_parser_that_moves_away(&self, grammar: &Path, places: &[Place], plan: &mut Plan) {
        let stem = grammar.file_stem().unwrap_or_default().to_string_lossy();
        let is_file_of_module =
            |file: &PathBuf| file.ends_with(format!("{stem}.rs")) || file.ends_with(format!("{stem}/mod.rs"));
        if matches!(places, [Place::OutDir(_)])
            && self.declarations.file_modules.contains(&*stem)
            && !self.sources.keys().any(is_file_of_module)
        {
            let text = format!("its parser now goes to OUT_DIR: write `lalr_mod!({stem})` for `mod {stem}`");
            plan.note(&grammar.with_extension("grammar"), None, text);
        }
    }

    fn note_strays(&self, workspace: &Workspace, plan: &mut Plan) {
        for file in self.old_parsers.keys() {
            if plan.claim(file) {
                plan.note(file, Some(1), "LALRPOP wrote this parser: replace it by that of `lalr generate`");
            }
        }
        if self.grammars.is_empty()
            && !self.member.depends_on(GENERATOR)
            && !workspace.members.iter().any(|other| self.member.uses(other))
        {
            let text = "this package has no grammar: if its `ParseError` is another crate's, that crate must move too";
            plan.note(&self.member.manifest(), None, text);
        }
        if self.grammars.is_empty() && self.calls.iter().any(|call| call.input() == Some(&Place::Unknown)) {
            let text = "its script computes where the grammars are: see that their extension is `.grammar`";
            plan.note(&self.member.manifest(), None, text);
        }
    }
}

/// Refuses to move a grammar that a member which stays on LALRPOP reads too: one of the two would lose it.
pub fn refuse_shared_grammars(movers: &[Survey], workspace: &Workspace) -> Result<(), String> {
    let moving: BTreeSet<PathBuf> = movers.iter().flat_map(|mover| &mover.grammars).map(|file| resolve(file)).collect();
    if moving.is_empty() {
        return Ok(());
    }
    for stayer in workspace.stayers() {
        let grammars = Survey::of(stayer, workspace, &mut Plan::default())?.grammars;
        if let Some(shared) = grammars.iter().map(|file| resolve(file)).find(|file| moving.contains(file)) {
            return Err(stayer.refusal_to_share(tidy(&shared).display()));
        }
    }
    Ok(())
}

/// Edits the members that have no dependency on LALRPOP, but may reach it through one of `movers`. Those that the
/// command is not meant for get notes instead.
pub fn follow_exports(movers: &[Survey], workspace: &Workspace, plan: &mut Plan) -> Result<(), String> {
    for member in workspace.members.iter().filter(|member| member.dependencies.is_empty()) {
        if movers.iter().any(|mover| member.uses(mover.member)) {
            let (survey, outputs) = (Survey::of(member, workspace, plan)?, Outputs::default());
            survey.edit_sources(&survey.context(&outputs, movers), workspace, plan);
        }
    }
    Ok(())
}

fn exported(movers: &[Survey]) -> Vec<Crate> {
    let is_exported = |each: &Crate| movers.iter().any(|mover| mover.declarations.imports_crate(each.old_name));
    [GENERATOR, RUNTIME].into_iter().filter(is_exported).collect()
}

/// Plans the new text of `file`, and gives it.
fn edit(file: &Path, text: &str, role: Role, context: &Context, workspace: &Workspace, plan: &mut Plan) -> String {
    let rewritten = rust::rewrite(text, role, context);
    let first_difference =
        |from: &str| from.lines().zip(rewritten.text.lines()).position(|(old, new)| old != new).map(|index| index + 1);
    if !workspace.owns(file) {
        if let Some(line) = first_difference(text) {
            plan.note(file, Some(line), "this file lies outside what was moved, and still has LALRPOP's names");
        }
    } else if plan.claim(file) {
        rewritten.notes.into_iter().for_each(|(line, note)| plan.note(&new_name(file), Some(line), note));
        plan.rewrite(file, text, rewritten.text.clone());
    } else if let Some(line) = first_difference(plan.text_of(file).unwrap_or(text)) {
        let note = format!("{} shares this file, and needs other names or paths here", context.member.name);
        plan.note(&new_name(file), Some(line), note);
    }
    rewritten.text
}

fn new_name(file: &Path) -> PathBuf {
    if has_extension(file, "lalrpop") { file.with_extension("grammar") } else { file.to_owned() }
}

fn read(file: &Path) -> Result<Vec<u8>, String> {
    fs::read(file).map_err(|error| format!("cannot read {}: {error}", tidy(file).display()))
}

/// Nothing for a file that is not UTF-8. The check of a grammar reports that by itself.
fn read_text(file: &Path, plan: &mut Plan) -> Result<Option<String>, String> {
    let fault = match String::from_utf8(read(file)?) {
        Ok(text) => return Ok(Some(text)),
        Err(fault) => fault,
    };
    let lossy = String::from_utf8_lossy(fault.as_bytes());
    if let Some(index) = lossy.lines().position(|line| line.contains("lalrpop")) {
        plan.note(&new_name(file), Some(index + 1), "this file is not UTF-8, so it still has LALRPOP's names");
    }
    Ok(None)
}

fn note_mentions(script: &Path, plan: &mut Plan) {
    let text = fs::read_to_string(script).unwrap_or_default();
    for (line, number) in text.lines().zip(1..) {
        if line.contains("lalrpop") && !line.trim_start().starts_with('#') {
            plan.note(script, Some(number), "this line names LALRPOP or its files");
        }
    }
}
