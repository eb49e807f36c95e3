//! From a name in a grammar to words: `BinOp` is "a binary operator".

use crate::lean::{Collection, Gather};

const ABBREVIATIONS: &[(&str, &str)] = &[
    ("arg", "argument"),
    ("attr", "attribute"),
    ("bin", "binary"),
    ("bool", "boolean"),
    ("char", "character"),
    ("cmd", "command"),
    ("cond", "condition"),
    ("const", "constant"),
    ("decl", "declaration"),
    ("def", "definition"),
    ("exp", "expression"),
    ("expr", "expression"),
    ("fn", "function"),
    ("func", "function"),
    ("id", "identifier"),
    ("ident", "identifier"),
    ("int", "integer"),
    ("lit", "literal"),
    ("num", "number"),
    ("op", "operator"),
    ("param", "parameter"),
    ("pat", "pattern"),
    ("stat", "statement"),
    ("stmt", "statement"),
    ("str", "string"),
    ("ty", "type"),
    ("val", "value"),
    ("var", "variable"),
];

/// The words of `name`, in full and in lower case.
pub(super) fn words(name: &str) -> Vec<String> {
    let characters: Vec<char> = name.chars().gather();
    let mut words = vec![String::new()];
    for (index, &character) in characters.iter().enumerate() {
        let follows_lower = index > 0 && characters[index - 1].is_lowercase();
        let leads_lower = characters.get(index + 1).is_some_and(|next| next.is_lowercase());
        if !character.is_alphanumeric() || character.is_uppercase() && (follows_lower || leads_lower) {
            words.push(String::new());
        }
        if let Some(word) = words.last_mut().filter(|_| character.is_alphanumeric()) {
            word.add_all(character.to_lowercase());
        }
    }
    words.into_iter().filter(|word| !word.is_empty()).map(in_full).gather()
}

fn in_full(word: String) -> String {
    ABBREVIATIONS.iter().find(|(short, _)| *short == word).map_or(word, |(_, full)| (*full).to_owned())
}

/// What `name` stands for, with its article. A name of one letter says nothing.
pub(super) fn noun(name: &str) -> Option<String> {
    with_article(&words(name))
}

/// [`noun`], where a list is called by its first item. Also says whether it is one.
pub(super) fn one_of(name: &str) -> Option<(String, bool)> {
    let mut words = words(name);
    let last = words.pop()?;
    let is_singular = last.len() < 4 || ["ss", "us", "is", "as"].iter().any(|ending| last.ends_with(ending));
    let item = match (last.strip_suffix("ies"), last.strip_suffix('s')) {
        _ if matches!(&*last, "list" | "seq") && !words.is_empty() => None,
        _ if is_singular => Some(last.clone()),
        (Some(stem), _) => Some(format!("{stem}y")),
        (_, Some(stem)) if ["sse", "she", "che", "xe", "iase"].iter().any(|end| stem.ends_with(end)) => {
            Some(stem[..stem.len() - 1].to_owned())
        }
        (_, stem) => Some(in_full(stem.unwrap_or(&last).to_owned())),
    };
    let is_list = item.as_ref() != Some(&last);
    words.add_all(item);
    Some((with_article(&words)?, is_list))
}

fn with_article(words: &[String]) -> Option<String> {
    let skipped = words.iter().take_while(|word| word.chars().count() == 1).count();
    let text = Some(words[skipped..].join(" ")).filter(|text| text.starts_with(char::is_alphabetic))?;
    let sounds_like_you = ["uni", "unary", "us", "ut", "eu", "one"].iter().any(|start| text.starts_with(start));
    let article = if text.starts_with(['a', 'e', 'i', 'o', 'u']) && !sounds_like_you { "an" } else { "a" };
    Some(format!("{article} {text}"))
}
