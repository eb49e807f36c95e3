//! Tests through generated parsers. `grammars/NAME.grammar` is included by `lalr_mod!(NAME)`.

mod lalrpop_forms;
mod repair;
mod rules;
