//! Rust, in sources, grammars and documentation.

use super::{GRAMMAR, assert_changes, noted, package};

#[test]
fn the_crates_names_change_and_the_users_do_not() {
    let source = r##"
#[macro_use(«lalrpop_mod→lalr_mod»)]
extern crate «lalrpop_util→lalr_runtime»;
use {std::fmt, «lalrpop_util→lalr_runtime» as rt, other::{lalrpop_util as theirs}};
use ::«lalrpop_util→lalr_runtime»::{«lalrpop_mod→lalr_mod», lexer::Token};
«lalrpop_mod→lalr_mod»!(calc);
mod lalrpop { pub fn process() {} }
// lalrpop_util::ParseError, /* and */ lalrpop_mod!(calc)
fn from_lalrpop(lalrpop_util: u8, lalrpop_mod: u8) -> crate::«lalrpop_util→lalr_runtime»::ParseError {
    let quotes = ['\x00','"', '\'', 'é']; let _: &'static «lalrpop_util→lalr_runtime»::ParseError;
    lalrpop::process(); other::lalrpop_util::f(); self.lalrpop = lalrpop_mod != lalrpop_util;
    println!("lalrpop_util::ParseError is in calc.lalrpop", r#"" lalrpop_util::"#);
    return ::«lalrpop_util→lalr_runtime»::parse(include_str!("calc.«lalrpop→grammar»"), "my_calc.lalrpop");
}"##;
    let grammar = r#"use «lalrpop_util→lalr_runtime»::ParseError;
grammar; // lalrpop_util::ParseError
pub S: u8 = "calc.lalrpop" "lalrpop_util::" =>? Err(«__lalrpop_util→lalr_runtime»::ParseError::User { error: "" });"#;
    let script = r#"extern crate «lalrpop→lalr_build»;
use «lalrpop→lalr_build»::Configuration;
fn lalrpop() { println!("cargo:rerun-if-changed=src/{name}.«lalrpop→grammar»"); «lalrpop→lalr_build»::process_src(); }"#;
    let files = [("src/lib.rs", source), ("src/calc.«lalrpop→grammar»", grammar), ("build.rs", script)];
    assert_eq!(noted(&assert_changes(&package("0.23", &[]), "", &files)), ["src/lib.rs:13"]);
}

#[test]
fn doc_tests_and_links_change_and_prose_does_not() {
    let source = r#"#![doc = include_str!("../README.md")]
/// It's like `lalrpop_util::ParseError`: see [`«lalrpop_util→lalr_runtime»::ParseError`], or [é](«lalrpop_util→lalr_runtime»::lexer).
/// ```
/// # use «lalrpop_util→lalr_runtime»::ParseError;
/// let text = "a
/// lalrpop_util::b"; // lalrpop_util::c
/// «lalrpop_mod→lalr_mod»!(calc);
/// ```
/// ```text
/// lalrpop_util::ParseError
/// ```
/**
 * ~~~no_run
 * use «lalrpop_util→lalr_runtime»::ParseError;
 * ~~~
 */
fn f() {}"#;
    let readme = "Uses lalrpop_util::X.\n```rust,ignore\nuse «lalrpop_util→lalr_runtime»::X;\n```\n";
    let other = "```rust\nuse lalrpop_util::X;\n```\n";
    assert_changes(&package("0.23", &[]), "", &[("src/lib.rs", source), ("README.md", readme), ("NEWS.md", other)]);
}

#[test]
fn only_lalrpops_eof_variant_is_renamed() {
    let own = "pub enum ParseError { UnrecognizedEOF { location: u8 } }
        pub type Raw<T> = «lalrpop_util→lalr_runtime»::ParseError<u8, T, ()>;
        fn f() { ParseError::UnrecognizedEOF { location: 0 }; Self::UnrecognizedEOF { .. }; }
        fn g() { «lalrpop_util→lalr_runtime»::ParseError::Unrecognized«EOF→Eof» { .. } }";
    let named = "use «lalrpop_util→lalr_runtime»::{self as rt, ParseError, ParseError as Theirs};
        use crate::Raw;
        fn f() { ParseError::Unrecognized«EOF→Eof» { .. } | Theirs::Unrecognized«EOF→Eof» { .. }
            | Raw::Unrecognized«EOF→Eof» { .. } | rt::ParseError::Unrecognized«EOF→Eof» { .. }
            | other::Kind::UnrecognizedEOF(_)
            | other::Error::UnrecognizedEOF { location } }";
    let glob = "fn f() { use «lalrpop_util→lalr_runtime»::ParseError::*; Unrecognized«EOF→Eof» { .. } }";
    let files = [("src/lib.rs", own), ("src/named.rs", named), ("src/glob.rs", glob)];
    assert_eq!(noted(&assert_changes(&package("0.19.8", &[]), "", &files)), ["src/named.rs:6"]);
}

#[test]
fn what_cannot_be_changed_is_listed_with_its_line() {
    let script = r#"fn main() {
        let text = std::fs::read_to_string("src/calc.rs");
        text.contains("// sha3: ");
        Command::new("lalrpop");
        path.extension() == "lalrpop";
    }"#;
    let source =
        "mod state_machine;\nuse «lalrpop_util→lalr_runtime»::{lexer::Matcher,\nstate_machine::X};\nuse a::Matcher;";
    let make = "# lalrpop\nall:\n\tlalrpop src/calc.lalrpop\n";
    let listing =
        assert_changes(&package("0.23", &[]), "", &[("build.rs", script), ("src/lib.rs", source), ("Makefile", make)]);
    let places = ["Makefile:3", "build.rs:2", "build.rs:3", "build.rs:4", "build.rs:5", "src/lib.rs:2", "src/lib.rs:3"];
    assert_eq!(noted(&listing), places);
}

