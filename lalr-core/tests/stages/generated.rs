//! The text of a generated module, and what the generator makes of the Rust in a grammar.

use lalr_core::diagnostic::Report;
use lalr_core::syntax::mentions;
use lalr_core::{Layout, Options, check, emit, read_text};

/// The parser as one file, unless there is an error, and the messages.
fn generate(text: &str) -> (Option<String>, String) {
    let (options, mut report) = (Options::default(), Report::default());
    let checked = read_text("g", text, &options, &mut report).and_then(|program| check(program, &options, &mut report));
    let module = checked.map(|checked| emit(&checked, &report.sources, &options, &Layout::Single).module);
    (module, report.render(false))
}

fn module(text: &str) -> String {
    let (module, messages) = generate(text);
    module.unwrap_or_else(|| panic!("{messages}"))
}

const ACTIONS: &str = r#"
use std::fmt::Write;

grammar<'a>(names: &mut Vec<&'a str>);

pub HTTPRequest: String = {
    "get" <path:Word> => {
        // A comment stays.
        let mut text = format!("{path}: {}", names.len());

        write!(text, "first
  second").unwrap();
        text
    },
    "put" <Word*> => <>.iter()
        .map(|word| word.to_uppercase())
        .collect(),
    "head" <a:Word> <b:Word> => { let both = vec![a; 2]; if both.contains(&b) { format!("{a}={}", b.len()) } else { String::new() } },
    "post" <first_of_all:Word> <second_of_all:Word> <third_of_all:Word> <last_of_all:Word> =>
        [first_of_all, second_of_all, third_of_all, last_of_all].concat(),
    `an operator` => <>(1, 2).to_string(),
};
#[inline]
`an operator`: fn(u8, u8) -> u8 = "+" => (|a, b| a + b);
Word = r"[a-z]+";
"#;

#[test]
fn one_file_has_a_plain_function_for_each_action() {
    let module = module(ACTIONS);
    insta::assert_snapshot!(module.split_once("mod __parser").unwrap().0);
    assert!(module.lines().all(|line| line.chars().count() <= 120), "{module}");
    assert_eq!(module.matches("clippy::pedantic").count(), 1);
}

#[test]
fn many_optional_parts_leave_the_actions_plain() {
    let clauses: String = (0..20).map(|n| format!(" <v{n}:(\"c{n}\" <Digit>)?>")).collect();
    let module = module(&format!(
        "grammar; pub S: Option<u8> = <at:@L>{clauses} =>? Ok(v0.or(v19).filter(|_| at > 0));
        #[inline] Digit: u8 = r\"[0-9]\" => <>.parse().unwrap();"
    ));
    let (users, _) = module.split_once("mod __parser").unwrap();
    assert!(users.contains("fn digit_0(__0: &'input str) -> u8 {\n        __0.parse().unwrap()\n    }"), "{users}");
    assert_eq!(users.matches(" fn ").count(), 2, "{users}");
    assert_eq!(module.matches("clippy::pedantic").count(), 1);
    assert_eq!(module.lines().find(|line| line.chars().count() > 120), None);
}

#[test]
fn rust_that_the_printer_does_not_know_is_copied() {
    let (kind, pattern, action) = ("Box<dyn* Send>", "Tok::A(box _)", "fn declared(); let x = 1; become f(x)");
    let text =
        format!("grammar(p: {kind}); extern {{ enum Tok {{ A => {pattern} }} }} pub S: {kind} = A => {{ {action} }};");
    let module = module(&text);
    assert!([kind, pattern, action].iter().all(|piece| module.contains(piece)), "{module}");
}

#[test]
fn a_token_cannot_pass_for_the_users_rust() {
    let module = module("grammar; pub S: u8 = \"_\u{34F}0\" => 1;");
    assert!(module.contains("`S → \"_\\u{34f}0\"`"), "{module}");
}

#[test]
fn a_variable_is_mentioned_where_rustc_would_read_it() {
    let uses = r#"
        x
        r#x.len()
        0..x
        if !(x) { 1 } else { 2 }
        x != (y)
        Point { x }
        Point { y: 1, ..x }
        format!("{x}")
        format!("{{{x:?}}}")
        format!("\x7bx}")
        format!("{y:0x$}")
        format!("{y:}>x$}")
        format!("{:.x$}", y)
        log::info!("{x}")
        query!("select $x")
        quote!(#x: y)
        { let x = x + 1; x }
        { { let x = 1; } x }
        { #[cfg(never)] let x = 1; x }
        { let Some(x) = y else { return x }; x }
        if let Some(x) = y { x } else { x }
        match y { Some(x) => x, None if x => 0 }
        { for x in x { f(x) } }
        (y.map(|x| x), x)
        let x = ; x"#;
    let others = r#"
        xx + x_
        y.x + y.x()
        x::f() + m::x
        x!(y)
        Point { x: 1 }
        'x: loop { break 'x }
        y /* x */ // x
        "x {x}".len() + 'x' as usize
        format!("x {{x}} {y:x}")
        vec!["{x}", y.x]
        { let x = 1; format!("{x}") }
        { let (mut x, _): (u8, u8) = y; x += 1; x }
        y.map(|x| x + 1)
        y.map(|Point { x }| log::info!("{x}"))
        if let Some(x) = y && x > 1 { x } else { 0 }
        match y { Some(x) if x > 1 => x, _ => 0 }
        { while let Some(x) = y.pop() { f(x) } for x in y { f(x) } }"#;
    for (codes, is_mentioned) in [(uses, true), (others, false)] {
        for code in codes.trim().lines() {
            assert_eq!(mentions(code, "x"), is_mentioned, "{code}");
        }
    }
}

#[test]
fn a_macro_that_could_make_up_a_name_gets_the_named_values() {
    let takes_name =
        |code: &str| module(&format!("grammar; pub S: u8 = <name:\"a\"> => {code};")).contains("name: &'input str");
    assert!(takes_name("paste!([<na me>])"));
    assert!(!takes_name("unreachable!()"));
}

#[test]
fn a_type_without_its_angle_brackets_gets_a_warning() {
    let warns = |uses: &str, pattern: &str| {
        let (module, messages) =
            generate(&format!("{uses} grammar; extern {{ enum T {{\nA => {pattern} }} }} pub S: Name = A => f();"));
        assert!(module.is_some() && (messages.is_empty() || messages.contains("g:2:1")), "{messages}");
        messages.contains("is a variable, not a type")
    };
    assert!(warns("", "T::A(String)") && warns("", "T::A { text: &str }") && warns("", "char"));
    assert!(warns("use crate::ast::Symbol;", "T::A(Symbol)") && warns("use crate::ast::*;", "T::A(Name)"));
    assert!(!warns("use crate::Op::Plus;", "T::A(Plus)") && !warns("use crate::Op::*;", "T::A(Plus)"));
    assert!(!warns("", "T::A(None, LIMIT, text, <String>)") && !warns("use crate::Plus;", "Plus"));
}

#[test]
fn mistakes_in_the_users_rust_are_explained() {
    let cases = [
        "grammar(mut depth: u8); pub S = \"a\";",
        "grammar; pub S: (u8, u8) = N N => <>; N: u8 = \"1\" => 1;",
        "grammar; pub S: u8 = <a:\"a\"> <b:\"b\"> => { <>.len() };",
        "grammar; extern { enum T { A => T::A(Vec<u8>) } } pub S = A;",
        "grammar; extern { enum T { A => T::A(u8) } } pub S = A;",
    ];
    insta::assert_snapshot!(cases.map(|case| generate(case).1 + "\n").concat());
}
