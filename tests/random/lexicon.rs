//! Random lexers: as data, as a grammar, and as a slow reference that shares no code with lalr.

use fastrand::Rng;
use std::collections::BTreeSet;
use std::fmt::Write;

/// Characters of each length, and the two wide ones that fold to ASCII letters.
const CHARACTERS: &str = "aabbkksAKS01_ -@`\0\x7FéÉſ\u{212A}名🙂";
const BYTES: &str = "aabbkksAKS01_ -@`\0\x7F\u{80}\u{C3}\u{E9}\u{FF}";

/// A regex over units: characters, or else bytes as the characters up to U+00FF.
#[derive(Clone)]
enum Regex {
    Class { ranges: Vec<(char, char)>, is_negated: bool },
    Sequence(Vec<Regex>),
    Choice(Vec<Regex>),
    Repeat(Box<Regex>, usize, Option<usize>),
}

#[derive(Clone, Copy, PartialEq)]
enum Case {
    Exact,
    /// `#[ignore_case]` on a literal, where an ASCII letter stays ASCII.
    Keyword,
    /// `(?i)`.
    Folded,
}

#[derive(Clone, Copy, PartialEq)]
enum Change {
    Stay,
    Push(usize),
    Pop,
}

struct Pattern {
    regex: Regex,
    literal: Option<String>,
    case: Case,
    mode: usize,
    change: Change,
    is_skipped: bool,
    is_soft: bool,
    rules: Rules,
}

/// What a pattern asks beyond a match.
#[derive(Default)]
struct Rules {
    is_lazy: bool,
    /// A regex, and whether it must follow or must not.
    follower: Option<(Regex, bool)>,
    /// The closer: a unit, and then the text of one of the pattern's three parts.
    until: Option<(char, Option<usize>)>,
    /// Whether a function gives the token one more byte.
    scans: bool,
    /// Whether a guard wants an odd number of bytes.
    has_guard: bool,
}

/// Patterns in the order of their priority. The `n`th yields the token `Tn`.
pub struct Lexicon {
    pub is_bytes: bool,
    /// Whether guards and `#[scan]` may be used.
    has_rust: bool,
    /// Whether any pattern may be soft or have [`Rules`].
    has_rules: bool,
    modes: usize,
    patterns: Vec<Pattern>,
}

/// Each token's pattern, start and end, and where the first error is.
pub type Tokens = Result<Vec<(usize, usize, usize)>, usize>;

impl Lexicon {
    pub fn new(seed: u64, has_rules: bool, has_rust: bool) -> Self {
        let rng = &mut Rng::with_seed(seed);
        let (is_bytes, modes) = (seed % 4 == 3, [1, 2, 1][seed as usize % 3]);
        let mut lexicon = Self { is_bytes, has_rust, has_rules, modes, patterns: Vec::new() };
        for mode in 0..lexicon.modes {
            let (words, regexes) = (rng.usize(..7), rng.usize(1..5));
            let first = lexicon.patterns.len();
            for index in 0..words + regexes {
                lexicon.add(rng, mode, index < words);
            }
            if rng.bool() {
                rng.shuffle(&mut lexicon.patterns[first..]);
            }
            // A host for keywords, a skip rule, and often a token for all that is left.
            let word = Regex::class(&[('A', 'Z'), ('_', '_'), ('a', 'z'), ('0', '9')][..rng.usize(3..5)], false);
            lexicon.add_plain(mode, Regex::Repeat(word.into(), 1, None), false);
            lexicon.add_plain(
                mode,
                Regex::Repeat(Regex::class(&[(' ', ' ')], false).into(), rng.usize(..2), None),
                true,
            );
            if rng.u8(..4) > 0 {
                lexicon.add_plain(mode, Regex::class(&[(' ', ' ')], true), false);
            }
        }
        lexicon
    }

    fn add_plain(&mut self, mode: usize, regex: Regex, is_skipped: bool) {
        let (literal, case, change) = (None, Case::Exact, Change::Stay);
        self.patterns.push(Pattern {
            regex,
            literal,
            case,
            mode,
            change,
            is_skipped,
            is_soft: false,
            rules: Rules::default(),
        });
    }

