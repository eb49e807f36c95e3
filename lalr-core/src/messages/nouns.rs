//! What a message calls each token.

use super::samples::tokens_of;
use super::{Subject, english};
use crate::collections::IdVec;
use crate::grammar::TerminalId;
use crate::lean::Gather;
use crate::lower::{Lexer, Lexicon, Program};
use crate::rust::literal_text;
use crate::scanner::Scanner;
use crate::syntax::ast::Spelling;
use lalr_runtime::generated::Class;

/// A text of each usual kind of token, and what a token is called that has no name and matches it.
const KINDS: &[(&str, &str, Class)] = &[
    ("qzx", "a name", Class::Name),
    ("Qzx", "a capitalised name", Class::Name),
    ("17", "a number", Class::Other),
    ("17.5", "a number", Class::Other),
    ("\"q z\"", "a string", Class::Other),
    ("'q z'", "a string", Class::Other),
];

/// The one text of each token that has no other.
pub(super) type Literals = IdVec<TerminalId, Option<String>>;

/// The runtime's `Noun`.
pub(crate) struct OwnedNoun {
    pub terminal: TerminalId,
    pub text: String,
    pub class: Class,
}

pub(super) fn literals(program: &Program, scanner: Option<&Scanner>) -> Literals {
    // A name in quotes is the token's text, unless its pattern shows otherwise.
    let mut literals = program.grammar.terminals.map(|terminal| literal_text(&terminal.name));
    match &program.lexer {
        Lexer::BuiltIn(lexicon) => {
            let (rules, kinds) = (program.lexer_rules(lexicon), kinds(program, lexicon, scanner));
            let mut is_mixed = kinds.map(Option::is_some);
            for (id, pattern) in lexicon.patterns.entries() {
                let Some(terminal) = pattern.terminal else { continue };
                is_mixed[terminal] |= rules.of[id].goes_on();
                if let (Spelling::Literal(text), false) =
                    (&pattern.spelling, program.grammar.terminals[terminal].name.starts_with('"'))
                {
                    is_mixed[terminal] |= literals[terminal].replace(text.clone()).is_some_and(|other| other != *text);
                }
            }
            is_mixed.entries().filter(|(_, is_mixed)| **is_mixed).for_each(|(terminal, _)| literals[terminal] = None);
        }
        Lexer::External(tokens) => {
            for token in tokens.iter().filter(|token| has_value(&token.fragments)) {
                literals[token.terminal].take_if(|text| text.contains(char::is_alphabetic));
            }
        }
    }
    literals
}

fn has_value(pattern: &[String]) -> bool {
    pattern.len() > 1 || ["(_", "..", ": _"].iter().any(|wildcard| pattern[0].contains(wildcard))
}

/// For each token, the first of [`KINDS`] that it matches.
fn kinds(
    program: &Program,
    lexicon: &Lexicon,
    scanner: Option<&Scanner>,
) -> IdVec<TerminalId, Option<(&'static str, Class)>> {
    let mut kinds = program.grammar.terminals.map(|_| None);
    let Some(scanner) = scanner else { return kinds };
    for mode in lexicon.modes.ids() {
        // What takes two words is free text, and no name or number.
        let free = tokens_of(scanner, lexicon, mode, "q z");
        for &(sample, text, class) in KINDS {
            for terminal in tokens_of(scanner, lexicon, mode, sample) {
                kinds[terminal].get_or_insert(if free.contains(&terminal) {
                    ("text", Class::Other)
                } else {
                    (text, class)
                });
            }
        }
    }
    kinds
}

pub(super) fn nouns(Subject { program, scanner, .. }: Subject<'_>, literals: &Literals) -> Vec<OwnedNoun> {
    let (grammar, labels) = (&program.grammar, program.token_labels().0);
    let mut own = grammar.terminals.map(|_| None);
    let kinds = match &program.lexer {
        Lexer::BuiltIn(lexicon) => kinds(program, lexicon, scanner),
        Lexer::External(tokens) => {
            // `Plus` is no more than a name for `+`.
            for token in
                tokens.iter().filter(|token| !has_value(&token.fragments) && literals[token.terminal].is_none())
            {
                own[token.terminal] = Some((grammar.terminals[token.terminal].name.as_str(), Class::Other));
            }
            grammar.terminals.map(|_| None)
        }
    };
    if let Some(layout) = program.line_tokens() {
        layout.newline.into_iter().for_each(|newline| own[newline] = Some(("the end of the line", Class::Other)));
        if let Some((indent, dedent)) = layout.blocks {
            (own[indent], own[dedent]) =
                (Some(("an indented block", Class::Other)), Some(("the end of the block", Class::Other)));
        }
    }
    let noun = |terminal: TerminalId| {
        let name = &grammar.terminals[terminal].name;
        let is_called_name =
            || english::words(name).last().is_some_and(|last| matches!(&**last, "name" | "identifier"));
        let (text, class) = match (&literals[terminal], own[terminal], kinds[terminal]) {
            (Some(text), ..) => ((!name.starts_with('"')).then(|| quoted(text)), Class::Literal),
            (_, Some((text, class)), _) => (Some(text.to_owned()), class),
            (_, _, kind) if name.starts_with("r#\"") => {
                (kind.map(|kind| kind.0.to_owned()), kind.map_or(Class::Other, |kind| kind.1))
            }
            (_, _, Some((text, class))) => (english::noun(name).or(Some(text.to_owned())), class),
            _ => (english::noun(name), if is_called_name() { Class::Name } else { Class::Other }),
        };
        Some(OwnedNoun { terminal, text: labels[terminal].map(str::to_owned).or(text)?, class })
    };
    grammar.terminals.ids().skip(1).filter(|&terminal| Some(terminal) != grammar.error).filter_map(noun).gather()
}

fn quoted(text: &str) -> String {
    let shown = |character: char| {
        if character.is_control() { character.escape_default().gather() } else { character.to_string() }
    };
    format!("`{}`", text.chars().map(shown).gather::<String>())
}
