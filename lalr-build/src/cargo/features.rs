//! The features that `#[cfg]` sees.

use super::manifest;
use std::collections::BTreeSet;
use std::env;
use std::path::Path;

/// The features that Cargo has enabled for the running build script, whose package is in `folder`.
pub fn enabled(folder: &Path) -> BTreeSet<String> {
    // Other build systems set only the variable of each feature, and a script may set one itself.
    let exact = env::var("CARGO_CFG_FEATURE").unwrap_or_default();
    let mut features = BTreeSet::new();
    for (variable, _) in env::vars_os() {
        let Some(suffix) = variable.to_str().and_then(|name| name.strip_prefix("CARGO_FEATURE_")) else { continue };
        let names: Vec<&str> = exact.split(',').filter(|name| in_capitals(name) == suffix).collect();
        if names.is_empty() {
            features.insert(suffix.to_lowercase());
        }
        features.extend(names.into_iter().map(str::to_owned));
    }
    if !exact.is_empty() {
        rule_out_namesakes(&mut features, &manifest::features(&manifest::text(folder)));
    }
    features
}

/// The generator takes `a_b` for an enabled `a-b`. Where the package has `declared` both, this adds `!a_b` to stop it.
pub fn rule_out_namesakes(features: &mut BTreeSet<String>, declared: &BTreeSet<String>) {
    let enabled: BTreeSet<String> = declared.intersection(features).map(|name| in_capitals(name)).collect();
    let namesakes = declared.difference(features).filter(|name| enabled.contains(&in_capitals(name)));
    let ruled_out: Vec<String> = namesakes.map(|name| format!("!{name}")).collect();
    features.extend(ruled_out);
}

/// A feature as the name of its variable spells it.
fn in_capitals(feature: &str) -> String {
    feature.to_uppercase().replace('-', "_")
}
