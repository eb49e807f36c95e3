//! Small random edits to a file, mostly of whole words, so that many results get past the syntax.

use fastrand::Rng;

const MOST_KEPT: usize = 200;
const LONGEST_KEPT: usize = 4000;

pub struct Mutator<'a> {
    seeds: Vec<Vec<u8>>,
    kept: Vec<Vec<u8>>,
    dictionary: Vec<&'a str>,
}

impl<'a> Mutator<'a> {
    /// `dictionary` holds the words to insert, between spaces.
    pub fn new(seeds: Vec<Vec<u8>>, dictionary: &'a str) -> Self {
        Self { seeds, kept: Vec::new(), dictionary: dictionary.split_whitespace().collect() }
    }

    /// Makes `bytes` a starting point for later edits.
    pub fn keep(&mut self, bytes: Vec<u8>, rng: &mut Rng) {
        if self.kept.len() == MOST_KEPT {
            self.kept.swap_remove(rng.usize(..MOST_KEPT));
        }
        self.kept.extend((bytes.len() <= LONGEST_KEPT).then_some(bytes));
    }

    pub fn next(&self, rng: &mut Rng) -> Vec<u8> {
        let mut bytes = self.pick(rng).to_vec();
        for _ in 0..[1, 1, 2, 4][rng.usize(..4)] {
            bytes = self.edit(&bytes, rng);
        }
        bytes
    }

    fn pick(&self, rng: &mut Rng) -> &[u8] {
        let pool = if self.kept.is_empty() || rng.u8(..4) == 0 { &self.seeds } else { &self.kept };
        &pool[rng.usize(..pool.len())]
    }

    fn edit(&self, bytes: &[u8], rng: &mut Rng) -> Vec<u8> {
        let cut = [words, words, words, phrases, lines][rng.usize(..5)];
        let (mut pieces, noise) = (cut(bytes), [rng.u8(..)]);
        if pieces.is_empty() {
            return noise.to_vec();
        }
        let (at, other) = (rng.usize(..pieces.len()), rng.usize(..pieces.len()));
        let word = self.dictionary[rng.usize(..self.dictionary.len())].as_bytes();
        let foreign = rng.choice(cut(self.pick(&mut rng.clone()))).unwrap_or_default();
        match rng.u8(..16) {
            0..=2 => pieces[at] = b"",
            3..=5 => pieces.insert(at, word),
            6..=7 => pieces[at] = word,
            8..=9 => pieces[at] = pieces[other],
            10..=11 => pieces.insert(at, pieces[other]),
            12 => pieces.swap(at, other),
            13 => pieces.insert(at, foreign),
            14 => pieces.insert(at, &noise),
            _ => _ = pieces.splice(at..at, vec![pieces[at]; rng.usize(..200)]),
        }
        pieces.concat()
    }
}

fn words(bytes: &[u8]) -> Vec<&[u8]> {
    let in_word = |byte: &u8| byte.is_ascii_alphanumeric() || !byte.is_ascii();
    bytes.chunk_by(|a, b| in_word(a) && in_word(b) || *b == b' ').collect()
}

fn phrases(bytes: &[u8]) -> Vec<&[u8]> {
    bytes.chunk_by(|a, b| !a.is_ascii_whitespace() || b.is_ascii_whitespace()).collect()
}

fn lines(bytes: &[u8]) -> Vec<&[u8]> {
    bytes.split_inclusive(|&byte| byte == b'\n').collect()
}
