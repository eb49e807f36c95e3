//! The class of a grammar, and the reason why it misses the one below.

use crate::canonical;
use crate::notation::{CROSSED, EXPRESSIONS, NESTED, PAPER, analyse, grammar};
use crate::random_grammar::{Shape, describe, random_grammar, seeds};
use lalr_core::class::{Class, Classification, classify};
use lalr_core::collections::Id;
use lalr_core::diagnostic::{Limits, Span};
use lalr_core::grammar::{Choice, Grammar, Preference, RuleId};

fn classified(grammar: &Grammar) -> Classification {
    classify(grammar, &analyse(grammar), &Limits::default())
}

fn summary(grammar: &Grammar) -> String {
    let found = classified(grammar);
    format!("{found}; {}", found.reason.as_deref().unwrap_or("-"))
}

#[test]
fn each_class_has_its_reason() {
    insta::assert_snapshot!(summary(&grammar(NESTED)), @"LR(0); -");
    insta::assert_snapshot!(summary(&grammar(EXPRESSIONS)), @"SLR(1); not LR(0): the parser needs the next token to know whether to reduce `E → T` or shift in `T → T · * F`");
    insta::assert_snapshot!(summary(&grammar(PAPER)), @"LALR(1); not SLR(1): by Follow sets alone, on the end of input the parser could reduce `G → f` or reduce `T → f`");
    insta::assert_snapshot!(summary(&grammar(CROSSED)), @"LR(1); not LALR(1): with states merged, on c the parser could reduce `A → x` or reduce `B → x`");
    insta::assert_snapshot!(summary(&grammar("S → A | B; A → x; B → x")), @"none; not LR(1): on the end of input the parser could reduce `A → x` or reduce `B → x`");
}

#[test]
fn declarations_do_not_change_the_class_of_the_rules() {
    let mut sums = grammar("E → E + E | n");
    assert_eq!(classified(&sums).to_string(), "none");
    sums.rules[RuleId::new(0)].prefer = Some(Preference { choice: Choice::Reduce, span: Span::START });
    insta::assert_snapshot!(summary(&sums), @"none (LALR(1) once its declarations settle the conflicts); not LR(1): on + the parser could reduce `E → E + E` or shift in `E → E · + E`");
    assert_eq!(classified(&Grammar { lalr_only: Some(Span::START), ..grammar(CROSSED) }).class, Class::Lr1);
}

#[test]
fn a_grammar_has_a_class_if_canonical_lr1_has_no_conflict() {
    for seed in seeds(500) {
        let shape = Shape { twins: seed % 2 == 0, several_entries: seed % 3 == 0, declarations: false };
        let plain = random_grammar(seed, shape);
        let class = classified(&plain).class;
        let conflict = canonical::has_conflict(&plain, &canonical::states(&plain));
        assert_eq!(class == Class::None, conflict, "seed {seed}\n{}", describe(&plain));
        assert_eq!(
            classified(&random_grammar(seed, Shape { declarations: true, ..shape })).class,
            class,
            "seed {seed}"
        );
    }
}
