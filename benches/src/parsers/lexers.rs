//! The lexer alone, beside logos.

use super::generated::{json_count, sql};
use crate::table::{Unit, race, row, time};
use logos::Logos;

/// Declares a logos lexer with a variant for each literal.
macro_rules! tokens {
    ($(#[$skip:meta])* $name:ident { $($regex:literal => $kind:ident,)* } $($literal:literal $variant:ident)*) => {
        #[derive(Logos, Debug)]
        $(#[$skip])*
        enum $name {
            $(#[regex($regex)] $kind,)*
            $(#[token($literal)] $variant,)*
        }
    };
}

tokens! {
    #[logos(skip r"[ \t\r\n]+")]
    Json {
        r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][-+]?[0-9]+)?" => Number,
        r#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""# => Quoted,
    }
    "null" Null "true" True "false" False "[" Open "]" Close "{" Begin "}" End "," Comma ":" Colon
}

tokens! {
    #[logos(skip r"[ \t\r\n]+")]
    #[logos(skip(r"--[^\n]*", allow_greedy = true))]
    Sql {
        r"[A-Za-z_][A-Za-z0-9_]*" => Word,
        r"[0-9]+(\.[0-9]+)?" => Number,
        r"'([^']|'')*'" => Quoted,
    }
    "%" Percent "(" Open ")" Close "*" Star "+" Plus "," Comma "-" Minus "." Dot "/" Slash ";" Semicolon "<" Less
    "<=" AtMost "<>" Unequal "=" Equal ">" Greater ">=" AtLeast "all" All "and" And "as" As "asc" Asc
    "between" Between "boolean" Boolean "by" By "case" Case "create" Create "default" Default "delete" Delete
    "desc" Desc "distinct" Distinct "drop" Drop "else" Else "end" End "exists" Exists "false" False "from" From
    "group" Group "having" Having "in" In "inner" Inner "insert" Insert "integer" Integer "into" Into "is" Is
    "join" Join "key" Key "left" Left "like" Like "limit" Limit "not" Not "null" Null "offset" Offset "on" On
    "or" Or "order" Order "outer" Outer "primary" Primary "real" Real "select" Select "set" Set "table" Table
    "text" Text "then" Then "true" True "union" Union "unique" Unique "update" Update "values" Values "when" When
    "where" Where "||" Concat
}

fn compare<'text, Token>(work: &str, text: &'text str, ours: fn(&str) -> usize)
where
    Token: Logos<'text, Source = str, Extras = (), Error = ()>,
{
    let peer = || Token::lexer(text).map(|token| std::hint::black_box(token.unwrap())).fold(0, |count, _| count + 1);
    assert_eq!(ours(text), peer());
    let [ours, peer] = race([&mut || time(|| ours(text)), &mut || time(peer)]);
    row(work, Unit::Throughput(text.len()), &ours, ("logos", &peer));
}

pub fn json(name: &str, text: &str) {
    compare::<Json>(&format!("lexer alone, {name}"), text, json_count::ours::count_tokens);
}

pub fn sql(script: &str) {
    compare::<Sql>("lexer alone, SQL", script, sql::ours::count_tokens);
}
