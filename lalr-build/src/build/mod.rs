//! One call from a build script: settle the settings, find the grammars, bring their parsers up to date.

mod generate;
mod identity;
mod ledger;
mod plan;
mod store;

pub use plan::Scope;

use crate::cargo::{Package, directives, enabled_features, watch};
use crate::files::load::{Fingerprint, hash, unused_parts};
use crate::files::paths::{resolve, tidy};
use crate::files::write::touch;
use crate::messages::{Failure, Message, Messages};
use crate::settings::{Settings, Verbosity};
use generate::{Recipe, generate};
use lalr_core::diagnostic::Severity;
use ledger::Record;
use plan::Plan;
use std::env;
use std::path::{Path, PathBuf};
use store::Store;

/// Generates the parsers of `scope`, prints the warnings, and returns the errors.
pub fn run(settings: &Settings, scope: Scope<'_>) -> Result<(), Failure> {
    let cargo_out_dir = env::var_os("OUT_DIR").map(|folder| resolve(Path::new(&folder)));
    let mut run = Run {
        settings: settings.clone(),
        scratch: cargo_out_dir.as_ref().map(|folder| folder.join(".lalr")),
        cargo_out_dir,
        messages: Messages::default(),
        watched: Vec::new(),
        parts: Vec::new(),
        imported: Vec::new(),
    };
    if let Err(error) = run.build(scope) {
        run.messages.push(Message::error(error));
    }
    run.tell_cargo();
    match run.messages.texts(Severity::Error).join("\n\n") {
        errors if errors.is_empty() => Ok(()),
        errors => Err(Failure(errors)),
    }
}

struct Run {
    settings: Settings,
    /// `OUT_DIR`. It is set exactly when a build script is running.
    cargo_out_dir: Option<PathBuf>,
    /// Our own folder in there.
    scratch: Option<PathBuf>,
    messages: Messages,
    watched: Vec<PathBuf>,
    parts: Vec<PathBuf>,
    imported: Vec<PathBuf>,
}

impl Run {
    fn build(&mut self, scope: Scope<'_>) -> Result<(), String> {
        let targets = self.read_package(scope)?;
        self.log(Verbosity::Debug, format_args!("{:?}", self.settings));
        let (cargo_out_dir, scratch) = (self.cargo_out_dir.as_deref(), self.scratch.as_deref());
        let plan = Plan::new(scope, &self.settings, cargo_out_dir, &targets)?;
        if let Some(root) = plan.root.as_ref().filter(|_| self.emits_rerun_directives()) {
            self.watched.extend(watch::for_new_grammars(root, &plan.found, cargo_out_dir));
            if let Some(scratch) = scratch {
                watch::announce_missing_folders(root, scratch);
            }
        }
        let is_in_out_dir = cargo_out_dir.is_some_and(|folder| plan.out_dir.starts_with(folder));
        let recipe = Recipe {
            options: self.settings.options()?,
            split: is_in_out_dir,
            report: self.settings.emit_report.unwrap_or(false),
            color: self.settings.color.unwrap_or_default().applies_to(&std::io::stderr()),
        };
        let mut store = Store::open(&plan.out_dir, scratch, is_in_out_dir);
        self.warn(&plan.found.warnings);
        for grammar in &plan.found.grammars {
            self.watched.push(grammar.clone());
            if let Err(error) = self.update(grammar, &plan.module_of(grammar), &recipe, &mut store) {
                self.messages.push(Message::error(error));
            }
        }
        // A faulty grammar may not have got as far as its imports.
        if self.messages.texts(Severity::Error).is_empty() {
            let unused = unused_parts(&self.parts, &self.imported);
            self.messages.extend(unused.iter().map(|part| Message::unused_part(part)).collect());
        }
        store.sweep(plan.root.as_deref())
    }

