//! The changes to each `Cargo.toml`.

use super::crates::{Crate, GENERATOR, RUNTIME};
use super::origin::Origin;
use super::plan::Plan;
use super::toml::{Fate, Manifest, keys_at, map_strings, remove, rename, replace, table_at, tables_in, with_entries};
use super::workspace::{Member, Workspace};
use crate::files::paths::{folder_of, resolve, tidy};
use std::path::Path;
use toml_edit::{InlineTable, Item, Key, TableLike};

const DEPENDENCY_TABLES: [&str; 5] =
    ["dependencies", "build-dependencies", "dev-dependencies", "build_dependencies", "dev_dependencies"];
/// The keys that say where a dependency comes from.
const SOURCE_KEYS: [&str; 8] = ["version", "path", "git", "branch", "tag", "rev", "registry", "registry-index"];

/// Plans the edits to the manifests of the root and of every member.
pub fn plan_all(workspace: &Workspace, origin: &Origin, plan: &mut Plan) -> Result<(), String> {
    if !workspace.is_whole && !workspace.members.iter().any(Member::moves) {
        return Ok(());
    }
    let mut folders: Vec<&Path> = workspace.members.iter().map(|member| member.folder.as_path()).collect();
    if !folders.contains(&workspace.root.as_path()) {
        folders.push(&workspace.root);
    }
    for folder in folders {
        let (manifest, member) = (Manifest::read(folder)?, workspace.members.iter().find(|each| each.folder == folder));
        let editor = Editor { workspace, origin, manifest: &manifest, member };
        let edited = Manifest::parse(manifest.path.clone(), editor.edited()?)?;
        editor.note_what_is_left(&edited, plan);
        if workspace.members.iter().any(Member::moves) {
            note_enclosed_checkout(&edited, origin, plan);
        }
        let file = resolve(&manifest.path);
        if edited.text != manifest.text && folder_of(&file) != folder && !file.starts_with(&workspace.root) {
            return Err(format!("{} is a link that leads out of the workspace", tidy(&manifest.path).display()));
        }
        plan.rewrite(&file, &manifest.text, edited.text);
    }
    Ok(())
}

/// Cargo takes a path dependency below a workspace's root for a member, and lalr's crates have their own workspace.
fn note_enclosed_checkout(manifest: &Manifest, origin: &Origin, plan: &mut Plan) {
    let Some(table) = manifest.root().get("workspace") else { return };
    let Some(checkout) = origin.within(folder_of(&manifest.path)) else { return };
    let mut excluded = table.get("exclude").and_then(Item::as_array).into_iter().flatten();
    if !excluded.any(|folder| folder.as_str().is_some_and(|folder| checkout.starts_with(folder))) {
        let text = format!("add \"{}\" to the workspace's `exclude`", checkout.display());
        plan.note(&manifest.path, manifest.line_of(&["workspace"]), text);
    }
}

struct Editor<'a> {
    workspace: &'a Workspace,
    origin: &'a Origin,
    manifest: &'a Manifest,
    /// Nothing for a virtual manifest.
    member: Option<&'a Member>,
}

