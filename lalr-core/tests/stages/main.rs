//! Tests of the stages through their public API, in one binary because each binary costs a link.

mod algebra;
mod canonical;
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
mod limits;
mod lookahead;
mod messages;
mod notation;
mod random_grammar;
mod soundness;
mod split;
mod theory;
#[cfg(feature = "tools")]
mod yacc;
