//! What a language server needs to know, apart from files and the protocol. It is no stable interface.

mod facts;
mod fixes;

pub use facts::{Facts, RuleFacts};
pub use fixes::QuickFix;
pub use lalr_reader::index::*;

use crate::diagnostic::{Limits, Report};
use crate::pipeline::check_with_findings;
use crate::stack::on_large_stack;
use crate::{Document, InputFile, Loader, Options};

/// The index of a file's decoded `text`, which may be broken.
pub fn index(text: &str) -> FileIndex {
    let limits = Limits::default();
    on_large_stack(&limits, || FileIndex::new(text, &limits))
}

/// Whether `word` can name a type in Rust.
pub fn is_rust_name(word: &str) -> bool {
    is_name(word) && syn::parse_str::<syn::Ident>(word).is_ok()
}

/// What a build would say about a grammar, and the ways to mend that.
#[derive(Debug, Default)]
pub struct Review {
    pub report: Report,
    pub fixes: Vec<QuickFix>,
}

/// Reads and checks `file`. It gives up between two stages once the result `is_stale`.
pub fn review(
    file: InputFile,
    loader: &mut dyn Loader,
    options: &Options,
    is_stale: &dyn Fn() -> bool,
) -> Option<Review> {
    let mut review = Review::default();
    if let Some(Document::Grammar(program)) = crate::read(file, loader, options, &mut review.report) {
        if is_stale() {
            return None;
        }
        if let Some((checked, Some(findings))) = check_with_findings(*program, options, &mut review.report) {
            review.fixes = fixes::of_conflicts(&checked.program.grammar, &findings, &review.report);
        }
    }
    review.fixes.extend(fixes::of_names(&review.report));
    (!is_stale()).then_some(review)
}
