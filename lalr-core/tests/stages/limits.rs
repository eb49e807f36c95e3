//! Each limit refuses at the cause and can be raised, and large or odd grammars within them get through.

use crate::messages::Files;
use lalr_core::Options;
use lalr_core::diagnostic::Limit;

fn each(count: usize, piece: impl Fn(usize) -> String) -> String {
    (0..count).map(piece).collect()
}

fn wrapped(open: &str, inner: &str, close: &str, depth: usize) -> String {
    [&open.repeat(depth), inner, &close.repeat(depth)].concat()
}

fn grammar(items: &str) -> Files {
    Files::one(format!("grammar<T>;\n{items}"))
}

#[track_caller]
fn assert_refused(files: Files, options: &Options, limit: Limit) {
    let (parser, report) = files.generate(options);
    let (text, error) = (report.render(false), report.diagnostics.first().expect("a refusal"));
    assert!(parser.is_none() && error.message.contains(&format!("the limit `{}`", limit.name())), "{text}");
    assert!(error.span().start > 0 && text.contains("set_limit"), "{text}");
}

#[track_caller]
fn assert_accepted(files: Files, options: &Options) {
    let (parser, report) = files.generate(options);
    assert!(parser.is_some(), "{}", report.render(false));
}

#[test]
fn each_limit_refuses_until_it_is_raised() {
    let macros = each(30, |n| format!("M{n}<X> = M{}<X>;", n + 1)) + "M30<X> = X; pub S = M0<\"a\">;";
    let cases = [
        (Limit::Nesting, format!("pub S = {};", wrapped("(", "\"a\"", ")", 30))),
        (Limit::Nesting, format!("pub S = {}; M<X> = X;", wrapped("M<", "\"a\"", ">", 30))),
        (Limit::Nesting, format!("pub S = r\"{}\";", wrapped("(", "a", ")", 30))),
        (Limit::Nesting, format!("pub S: {}u8 = \"a\" => f();", "&".repeat(400))),
        (Limit::Nesting, each(30, |n| format!("R{n} = R{} \"a\";", n + 1)) + "R30 = \"a\"; pub S = R0;"),
        (Limit::MacroRecursion, macros.clone()),
        (Limit::MacroSize, macros),
        (Limit::InlineSize, r#"pub S = "a"? "b"? "c"? "d"?;"#.to_owned()),
        (Limit::RegexSize, r#"pub S = r"a{30}";"#.to_owned()),
        (Limit::LexerStates, r#"pub S = r"[ab]*a[ab]{5}";"#.to_owned()),
        (Limit::ParserStates, format!("pub S: () = {};", "\"a\" ".repeat(30))),
    ];
    assert!(Limit::ALL.iter().all(|limit| cases.iter().any(|(covered, _)| covered == limit)));
    for (limit, items) in cases {
        let mut options = Options::default();
        options.limits.set(limit, 20);
        assert_refused(grammar(&items), &options, limit);
        options.limits.set(limit, 1000);
        assert_accepted(grammar(&items), &options);
    }
}

#[test]
fn imports_count_as_nesting() {
    let files = || {
        let mut files = grammar("import \"0\"; pub S = \"a\";");
        files.0.extend((0..200).map(|n| (n.to_string(), format!(" import \"{}\";", n + 1).into())));
        files.0.push(("200".to_owned(), "M<X> = X;".into()));
        files
    };
    let mut options = Options::default();
    assert_refused(files(), &options, Limit::Nesting);
    options.limits.set(Limit::Nesting, 300);
    assert_accepted(files(), &options);
}

/// Without the limit, each of these would overflow the stack, fill the memory or never end.
#[test]
fn the_defaults_stop_what_explodes() {
    let doubling = |count| each(count, |n| format!("A{} = A{n} A{n};", n + 1)) + "A0 = \"a\";";
    let references = format!("M<X>: {}X = X => f(); A: T = \"a\" => f();", "&".repeat(1500));
    let cases = [
        (Limit::Nesting, format!("pub S = {};", wrapped("(", "", ")", 20_000))),
        (Limit::Nesting, format!("pub S = \"a\"{};", "?".repeat(20_000))),
        (Limit::Nesting, format!("pub S: {} = \"a\";", wrapped("V<", "T", ">", 10_000))),
        (Limit::Nesting, format!("pub S = r\"{}\";", wrapped("(", "a", ")", 20_000))),
        (Limit::Nesting, format!("{references} pub S = {};", wrapped("M<", "A", ">", 60))),
        (Limit::MacroRecursion, "pub S: () = M<\"a\">; M<X>: () = { X, \"b\" M<X?> };".to_owned()),
        (Limit::MacroSize, "pub S: () = M<\"a\">; M<X>: () = { X, \"b\" M<(X X)> };".to_owned()),
        (Limit::MacroSize, doubling(60) + "pub S = A60;"),
        (Limit::MacroSize, doubling(14) + &format!("pub S = {};", "A14 ".repeat(20_000))),
        (
            Limit::InlineSize,
            each(60, |n| format!("#[inline] A{}: () = A{n} A{n};", n + 1)) + "#[inline] A0 = \"a\"?; pub S = A60;",
        ),
        (Limit::RegexSize, r#"pub S = r"((a{1000}){1000}){1000}";"#.to_owned()),
        (Limit::RegexSize, format!("pub S = M<\"a\">; M<X> = X if X ~~ \"{}\";", wrapped("(", "a?", "b?){2}", 40))),
        (Limit::LexerStates, r#"pub S = r"[ab]*a[ab]{60}";"#.to_owned()),
    ];
    for (limit, items) in cases {
        assert_refused(grammar(&items), &Options::default(), limit);
    }
}

#[test]
fn long_and_deep_grammars_within_the_limits_are_generated() {
    let cases = [
        each(1500, |n| format!("R{n} = R{};", n + 1)) + "R1500 = \"a\"; pub S = R0;",
        each(3000, |n| format!("#[inline] R{n} = R{};", n + 1)) + "R3000 = \"a\"; pub S = R0;",
        format!("pub S: () = {};", "\"a\" ".repeat(5000)),
        format!("pub S: () = {};", each(200, |n| format!("\"a{n}\"? "))),
        each(300, |n| format!("#[inline] R{n}: () = R{};", n + 1))
            + r#"#[inline] R300: () = "a"? "b"? "c"? "d"? "e"? "f"? "g"?; pub S = R0;"#,
        format!("pub S: {}T = \"a\" => f();", "&".repeat(2000)),
        format!("pub S: [T; {}1] = \"a\" => f();", "return ".repeat(2000)),
    ];
    for items in cases {
        assert_accepted(grammar(&items), &Options::default());
    }
}

#[test]
fn a_flood_of_messages_is_cut_short_and_hides_no_error() {
    let unused = each(300, |n| format!("R{n} = \"a\";")) + "pub S = \"a\";";
    for (items, is_sound) in [(format!("pub S = {};", each(300, |n| format!("R{n} "))), false), (unused, true)] {
        let (parser, report) = grammar(&items).generate(&Options::default());
        assert_eq!((parser.is_some(), report.diagnostics.len()), (is_sound, 100));
        assert!(report.diagnostics[99].render(&report.sources, false).contains("not shown: there are 200"));
    }
}

/// The pretty-printer does not know the first, and the second is no Rust. Both are rustc's to judge.
#[test]
fn rust_that_cannot_be_formatted_is_passed_on() {
    let cases =
        [("pub S: [T; { fn f(); 1 }] = \"a\" => f();", "fn f"), ("pub S: (T, #\"a\"*#<u8>) = \"a\" => f();", "><u8>")];
    for (items, piece) in cases {
        assert!(grammar(items).generate(&Options::default()).0.unwrap().contains(piece));
    }
}
