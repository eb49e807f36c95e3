//! Messages with `layout`, bytes, forks, modes and `extern` tokens.

use super::summaries;
use lalr_runtime::lalr_mod;

lalr_mod!(pub(super) diagnose_lines);
lalr_mod!(diagnose_extern);
lalr_mod!(diagnose_modes);

fn in_lines(source: &str) -> Vec<String> {
    summaries(source, &diagnose_lines::LinesParser::new().syntax().diagnose(source.as_bytes()))
}

#[test]
fn the_tokens_of_layout_have_plain_names() {
    assert!(in_lines("match (a):\n  match (b)\n").is_empty());
    assert_eq!(in_lines("if a\n  b\n"), [": expected `:` or `(`, found the end of the line"]);
    assert_eq!(in_lines("if a:\nb\n"), ["b: expected an indented block, found `b`"]);
    assert_eq!(in_lines("a\n  b\nc\n"), [": expected a line or the end of the input, found an indented line"]);
    assert_eq!(in_lines("if a:\n    b\n  c\nd\n"), [": this dedent matches the indentation of no outer block"]);
}

#[test]
fn an_open_bracket_or_wrong_text_spoils_no_later_line() {
    assert_eq!(
        in_lines("f(a\nif b:\n  ! c\n  d\ne\n"),
        [
            "if: expected `)` or `(`, found `if` [@3: `)` may be missing here] [(@1: this `(` is not closed]",
            "!: use `not`"
        ]
    );
}

#[test]
fn a_line_that_breaks_off_is_finished() {
    let missing = "[(@6: this `(` is not closed] [(@4: this `(` is not closed]";
    assert_eq!(in_lines("if f(g(a\n  b\n  (c)\nd\n"), [format!("b: expected `)` or `(`, found `b` {missing}")]);
    assert_eq!(in_lines("if f(\n  b\n  c\nif d:\n  e\n").len(), 1);
}

#[derive(Clone, Debug)]
pub enum Token {
    Let,
    Sign(char),
    Word(#[allow(dead_code)] usize),
    Digit(u32),
}

/// Tokens have one space between them.
fn in_tokens(source: &str) -> Vec<String> {
    let mut start = 0;
    let tokens = source.split(' ').map(|text| {
        let token = match (text, text.chars().next().unwrap()) {
            ("let", _) => Token::Let,
            (_, '?') => return Err("no questions".to_owned()).inspect_err(|_| start += 2),
            (_, 'a'..='z') => Token::Word(text.len()),
            (_, first) => first.to_digit(10).map_or(Token::Sign(first), Token::Digit),
        };
        start += text.len() as u32 + 1;
        Ok((start - 1 - text.len() as u32, token, start - 1))
    });
    summaries(source, &diagnose_extern::SettingsParser::new().syntax().diagnose(tokens, source))
}

#[test]
fn extern_tokens_get_the_same_messages() {
    assert!(in_tokens("let a = ( 1 ) ;").is_empty());
    assert_eq!(in_tokens("let a = ( 1 ;"), [";: expected `)`, found `;` [(@8: this `(` is not closed]"]);
    assert_eq!(in_tokens("let a = ;"), [";: expected a digit or `(`, found `;`"]);
    assert_eq!(in_tokens("let a b = 1 ;"), ["b: one name at a time"]);
    assert_eq!(
        in_tokens("let a = ? ; let c = 3 ; lte b = 1 ; let let = 2 ; %"),
        [
            "?: no questions",
            "lte: expected `let` or the end of the input, found `lte` (did you mean `let` in place of `lte`?)",
            "let: expected an identifier, found the keyword `let` (`let` is a keyword, so it cannot be a name)",
            "%: expected `let` or the end of the input, found `%`",
        ]
    );
}

#[test]
fn a_lexer_that_never_moves_on_is_one_error() {
    let tokens = std::iter::repeat(Err::<(u32, Token, u32), _>("stuck".to_owned()));
    assert_eq!(summaries(" ?", &diagnose_extern::SettingsParser::new().syntax().diagnose(tokens, " ?")), ["?: stuck"]);
}

#[test]
fn a_mode_that_is_never_closed_comes_before_the_errors_inside_it() {
    let source = "show 'a {b b} c {d} e";
    let reports = diagnose_modes::ShowParser::new().syntax().diagnose(source);
    assert_eq!(summaries(source, &reports), ["': this `'` is never closed", "b: expected `}`, found `b`"]);
}
