//! `lalr import`: what it keeps, what it says, and that its output is always a grammar.

use crate::random_grammar::{Random, seeds};
use lalr_core::analysis::Analysis;
use lalr_core::diagnostic::{Limits, Report, Severity};
use lalr_core::{Options, check, read_text, yacc};

/// Most of Bison's syntax in one file.
const WIDE: &str = r#"/* a comment with %% and { */
%require "3.2"
%code requires { struct s { int a; }; /* } */ }
%{
  #define CLOSE "%}" // %}
  static char brace = '}';
%}
%define api.value.type {struct { int x; }}
%define parse.error verbose
%define api.pure
%name-prefix="zz"
%parse-param {int *a} {int *b}
%union value { int n; }
%destructor { free($$); } <*> <> NAME
%expect 0
%left "+", '-'
%token <std::vector<int>> NUM 258 _("number") <a->b> NAME
%token PLUS "+" END 0 "end of file" UNUSED;
%right '^'
%precedence NEG
%nterm <n> expr
%start unit
%%
line-item: expr[e] '\n' { puts("}"); } | error '\n' ;;
unit: lines END
lines[all]: %empty | lines line-item
#line 7 "other.y"
expr: NUM = { a = '{'; } | expr "+" expr | expr '-' expr { if (b) <% b <<= 1; } }
    | '-' expr %prec NEG { /* ' */ } | expr '^' expr ;
    | NAME <n>{ $$ = 1; }[mid] '(' {} {} ')'
