//! The file system: finding grammars, reading them, and writing what comes of them.

pub mod find;
pub mod foreign;
pub mod load;
pub mod paths;
pub mod words;
pub mod write;
