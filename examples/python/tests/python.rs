//! The expected verdicts and spans are those of CPython 3.11's `ast.parse`.

use python_example::{parse, rename, spans};
use std::process::Command;

const PROGRAM: &str = r#"import os.path as p, sys
from . import (a, b as c,)

@decorate(1)
async def f(x, /, y: int = 1, *rest, z, **named) -> None:
    '''It's a "doc" string.'''
    async with (open(x) as one, open(y) as two):  # two at once
        return [await n for n in x if n is not None][1:2, ::3]

class A(B, metaclass=M):
    match = lambda *, case=0x1F: rb'\d' if case else f"{case!r}" 'x'

match f(1), 2:
    case [1, *_] | {"k": -1 + 2j, **rest} as whole if whole: pass
    case A(b, c=_): del a[0], (b.c, d)
try:
    *a, b = c = 1_0.5e-3 ** -x \
        @ y
except* (E, F) as e: raise G from e
finally: match(x)
"#;

fn first_error(text: &str) -> Option<(usize, String)> {
    parse(text).errors().first().map(|error| (error.position().unwrap().line, error.message().to_string()))
}

#[test]
fn a_program_is_valid_however_its_lines_end() {
    for text in [PROGRAM.to_owned(), PROGRAM.replace('\n', "\r\n"), format!("\u{FEFF}{}", PROGRAM.trim_end())] {
        assert_eq!(first_error(&text), None);
    }
}

#[test]
fn what_python_refuses_is_one_error_on_its_line() {
    for statement in [
        "f() = 1",
        "a, b += 1",
        "del f()",
        "f(a=1, b)",
        "f(**a, *b)",
        "def f(a=1, b): pass",
        "def f(*): pass",
        "for a + 1 in b: pass",
        "a = 'b' b'c'",
        "a = 012",
        "a = 'b",
        "  a",
        "\"\"\"Doc.\"",
        "def ",
    ] {
        let text = format!("first = 1\n{statement}\nlast = 2\n");
        let tree = parse(&text);
        assert_eq!(
            Vec::from_iter(tree.errors().iter().map(|error| error.position().unwrap().line)),
            [2],
            "{statement}"
        );
        assert_eq!(tree.root().child_nodes().last().unwrap().text(), "last = 2", "{statement}");
    }
}

#[test]
fn a_line_that_breaks_off_spoils_no_other() {
    for head in ["class A(B", "def a(b, c=(1", "def a", "for a in b(", "with a(b) as (c"] {
        let text = format!("{head}\n    x = 1\n    y(x)\n\nclass C(D):\n    z = 2\n");
        let tree = parse(&text);
        let statements = Vec::from_iter(tree.root().child_nodes().map(|node| node.text().lines().count()));
        assert_eq!((statements, tree.errors().len()), (vec![3, 2], 1), "{tree:#}");
    }
}

#[test]
fn the_examples_of_errors_hold_in_other_places() {
    for (text, start) in [
        ("def f():\n  if g(x).y = 2:\n    pass\n", "a condition cannot assign"),
        ("try:\n  a\nexcept b.C, D:\n  e\n", "several exception types"),
        ("if a:\n  b\nelse if c > 1:\n  d\n", "`else if` is written `elif`"),
    ] {
        let (_, message) = first_error(text).unwrap();
        assert!(message.starts_with(start), "{message}");
    }
}

#[test]
fn spans_leave_out_brackets_and_decorators() {
    let tree = parse("@d\ndef f():\n  return (a + b)(c)[0]\n");
    let wanted =
        [("FunctionDef", 3..34), ("Return", 14..34), ("Subscript", 21..34), ("Call", 21..31), ("BinOp", 22..27)];
    assert_eq!(Vec::from_iter(spans(&tree)), wanted);
}

#[test]
fn any_text_gives_a_tree_that_spells_it() {
    let setting = |name| std::env::var(name).map_or(0, |value| value.parse().expect("a whole number"));
    let (mut rng, start) = (fastrand::Rng::with_seed(setting("LALR_FUZZ_SEED")), std::time::Instant::now());
    let (pieces, mut texts, mut broken) = (Vec::from_iter(PROGRAM.split_inclusive([' ', '(', '\n'])), 0, 0);
    while texts < 60 || start.elapsed().as_secs() < setting("LALR_FUZZ_SECONDS") {
        let mut text = PROGRAM.to_owned();
        for _ in 0..rng.u8(1..5) {
            let at = rng.usize(..=text.len());
            text.replace_range(at..text.len().min(at + rng.usize(..6)), pieces[rng.usize(..pieces.len())]);
        }
        let tree = parse(&text);
        assert_eq!(String::from_iter(tree.leaves().map(|leaf| leaf.text())), text);
        (texts, broken) = (texts + 1, broken + usize::from(!tree.errors().is_empty()));
    }
    println!("{texts} texts, {broken} of them broken");
    assert!(broken * 2 > texts);
}

#[test]
fn a_rename_changes_the_name_and_nothing_else() {
    let text = "import old\ndef f(old):  # old\n  return f(old=old.old), 'old'\nclass C:\n  a = old\n";
    let new = "import old as new\ndef f(new):  # old\n  return f(new=new.old), 'old'\nclass C:\n  a = new\n";
    assert_eq!(rename(&parse("old = g(old=old)"), "old", "new").unwrap(), "new = g(old=new)");
    assert_eq!(rename(&parse(text), "old", "new").unwrap(), new);
}

#[test]
fn a_rename_that_could_change_the_meaning_is_refused() {
    for (text, new, message) in [
        ("old = new", "new", "`new` is in use already"),
        ("old = 1", "class", "`class` cannot be a name"),
        ("old = 1", "_", "`_` cannot be a name"),
        ("old(1)", "new", "nothing in this file binds `old`"),
        ("old = f'{ {1: 2}[1] + old }'", "new", "this f-string may use `old`"),
        ("old = f'{print}'", "print", "this f-string may use `print`"),
        ("class C:\n  a, (old, b) = c", "new", "this makes `old` a member of a class"),
        ("class C:\n  def f(self, old): self.f(old=1)", "new", "this may or may not mean a parameter in this file"),
        ("def f(**a): pass\ndef g(old): f(old=old)", "new", "this may or may not mean a parameter in this file"),
        ("import old.inner", "new", "this binds the package `old`, and `as` would not"),
    ] {
        assert_eq!(rename(&parse(text), "old", new).unwrap_err().message, message);
    }
}

#[test]
fn the_program_reports_each_error_and_still_prints() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("a.py"), "a = f(1\nb = a\nc = = 2\n").unwrap();
    std::fs::write(folder.path().join("b.py"), "a = 1\n").unwrap();
    let run = |arguments: &str| {
        let mut command = Command::new(env!("CARGO_BIN_EXE_python-example"));
        let output = command.args(arguments.split(' ')).current_dir(&folder).output().unwrap();
        let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        (output.status.code().unwrap(), out, err.matches("error: ").count())
    };
    assert_eq!(run("b.py"), (0, String::new(), 0));
    assert_eq!(run("a.py b.py none.py"), (1, String::new(), 3));
    assert_eq!(run("--rename a z a.py"), (1, "z = f(1\nb = z\nc = = 2\n".to_owned(), 2));
    assert_eq!(run("--spans").0, 2);
}
