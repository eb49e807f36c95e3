//! `lalr explain` as text, JSON and DOT.

use crate::notation::{self, CROSSED, PAPER, analyse};
use crate::random_grammar::{Shape, random_grammar, seeds};
use lalr_core::automaton::StateId;
use lalr_core::diagnostic::Report;
use lalr_core::grammar::Grammar;
use lalr_core::{Options, explain, read_text};
use serde_json::{Value, json};

const OPERATORS: &str = r#"grammar;
precedence { nonassoc "<"; left "+"; }
pub E: () = { E "<" E, E "+" E, E "*" E, "n" };"#;

fn read(text: &str) -> Grammar {
    let mut report = Report::default();
    let program = read_text("test.grammar", text, &Options::default(), &mut report);
    program.unwrap_or_else(|| panic!("{}", report.render(false))).grammar
}

fn text(grammar: &Grammar) -> String {
    explain::text(grammar, &analyse(grammar))
}

fn json(grammar: &Grammar) -> Value {
    serde_json::from_str(&explain::json(grammar, &analyse(grammar))).unwrap()
}

#[test]
fn the_papers_example_as_tables() {
    insta::assert_snapshot!(text(&notation::grammar(PAPER)));
}

#[test]
fn the_table_shows_settled_and_open_conflicts() {
    let text = text(&read(OPERATORS));
    insta::assert_snapshot!(text[text.find("Action and goto table").unwrap()..]);
}

#[test]
fn a_wide_grammar_gets_lists_and_each_long_one_is_written_once() {
    let keywords: Vec<String> = (0..60).map(|nth| format!("keyword{nth}")).collect();
    let text = text(&notation::grammar(&format!("S → K K; K → {}", keywords.join(" | "))));
    assert!(text.lines().all(|line| line.chars().count() <= 120));
    assert!(text.contains("\n  reduce K → keyword7 on  [list "), "{text}");
    assert_eq!(text.matches("[list 1]  keyword0 keyword1 ").count(), 1);
    assert!(text.matches("[list 1]").count() > 3);
}

#[test]
fn the_items_of_a_long_rule_show_what_is_near_the_dot() {
    let near = "x ".repeat(32);
    assert!(
        text(&notation::grammar(&format!("S → {}", "x ".repeat(99)))).contains(&format!("S → … {near}· {near}…\n"))
    );
}

#[test]
fn why_finds_a_path_for_exactly_the_tokens_of_each_set() {
    let mut paths = 0;
    for seed in seeds(60) {
        let grammar = random_grammar(seed, Shape { declarations: true, several_entries: true, twins: seed % 2 == 0 });
        let analysis = analyse(&grammar);
        let sets = &analysis.machine().lookahead.sets;
        for token in grammar.terminals.ids() {
            let holding = (0..sets.rows()).filter(|&row| sets.contains(row, token.0 as usize)).count();
            let why = explain::why(&grammar, &analysis, token, None).unwrap();
            assert_eq!(
                (why.matches("\n  Δ ").count(), why.matches("\n  d ").count()),
                (holding, holding),
                "seed {seed}"
            );
            paths += holding;
        }
    }
    assert!(paths > 500, "{paths}");
}

#[test]
fn one_state_has_its_rows_of_each_matrix() {
    let grammar = read(OPERATORS);
    let analysis = analyse(&grammar);
    let states = [5, 8].map(|state| explain::state(&grammar, &analysis, StateId(state)).unwrap());
    insta::assert_snapshot!(states.join("\n"));
    let past_the_last = StateId(analysis.lalr.automaton.states.len() as u32);
    assert_eq!(explain::state(&grammar, &analysis, past_the_last), None);
    assert_eq!(explain::dot(&grammar, &analysis, Some(past_the_last)), None);
    assert_eq!(
        explain::why(&grammar, &analysis, explain::find_token(&grammar, "n").unwrap(), Some(past_the_last)),
        None
    );
}

#[test]
fn why_covers_tokens_that_are_absent_settled_or_contested() {
    let grammar = read(OPERATORS);
    let analysis = analyse(&grammar);
    let why = |(token, state): (&str, Option<u32>)| {
        explain::why(&grammar, &analysis, explain::find_token(&grammar, token).unwrap(), state.map(StateId)).unwrap()
    };
    let questions = [("+", Some(8)), ("\"*\"", Some(8)), ("n", Some(8)), ("n", Some(0)), ("n", None), ("$end", None)];
    insta::assert_snapshot!(questions.map(why).join("\n"));
    assert_eq!(explain::find_token(&grammar, "E"), None);
}

#[test]
fn json_is_the_machine_before_precedence() {
    let json = json(&read(OPERATORS));
    let rules = json["rules"].as_array().unwrap();
    assert!(rules.contains(&json!({ "lhs": "$accept", "rhs": ["E", "$end"] })));
    let sum = rules.iter().position(|rule| rule["rhs"] == json!(["E", "\"+\"", "E"])).unwrap();
    let is_after_sum = |state: &&Value| state["kernel"].as_array().unwrap().contains(&json!([sum, 3]));
    let state = json["states"].as_array().unwrap().iter().find(is_after_sum).unwrap();
    assert_eq!(state["reductions"], json!([{ "rule": sum, "lookahead": ["$end", "\"*\"", "\"+\"", "\"<\""] }]));
    assert_eq!(json["conflicts"], json!({ "shift_reduce": 5, "reduce_reduce": 0 }));
}

#[test]
fn only_json_shows_the_machine_before_splitting() {
    let grammar = notation::grammar(CROSSED);
    assert_eq!(json(&grammar)["states"].as_array().unwrap().len(), 14);
    assert_eq!(json(&grammar)["conflicts"], json!({ "shift_reduce": 0, "reduce_reduce": 2 }));
    let summary = "15 states. The LR(0) machine has 14; some were split to give LR(1) behaviour. No conflicts.\n";
    assert!(text(&grammar).contains(summary));
}

#[test]
fn dot_draws_a_neighbourhood_and_keeps_text_as_text() {
    let grammar = notation::grammar("S → S S | \"]\\N&lt\u{1b}");
    let analysis = analyse(&grammar);
    insta::assert_snapshot!(
        [None, Some(StateId(1))].map(|around| explain::dot(&grammar, &analysis, around).unwrap()).concat()
    );
    assert!(!text(&grammar).contains('\u{1b}'));
}
