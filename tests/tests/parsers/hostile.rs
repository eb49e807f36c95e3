//! Hostile input. At these sizes, quadratic work would never end and recursion would overflow the stack.

use lalr_runtime::{ParseError, lalr_mod};
use std::cell::RefCell;
use std::panic::{AssertUnwindSafe, catch_unwind};

lalr_mod!(parsers, "/hostile.rs");
lalr_mod!(drops);

const MILLION: usize = 1_000_000;
const MANY: usize = 200_000;

fn nested(depth: usize) -> String {
    "[".repeat(depth) + "." + &"]".repeat(depth)
}

#[test]
fn a_million_brackets_or_modes_need_no_call_stack() {
    assert_eq!(parsers::NestParser::new().parse(&nested(MILLION)), Ok(MILLION));
    assert!(parsers::NestParser::new().parse(&"[".repeat(MILLION)).is_err());
    assert_eq!(parsers::NestParser::new().parse(&("/*".repeat(MILLION) + &"*/".repeat(MILLION) + ".")), Ok(0));
    assert_eq!(parsers::SpansParser::new().parse(&("[".repeat(MANY) + ".")), Ok(0..MANY + 1));
}

#[test]
fn a_token_may_have_100_megabytes() {
    let input = ["'", &"é-".repeat(100 * MILLION / 3), "'"].concat();
    assert_eq!(parsers::QuotedParser::new().parse(&input), Ok(input.len()));
}

#[test]
fn backing_up_again_and_again_is_linear() {
    for unit in ["0", "01"] {
        let input = unit.repeat(MANY);
        assert_eq!(parsers::ShortParser::new().parse(&input), Ok(input.len()));
    }
}

#[test]
fn soft_keywords_on_a_deep_stack_are_linear() {
    assert_eq!(parsers::SoftsParser::new().parse(&["<", &"soft ".repeat(MANY), ">"].concat()), Ok(MANY));
}

#[test]
fn errors_on_a_deep_stack_are_linear() {
    assert_eq!(parsers::ErrorsParser::new().parse(&(",a".to_owned() + &",.a".repeat(MANY / 2))), Ok(MANY / 2 + 1));
    let input = "[".repeat(MANY) + &",".repeat(MANY) + ";";
    assert_eq!(parsers::SkipsParser::new().parse(&input), Ok(MANY));
}

#[test]
fn the_depth_limit_counts_symbols_on_the_stack() {
    for limit in [0, 1, 2, 3, 63, 64, 65, 1000] {
        let parser = parsers::NestParser::new().with_depth_limit(limit);
        let input = "[".repeat(2000);
        assert!(matches!(parser.parse(&input), Err(ParseError::ExtraToken { token: (at, ..) }) if at == limit));
        if let Some(depth) = limit.checked_sub(2) {
            assert_eq!(parser.parse(&nested(depth)), Ok(depth));
            assert!(parser.parse(&nested(depth + 1)).is_err());
        }
    }
    assert_eq!(parsers::ShortParser::new().with_depth_limit(2).parse(&"1".repeat(1000)), Ok(1000));
}

#[test]
fn threads_can_share_a_parser() {
    fn shared<T: Send + Sync>(parser: T) -> T {
        parser
    }
    let parser = &shared(parsers::NestParser::new());
    std::thread::scope(|scope| {
        for depth in 0..4 {
            scope.spawn(move || assert_eq!(parser.parse(&nested(depth)), Ok(depth)));
        }
    });
}

/// How often each value has been dropped.
#[derive(Debug, Default)]
pub struct Census(RefCell<Vec<u32>>);

#[derive(Debug)]
pub struct Counted<'c>(&'c Census, usize);

impl Census {
    pub fn make(&self) -> Counted<'_> {
        let mut drops = self.0.borrow_mut();
        drops.push(0);
        Counted(self, drops.len() - 1)
    }
}

impl Clone for Counted<'_> {
    fn clone(&self) -> Self {
        self.0.make()
    }
}

impl Drop for Counted<'_> {
    fn drop(&mut self) {
        self.0.0.borrow_mut()[self.1] += 1;
    }
}

#[test]
fn each_value_is_dropped_once_however_the_parse_ends() {
    let mut endings = std::collections::BTreeSet::new();
    crate::rounds::run(2000, |rng| {
        let input: String =
            (0..rng.usize(..12)).map(|_| char::from(*rng.choice(b"vvvv(());;;;fp#?").unwrap())).collect();
        let census = Census::default();
        let tokens = input.char_indices().map(|(at, c)| match c {
            '#' => Err(census.make()),
            _ => Ok((at, (c, census.make()), at + 1)),
        });
        let parser = drops::BlockParser::new().with_depth_limit(rng.usize(3..9));
        endings.insert(match catch_unwind(AssertUnwindSafe(|| parser.parse(&census, tokens))) {
            Ok(Ok(_)) => "value",
            Ok(Err(ParseError::User { .. })) => "user",
            Ok(Err(ParseError::ExtraToken { .. })) => "depth",
            Ok(Err(_)) => "syntax",
            Err(payload) => *payload.downcast().expect("only the action panics"),
        });
        assert!(census.0.borrow().iter().all(|&drops| drops == 1), "{input}: {census:?}");
    });
    assert_eq!(Vec::from_iter(endings), ["depth", "panic", "syntax", "user", "value"]);
}
