//! A glance at `Cargo.toml`, for what every build needs, and to learn whether `cargo metadata` is worth its time.

use std::collections::BTreeSet;
use std::path::Path;

/// The manifest of the package in `folder`, or nothing.
pub fn text(folder: &Path) -> String {
    std::fs::read_to_string(folder.join("Cargo.toml")).unwrap_or_default()
}

/// Whether `[package.metadata.lalr]` may be there, in any of TOML's spellings.
pub fn may_have_settings(text: &str) -> bool {
    let is_key =
        |line: &str| line.match_indices("lalr").any(|(at, key)| line[at + key.len()..].starts_with([']', '.', '=']));
    lines(text).skip_while(|line| !line.contains("metadata")).any(|line| is_key(&line))
}

/// Whether the package may depend on the runtime under another name, which the workspace may have given.
#[cfg(feature = "metadata")]
pub fn may_rename_runtime(text: &str) -> bool {
    let is_own_name = |line: String| {
        line.starts_with("lalr-runtime=")
            || line.starts_with("lalr-runtime.")
            || line.ends_with("dependencies.lalr-runtime]")
    };
    let has = |piece: &str| lines(text).any(|line| line.contains(piece));
    has("package=lalr-runtime") || (has("workspace=true") && !lines(text).any(is_own_name))
}

/// The names of the package's features, with those that optional dependencies imply.
pub fn features(text: &str) -> BTreeSet<String> {
    let (mut features, mut optional, mut hidden) = (BTreeSet::new(), BTreeSet::new(), BTreeSet::new());
    let mut table = String::new();
    for line in lines(text) {
        let line = line.split('#').next().unwrap_or_default();
        if let Some(header) = line.strip_prefix('[') {
            table = header.replace(']', ".");
            continue;
        }
        hidden.extend(line.split(['[', ',', ']']).filter_map(|entry| entry.strip_prefix("dep:")).map(str::to_owned));
        let entry = format!("{table}{line}");
        if let Some((name, _)) = entry.strip_prefix("features.").and_then(|rest| rest.split_once('=')) {
            features.insert(name.to_owned());
        } else if let Some((_, rest)) = entry.split_once("dependencies.")
            && rest.contains("optional=true")
        {
            optional.extend(rest.split(['.', '=']).next().map(str::to_owned));
        }
    }
    &features | &(&optional - &hidden)
}

/// The Rust files that the manifest names, such as a library's `path`.
pub fn rust_files(text: &str) -> impl Iterator<Item = &str> {
    text.split(['"', '\'']).filter(|piece| piece.ends_with(".rs"))
}

/// The lines that are no comments, without spaces and quotes.
fn lines(text: &str) -> impl Iterator<Item = String> {
    text.lines().map(|line| line.replace([' ', '\t', '"', '\''], "")).filter(|line| !line.starts_with('#'))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn settings_are_noticed_in_each_spelling() {
        for text in [
            "[package.metadata.lalr]\nlog = 'quiet'",
            "[package.metadata.lalr.limits]\nnesting = 9",
            "[ package.metadata.\"lalr\" ]",
            "[package.metadata]\nlalr = { log = 'quiet' }",
            "[package]\nmetadata = { lalr.log = 'quiet' }",
        ] {
            assert!(may_have_settings(text), "{text}");
        }
        assert!(!may_have_settings("[package.metadata.docs.rs]\n[dependencies]\nlalr-runtime = '0.1'"));
        assert!(!may_have_settings("# [package.metadata.lalr]"));
    }

    #[test]
    fn features_are_those_of_the_table_and_of_optional_dependencies() {
        let text = r#"
            [dependencies]
            needed = { version = "1", features = ["theirs"] }
            inline = { version = "1", optional = true }
            dotted.optional = true
            private = { version = "1", optional = true }
            [target.'cfg(unix)'.dependencies.own_table]
            optional = true
            [ features ] # Ours.
            a-b = [
                "dep:private", # not = "this"
            ]
            "A_b" = []
            [package.metadata.docs.rs]
            features = ["a-b"]"#;
        assert_eq!(Vec::from_iter(features(text)), ["A_b", "a-b", "dotted", "inline", "own_table"]);
    }

    #[test]
    #[cfg(feature = "metadata")]
    fn a_renamed_runtime_is_noticed() {
        for text in ["", "lalr-runtime = '0.1'", "lalr-runtime.workspace = true", "[dependencies.lalr-runtime]"] {
            assert!(!may_rename_runtime(text), "{text}");
        }
        for text in [
            "rt = { package = \"lalr-runtime\" }",
            "# lalr-runtime = '0.1'\nrt.workspace = true",
            "rt = { package = 'lalr-runtime' }\n[patch.crates-io]\nlalr-runtime = { path = 'x' }",
        ] {
            assert!(may_rename_runtime(text), "{text}");
        }
    }
}
