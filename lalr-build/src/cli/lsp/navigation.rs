//! Definitions and references.

use super::project::Project;
use super::workspace::{File, Workspace};
use gen_lsp_types::{DocumentHighlight, Location, ReferenceParams, TextDocumentPositionParams};
use lalr_core::editor::{Mention, Name, Role};
use std::collections::BTreeMap;
use std::path::Path;
use std::sync::Arc;

pub fn definition(workspace: &Workspace, place: &TextDocumentPositionParams) -> Option<Vec<Location>> {
    let (file, offset) = workspace.place(place)?;
    if let Some((path, _)) = file.index.imports.iter().find(|(_, range)| range.contains(&offset)) {
        return Some(vec![workspace.file(&file.imported(path))?.location(&(0..0))]);
    }
    let name = &file.index.mention_at(offset)?.name;
    let mut locations = Vec::new();
    for project in workspace.projects_with(&file) {
        for definition in project.definitions(&file).remove(name).unwrap_or_default() {
            let location = definition.file.location(&definition.mention.range);
            if !definition.is_standard() && !locations.contains(&location) {
                locations.push(location);
            }
        }
    }
    Some(locations)
}

pub fn references(workspace: &Workspace, request: &ReferenceParams) -> Option<Vec<Location>> {
    let (file, offset) = workspace.place(&request.text_document_position_params)?;
    let name = &file.index.mention_at(offset)?.name;
    let projects = projects_sharing(workspace, &file, name);
    let mut mentions = mentions_in(&projects, &file, name);
    mentions.retain(|(_, mention)| request.context.include_declaration || !matches!(mention.role, Role::Defines(_)));
    Some(mentions.iter().map(|(file, mention)| file.location(&mention.range)).collect())
}

pub fn highlights(workspace: &Workspace, place: &TextDocumentPositionParams) -> Option<Vec<DocumentHighlight>> {
    let (file, offset) = workspace.place(place)?;
    let name = &file.index.mention_at(offset)?.name;
    let project = workspace.project_of(&file);
    let own = project.mentions(&file).filter(|(other, mention)| other.path == file.path && mention.name == *name);
    Some(own.map(|(_, mention)| DocumentHighlight { range: file.text.range(&mention.range), kind: None }).collect())
}

/// The grammars in which `name` is the same thing as in `file`. Two share it if they share a part that mentions it.
pub fn projects_sharing(workspace: &Workspace, file: &Arc<File>, name: &Name) -> Vec<Project> {
    let (mut sharing, mut others) = (workspace.projects_with(file), workspace.all_projects());
    others.retain(|other| sharing.iter().all(|project| project.root().path != other.root().path));
    let mut next = 0;
    while let Some(project) = sharing.get(next).cloned() {
        let mentioning: Vec<_> = project.mentions(file).filter(|(_, mention)| mention.name == *name).collect();
        sharing.extend(others.extract_if(.., |other| mentioning.iter().any(|(file, _)| other.has(&file.path))));
        next += 1;
    }
    sharing
}

/// Each mention of `name` once, by file and place.
pub fn mentions_in<'a>(projects: &'a [Project], from: &File, name: &Name) -> Vec<(&'a Arc<File>, &'a Mention)> {
    let all = projects.iter().flat_map(|project| project.mentions(from)).filter(|(_, mention)| mention.name == *name);
    let by_place: BTreeMap<(&Path, usize), _> =
        all.map(|(file, mention)| ((file.path.as_path(), mention.range.start), (file, mention))).collect();
    by_place.into_values().collect()
}