%token LATE;
expr: LATE '\'' '\\' '\101' '\x42'
%%
int main() { don't read this
"#;

fn import(bytes: impl AsRef<[u8]>, resolve: bool) -> (Option<String>, Report) {
    let mut report = Report::default();
    (yacc::import("test.y", bytes.as_ref(), resolve, &Limits::default(), &mut report), report)
}

fn imported(bytes: impl AsRef<[u8]>) -> String {
    let (text, report) = import(bytes, false);
    text.unwrap_or_else(|| panic!("{}", report.render(false)))
}

fn messages(text: &str, resolve: bool) -> Vec<String> {
    let (_, report) = import(text, resolve);
    report.diagnostics.iter().map(|each| format!("{}: {}", report.sources.locate(each.span()), each.message)).collect()
}

/// The shift/reduce and reduce/reduce conflicts of an imported grammar.
fn conflicts(text: &str) -> (usize, usize) {
    let mut report = Report::default();
    let program = read_text("test.grammar", text, &Options::default(), &mut report);
    let grammar = program.unwrap_or_else(|| panic!("{text}\n{}", report.render(false))).grammar;
    let counts = Analysis::new(&grammar, &Limits::default()).expect("a small grammar").lalr.table.conflict_counts();
    (counts.shift_reduce, counts.reduce_reduce)
}

#[test]
fn reads_the_breadth_of_bisons_syntax() {
    let text = imported(WIDE);
    assert_eq!(conflicts(&text), (0, 0));
    insta::assert_snapshot!(format!("{text}\n{}", messages(WIDE, false).join("\n")));
}

#[test]
fn an_imported_grammar_passes_every_check_even_with_blanks_as_tokens() {
    for source in [WIDE, "%% s: ' ' '\\t' '\\n' '\\f' '\\240' ']'"] {
        let (options, mut report) = (Options::default(), Report::default());
        let program = read_text("test.grammar", &imported(source), &options, &mut report).unwrap();
        assert!(check(program, &options, &mut report).is_some());
        assert_eq!(report.render(false), "");
    }
}

#[test]
fn line_endings_and_encodings_change_nothing() {
    let utf16: Vec<u8> = format!("\u{FEFF}{WIDE}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(imported(utf16), imported(WIDE));
    assert_eq!(imported(format!("\u{FEFF}{}", WIDE.replace('\n', "\r\n"))), imported(WIDE));
    assert_eq!(imported([b"\xEF\xBB\xBF/* Fran\xE7ois */", WIDE.as_bytes()].concat()), imported(WIDE));
}

/// The counts are Bison 3.8's.
#[test]
fn conflicts_are_bisons() {
    for (text, counts) in [
        ("%% e: e '+' e | e '*' e | 'n'", (4, 0)),
        ("%left '+' %% e: e '+' e | e '*' e | 'n'", (3, 0)),
        ("%precedence '+' %% e: e '+' e | 'n'", (1, 0)),
        ("%left '+' %% e: e '+' 'x' e | 'n'", (1, 0)),
        ("%left '+' %% e: e '+' 'x' e %prec '+' | 'n'", (0, 0)),
        ("%left '+' %left '~' %% e: e '+' e | '-' e %prec '~' | 'n'", (0, 0)),
        ("%% s: 'a' | 'a' | 'a'", (0, 2)),
        ("%% s: 'a' {} 'b' | 'a' 'b' 'c'", (1, 0)),
        ("%% s: {} 'b' | {} 'b' 'c'", (0, 1)),
        ("%token P \"+\" %% s: P | \"+\" | '+'", (0, 1)),
        ("%nonassoc LOW %nonassoc error %% s: a error | error; a: %prec LOW", (0, 0)),
        ("%left 'x' %left error %% s: a 'x' | 'y' 'x'; a: 'y' %prec error", (0, 0)),
        ("%nterm none %% s: 'a' | 'a' loop | b none; loop: loop 'c'; b: 'a' | 'a'", (0, 0)),
    ] {
        assert_eq!(conflicts(&imported(text)), counts, "{text}");
    }
}

#[test]
fn names_and_tokens_stay_distinct() {
    let text = imported("%token A B \"A\" C \"+\" type %% a.b: a-b a_b A B C '+' type \"\"; a-b: ; a_b: ; if: _; _: ;");
    assert!(text.contains("pub a_b_2: () = {\n    a_b_3 a_b A \"A\" C \"+\" type_ \"empty\",\n"), "{text}");
    assert!(text.contains("\"A_2\" => A,") && text.contains("if_: () = {\n    __,"), "{text}");
    assert_eq!(conflicts(&text), (0, 0));
}

#[test]
fn only_a_file_that_asks_for_more_is_not_marked_lalr() {
    for (directive, is_marked) in [
        ("", true),
        ("%define lr.type lalr", true),
        ("%define lr.type ielr", false),
        ("%define lr.type \"canonical-lr\"", false),
        ("%define lr.type {ielr}", false),
        ("%define lr.type { canonical-lr };", false),
        ("%define \"lr.type\" \"canonical LR\"", false),
        ("%define lr.type {lalr}", true),
        ("%glr-parser", false),
    ] {
        assert_eq!(imported(format!("{directive} %% s: 'a'")).starts_with("#[LALR]"), is_marked, "{directive}");
    }
}

#[test]
fn resolve_prefers_the_shift_only_where_bison_would() {
    let source = "%left '+' %% s: 'i' s | 'i' s 'e' s | e; e: e '+' e | 'n'";
    assert_eq!(conflicts(&imported(source)), (1, 0));
    let resolved = import(source, true).0.unwrap();
    assert_eq!(resolved, imported(source).replace("\"i\" s,", "#[prefer(shift)] \"i\" s,"));
    assert_eq!(conflicts(&resolved), (0, 0));
}

#[test]
fn warns_where_the_meaning_changes() {
    for (text, warning) in [
        ("%% s: a | b; a: 'x'; b: 'x'", "1:15: `--resolve` settles only shift/reduce conflicts, and leaves 1 more"),
        (
            "%% s: 'a' %dprec 1 %merge <f> | %?{ x } 'b'",
            "1:11: dropped what chooses among parses: `%dprec`, `%merge`, 1 predicate",
        ),
        ("%expect 2 %% s: 'a'", "1:1: dropped the expected number of conflicts: `%expect`"),
        ("%% s: 'a' | t; t: t 'a'", "1:16: dropped the rules that derive no sentence: `t`"),
        ("%% s: e; e: ';' | YYEOF", "1:17: this alternative names the end of the input"),
        (
            "%no-default-prec %left '+' %% s: '+'",
            "1:32: this alternative has no precedence in Bison, but here it takes that of its last token",
        ),
    ] {
        assert_eq!(messages(text, true), [format!("test.y:{warning}")]);
    }
}

#[test]
fn an_alternative_with_and_without_the_end_of_input_is_one() {
    for rules in ["'a' END | 'a'", "'a' | 'a' END", "'a' END; s: 'a' | 'a' YYEOF"] {
        assert_eq!(imported(format!("%token END 0 %% s: {rules};")), imported("%% s: 'a'"), "{rules}");
    }
    assert_eq!(imported("%% s: YYEOF | %empty | 'a' YYEOF"), imported("%% s: %empty | 'a'"));
}

#[test]
fn warns_if_the_result_will_not_build() {
    for (text, warning) in [
        (
            "%% e: e '+' e | 'n'",
            "1:5: the imported grammar will not build, as it has conflicts: 1 shift/reduce, 0 reduce/reduce",
        ),
        (
            "%% s: 'a' YYEOF | t; t: 'a'",
            "1:5: the imported grammar will not build, as it has conflicts: 0 shift/reduce, 1 reduce/reduce",
        ),
        (
            "%left 'a' %% s: t 'a'; t: t %prec 'a' | 'b'",
            "1:14: the imported grammar will not build: the grammar is ambiguous: `t` derives itself",
        ),
    ] {
        assert_eq!(messages(text, false), [format!("test.y:{warning}")]);
    }
    assert_eq!(messages("%% e: e '+' e | 'n'", true), [""; 0]);
}

#[test]
fn bad_input_gets_a_located_error() {
    for (text, error) in [
        ("", "1:1: expected a declaration, or `%%` and the rules"),
        ("%%", "1:3: expected a rule, such as `name: symbols;`"),
        ("%lefft '+'", "1:1: `%lefft` is not a directive of yacc or Bison"),
        ("%{ int a;", "1:1: this `%{` has no closing `%}`"),
        ("%%\ns: 'a' { {}", "2:8: this block of code has no closing `}`"),
        ("%%\ns: { \"a }\n}", "2:6: this literal has no closing `\"`"),
        ("%% s: /* a", "1:7: this comment has no closing `*/`"),
        ("%% s: '\\q'", "1:8: this escape stands for no character"),
        ("%% s: é", "1:7: the character `é` has no meaning in a yacc file"),
        ("%define lr.type {slr} %% s: ;", "1:17: expected `lalr`, `ielr` or `canonical-lr`"),
        ("%% s: t", "1:7: `t` is not a declared token, and has no rule"),
        ("%token t %% s: t; t: ;", "1:19: `t` is a token, so it cannot have a rule"),
        ("%token t %start t %% s: t", "1:17: `t` is a token, but `%start` needs a rule"),
        ("%left 'a' %right 'a' %% s: 'a'", "1:18: `'a'` already has a precedence"),
        ("%% s: 'a' %prec s", "1:17: `s` is a rule, but `%prec` needs a token"),
        ("%% s: %empty 'a'", "1:7: `%empty` stands in an alternative that is not empty"),
        ("%% s: s 'a'", "1:4: the start rule `s` derives no sentence"),
    ] {
        assert_eq!(import(text, false).0, None, "{text}");
        assert_eq!(messages(text, false), [format!("test.y:{error}")]);
    }
}

#[test]
fn deep_braces_need_no_stack() {
    let action = "{".repeat(200_000) + &"}".repeat(200_000);
    assert_eq!(imported(format!("%% s: 'a' {action}")), imported("%% s: 'a'"));
}

#[test]
fn a_damaged_file_gives_a_grammar_or_an_error() {
    let (mut accepted, mut refused) = (0, 0);
    for seed in seeds(1500) {
        let (mut random, mut bytes) = (Random(seed), WIDE.as_bytes().to_vec());
        for _ in 0..=random.below(3) {
            let at = random.below(bytes.len() - 12);
            let (part, elsewhere) = (at..at + random.below(12), random.below(bytes.len()));
            match random.below(4) {
                0 => _ = bytes.drain(part),
                1 => _ = bytes.splice(elsewhere..elsewhere, bytes[part].to_vec()),
                2 => bytes[at] = random.pick(b"%{}'\"\\<>[]:;|\n\0 "),
                _ => bytes[at] = random.below(256) as u8,
            }
        }
        let (text, report) = import(&bytes, random.one_in(2));
        assert_eq!(text.is_none(), report.has_errors(), "seed {seed}");
        for error in report.diagnostics.iter().filter(|each| each.severity == Severity::Error) {
            assert!(error.render(&report.sources, false).contains("--> test.y:"), "seed {seed}");
        }
        match text.map(|text| conflicts(&text)) {
            Some(_) => accepted += 1,
            None => refused += 1,
        }
    }
    assert!(accepted > 200 && refused > 200, "{accepted} accepted, {refused} refused");
}

#[test]
fn a_generalized_parser_gets_the_forks_that_it_needs() {
    // `b` is in both conflicts, so one mark covers them. Precedence settles `'+'`.
    let file = "%glr-parser %expect-rr 2 %left '+'
        %% s: a 'x' '1' | b 'x' '2' | b 'y' '1' | c 'y' '2' | s '+' s | 'i' s | 'i' s 'e' s;
        a: 'n'; b: 'n'; c: 'n'";
    for resolve in [false, true] {
        let (text, report) = import(file, resolve);
        let text = text.unwrap();
        assert!(text.contains("b: () = {\n    #[fork] \"n\",") && text.contains("#[fork] \"i\" s,"), "{text}");
        assert_eq!(text.matches("#[").count(), 3, "{text}");
        let warnings = report.render(false);
        assert!(report.diagnostics.len() == 1 && warnings.contains("left to a `#[fork]`"), "{warnings}");
        let (options, mut report) = (Options::default(), Report::default());
        check(read_text("glr.grammar", &text, &options, &mut report).unwrap(), &options, &mut report);
        assert_eq!(report.render(false), "");
    }
    assert!(!imported("%glr-parser %% s: 'a' | s 'a'").contains("#["));
    let hidden = messages("%glr-parser %% s: e s 'x' | 'y'; e: %empty", false);
    assert!(hidden[0].contains("will not build") && hidden[0].contains("for ever"), "{hidden:?}");
}
