//! The names by which an action knows its values: those of the user's patterns, and `<>`.

use crate::diagnostic::Diagnostic;
use crate::lean::{Collection, Gather};
use crate::rust::{Mentions, body};
use crate::syntax::ast::{self, Binding, Pattern, Text};

/// The names that an alternative binds.
pub(super) fn variables(alternative: &ast::Alternative) -> Result<Vec<String>, Diagnostic> {
    let mut names: Vec<&Text> = Vec::new();
    let mut pending: Vec<&Pattern> = Vec::new();
    for element in alternative.elements.iter().rev() {
        if let Binding::Named(pattern) = &element.binding {
            pending.push(pattern);
        }
    }
    while let Some(pattern) = pending.pop() {
        match pattern {
            Pattern::Tuple(members) => pending.add_all(members.iter().rev()),
            Pattern::Variable { name, .. } if name.text == "_" => {}
            Pattern::Variable { name, .. } => {
                if let Some(first) = names.iter().find(|first| first.text == name.text) {
                    let error = Diagnostic::error(name.span, format!("`{}` is bound twice", name.text));
                    return Err(error.label(first.span, "first here"));
                }
                names.push(name);
            }
        }
    }
    let Some(named) = names.first() else { return Ok(Vec::new()) };
    // LALRPOP lets `<B>` stand beside names that are all inside tuples, and ignores its brackets.
    let is_variable = |element: &ast::Element| matches!(&element.binding, Binding::Named(Pattern::Variable { name, .. }) if name.text != "_");
    if let Some(chosen) = alternative.elements.iter().find(|element| matches!(element.binding, Binding::Chosen))
        && alternative.elements.iter().any(is_variable)
    {
        return Err(Diagnostic::error(chosen.span, "this symbol needs a name too")
            .label(named.span, "because this one has one"));
    }
    if alternative.action.is_none() {
        return Err(Diagnostic::error(named.span, "a named symbol needs an action that uses it")
            .help("add `=> …`, or choose the value with `<Symbol>`"));
    }
    Ok(names.into_iter().map(|name| name.text.clone()).gather())
}

/// `pattern` as a function's parameter, unless it is a name that the action does not mention.
pub(super) fn declaration(pattern: &Pattern, mentions: &Mentions<'_>) -> Option<String> {
    match pattern {
        Pattern::Variable { name, is_mutable } => (name.text != "_" && mentions.may_use(&name.text))
            .then(|| format!("{}{}", if *is_mutable { "mut " } else { "" }, name.text)),
        Pattern::Tuple(members) => {
            Some(tuple(members.iter().map(|member| declaration(member, mentions).unwrap_or_else(|| idle(member)))))
        }
    }
}

/// A member of a tuple that nothing mentions. It keeps a name, as a `_` would be dropped after its neighbours.
fn idle(member: &Pattern) -> String {
    match expression(member) {
        wildcard if wildcard == "_" => wildcard,
        name => format!("__{}", name.trim_start_matches("r#")),
    }
}

/// `pattern` as an expression.
fn expression(pattern: &Pattern) -> String {
    match pattern {
        Pattern::Variable { name, .. } => name.text.clone(),
        Pattern::Tuple(members) => tuple(members.iter().map(expression)),
    }
}

fn tuple(members: impl Iterator<Item = String>) -> String {
    format!("({})", members.gather::<Vec<_>>().join(", "))
}

/// Writes out each `<>`. This works on the text, as in LALRPOP, so that it reaches into format strings.
pub(super) fn substitute(code: &Text, alternative: &ast::Alternative, positions: &[usize]) -> Result<Text, Diagnostic> {
    let mut is_named = false;
    let name = |(nth, &position): (usize, &usize)| match &alternative.elements[position].binding {
        Binding::Named(pattern) => {
            is_named = true;
            expression(pattern)
        }
        _ => format!("__{nth}"),
    };
    let names: Vec<String> = positions.iter().enumerate().map(name).gather();
    let holes = code.text.matches("<>").count();
    let text = if holes <= 1 || names.len() == 1 || is_named {
        code.text.replace("<>", &names.join(", "))
    } else if holes == names.len() {
        names.iter().fold(code.text.clone(), |text, name| text.replacen("<>", name, 1))
    } else {
        let message = format!("this action has {holes} `<>`, and the alternative selects {}", names.len());
        return Err(Diagnostic::error(code.span, message)
            .note("one `<>` stands for all selected values; several stand for one value each")
            .help("name the values: `<name:Symbol>`"));
    };
    if holes > 0 && names.len() > 1 && body::has_bare_list(&text) {
        let message = format!("`<>` stands for {} values here, and the action has to give one", names.len());
        return Err(Diagnostic::error(code.span, message)
            .help("write `(<>)` for a tuple of them, or choose one with `<Symbol>`"));
    }
    Ok(Text { text, span: code.span })
}
