//! The calculator, as its user runs it.

use std::process::Command;

fn run(expression: &str) -> (Option<i32>, String) {
    let output = Command::new(env!("CARGO_BIN_EXE_calculator")).arg(expression).output().unwrap();
    (output.status.code(), String::from_utf8([output.stdout, output.stderr].concat()).unwrap())
}

#[test]
fn operators_have_their_usual_precedence() {
    for (expression, value) in
        [("2 * (3 + 4)", "14"), ("9 - 3 - 2", "4"), ("-2 ^ 2", "-4"), ("2 ^ 3 ^ 2", "512"), ("8 / 4 / .5 % 3", "1")]
    {
        assert_eq!(run(expression), (Some(0), format!("{value}\n")), "{expression}");
    }
}

#[test]
fn a_syntax_error_shows_where_and_what_was_expected() {
    let (status, message) = run("2 * (3 + )");
    assert_eq!(status, Some(1));
    assert!(message.contains("expected an expression, found `)`") && message.contains("1:10"), "{message}");
}

#[test]
fn a_division_by_zero_points_at_the_divisor() {
    let (status, message) = run("1 / (2 - 2)");
    assert_eq!(status, Some(1));
    assert!(message.contains("division by zero") && message.contains("|     ^^^^^^^\n"), "{message}");
}
