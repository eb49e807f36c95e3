//! One call from a build script: settle the settings, find the grammars, bring their parsers up to date.

mod exposed;
mod generate;
mod identity;
mod ledger;
mod plan;
mod store;

pub use plan::Scope;

use crate::cargo::clock::Clock;
use crate::cargo::sources::Sources;
use crate::cargo::{Package, directives, features, watch};
use crate::files::find::find;
use crate::files::load::{Fingerprint, hash, unused_parts};
use crate::files::paths::{resolve, tidy};
use crate::files::words::{unquoted, words};
use crate::files::write::touch;
use crate::messages::{Failure, Message, Messages};
use crate::settings::{Settings, Verbosity};
use exposed::Exposed;
use generate::{Recipe, generate};
use lalr_core::diagnostic::Severity;
use ledger::Record;
use plan::Plan;
use std::path::{Path, PathBuf};
use std::{env, fs};
use store::Store;

/// Generates the parsers of `scope`, prints the warnings, and returns the errors.
pub fn run(settings: &Settings, scope: Scope<'_>) -> Result<(), Failure> {
    let cargo_out_dir = env::var_os("OUT_DIR").map(|folder| resolve(Path::new(&folder)));
    let mut run = Run {
        settings: settings.clone(),
        scratch: cargo_out_dir.as_ref().map(|folder| folder.join(".lalr")),
        clock: cargo_out_dir.as_deref().map(Clock::read).unwrap_or_default(),
        cargo_out_dir,
        package: env::var_os("CARGO_MANIFEST_DIR").map(PathBuf::from),
        messages: Messages::default(),
        watched: Vec::new(),
        parts: Vec::new(),
        imported: Vec::new(),
        outputs: Vec::new(),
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
    clock: Clock,
    /// The package's folder, if Cargo names it.
    package: Option<PathBuf>,
    messages: Messages,
    watched: Vec<PathBuf>,
    parts: Vec<PathBuf>,
    imported: Vec<PathBuf>,
    outputs: Vec<PathBuf>,
}

impl Run {
    fn build(&mut self, scope: Scope<'_>) -> Result<(), String> {
        let targets = self.read_package(scope)?;
        self.log(Verbosity::Debug, format_args!("{:?}", self.settings));
        let (cargo_out_dir, scratch) = (self.cargo_out_dir.as_deref(), self.scratch.as_deref());
        let plan = Plan::new(scope, &self.settings, cargo_out_dir, &targets)?;
        let is_in_out_dir = cargo_out_dir.is_some_and(|folder| plan.out_dir.starts_with(folder));
        let recipe = Recipe {
            options: self.settings.options()?,
            split: is_in_out_dir,
            report: self.settings.emit_report.unwrap_or(false),
            color: self.settings.color.unwrap_or_default().applies_to(&std::io::stderr()),
        };
        let exposed = Exposed::new(self.package_folder(), scratch, &self.clock);
        let mut store = Store::open(&plan.out_dir, scratch, is_in_out_dir);
        self.warn(&plan.found.warnings);
        for grammar in &plan.found.grammars {
            self.watched.push(grammar.clone());
            if let Err(error) = self.update(grammar, &plan, &recipe, &mut store) {
                self.messages.push(Message::error(error));
            }
        }
        // A faulty grammar may not have got as far as its imports.
        if self.messages.texts(Severity::Error).is_empty() {
            let unused = unused_parts(&self.parts, &self.imported);
            self.messages.extend(unused.iter().map(|part| Message::unused_part(part)).collect());
        }
        let swept = store.sweep(plan.root.as_deref());
        if self.emits_rerun_directives() {
            self.watch_for_grammars(&plan, &targets);
            if !is_in_out_dir {
                self.outputs.iter().for_each(|output| self.clock.backdate(output));
                self.watched.extend(self.outputs.drain(..).filter(|output| exposed.can_watch(output)));
            }
        }
        swept
    }

    /// Watches the Rust files, since one of them must name a new grammar, and more if a file is awaited.
    fn watch_for_grammars(&mut self, plan: &Plan, targets: &[PathBuf]) {
        let Some(root) = &plan.root else { return };
        let (package, out_dir) = (self.package_folder().to_owned(), self.cargo_out_dir.as_deref());
        let Sources { files, mut missing, urgent } = Sources::of(&package, out_dir);
        // A file that the script writes would rerun it for ever.
        let is_input = |file: &PathBuf| !self.clock.changed_in_this_run(file) && !self.clock.changed_in_last_run(file);
        self.watched.extend(files.into_iter().filter(is_input));
        if !missing.is_empty() {
            // The script may go on to write it, or to make it from a grammar elsewhere.
            let script = fs::read_to_string(package.join("build.rs")).unwrap_or_default();
            let written: Vec<_> = words(&script).into_iter().filter_map(unquoted).map(Path::new).collect();
            missing.retain(|name| !written.iter().any(|path| path.ends_with(format!("{name}.rs"))));
            let grammars = find(&package, targets).unwrap_or_default().grammars;
            missing.retain(|name| !grammars.iter().any(|grammar| grammar.ends_with(format!("{name}.grammar"))));
            // The package's top folder cannot be watched, but a file that is not there reruns the script every time.
            let is_unknown = |name: &&String| !written.iter().any(|path| path.ends_with(format!("{name}.grammar")));
            let awaited = missing.intersection(&urgent).filter(is_unknown);
            self.watched.extend(awaited.map(|name| root.join(format!("{name}.grammar"))));
        }
        // A script may pass over an error, which a new part then mends.
        if !missing.is_empty() || !self.messages.texts(Severity::Error).is_empty() {
            self.watched.extend(watch::folders(root, &plan.found, out_dir));
        }
    }

    fn package_folder(&self) -> &Path {
        self.package.as_deref().unwrap_or(Path::new("."))
    }

    /// Fills in the settings from the manifest and the environment. Returns the folders that Cargo builds in.
    fn read_package(&mut self, scope: Scope<'_>) -> Result<Vec<PathBuf>, String> {
        let mut package = Package::default();
        if let Some(folder) = &self.package {
            self.watched.extend(Some(folder.join("Cargo.toml")).filter(|manifest| manifest.exists()));
            package = Package::read(folder, self.cargo_out_dir.as_deref())?;
        }
        if !matches!(scope, Scope::InDir) {
            package.settings.in_dir = None;
        }
        self.warn(&package.warnings);
        self.settings = self.settings.clone().or(package.settings);
        if self.settings.features.is_none() {
            self.settings.features = Some(features::enabled(self.package_folder()));
        }
        package.targets.extend(self.cargo_out_dir.clone());
        Ok(package.targets)
    }

    /// Brings the parser of one grammar up to date.
    fn update(&mut self, grammar: &Path, plan: &Plan, recipe: &Recipe, store: &mut Store) -> Result<(), String> {
        let module = &plan.module_of(grammar);
        let generator = self.scratch.as_deref().and_then(identity::generator);
        let stamp = generator.map(|generator| hash((generator, format!("{recipe:?}"))));
        let is_forced = self.settings.force_build == Some(true);
        if let Some(record) = stamp.filter(|_| !is_forced).and_then(|stamp| store.reuse(grammar, module, stamp)) {
            self.log(Verbosity::Verbose, format_args!("{:?} is unchanged", tidy(grammar)));
            self.note_imports(&record.inputs);
            self.note_outputs(&record);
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
        if let Some(fault) = generated.foreign_fault.as_ref().filter(|_| plan.root.is_some()) {
            self.messages.push(Message::foreign_file(&tidy(grammar), fault));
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
        self.note_outputs(&record);
        // With a new time on a watched file, builds in two profiles would rerun each other for ever.
        if is_forced && has_module && (recipe.split || !self.emits_rerun_directives()) {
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

    fn note_outputs(&mut self, record: &Record) {
        self.outputs.extend(record.outputs.iter().map(|output| output.path.clone()));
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
