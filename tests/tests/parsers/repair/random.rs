//! Broken inputs from a seed, checked against `parse`. `LALR_FUZZ_SECONDS` makes the mutation run longer.

use super::repair_modes::ItemsParser;
use super::repair_sums::SumsParser;
use fastrand::Rng;
use lalr_core::interpret::{self, Input};
use lalr_core::{Checked, Options};
use lalr_runtime::{Edit, ParseError, Repair};
use std::time::{Duration, Instant};

const INSERTABLE: &str = "()[],;+-";
const SUMS: &str = "(1+[2,-3]);4+5;[(6),7+8];";
const SUM_PIECES: &[&str] = &["(", ")", "[", "]", ",", ";", "+", "-", "1", "2"];
const ITEMS: &str = "show a >> <<b>>; { show 'x {(show)} y'; /* c /* d */ */ } show ('{'z'}');";
const ITEM_PIECES: &[&str] = &["show ", "'", "{", "}", "/*", "*/", ">>", "<", ">", "(", ")", ";", " a", "é", "$"];

fn mutate(random: &mut Rng, text: &str, pieces: &[&str], most_edits: usize) -> String {
    let mut text: Vec<char> = text.chars().collect();
    for _ in 0..random.usize(1..=most_edits) {
        let at = random.usize(..=text.len());
        let end = text.len().min(at + random.usize(..2));
        let piece = if random.bool() { pieces[random.usize(..pieces.len())] } else { "" };
        text.splice(at..end, piece.chars());
    }
    text.into_iter().collect()
}

/// The index of the first token that `parse` refuses. Each token is one byte.
fn first_error(text: &str) -> Option<usize> {
    match SumsParser::new().parse(text).err()? {
        ParseError::UnrecognizedToken { token: (start, ..), .. } => Some(start),
        _ => Some(text.len()),
    }
}

/// Whether `edits` edits from `at` on, with under three tokens between them, let `proof` more tokens pass.
fn can_repair(text: &str, at: usize, edits: usize, proof: usize) -> bool {
    let Some(error) = first_error(text).filter(|&error| error - at.min(error) < proof) else { return true };
    edits > 0
        && (at..=error.min(at + 2)).any(|at| {
            let (before, after) = text.split_at(at);
            INSERTABLE.chars().any(|token| can_repair(&format!("{before}{token}{after}"), at + 1, edits - 1, proof))
                || !after.is_empty() && can_repair(&format!("{before}{}", &after[1..]), at, edits - 1, proof)
        })
}

#[test]
fn a_repair_has_as_few_edits_as_brute_force_finds() {
    let (mut random, mut seen, mut exact) = (Rng::with_seed(7), [0; 4], 0);
    for _ in 0..200 {
        let text = mutate(&mut random, SUMS, SUM_PIECES, 8);
        let Some(error) = first_error(&text) else { continue };
        let Some(least) = (1..seen.len()).find(|&edits| can_repair(&text, error, edits, 3)) else { continue };
        let (_, repairs) = SumsParser::new().parse_repairing(&text);
        // One more edit is in order only where no cheapest repair does without a second error.
        let slack = usize::from(!can_repair(&text, error, least, usize::MAX));
        assert!((least..=least + slack).contains(&repairs[0].edits.len()), "{text}");
        seen[least] += 1;
        exact += 1 - slack;
    }
    assert!(seen[1..].iter().all(|&count| count >= 10) && exact >= 30, "{seen:?} {exact}");
}

/// `text` with the edits made.
fn edited<T, E>(text: &str, repairs: &[Repair<usize, T, E>]) -> String {
    let (mut result, mut at) = (String::new(), 0);
    for edit in repairs.iter().flat_map(|repair| &repair.edits) {
        let (range, new) = match edit {
            Edit::Inserted { location, text } => (*location..*location, text.trim_matches('`')),
            Edit::Deleted { range, .. } | Edit::Skipped { range, .. } => (range.clone(), ""),
            Edit::Closed { .. } => panic!("sums have no modes"),
        };
        result.extend([&text[at..range.start], new]);
        at = range.end;
    }
    result + &text[at..]
}

fn check_sums(text: &str) {
    let (value, repairs) = SumsParser::new().parse_repairing(text);
    assert_eq!(repairs.first().map(|repair| repair.error.clone()), SumsParser::new().parse(text).err(), "{text}");
    match value {
        Some(value) => assert_eq!(SumsParser::new().parse(&edited(text, &repairs)), Ok(value), "{text}"),
        None => assert!(repairs.iter().any(|repair| repair.edits.is_empty()), "{text}"),
    }
}

/// The interpreter runs the mended tokens on another table, so its tree shows that they are valid.
fn check_items(checked: &Checked, text: &str, depth_limit: usize) {
    let (value, repairs) = ItemsParser::new().parse_repairing(&mut Vec::new(), text);
    assert!(!value.iter().any(|value| value.contains("recovered")), "{text}");
    let input = Input::new(checked, text.as_bytes()).unwrap();
    let parse = interpret::parse(checked, 0, &input);
    assert_eq!(parse.tree().is_some(), value.is_some(), "{text}");
    let reports: Vec<_> = repairs.iter().map(|repair| repair.report(text).to_string()).collect();
    assert_eq!(reports, Vec::from_iter(parse.repairs.iter().map(|repair| repair.report(text).to_string())), "{text}");
    let (value, repairs) = ItemsParser::new().with_depth_limit(depth_limit).parse_repairing(&mut Vec::new(), text);
    assert_eq!(value.is_none(), repairs.iter().any(|repair| repair.edits.is_empty()), "{text}");
}

#[test]
fn mutated_inputs_are_mended_into_valid_ones() {
    let (options, mut report) = (Options::default(), Default::default());
    let grammar = include_str!("../grammars/repair_modes.grammar");
    let program = lalr_core::read_text("repair_modes.grammar", grammar, &options, &mut report).unwrap();
    let checked = lalr_core::check(program, &options, &mut report).unwrap();
    let seconds = std::env::var("LALR_FUZZ_SECONDS").map_or(0, |seconds| seconds.parse().unwrap());
    let deadline = Instant::now() + Duration::from_secs(seconds);
    let seeds = (0..).take_while(|&seed| seed < 40 || Instant::now() < deadline).inspect(|&seed| {
        let (mut random, most_edits) = (Rng::with_seed(seed), 1 << (seed % 6));
        check_sums(&mutate(&mut random, SUMS, SUM_PIECES, most_edits));
        check_items(&checked, &mutate(&mut random, ITEMS, ITEM_PIECES, most_edits), random.usize(..12));
    });
    println!("{} seeds", seeds.count());
}
