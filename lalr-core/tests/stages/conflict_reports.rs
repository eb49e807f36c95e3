//! The text of each kind of conflict report, and of the manual's page.

use crate::messages::Files;
use lalr_core::analysis::Analysis;
use lalr_core::conflict::Findings;
use lalr_core::diagnostic::Report;
use lalr_core::{Options, read_text};

fn report_with(text: &str, options: &Options) -> String {
    let mut report = Report::default();
    let program = read_text("example.grammar", text, options, &mut report);
    let grammar = program.unwrap_or_else(|| panic!("{}", report.render(false))).grammar;
    let analysis = Analysis::new(&grammar, &options.limits).unwrap();
    report.extend(Findings::new(&grammar, &analysis, &options.limits, options.all_conflicts).diagnostics(&grammar));
    report.render(false)
}

fn report(text: &str) -> String {
    report_with(text, &Options::default())
}

/// One snapshot for each grammar, which is given without its first line.
macro_rules! snapshots {
    ($($name:ident: $rules:literal;)*) => {$(
        #[test]
        fn $name() {
            let text = concat!("grammar;\n", $rules);
            insta::assert_snapshot!(stringify!($name), report(text), text);
        }
    )*};
}

snapshots! {
    one_operator: r#"pub S: () = { S "+" S, "n" };"#;
    operators_hidden_in_a_rule: r#"pub E: () = { E Op E, "n" };
Op: () = { "+", "*" };"#;
    operator_missing_from_precedence: r#"precedence { left "+"; }
pub E: () = { E "+" E, E "*" E, "n" };"#;
    level_without_associativity: r#"precedence { level "+"; }
pub E: () = { E "+" E, "n" };"#;
    operators_with_a_dangling_else: r#"pub E: () = {
    "if" E "then" E,
    "if" E "then" E "else" E,
    E "+" E,
    "n",
};"#;
    juxtaposition: r#"pub Term: () = { Term Term, "x" };"#;
    tiers_keep_the_users_name: r#"pub E: () = {
    #[precedence(level = "0")] "n",
    #[precedence(level = "1")] E "*" E,
    #[precedence(level = "2")] #[assoc(side = "left")] E "+" E,
};"#;
    repetitions_keep_the_users_spelling: r#"pub S: () = "[" Word* "]";
Word: () = "x"+;"#;
    optional_symbols: r#"pub S: () = "a" "x"? "x"? => ();"#;
    macro_with_trailing_separator: r#"pub S: () = "(" List<"x"> "," ")" => ();
List<T>: () = { T => (), T "," => (), T "," List<T> => () };"#;
    same_alternative_twice: r#"pub S: () = {
    "x" => (),
    "x" => (),
};"#;
    two_rules_for_one_input: r#"pub S: () = { Name, Keyword };
Name: () = "x";
Keyword: () = "x";"#;
    inlining_moves_up: r#"pub S: () = { Flag "x" "a", "x" "b" };
Flag: () = Nothing;
Nothing: () = => ();"#;
    unbounded_lookahead: r#"pub S: () = { As "a", Bs "b" };
As: () = { "x", As "x" };
Bs: () = { "x", Bs "x" };"#;
    palindromes: r#"pub S: () = { "a" S "a", "b" S "b", => () };"#;
    nonassoc_against_a_reduction: r#"precedence { nonassoc "<"; }
pub S: () = { A "<", B "<", "x" "<" "y" };
A: () = { #[prec("<")] "x" };
B: () = "x";"#;
    two_edits_together: r#"pub Block: () = Line*;
Line: () = Apply;
Function: () = { "f", Apply, "[" Operand "]" };
Operand: () = Function;
Apply: () = Function "[" Operand "]";"#;
    operators_that_have_levels_hidden_in_a_rule: r#"precedence { left "+"; left "*"; }
pub E: () = { E Op E, "n" };
Op: () = { "+", "*" };"#;
    a_lost_sentence_beside_an_ambiguity: r#"pub S: () = { "if" S, "if" S "else" S, "try" S "else" "fail", "x" };"#;
    ending_early_keeps_every_sentence: r#"pub S: () = A "x"+;
A: () = { "a", "a" "x", "(" A ")" };"#;
    long_token: r#"pub S: () = { S "+" S, r"[0-9]+(\.[0-9]+)?([eE][-+]?[0-9]+)?(f32|f64)?" };"#;
    wide_characters: r#"pub S: () = { S "加" S, "数" };"#;
}

#[test]
fn merged_states() {
    insta::assert_snapshot!(report(
        r#"#[LALR] grammar;
pub S: () = { "a" A "c", "a" B "d", "b" A "d", "b" B "c" };
A: () = "x";
B: () = "x";"#
    ));
}

#[test]
fn every_conflict_is_listed_on_request() {
    let options = Options { all_conflicts: true, ..Options::default() };
    let text = r#"grammar;
pub S: () = { E, Tag "x" "a", Tag "y" "a", "x" "b", "y" "b" };
E: () = { E "+" E, E "*" E, "n" };
Tag: () = => ();"#;
    insta::assert_snapshot!(report_with(text, &options));
}

#[test]
fn the_cap_says_how_much_is_left() {
    let rules: String =
        (0..30).map(|n| format!("pub E{n}: () = {{ E{n} \"+\" E{n}, E{n} \"*\" E{n}, \"n\" }};\n")).collect();
    let text = report(&format!("grammar;\n{rules}"));
    assert_eq!(text.matches("error:").count(), 4);
    assert!(text.contains("in all, 120 conflicts with 30 causes"), "{text}");
    assert!(text.contains("not shown: 104 more conflicts with 26 causes"), "{text}");
}

#[test]
fn deep_long_and_exponential_derivations_stay_short() {
    let chain = |count: usize, link: &str| -> String {
        let rule = |n: usize| format!("C{n}: () = {} => ();\n", link.replace('@', &format!("C{}", n + 1)));
        (0..count).map(rule).collect::<String>() + &format!("C{count}: () = \"x\";\n")
    };
    let long = "\"y\" ".repeat(1000);
    let grammars = [
        format!("pub S: () = {{ C0 \"y\", \"x\" \"y\" }};\n{}", chain(2000, "@")),
        format!("pub S: () = {{ C0, \"x\" \"y\" \"z\" }};\n{}", chain(2000, "@ \"y\"")),
        format!("pub S: () = {{ S C0 S, \"n\" }};\n{}", chain(80, "@ @")),
        format!("pub S: () = {{ A \"z\", {long} \"z\" }};\nA: () =\n{long};"),
    ];
    for rules in grammars {
        let text = report(&format!("grammar;\n{rules}"));
        assert!(text.starts_with("error: shift/reduce conflict"), "{text}");
        assert!(text.lines().count() < 50 && text.lines().all(|line| line.chars().count() < 260), "{text}");
    }
}

/// On that page, a report follows the grammar that it is about.
#[test]
fn the_manual_shows_real_output() {
    let manual = include_str!("../../../docs/conflicts.md").replace('\r', "");
    let blocks: Vec<(&str, &str)> =
        manual.split("```").skip(1).step_by(2).filter_map(|block| block.split_once('\n')).collect();
    let mut reports = 0;
    for (at, &(language, text)) in blocks.iter().enumerate() {
        if language == "grammar" {
            assert_eq!(Files::one(text).generate(&Options::default()).1.render(false), "");
        } else if text.starts_with("error") {
            assert_eq!(report(blocks[at - 1].1), text);
            reports += 1;
        }
    }
    assert!(reports > 0);
}
