//! The messages of grammars in other styles, and of strings that have lost a quote.

use super::summaries;
use lalr_runtime::lalr_mod;

lalr_mod!(diagnose_families);
use diagnose_families::{ProgramParser, ValueParser};

fn in_value(source: &str) -> Vec<String> {
    summaries(source, &ValueParser::new().syntax().diagnose(source))
}

fn in_program(source: &str) -> Vec<String> {
    summaries(source, &ProgramParser::new().syntax().diagnose(source))
}

fn first_message(source: &str) -> String {
    ProgramParser::new().syntax().diagnose(source)[0].message()
}

#[test]
fn an_earlier_closer_or_keyword_is_named_beside_an_edit_that_does_as_well() {
    assert_eq!(in_value(r#"[{"a": 1, {"b": 2}]"#), ["{: expected a string or an earlier `}`, found `{`"]);
    assert_eq!(first_message("A + 1 then B := 1"), "expected `.`, `:=`, `[`, `^` or an earlier `if`, found `+`");
}

#[test]
fn an_opener_that_took_an_outer_closer_is_not_called_extra() {
    let source = format!("{{\n  do {{\n    A := 1;\n  while (A);\n{}}}", "  C := 1;\n".repeat(6));
    let report = ProgramParser::new().syntax().diagnose(&source).remove(0);
    assert_eq!(report.message(), "expected `while` or an earlier `}`, found end of input");
    let label = report.parts().labels.iter().find(|label| label.text == "this `{` seems not to be closed");
    assert_eq!(label.unwrap().range.start, source.rfind('{').unwrap());
}

#[test]
fn rules_that_list_operators_are_operators() {
    assert_eq!(first_message("A := (1 + 2; B := 1"), "expected `)` or an operator, found `;`");
}

#[test]
fn a_sign_is_part_of_an_expression() {
    assert_eq!(first_message("A := ; B := 1"), "expected an expression, found `;`");
}

#[test]
fn a_statement_that_may_be_empty_is_called_that() {
    assert_eq!(first_message("{ A := 1; ) B := 1 }"), "expected `}`, `;` or a statement, found `)`");
}

#[test]
fn a_keyword_before_a_list_that_may_be_empty_is_no_closer() {
    assert_eq!(
        in_program("case 1\n 2: A := 1 end"),
        ["2: expected `of` or an operator, found `2` [case@0: this `case` needs its `of`]"]
    );
}

#[test]
fn stray_text_may_be_a_keyword() {
    assert_eq!(in_value("[tru]"), ["tru: unexpected characters `tru` (did you mean `true` in place of `tru`?)"]);
}

#[test]
fn a_string_that_runs_into_the_next_is_one_error() {
    assert_eq!(
        in_value(r#"{"a: 1, "b": 2, "c": 3}"#),
        ["\": this string is never closed [\"@8: this seems to begin the next one]"]
    );
    assert_eq!(
        in_program("A := ('one);\nB := 'two';\nC := 'three?';\nD := ;"),
        [
            "': this string is never closed ['@18: this seems to begin the next one]",
            ";: expected an expression, found `;`"
        ]
    );
}

#[test]
fn a_quote_too_many_is_one_error() {
    assert_eq!(
        in_program("A := (\"it\"S\");\nB := 1"),
        ["\": this string is never closed [\"@9: this ends the one before, perhaps too early]"]
    );
}

#[test]
fn a_lost_opening_quote_is_one_error() {
    assert_eq!(in_value("{\"a\": one two\",\n\"b\": 2}"), ["one two\": this string has no opening quote"]);
    assert_eq!(in_program("A := (B + C\");\nD := 1"), ["\": this string is never closed"]);
}

#[test]
fn code_after_an_open_string_counts() {
    assert_eq!(in_program("A := ((\"one) + 40);\nB := 1"), ["\": this string is never closed"]);
}

#[test]
fn a_missing_operator_after_a_string_is_no_lost_quote() {
    assert_eq!(
        first_message("A := \"one\"B + \"two\""),
        "expected an operator, `;` or the end of the input, found `B`"
    );
}

/// This takes hours if the rest of the line is read again for each error.
#[test]
fn lost_quotes_take_linear_time() {
    let source = format!("[{}1]", r#"["a, "b", 1], "#.repeat(10_000));
    assert_eq!(ValueParser::new().syntax().diagnose(&source).len(), 10_000);
}
