//! Random grammars in which declarations settle the conflicts, and so take sentences and alternatives away.

use crate::rounds;
use fastrand::Rng;
use lalr_core::diagnostic::Report;
use lalr_core::sample::Sampler;
use lalr_core::{Checked, Options, interpret};
use std::collections::BTreeSet;

const TOKENS: [&str; 3] = ["a", "b", "c"];
const RULES: [&str; 3] = ["S", "T", "U"];
const LONGEST_INPUT: usize = 5;

/// The lines of a grammar. Each alternative has its own, and also comes with the name that a trace gives it.
fn random_lines(rng: &mut Rng) -> Vec<(String, Option<String>)> {
    let mut lines = vec![("grammar; precedence {".to_owned(), None)];
    for token in TOKENS {
        if rng.u8(..4) > 0 {
            lines.push((format!("{} {token:?};", ["left", "right", "nonassoc"][rng.usize(..3)]), None));
        }
    }
    lines.push(("}".to_owned(), None));
    for rule in RULES {
        lines.push((format!("{} {rule}: () = {{", if rule == "S" { "pub" } else { "" }), None));
        for _ in 0..rng.usize(2..=3) {
            let length = [0, 1, 1, 2, 2, 3, 3][rng.usize(..7)];
            let symbol = |_| match rng.bool() {
                true => format!("{:?}", TOKENS[rng.usize(..3)]),
                false => RULES[rng.usize(..3)].to_owned(),
            };
            let symbols = (0..length).map(symbol).collect::<Vec<_>>().join(" ");
            let name = format!("{rule} → {}", if length == 0 { "ε" } else { &symbols });
            lines.push((format!("#[prefer({})] {symbols} => (),", ["shift", "reduce"][rng.usize(..2)]), Some(name)));
        }
        lines.push(("};".to_owned(), None));
    }
    lines
}

/// The rules that the parse of `text` reduces, if it is a sentence.
fn reductions(checked: &Checked, text: &[u8]) -> Option<BTreeSet<String>> {
    let input = interpret::Input::new(checked, text).unwrap();
    let parse = interpret::parse(checked, 0, &input);
    let rule = |line: &str| Some(line.strip_prefix("reduce")?.rsplit_once("(state")?.0.trim().to_owned());
    parse.errors.is_empty().then(|| parse.trace().to_string().lines().filter_map(rule).collect())
}

#[test]
fn a_cover_misses_only_what_no_input_uses() {
    let mut inputs = vec![String::new()];
    for next in 0..(0..LONGEST_INPUT).map(|length| TOKENS.len().pow(length as u32)).sum() {
        inputs.extend(TOKENS.map(|token| format!("{}{token}", inputs[next])));
    }
    let (mut grammars, mut lost) = (0, 0);
    rounds::run(500, |rng| {
        let (lines, options, mut report) = (random_lines(rng), Options::default(), Report::default());
        let text: String = lines.iter().flat_map(|(line, _)| [line, "\n"]).collect();
        let names: Vec<&String> = lines.iter().filter_map(|(_, name)| name.as_ref()).collect();
        // `check` would take far longer, to explain the conflicts.
        let checked = lalr_core::read_text("g", &text, &options, &mut report)
            .filter(|program| program.analyse(&options.limits).unwrap().machine().table.conflicts.is_empty())
            .and_then(|program| lalr_core::check(program, &options, &mut report));
        let has_twins = BTreeSet::from_iter(&names).len() < names.len();
        let Some(checked) = checked.filter(|_| !report.has_errors() && !has_twins) else { return };
        let short: Vec<_> = inputs.iter().filter_map(|input| reductions(&checked, input.as_bytes())).collect();
        let Ok(mut sampler) = Sampler::new(&checked, 0, rng.u64(..), &options.limits) else {
            return assert!(short.is_empty(), "{text}");
        };

        let cover = sampler.cover(&report.sources);
        let mut used = BTreeSet::new();
        for sample in &cover.samples {
            used.extend(reductions(&checked, &sample.text).unwrap_or_else(|| panic!("{sample:?}\n{text}")));
        }
        assert!(short.iter().all(|rules| rules.is_subset(&used)), "{text}");
        let line = |offset: u32| text[..offset as usize].matches('\n').count();
        let missed = cover.missed.iter().map(|warning| lines[line(warning.span().start)].1.as_ref().unwrap());
        let unused: Vec<_> = names.iter().copied().filter(|&name| !used.contains(name)).collect();
        assert_eq!(missed.collect::<Vec<_>>(), unused, "{text}");

        // Nothing here is hard on the lexer, so each miss is a proven one.
        let reasons: Vec<_> = cover.missed.iter().map(|warning| warning.render(&report.sources, false)).collect();
        assert!(!reasons.concat().contains("lexer"), "{text}");
        lost += usize::from(reasons.concat().contains("lost to precedence"));
        grammars += 1;
        for _ in 0..5 {
            assert!(reductions(&checked, &sampler.sample().unwrap().text).is_some_and(|rules| rules.is_subset(&used)));
        }
    });
    println!("{grammars} grammars, {lost} with an alternative that is lost to precedence");
    assert!(grammars >= 50 && lost >= 15, "{grammars} grammars, {lost} with a loss");
}
