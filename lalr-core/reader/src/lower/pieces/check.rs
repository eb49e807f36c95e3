//! Each piece is defined once, is a regex, and uses only pieces that exist and do not lead back to it.

use super::{Flags, Pieces, template};
use crate::collections::{Id, IdVec, define_id};
use crate::diagnostic::{Diagnostic, Limits, Report, Span};
use crate::lean::{Gather, Map};
use crate::lower::names::MOST_SUGGESTIONS;
use crate::lower::tokens::Declared;
use crate::syntax::Piece;

define_id! {
    /// A [`Piece`].
    PieceId
}

/// The pieces that each piece uses, and where.
type Uses = IdVec<PieceId, Vec<(PieceId, Span)>>;

pub(in crate::lower) fn check(pieces: &[Piece], declared: &Declared<'_>, limits: &Limits, report: &mut Report) {
    if let (Some(piece), Some((token_type, _))) = (pieces.first(), declared.external) {
        let error =
            Diagnostic::error(piece.name.span, "a piece is for the built-in lexer, which the grammar does not use");
        return report.push(error.label(token_type.span, "its tokens are `extern`"));
    }
    let mut ids: Map<&str, PieceId> = Map::default();
    for (index, Piece { name, .. }) in pieces.iter().enumerate() {
        let first = ids.get_or(&name.text, PieceId::new(index)).index();
        if first != index {
            let error = Diagnostic::error(name.span, format!("the piece `{}` is defined twice", name.text));
            report.push(error.label(pieces[first].name.span, "the first definition"));
        }
    }
    let known = Pieces::new(pieces.iter().map(|piece| (piece.name.text.as_str(), &piece.regex)));
    let flags = Flags { is_bytes: declared.is_bytes, ignores_case: false };
    let mut all_uses = Uses::new();
    for Piece { regex, .. } in pieces {
        let (id, uses) = (all_uses.push(Vec::new()), template::uses(&regex.text, limits));
        if report.check(template::parse(&regex.text, &uses, regex.span, flags, limits)).is_none() {
            continue;
        }
        for used in uses {
            let span = template::locate(used.range(), &regex.text, regex.span);
            match ids.get(used.name) {
                Some(&target) => all_uses[id].push((target, span)),
                None if report.diagnostics.len() < MOST_SUGGESTIONS => {
                    report.push(known.unknown(&used, &regex.text, regex.span));
                }
                None => report.push(Pieces::default().unknown(&used, &regex.text, regex.span)),
            }
        }
    }
    report.extend(first_cycle(pieces, all_uses));
}

fn first_cycle(pieces: &[Piece], mut untried: Uses) -> Option<Diagnostic> {
    let mut is_on_path = untried.map(|_| false);
    for root in is_on_path.ids() {
        let mut path = vec![root];
        while let Some(&user) = path.last() {
            is_on_path[user] = true;
            match untried[user].pop() {
                Some((used, span)) if is_on_path[used] => {
                    let cycle = path.iter().skip_while(|&&id| id != used).chain([&used]);
                    return Some(cycle_error(cycle.map(|id| pieces[id.index()].name.text.as_str()).gather(), span));
                }
                Some((used, _)) => path.push(used),
                None => {
                    is_on_path[user] = false;
                    path.pop();
                }
            }
        }
    }
    None
}

/// `names` starts and ends with the same piece.
fn cycle_error(names: Vec<&str>, span: Span) -> Diagnostic {
    let error = Diagnostic::error(span, format!("the piece `{}` uses itself", names[0]));
    let error = if names.len() > 2 { error.note(format!("`{}`", names.join("` uses `"))) } else { error };
    error.help("a regex cannot nest: repeat with `*`, or use rules or a lexer mode")
}
