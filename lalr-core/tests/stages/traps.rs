//! Warnings about grammars that build, but likely not as they were meant.
