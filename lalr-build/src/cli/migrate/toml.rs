//! Edits to a manifest that keep its comments, its order and its line ends.

use crate::files::paths::tidy;
use std::collections::{HashMap, VecDeque};
use std::path::{Path, PathBuf};
use toml_edit::{Array, Document, DocumentMut, Item, Key, RawString, TableLike, Value};

const BOM: char = '\u{FEFF}';

/// A `Cargo.toml` as it was read.
pub struct Manifest {
    pub path: PathBuf,
    pub text: String,
    document: Document<String>,
}

impl Manifest {
    pub fn read(folder: &Path) -> Result<Manifest, String> {
        let path = folder.join("Cargo.toml");
        let text = std::fs::read_to_string(&path);
        let text = text.map_err(|error| format!("cannot read {}: {error}", tidy(&path).display()))?;
        Manifest::parse(path, text)
    }

    pub fn parse(path: PathBuf, text: String) -> Result<Manifest, String> {
        let body = text.trim_start_matches(BOM);
        let document = Document::parse(body.to_owned()).map_err(|error| {
            let before = body.get(..error.span().map_or(0, |span| span.start)).unwrap_or_default();
            let column = before.chars().rev().take_while(|&letter| letter != '\n').count() + 1;
            format!("{}:{}:{column}: {}", tidy(&path).display(), before.split('\n').count(), error.message())
        })?;
        Ok(Manifest { path, text, document })
    }

    pub fn root(&self) -> &Item {
        self.document.as_item()
    }

    /// The line of the last of `keys`, which lead down from the top.
    pub fn line_of(&self, keys: &[&str]) -> Option<usize> {
        let (last, tables) = keys.split_last()?;
        let table = tables.iter().try_fold(self.root(), |item, key| item.get(key))?;
        let start = table.as_table_like()?.key(last)?.span()?.start;
        Some(self.document.raw().get(..start)?.split('\n').count())
    }

    pub fn editable(&self) -> DocumentMut {
        self.document.clone().into_mut()
    }

    /// The text of `edited`, with this file's byte order mark and line ends, which toml_edit drops.
    pub fn text_of(&self, edited: &DocumentMut) -> String {
        let printed = edited.to_string();
        if printed == self.editable().to_string() {
            return self.text.clone();
        }
        let body = self.document.raw();
        let mut ends: HashMap<&str, VecDeque<&str>> = HashMap::new();
        for (line, whole) in body.lines().zip(body.split_inclusive('\n')).filter(|(_, whole)| whole.ends_with('\n')) {
            ends.entry(line).or_default().push_back(&whole[line.len()..]);
        }
        let mut end = if body.contains("\r\n") { "\r\n" } else { "\n" };
        let mut text = self.text[..self.text.len() - body.len()].to_owned();
        for line in printed.lines() {
            // A new line ends as the one before it does.
            end = ends.get_mut(line).and_then(VecDeque::pop_front).unwrap_or(end);
            text.extend([line, end]);
        }
        if !body.ends_with('\n') {
            text.truncate(text.trim_end_matches(['\r', '\n']).len());
        }
        text
    }
}

/// The keys of the table that `keys` lead to.
pub fn keys_at<'a>(manifest: &'a Manifest, keys: &[&str]) -> Vec<&'a str> {
    let table = keys.iter().try_fold(manifest.root(), |item, key| item.get(key)).and_then(Item::as_table_like);
    table.into_iter().flat_map(|table| table.iter()).map(|(key, _)| key).collect()
}

/// `Item::get_mut` would make the tables that are missing.
pub fn table_at<'a>(item: &'a mut Item, keys: &[&str]) -> Option<&'a mut dyn TableLike> {
    keys.iter().try_fold(item, |item, key| item.as_table_like_mut()?.get_mut(key))?.as_table_like_mut()
}

/// The tables of a list, in either spelling.
pub fn tables_in(list: &mut Item) -> Vec<&mut dyn TableLike> {
    match list {
        Item::ArrayOfTables(tables) => tables.iter_mut().map(|table| table as _).collect(),
        Item::Value(Value::Array(values)) => {
            values.iter_mut().filter_map(|value| Some(value.as_inline_table_mut()? as _)).collect()
        }
        _ => Vec::new(),
    }
}