impl Editor<'_> {
    fn edited(&self) -> Result<String, String> {
        let mut document = self.manifest.editable();
        let root = document.as_item_mut();
        if let Some(member) = self.member {
            for keys in dependency_tables(self.manifest) {
                let Some(table) = table_at(root, &keys) else { continue };
                self.follow_neighbours(table, std::slice::from_ref(member));
                if member.moves() {
                    with_entries(table, |entries| self.move_dependencies(entries, &keys, member))?;
                }
            }
            for (_, list) in table_at(root, &["features"]).into_iter().flat_map(|table| table.iter_mut()) {
                map_strings(Some(list), |entry| self.feature_entry(entry, member));
            }
            if member.moves() {
                self.follow_own_names(root, member);
                follow_grammars(table_at(root, &["package"]), false);
            }
        }
        if let Some(table) = table_at(root, &["workspace", "dependencies"]) {
            self.follow_neighbours(table, &self.workspace.members);
            with_entries(table, |entries| self.move_shared_dependencies(entries))?;
        }
        if self.workspace.members.iter().any(Member::moves) {
            let has_stayers = self.workspace.stayers().next().is_some();
            follow_grammars(table_at(root, &["workspace", "package"]), has_stayers);
            if !has_stayers {
                move_profiles(root);
            }
        }
        Ok(self.manifest.text_of(&document))
    }

    fn move_dependencies(&self, entries: &mut [(Key, Item)], table: &[&str], member: &Member) -> Result<(), String> {
        for index in 0..entries.len() {
            let name = entries[index].0.get();
            // Cargo knows what an inherited entry stands for, but the same key may mean more in another table.
            let inherited = member.dependencies.iter().find(|each| each.key == name).map(|each| each.on);
            let is_inherited = entries[index].1.get("workspace").is_some();
            let Some(on) = (if is_inherited { inherited } else { crate_of(&entries[index]) }) else { continue };
            if on.is_called(name) && entries.iter().any(|(key, _)| key.get() == on.new_package) {
                let place = self.place(table, name);
                return Err(format!("{place}: both {name} and {} are dependencies\nhelp: remove one", on.new_package));
            }
            self.move_entry(&mut entries[index], on, member.runtime_alias().is_some())?;
        }
        Ok(())
    }

    /// An entry that a member still needs stays, beside its successor.
    fn move_shared_dependencies(&self, entries: &mut Vec<(Key, Item)>) -> Result<(), String> {
        let movers = || self.workspace.members.iter().filter(|member| member.moves());
        for index in (0..entries.len()).rev() {
            let Some(on) = crate_of(&entries[index]) else { continue };
            let name = entries[index].0.get().to_owned();
            let has_key = |member: &Member| member.dependencies.iter().any(|each| each.key == name);
            let has_successor = on.is_called(&name) && entries.iter().any(|(key, _)| key.get() == on.new_package);
            let needs_metadata = movers().any(|member| member.runtime_alias().is_some());
            match self.workspace.stayers().find(|member| has_key(member)) {
                None if has_successor => remove(entries, index),
                None => self.move_entry(&mut entries[index], on, needs_metadata)?,
                Some(_) if has_successor || !movers().any(has_key) => {}
                Some(_) if on.is_called(&name) => {
                    let mut successor = entries[index].clone();
                    successor.0.leaf_decor_mut().clear();
                    self.move_entry(&mut successor, on, needs_metadata)?;
                    entries.insert(index + 1, successor);
                }
                Some(stayer) => {
                    let place = self.place(&["workspace", "dependencies"], &name);
                    return Err(stayer.refusal_to_share(format!("{place}: `{name}`")));
                }
            }
        }
        Ok(())
    }

    /// lalr-build finds a renamed runtime by its default feature `metadata`.
    fn move_entry(&self, (key, item): &mut (Key, Item), on: Crate, needs_metadata: bool) -> Result<(), String> {
        let (source_key, source) = self.origin.entry(on, folder_of(&self.manifest.path))?;
        let takes_new_name = on.is_called(key.get());
        if takes_new_name {
            rename(key, on.new_package);
        }
        let Some(table) = item.as_table_like_mut() else {
            match item.as_value_mut() {
                Some(value) if source_key == "version" => replace(value, source),
                Some(value) => replace(value, InlineTable::from_iter([(source_key, source)])),
                None => {}
            }
            return Ok(());
        };
        let kept = |feature: &str| if on.keeps_feature(feature) { Fate::Stays } else { Fate::Goes };
        map_strings(table.get_mut("features"), kept);
        if let Some(package) = table.get_mut("package").and_then(Item::as_value_mut) {
            replace(package, on.new_package);
        }
        with_entries(table, |fields| {
            let first_source = fields.iter().position(|(key, _)| SOURCE_KEYS.contains(&key.get()));
            for index in (0..fields.len()).rev() {
                let (key, item) = &mut fields[index];
                let is_obsolete = match key.get() {
                    "package" => takes_new_name,
                    "default-features" | "default_features" => on == GENERATOR && needs_metadata,
                    name => SOURCE_KEYS.contains(&name),
                };
                if let Some(value) = item.as_value_mut().filter(|_| first_source == Some(index)) {
                    rename(key, source_key);
                    replace(value, source.as_str());
                } else if is_obsolete {
                    remove(fields, index);
                }
            }
        });
        Ok(())
    }

    /// What becomes of `a`, `dep:a`, `a/b` or `a?/b` in a list of features.
    fn feature_entry(&self, entry: &str, member: &Member) -> Fate {
        let moved = |key: &str| member.dependencies.iter().find(|each| each.key == key && member.moves());
        let new_key = |key: &str| moved(key).filter(|each| each.on.is_called(key)).map(|each| each.on.new_package);
        if let Some(key) = entry.strip_prefix("dep:") {
            return new_key(key).map(|new| format!("dep:{new}")).into();
        }
        let Some((before, feature)) = entry.split_once('/') else { return member.new_feature(entry).into() };
        let key = before.trim_end_matches('?');
        match moved(key) {
            Some(dependency) => {
                let before = format!("{}{}", new_key(key).unwrap_or(key), &before[key.len()..]);
                // To name a feature also enables an optional dependency, so another takes a lost one's place.
                let feature = if dependency.on.keeps_feature(feature) { feature } else { "lexer" };
                Fate::Becomes(format!("{before}/{feature}"))
            }
            None => self
                .neighbour(member, key)
                .and_then(|it| it.new_feature(feature))
                .map(|new| format!("{before}/{new}"))
                .into(),
        }
    }

    fn neighbour(&self, member: &Member, key: &str) -> Option<&Member> {
        let (_, folder) = member.neighbours.iter().find(|(name, _)| name == key)?;
        self.workspace.members.iter().find(|each| each.folder == *folder)
    }

    /// Renames the features that the dependencies in `table`, as `users` have them, ask of other members.
    fn follow_neighbours(&self, table: &mut dyn TableLike, users: &[Member]) {
        for (key, item) in table.iter_mut() {
            if let Some(neighbour) = users.iter().find_map(|user| self.neighbour(user, key.get())) {
                let features = item.as_table_like_mut().and_then(|fields| fields.get_mut("features"));
                map_strings(features, |feature| neighbour.new_feature(feature).into());
            }
        }
    }

    /// Renames features and dependencies where targets and other tools name them.
    fn follow_own_names(&self, root: &mut Item, member: &Member) {
        let feature = |entry: &str| self.feature_entry(entry, member);
        for kind in ["bin", "example", "test", "bench"] {
            let targets = root.as_table_like_mut().and_then(|root| root.get_mut(kind));
            for target in targets.map(tables_in).unwrap_or_default() {
                map_strings(target.get_mut("required-features"), feature);
            }
        }
        for docs_rs in [&["package", "metadata", "docs", "rs"][..], &["package", "metadata", "docs.rs"]] {
            map_strings(table_at(root, docs_rs).and_then(|table| table.get_mut("features")), feature);
        }
        let dependency = |key: &str| {
            let moved = member.dependencies.iter().find(|each| each.key == key && each.on.is_called(key));
            moved.map(|each| each.on.new_package).into()
        };
        // The finders of unused dependencies are told to ignore the runtime, which only generated code may name.
        for tool in [&["cargo-machete"][..], &["cargo-shear"], &["cargo-udeps", "ignore"]] {
            let table = table_at(root, &[&["package", "metadata"], tool].concat());
            for (_, list) in table.into_iter().flat_map(|table| table.iter_mut()) {
                map_strings(Some(list), dependency);
            }
        }
    }

    fn note_what_is_left(&self, edited: &Manifest, plan: &mut Plan) {
        let path = &edited.path;
        if let Some(member) = self.member.filter(|member| member.moves()) {
            for dependency in member.dependencies.iter().filter(|each| each.renames_feature) {
                let (old, new) = (&dependency.key, dependency.on.new_package);
                let line =
                    dependency_tables(edited).iter().find_map(|keys| edited.line_of(&[keys, &[new][..]].concat()));
                plan.note(
                    path,
                    line,
                    format!("the feature `{old}` is now `{new}`: change the commands and crates that enable it"),
                );
            }
        }
        if let Some(stayer) = self.member.filter(|member| !member.is_chosen && !member.dependencies.is_empty()) {
            let text =
                format!("{} stays on LALRPOP: run this command in {} or in the root", stayer.name, stayer.shown());
            plan.note(path, None, text);
        }
        if self.workspace.stayers().next().is_some() || !self.workspace.members.iter().any(Member::moves) {
            return;
        }
        for keys in [&["package", "rust-version"][..], &["workspace", "package", "rust-version"]] {
            const NEEDED: &str = env!("CARGO_PKG_RUST_VERSION");
            let promised = keys.iter().try_fold(edited.root(), |item, key| item.get(key)).and_then(Item::as_str);
            let applies = keys[0] == "workspace" || self.member.is_some_and(Member::moves);
            if applies && promised.is_some_and(|version| numbers(version) < numbers(NEEDED)) {
                plan.note(path, edited.line_of(keys), format!("lalr needs Rust {NEEDED}: raise `rust-version`"));
            }
        }
        let patches = keys_at(edited, &["patch"]).into_iter().map(|registry| vec!["patch", registry]);
        for table in patches.chain([vec!["replace"]]) {
            for key in keys_at(edited, &table) {
                if key.split([':', '@']).next().and_then(Crate::replacing).is_some() {
                    let line = edited.line_of(&[&table, &[key][..]].concat());
                    plan.note(path, line, format!("remove this override of {key}, unless another crate needs it"));
                }
            }
        }
    }

    fn place(&self, table: &[&str], key: &str) -> String {
        let line = self.manifest.line_of(&[table, &[key]].concat()).unwrap_or(1);
        format!("{}:{line}", tidy(&self.manifest.path).display())
    }
}

