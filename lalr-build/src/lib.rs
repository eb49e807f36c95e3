//! Generates parsers from `.grammar` files in a build script.
