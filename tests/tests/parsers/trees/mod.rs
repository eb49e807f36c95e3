//! `#[tree]` and `parse_tree`.

mod features;
mod random;
mod settings;
mod sound;

use lalr_runtime::Tree;

/// The tree on one line, with `'` for `"`.
fn shown<K: Copy, I: lalr_runtime::generated::Input + ?Sized>(tree: &Tree<'_, K, I>) -> String {
    tree.to_string().replace('"', "'")
}
