//! Grammars that would make a parser loop, and declarations that settle nothing.

use crate::notation::analyse;
use crate::random_grammar::{Shape, describe, random_grammar, seeds};
use lalr_core::analysis::Machine;
use lalr_core::automaton::{First, StateId};
use lalr_core::diagnostic::{Report, Sources, Span};
use lalr_core::grammar::{Grammar, NonterminalId, Symbol, TerminalId};
use lalr_core::soundness::{derivation_cycles, endless_reductions, idle_declarations};
use lalr_core::table::Action;
use lalr_core::{Options, check, read_text};
use std::collections::BTreeSet;

/// Whether some nonterminal derives itself, by applying rules and erasing what can be empty.
fn derives_itself(grammar: &Grammar, first: &First) -> bool {
    let reaches_itself = |start: NonterminalId| {
        let (mut reached, mut pending) = (BTreeSet::new(), vec![start]);
        while let Some(left) = pending.pop() {
            for rhs in grammar.nonterminals[left].rules.iter().map(|&rule| &grammar.rules[rule].rhs) {
                for (at, &symbol) in rhs.iter().enumerate() {
                    let alone = (0..rhs.len()).all(|other| other == at || first.is_nullable(rhs[other]));
                    match symbol {
                        Symbol::Nonterminal(next) if alone && reached.insert(next) => pending.push(next),
                        _ => {}
                    }
                }
            }
        }
        reached.contains(&start)
    };
    grammar.nonterminals.ids().any(reaches_itself)
}

/// Whether the table, started in `state`, keeps reducing without ever popping that state.
fn runs_on(grammar: &Grammar, machine: &Machine, state: StateId, token: TerminalId) -> bool {
    let mut stack = vec![state];
    for _ in 0..300 {
        let top = *stack.last().unwrap();
        let Some(Action::Reduce(rule)) = machine.table.rows[top].action(token) else { return false };
        let rule = &grammar.rules[rule];
        if rule.rhs.len() >= stack.len() {
            return false;
        }
        stack.truncate(stack.len() - rule.rhs.len());
        stack.push(machine.automaton.states[*stack.last().unwrap()].after(Symbol::Nonterminal(rule.lhs)).unwrap());
    }
    true
}

#[test]
fn exactly_the_tables_that_loop_are_refused() {
    let (mut cyclic, mut looping, mut accepted) = (0, 0, 0);
    for seed in seeds(6000) {
        let shape = Shape { declarations: seed % 8 != 0, several_entries: seed % 3 == 0, twins: seed % 5 == 0 };
        let grammar = random_grammar(seed, shape);
        let context = || format!("seed {seed}\n{}", describe(&grammar));
        let first = First::new(&grammar);
        let has_cycle = !derivation_cycles(&grammar, &first).is_empty();
        assert_eq!(has_cycle, derives_itself(&grammar, &first), "{}", context());
        cyclic += usize::from(has_cycle);
        if has_cycle {
            continue;
        }
        let analysis = analyse(&grammar);
        let machine = analysis.machine();
        if !machine.table.conflicts.is_empty() {
            continue;
        }
        let mut states = machine.table.rows.ids().filter(|&state| machine.table.rows[state].reachable);
        let loops = states.any(|state| grammar.terminals.ids().any(|token| runs_on(&grammar, machine, state, token)));
        assert_eq!(!endless_reductions(&grammar, &analysis).is_empty(), loops, "{}", context());
        *(if loops { &mut looping } else { &mut accepted }) += 1;
    }
    assert!(cyclic > 500 && looping > 20 && accepted > 1000, "{cyclic} cyclic, {looping} looping, {accepted} accepted");
}

#[test]
fn without_its_idle_declarations_a_grammar_has_the_same_table() {
    let actions = |grammar: &Grammar| {
        let analysis = analyse(grammar);
        let table = &analysis.machine().table;
        let rows = table.rows.iter().map(|row| (row.shifts.clone(), row.reductions.clone()));
        table.conflicts.is_empty().then(|| rows.collect::<Vec<_>>())
    };
    let mut sources = Sources::default();
    let file = sources.add("places", (0..100).map(|place| format!("{place:02}")).collect());
    let mut removed = 0;
    for seed in seeds(1000) {
        let mut grammar = random_grammar(seed, Shape { declarations: true, twins: seed % 2 == 0, ..Shape::default() });
        let mut places = (0..100).map(|place| Span::new(file, 2 * place..2 * place + 2));
        for rule in grammar.rules.iter_mut() {
            rule.prec.iter_mut().for_each(|prec| prec.1 = places.next().unwrap());
            rule.prefer.iter_mut().for_each(|prefer| prefer.span = places.next().unwrap());
        }
        for level in grammar.levels.iter_mut() {
            level.span = places.next().unwrap();
            level.terminals.iter_mut().for_each(|member| member.1 = places.next().unwrap());
        }
        let Some(before) = actions(&grammar) else { continue };
        let warnings = idle_declarations(&grammar, &analyse(&grammar).machine().table, &sources);
        let idle: BTreeSet<Span> =
            warnings.iter().flat_map(|warning| &warning.labels).map(|label| label.span).collect();
        let mut lean = grammar.clone();
        for rule in lean.rules.iter_mut() {
            rule.prec.take_if(|prec| idle.contains(&prec.1));
            rule.prefer.take_if(|prefer| idle.contains(&prefer.span));
        }
        for level in grammar.levels.iter() {
            for (token, place) in &level.terminals {
                lean.terminals[*token].level.take_if(|_| idle.contains(place) || idle.contains(&level.span));
            }
        }
        assert_eq!(actions(&lean), Some(before), "seed {seed}\n{}", describe(&grammar));
        removed += idle.len();
    }
    assert!(removed > 1000, "only {removed} declarations were idle");
}

