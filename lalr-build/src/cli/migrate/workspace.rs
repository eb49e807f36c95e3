//! The packages around the current folder, and which of them move.

use super::crates::{Crate, RUNTIME};
use super::manifest::inherits_dependency;
use super::toml::Manifest;
use crate::cargo::metadata;
use crate::files::find::is_package;
use crate::files::paths::{folder_of, resolve, tidy};
use cargo_metadata::Package;
use std::fmt::Display;
use std::path::{Path, PathBuf};

/// A workspace, or a package that is its own.
pub struct Workspace {
    pub root: PathBuf,
    pub target: PathBuf,
    pub members: Vec<Member>,
    /// Whether the command runs at the root, and not in one member of several.
    pub is_whole: bool,
}

/// A package of the workspace.
pub struct Member {
    pub name: String,
    pub folder: PathBuf,
    /// Whether the command is meant for it.
    pub is_chosen: bool,
    pub dependencies: Vec<Dependency>,
    /// The keys and folders of its path dependencies.
    pub neighbours: Vec<(String, PathBuf)>,
    pub build_script: Option<PathBuf>,
    /// The first file of each target.
    pub roots: Vec<PathBuf>,
}

/// A dependency on one of LALRPOP's crates.
pub struct Dependency {
    pub on: Crate,
    pub key: String,
    /// Whether it implies a feature, which then changes its name with the key.
    pub renames_feature: bool,
    /// The 19 of `0.19.12`, or 0 if any version will do.
    pub minor_version: u64,
}

impl Workspace {
    /// The workspace of the nearest manifest in or above `current`.
    pub fn around(current: &Path) -> Result<Workspace, String> {
        let folder = current.ancestors().find(|folder| is_package(folder));
        let folder = folder.ok_or("there is no Cargo.toml in this folder or above it")?;
        Manifest::read(folder)?;
        let (answer, _) = metadata::ask(folder).map_err(|error| format!("`cargo metadata` failed: {error}"))?;
        let root = resolve(answer.workspace_root.as_std_path());
        let mut members = Vec::new();
        for package in &answer.packages {
            let own = resolve(folder_of(package.manifest_path.as_std_path()));
            // A path dependency becomes a member by itself, even if it is someone else's. Such a copy
            // inherits nothing from this workspace.
            let is_copy = is_vendored(&own, &root) && !inherits_dependency(&Manifest::read(&own)?);
            let is_foreign = Crate::replacing(&package.name).is_some() || is_copy;
            if !is_foreign || own == folder {
                members.push(Member::new(package, own.clone(), root == folder || own == folder)?);
            }
        }
        members.sort_by(|one, other| one.folder.cmp(&other.folder));
        let target = resolve(answer.target_directory.as_std_path());
        Ok(Workspace { is_whole: root == folder, root, target, members })
    }

    /// The members that go on using LALRPOP.
    pub fn stayers(&self) -> impl Iterator<Item = &Member> {
        self.members.iter().filter(|member| !member.is_chosen && !member.dependencies.is_empty())
    }

    /// Whether the command may change `file`, whose folder has no links in its path.
    pub fn owns(&self, file: &Path) -> bool {
        let Some(owner) = file.ancestors().find(|folder| is_package(folder)) else { return false };
        match self.members.iter().find(|member| member.folder == owner) {
            _ if file.starts_with(&self.target) && !owner.starts_with(&self.target) => false,
            Some(member) => member.is_chosen,
            None => owner == self.root && self.stayers().next().is_none(),
        }
    }
}

/// Whether the package in `folder` is a copy of someone else's.
pub fn is_vendored(folder: &Path, root: &Path) -> bool {
    folder.join(".cargo-checksum.json").exists() || folder.starts_with(root.join("vendor"))
}

impl Member {
    fn new(package: &Package, folder: PathBuf, is_chosen: bool) -> Result<Member, String> {
        let manifest = Manifest::read(&folder)?;
        let (mut dependencies, mut neighbours) = (Vec::new(), Vec::new());
        for dependency in &package.dependencies {
            let key = dependency.rename.clone().unwrap_or_else(|| dependency.name.clone());
            if let Some(on) = Crate::replacing(&dependency.name) {
                let is_implied = package.features.contains_key(&key) && manifest.line_of(&["features", &key]).is_none();
                let minor_version = dependency.req.comparators.first().and_then(|least| least.minor).unwrap_or(0);
                let renames_feature = is_implied && on.is_called(&key);
                dependencies.push(Dependency { on, key, renames_feature, minor_version });
            } else if let Some(path) = &dependency.path {
                neighbours.push((key, resolve(path.as_std_path())));
            }
        }
        let first_file = |target: &cargo_metadata::Target| resolve(target.src_path.as_std_path());
        Ok(Member {
            name: package.name.to_string(),
            build_script: package.targets.iter().find(|target| target.is_custom_build()).map(first_file),
            roots: package.targets.iter().map(first_file).collect(),
            folder,
            is_chosen,
            dependencies,
            neighbours,
        })
    }

    pub fn moves(&self) -> bool {
        self.is_chosen && !self.dependencies.is_empty()
    }

    pub fn manifest(&self) -> PathBuf {
        self.folder.join("Cargo.toml")
    }

    pub fn depends_on(&self, on: Crate) -> bool {
        self.dependencies.iter().any(|dependency| dependency.on == on)
    }

    /// Whether it depends on `other`.
    pub fn uses(&self, other: &Member) -> bool {
        self.neighbours.iter().any(|(_, folder)| *folder == other.folder)
    }

    /// Whether its Rust knows that crate by LALRPOP's name.
    pub fn uses_old_name(&self, on: Crate) -> bool {
        self.dependencies.iter().any(|dependency| dependency.on == on && on.is_called(&dependency.key))
    }

    /// The names of that crate in its Rust, before the move.
    pub fn names_of(&self, on: Crate) -> Vec<String> {
        let matching = self.dependencies.iter().filter(|dependency| dependency.on == on);
        matching.map(|dependency| dependency.key.replace('-', "_")).collect()
    }

    /// The user's own name for the runtime, which outlasts the move.
    pub fn runtime_alias(&self) -> Option<String> {
        self.names_of(RUNTIME).into_iter().next().filter(|_| !self.uses_old_name(RUNTIME))
    }

    /// The new name of `feature`, if the move changes it.
    pub fn new_feature(&self, feature: &str) -> Option<&'static str> {
        let implying = self.dependencies.iter().find(|each| each.renames_feature && each.key == feature)?;
        self.moves().then_some(implying.on.new_package)
    }

    /// Whether it accepts a LALRPOP from before version `0.minor`.
    pub fn is_older_than(&self, minor: u64) -> bool {
        self.dependencies.iter().any(|dependency| dependency.minor_version < minor)
    }

    /// Why `shared` cannot move while this member stays.
    pub fn refusal_to_share(&self, shared: impl Display) -> String {
        const HELP: &str = "help: run this command in the root of the workspace";
        format!("{shared} is shared with {}, which would stay on LALRPOP\n{HELP}", self.name)
    }

    /// Its folder, as messages show it.
    pub fn shown(&self) -> String {
        tidy(&self.folder).display().to_string()
    }
}
