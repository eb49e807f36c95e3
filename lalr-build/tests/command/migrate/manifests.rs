//! One package's `Cargo.toml`.

use super::{PACKAGE, assert_changes, assert_refused, manifest, noted, package, run_in};

/// Asserts the changes, and that Cargo accepts the result.
#[track_caller]
fn assert_manifest(marked: &str) -> String {
    let folder = package("0.23", &[("examples/a.rs", "")]);
    let listing = assert_changes(&folder, "", &[("Cargo.toml", &format!("{PACKAGE}{marked}"))]);
    assert_eq!(folder.run("check").ends(0, "").err, "");
    listing
}

#[test]
fn each_spelling_of_a_dependency_keeps_its_place_and_comments() {
    assert_manifest(
        r#"
[dependencies]
aaa = '1'
# The runtime.
«lalrpop-util→lalr-runtime»   = "«0.22→VERSION»"  # Keep in step.
zzz = "1"

[dev-dependencies]
«lalrpop_util→lalr-runtime» = { version = "«0.22→VERSION»"«, package = "lalrpop-util"→» }

# For the script.
[build-dependencies.«lalrpop→lalr-build»] # Slow.
«git = "https://example.invalid/lalrpop"→version = "VERSION"»
«branch = "main" →»# A fix.
default-features = false

[target.'cfg(unix)'.build-dependencies]
# Dotted.
«lalrpop→lalr-build».«git = "https://example.invalid/lalrpop"→version = "VERSION"»
«lalrpop.branch = "main"
→»«lalrpop→lalr-build».optional = false
«lalrpop→lalr-build».features = [«"test", →»"lexer"]

[target.'cfg(windows)'.dependencies]
«lalrpop-util→lalr-runtime» = { version = "«0.19→VERSION»", features = ["std"«, "regex"→»] }

[target.'cfg(test)'.dependencies.«lalrpop-util→lalr-runtime»]
version = "«0.19→VERSION»"
features = [
    "std", # Ours.
«    "regex",
→»    "lexer",
]

[profile.dev.package.«lalrpop→lalr-build»]
opt-level = 3
"#,
    );
}

#[test]
fn features_and_lists_follow() {
    let listing = assert_manifest(
        r#"include = ["src/**/*.«lalrpop→grammar»", "*.{rs,«lalrpop→grammar»}", "lalrpop/*.md"]
exclude = ["src/old.«lalrpop→grammar»"]
rust-version = "1.70"
[package.metadata.docs.rs]
features = ["«lalrpop→lalr-build»"]
[package.metadata.cargo-machete]
ignored = ["«lalrpop-util→lalr-runtime»"]
[features]
default = ["«lalrpop→lalr-build»", "parse"]
parse = ["dep:«lalrpop-util→lalr-runtime»", "«lalrpop-util→lalr-runtime»?/std", "«lalrpop→lalr-build»/lexer"]
old = ["«lalrpop-util/regex→lalr-runtime/lexer»"]
[dependencies]
«lalrpop-util→lalr-runtime» = { version = "«0.19→VERSION»", optional = true }
[build-dependencies]
«lalrpop→lalr-build» = { version = "«0.19→VERSION»", optional = true }
[[example]]
name = "a"
required-features = ["«lalrpop→lalr-build»"]
[patch.crates-io]
lalrpop = { path = "../fork" }
"#,
    );
    assert_eq!(noted(&listing), ["Cargo.toml:7", "Cargo.toml:19", "Cargo.toml:24"]);
}

#[test]
fn an_implied_feature_is_renamed_in_rust_and_a_declared_one_is_not() {
    let optional = "[build-dependencies]\n«lalrpop→lalr-build» = { version = \"«0.23→VERSION»\", optional = true }\n";
    let source = r#"#[cfg(all(unix, not(feature = "«lalrpop→lalr-build»")))]
        fn f() { let feature = "lalrpop"; std::env::var("CARGO_FEATURE_«LALRPOP→LALR_BUILD»"); }"#;
    let implied = format!("{PACKAGE}{optional}");
    assert_changes(&package("0.23", &[]), "", &[("Cargo.toml", &implied), ("src/lib.rs", source)]);

    let declared = format!("{implied}[features]\nall = [\"lalrpop\"]\nlalrpop = [\"dep:«lalrpop→lalr-build»\"]\n");
    let source = "#[cfg(feature = \"lalrpop\")] fn f() {}";
    assert_changes(&package("0.23", &[]), "", &[("Cargo.toml", &declared), ("src/lib.rs", source)]);
}

#[test]
fn a_renamed_dependency_keeps_its_name() {
    let manifest = format!(
        r#"{PACKAGE}[dependencies]
rt = {{ package = "«lalrpop-util→lalr-runtime»", version = "«0.23→VERSION»" }}
[build-dependencies]
maker = {{ package = "«lalrpop→lalr-build»", version = "«0.23→VERSION»"«, default-features = false→» }}
"#
    );
    let source = "extern crate rt as lalrpop_util;\nlalrpop_util::«lalrpop_mod→lalr_mod»!(calc);";
    let script = "fn main() { maker::process_root().unwrap() }";
    assert_changes(
        &package("0.23", &[]),
        "",
        &[("Cargo.toml", &manifest), ("src/lib.rs", source), ("build.rs", script)],
    );
}

#[test]
fn a_checkout_is_named_from_the_manifest() {
    let checkout = [("lib/lalr/lalr-build/Cargo.toml", ""), ("lib/lalr/lalr-runtime/Cargo.toml", "")];
    let folder = crate::folder::Folder::with(&checkout);
    folder.write("calc/src/lib.rs", "");
    let absolute = folder.path("lib/lalr").canonicalize().unwrap();
    for (given, written) in
        [("../../lib/lalr", "../lib/lalr"), (absolute.to_str().unwrap(), absolute.to_str().unwrap())]
    {
        folder.write(
            "calc/Cargo.toml",
            manifest("0.23").replacen("\"0.23\"", "{ version = \"0.23\", optional = true }", 1),
        );
        run_in(&folder, "calc/src", &format!("migrate --path {given}")).ok();
        let wanted = format!(
            "{PACKAGE}[dependencies]\nlalr-runtime = {{ path = \"{written}/lalr-runtime\", optional = true }}\n\
             [build-dependencies]\nlalr-build = {{ path = \"{written}/lalr-build\" }}\n"
        );
        assert_eq!(folder.read("calc/Cargo.toml"), wanted);
    }
}

#[test]
fn both_generators_at_once_are_refused() {
    let folder = package("0.23", &[("Cargo.toml", &(manifest("0.23") + "lalr-build = \"0.1\"\n"))]);
    assert_refused(&folder, "", "migrate", "Cargo.toml:8: both lalrpop and lalr-build");
}

#[test]
fn an_inline_table_keeps_its_spacing() {
    assert_manifest(
        r#"[dependencies]
«lalrpop-util→lalr-runtime»={version="«0.22→VERSION»",features=["lexer"]}
[build-dependencies]
«lalrpop→lalr-build» = {version  = "«0.22→VERSION»",   optional = false}
"#,
    );
}
