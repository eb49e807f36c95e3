//! The macro that includes a generated parser.

/// Declares a module that holds a generated parser.
///
/// `lalr_mod!(calc);` is the parser of `src/calc.grammar`. Attributes and a visibility may come
/// before the name, and the generated file's path under `OUT_DIR` after it, with or without a
/// leading slash: `lalr_mod!(pub sql, "dialects/sql.rs");`.
#[macro_export]
macro_rules! lalr_mod {
    ($(#[$attribute:meta])* $visibility:vis $name:ident $(,)?) => {
        $crate::lalr_mod!($(#[$attribute])* $visibility $name, ::core::concat!(::core::stringify!($name), ".rs"));
    };
    ($(#[$attribute:meta])* $visibility:vis $name:ident, $path:expr $(,)?) => {
        $(#[$attribute])*
        #[doc = ""]
        #[doc = "Parsers generated from a grammar."]
        $visibility mod $name {
            ::core::include!(::core::concat!(::core::env!("OUT_DIR"), "/", $path));
        }
    };
}