    fn add(&mut self, rng: &mut Rng, mode: usize, is_word: bool) {
        let letters = if rng.u8(..4) > 0 { "abksAK1_" } else { "ab-@`é" };
        let letters = letters.chars().filter(|c| c.is_ascii() || !self.is_bytes).collect::<Vec<_>>();
        let length = [1, 2, 2, 3, 4, 7, 8, 9, 16, 17][rng.usize(..10)];
        let word: String = (0..length).map(|_| letters[rng.usize(..letters.len())]).collect();
        let mut regex = match is_word {
            true => Regex::Sequence(word.chars().map(|c| Regex::class(&[(c, c)], false)).collect()),
            false => Regex::Sequence(vec![self.class(rng), self.regex(rng, 3), self.regex(rng, 1)]),
        };
        let literal = (is_word && rng.u8(..4) > 0).then_some(word);
        let case = match (rng.u8(..3), &literal) {
            (0, Some(_)) => Case::Keyword,
            (0, None) => Case::Folded,
            _ => Case::Exact,
        };
        let change = match rng.usize(..if self.modes > 1 { 5 } else { 40 }) {
            0 => Change::Push(rng.usize(..self.modes)),
            1 => Change::Pop,
            _ => Change::Stay,
        };
        let is_skipped = rng.u8(..7) == 0;
        let is_soft = self.has_rules && !is_skipped && rng.u8(..3) == 0;
        let rules = if self.has_rules { self.rules(rng, is_word, is_skipped) } else { Rules::default() };
        if let (true, Regex::Sequence(parts)) = (rules.is_lazy, &mut regex) {
            parts[1] = Regex::Repeat(parts[1].clone().into(), 0, None);
        }
        self.patterns.push(Pattern { regex, literal, case, mode, change, is_skipped, is_soft, rules });
    }

    fn rules(&self, rng: &mut Rng, is_word: bool, is_skipped: bool) -> Rules {
        let follower = |rng: &mut Rng| (Regex::Sequence(vec![self.class(rng), self.regex(rng, 2)]), rng.bool());
        let closer = |rng: &mut Rng| (rng.choice(['a', 'K', ' ', '$']).unwrap(), (!is_word).then(|| rng.usize(..3)));
        let until = (rng.u8(..7) == 0).then(|| closer(rng));
        Rules {
            is_lazy: !is_word && rng.u8(..4) == 0,
            follower: (rng.u8(..4) == 0).then(|| follower(rng)),
            scans: self.has_rust && until.is_none() && rng.u8(..10) == 0,
            until,
            has_guard: self.has_rust && !is_skipped && rng.u8(..4) == 0,
        }
    }

    fn unit(&self, rng: &mut Rng) -> char {
        let units: Vec<char> = if self.is_bytes { BYTES } else { CHARACTERS }.chars().collect();
        units[rng.usize(..units.len())]
    }

    fn class(&self, rng: &mut Rng) -> Regex {
        let range = |rng: &mut Rng| {
            let one = self.unit(rng);
            let other = if rng.u8(..3) == 0 { self.unit(rng) } else { one };
            (one.min(other), one.max(other))
        };
        let ranges: Vec<_> = (0..[1, 1, 2, 6][rng.usize(..4)]).map(|_| range(rng)).collect();
        Regex::class(&ranges, rng.u8(..5) == 0)
    }

    fn regex(&self, rng: &mut Rng, depth: usize) -> Regex {
        let parts = |rng: &mut Rng| (0..rng.usize(1..4)).map(|_| self.regex(rng, depth - 1)).collect();
        match if depth == 0 { 0 } else { rng.u8(..6) } {
            0 | 1 => self.class(rng),
            2 => Regex::Sequence(parts(rng)),
            3 => Regex::Choice(parts(rng)),
            _ => {
                let (min, max) = [(0, None), (0, None), (1, None), (0, Some(1)), (2, Some(3))][rng.usize(..5)];
                Regex::Repeat(self.regex(rng, depth - 1).into(), min, max)
            }
        }
    }

    /// The lexicon of the `seed`th generated lexer. Two in three use all that a pattern can ask.
    pub fn generated(seed: u64) -> Self {
        Self::new(seed, seed % 3 != 2, true)
    }

