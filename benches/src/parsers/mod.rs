//! How fast generated parsers are.

mod inputs;
pub mod json;
mod layout;
mod lexers;
mod recognizers;
pub mod sql;

use crate::{Outcome, table};
use std::path::PathBuf;

pub use inputs::records;

/// Declares our parser and LALRPOP's for one grammar, as `ours` and `peer`.
macro_rules! parsers {
    ($name:ident) => {
        pub mod $name {
            pub mod ours {
                include!(concat!(env!("OUT_DIR"), "/", stringify!($name), ".rs"));

                /// The number of tokens in `input`, by the lexer alone.
                #[allow(dead_code)]
                pub fn count_tokens(input: &str) -> usize {
                    let mut scan = __rt::Scan::default();
                    let mut lexer = __rt::Lexer::<__lexer::Lexer, _, ()>::new(input, &mut scan);
                    let mut count = 0;
                    while std::hint::black_box(lexer.next_terminal(|_| true).unwrap()) != __rt::END {
                        count += 1;
                    }
                    count
                }
            }
            lalrpop_util::lalrpop_mod!(
                #[allow(clippy::all)]
                pub peer,
                concat!("/peer/", stringify!($name), ".rs")
            );
        }
    };
}

pub mod generated {
    parsers!(json_tree);
    parsers!(json_count);
    parsers!(sql);
    lalr_runtime::lalr_mod!(pub sql_forking);
    lalr_runtime::lalr_mod!(pub sql_soft);
    lalr_runtime::lalr_mod!(pub blocks);
    lalr_runtime::lalr_mod!(pub blocks_spelled);
}

pub fn run(json_files: &[PathBuf]) -> Outcome {
    let mut documents = Vec::new();
    for path in json_files {
        documents.push((path.file_name().unwrap_or_default().display().to_string(), std::fs::read_to_string(path)?));
    }
    if documents.is_empty() {
        documents.push(("made-up coordinates".to_owned(), inputs::coordinates(50_000)));
        documents.push(("made-up records".to_owned(), records(5_000)));
    }
    let script = inputs::sql(8_000);
    table::heading("Parsers");
    documents.iter().for_each(|(name, text)| json::trees(name, text));
    documents.iter().for_each(|(name, text)| json::counts(name, text));
    sql::run(&script);
    layout::run();
    documents.iter().for_each(|(name, text)| lexers::json(name, text));
    lexers::sql(&script);
    recognizers::run(&documents, &script);
    Ok(())
}
