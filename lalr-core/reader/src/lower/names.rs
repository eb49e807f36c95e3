//! Every name is defined once, and every use fits its definition.

use super::standard::{self, is_standard};
use super::suggestion::suggestion;
use super::tokens::Declared;
use crate::diagnostic::{Diagnostic, Report, Sources, Span};
use crate::lean::Map;
use crate::syntax::ast::{Action, Alternative, Header, Rule, Spelling, Symbol, SymbolKind};

/// The search for similar names is linear, so a file of nothing but errors gets only this many.
pub(super) const MOST_SUGGESTIONS: usize = 50;

pub(super) fn check(header: &Header, rules: &[Rule], declared: &Declared<'_>, report: &mut Report) {
    let mut scope = Scope { rules: Map::default(), declared };
    for rule in rules {
        let name = &rule.name;
        let twice = |first: Span, what: &str| {
            Diagnostic::error(name.span, format!("`{}` is defined twice", name.text)).label(first, what)
        };
        if let Some(first) = scope.rules.get(name.text.as_str()) {
            report.push(twice(first.name.span, "the first definition"));
        } else if let Some(&token) = declared.names.get(&Spelling::Bare(name.text.clone())) {
            report.push(twice(token, "it is a token here"));
        }
        scope.rules.get_or(&name.text, rule);
    }
    for rule in rules.iter().filter(|rule| !is_standard(rule)) {
        check_signature(rule, report);
        rule.walk(&mut |symbol| {
            let may_suggest = report.diagnostics.len() < MOST_SUGGESTIONS;
            if let Err(error) = scope.check_use(rule, symbol, may_suggest) {
                report.push(explain_byte_string(error, &report.sources));
            }
        });
    }
    if !rules.iter().any(|rule| rule.visibility.is_some()) {
        report.push(Diagnostic::error(header.span, "this grammar has no entry point").help("mark a rule `pub`"));
    }
}

/// `b"x"` is the rule `b` and a token, which surprises those who know Rust.
fn explain_byte_string(error: Diagnostic, sources: &Sources) -> Diagnostic {
    let span = error.span();
    match sources[span.file].text[span.start as usize..].starts_with("b\"") {
        true => error.note("a token has no `b` before its quotes, even with `#[bytes]`"),
        false => error,
    }
}

fn check_signature(rule: &Rule, report: &mut Report) {
    if let Some(visibility) = &rule.visibility {
        if !rule.parameters.is_empty() {
            let help = "write an entry point that uses it, such as `pub Numbers = List<Number>;`";
            report.push(Diagnostic::error(visibility.span, "a macro cannot be an entry point").help(help));
        }
        let parser = format!("{}Parser", rule.name.text);
        if !syn::parse_str::<syn::Ident>(&parser).is_ok_and(|name| name == parser) {
            report.push(Diagnostic::error(rule.name.span, "an entry point needs a name that Rust accepts"));
        }
    }
    for (index, parameter) in rule.parameters.iter().enumerate() {
        if rule.parameter(&parameter.text) != Some(index) {
            report
                .push(Diagnostic::error(parameter.span, format!("the parameter `{}` is given twice", parameter.text)));
        }
    }
    for condition in rule.alternatives.iter().filter_map(|alternative| alternative.condition.as_ref()) {
        let name = &condition.parameter;
        if rule.parameter(&name.text).is_none() {
            let message = format!("`{}` is not a parameter of `{}`", name.text, rule.name.text);
            report.push(Diagnostic::error(name.span, message).note("a condition tests an argument of a macro"));
        }
    }
}

struct Scope<'a> {
    rules: Map<&'a str, &'a Rule>,
    declared: &'a Declared<'a>,
}

impl Scope<'_> {
    fn check_use(&self, user: &Rule, symbol: &Symbol, may_suggest: bool) -> Result<(), Diagnostic> {
        if !self.declared.has_locations() && self.needs_locations(symbol) {
            let error = Diagnostic::error(symbol.span, "these tokens have no locations");
            return Err(error.help("add `type Location = …;` to the `extern` block"));
        }
        let (name, span, given) = match &symbol.kind {
            SymbolKind::Name(Spelling::Bare(name)) => (name, symbol.span, None),
            SymbolKind::Macro(name, arguments) if symbol.sides().is_none() => {
                (&name.text, name.span, Some(arguments.len()))
            }
            _ => return Ok(()),
        };
        let wanted = if user.parameter(name).is_some() {
            0
        } else if let Some(rule) = self.rules.get(name.as_str()) {
            rule.parameters.len()
        } else if self.declared.names.contains_key(&Spelling::Bare(name.clone())) {
            0
        } else {
            return Err(self.undefined(user, name, span, may_suggest));
        };
        match given {
            Some(_) if wanted == 0 => Err(Diagnostic::error(span, format!("`{name}` is not a macro"))
                .help("for two symbols, put a space before the `<`")),
            _ if given.unwrap_or(0) == wanted => Ok(()),
            _ => {
                let (given, plural) = (given.unwrap_or(0), if wanted == 1 { "" } else { "s" });
                let message = format!("the macro `{name}` takes {wanted} argument{plural}, not {given}");
                Err(Diagnostic::error(symbol.span, message).label(self.rules[name.as_str()].name.span, "defined here"))
            }
        }
    }

    /// Whether `symbol` is a marker, or uses a standard macro that has one.
    fn needs_locations(&self, symbol: &Symbol) -> bool {
        let is_marker = |symbol: &Symbol| matches!(symbol.kind, SymbolKind::Marker(_));
        let SymbolKind::Macro(name, _) = &symbol.kind else { return is_marker(symbol) };
        let Some(rule) = self.rules.get(name.text.as_str()).filter(|rule| is_standard(rule)) else { return false };
        rule.alternatives.iter().flat_map(|alternative| &alternative.elements).any(|element| is_marker(&element.symbol))
    }

    /// An action that lacks its `;` takes in the next rule.
    fn action_that_defines(&self, name: &str) -> Option<Span> {
        let defines = |line: &str| {
            let line = line.trim_start();
            let head = if line.starts_with("pub") { line.split_once(' ').map_or(line, |(_, head)| head) } else { line };
            let rest = head.strip_prefix(name).unwrap_or_default().trim_start();
            rest.starts_with([':', '=', '<']) && !rest.starts_with("::")
        };
        for rule in self.rules.values() {
            if let [Alternative { action: Some(Action::Code { code, .. }), .. }] = &rule.alternatives[..]
                && code.text.lines().any(defines)
            {
                return Some(code.span);
            }
        }
        None
    }

    fn undefined(&self, user: &Rule, name: &str, span: Span, may_suggest: bool) -> Diagnostic {
        let error = Diagnostic::error(span, format!("no rule or token is called `{name}`"));
        if may_suggest && standard::defines(name) {
            return error.help(format!("`import std;` adds the macro `{name}`"));
        }
        if let Some(action) = may_suggest.then(|| self.action_that_defines(name)).flatten() {
            let start = Span { end: action.start, ..action };
            return error.label(start, "its definition stands inside this action").help("end a rule with `;`");
        }
        let tokens = self.declared.names.keys().iter().filter_map(|spelling| match spelling {
            Spelling::Bare(name) => Some(name.as_str()),
            _ => None,
        });
        let parameters = user.parameters.iter().map(|parameter| parameter.text.as_str());
        let known = self.rules.keys().iter().copied().chain(tokens).chain(parameters);
        match may_suggest.then(|| suggestion(name, known)).flatten() {
            Some(help) => error.help(help),
            None => error,
        }
    }
}