fn crate_of((key, item): &(Key, Item)) -> Option<Crate> {
    Crate::replacing(item.get("package").and_then(Item::as_str).unwrap_or(key.get()))
}

/// Changes the extension in the patterns of `include` and `exclude`. One that `is_shared` with a member that stays
/// is kept beside the new one.
fn follow_grammars(package: Option<&mut dyn TableLike>, is_shared: bool) {
    let Some(package) = package else { return };
    for key in ["include", "exclude"] {
        let patterns = package.get(key).and_then(Item::as_array).cloned().unwrap_or_default();
        let is_listed = |pattern: &str| patterns.iter().any(|each| each.as_str() == Some(pattern));
        map_strings(package.get_mut(key), |pattern| match (with_new_extension(pattern), is_shared) {
            (Some(new), true) if !is_listed(&new) => Fate::IsJoinedBy(new),
            (Some(new), false) if is_listed(&new) => Fate::Goes,
            (Some(new), false) => Fate::Becomes(new),
            _ => Fate::Stays,
        });
    }
}

/// For `*.lalrpop` and `*.{rs,lalrpop}`.
fn with_new_extension(pattern: &str) -> Option<String> {
    let (stem, extension) = pattern.rsplit_once('.')?;
    let mut choices = extension.split(['{', ',', '}']);
    choices.any(|choice| choice == "lalrpop").then(|| format!("{stem}.{}", extension.replace("lalrpop", "grammar")))
}

