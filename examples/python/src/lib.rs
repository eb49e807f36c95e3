//! Python 3.11 as a lossless tree. All of the parser is `python.grammar`.
//!
//! ```
//! use python_example::nodes::FunctionDef;
//!
//! let tree = python_example::parse("def area(r):\n    return 3.14 * r **\n");
//! assert_eq!(tree.errors()[0].position().unwrap().line, 2);
//!
//! let function = tree.root().descendants().find_map(FunctionDef::cast).unwrap();
//! assert_eq!(function.name().unwrap().text(), "area");
//! ```

mod rename;
mod spans;

lalr_runtime::lalr_mod!(python);

pub use python::{SyntaxKind, SyntaxLeaf, SyntaxNode, SyntaxTree as Tree, nodes};
pub use rename::{Refusal, rename};
pub use spans::spans;

/// The tree of any text, with its syntax errors.
pub fn parse(text: &str) -> Tree<'_> {
    python::ModuleParser::new().parse_tree(text)
}
