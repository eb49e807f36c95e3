//! An action, laid out as the body of a method.

use crate::emit::print::{INDENT, Verbatim, WIDTH};
use crate::lean::Collection;
use crate::rust::body::{printable, tall_literals, unwrapped};

/// The user's own line breaks are kept if they leave no line longer than this.
const LONGEST_KEPT: usize = 116;

/// The lines of the body. An action keeps its layout, unless it is crowded and has no comment to lose.
pub(super) fn body(code: &str) -> String {
    let code = unwrapped(code);
    let line = code.trim();
    let is_crowded = match line.contains('\n') {
        true => line.lines().any(|line| line.len() > LONGEST_KEPT),
        false => 2 * INDENT.len() + line.len() > WIDTH || line.trim_end_matches(';').contains(';'),
    };
    match is_crowded {
        true => broken_up(line).unwrap_or_else(|| moved(code)),
        false => moved(code),
    }
}

fn broken_up(code: &str) -> Option<String> {
    let verbatim = Verbatim::default();
    let statements = printable(code, |arguments| verbatim.placeholder(arguments).to_string())?;
    let file = syn::parse2(quote::quote!(impl T { fn f() { #(#statements)* } })).ok()?;
    let printed = prettyplease::unparse(&file);
    let lines = printed.strip_prefix("impl T {\n    fn f() {\n")?.strip_suffix("    }\n}\n")?;
    Some(verbatim.restore(lines))
}

/// `code` with its lines moved sideways together.
fn moved(code: &str) -> String {
    let code = code.trim_end();
    let literals = tall_literals(code);
    let is_in_literal = |offset: usize| {
        literals.get(literals.partition_point(|range| range.end <= offset)).is_some_and(|range| range.start < offset)
    };
    let breaks = code.match_indices('\n').map(|(at, _)| at).filter(|&at| !is_in_literal(at));
    let (mut lines, mut start) = (Vec::new(), 0);
    for end in breaks.chain([code.len()]) {
        lines.push(code[start..end].trim_end());
        start = end + 1;
    }
    let margin = |line: &str| line.len() - line.trim_start_matches([' ', '\t']).len();
    let (first, rest) = (lines[0].trim_start(), &lines[1..]);
    let common = rest.iter().filter(|line| !line.is_empty()).map(|line| margin(line)).min().unwrap_or(0);
    // Lines that go on from the first are deeper than it, unless one of them closes its brackets.
    let closes = |line: &&str| margin(line) == common && line[common..].starts_with([')', ']', '}']);
    let goes_on = !first.is_empty() && !first.starts_with("//") && !first.ends_with(';') && !rest.iter().any(closes);
    let mut body = if first.is_empty() { String::new() } else { format!("{INDENT}{INDENT}{first}\n") };
    for line in rest.iter().skip_while(|line| first.is_empty() && line.is_empty()) {
        if !line.is_empty() {
            body.add_all([INDENT, INDENT, if goes_on { INDENT } else { "" }, &line[common..]]);
        }
        body.push('\n');
    }
    body
}
