//! The plainest text for some tokens, from the patterns alone.

use super::matches::Match;
use super::spacing::{Lines, are_close};
use super::vocabulary::text_of;
use crate::diagnostic::Limits;
use crate::grammar::{Grammar, TerminalId};
use crate::lean::Map;
use crate::lower::{Flags, Lexer, LexerRules, Lexicon, Pattern, PatternId, Program};
use crate::runnable::token_names;
use crate::rust::literal_text;
use crate::scanner::regex;
use crate::stack::on_large_stack;
use crate::syntax::ast::Spelling;
use regex_syntax::hir::{Class, Hir, HirKind};

pub(in crate::sample) fn plain_text(program: &Program, tokens: &[TerminalId]) -> String {
    let (grammar, limits) = (&program.grammar, &Limits::default());
    let tokens = tokens.iter().copied().filter(|&token| token != TerminalId::END);
    match &program.lexer {
        Lexer::BuiltIn(lexicon) => on_large_stack(limits, || spell_all(program, lexicon, tokens, limits)),
        Lexer::External(_) => {
            let names = token_names(grammar);
            tokens.map(|token| token_name(grammar, &names, token)).collect::<Vec<_>>().join(" ")
        }
    }
}

/// How the input of `lalr parse` names an `extern` token: a literal without its quotes, where that is clear.
pub(super) fn token_name(grammar: &Grammar, names: &Map<String, TerminalId>, token: TerminalId) -> String {
    let name = &grammar.terminals[token].name;
    let is_clear = |text: &String| {
        let is_odd = |c: char| c.is_whitespace() || c.is_control() || c == '"';
        !text.is_empty() && !text.contains(is_odd) && names.get(text) == Some(&token)
    };
    literal_text(name).filter(is_clear).unwrap_or_else(|| name.clone())
}

fn spell_all(
    program: &Program,
    lexicon: &Lexicon,
    tokens: impl Iterator<Item = TerminalId>,
    limits: &Limits,
) -> String {
    let rules = program.lexer_rules(lexicon);
    let (mut text, mut last, mut lines) = (String::new(), None::<String>, Lines::default());
    let is_blank = |pattern: &Pattern| {
        let flags = Flags { is_bytes: lexicon.is_bytes, ignores_case: false };
        let regex = || regex::parse(&pattern.spelling, pattern.span, &rules.pieces, flags, limits);
        pattern.terminal.is_none() && regex().is_ok_and(|regex| can_be_a_space(&regex))
    };
    let mut skips_spaces = lexicon.modes.map(|_| false);
    for blank in lexicon.patterns.iter().filter(|pattern| is_blank(pattern)) {
        skips_spaces[blank.mode] = true;
    }
    for token in tokens {
        if lines.take_mark(rules.layout.as_ref(), token) {
            continue;
        }
        let patterns = lexicon.patterns.entries().filter(|(_, pattern)| pattern.terminal == Some(token));
        let pattern =
            patterns.min_by_key(|(_, pattern)| (matches!(pattern.spelling, Spelling::Regex(_)), pattern.span));
        let word = pattern.and_then(|(id, _)| spell(lexicon, &rules, id, limits));
        let word = word.unwrap_or_else(|| program.grammar.terminals[token].name.clone());
        match (lines.start_line(), &last) {
            (Some(depth), Some(_)) => text += &format!("\n{}", "    ".repeat(depth)),
            (Some(depth), None) => text += &"    ".repeat(depth),
            (None, Some(last)) if are_close(last.as_bytes(), word.as_bytes()) => {}
            (None, Some(_)) if pattern.is_some_and(|(_, own)| !skips_spaces[own.mode]) => {}
            (None, Some(_)) => text.push(' '),
            (None, None) => {}
        }
        text += &word;
        last = Some(word);
    }
    text
}