    /// A grammar that takes any tokens, but a soft keyword only after an even number of them.
    pub fn grammar(&self) -> String {
        let mut text = format!("{}grammar;\n", if self.is_bytes { "#[bytes] " } else { "" });
        let name = |mode: usize| ["default", "other"][mode];
        for mode in 0..self.modes {
            let entry = |(index, pattern): (usize, &Pattern)| {
                let attributes = [
                    (pattern.is_soft, "#[soft] ".to_owned()),
                    (pattern.case == Case::Keyword, "#[ignore_case] ".to_owned()),
                    (pattern.change == Change::Pop, "#[pop] ".to_owned()),
                ];
                let mut entry: String =
                    attributes.into_iter().filter_map(|(is_on, text)| is_on.then_some(text)).collect();
                if let Change::Push(mode) = pattern.change {
                    write!(entry, "#[push({})] ", name(mode)).unwrap();
                }
                entry += &self.attributes(&pattern.rules);
                let literal = pattern.literal.as_ref();
                let mut spelling = literal.map_or_else(|| self.spell(pattern), |literal| format!("{literal:?}"));
                if pattern.rules.has_guard {
                    spelling += " if <>.len() % 2 == 1";
                }
                let token = if pattern.is_skipped { "{ }".to_owned() } else { format!("T{index}") };
                format!("{{ {entry}{spelling} => {token} }}")
            };
            let own = self.patterns.iter().enumerate().filter(|(_, pattern)| pattern.mode == mode);
            writeln!(text, "#[mode({})] match {}", name(mode), own.map(entry).collect::<Vec<_>>().join("\nelse "))
                .unwrap();
        }
        let tokens = |is_soft: bool| -> String {
            let own = self.patterns.iter().enumerate().filter(|(_, own)| !own.is_skipped && own.is_soft == is_soft);
            own.map(|(index, _)| format!("<l:@L> T{index} <r:@R> => ({index}, l, r), ")).collect()
        };
        let (hard, soft) = (tokens(false), tokens(true));
        text + &format!(
            "pub S = {{ Even, Odd }};
            Even: Vec<(usize, usize, usize)> = {{ => vec![], <mut all:Odd> <last:Hard> => {{ all.push(last); all }} }};
            Odd: Vec<(usize, usize, usize)> = <mut all:Even> <last:Any> => {{ all.push(last); all }};
            Any: (usize, usize, usize) = {{ Hard, {soft} }};
            Hard: (usize, usize, usize) = {{ {hard} }};"
        )
    }

    fn attributes(&self, rules: &Rules) -> String {
        let mut text = String::new();
        if let Some((regex, must)) = &rules.follower {
            write!(text, "#[{}followed_by(r\"{}\")] ", if *must { "" } else { "not_" }, regex.spell(self.is_bytes))
                .unwrap();
        }
        if let Some((unit, part)) = rules.until {
            write!(text, "#[until(\"{}{}\")] ", unit.to_string().replace('$', "$$"), part.map_or("", |_| "$1"))
                .unwrap();
        }
        text + if rules.scans { "#[scan(super::one_more)] " } else { "" }
    }

    fn spell(&self, Pattern { regex, case, rules, .. }: &Pattern) -> String {
        let flags = [(*case == Case::Folded, "(?i)"), (rules.is_lazy, "(?U)")];
        let mut text: String = flags.into_iter().filter_map(|(is_on, flag)| is_on.then_some(flag)).collect();
        for (at, part) in regex.parts().iter().enumerate() {
            let is_group = rules.until.is_some_and(|(_, group)| group == Some(at));
            write!(text, "({}{})", if is_group { "" } else { "?:" }, part.spell(self.is_bytes)).unwrap();
        }
        format!("r\"{text}\"")
    }

    /// Matches of the patterns, with units changed, cut off or repeated.
    pub fn input(&self, rng: &mut Rng) -> Vec<char> {
        let mut input = Vec::new();
        for _ in 0..rng.usize(..7) {
            let (pattern, start) = (&self.patterns[rng.usize(..self.patterns.len())], input.len());
            self.sample(&pattern.regex, rng, &mut input);
            if let Some((unit, _)) = pattern.rules.until {
                let opener = input[start..].to_vec();
                input.extend([self.unit(rng), unit].iter().chain(&opener[rng.usize(..2)..]));
            } else if let Some((follower, _)) = pattern.rules.follower.as_ref().filter(|_| rng.bool()) {
                self.sample(follower, rng, &mut input);
            }
            match (rng.u8(..8), input.len() > start) {
                (0, true) => _ = input.pop(),
                (1, true) => *rng.choice(&mut input[start..]).unwrap() = self.unit(rng),
                (2, true) => {
                    let unit = rng.choice(&mut input[start..]).unwrap();
                    *unit = rng.choice(self.cases(*unit, Case::Folded)).unwrap();
                }
                (3, true) => input[start..].iter_mut().for_each(|unit| unit.make_ascii_uppercase()),
                (4, _) => input.extend(vec![self.unit(rng); rng.usize(..45)]),
                _ => {}
            }
            input.extend(rng.bool().then_some(' '));
        }
        input.truncate(120);
        input
    }

