//! The choices that a build script, `Cargo.toml` or the command line can make.

use lalr_core::Options;
use lalr_core::diagnostic::Limit;
use std::collections::BTreeSet;
use std::io::IsTerminal;
use std::path::PathBuf;

/// When messages have colour.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Color {
    #[default]
    Auto,
    Always,
    Never,
}

impl Color {
    /// Whether text for `stream` has colour.
    pub fn applies_to(self, stream: &impl IsTerminal) -> bool {
        let refused = || {
            std::env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty())
                || std::env::var_os("TERM").is_some_and(|name| name == "dumb")
        };
        self == Color::Always || (self == Color::Auto && stream.is_terminal() && !refused())
    }
}

/// How much a build says, least first.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Verbosity {
    Quiet,
    #[default]
    Info,
    Verbose,
    Debug,
}

/// One source's choices. `None` leaves the choice to the next source.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Settings {
    pub in_dir: Option<PathBuf>,
    pub out_dir: Option<PathBuf>,
    pub force_build: Option<bool>,
    pub emit_rerun_directives: Option<bool>,
    pub emit_report: Option<bool>,
    pub color: Option<Color>,
    pub verbosity: Option<Verbosity>,
    pub features: Option<BTreeSet<String>>,
    pub runtime_crate: Option<String>,
    /// A later value of a limit replaces an earlier one.
    pub limits: Vec<(Limit, usize)>,
}

impl Settings {
    /// These settings, with `fallback` for each choice that they leave open.
    pub fn or(self, fallback: Settings) -> Settings {
        Settings {
            in_dir: self.in_dir.or(fallback.in_dir),
            out_dir: self.out_dir.or(fallback.out_dir),
            force_build: self.force_build.or(fallback.force_build),
            emit_rerun_directives: self.emit_rerun_directives.or(fallback.emit_rerun_directives),
            emit_report: self.emit_report.or(fallback.emit_report),
            color: self.color.or(fallback.color),
            verbosity: self.verbosity.or(fallback.verbosity),
            features: self.features.or(fallback.features),
            runtime_crate: self.runtime_crate.or(fallback.runtime_crate),
            limits: [fallback.limits, self.limits].concat(),
        }
    }

    /// What the generator needs of them.
    pub fn options(&self) -> Result<Options, String> {
        let mut options = Options { features: self.features.clone().unwrap_or_default(), ..Options::default() };
        for &(limit, value) in &self.limits {
            options.limits.set(limit, value);
        }
        if let Some(name) = &self.runtime_crate {
            let is_name = name.starts_with(|first: char| first.is_ascii_alphabetic() || first == '_')
                && name.chars().all(|letter| letter.is_ascii_alphanumeric() || "_-".contains(letter));
            if !is_name {
                return Err(format!("{name:?} cannot be the name of the runtime crate"));
            }
            options.runtime_crate = name.replace('-', "_");
        }
        Ok(options)
    }
}
