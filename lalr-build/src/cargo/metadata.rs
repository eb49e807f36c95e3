//! Settings from `cargo metadata`.

use super::Package;
use crate::files::paths::{resolve, tidy};
use crate::settings::{Color, Settings, Verbosity};
use cargo_metadata::{DependencyKind, Metadata, MetadataCommand};
use lalr_core::diagnostic::Limit;
use serde_json::Value;
use std::fs;
use std::path::Path;

/// A workspace, and the index of the package that was asked about, unless its manifest is a virtual one.
pub type Answer = (Metadata, Option<usize>);

/// Asks Cargo about the manifest in `folder`. It reads no dependency and uses no network.
pub fn ask(folder: &Path) -> Result<Answer, String> {
    let manifest = folder.join("Cargo.toml");
    let mut command = MetadataCommand::new();
    command.manifest_path(&manifest).no_deps().other_options(["--offline".to_owned()]);
    let workspace = command.exec().map_err(|error| match error {
        cargo_metadata::Error::CargoMetadata { stderr } => stderr.trim().trim_start_matches("error: ").to_owned(),
        other => other.to_string(),
    })?;
    let manifest = resolve(&manifest);
    let own = workspace.packages.iter().position(|each| resolve(each.manifest_path.as_std_path()) == manifest);
    Ok((workspace, own))
}

/// Asks about a copy of a manifest. Cargo refuses a vendored package where it lies, inside a foreign workspace.
pub fn ask_about_copy(manifest: &str, scratch: Option<&Path>) -> Option<Answer> {
    let copy = tempfile::tempdir_in(scratch?).ok()?;
    fs::write(copy.path().join("Cargo.toml"), format!("{manifest}\n[workspace]\n")).ok()?;
    fs::create_dir(copy.path().join("src")).ok()?;
    fs::write(copy.path().join("src/lib.rs"), "").ok()?;
    ask(copy.path()).ok()
}

/// The package at `index` of `workspace`, which lies in `folder`.
pub fn read(workspace: &Metadata, index: usize, folder: &Path) -> Result<Package, String> {
    let own = &workspace.packages[index];
    let mut package = Package::default();
    package.targets.push(workspace.target_directory.clone().into());
    package.targets.extend(workspace.build_directory.clone().map(Into::into));

    let runtimes = own.dependencies.iter().filter(|dependency| dependency.name == "lalr-runtime");
    let runtime = runtimes.min_by_key(|dependency| dependency.kind != DependencyKind::Normal);
    package.settings.runtime_crate = runtime.and_then(|dependency| dependency.rename.clone());

    let Some(table) = own.metadata.get("lalr") else { return Ok(package) };
    let place = format!("{}: [package.metadata.lalr]", tidy(&folder.join("Cargo.toml")).display());
    for (key, value) in table.as_object().ok_or(format!("{place} must be a table"))? {
        match apply(&mut package.settings, &key.replace('_', "-"), value, folder) {
            Ok(()) => {}
            Err(Refusal::Wants(what)) => return Err(format!("{place}: `{key}` must be {what}, not {value}")),
            Err(Refusal::UnknownKey) => {
                package.warnings.push(format!("{place} has no setting `{key}`\nhelp: the settings are {KEYS}"));
            }
        }
    }
    Ok(package)
}

const KEYS: &str = "in-dir, out-dir, use-cargo-dir-conventions, generate-in-source-tree, force-build, \
    emit-rerun-directives, emit-report, color, log, features, runtime-crate, macro-recursion-limit and limits";

enum Refusal {
    UnknownKey,
    Wants(String),
}

fn apply(settings: &mut Settings, key: &str, value: &Value, folder: &Path) -> Result<(), Refusal> {
    let wants = |what: &str| Refusal::Wants(what.to_owned());
    let flag = || value.as_bool().ok_or(wants("true or false"));
    let text = || value.as_str().ok_or(wants("a string"));
    match key {
        "in-dir" => settings.in_dir = Some(folder.join(text()?)),
        "out-dir" => settings.out_dir = Some(folder.join(text()?)),
        "use-cargo-dir-conventions" if flag()? => _ = settings.in_dir.get_or_insert(folder.join("src")),
        "generate-in-source-tree" if flag()? => {
            let in_dir = settings.in_dir.get_or_insert(folder.to_owned());
            settings.out_dir.get_or_insert(in_dir.clone());
        }
        "use-cargo-dir-conventions" | "generate-in-source-tree" | "emit-comments" | "emit-whitespace" => _ = flag()?,
        "force-build" => settings.force_build = Some(flag()?),
        "emit-rerun-directives" => settings.emit_rerun_directives = Some(flag()?),
        "emit-report" => settings.emit_report = Some(flag()?),
        "runtime-crate" => settings.runtime_crate = Some(text()?.to_owned()),
        "color" => {
            settings.color = Some(match value.as_str() {
                Some("auto") => Color::Auto,
                Some("always") => Color::Always,
                Some("never") => Color::Never,
                _ => return Err(wants(r#""auto", "always" or "never""#)),
            });
        }
        "log" => {
            settings.verbosity = Some(match value.as_str() {
                Some("quiet") => Verbosity::Quiet,
                Some("info") => Verbosity::Info,
                Some("verbose") => Verbosity::Verbose,
                Some("debug") => Verbosity::Debug,
                _ => return Err(wants(r#""quiet", "info", "verbose" or "debug""#)),
            });
        }
        "features" => {
            let names = value.as_array().and_then(|all| all.iter().map(|name| Some(name.as_str()?.into())).collect());
            settings.features = Some(names.ok_or(wants("a list of strings"))?);
        }
        "macro-recursion-limit" => {
            settings.limits.push((Limit::MacroRecursion, count(value).ok_or(wants("a whole number"))?));
        }
        "limits" => {
            let names = Limit::ALL.map(Limit::name).join(", ");
            let limits = limits(value).ok_or(wants(&format!("a table of whole numbers with keys among {names}")))?;
            settings.limits.extend(limits);
        }
        _ => return Err(Refusal::UnknownKey),
    }
    Ok(())
}

fn limits(table: &Value) -> Option<Vec<(Limit, usize)>> {
    let entries = table.as_object()?.iter();
    entries.map(|(name, value)| Some((Limit::from_name(&name.replace('_', "-"))?, count(value)?))).collect()
}

fn count(value: &Value) -> Option<usize> {
    value.as_u64()?.try_into().ok()
}