fn messages(text: &str) -> String {
    let (options, mut report) = (Options::default(), Report::default());
    let program = read_text("test.grammar", text, &options, &mut report);
    check(program.unwrap_or_else(|| panic!("{}", report.render(false))), &options, &mut report);
    report.render(false)
}

#[test]
fn a_repeated_optional() {
    let text = r#"grammar;
pub S: () = "[" Slot* "]";
Slot: () = "x"? => ();
"#;
    insta::assert_snapshot!(messages(text));
}

#[test]
fn a_cycle_despite_preferred_shifts() {
    let text = r#"grammar;
pub S: () = { #[prefer(shift)] Maybe, #[prefer(shift)] Maybe S };
Maybe: () = { "a", #[prefer(shift)] => () };
"#;
    insta::assert_snapshot!(messages(text));
}

#[test]
fn cycles_through_rules_groups_and_tiers() {
    let text = r#"grammar;
pub A: () = { B "x"? => (), "a" };
B: () = { "b", C };
C: () = A;
pub T: () = ("y"? "z"?)* => ();
pub U: () = { U, "u" };
pub E: () = {
    #[precedence(level="0")] "n",
    Wrap,
    #[precedence(level="1")] #[assoc(side="left")] E "+" E,
};
Wrap: () = E;
"#;
    insta::assert_snapshot!(messages(text));
}

#[test]
fn hidden_left_recursion_that_prefers_to_reduce() {
    let text = r#"grammar;
pub S: () = { Mark S "b", "c" };
Mark: () = { #[prefer(reduce)] => () };
"#;
    insta::assert_snapshot!(messages(text));
}

#[test]
fn each_kind_of_idle_declaration() {
    let text = r#"grammar;
precedence { left "," ; left "+" "(" ")"; left "*" "n"; right "-"; right Never; }
pub E: () = {
    #[prefer(shift)] E "+" E,
    E "*" E,
    #[prec("-")] "~" E,
    #[prec(Never)] "(" E "," E ")",
    #[prefer(reduce)] "n",
    "[" "-" "]",
};
"#;
    insta::assert_snapshot!(messages(text));
}

#[test]
fn a_loop_by_precedence() {
    let text = r#"grammar;
precedence { left "c"; left High; }
pub S: () = { Marks S "b", "c" };
Marks: () = Mark Mark => ();
Mark: () = { #[prec(High)] => () };
"#;
    insta::assert_snapshot!(messages(text));
}

#[test]
fn a_loop_that_would_need_default_reductions_is_none() {
    let text = r#"grammar;
pub S: () = { A B S "b", "c", A "z", A B "y" };
A: () = { #[prefer(shift)] => () };
B: () = { #[prefer(shift)] => () };
"#;
    assert_eq!(messages(text), "");
}

#[test]
fn a_long_cycle_is_cut_short() {
    let rules: String = (1..500).map(|nth| format!("R{nth}: () = R{};\n", (nth + 1) % 500)).collect();
    let shown = messages(&format!("grammar;\npub R0: () = {{ R1, \"x\" }};\n{rules}"));
    assert!(
        shown.contains("R0 ⇒ R1 ⇒ R2 ⇒ R3 ⇒ R4 ⇒ R5 ⇒ R6 ⇒ … ⇒ R0 (500 steps)") && shown.lines().count() < 25,
        "{shown}"
    );
}

#[test]
fn hidden_left_recursion_that_prefers_to_shift_is_accepted() {
    assert_eq!(messages(r#"grammar; pub S: () = { Mark S "b", "c" }; Mark: () = { #[prefer(shift)] => () };"#), "");
}

#[test]
fn an_attribute_is_idle_only_if_it_is_so_in_every_rule_made_from_it() {
    let text = r#"grammar;
        pub S: () = { "a" Opt<"x"> "x", "b" Opt<"y"> "z", T };
        Opt<X>: () = { X, #[prefer(shift)] => () };
        T: () = { #[prefer(shift)] "if" S "end"?, "do" };"#;
    assert_eq!(messages(text), "");
}
