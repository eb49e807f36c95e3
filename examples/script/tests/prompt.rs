//! The prompt: its logic through the library, and the command on a pipe.

use script::Session;
use std::io::Write;
use std::process::{Command, Stdio};

/// For each line, what it prints and its errors, or `...` if the entry goes on.
fn replies(lines: &[&str]) -> Vec<String> {
    let reply = |session: &mut Session, line: &str| {
        let mut output = Vec::new();
        for error in session.take_line(line, &mut output) {
            writeln!(output, "{} {}", error.position().unwrap(), error.message()).unwrap();
        }
        if session.is_unfinished() { "...".to_owned() } else { String::from_utf8(output).unwrap().trim().to_owned() }
    };
    Session::with(|mut session| lines.iter().map(|line| reply(&mut session, line)).collect()).unwrap()
}

/// The start and the words for `line`, after the lines `earlier`.
fn completions(earlier: &[&str], line: &str) -> (usize, String) {
    let complete = |mut session: Session| {
        for line in earlier {
            assert!(session.take_line(line, &mut Vec::new()).is_empty());
        }
        let (start, words) = session.complete(line);
        (start, words.join(" "))
    };
    Session::with(complete).unwrap()
}

#[test]
fn an_unfinished_entry_goes_on_and_a_wrong_one_ends() {
    assert_eq!(replies(&["(1 +", "2)", ";", ""]), ["...", "...", "3", ""]);
    assert_eq!(replies(&["1; /* a /* b */", "*/"]), ["...", "1"]);
    assert_eq!(replies(&["\"a {1 +", "1}\";"]), ["...", "a 2"]);
    let wrong = replies(&["(1 +", "* 2);", "\"open", "4;"]);
    assert!(
        wrong[1].starts_with("2:1 expected")
            && wrong[2].starts_with("1:1 this `\"` is never closed")
            && wrong[3] == "4",
        "{wrong:?}"
    );
}

#[test]
fn variables_and_functions_outlast_entries_and_errors() {
    let lines = ["let n = 6;", "fn part(by) {", "return n / by; }", "part(0);", "n = n * 2; part(3) + 1;", "by;"];
    assert_eq!(replies(&lines), ["", "...", "", "2:8 division by zero", "5", "1:1 `by` is not defined"]);
    assert!(replies(&["fn f() { f(); }", "f();"])[1].ends_with("nested too deeply"));
}

#[test]
fn completion_offers_what_fits() {
    assert_eq!(completions(&[], "le"), (0, "len let".to_owned()));
    assert_eq!(completions(&["let length = 1;"], "1 + le"), (4, "len length".to_owned()));
    assert_eq!(completions(&["for n"], " "), (1, "in".to_owned()));
    assert_eq!(completions(&["if true {"], "} el"), (2, "else".to_owned()));
    assert_eq!(completions(&[], "\"é {pr"), (5, "print".to_owned()));
    for line in ["\"pr", "// pr", "/* pr", ") pr"] {
        assert_eq!(completions(&[], line).1, "", "{line}");
    }
}

#[test]
fn the_command_reads_a_pipe() {
    let run = |input: &str| {
        let mut command = Command::new(env!("CARGO_BIN_EXE_script"));
        let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
        let output = child.wait_with_output().unwrap();
        (output.status.success(), String::from_utf8(output.stdout).unwrap(), String::from_utf8(output.stderr).unwrap())
    };
    assert_eq!(run("let a = [1,\r\n2];\r\nprint(a);\nlen(a);"), (true, "[1, 2]\n2\n".to_owned(), String::new()));
    let (succeeds, output, errors) = run("b;\n1;\n(2");
    assert!(!succeeds && output == "1\n", "{output}");
    assert!(errors.contains("`b` is not defined") && errors.contains("found end of input"), "{errors}");
}
