//! The Rust in a grammar keeps its meaning, and values are dropped when they should be.

use lalr_runtime::lalr_mod;
use std::cell::RefCell;

lalr_mod!(
    #[deny(warnings)]
    guards
);
lalr_mod!(
    #[deny(warnings)]
    rust_arena
);
lalr_mod!(
    #[deny(warnings)]
    rust_patterns
);
lalr_mod!(
    #[deny(warnings)]
    rust_sink
);
lalr_mod!(
    #[deny(warnings)]
    rust_types
);

#[derive(Clone, Copy)]
pub struct Arena<'ast, 'input>(&'ast &'input str);

mod shapes {
    pub const WIDTH: usize = 2;

    #[derive(Debug, PartialEq)]
    pub struct Tally(pub u8);

    pub fn count(length: usize) -> Tally {
        Tally(length as u8)
    }
}

#[derive(Debug)]
pub enum Token {
    Comma,
    Word(String),
    Decimal(u32),
    Hex(u32),
    Pair(String, u8, u8),
    Triple {
        first: String,
        second: u8,
        third: bool,
    },
    #[deny(dead_code)]
    Unread(Unread),
}

#[derive(Debug)]
pub struct Unread;

#[test]
fn a_bound_that_a_parameter_implies_holds_in_every_action() {
    assert_eq!(rust_arena::NamesParser::new().parse(Arena(&"anon"), "a ? #b"), Ok(vec!["a", "anon", "b"]));
}

#[test]
fn an_implied_bound_holds_for_the_lifetimes_of_other_parameters() {
    let mut words = Vec::new();
    assert_eq!(rust_sink::WordParser::new().parse(Arena(&""), Arena(&""), &mut words, "ab"), Ok(()));
    assert_eq!(words, ["ab"]);
}

#[test]
fn a_macros_parameter_stands_only_where_a_type_can() {
    assert_eq!(rust_types::CountParser::new().parse("ab cd"), Ok(2));
    assert_eq!(rust_types::ShowParser::new().parse("ab").unwrap(), "ab");
    assert_eq!(rust_types::WideParser::new().parse("ab"), Ok(["ab", "ab"]));
    assert_eq!(rust_types::CallParser::new().parse("ab"), Ok("called"));
}

#[test]
fn types_mean_what_they_would_in_the_module() {
    assert_eq!(rust_types::NearParser::new().parse("ab"), Ok(shapes::Tally(1)));
    assert_eq!(rust_types::TallyParser::new().parse("   ab"), Ok(shapes::Tally(3)));
    assert_eq!(rust_types::SpelledParser::new().parse("b ab"), Ok(shapes::Tally(2)));
    assert_eq!(rust_types::SingleParser::new().parse("ab"), Ok((1,)));
    assert_eq!(rust_types::RankedParser::new().parse("ab").unwrap()("x", "y"), "x");
}

#[test]
fn a_grammar_and_its_part_may_import_the_same_names() {
    assert_eq!(rust_types::KeysParser::new().parse("cd ab cd"), Ok(vec!["ab", "cd", "z"]));
    assert_eq!(rust_types::DistinctParser::new().parse("cd ab cd"), Ok(shapes::Tally(3)));
}

#[test]
fn closures_raise_no_warning() {
    assert_eq!(rust_types::ProductParser::new().parse("*"), Ok(6));
    assert_eq!(rust_types::SmallParser::new().parse("256"), Err("too large".into()));
}

#[test]
fn an_extern_pattern_may_have_bindings_and_sides() {
    let text = || "x".to_owned();
    let tokens = [
        (Token::Comma, "comma"),
        (Token::Word(text()), "Word(\"x\")"),
        (Token::Decimal(1), "1"),
        (Token::Hex(2), "2"),
        (Token::Hex(16), "other Hex(16)"),
        (Token::Pair(text(), 1, 2), "xx"),
        (Token::Triple { first: text(), second: 3, third: true }, "xxx"),
        (Token::Pair(text(), 2, 9), "x"),
        (Token::Triple { first: text(), second: 3, third: false }, "false"),
        (Token::Unread(Unread), "unread"),
        (Token::Pair(text(), 3, 4), "other Pair(\"x\", 3, 4)"),
    ];
    let (tokens, values): (Vec<_>, Vec<_>) = tokens.into_iter().unzip();
    assert_eq!(rust_patterns::ItemsParser::new().parse(tokens).unwrap(), values);
}

/// What has happened, with `-a` for the drop of the guard `a`.
#[derive(Default)]
pub struct Log(RefCell<Vec<String>>);

pub struct Guard<'l>(&'static str, &'l Log);

impl Log {
    fn guard(&self, name: &'static str) -> Guard<'_> {
        Guard(name, self)
    }

    fn note(&self, event: &str) {
        self.0.borrow_mut().push(event.to_owned());
    }
}

impl Drop for Guard<'_> {
    fn drop(&mut self) {
        self.1.note(&format!("-{}", self.0));
    }
}

/// The events are those of LALRPOP 0.23.2 on the same grammar.
#[test]
fn a_rules_values_are_dropped_when_its_action_ends_and_the_last_first() {
    macro_rules! events {
        ($parser:ident, $input:literal) => {{
            let log = Log::default();
            _ = guards::$parser::new().parse(&log, $input);
            log.0.take().join(" ")
        }};
    }
    assert_eq!(events!(UnnamedParser, "a b c d"), "action -d -c -b -a");
    assert_eq!(events!(MixedParser, "a b c d"), "a -local -d -c -b -a");
    assert_eq!(events!(GroupedParser, "a b c"), "-c -a action -b");
    assert_eq!(events!(InlinedParser, "a b c"), "inner -c -b host -a");
    assert_eq!(events!(UnitParser, "a c b"), "-b -c -a next");
    assert_eq!(events!(ChosenParser, "a b c"), "-c -a next -b");
    assert_eq!(events!(ListedParser, "a b a b c"), "-b -b action -c -a -a");
    assert_eq!(events!(UnpackedParser, "a b c"), "b -c -b -a");
    assert_eq!(events!(FailingParser, "a c b !"), "-b -c -a");
    assert_eq!(events!(NestedParser, "a c b ! a c"), "-b -c -a -c -a");
    assert_eq!(events!(UnreadParser, "!"), "action");
    // What no rule takes goes oldest first, whatever its type.
    assert_eq!(events!(UnfinishedParser, "a c b c !"), "-a -c -b -c");
    assert_eq!(events!(RecoveredParser, "a c b c ! ?"), "-a -c -b -c recovered");
}
