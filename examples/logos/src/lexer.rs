//! The tokens, and the iterator that the parser takes.

use logos::Logos;

/// A token. The grammar's `extern` block gives each a name.
#[derive(Logos, Clone, Copy, Debug, PartialEq, Eq)]
#[logos(skip r"\s+")]
#[logos(skip(r"#[^\r\n]*", allow_greedy = true))]
pub(crate) enum Token<'input> {
    #[regex(r"[A-Za-z_][A-Za-z0-9_]*")]
    Name(&'input str),
    #[regex(r"-?[0-9]+")]
    Number(&'input str),
    #[regex(r#""[^"\r\n]*""#, |lexer| lexer.slice().trim_matches('"'))]
    Text(&'input str),
    #[token("true")]
    True,
    #[token("false")]
    False,
    #[token("=")]
    Equals,
    #[token(",")]
    Comma,
    #[token(";")]
    Semicolon,
    #[token("[")]
    OpenBracket,
    #[token("]")]
    CloseBracket,
    #[token("{")]
    OpenBrace,
    #[token("}")]
    CloseBrace,
    /// Text that is no token.
    Stray(&'input str),
}

/// Each token between its start and its end. An `Err` item would end the parse, so there is none.
pub(crate) fn tokens(source: &str) -> impl Iterator<Item = (usize, Token<'_>, usize)> {
    Token::lexer(source)
        .spanned()
        .map(|(token, span)| (span.start, token.unwrap_or_else(|()| Token::Stray(&source[span.clone()])), span.end))
}