    fn sample(&self, regex: &Regex, rng: &mut Rng, input: &mut Vec<char>) {
        match regex {
            Regex::Class { is_negated: true, .. } => input.push(self.unit(rng)),
            Regex::Class { ranges, .. } => {
                let (low, high) = ranges[rng.usize(..ranges.len())];
                input.push(Some(self.unit(rng)).filter(|unit| (low..=high).contains(unit)).unwrap_or(high));
            }
            Regex::Sequence(parts) => parts.iter().for_each(|part| self.sample(part, rng, input)),
            Regex::Choice(choices) => self.sample(&choices[rng.usize(..choices.len())], rng, input),
            Regex::Repeat(inner, min, max) => {
                let most = max.unwrap_or(if input.len() < 60 && rng.u8(..3) == 0 { 40 } else { 3 });
                (0..rng.usize(*min..=most)).for_each(|_| self.sample(inner, rng, input));
            }
        }
    }

    pub fn encode(&self, units: &[char]) -> Vec<u8> {
        match self.is_bytes {
            true => units.iter().map(|&unit| unit as u8).collect(),
            false => String::from_iter(units).into_bytes(),
        }
    }

    /// The reference: at each position, tries every pattern.
    pub fn tokens(&self, input: &[char]) -> Tokens {
        let offset = |at: usize| self.encode(&input[..at]).len();
        let (mut tokens, mut opened, mut mode, mut at) = (Vec::new(), Vec::new(), 0, 0);
        while at < input.len() {
            let active = |(_, own): &(usize, &Pattern)| own.mode == mode && (!own.is_soft || tokens.len() % 2 == 0);
            let longest = |(index, own): (usize, &Pattern)| Some((index, self.longest(own, input, at)?));
            let matches = self.patterns.iter().enumerate().filter(active).filter_map(longest);
            let (index, end) = matches.rev().max_by_key(|&(_, end)| end).ok_or(offset(at))?;
            let end = self.token_end(&self.patterns[index], input, at, end).ok_or(offset(at))?;
            match self.patterns[index].change {
                Change::Stay => {}
                Change::Push(next) => opened.push((std::mem::replace(&mut mode, next), at)),
                Change::Pop => mode = opened.pop().ok_or(offset(at))?.0,
            }
            tokens.extend((!self.patterns[index].is_skipped).then(|| (index, offset(at), offset(end))));
            at = end;
        }
        opened.pop().map_or(Ok(tokens), |(_, at)| Err(offset(at)))
    }

    /// The end of the longest match of `pattern` at `start` that counts.
    fn longest(&self, Pattern { regex, case, rules, .. }: &Pattern, input: &[char], start: usize) -> Option<usize> {
        let ends = self.ends(regex, *case, input, BTreeSet::from([start])).into_iter().filter(|&end| end > start);
        let agrees = |&end: &usize| {
            let case = if *case == Case::Keyword { Case::Folded } else { Case::Exact };
            let follows = |follower| !self.ends(follower, case, input, BTreeSet::from([end])).is_empty();
            rules.follower.as_ref().is_none_or(|(follower, must)| follows(follower) == *must)
        };
        let end = ends.take(if rules.is_lazy { 1 } else { usize::MAX }).filter(agrees).last()?;
        (!rules.has_guard || self.encode(&input[start..end]).len() % 2 == 1).then_some(end)
    }

