//! The lexer of the grammars with `extern` tokens.

#[derive(Clone, Debug)]
pub enum Tok<'input> {
    Keyword(&'input str),
    Number(u32),
    Word(&'input str),
    Pair(u32, &'input str),
    /// It has a pattern and no rule.
    Stray,
    /// It has no pattern.
    Unknown,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Position(pub usize);

pub fn located_tokens(text: &str) -> impl Iterator<Item = Result<(Position, Tok<'_>, Position), &'static str>> {
    text.split_whitespace().map(move |word| {
        let start = word.as_ptr().addr() - text.as_ptr().addr();
        Ok((Position(start), token(word)?, Position(start + word.len())))
    })
}

pub fn tokens(text: &str) -> impl Iterator<Item = Result<Tok<'_>, &'static str>> {
    text.split_whitespace().map(token)
}

fn token(word: &str) -> Result<Tok<'_>, &'static str> {
    let number = |digits: &str| digits.parse().map_err(|_| "not a number");
    Ok(match word {
        "$" => return Err("unreadable"),
        "~" => Tok::Stray,
        "%" => Tok::Unknown,
        _ if word.starts_with('k') => Tok::Keyword(word),
        _ if word.starts_with(char::is_alphabetic) => Tok::Word(word),
        _ => match word.split_once(':') {
            Some((digits, rest)) => Tok::Pair(number(digits)?, rest),
            None => Tok::Number(number(word)?),
        },
    })
}
