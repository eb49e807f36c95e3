//! Races two builds of rustpython-parser on the .py files of a folder. Prints the bytes, and then for each
//! round each one's seconds less those of its lexer. Dropping the trees is not timed.

use std::hint::black_box;
use std::time::Instant;

const ROUNDS: usize = 15;

/// The seconds to parse all files, less those to lex them.
macro_rules! round {
    ($parser:ident, $texts:expr) => {{
        let mut seconds = 0.0;
        for text in &$texts {
            let start = Instant::now();
            black_box($parser::lexer::lex(text, $parser::Mode::Module).count());
            let lexed = Instant::now();
            let tree = black_box($parser::parse(text, $parser::Mode::Module, ""));
            seconds += lexed.elapsed().as_secs_f64() - (lexed - start).as_secs_f64();
            drop(tree);
        }
        seconds
    }};
}

fn main() {
    let paths = std::fs::read_dir(std::env::args().nth(1).unwrap()).unwrap().map(|entry| entry.unwrap().path());
    let python = paths.filter(|path| path.extension().is_some_and(|extension| extension == "py"));
    let texts: Vec<String> = python.filter_map(|path| std::fs::read_to_string(path).ok()).collect();
    for text in &texts {
        assert!(ours::parse(text, ours::Mode::Module, "").ok() == peer::parse(text, peer::Mode::Module, "").ok());
    }
    println!("{}", texts.iter().map(String::len).sum::<usize>());
    for _ in 0..ROUNDS {
        println!("{} {}", round!(ours, texts), round!(peer, texts));
    }
}
