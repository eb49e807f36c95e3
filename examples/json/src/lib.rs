//! A parser for JSON as RFC 8259 defines it.

mod value;

lalr_runtime::lalr_mod!(json);

pub use json::JsonParser;
pub use value::Value;
