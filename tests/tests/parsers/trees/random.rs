//! Any text gives a tree that spells it.

use super::features::{characters, tree_bytes, tree_extern, tree_mixed};
use super::settings::tree_settings;
use super::sound::assert_sound;
use crate::random::checked;
use crate::rounds;
use fastrand::Rng;
use lalr_core::interpret::{Input, TreeFormat, lossless_tree};
use lalr_runtime::Report;

const SETTINGS: &str = "a = 1 + 2 * ( 3 , 4 ) ; # b\n [ c . d ] { e : f = 5 | 6 ; /* g */ ! A C h ; }";
const MIXED: &str = "with ( a ) : \n  int b \n  with c : \n    ' d { e ( ) } ~ ' # f\nwith ( /* g */ h ) \n";
const ODD: &[&str] = &["\"", "'", "\\", "/*", "*/", "$", "é", "\u{FEFF}", "\0", "\n", "\n  ", "\n\t", "\r", "\r\n"];

/// `valid` with up to five of its words changed, or else words in any order.
fn damaged(rng: &mut Rng, valid: &str) -> String {
    let mut words: Vec<_> = valid.split(' ').collect();
    let spares = [&words, ODD].concat();
    for _ in 0..[0, 1, 1, 2, 5, 40][rng.usize(..6)] {
        let at = rng.usize(..=words.len());
        words.splice(at..words.len().min(at + rng.usize(..3)), rng.bool().then(|| spares[rng.usize(..spares.len())]));
    }
    words.join(if rng.u8(..8) == 0 { "" } else { " " })
}

fn printed(reports: &[Report<'_>]) -> Vec<String> {
    reports.iter().map(ToString::to_string).collect()
}

#[test]
fn any_text_gives_a_sound_tree_with_the_errors_of_diagnose() {
    let (settings, mixed) = (tree_settings::SettingsParser::new(), tree_mixed::LinesParser::new());
    let (mut valid, mut broken) = (0, 0);
    rounds::run(400, |rng| {
        let text = damaged(rng, SETTINGS);
        rounds::naming(&text, || {
            let tree = settings.parse_tree(&text);
            assert_sound(&tree);
            assert_eq!(tree.errors().is_empty(), settings.parse(&text).is_ok());
            assert_eq!(printed(tree.errors()), printed(&settings.syntax().diagnose(&text)));
            assert_sound(&tree_settings::ValueParser::new().parse_tree(&text));
            *if tree.errors().is_empty() { &mut valid } else { &mut broken } += 1;
        });
        let text = damaged(rng, MIXED);
        rounds::naming(&text, || {
            let tree = mixed.parse_tree(&text);
            assert_sound(&tree);
            assert_eq!(printed(tree.errors()), printed(&mixed.syntax().diagnose(&text)));
        });
        let text = damaged(rng, "( 1 ( 2 ) ? ( ) )");
        rounds::naming(&text, || assert_sound(&tree_extern::ListParser::new().parse_tree(characters(&text), &text)));
        let bytes = Vec::from_iter((0..rng.usize(..20)).map(|_| b"<>\0\xFF\x80a"[rng.usize(..6)]));
        rounds::naming(bytes.escape_ascii(), || assert_sound(&tree_bytes::FramesParser::new().parse_tree(&bytes)));
    });
    println!("{valid} valid and {broken} broken texts in each of four grammars");
    assert!(valid > 40 && broken > 200);
}

/// The command has only the engine on states, and `parse_tree` takes the typed loop for a valid text.
#[test]
fn both_engines_give_one_tree() {
    type Parse = fn(&str) -> (String, usize);
    let languages: [(&str, &str, Parse); 2] = [
        (include_str!("../grammars/tree_settings.grammar"), SETTINGS, |text| {
            let tree = tree_settings::SettingsParser::new().parse_tree(text);
            (format!("{tree:#}"), tree.errors().len())
        }),
        (include_str!("../grammars/tree_mixed.grammar"), MIXED, |text| {
            let tree = tree_mixed::LinesParser::new().parse_tree(text);
            (format!("{tree:#}"), tree.errors().len())
        }),
    ];
    for (grammar, valid, parse) in languages {
        let (checked, mut compared) = (checked(grammar).unwrap(), 0);
        assert_eq!(parse(valid).1, 0);
        rounds::run(200, |rng| {
            let text = damaged(rng, valid).replace('\u{FEFF}', "");
            let (tree, errors) = parse(&text);
            // A search that runs out of steps may end otherwise, as the generated lexer takes fewer.
            if let (0..=1, Ok(input)) = (errors, Input::new(&checked, text.as_bytes())) {
                assert_eq!(lossless_tree(&checked, 0, &input, TreeFormat::Text), Some(tree), "{text:?}");
                compared += 1;
            }
        });
        assert!(compared > 60);
    }
}
