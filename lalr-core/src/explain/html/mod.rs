//! One web page that needs no other file.
//!
//! `data` turns the analysis into JSON, and the scripts in `page/` draw the part that the reader
//! asks for, so a large grammar costs only its data.

mod conflicts;
mod data;

use super::subject::{Subject, printable};
use crate::analysis::Analysis;
use crate::diagnostic::{Limits, Sources};
use crate::grammar::Grammar;

/// One script, in this order: each file uses only those before it.
const SCRIPT: [&str; 9] = [
    include_str!("page/machine.js"),
    include_str!("page/widgets.js"),
    include_str!("page/railroad.js"),
    include_str!("page/graph.js"),
    include_str!("page/states.js"),
    include_str!("page/matrices.js"),
    include_str!("page/conflicts.js"),
    include_str!("page/search.js"),
    include_str!("page/main.js"),
];

/// A page with the rules as railroad diagrams, the automaton, its states, the matrices and the conflicts.
///
/// `sources` holds the grammar's files; the first gives the page its title. `limits` bound the check of each fix.
pub fn html(grammar: &Grammar, analysis: &Analysis, sources: &Sources, limits: &Limits) -> String {
    Subject::new(grammar, analysis).html(sources, limits)
}

impl Subject<'_> {
    /// See [`html`].
    pub fn html(&self, sources: &Sources, limits: &Limits) -> String {
        let file_name = sources.files().first().and_then(|file| file.name.rsplit(['/', '\\']).next());
        let title = printable(file_name.unwrap_or("grammar"));
        let mut data = data::machine(self);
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

fn escaped(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}
