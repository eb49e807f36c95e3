//! Cargo: what it knows of a package, and what a build script tells it.

pub mod clock;
pub mod directives;
pub mod features;
pub mod manifest;
#[cfg(feature = "metadata")]
pub mod metadata;
pub mod sources;
pub mod watch;

use crate::settings::Settings;
use std::path::{Path, PathBuf};

/// What a package's manifest means for its grammars.
#[derive(Clone, Debug, Default)]
pub struct Package {
    /// `[package.metadata.lalr]`, and the name of a renamed runtime. Its paths are absolute.
    pub settings: Settings,
    /// The folders that Cargo builds in, if it was asked.
    pub targets: Vec<PathBuf>,
    /// What is amiss in the manifest, but does not stop a build.
    pub warnings: Vec<String>,
}

impl Package {
    /// The package in `folder`. Cargo is run only if the manifest may have something to say.
    #[cfg(feature = "metadata")]
    pub fn read(folder: &Path, scratch: Option<&Path>) -> Result<Package, String> {
        let text = manifest::text(folder);
        if !manifest::may_have_settings(&text) && !manifest::may_rename_runtime(&text) {
            return Ok(Package::default());
        }
        let answer = metadata::ask(folder).or_else(|error| metadata::ask_about_copy(&text, scratch).ok_or(error));
        match answer {
            Ok((workspace, own)) => own.map_or(Ok(Package::default()), |own| metadata::read(&workspace, own, folder)),
            Err(error) => {
                let warning = format!("using the default settings, as `cargo metadata` failed: {error}");
                Ok(Package { warnings: vec![warning], ..Package::default() })
            }
        }
    }

    /// The defaults, and a warning if the manifest of the package in `folder` asks for more.
    #[cfg(not(feature = "metadata"))]
    pub fn read(folder: &Path, _scratch: Option<&Path>) -> Result<Package, String> {
        let mut package = Package::default();
        if manifest::may_have_settings(&manifest::text(folder)) {
            package.warnings.push("[package.metadata.lalr] is ignored without lalr-build's feature `metadata`".into());
        }
        Ok(package)
    }
}