fn can_be_a_space(regex: &Hir) -> bool {
    match regex.kind() {
        HirKind::Literal(literal) => *literal.0 == *b" ",
        HirKind::Class(Class::Unicode(class)) => class.iter().any(|range| (range.start()..=range.end()).contains(&' ')),
        HirKind::Class(Class::Bytes(class)) => class.iter().any(|range| (range.start()..=range.end()).contains(&b' ')),
        HirKind::Repetition(repetition) => repetition.min <= 1 && can_be_a_space(&repetition.sub),
        HirKind::Capture(group) => can_be_a_space(&group.sub),
        HirKind::Alternation(sides) => sides.iter().any(can_be_a_space),
        HirKind::Concat(parts) => {
            let needed: Vec<&Hir> = parts.iter().filter(|part| part.properties().minimum_len() != Some(0)).collect();
            if let [only] = needed[..] {
                can_be_a_space(only)
            } else {
                needed.is_empty() && parts.iter().any(can_be_a_space)
            }
        }
        HirKind::Empty | HirKind::Look(_) => false,
    }
}

fn spell(lexicon: &Lexicon, rules: &LexerRules<'_>, id: PatternId, limits: &Limits) -> Option<String> {
    let (pattern, own) = (&lexicon.patterns[id], rules.of[id]);
    if let Some((placeholder, _)) = own.placeholder {
        return Some(placeholder.to_owned());
    }
    let flags = Flags { is_bytes: lexicon.is_bytes, ignores_case: false };
    let regex = regex::parse(&pattern.spelling, pattern.span, &rules.pieces, flags, limits).ok()?;
    let opener = Match::plainest(&regex)?;
    let closer = own.until.map(|template| opener.closer(text_of(template))).unwrap_or_default();
    let text = String::from_utf8([opener.text, closer].concat());
    Some(text.unwrap_or_else(|error| error.as_bytes().escape_ascii().to_string()))
}

#[cfg(test)]
mod tests {
    use crate::diagnostic::Report;
    use crate::sample::plain_text;
    use crate::{Options, read_text};

    /// The text for the tokens that `names` has between spaces.
    fn text(grammar: &str, names: &str) -> String {
        let program = read_text("g", grammar, &Options::default(), &mut Report::default()).unwrap();
        let token = |name| program.grammar.terminals.entries().find(|(_, token)| token.name == name).unwrap().0;
        plain_text(&program, &names.split(' ').map(token).collect::<Vec<_>>())
    }

    #[test]
    fn a_regex_gives_its_placeholder_or_its_plainest_match() {
        let grammar = r#"grammar;
            let digit = r"[0-9]";
            match {
                r"[_A-Za-z]\w*" => Name, r"0x[0-9a-f]+|(?&digit)+" => Number, r"'[^']*'" => Text, r"@*" => Marks,
                #[placeholder("$PATH")] r"\$[A-Z]+" => Variable, #[until("]$1]")] r"\[(=+)\[" => Long,
                r"%{1000000000}" => Vast, #[ignore_case] "Let", _
            }
            pub S: () = "Let" Name "(" Number "," Text ")" Marks Variable Long Vast !;"#;
        let names = r#""Let" Name "(" Number "," Text ")" Marks Variable Long Vast ! $end"#;
        assert_eq!(text(grammar, names), "Let a (1, '') @ $PATH [=[]=] Vast !");
    }

    #[test]
    fn a_space_stands_only_where_one_is_skipped() {
        for (skipped, expected) in [("#.*", "ab"), ("#.*|[ \\t]+", "a b")] {
            let grammar = format!(r#"grammar; match {{ r"{skipped}" => {{ }}, _ }} pub S: () = "a" "b";"#);
            assert_eq!(text(&grammar, r#""a" "b""#), expected);
        }
    }

    #[test]
    fn layout_gives_lines_and_indentation() {
        let grammar = r#"grammar; layout { newline End; indent In Out; } pub S: () = "a" End In "b" End Out "c" End;"#;
        assert_eq!(text(grammar, r#""a" End In "b" End Out "c" End"#), "a\n    b\nc");
    }

    #[test]
    fn extern_tokens_give_their_names() {
        let grammar = r#"grammar; extern { enum T { Word => T::W, "+" => T::P, "Word" => T::K } }
            pub S: () = Word "+" "Word";"#;
        assert_eq!(text(grammar, r#"Word "+" "Word""#), r#"Word + "Word""#);
    }
}
