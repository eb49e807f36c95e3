//! The lalr parser generator as a library: grammar text in, Rust text or diagnostics out.
//!
//! It touches no file, environment or terminal. A build script wants `lalr-build`, which does that around it.
//!
//! There are three calls: [`read`] (or [`read_text`]), [`check`] and [`emit`](fn@emit). Errors and warnings gather in a
//! [`Report`](diagnostic::Report).
//!
//! ```
//! use lalr_core::diagnostic::Report;
//! use lalr_core::{Layout, Options, check, emit, read_text};
//!
//! let text = r#"grammar; pub Depth: u32 = { "x" => 0, "(" <Depth> ")" => <> + 1 };"#;
//! let (options, mut report) = (Options::default(), Report::default());
//! let program = read_text("depth.grammar", text, &options, &mut report);
//! let checked = program.and_then(|program| check(program, &options, &mut report));
//! // A grammar with conflicts is still returned, to be explained. It must not be emitted.
//! let Some(checked) = checked.filter(|_| !report.has_errors()) else { panic!("{}", report.render(false)) };
//! let output = emit(&checked, &report.sources, &options, &Layout::Single);
//! assert!(output.module.contains("DepthParser"));
//! ```
//!
//! Only a tool that looks inside needs the other modules.
//!
//! | modules | what they are |
//! |---|---|
//! | [`syntax`], [`lower`], [`grammar`] | the stages of `read`, from text to plain rules |
//! | [`automaton`], [`lookahead`], [`table`], [`split`] | the parser's stages of `check`, which [`analysis`] runs |
//! | [`scanner`] | the lexer's stage of `check` |
//! | [`conflict`], [`soundness`], [`explain`] | reports on the stages' results |
//! | `class`, `interpret`, `sample`, `yacc` | with the feature `tools`: a grammar's class, parsing without generated code, random sentences, and importing |
//! | [`algebra`], [`collections`], [`diagnostic`] | what the stages share |

#[cfg(feature = "tools")]
pub mod class;
#[cfg(feature = "tools")]
#[doc(hidden)]
pub mod editor;
mod emit;
pub mod explain;
mod grid;
#[cfg(feature = "tools")]
pub mod interpret;
mod messages;
mod pipeline;
mod runnable;
#[cfg(feature = "tools")]
pub mod sample;
pub mod scanner;
pub mod soundness;
mod stack;
mod tree;
#[cfg(feature = "tools")]
pub mod yacc;

pub use emit::{GENERATED_MARK, Layout, Output};
pub use lalr_automata::{
    algebra, analysis, automaton, collections, conflict, diagnostic, grammar, lookahead, split, table,
};
pub use lalr_reader::{lower, syntax};
pub use pipeline::{Checked, Document, Options, check, emit, read, read_text};
pub use syntax::{InputFile, Loader, NoImports};

use lalr_automata::lean;
use lalr_reader::rust;
