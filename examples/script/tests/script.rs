//! The language, through the library and through the command.

use std::path::Path;
use std::process::Command;

/// What a program prints, and then each error as `line:column message`.
fn run(source: &str) -> String {
    let mut output = Vec::new();
    let reports = match script::parse(source) {
        Ok(program) => Vec::from_iter(program.run(&mut output).err()),
        Err(errors) => errors,
    };
    let errors = reports.iter().map(|report| format!("{} {}\n", report.position().unwrap(), report.message()));
    (String::from_utf8(output).unwrap() + &errors.collect::<String>()).trim_end().to_owned()
}

/// Whether the command succeeds, its output and its errors.
fn command(path: impl AsRef<Path>) -> (bool, String, String) {
    let output = Command::new(env!("CARGO_BIN_EXE_script")).arg(path.as_ref()).output().unwrap();
    (output.status.success(), String::from_utf8(output.stdout).unwrap(), String::from_utf8(output.stderr).unwrap())
}

#[test]
fn the_sample_runs() {
    let printed = "10 primes: [2, 3, 5, 7, 11, 13, 17, 19, 23, 29]\nthe widest gap is from 23 to 29\n";
    assert_eq!(command("primes.script"), (true, printed.to_owned(), String::new()));
}

#[test]
fn one_run_reports_every_syntax_error() {
    let (succeeds, output, errors) = command("broken.script");
    assert!(!succeeds && output.is_empty());
    let places: Vec<_> = errors.lines().filter_map(|line| line.strip_prefix(" --> broken.script:")).collect();
    assert_eq!(places, ["1:19", "3:21", "4:11", "6:13"], "{errors}");
    let messages: Vec<_> = errors.lines().filter_map(|line| line.strip_prefix("error: ")).collect();
    let wanted = [
        "expected `)` or an operator, found `;`",
        "expected an expression, found `*`",
        "this `\"` is never closed",
        "unexpected character `$`",
    ];
    assert_eq!(messages, wanted);
    assert_eq!(run("let 1 = 2; let"), "1:5 expected a name, found `1`\n1:15 expected a name, found end of input");
    assert!(run("if true {\n  print(1);").starts_with("2:12 expected `}`"));
    assert_eq!(script::parse("for in [1] { }").unwrap_err().len(), 1);
}

#[test]
fn operators_bind_by_their_precedence() {
    assert_eq!(run("print([1 + 2 * 3, 8 - 2 - 1, -[4][0] * 2, !true || 1 < 2 && true]);"), "[7, 5, -8, true]");
    assert_eq!(run("print(0..1 + 2 == [0, 1, 2]);"), "true");
    assert!(run("1 < 2 < 3;").starts_with("1:7 expected"));
}

#[test]
fn strings_comments_and_the_soft_keyword() {
    assert_eq!(run(r#"print("a\t\{ {"b{1 + 1}"} /* c */\""); /* /* " */ */"#), "a\t{ b2 /* c */\"");
    assert_eq!(run("for _ in 0..2 { _ = print(0); }"), "0\n0");
    assert_eq!(run("let in = [1]; for in in in { print(in); }"), "1");
    assert_eq!(run("print(1); /* /* */"), "1:11 this `/*` is never closed");
}

#[test]
fn a_function_sees_its_own_variables_and_the_globals() {
    assert_eq!(run("fn f(n) { if n < 2 { return n; } else { return f(n - 1) + f(n - 2); } } print(f(10));"), "55");
    assert_eq!(run("let a = 1; fn f() { print(a); b; } { let a = 2; let b = 3; f(); }"), "1\n1:31 `b` is not defined");
}

#[test]
fn a_runtime_error_points_at_its_cause() {
    assert_eq!(run("print(1);\nprint(2 + 1 / 0);"), "1\n2:11 division by zero");
    assert_eq!(run("if 1 { }"), "1:4 expected a boolean, found a number");
    assert_eq!(run("[1][0.5];"), "1:1 a list of length 1 has no item 0.5");
    assert_eq!(run("len();"), "1:1 wrong number of arguments: expected 1, found 0");
    assert_eq!(run("1 + nil;"), "1:1 this operator does not take a number and nil");
}

#[test]
fn depth_is_an_error_and_never_overflows_the_stack() {
    assert_eq!(run(&"(".repeat(1_000_000)), "1:2001 the input is nested too deeply at `(`");
    assert!(run(&format!("1{};", "+1".repeat(100_000))).ends_with("nested too deeply"));
    assert!(run("fn f() { for n in [1] { \"{[f()]}\"; } } f();").ends_with("nested too deeply"));
    assert!(run("fn f() { f(); } f();").ends_with("nested too deeply"));
    assert_eq!(run("let a = []; while true { a = [a]; }"), "1:30 lists are nested more than 200 deep");
}

#[test]
fn a_file_is_read_in_the_way_it_was_saved() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("saved.script");
    let utf16: Vec<u8> = "\u{FEFF}print(\"é\");\r\n".encode_utf16().flat_map(u16::to_le_bytes).collect();
    std::fs::write(&path, utf16).unwrap();
    assert_eq!(command(&path).1, "é\n");
    std::fs::write(&path, b"print(\"\xE9\");").unwrap();
    assert!(command(&path).2.contains("saved.script:1:8"));
    assert!(command(folder.path()).2.starts_with("error: cannot read"));
}
