//! The example, through its library and its command.

use logos_example::ast::{Spanned, Value};
use logos_example::parse;
use std::process::{Command, Output};

fn errors(source: &str) -> Vec<String> {
    let line = |report: &lalr_runtime::Report<'_>| format!("{} {}", report.position().unwrap(), report.message());
    parse(source).errors.iter().map(line).collect()
}

fn run(name: &str, contents: &[u8]) -> Output {
    let folder = env!("CARGO_TARGET_TMPDIR");
    std::fs::write(format!("{folder}/{name}"), contents).unwrap();
    Command::new(env!("CARGO_BIN_EXE_logos-example")).arg(name).current_dir(folder).output().unwrap()
}

#[test]
fn nodes_have_their_spans() {
    let parsed = parse("ports =  [ 80, \"é\" ] ; # two");
    let [setting] = &parsed.settings[..] else { panic!("{parsed:?}") };
    let items =
        vec![Spanned { node: Value::Number(80), span: 11..13 }, Spanned { node: Value::Text("é"), span: 15..19 }];
    assert_eq!(setting.name, Spanned { node: "ports", span: 0..5 });
    assert_eq!(setting.value, Spanned { node: Value::List(items), span: 9..21 });
}

#[test]
fn one_run_finds_every_error_and_keeps_the_rest() {
    let source = "a = [1, =, 3];\nb 2;\nc = 99999999999999999999;\nd = { e = §; };\nf = true;";
    assert_eq!(
        errors(source),
        [
            "1:9 expected a value or `]`, found `=`",
            "2:3 expected `=`, found `2`",
            "3:5 this number does not fit in 64 bits",
            "4:11 expected a value, found `§`",
        ]
    );
    let names: Vec<_> = parse(source).settings.iter().map(|setting| setting.name.node).collect();
    assert_eq!(names, ["a", "c", "d", "f"]);
}

#[test]
fn an_early_end_is_reported_after_the_errors_before_it() {
    let errors = errors("a 1;\nb = 2");
    assert_eq!(errors.len(), 2);
    assert!(errors[1].starts_with("2:6 expected `;`"), "{errors:?}");
}

#[test]
fn deep_input_is_an_error_and_long_input_is_not() {
    let nested = |depth: usize| format!("a = {}{};", "[".repeat(depth), "]".repeat(depth));
    assert_eq!(errors(&nested(400)), [""; 0]);
    assert_eq!(parse(&nested(1_000_000)).errors[0].range(), Some(502..503));
    assert_eq!(parse(&"a = [1, 2];".repeat(20_000)).settings.len(), 20_000);
}

#[test]
fn the_command_reads_utf16_as_it_reads_utf8() {
    let sample = include_str!("../sample.settings");
    let utf16: Vec<u8> = [0xFEFF].into_iter().chain(sample.encode_utf16()).flat_map(u16::to_le_bytes).collect();
    let (narrow, wide) = (run("narrow.settings", sample.as_bytes()), run("wide.settings", &utf16));
    assert!(narrow.status.success() && String::from_utf8_lossy(&narrow.stdout).contains("\"strict\""));
    assert_eq!(narrow, wide);
}

#[test]
fn the_command_shows_where_each_error_is() {
    for (name, contents, wanted) in [
        ("two.settings", &b"a 1;\nb 2;"[..], ["two.settings:1:3", "two.settings:2:3"]),
        ("legacy.settings", b"a = \"caf\xE9\";", ["legacy.settings:1:9", "not UTF-8"]),
    ] {
        let output = run(name, contents);
        let shown = String::from_utf8(output.stderr).unwrap();
        assert!(output.status.code() == Some(1) && wanted.iter().all(|part| shown.contains(part)), "{shown}");
    }
}