    /// The end of the token whose match stands from `start` to `end`.
    fn token_end(&self, pattern: &Pattern, input: &[char], start: usize, end: usize) -> Option<usize> {
        if pattern.rules.scans {
            return input.get(end).filter(|unit| self.is_bytes || unit.is_ascii()).map(|_| end + 1);
        }
        let Some((unit, group)) = pattern.rules.until else { return Some(end) };
        let mut closer = vec![unit];
        if let Some(group) = group {
            let parts = pattern.regex.parts();
            let ends =
                |parts: &[Regex], at| self.ends(&Regex::Sequence(parts.to_vec()), pattern.case, input, [at].into());
            // What stands before a cut takes all that it can.
            let cut =
                |from, left, right| ends(left, from).into_iter().rfind(|&at| ends(right, at).contains(&end)).unwrap();
            let first = cut(start, &parts[..group], &parts[group..]);
            closer.extend(&input[first..cut(first, &parts[group..=group], &parts[group + 1..])]);
        }
        let is_same = |(one, other): (&char, &char)| {
            one == other || pattern.case == Case::Keyword && one.eq_ignore_ascii_case(other)
        };
        let at = input[end..].windows(closer.len()).position(|window| window.iter().zip(&closer).all(is_same))?;
        Some(end + at + closer.len())
    }

    /// The units that are the same as `unit`.
    fn cases(&self, unit: char, case: Case) -> Vec<char> {
        let mut cases = vec![unit, unit.to_ascii_lowercase(), unit.to_ascii_uppercase()];
        let groups = if case == Case::Folded { &["éÉ", "sSſ", "kK\u{212A}"][..] } else { &["éÉ"] };
        cases.extend(
            groups.iter().filter(|group| !self.is_bytes && group.contains(unit)).flat_map(|group| group.chars()),
        );
        cases.truncate(if case == Case::Exact { 1 } else { usize::MAX });
        cases
    }

    /// Where a match can end, if it starts at one of `starts`.
    fn ends(&self, regex: &Regex, case: Case, input: &[char], mut starts: BTreeSet<usize>) -> BTreeSet<usize> {
        match regex {
            _ if starts.is_empty() => starts,
            Regex::Class { ranges, is_negated } => {
                let is_in = |unit: &char| ranges.iter().any(|(low, high)| (low..=high).contains(&unit));
                starts.retain(|&at| at < input.len() && self.cases(input[at], case).iter().any(is_in) != *is_negated);
                starts.into_iter().map(|at| at + 1).collect()
            }
            Regex::Sequence(parts) => parts.iter().fold(starts, |starts, part| self.ends(part, case, input, starts)),
            Regex::Choice(choices) => {
                choices.iter().flat_map(|one| self.ends(one, case, input, starts.clone())).collect()
            }
            Regex::Repeat(inner, min, max) => {
                starts = (0..*min).fold(starts, |starts, _| self.ends(inner, case, input, starts));
                let (mut all, mut rounds) = (starts.clone(), *min);
                while !starts.is_empty() && Some(rounds) != *max {
                    starts = self.ends(inner, case, input, starts);
                    starts.retain(|&end| all.insert(end));
                    rounds += 1;
                }
                all
            }
        }
    }
}

impl Regex {
    fn class(ranges: &[(char, char)], is_negated: bool) -> Regex {
        Regex::Class { ranges: ranges.to_vec(), is_negated }
    }

    fn parts(&self) -> &[Regex] {
        if let Regex::Sequence(parts) = self { parts } else { std::slice::from_ref(self) }
    }

    fn spell(&self, is_bytes: bool) -> String {
        let all = |parts: &[Regex]| parts.iter().map(|part| part.spell(is_bytes)).collect::<Vec<_>>();
        let unit = |c: char| if is_bytes { format!("\\x{:02x}", c as u32) } else { format!("\\x{{{:x}}}", c as u32) };
        match self {
            Regex::Class { ranges, is_negated } => {
                let ranges: String =
                    ranges.iter().map(|&(low, high)| format!("{}-{}", unit(low), unit(high))).collect();
                format!("[{}{ranges}]", if *is_negated { "^" } else { "" })
            }
            Regex::Sequence(parts) => all(parts).concat(),
            Regex::Choice(choices) => format!("(?:{})", all(choices).join("|")),
            Regex::Repeat(inner, min, max) => {
                format!("(?:{}){{{min},{}}}", inner.spell(is_bytes), max.map_or(String::new(), |max| max.to_string()))
            }
        }
    }
}
