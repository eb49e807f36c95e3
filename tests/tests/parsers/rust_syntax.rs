//! The Rust in a grammar: generics, imports, patterns, and when values are dropped.
