//! The built-in lexer: priorities, modes, keywords, bytes and locations.

use crate::syntax::refusal;
use lalr_runtime::{ParseError, lalr_mod};

lalr_mod!(tokens);
lalr_mod!(modes);
lalr_mod!(bytes);
lalr_mod!(locations);

fn tokens(input: &str) -> String {
    let tokens = tokens::TokensParser::new().parse(input).unwrap();
    tokens.iter().map(|(kind, text)| format!("{kind}:{text}")).collect::<Vec<_>>().join(" ")
}

#[test]
fn length_decides_first_then_the_block_then_a_literal() {
    assert_eq!(tokens("yes nope eyes no"), "a:yes w:nope w:eyes a:no");
    assert_eq!(tokens("begin{beginning # skipped\n0 00"), "{:begin {:{ w:beginning 0:0 n:00");
}

#[test]
fn the_lexer_backs_up_to_the_last_whole_token() {
    assert_eq!(tokens("<<<<<"), "3:<<< <:< <:<");
}

#[test]
fn classes_cover_unicode_and_locations_count_bytes() {
    assert_eq!(tokens("año\u{2003}語 noë"), "w:año w:語 w:noë");
    assert_eq!(tokens::TokensParser::new().parse("ñ €"), Err(ParseError::InvalidToken { location: 3 }));
}

#[test]
fn modes_nest() {
    let parser = modes::ValueParser::new();
    assert_eq!(parser.parse("(* é (* ` *) *) a (**)").unwrap(), "A");
    assert_eq!(parser.parse("`$ (* $[ `-$[b]-` (* ] *) ] `").unwrap(), "$ (* -B- ");
}

#[test]
fn an_unclosed_mode_is_an_error_where_it_opened() {
    let parser = modes::ValueParser::new();
    assert_eq!(parser.parse("a (* (* *) "), Err(ParseError::InvalidToken { location: 2 }));
    assert_eq!(parser.parse("`a $[b"), Err(ParseError::InvalidToken { location: 3 }));
}

#[test]
fn a_pop_with_nothing_to_pop_is_a_syntax_error() {
    assert_eq!(refusal(modes::ValueParser::new().parse("a ]")), (2, String::new()));
}

#[test]
fn a_keyword_may_ignore_case_and_stays_reserved() {
    let parser = modes::CommandParser::new();
    assert_eq!(parser.parse("sHoW shows"), Ok(("shows", None)));
    assert_eq!(parser.parse("ÜBER a"), Ok(("a", None)));
    assert_eq!(refusal(parser.parse("show SHOW")).0, 5);
}

#[test]
fn a_soft_keyword_is_one_exactly_where_the_parser_takes_it() {
    assert_eq!(modes::CommandParser::new().parse("show as AS As"), Ok(("as", Some("As"))));
    assert_eq!(modes::MergedParser::new().parse("< 1 as"), Ok("keyword"));
    assert_eq!(modes::MergedParser::new().parse("> 1 as"), Ok("word"));
}

#[test]
fn bytes_need_not_be_text() {
    let parser = bytes::FieldsParser::new();
    let fields = parser.parse(b"GeT\0\xC3\xA9\xFE\xFF\0\xFE\xCE\xB1\xCF\x89").unwrap();
    assert_eq!(fields, [(0, &b"GeT"[..]), (1, "é".as_bytes()), (2, b"\xFE\xFF\0\xFE"), (3, "αω".as_bytes())]);
    assert_eq!(parser.parse(b"get\xC3"), Err(ParseError::InvalidToken { location: 3 }));
}

#[test]
fn markers_give_the_next_start_and_the_last_end() {
    assert_eq!(locations::EdgesParser::new().parse("(  ab c  )"), Ok((3, 7)));
    assert_eq!(locations::BetweenParser::new().parse("a   b"), Ok((1, 4)));
    assert_eq!(locations::EmptyParser::new().parse("a   b"), Ok(4));
    assert_eq!(locations::BehindParser::new().parse("a   b"), Ok(1));
}

#[test]
fn a_span_covers_real_tokens_only() {
    assert_eq!(locations::SpansParser::new().parse("(  ab  ; + c - ;  ; + ;)"), Ok(vec![3..5, 9..14, 18..18, 20..21]));
}
