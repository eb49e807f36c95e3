//! The kinds of package that a parser must compile in.

use crate::fixture::{Package, answering, files_under, manifest, path_of};

const BUILT_IN_LEXER: &str = r##"use alloc::{boxed::Box, vec::Vec};
use lalr_runtime::{ErrorRecovery, ParseError};

grammar<'e>(errors: &'e mut Vec<ErrorRecovery<usize, lalr_runtime::lexer::Token<'input>, &'static str>>);

match { r"\s+" => { }, #[soft] #[ignore_case] "let" } else { r"[a-zA-Z]+" => Name, _ }
precedence { left "+"; left "*"; }

pub Program: Box<[u32]> = List<Statement> => <>.into_boxed_slice();
List<T>: Vec<T> = (<T> ";")*;
Statement: u32 = { "let" Name "=" <Sum>, ! => { errors.push(<>); 0 } };
pub Sum: u32 = {
    <a:Sum> "+" <b:Sum> => a + b,
    <a:Sum> "*" <b:Sum> => a * b,
    <start:@L> "(" <sum:Sum?> ")" <end:@R> => sum.unwrap_or(u32::from(start < end)),
    r"[0-9]+" =>? <>.parse().map_err(|_| ParseError::User { error: "too large" }),
};
"##;

const EXTERNAL_LEXER: &str = r#"use crate::Token;

grammar(commas: &mut u8);

extern {
    type Location = usize;
    type Error = ();
    enum Token { "," => Token::Comma, Number => Token::Number(<u32>) }
}

pub Sum: u32 = { Number, <a:Sum> "," <b:Number> => { *commas += 1; a + b } };
"#;

const BYTES_AND_MODES: &str = r#"#[bytes]
#[repair]
grammar;

match { #[push(quoted)] "<", r"[\x80-\xFF]" => High }
#[mode(quoted)] match { #[pop] ">", r"[^>]+" => Text }

pub Quote: core::ops::Range<usize> = <whole:@Span> High? "<" Text ">" => whole;
"#;

const STRICT_LIBRARY: &str = r#"//! A library that allows nothing.
#![no_std]
#![forbid(unsafe_code)]
#![deny(warnings, missing_docs, clippy::pedantic, rust_2018_idioms, unreachable_pub)]

/// A token.
#[derive(Clone, Debug)]
pub enum Token {
    /// A comma.
    Comma,
    /// A number.
    Number(u32),
}

lalr_runtime::lalr_mod!(
    /// A public parser.
    pub built_in
);
lalr_runtime::lalr_mod!(
    /// Another.
    pub external
);
lalr_runtime::lalr_mod!(pub bytes);
/// A parser in one file, as it is checked in.
#[path = "../generated/built_in.rs"]
pub mod checked_in;
mod unused {
    include!(concat!(env!("OUT_DIR"), "/unused.rs"));
}
"#;

#[test]
fn each_edition_takes_parsers_without_std_and_without_a_lint() {
    let package = Package::new("editions");
    package.script(
        r#"lalr_build::process_root().unwrap();
        lalr_build::Configuration::new().set_out_dir("generated").process().unwrap();"#,
    );
    for edition in ["2018", "2021", "2024"] {
        let name = format!("edition{edition}");
        let write = |path: &str, text: &str| package.write(&format!("{name}/{path}"), text);
        write("Cargo.toml", &manifest(&name).replace("edition = \"2024\"", &format!("edition = \"{edition}\"")));
        write("build.rs", &package.read("build.rs"));
        write("src/lib.rs", STRICT_LIBRARY);
        write("src/built_in.grammar", BUILT_IN_LEXER);
        write("src/external.grammar", EXTERNAL_LEXER);
        write("src/bytes.grammar", BYTES_AND_MODES);
        write("src/unused.grammar", &answering(1));
        package.append("Cargo.toml", &format!("{name} = {{ path = \"{name}\" }}\n"));
    }
    package.write(
        "src/main.rs",
        r#"fn main() {
            let old = edition2018::built_in::SumParser::new().parse(&mut Vec::new(), "1 + 2 * 3").unwrap();
            let middle = edition2021::built_in::ProgramParser::new().parse(&mut Vec::new(), "LET let = 4; +;").unwrap();
            let new = edition2024::external::SumParser::new().parse(&mut 0, [(0, edition2024::Token::Number(5), 1)]).unwrap();
            println!("{old} {middle:?} {new}");
        }"#,
    );
    assert_eq!(package.answer(), "7 [4, 0] 5");
    package.cargo("clippy -p edition2018 -p edition2021 -p edition2024").succeeds().never_says("warning: edition20");
}

#[test]
fn a_workspace_member_may_rename_the_runtime_and_be_a_dependency() {
    let package = Package::new("workspace");
    let runtime = path_of("lalr-runtime");
    package.append("Cargo.toml", "member = { path = \"member\" }\n");
    let shared =
        format!("[workspace.dependencies]\nparser-support = {{ package = \"lalr-runtime\", path = {runtime} }}\n");
    package.append("Cargo.toml", &shared);
    package.write("member/Cargo.toml", manifest("member"));
    package.replace(
        "member/Cargo.toml",
        &format!("lalr-runtime = {{ path = {runtime} }}"),
        "parser-support.workspace = true",
    );
    package.write("member/build.rs", package.read("build.rs"));
    package.write("member/src/calc.grammar", answering(2));
    package.write("member/src/lib.rs", "parser_support::lalr_mod!(pub calc);");
    package.replace(
        "src/main.rs",
        "println!(\"{}\",",
        "println!(\"{} {}\", member::calc::SParser::new().parse(\"x\").unwrap(),",
    );

    let before = files_under(&package.root.join("member"));
    assert_eq!(package.answer(), "2 1");
    assert_eq!(files_under(&package.root.join("member")), before);
    assert_eq!(package.modules(), ["calc.rs"]);
    package.cargo("build").does_nothing();
}

#[test]
fn a_build_goes_on_when_cargo_cannot_be_run() {
    let package = Package::new("no-cargo");
    package.append("Cargo.toml", "[package.metadata.lalr]\nout-dir = 'elsewhere'\n");
    package.script(
        r#"unsafe { std::env::set_var("CARGO", "no-such-program") };
        lalr_build::process_root().unwrap();"#,
    );
    let outcome = package.cargo("run").succeeds().says("using the default settings, as `cargo metadata` failed");
    assert_eq!(outcome.answer(), "1");
}

#[test]
fn a_package_of_the_first_edition_may_name_lalrpops_features() {
    let package = Package::new("edition_2015");
    package.replace("Cargo.toml", "2024", "2015");
    // The first resolver would give the generator these features too, and build it again.
    package.replace("Cargo.toml", "[workspace]", "[workspace]\nresolver = \"2\"");
    package.replace(
        "Cargo.toml",
        "lalr-runtime = { ",
        "lalr-runtime = { features = [\"lexer\", \"std\", \"unicode\"], ",
    );
    package.write("src/calc.grammar", "grammar;\npub S: usize = \"x\"+ => <>.len();\n");
    assert_eq!(package.answer(), "1");
}

#[test]
fn another_tools_file_gets_a_warning_and_a_typo_an_error() {
    let package = Package::new("foreign");
    package.write("editor/lang.grammar", "@top File { Name* }\n@tokens { Name { $[a-z]+ } }\n");
    package.write("src/later.grammar", "// grammar;\n");
    package.write("src/empty.grammar", "");
    let mut outcome = package.cargo("run").succeeds();
    for file in ["editor/lang", "src/later", "src/empty"] {
        outcome = outcome.says(&format!("warning: foreign@0.1.0: {file}.grammar gives no parser"));
    }
    assert_eq!(outcome.answer(), "1");

    package.write("src/later.grammar", answering(2).replace("grammar", "gramar"));
    package.cargo("build").fails().says("--> src/later.grammar:1:");

    package.remove("src/later.grammar");
    package.append("src/calc.grammar", "import \"../editor/lang.grammar\";\n");
    package.cargo("build").fails().says("--> editor/lang.grammar:1:");
}
