//! Tests through generated parsers. `grammars/NAME.grammar` is included by `lalr_mod!(NAME)`.

#[path = "../support/rounds.rs"]
mod rounds;

mod external;
mod hostile;
mod imports;
mod lalrpop_forms;
mod lexer;
mod optionals;
mod random;
mod repair;
mod rules;
mod rust_syntax;
mod syntax;
mod tolerated;
