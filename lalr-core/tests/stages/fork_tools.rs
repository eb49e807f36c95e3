//! `#[fork]` in conflict reports, in the checks of a table, in the class and in the explanations.

use lalr_core::automaton::StateId;
use lalr_core::class::{Class, Forking, classify};
use lalr_core::diagnostic::{Limits, Report};
use lalr_core::explain::{Subject, find_token};
use lalr_core::{Checked, Options, check, read_text};

const NESTS: &str = r#"pub S: () = { A "a", B "b" };
A: () = { "n", "(" A ")" };
B: () = { "n", "(" B ")" };"#;

const FORKED: &str = r#"pub S: () = { A "x" "a", B "x" "b" };
A: () = { #[fork] "n" };
B: () = { "n" };"#;

fn checked(rules: &str) -> (Checked, Report) {
    let (options, mut report) = (Options::default(), Report::default());
    let program = read_text("g.grammar", &format!("grammar;\n{rules}"), &options, &mut report);
    let program = program.unwrap_or_else(|| panic!("{}", report.render(false)));
    (check(program, &options, &mut report).unwrap(), report)
}

fn said(rules: &str) -> String {
    checked(rules).1.render(false)
}

/// The report names each of `places`, and the grammar builds without a word once each of `texts` has the mark.
fn assert_advice(rules: &str, places: &[&str], texts: &[&str]) {
    let report = said(rules);
    for place in places {
        assert!(report.contains(&format!("put `#[fork]` on {place}\n")), "{report}");
    }
    let marked = texts.iter().fold(rules.to_owned(), |rules, text| rules.replacen(text, &format!("#[fork] {text}"), 1));
    assert_eq!(said(&marked), "", "{marked}");
}

#[test]
fn the_suggested_fork_removes_the_conflicts() {
    assert_advice(NESTS, &[r#"`A = "n"`"#], &[r#""n""#]);
    let list = r#"pub S: () = { "x"+ "y" "a", "x" "y" "b" };"#;
    assert_advice(list, &[r#"`S = "x"+ "y" "a"`"#], &[r#""x"+"#]);
    let star = r#"pub S: () = { ("x" ",")* "y" "a", "x" "," "y" "b" };"#;
    assert_advice(star, &[r#"`S = ("x" ",")* "y" "a"`"#], &[r#"("x""#]);
    let optionals =
        r#"pub S: () = { A "x" "y", "go" "3" "x" "z" }; A: () = { "go" "1"? "2"? "3"? "4"? "5"? "6"? "7"? };"#;
    assert_advice(optionals, &[r#"`A = … "3"?`"#], &[r#""go" "1"?"#]);
    let inlined = r#"pub S: () = { Xs "y" "a", "x" "y" "b" }; #[inline] Xs: () = { "x"+ };"#;
    assert_advice(inlined, &[r#"an alternative in which `"x"+` is written"#], &[r#""x"+"#]);
}

#[test]
fn the_advice_for_a_list_that_is_a_whole_alternative_names_that() {
    let list = r#"pub S: () = { Xs "y" "a", "x" "y" "b" }; Xs: () = { "x"+ };"#;
    assert_advice(list, &[r#"`Xs = "x"+`"#], &[r#""x"+"#]);
    assert_advice(&list.replace('+', "*"), &[r#"`Xs = "x"*`"#], &[r#""x"*"#]);
}

#[test]
fn any_mark_in_a_rule_covers_the_steps_between_its_tiers() {
    let alternatives = r#"#[precedence(level = "0")] "n",
        #[precedence(level = "1")] E "<" "t" ">",
        #[precedence(level = "2")] #[assoc(side = "left")] E "<" "t" "?""#;
    let rules = format!("pub E: () = {{ {alternatives} }};");
    for text in [r#""n""#, r#"E "<" "t" ">""#, r#"E "<" "t" "?""#] {
        assert_advice(&rules, &["any alternative of `E`"], &[text]);
    }
    let with_parameter = alternatives.replace("E ", "E<N> ").replace(r#""n""#, "N");
    let rules = format!(r#"pub S = E<"n">; E<N>: () = {{ {with_parameter} }};"#);
    assert_advice(&rules, &["any alternative of `E`"], &[r#"E<N> "<""#]);

    let elsewhere = said(&format!(r#"pub S: () = {{ #[fork] E }}; E: () = {{ {alternatives} }};"#));
    assert!(elsewhere.contains("shift/reduce conflict"), "{elsewhere}");
}

#[test]
fn a_fork_comes_after_a_fix_that_costs_nothing() {
    let report = said(&FORKED.replace("#[fork]", ""));
    assert!(report.find("put `#[inline]`").unwrap() < report.find("put `#[fork]`").unwrap(), "{report}");
}

#[test]
fn no_fork_is_suggested_where_it_would_not_do() {
    for rules in [
        r#"pub S: () = { S "+" S, "n" };"#,
        r#"pub S: () = { E S "x", "y" }; E: () = ();"#,
        r#"pub S: () = { E S "x", F S "z", "y" }; E: () = (); F: () = ();"#,
        r#"pub S: () = { A ! "a", B ! "b" }; A: () = "n"; B: () = "n";"#,
    ] {
        let report = said(rules);
        assert!(report.contains("conflict") && !report.contains("#[fork]"), "{report}");
    }
}

#[test]
fn a_trial_keeps_the_forks() {
    let nests = NESTS.replacen(r#""n""#, r#"#[fork] "n""#, 1);
    let report = said(&format!(r#"{nests} pub Item: () = {{ V "m" "=", "m" "(" }}; V: () = {{ "pub", => () }};"#));
    assert!(report.matches("error:").count() == 1 && report.contains("put `#[inline]` on `V`, so"), "{report}");
    let report = said(&format!(r#"{nests} pub E: () = {{ E Op E, S }}; Op: () = {{ "+", "*" }};"#));
    assert!(report.contains("ambiguous") && report.contains("put `#[inline]` on `Op`, and declare"), "{report}");
}

#[test]
fn a_loop_names_its_fork() {
    let report = said(r#"pub S: () = { E S "x", "y" }; E: () = { #[fork] => () };"#);
    assert!(report.contains("for ever") && report.contains("this makes the parser follow every choice"), "{report}");
    assert!(report.contains("a fork cannot decide this"), "{report}");
}

#[test]
fn a_fork_on_recovery_is_not_idle() {
    assert_eq!(said(r#"pub S: () = { A ! "a", B ! "b" }; A: () = { #[fork] "n" }; B: () = "n";"#), "");
    assert!(said(r#"pub S: () = { #[fork] "n" };"#).contains("decides no conflict"));
}

#[test]
fn a_fork_changes_no_class() {
    let (Checked { program, analysis, .. }, _) = checked(FORKED);
    let class = classify(&program.grammar, &analysis, &Limits::default());
    assert_eq!((class.class, class.with_declarations), (Class::None, None));
    assert_eq!(Forking::of(&program, &analysis).cells, 1);
}

#[test]
fn every_view_shows_a_fork_and_no_conflict() {
    let (Checked { program, analysis, .. }, report) =
        checked(&format!(r#"match {{ #[soft] #[fork] "a", _ }} {FORKED}"#));
    let subject = Subject::of(&program, &analysis);
    let json: serde_json::Value = serde_json::from_str(&subject.json()).unwrap();
    assert_eq!(json["conflicts"], serde_json::json!({ "shift_reduce": 0, "reduce_reduce": 0 }));
    assert_eq!((&json["forks"][0]["token"], &json["forking_tokens"][0]), (&"\"x\"".into(), &"\"a\"".into()));
    let state = StateId(json["forks"][0]["state"].as_u64().unwrap() as u32);

    let choices = r#"reduce A → "n", or reduce B → "n" (each is followed"#;
    let why = subject.why(find_token(&program.grammar, "x").unwrap(), None).unwrap();
    for view in [subject.text(), subject.state(state).unwrap(), why] {
        assert!(view.contains("fork") && view.contains(choices) && !view.contains("conflict on"), "{view}");
    }
    let summary = r#"Forks: 1, decided at run time. Soft tokens that fork: "a". No conflicts."#;
    assert!(subject.text().contains(summary));
    let dot = subject.dot(None).unwrap();
    assert!(dot.contains(r#"fork on \"x\"\l", color=blue"#) && !dot.contains("color=red"), "{dot}");
    let page = subject.html(&report.sources, &Limits::default());
    assert!(page.contains(summary) && page.contains(r#""forks":1"#) && page.contains(r#""conflicts":[]"#));
}

#[test]
fn no_advice_puts_an_attribute_on_a_step_between_tiers() {
    let items = r#"pub E: () = { #[precedence(level="0")] "n", #[precedence(level="1")] E "<" "t" ">",
        #[precedence(level="2")] #[assoc(side="left")] E "<" "t" "?" };"#;
    let said = crate::written::said(crate::written::grammar(items));
    assert!(said.contains("error") && !said.contains("on `E = E`"), "{said}");
}
