//! Grammars that get a warning, and a parser all the same.
