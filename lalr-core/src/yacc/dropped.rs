//! What the import leaves out, gathered into a few warnings.

use crate::diagnostic::{Diagnostic, Span};

/// Things that one warning covers.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Loss {
    Code,
    Types,
    Settings,
    Expectations,
    Generalized,
    UnusedTokens,
    EndlessRules,
}

impl Loss {
    /// The message's beginning, and its note.
    fn wording(self, is_generalized: bool) -> (&'static str, Option<&'static str>) {
        match self {
            Loss::Code => ("dropped the C code", None),
            Loss::Types => ("dropped the semantic values", Some("every rule has the type `()`")),
            Loss::Settings => ("dropped the settings for Bison's output", None),
            Loss::Expectations if is_generalized => {
                ("dropped the expected number of conflicts", Some("each conflict is left to a `#[fork]`"))
            }
            Loss::Expectations => (
                "dropped the expected number of conflicts",
                Some("any conflict is an error; `lalr import --resolve` settles shift/reduce conflicts as Bison does"),
            ),
            Loss::Generalized => (
                "dropped what chooses among parses",
                Some(
                    "of several parses, a `#[fork]` keeps one: that of the shift, or else of the alternative written first",
                ),
            ),
            Loss::UnusedTokens => ("dropped the tokens that no rule uses", None),
            Loss::EndlessRules => {
                ("dropped the rules that derive no sentence", Some("the alternatives that use them are dropped too"))
            }
        }
    }
}

/// One kind of loss: its first place, and how often each thing was lost.
struct Group {
    loss: Loss,
    span: Span,
    things: Vec<(String, usize)>,
    unlisted: usize,
}

#[derive(Default)]
pub(super) struct Dropped {
    groups: Vec<Group>,
}

impl Dropped {
    const MOST_LISTED: usize = 12;

    /// Records that `thing` is lost. It is a noun that takes an `s`, or a quotation in backticks.
    pub fn add(&mut self, loss: Loss, thing: &str, span: Span) {
        let at = self.groups.iter().position(|group| group.loss == loss).unwrap_or_else(|| {
            self.groups.push(Group { loss, span, things: Vec::new(), unlisted: 0 });
            self.groups.len() - 1
        });
        let group = &mut self.groups[at];
        match group.things.iter().position(|(known, _)| known == thing) {
            Some(known) => group.things[known].1 += 1,
            None if group.things.len() < Self::MOST_LISTED => group.things.push((thing.to_owned(), 1)),
            None => group.unlisted += 1,
        }
    }

    /// `is_generalized` says whether the file has `%glr-parser`.
    pub fn warnings(&self, is_generalized: bool) -> impl Iterator<Item = Diagnostic> {
        self.groups.iter().map(move |group| {
            let counted = |(thing, count): &(String, usize)| match count {
                _ if thing.starts_with('`') => thing.clone(),
                1 => format!("1 {thing}"),
                _ => format!("{count} {thing}s"),
            };
            let mut things: Vec<String> = group.things.iter().map(counted).collect();
            if group.unlisted > 0 {
                things.push(format!("and {} more", group.unlisted));
            }
            let (beginning, note) = group.loss.wording(is_generalized);
            let warning = Diagnostic::warning(group.span, format!("{beginning}: {}", things.join(", ")));
            note.into_iter().fold(warning, Diagnostic::note)
        })
    }
}
