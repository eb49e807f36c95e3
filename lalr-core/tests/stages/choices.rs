//! `(A | B C)`.

use crate::written::{accepts, assert_language, checked, grammar, said, said_of_each};
use lalr_core::grammar::Symbol;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

/// Symbols as they are written, and each sequence of letters that they can match.
type Written = (String, Vec<String>);

fn sequence(parts: Vec<Written>) -> Written {
    parts.into_iter().fold((String::new(), vec![String::new()]), |(text, heads), (part, tails)| {
        let words = heads.iter().flat_map(|head| tails.iter().map(move |tail| format!("{head}{tail}")));
        (format!("{text} {part}"), words.collect())
    })
}

/// Each side chooses a location, so that all types agree.
fn symbol() -> impl Strategy<Value = Written> {
    let letter = prop::sample::select(&["a", "b", "c", "d", "e", "f"][..]);
    let letter = letter.prop_map(|letter| (format!("{letter:?}"), vec![letter.to_owned()]));
    letter.prop_recursive(2, 12, 3, |inner| {
        let side = prop::collection::vec(inner, 1..3).prop_map(sequence);
        (prop::collection::vec(side, 2..4), prop::bool::weighted(0.2)).prop_map(|(sides, is_optional)| {
            let texts: Vec<String> = sides.iter().map(|(text, _)| format!("<@L>{text}")).collect();
            let mut words: Vec<String> = sides.into_iter().flat_map(|(_, words)| words).collect();
            if is_optional {
                words.push(String::new());
            }
            (format!("({}){}", texts.join(" | "), if is_optional { "?" } else { "" }), words)
        })
    })
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 60, rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

    /// Written out, the words conflict only where one is there twice.
    #[test]
    fn choices_mean_their_alternatives_written_out(parts in prop::collection::vec(symbol(), 1..5)) {
        prop_assume!(parts.iter().map(|(_, words)| words.len()).product::<usize>() < 2000);
        let (text, words) = sequence(parts);
        let rule = || grammar(&format!("pub S: () = {text}; match {{ #[allow(unused)] r\"[a-z]\", _ }}"));
        let distinct: std::collections::BTreeSet<&String> = words.iter().collect();
        if distinct.len() < words.len() {
            prop_assert!(said(rule()).contains("reduce/reduce"));
            return Ok(());
        }
        let checked = checked(rule());
        for word in &words {
            for near in [word.clone(), format!("{word}a"), word.replacen('b', "c", 1), word.chars().skip(1).collect()] {
                prop_assert_eq!(accepts(&checked, &near), distinct.contains(&near), "{}", near);
            }
        }
    }
}

#[test]
fn a_choice_puts_off_its_reduction() {
    let items = r#"pub S: () = { ("a" | "b") "x" "y", ("a" | "c") "x" "z" };"#;
    assert_language(grammar(items), &["axy", "axz", "bxy", "cxz"], &["bxz", "cxy"]);
}

#[test]
fn choices_stand_in_macros_arguments_bodies_and_types() {
    let items = r##"pub S = Either<("a" | "b"), "c">+; Either<X, Y>: #(X | Y)# = (X | "(" <Y> ")");"##;
    assert_language(grammar(items), &["ab(c)"], &["c", "(a)"]);
}

#[test]
fn a_type_can_come_from_a_later_side() {
    assert_language(grammar(r#"pub S = ("(" <S> ")" | "x");"#), &["((x))"], &["(x"]);
}

#[test]
fn each_side_has_its_own_first_and_last_use_of_a_tier() {
    let tiers = |side: &str, symbols: &str| {
        grammar(&format!(
            r#"pub E: () = {{ #[precedence(level = "0")] "n",
            #[precedence(level = "1")] #[assoc(side = "{side}")] {symbols} }};"#
        ))
    };
    assert_language(tiers("left", r#"(E "+" | E "-") E"#), &["n+n-n-n+n"], &["n+"]);
    assert_language(tiers("right", r#"E ("+" E | "-" E)"#), &["n+n-n-n+n"], &["n+"]);
    assert_language(tiers("none", r#"E ("+" E | "-" E)"#), &["n+n", "n-n"], &["n+n-n"]);
}

#[test]
fn many_choices_do_not_multiply() {
    let choices: String = (0..60).map(|n| format!(r#"("a{n}" | "b{n}" | <"c{n}"> "d") "#)).collect();
    let checked = checked(grammar(&format!("pub S: () = {choices};")));
    assert!(checked.program.grammar.rules.len() < 60 * 4);
    let sentence: String =
        (0..60).map(|n| format!("{}{n} {}", ["a", "b", "c"][n % 3], ["", "", "d "][n % 3])).collect();
    assert!(accepts(&checked, &sentence) && !accepts(&checked, &sentence.replace("b31", "")));
}

#[test]
fn a_choice_is_named_as_it_is_written_unless_it_is_very_long() {
    let list = |sides: &str| {
        let grammar = checked(grammar(&format!("pub S = ({sides})+;"))).program.grammar;
        grammar.name(Symbol::Nonterminal(grammar.nonterminals.ids().next_back().unwrap())).to_owned()
    };
    assert_eq!(list(r#""a"|"(" <("b"|"c")> ")""#), r#"("a" | "(" <("b" | "c")> ")")+"#);
    let numbers: Vec<String> = (0..200).map(|n| format!("\"{n}\"")).collect();
    assert_eq!(list(&numbers.join("|")), r#"("0" | "1" | … | "199")+"#);
}

#[test]
fn faults_are_located() {
    insta::assert_snapshot!(said_of_each(
        r#"
        pub S = ("a" | "b" "c");
        pub S = Either<"a", "b"*>; Either<X, Y> = (X | Y);
        pub S = ("a" | Missing);
        pub S = (| "a"); T = ("a" || "b"); U = ("a" |);
        pub S = ("a" | "b" => 1);
        pub S = <"a" | "b">; T = M<"a" | "b">;
        pub S = ("a" | <name:"b">);
        pub S = ("a"? | "b"?)+;
        pub E: () = { E ("+" | "-") E, "n" };
        pub E: () = { #[precedence(level = "0")] ("n" | <"("> E ")"), #[precedence(level = "1")] "-" E };"#
    ));
}