    /// Fills in the settings from the manifest and the environment. Returns the folders that Cargo builds in.
    fn read_package(&mut self, scope: Scope<'_>) -> Result<Vec<PathBuf>, String> {
        let mut package = Package::default();
        if let Some(folder) = env::var_os("CARGO_MANIFEST_DIR").map(PathBuf::from) {
            self.watched.extend(Some(folder.join("Cargo.toml")).filter(|manifest| manifest.exists()));
            package = Package::read(&folder, self.cargo_out_dir.as_deref())?;
        }
        if !matches!(scope, Scope::InDir) {
            package.settings.in_dir = None;
        }
        self.warn(&package.warnings);
        self.settings = self.settings.clone().or(package.settings);
        self.settings.features.get_or_insert_with(enabled_features);
        package.targets.extend(self.cargo_out_dir.clone());
        Ok(package.targets)
    }

    /// Brings the parser of one grammar up to date.
    fn update(&mut self, grammar: &Path, module: &Path, recipe: &Recipe, store: &mut Store) -> Result<(), String> {
        let generator = self.scratch.as_deref().and_then(identity::generator);
        let stamp = generator.map(|generator| hash((generator, format!("{recipe:?}"))));
        let is_forced = self.settings.force_build == Some(true);
        if let Some(record) = stamp.filter(|_| !is_forced).and_then(|stamp| store.reuse(grammar, module, stamp)) {
            self.log(Verbosity::Verbose, format_args!("{:?} is unchanged", tidy(grammar)));
            self.note_imports(&record.inputs);
            let repeat = |text| Message { severity: Severity::Warning, text };
            self.messages.extend(record.warnings.into_iter().map(repeat).collect());
            return Ok(());
        }
        let generated = generate(grammar, module, recipe);
        if generated.is_part {
            // Its faults are for the grammars that import it to report.
            self.parts.push(grammar.to_owned());
            return store.withdraw(grammar, module);
        }
        self.note_imports(&generated.inputs);
        self.messages.extend(generated.messages.clone());
        let has_module = generated.outputs.first().is_some_and(|(path, _)| path == module);
        if !has_module {
            store.withdraw(grammar, module)?;
        }
        if generated.outputs.is_empty() {
            return Ok(());
        }
        let record = Record {
            stamp: stamp.unwrap_or_default(),
            inputs: generated.inputs,
            outputs: generated.outputs.iter().map(|(path, text)| Fingerprint::new(path, text.as_bytes())).collect(),
            warnings: generated.messages.into_iter().map(|message| message.text).collect(),
        };
        store.put(grammar, &record, &generated.outputs)?;
        // A new time in a watched folder would rerun the script for ever.
        if is_forced && has_module && !self.watched.iter().any(|path| module.starts_with(resolve(path))) {
            touch(module)?;
        }
        self.log(
            Verbosity::Info,
            format_args!("generated {:?} from {:?}", tidy(&record.outputs[0].path), tidy(grammar)),
        );
        Ok(())
    }

    fn note_imports(&mut self, inputs: &[Fingerprint]) {
        self.imported.extend(inputs.iter().skip(1).map(|input| input.path.clone()));
    }

    fn emits_rerun_directives(&self) -> bool {
        self.settings.emit_rerun_directives.unwrap_or(self.cargo_out_dir.is_some())
    }

    fn tell_cargo(&mut self) {
        if self.emits_rerun_directives() {
            self.watched.append(&mut self.imported);
            let warnings = watch::announce(&self.watched, self.cargo_out_dir.as_deref());
            self.warn(&warnings);
        }
        if self.settings.verbosity != Some(Verbosity::Quiet) {
            for text in self.messages.texts(Severity::Warning) {
                match self.cargo_out_dir {
                    Some(_) => directives::warn(text),
                    None => eprintln!("{text}\n"),
                }
            }
        }
    }

    fn warn(&mut self, warnings: &[String]) {
        self.messages.extend(warnings.iter().map(Message::warning).collect());
    }

    fn log(&self, verbosity: Verbosity, text: std::fmt::Arguments<'_>) {
        if verbosity <= self.settings.verbosity.unwrap_or_default() {
            eprintln!("lalr: {text}");
        }
    }
}
