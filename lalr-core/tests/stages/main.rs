//! Tests of the stages through their public API, in one binary because each binary costs a link.

mod algebra;
mod canonical;
#[cfg(feature = "tools")]
mod choices;
#[cfg(feature = "tools")]
mod class;
mod conflict_reports;
mod counterexamples;
#[cfg(feature = "tools")]
mod explain;
#[cfg(feature = "tools")]
mod explain_docs;
#[cfg(feature = "tools")]
mod explain_html;
#[cfg(feature = "tools")]
mod fork_tools;
mod generated;
#[cfg(feature = "tools")]
mod lexer_rules;
mod limits;
mod lookahead;
mod messages;
mod notation;
mod optionals;
#[cfg(feature = "tools")]
mod pieces;
mod random_grammar;
mod salvage;
mod soundness;
mod split;
#[cfg(feature = "tools")]
mod standard;
mod theory;
mod traps;
#[cfg(feature = "tools")]
mod trees;
#[cfg(feature = "tools")]
mod wording;
#[cfg(feature = "tools")]
mod written;
#[cfg(feature = "tools")]
mod yacc;
