//! LALRPOP's two crates, and what takes the place of each.

/// A crate under its old and its new name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Crate {
    pub old_package: &'static str,
    pub new_package: &'static str,
    /// The names in Rust.
    pub old_name: &'static str,
    pub new_name: &'static str,
    /// Those of its features that the new crate has too.
    features: &'static [&'static str],
}

pub const GENERATOR: Crate = Crate {
    old_package: "lalrpop",
    new_package: "lalr-build",
    old_name: "lalrpop",
    new_name: "lalr_build",
    features: &["default", "lexer", "pico-args", "unicode"],
};

pub const RUNTIME: Crate = Crate {
    old_package: "lalrpop-util",
    new_package: "lalr-runtime",
    old_name: "lalrpop_util",
    new_name: "lalr_runtime",
    features: &["lexer", "std", "unicode"],
};

impl Crate {
    /// The crate that replaces `package`.
    pub fn replacing(package: &str) -> Option<Crate> {
        [GENERATOR, RUNTIME].into_iter().find(|each| each.old_package == package)
    }

    /// Whether a dependency called `key` goes by LALRPOP's name, and not by one of the user's.
    pub fn is_called(self, key: &str) -> bool {
        key == self.old_package || key == self.old_name
    }

    pub fn keeps_feature(self, feature: &str) -> bool {
        self.features.contains(&feature)
    }
}
