//! One web page that needs no other file.
//!
//! `data` turns the analysis into JSON, and `written` the rules. The scripts in `page/` draw the part that the reader
//! asks for, so a large grammar costs only its data.

mod conflicts;
mod data;
mod written;

use super::subject::{Subject, printable};
use crate::analysis::Analysis;
use crate::diagnostic::{Limits, SourceFile, Sources};
use crate::grammar::Grammar;
use crate::pipeline::Options;
use crate::stack::on_large_stack;
use serde_json::{Value, json};

/// One script, in this order: each file uses only those before it.
const SCRIPT: [&str; 12] = [
    include_str!("page/machine.js"),
    include_str!("page/definitions.js"),
    include_str!("page/widgets.js"),
    include_str!("page/comments.js"),
    include_str!("page/railroad.js"),
    include_str!("page/rules.js"),
    include_str!("page/graph.js"),
    include_str!("page/states.js"),
    include_str!("page/matrices.js"),
    include_str!("page/conflicts.js"),
    include_str!("page/search.js"),
    include_str!("page/main.js"),
];

/// A page with the plain rules as railroad diagrams, the automaton, its states, the matrices and the conflicts.
///
/// `sources` holds the grammar's files; the first gives the page its title. `limits` bound the check of each fix.
pub fn html(grammar: &Grammar, analysis: &Analysis, sources: &Sources, limits: &Limits) -> String {
    Subject::new(grammar, analysis).html(sources, limits)
}

impl Subject<'_> {
    /// See [`html`].
    pub fn html(&self, sources: &Sources, limits: &Limits) -> String {
        self.page(json!([]), json!([]), sources, limits)
    }

    /// The page of [`html`], but with the rules as they were written, and their doc comments.
    ///
    /// `sources` and `options` are those with which the grammar was read. `sources` holds no other grammar.
    pub fn html_as_written(&self, sources: &Sources, options: &Options) -> String {
        on_large_stack(&options.limits, || {
            let tokens = written::tokens(self.grammar, sources, &options.limits);
            self.page(written::definitions(self.grammar, sources, options), tokens, sources, &options.limits)
        })
    }

    fn page(&self, definitions: Value, tokens: Value, sources: &Sources, limits: &Limits) -> String {
        let title = sources.files().first().map_or("grammar".to_owned(), file_name);
        let mut data = data::machine(self);
        data["definitions"] = definitions;
        data["tokenEntries"] = tokens;
        data["conflicts"] = conflicts::groups(self, sources, limits);
        format!(
            include_str!("page/page.html"),
            title = escaped(&title),
            summary = escaped(&self.summary()),
            style = include_str!("page/style.css"),
            // In JSON, `<` stands only inside strings. Without it, no text can end the element.
            data = data.to_string().replace('<', "\\u003c"),
            script = SCRIPT.join("\n"),
        )
    }
}

/// Without its folders, which mean nothing to those who are sent the page.
fn file_name(file: &SourceFile) -> String {
    printable(file.name.rsplit(['/', '\\']).next().unwrap_or_default())
}

fn escaped(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}
