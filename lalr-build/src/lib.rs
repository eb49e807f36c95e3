#![doc = include_str!("../README.md")]

mod build;
mod cargo;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
mod configuration;
mod files;
mod messages;
mod settings;

pub use configuration::Configuration;
pub use lalr_core::diagnostic::Limit;

use std::error::Error;

/// Generates a parser in `OUT_DIR` for each `.grammar` file of the package.
///
/// # Errors
/// As [`Configuration::process`].
pub fn process_root() -> Result<(), Box<dyn Error>> {
    Configuration::new().process()
}

/// Generates a parser in `OUT_DIR` for each `.grammar` file under `src`.
///
/// # Errors
/// As [`Configuration::process`].
pub fn process_src() -> Result<(), Box<dyn Error>> {
    Configuration::new().set_in_dir("src").process()
}

/// [`process_root`], for unchanged grammars too.
///
/// # Errors
/// As [`Configuration::process`].
pub fn process_root_unconditionally() -> Result<(), Box<dyn Error>> {
    Configuration::new().force_build(true).process()
}
