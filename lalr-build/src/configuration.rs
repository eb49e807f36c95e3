//! The builder that a build script calls.

use crate::build::{self, Scope};
use crate::settings::{Color, Settings, Verbosity};
use lalr_core::diagnostic::Limit;
use std::error::Error;
use std::path::{Path, PathBuf};

/// Where grammars are, where their parsers go, and how they are made.
///
/// A choice made here overrides the same one in `[package.metadata.lalr]`.
///
/// ```no_run
/// use lalr_build::{Configuration, Limit};
///
/// Configuration::new().set_in_dir("grammars").set_limit(Limit::LexerStates, 100_000).process().unwrap();
/// ```
#[derive(Clone, Debug, Default)]
pub struct Configuration {
    settings: Settings,
}

impl Configuration {
    /// The defaults: every grammar of the package, into `OUT_DIR`.
    #[must_use]
    pub fn new() -> Self {
        Self::default()
    }

    /// Colours errors wherever they go.
    pub fn always_use_colors(&mut self) -> &mut Self {
        self.settings.color = Some(Color::Always);
        self
    }

    /// Leaves errors plain.
    pub fn never_use_colors(&mut self) -> &mut Self {
        self.settings.color = Some(Color::Never);
        self
    }

    /// Colours errors if standard error is a terminal and `NO_COLOR` is not set. This is the default.
    pub fn use_colors_if_tty(&mut self) -> &mut Self {
        self.settings.color = Some(Color::Auto);
        self
    }

    /// The folder to search. A parser's path is its grammar's path from there, less a leading `src`.
    pub fn set_in_dir<P: Into<PathBuf>>(&mut self, dir: P) -> &mut Self {
        self.settings.in_dir = Some(dir.into());
        self
    }

    /// The folder for the parsers, in place of `OUT_DIR`.
    pub fn set_out_dir<P: Into<PathBuf>>(&mut self, dir: P) -> &mut Self {
        self.settings.out_dir = Some(dir.into());
        self
    }

    /// Searches `src` and writes to `OUT_DIR`.
    pub fn use_cargo_dir_conventions(&mut self) -> &mut Self {
        self.settings.out_dir = std::env::var_os("OUT_DIR").map(PathBuf::from);
        self.set_in_dir("src")
    }

    /// Writes each parser beside its grammar, so that `mod calc;` finds it.
    pub fn generate_in_source_tree(&mut self) -> &mut Self {
        self.set_in_dir(".").set_out_dir(".")
    }

    /// Whether to generate a parser whose grammar has not changed. The default is `false`.
    pub fn force_build(&mut self, force: bool) -> &mut Self {
        self.settings.force_build = Some(force);
        self
    }

    /// Whether to tell Cargo which changes rerun the build script. In a build script, the default is `true`.
    pub fn emit_rerun_directives(&mut self, emit: bool) -> &mut Self {
        self.settings.emit_rerun_directives = Some(emit);
        self
    }

    /// Has no effect, as a parser always has its comments. LALRPOP's build scripts call it.
    pub fn emit_comments(&mut self, _emit: bool) -> &mut Self {
        self
    }

    /// Has no effect, as a parser is always formatted. LALRPOP's build scripts call it.
    pub fn emit_whitespace(&mut self, _emit: bool) -> &mut Self {
        self
    }

    /// Whether to write the text of `lalr explain` to `NAME.report` beside each parser. The default is `false`.
    pub fn emit_report(&mut self, emit: bool) -> &mut Self {
        self.settings.emit_report = Some(emit);
        self
    }

    /// Says nothing but errors.
    pub fn log_quiet(&mut self) -> &mut Self {
        self.settings.verbosity = Some(Verbosity::Quiet);
        self
    }

    /// Also gives warnings, and names each parser that is generated. This is the default.
    pub fn log_info(&mut self) -> &mut Self {
        self.settings.verbosity = Some(Verbosity::Info);
        self
    }

    /// Also names each grammar that is unchanged.
    pub fn log_verbose(&mut self) -> &mut Self {
        self.settings.verbosity = Some(Verbosity::Verbose);
        self
    }

    /// Also prints the settings in force.
    pub fn log_debug(&mut self) -> &mut Self {
        self.settings.verbosity = Some(Verbosity::Debug);
        self
    }

    /// Sets [`Limit::MacroRecursion`].
    pub fn set_macro_recursion_limit(&mut self, depth: u16) -> &mut Self {
        self.set_limit(Limit::MacroRecursion, depth.into())
    }

    /// Moves one of the bounds on what a grammar may cost.
    pub fn set_limit(&mut self, limit: Limit, value: usize) -> &mut Self {
        self.settings.limits.push((limit, value));
        self
    }

    /// The features that `#[cfg]` sees, in place of those that Cargo has enabled. Case does not count in
    /// them, and `-` is the same as `_`.
    pub fn set_features<I: IntoIterator<Item = String>>(&mut self, features: I) -> &mut Self {
        self.settings.features = Some(features.into_iter().collect());
        self
    }

    /// The name under which the package depends on `lalr-runtime`. The feature `metadata` finds it unaided.
    pub fn set_runtime_crate(&mut self, name: &str) -> &mut Self {
        self.settings.runtime_crate = Some(name.to_owned());
        self
    }

    /// Has no effect. LALRPOP's build scripts call it.
    #[doc(hidden)]
    pub fn unit_test(&mut self) -> &mut Self {
        self
    }

    /// Generates a parser for each grammar under the input folder, which by default is the current one.
    ///
    /// # Errors
    /// If a grammar or a setting is faulty, or a file cannot be read or written. The error holds every
    /// message of the run, in its `Display` and in its `Debug`.
    pub fn process(&self) -> Result<(), Box<dyn Error>> {
        Ok(build::run(&self.settings, Scope::InDir)?)
    }

    /// The same as [`process`](Self::process).
    ///
    /// # Errors
    /// As [`process`](Self::process).
    pub fn process_current_dir(&self) -> Result<(), Box<dyn Error>> {
        self.process()
    }

    /// Generates a parser for each grammar under `path`.
    ///
    /// # Errors
    /// As [`process`](Self::process), and if `path` is outside the folder of [`set_in_dir`](Self::set_in_dir).
    pub fn process_dir<P: AsRef<Path>>(&self, path: P) -> Result<(), Box<dyn Error>> {
        Ok(build::run(&self.settings, Scope::Folder(path.as_ref()))?)
    }

    /// Generates a parser for one grammar: in the output folder if one is set, and otherwise beside the grammar.
    ///
    /// # Errors
    /// As [`process_dir`](Self::process_dir).
    pub fn process_file<P: AsRef<Path>>(&self, path: P) -> Result<(), Box<dyn Error>> {
        Ok(build::run(&self.settings, Scope::File(path.as_ref()))?)
    }
}
