//! A glance at `Cargo.toml`, to learn whether `cargo metadata` is worth its time. In doubt, it is.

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
