//! A spelling in our language for each symbol of a yacc grammar, no two alike.

use super::model::{Model, Role, Symbol, SymbolId};
use super::scan::Name;
use crate::collections::IdVec;
use crate::lean::{Map, Set};

/// The words that cannot name a rule or a token.
const RESERVED: [&str; 14] =
    ["_", "dyn", "else", "enum", "extern", "for", "grammar", "if", "match", "mut", "pub", "type", "use", "where"];

#[derive(Clone, Default)]
pub(super) struct Spelling {
    /// How rules and precedence lines write the symbol: a name, a literal or `!`.
    pub word: String,
    /// What the lexer matches, if the symbol is a token that a rule uses.
    pub text: Option<String>,
}

/// A token is spelled as its character, or else as its alias, or else as its name.
pub(super) fn spell(model: &Model) -> IdVec<SymbolId, Spelling> {
    let used = model.used();
    let mut spellings = model.symbols.map(|_| Spelling::default());
    let is_lexed = |&(id, symbol): &(SymbolId, &Symbol)| used[id] && matches!(symbol.role, Role::Token | Role::End);
    let (mut texts, mut names) = (Pool::default(), Pool::default());
    RESERVED.iter().for_each(|word| _ = names.take(word));

    let mut literals: Vec<_> = model.symbols.entries().filter(is_lexed).collect();
    literals.sort_by_key(|(_, symbol)| !matches!(symbol.name, Name::Character(_)));
    for (id, symbol) in literals {
        let text = match (&symbol.name, &symbol.alias) {
            (Name::Character(text) | Name::String(text), _) => texts.take(if text.is_empty() { "empty" } else { text }),
            (Name::Identifier(_), Some(alias)) if !alias.is_empty() && !texts.has(alias) => texts.take(alias),
            (Name::Identifier(_), _) => continue,
        };
        spellings[id] = Spelling { word: format!("{text:?}"), text: Some(text) };
    }

    // A name that is good as it stands is served before one that had to change.
    let mut named: Vec<_> = model.symbols.entries().filter(|&(id, _)| spellings[id].word.is_empty()).collect();
    named.sort_by_cached_key(
        |(_, symbol)| !matches!(&symbol.name, Name::Identifier(name) if *name == identifier(symbol)),
    );
    for entry @ (id, symbol) in named {
        spellings[id].word = if symbol.role == Role::Error { "!".to_owned() } else { names.take(&identifier(symbol)) };
        if let (Name::Identifier(name), true) = (&symbol.name, is_lexed(&entry)) {
            spellings[id].text = Some(texts.take(name));
        }
    }
    spellings
}

fn identifier(symbol: &Symbol) -> String {
    // A literal that no rule uses only names a level.
    let Name::Identifier(name) = &symbol.name else { return "Level".to_owned() };
    let name = name.replace(['.', '-'], "_");
    match symbol.role {
        Role::MidRule => name + "_action",
        _ if RESERVED.contains(&name.as_str()) => name + "_",
        _ => name,
    }
}

/// Hands out each word once.
#[derive(Default)]
struct Pool {
    taken: Set<String>,
    last_suffix: Map<String, usize>,
}

impl Pool {
    fn has(&self, word: &str) -> bool {
        self.taken.contains(word)
    }

    /// `wanted`, or else `wanted_2`, `wanted_3` and so on.
    fn take(&mut self, wanted: &str) -> String {
        let mut word = wanted.to_owned();
        while !self.taken.insert(word.clone()) {
            let suffix = self.last_suffix.get_or(wanted.to_owned(), 1);
            *suffix += 1;
            word = format!("{wanted}_{suffix}");
        }
        word
    }
}
