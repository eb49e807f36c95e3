//! Tests through generated parsers. `grammars/NAME.grammar` is included by `lalr_mod!(NAME)`.

#[path = "../support/rounds.rs"]
mod rounds;

mod diagnose;
mod engine;
mod external;
mod forks;
mod hostile;
mod imports;
mod lalrpop_forms;
mod layout;
mod lexer;
mod optionals;
mod oracle;
mod random;
mod repair;
mod rules;
mod rust_syntax;
mod samples;
mod shorthands;
mod syntax;
mod token_extents;
mod token_guards;
mod token_rivals;
mod tolerated;
mod trees;