/// The numbers of a version, in a form that compares.
fn numbers(version: &str) -> Vec<u64> {
    version.split('.').map_while(|number| number.parse().ok()).collect()
}

/// Renames each `[profile.NAME.package.lalrpop]`, of which Cargo would warn.
fn move_profiles(root: &mut Item) {
    for (_, profile) in table_at(root, &["profile"]).into_iter().flat_map(|table| table.iter_mut()) {
        let Some(packages) = table_at(profile, &["package"]) else { continue };
        for on in [GENERATOR, RUNTIME] {
            if packages.contains_key(on.old_package) && !packages.contains_key(on.new_package) {
                with_entries(packages, |entries| {
                    let old = entries.iter_mut().filter(|(key, _)| key.get() == on.old_package);
                    old.for_each(|(key, _)| rename(key, on.new_package));
                });
            }
        }
    }
}

/// Whether some dependency has `workspace = true`.
pub fn inherits_dependency(manifest: &Manifest) -> bool {
    dependency_tables(manifest).iter().any(|table| {
        keys_at(manifest, table)
            .into_iter()
            .any(|key| keys_at(manifest, &[table, &[key][..]].concat()).contains(&"workspace"))
    })
}

/// The keys that lead to each table of dependencies that a package may have.
fn dependency_tables(manifest: &Manifest) -> Vec<Vec<&str>> {
    let platforms = keys_at(manifest, &["target"]).into_iter().map(|platform| vec!["target", platform]);
    let parents = [Vec::new()].into_iter().chain(platforms);
    parents.flat_map(|parent| DEPENDENCY_TABLES.map(|table| [&parent, &[table][..]].concat())).collect()
}