/// Lets `change` work on the entries of `table` as a list, since a table cannot rename a key in its place.
pub fn with_entries<T>(table: &mut dyn TableLike, change: impl FnOnce(&mut Vec<(Key, Item)>) -> T) -> T {
    let pairs = table.iter().filter_map(|(name, _)| table.get_key_value(name));
    let mut entries: Vec<(Key, Item)> = pairs.map(|(key, item)| (key.clone(), item.clone())).collect();
    let outcome = change(&mut entries);
    table.clear();
    for (key, item) in entries {
        table.entry_format(&key).or_insert(item);
        // An inline table takes only the key's name.
        if let Some(mut inserted) = table.key_mut(key.get()) {
            *inserted.leaf_decor_mut() = key.leaf_decor().clone();
            *inserted.dotted_decor_mut() = key.dotted_decor().clone();
        }
    }
    outcome
}

/// Changes the name of `key`, and not the space and comments around it.
pub fn rename(key: &mut Key, name: &str) {
    *key = Key::new(name).with_leaf_decor(key.leaf_decor().clone()).with_dotted_decor(key.dotted_decor().clone());
}

/// Changes `value`, and not the space and comments around it.
pub fn replace(value: &mut Value, new: impl Into<Value>) {
    let decor = value.decor().clone();
    *value = new.into();
    *value.decor_mut() = decor;
}

/// Removes an entry. Its comments go to a neighbour.
pub fn remove(entries: &mut Vec<(Key, Item)>, index: usize) {
    let (key, item) = entries.remove(index);
    let after = item.as_value().map_or("", |value| raw(value.decor().suffix()));
    let comments = comment_lines(raw(key.leaf_decor().prefix())) + &comment_lines(after);
    let is_last = index == entries.len();
    let Some((heir, item)) = entries.get_mut(index - usize::from(is_last && index > 0)) else { return };
    if !comments.is_empty() {
        let decor = match item.as_table_mut().filter(|table| !table.is_dotted()) {
            Some(table) => table.decor_mut(),
            None => heir.leaf_decor_mut(),
        };
        let prefix = comments + raw(decor.prefix());
        decor.set_prefix(prefix);
    }
    // The space before an inline table's `}` belongs to its last value.
    if let Some(value) = item.as_value_mut()
        && is_last
        && after.trim().is_empty()
        && raw(value.decor().suffix()).is_empty()
    {
        value.decor_mut().set_suffix(after);
    }
}

/// What becomes of a string in a list.
pub enum Fate {
    Stays,
    Becomes(String),
    IsJoinedBy(String),
    Goes,
}

impl<T: Into<String>> From<Option<T>> for Fate {
    fn from(new: Option<T>) -> Fate {
        new.map_or(Fate::Stays, |new| Fate::Becomes(new.into()))
    }
}

/// Gives each string of `list` its fate, if it is a list.
pub fn map_strings(list: Option<&mut Item>, fate: impl Fn(&str) -> Fate) {
    let Some(list) = list.and_then(Item::as_array_mut) else { return };
    for index in (0..list.len()).rev() {
        let Some(value) = list.get_mut(index) else { continue };
        match value.as_str().map_or(Fate::Stays, &fate) {
            Fate::Stays => {}
            Fate::Becomes(new) => replace(value, new),
            Fate::IsJoinedBy(new) => list.insert(index + 1, new),
            Fate::Goes => remove_element(list, index),
        }
    }
}

/// The text before an element ends the line of the one before it, so it must outlast the element.
fn remove_element(list: &mut Array, index: usize) {
    let removed = list.remove(index);
    let before = raw(removed.decor().prefix());
    let joined = |next: &str| match before.rfind('\n').filter(|_| before.contains('#')) {
        Some(end) if next.starts_with(['\r', '\n']) => format!("{}{next}", before[..end].trim_end()),
        _ if before.contains('#') || next.contains('#') => format!("{before}{}", next.trim_start_matches(' ')),
        _ => next.to_owned(),
    };
    if let Some(next) = list.get_mut(index) {
        let own = raw(next.decor().prefix());
        let prefix = if before.contains('#') || own.contains('#') { joined(own) } else { before.to_owned() };
        next.decor_mut().set_prefix(prefix);
    } else {
        let trailing = joined(&format!("{}{}", raw(removed.decor().suffix()), raw(Some(list.trailing()))));
        list.set_trailing(trailing);
    }
}

fn raw(text: Option<&RawString>) -> &str {
    text.and_then(RawString::as_str).unwrap_or_default()
}

fn comment_lines(space: &str) -> String {
    space.lines().map(str::trim).filter(|line| !line.is_empty()).flat_map(|line| [line, "\n"]).collect()
}
