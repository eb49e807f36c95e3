//! `(<name:X>)` and `List<<name:X>>`: only the names of an alternative's own symbols reach its action.

use super::elements::first_variable;
use crate::diagnostic::{Diagnostic, Sources, Span};
use crate::lean::Collection;
use crate::syntax::ast::{Rule, Symbol, SymbolKind, Text};
use proc_macro2::{TokenStream, TokenTree};

/// With `has_tree`, a name in a group is that of an accessor.
pub(in crate::lower) fn warnings(rules: &[Rule], has_tree: bool, sources: &Sources) -> Vec<Diagnostic> {
    let mut warnings = Vec::new();
    for rule in rules {
        rule.walk(&mut |symbol| match &symbol.kind {
            SymbolKind::Group(elements) if !has_tree => {
                warnings.add_all(elements.iter().filter_map(first_variable).map(in_group))
            }
            SymbolKind::Macro(name, arguments) if symbol.sides().is_none() => {
                warnings.add_all(in_arguments(name, arguments, sources))
            }
            _ => {}
        });
    }
    warnings
}

fn in_group(Text { text: name, span }: &Text) -> Diagnostic {
    Diagnostic::warning(*span, format!("`{name}` binds nothing, because it stands inside a group"))
        .note("an action sees only the names of its alternative's own symbols")
        .help(format!("name the whole group, and choose its value with `<…>`, as in `<{name}:(A <B>)?>`"))
}

/// The syntax tree keeps no binding of an argument, so this looks for its colon in the text before the argument.
fn in_arguments(name: &Text, arguments: &[Symbol], sources: &Sources) -> Vec<Diagnostic> {
    let is_colon = |tree: TokenTree| matches!(tree, TokenTree::Punct(mark) if mark.as_char() == ':');
    let (mut warnings, mut start) = (Vec::new(), name.span.end);
    for argument in arguments {
        let before = sources.text(Span { start, end: argument.span.start, ..argument.span });
        if before.contains(':') && before.parse::<TokenStream>().is_ok_and(|trees| trees.into_iter().any(is_colon)) {
            let message = "the name of this symbol binds nothing, because it stands in a macro's argument";
            let help = format!("name the macro's value, as in `<name:{}<…>>`", name.text);
            warnings.push(Diagnostic::warning(argument.span, message).help(help));
        }
        start = argument.span.end;
    }
    warnings
}
