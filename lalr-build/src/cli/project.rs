//! The settings for a grammar: those of its Cargo package, under those of the command line.

use crate::cargo::{Package, features, manifest, metadata};
use crate::files::find::{find, is_package};
use crate::files::paths::{resolve, tidy};
use crate::settings::Settings;
use lalr_core::Options;
use lalr_core::diagnostic::Limit;
use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

/// The flags of every subcommand.
#[derive(clap::Args)]
#[command(next_help_heading = "Settings")]
pub struct Flags {
    /// Features for `#[cfg]`, separated by commas or spaces
    #[arg(long, short = 'F', value_name = "FEATURES")]
    features: Vec<String>,

    /// Leave out the default features of the grammar's package
    #[arg(long)]
    no_default_features: bool,

    #[arg(long, value_name = "NAME=N", value_parser = parse_limit, help = format!("Move a limit: {}", limit_names()))]
    limit: Vec<(Limit, usize)>,
}

fn limit_names() -> String {
    Limit::ALL.map(Limit::name).join(", ")
}

fn parse_limit(text: &str) -> Result<(Limit, usize), String> {
    let (name, value) = text.split_once('=').ok_or("write it as NAME=N, such as nesting=500")?;
    let limit = Limit::from_name(name).ok_or(format!("the limits are {}", limit_names()))?;
    Ok((limit, value.replace('_', "").parse().map_err(|_| format!("`{value}` is not a whole number"))?))
}

/// Grammars and parts that share their options.
pub struct Group {
    pub files: Vec<PathBuf>,
    pub options: Options,
    /// Whether a search found the files, so that some may be another tool's.
    pub is_found: bool,
}

/// A package's features, each with those that it enables.
type FeatureTable = BTreeMap<String, Vec<String>>;

impl Flags {
    /// The options for `file`, which may lie in a package. `-` lies in the current folder.
    pub fn options_for(&self, file: &Path, warnings: &mut Vec<String>) -> Result<Options, String> {
        let file = resolve(file);
        let Some(folder) = file.ancestors().find(|folder| is_package(folder)) else {
            return self.options_alone();
        };
        // Only Cargo can tell what the features enable. For the rest, `read` spares the call where it can.
        let answer = manifest::text(folder).contains("features]").then(|| metadata::ask(folder).ok()).flatten();
        let (mut package, features) = match answer {
            Some((workspace, Some(own))) => {
                (metadata::read(&workspace, own, folder)?, workspace.packages[own].features.clone())
            }
            _ => (Package::read(folder, None)?, FeatureTable::new()),
        };
        warnings.append(&mut package.warnings);
        self.options(package.settings, &features)
    }

    /// The file at `path`, or those under it.
    pub fn group_at(&self, path: &Path, warnings: &mut Vec<String>) -> Result<Group, String> {
        let mut files = vec![path.to_owned()];
        if path.is_dir() {
            let mut found = find(path, &[])?;
            warnings.append(&mut found.warnings);
            files = found.grammars;
        }
        Ok(Group { files, options: self.options_for(path, warnings)?, is_found: path.is_dir() })
    }

    /// The options for a file of no package.
    pub fn options_alone(&self) -> Result<Options, String> {
        self.options(Settings::default(), &FeatureTable::new())
    }

    /// The files of the current package, or of every member when that is the root of a workspace.
    pub fn current_groups(&self, warnings: &mut Vec<String>) -> Result<Vec<Group>, String> {
        let current = resolve(Path::new("."));
        let Some(folder) = current.ancestors().find(|folder| is_package(folder)) else {
            return Err("no grammar is named, and there is no Cargo.toml in this folder or above it".to_owned());
        };
        let (workspace, own) = metadata::ask(folder).map_err(|error| format!("`cargo metadata` failed: {error}"))?;
        let is_root = resolve(workspace.workspace_root.as_std_path()) == folder;
        let (mut groups, mut of_empty_members) = (Vec::new(), Vec::new());
        for (index, member) in workspace.packages.iter().enumerate() {
            let Some(folder) = member.manifest_path.parent().filter(|_| is_root || own == Some(index)) else {
                continue;
            };
            let mut package = metadata::read(&workspace, index, folder.as_std_path())?;
            let root = tidy(package.settings.in_dir.as_deref().unwrap_or(folder.as_std_path()));
            let mut found = find(&root, &package.targets)?;
            warnings.append(&mut package.warnings);
            if found.grammars.is_empty() {
                of_empty_members.append(&mut found.warnings);
            } else {
                warnings.append(&mut found.warnings);
                let options = self.options(package.settings, &member.features)?;
                groups.push(Group { files: found.grammars, options, is_found: true });
            }
        }
        // Most members of a workspace have no grammar, and need none.
        if groups.is_empty() {
            warnings.append(&mut of_empty_members);
        }
        Ok(groups)
    }

    fn options(&self, mut package: Settings, table: &FeatureTable) -> Result<Options, String> {
        let named = self.features.iter().flat_map(|list| list.split([',', ' '])).filter(|name| !name.is_empty());
        let mut pending: Vec<&str> = named.collect();
        if !self.no_default_features && package.features.is_none() && table.contains_key("default") {
            pending.push("default");
        }
        let are_cargos = package.features.is_none();
        let mut features: BTreeSet<String> = package.features.take().unwrap_or_default();
        while let Some(name) = pending.pop() {
            if features.insert(name.to_owned()) {
                // `serde/std` enables `serde` too, if that is a feature. `dep:serde` and `serde?/std` do not.
                let enabled = table.get(name).into_iter().flatten().filter_map(|entry| entry.split('/').next());
                pending.extend(enabled.filter(|name| table.contains_key(*name)));
            }
        }
        if are_cargos {
            features::rule_out_namesakes(&mut features, &table.keys().cloned().collect());
        }
        Settings { features: Some(features), limits: self.limit.clone(), ..Settings::default() }.or(package).options()
    }
}
