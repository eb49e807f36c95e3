//! What can be written at a place.

use super::{FileIndex, Item, Kind, covers, is_word_character};
use crate::lower::attributes as allowed;
use crate::syntax::salvage::{Class, Lexeme};
use std::ops::Range;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Wanted {
    /// Rules, macros and tokens, and the parameters of the macro that starts at this offset.
    Symbols(usize),
    Tokens,
    /// Tokens, and the names in `precedence { }`.
    Levels,
    Modes,
    Pieces,
    Attributes(Vec<&'static str>),
    Keywords(&'static [&'static str]),
}

const SIDES: &[&str] = &["side = \"left\"", "side = \"right\"", "side = \"none\"", "side = \"all\""];
const BEFORE_ITEMS: &[&str] =
    &["pub", "grammar", "use", "import", "match", "extern", "precedence", "layout", "errors", "let"];

impl FileIndex {
    /// What fits at `offset`, and the range that it would replace.
    pub fn wanted_at(&self, text: &str, offset: usize) -> Option<(Wanted, Range<usize>)> {
        let start = text[..offset].trim_end_matches(is_word_character).len();
        let word = start..text.len() - text[offset..].trim_start_matches(is_word_character).len();
        let last = self.lexemes_before(offset).last();
        let is_inside = |lexeme: &&Lexeme| match lexeme.class {
            Class::Comment | Class::Unclosed => offset <= lexeme.range.end,
            Class::Word | Class::Punctuation => false,
            _ => offset < lexeme.range.end,
        };
        let is_in_rust = offset.checked_sub(1).is_some_and(|before| covers(&self.rust, before));
        match last.filter(is_inside) {
            _ if is_in_rust => None,
            Some(Lexeme { class: Class::Comment, .. }) => None,
            Some(_) if text[..start].ends_with("(?&") => Some((Wanted::Pieces, word)),
            Some(literal) if text[literal.range.clone()].starts_with('"') => {
                let end = if literal.class == Class::Unclosed { offset } else { literal.range.end };
                let wanted = self.wanted_outside(text, literal.range.start)?;
                let is_token = matches!(wanted, Wanted::Symbols(_) | Wanted::Tokens | Wanted::Levels);
                is_token.then_some((Wanted::Tokens, literal.range.start..end))
            }
            Some(_) => None,
            None => Some((self.wanted_outside(text, start)?, word)),
        }
    }

    /// What can start at `offset`, which is in no literal, comment or Rust code.
    fn wanted_outside(&self, text: &str, offset: usize) -> Option<Wanted> {
        let before = self.lexemes_before(offset).iter().rev().filter(|lexeme| lexeme.class != Class::Comment);
        let item = self.item_before(offset).filter(|item| !is_closed_before(text, item, offset));
        let own = before.take_while(|lexeme| item.is_some_and(|item| lexeme.range.start >= item.range.start));
        let mut words: Vec<&str> = own.map(|lexeme| &text[lexeme.range.clone()]).collect();
        words.reverse();
        let is_in_body = item.is_some_and(|item| match item.kind {
            Kind::Rule | Kind::Macro => item.head.end <= offset && text[item.head.end..offset].contains('='),
            _ => words.contains(&"{"),
        });
        let kind = item.map_or(Kind::Broken, |item| item.kind);
        let since_last_closer = words.rsplit(|&word| word == "]").next().unwrap_or_default();
        let is_in_attribute = since_last_closer.windows(2).any(|pair| pair == ["#", "["]);
        Some(match (&words[..], kind) {
            ([.., "#", "["], _) => Wanted::Attributes(attributes(kind, is_in_body)),
            ([.., "[", "push" | "mode", "("], _) => Wanted::Modes,
            ([.., "[", "prec", "("], _) => Wanted::Levels,
            ([.., "[", "prefer", "("], _) => Wanted::Keywords(&["shift", "reduce"]),
            ([.., "[", "assoc", "("], _) => Wanted::Keywords(SIDES),
            ([.., "[", "allow", "("], _) => Wanted::Keywords(&["unused"]),
            _ if is_in_attribute => return None,
            (["import"], _) => Wanted::Keywords(&["std"]),
            ([] | [.., "]"], _) if !is_in_body => Wanted::Keywords(BEFORE_ITEMS),
            _ if !is_in_body => return None,
            ([.., "@"], Kind::Rule | Kind::Macro) => Wanted::Keywords(&["L", "R", "Span"]),
            ([.., "=", ">"], Kind::Rule | Kind::Macro) => return None,
            (_, Kind::Rule | Kind::Macro) => Wanted::Symbols(item?.range.start),
            ([.., "{" | ";"], Kind::Precedence) => Wanted::Keywords(&["left", "right", "nonassoc", "level"]),
            (_, Kind::Precedence) => Wanted::Levels,
            _ if words.first() != Some(&"layout") && kind != Kind::Layout => return None,
            ([.., "{" | ";"], _) => Wanted::Keywords(&["newline", "indent", "brackets"]),
            ([.., "if"], _) => Wanted::Keywords(&["accepted", "needed"]),
            _ => Wanted::Tokens,
        })
    }
}

/// An item that lacks its end may go on at `offset`.
fn is_closed_before(text: &str, item: &Item, offset: usize) -> bool {
    let is_closed = text[item.range.clone()].ends_with([';', '}']) || item.kind == Kind::Import;
    item.range.end <= offset && is_closed
}

fn attributes(kind: Kind, is_in_body: bool) -> Vec<&'static str> {
    let lists: &[&[&str]] = match (kind, is_in_body) {
        (Kind::Rule | Kind::Macro, true) => &[allowed::ON_ALTERNATIVE],
        (Kind::Rule | Kind::Macro, false) => &[allowed::ON_RULE],
        (Kind::Match, true) => &[allowed::ON_MATCH_ENTRY],
        (Kind::Match, false) => &[allowed::ON_MATCH],
        (Kind::Extern, true) => &[allowed::ON_EXTERN_TOKEN],
        (Kind::Header, _) => &[allowed::ON_GRAMMAR],
        (Kind::Piece, _) => &[allowed::ON_PIECE],
        (Kind::Errors, _) => &[allowed::ON_EXAMPLE],
        (Kind::Layout, _) => &[allowed::ON_LAYOUT],
        _ => &[allowed::ON_RULE, allowed::ON_MATCH, allowed::ON_GRAMMAR],
    };
    let mut names = lists.concat();
    names.retain(|name| !allowed::WITHOUT_EFFECT.contains(name));
    names.sort_unstable();
    names.dedup();
    names
}