#[test]
fn text_that_is_cut_anywhere_loses_nothing() {
    let text = "/** é\n```\nuse a::{b as c, *};\n*/ type A = B::C; enum E { UnrecognizedEOF } use x::{y::{self}}; \
                m!('\\u{e9}', r#\"é\"#, x.join(\"a.rs\")); Configuration::new().set_in_dir(d).process_file(\"a\");";
    let cuts = text
        .char_indices()
        .map(|(end, _)| (format!("src/cut{end}.rs"), format!("«lalrpop_mod→lalr_mod»!({}", &text[..end])));
    let cuts: Vec<(String, String)> = cuts.step_by(2).collect();
    let files: Vec<(&str, &str)> = cuts.iter().map(|(name, text)| (&name[..], &text[..])).collect();
    assert_changes(&package("0.19", &[]), "", &files);
}

#[test]
fn a_path_with_a_space_is_no_prose() {
    let script = r#"fn main() {
        println!("cargo:rerun-if-changed=my grammars/a.«lalrpop→grammar»");
        Configuration::new().process_file("my grammars/a.«lalrpop→grammar»").expect("a fault in src/calc.lalrpop");
    }"#;
    let source = r#"const TEXT: &str = include_str!("../my grammars/a.«lalrpop→grammar»");"#;
    let files = [("build.rs", script), ("src/lib.rs", source), ("my grammars/a.«lalrpop→grammar»", GRAMMAR)];
    assert_changes(&package("0.23", &[]), "", &files);
}

#[test]
fn a_parser_module_may_be_called_lalrpop() {
    let source = "«lalrpop_mod→lalr_mod»!(#[allow(unused)] pub lalrpop, \"/calc.rs\");\npub use lalrpop::NumberParser;";
    let user = "use crate::lalrpop;\nfn f(_: lalrpop::Configuration) {}";
    assert_changes(&package("0.23", &[]), "", &[("src/lib.rs", source), ("src/user.rs", user)]);
}
