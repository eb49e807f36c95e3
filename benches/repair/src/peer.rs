//! The script language in grmtools, with its default repair, CPCT+, and no actions.
//!
//! The tables are built at start-up, outside all timing. A parser that grmtools generates runs the same code on them.

use crate::Outcome;
use cfgrammar::yacc::{YaccGrammar, YaccKind, YaccOriginalActionKind};
use lrlex::{DefaultLexerTypes, LRNonStreamingLexer, LRNonStreamingLexerDef, LexerDef};
use lrpar::{LexParseError, Lexeme, RTParserBuilder};
use lrtable::{Minimiser, StateTable};

pub type Tokens<'a> = LRNonStreamingLexer<'a, 'a, DefaultLexerTypes>;

pub struct Peer {
    grammar: YaccGrammar,
    table: StateTable<u32>,
    lexer: LRNonStreamingLexerDef<DefaultLexerTypes>,
}

impl Peer {
    pub fn new() -> Self {
        let kind = YaccKind::Original(YaccOriginalActionKind::NoAction);
        let grammar = YaccGrammar::new(kind, include_str!("script.y")).expect("the grammar is valid");
        let (_, table) = lrtable::from_yacc(&grammar, Minimiser::Pager).expect("the grammar has a table");
        assert!(table.conflicts().is_none(), "the grammar has conflicts");
        let mut lexer = LRNonStreamingLexerDef::from_str(include_str!("script.l")).expect("the lexer is valid");
        let ids = grammar.tokens_map().into_iter().map(|(name, id)| (name, u32::from(id))).collect();
        assert_eq!(lexer.set_rule_ids(&ids), (None, None), "the lexer and the grammar have the same tokens");
        Self { grammar, table, lexer }
    }

    pub fn lex<'a>(&'a self, text: &'a str) -> Tokens<'a> {
        self.lexer.lexer(text)
    }

    pub fn parse(&self, tokens: &Tokens<'_>) -> Outcome {
        let (value, errors) = RTParserBuilder::new(&self.grammar, &self.table).parse_map(tokens, &|_| (), &|_, _| ());
        let first_refused = errors.first().and_then(|error| match error {
            LexParseError::LexError(error) => panic!("no edit makes text that is not a token: {error}"),
            LexParseError::ParseError(error) => Some(error.lexeme().span()).filter(|span| !span.is_empty()),
        });
        Outcome { has_value: value.is_some(), errors: errors.len(), first_refused: first_refused.map(|at| at.start()) }
    }
}
