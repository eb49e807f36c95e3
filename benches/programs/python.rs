//! Races two builds of rustpython-parser on the .py files of a folder. Prints the bytes, then each
//! one's seconds less those of its lexer. Dropping the trees is not timed.

use std::hint::black_box;
use std::time::Instant;

const ROUNDS: usize = 15;

/// Lowers each file's best times to lex and to parse, if this round is quicker.
macro_rules! round {
    ($parser:ident, $texts:expr, $best:expr) => {
        for (text, best) in $texts.iter().zip($best.iter_mut()) {
            let start = Instant::now();
            black_box($parser::lexer::lex(text, $parser::Mode::Module).count());
            best.0 = best.0.min(start.elapsed().as_secs_f64());
            let start = Instant::now();
            let tree = black_box($parser::parse(text, $parser::Mode::Module, ""));
            best.1 = best.1.min(start.elapsed().as_secs_f64());
            drop(tree);
        }
    };
}

fn main() {
    let paths = std::fs::read_dir(std::env::args().nth(1).unwrap()).unwrap().map(|entry| entry.unwrap().path());
    let python = paths.filter(|path| path.extension().is_some_and(|extension| extension == "py"));
    let texts: Vec<String> = python.filter_map(|path| std::fs::read_to_string(path).ok()).collect();
    for text in &texts {
        assert!(ours::parse(text, ours::Mode::Module, "").ok() == peer::parse(text, peer::Mode::Module, "").ok());
    }
    let mut best = [(); 2].map(|()| vec![(f64::INFINITY, f64::INFINITY); texts.len()]);
    for _ in 0..ROUNDS {
        round!(ours, texts, best[0]);
        round!(peer, texts, best[1]);
    }
    let [ours, peer] = best.map(|times| times.iter().map(|(lex, parse)| parse - lex).sum::<f64>());
    println!("{} {ours} {peer}", texts.iter().map(String::len).sum::<usize>());
}
