//! Small random grammars for property tests. One seed always gives one grammar.

use lalr_core::collections::Id;
use lalr_core::diagnostic::Span;
use lalr_core::grammar::{
    Associativity, Choice, Grammar, Level, LevelId, NonterminalId, Origin, Preference, Rule, Symbol, TerminalId,
};
use std::ops::Range;

/// The seeds of a test that usually runs `usual` cases. `LALR_TEST_SCALE=100` runs 100 times as many.
pub fn seeds(usual: u64) -> Range<u64> {
    0..usual * std::env::var("LALR_TEST_SCALE").map_or(1, |scale| scale.parse().expect("a whole number"))
}

/// SplitMix64. A library's stream may change between versions, and the tests count their cases.
pub struct Random(pub u64);

impl Random {
    /// A number in `0..bound`.
    pub fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        ((mixed ^ mixed >> 31) % bound as u64) as usize
    }

    /// True once in `times`.
    pub fn one_in(&mut self, times: usize) -> bool {
        self.below(times) == 0
    }

    /// One of `values`.
    pub fn pick<T: Copy>(&mut self, values: &[T]) -> T {
        values[self.below(values.len())]
    }
}

/// What a random grammar has besides rules. Empty rules and cycles can always occur.
#[derive(Clone, Copy, Debug, Default)]
pub struct Shape {
    /// Precedence levels, `#[prec]` and `#[prefer]`.
    pub declarations: bool,
    /// Up to three entry points.
    pub several_entries: bool,
    /// Two nonterminals with a right side in common, used in several contexts. By chance alone,
    /// hardly any grammar is LR(1) without being LALR(1).
    pub twins: bool,
}

/// A grammar in which every nonterminal is reached and derives a sentence.
///
/// Its terminals are `"a"`, `"b"`, … and its nonterminals `A`, `B`, …. All spans are [`Span::START`].
pub fn random_grammar(seed: u64, shape: Shape) -> Grammar {
    let mut random = Random(seed);
    loop {
        let mut grammar = draw(&mut random, shape);
        if is_reduced(&grammar) {
            if shape.declarations {
                declare(&mut random, &mut grammar);
            }
            return grammar;
        }
    }
}

/// The rules, entry points and declarations, for the message of a failed test.
pub fn describe(grammar: &Grammar) -> String {
    let rules = grammar.rules.entries().map(|(id, rule)| {
        let (level, prefer) = (grammar.rule_level(id), rule.prefer.map(|prefer| prefer.choice));
        format!("{}    {level:?} {prefer:?}\n", grammar.spell_rule(id, None))
    });
    let levels = grammar.levels.iter().map(|level| {
        let names: Vec<_> = level.terminals.iter().map(|&(token, _)| grammar.terminals[token].name.as_str()).collect();
        format!("{:?} {}\n", level.associativity, names.join(" "))
    });
    rules.chain(levels).collect()
}

fn draw(random: &mut Random, shape: Shape) -> Grammar {
    let mut grammar = Grammar::default();
    let terminals = ('a'..='z').take(2 + random.below(3) + if shape.twins { 2 } else { 0 });
    let terminals: Vec<_> = terminals.map(|name| grammar.add_terminal(&format!("\"{name}\""), Span::START)).collect();
    let lefts = ('A'..='Z').take(if shape.twins { 3 + random.below(3) } else { 1 + random.below(4) });
    let lefts: Vec<_> =
        lefts.map(|name| grammar.add_nonterminal(&name.to_string(), Span::START, Origin::Written)).collect();
    let symbols = |random: &mut Random, length: usize| -> Vec<Symbol> {
        let symbol = |_| match random.below(5) {
            0 | 1 => Symbol::Nonterminal(random.pick(&lefts)),
            _ => Symbol::Terminal(random.pick(&terminals)),
        };
        (0..length).map(symbol).collect()
    };
    for &left in &lefts {
        for _ in 0..if shape.twins { random.below(2) } else { 1 + random.below(3) } {
            let length = random.pick(&[0, 1, 1, 2, 2, 3, 3, 4]);
            add_rule(&mut grammar, left, symbols(random, length));
        }
    }
    if shape.twins {
        let (users, twins) = lefts.split_at(lefts.len() - 2);
        let length = random.pick(&[0, 1, 1, 2, 3]);
        let common = symbols(random, length);
        for &twin in twins {
            add_rule(&mut grammar, twin, common.clone());
        }
        for _ in 0..2 + random.below(2) {
            let (user, length) = (random.pick(users), random.pick(&[0, 1, 1, 1, 2]));
            let before = symbols(random, length);
            for &twin in twins {
                let length = random.pick(&[0, 1, 1, 1, 1]);
                let rhs = [before.clone(), vec![Symbol::Nonterminal(twin)], symbols(random, length)].concat();
                add_rule(&mut grammar, user, rhs);
            }
        }
    }
    for &entry in lefts.iter().take(if shape.several_entries { 2 + random.below(2) } else { 1 }) {
        grammar.add_entry(entry);
    }
    grammar
}

fn add_rule(grammar: &mut Grammar, left: NonterminalId, rhs: Vec<Symbol>) {
    if grammar.nonterminals[left].rules.iter().all(|&rule| grammar.rules[rule].rhs != rhs) {
        grammar.add_rule(Rule::new(left, rhs, Span::START));
    }
}

fn declare(random: &mut Random, grammar: &mut Grammar) {
    use Associativity::{Left, NonAssoc, Right, Unspecified};
    let levels: Vec<LevelId> = (0..1 + random.below(3)).map(LevelId::new).collect();
    for _ in &levels {
        let associativity = random.pick(&[Left, Left, Right, Right, NonAssoc, Unspecified]);
        grammar.levels.push(Level { associativity, span: Span::START, terminals: Vec::new() });
    }
    for token in grammar.terminals.ids() {
        if token != TerminalId::END && !random.one_in(4) {
            let level = random.pick(&levels);
            grammar.terminals[token].level = Some(level);
            grammar.levels[level].terminals.push((token, Span::START));
        }
    }
    for rule in grammar.rules.iter_mut().filter(|rule| rule.lhs != NonterminalId::ACCEPT) {
        if random.one_in(4) {
            rule.prec = Some((random.pick(&levels), Span::START));
        }
        if !random.one_in(3) {
            rule.prefer = Some(Preference { choice: random.pick(&[Choice::Shift, Choice::Reduce]), span: Span::START });
        }
    }
}

fn is_reduced(grammar: &Grammar) -> bool {
    let (mut productive, mut reached) = (grammar.nonterminals.map(|_| false), grammar.nonterminals.map(|_| false));
    reached[NonterminalId::ACCEPT] = true;
    for _ in grammar.nonterminals.ids() {
        for rule in grammar.rules.iter() {
            let mut derives = true;
            for symbol in &rule.rhs {
                if let Symbol::Nonterminal(used) = *symbol {
                    derives &= productive[used];
                    reached[used] |= reached[rule.lhs];
                }
            }
            productive[rule.lhs] |= derives;
        }
    }
    productive.iter().chain(reached.iter()).all(|&holds| holds)
}
