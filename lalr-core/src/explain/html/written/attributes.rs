//! What the attributes of rules and alternatives mean to a drawing.

use crate::lower::attributes::{find, setting, word};
use crate::syntax::Commented;
use crate::syntax::ast::{Alternative, Attribute};

/// The attributes as they are written, but for those that the page shows in another way, or that only silence a warning.
pub(super) fn tags(attributes: &[Attribute], file: &Commented) -> Vec<String> {
    let shown = attributes.iter().filter(|each| !matches!(word(each), "cfg" | "precedence" | "assoc" | "allow"));
    shown.map(|attribute| file.one_line(attribute.span)).collect()
}

/// The tier of each alternative, as `level 2, left`. One with no attribute has that of the one before it.
pub(super) fn levels(alternatives: &[Alternative]) -> Vec<Option<String>> {
    let setting =
        |alternative: &Alternative, name| find(&alternative.attributes, name).and_then(setting).map(str::to_owned);
    // Where `#[cfg]` has removed the first level, an `#[assoc]` gets level 0. Without one, the rule has no tiers.
    let first = alternatives.first();
    let has_tiers = first.is_some_and(|first| setting(first, "precedence").or(setting(first, "assoc")).is_some());
    let (mut level, mut side) = ("0".to_owned(), None);
    let mut levels = Vec::new();
    for alternative in alternatives {
        if let Some(own) = setting(alternative, "precedence") {
            (level, side) = (own, None);
        }
        side = setting(alternative, "assoc").or(side);
        levels.push(has_tiers.then(|| match &side {
            Some(side) => format!("level {level}, {side}"),
            None => format!("level {level}"),
        }));
    }
    levels
}
