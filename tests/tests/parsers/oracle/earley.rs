//! Earley's parser. It shares nothing with the generator: no automaton, no look-ahead set, no stack.

use super::plain::{Alternative, Plain, Symbol};
use std::collections::{BTreeSet, HashMap, HashSet};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Item {
    alternative: usize,
    dot: usize,
    origin: usize,
}

/// A derivation as a bottom-up parser makes it: `None` for a shift, and else the alternative. Of two, the lesser wins.
type Moves = Vec<Option<usize>>;

pub struct Chart<'a> {
    grammar: &'a Plain,
    input: &'a [u8],
    /// The items after each token, for as long as there are any.
    sets: Vec<Vec<Item>>,
}

/// The alternatives that derive some text.
pub fn productive(grammar: &Plain) -> Vec<bool> {
    let (mut rules, mut alternatives) = (HashSet::new(), vec![false; grammar.alternatives.len()]);
    for _ in 0..alternatives.len() {
        for (number, Alternative { lhs, rhs }) in grammar.alternatives.iter().enumerate() {
            if rhs.iter().all(|symbol| !matches!(symbol, Symbol::Rule(rule) if !rules.contains(rule))) {
                alternatives[number] = true;
                rules.insert(*lhs);
            }
        }
    }
    alternatives
}

impl<'a> Chart<'a> {
    pub fn new(grammar: &'a Plain, input: &'a [u8]) -> Self {
        let (mut chart, productive) = (Self { grammar, input, sets: Vec::new() }, productive(grammar));
        let predict = |rule, origin| {
            let own =
                (0..productive.len()).filter(|&number| productive[number] && grammar.alternatives[number].lhs == rule);
            own.map(|alternative| Item { alternative, dot: 0, origin }).collect::<Vec<_>>()
        };
        let mut set = predict(0, 0);
        while !set.is_empty() {
            let at = chart.sets.len();
            chart.sets.push(set);
            // Going over the set until it stops growing deals with empty rules.
            loop {
                let mut found = Vec::new();
                for &item in &chart.sets[at] {
                    found.extend(match chart.next(item) {
                        Some(Symbol::Rule(rule)) => predict(rule, at),
                        Some(Symbol::Token(_)) => Vec::new(),
                        None => chart.advanced(item.origin, Symbol::Rule(grammar.alternatives[item.alternative].lhs)),
                    });
                }
                let mut known: HashSet<Item> = chart.sets[at].iter().copied().collect();
                found.retain(|&item| known.insert(item));
                if found.is_empty() {
                    break;
                }
                chart.sets[at].extend(found);
            }
            set = input.get(at).map_or_else(Vec::new, |&token| chart.advanced(at, Symbol::Token(token)));
        }
        chart
    }

    fn next(&self, item: Item) -> Option<Symbol> {
        self.grammar.alternatives[item.alternative].rhs.get(item.dot).copied()
    }

    fn advanced(&self, at: usize, symbol: Symbol) -> Vec<Item> {
        let waiting = self.sets[at].iter().filter(|&&item| self.next(item) == Some(symbol));
        waiting.map(|&item| Item { dot: item.dot + 1, ..item }).collect()
    }

    /// How many tokens of the input begin a sentence.
    pub fn reach(&self) -> usize {
        self.sets.len() - 1
    }

    /// The tokens that can follow those, as `expected` has them.
    pub fn expected(&self) -> Vec<String> {
        let next = self.sets[self.reach()].iter().filter_map(|&item| match self.next(item)? {
            Symbol::Token(token) => Some(format!("\"{}\"", char::from(token))),
            Symbol::Rule(_) => None,
        });
        next.collect::<BTreeSet<_>>().into_iter().collect()
    }

    fn completed(&self, rule: usize, start: usize, end: usize) -> impl Iterator<Item = Item> {
        self.sets[end].iter().copied().filter(move |&item| {
            item.origin == start && self.next(item).is_none() && self.grammar.alternatives[item.alternative].lhs == rule
        })
    }

    /// The tree of those tokens, if they are a sentence, and whether that has others too.
    pub fn tree(&self) -> Option<(String, bool)> {
        let mut best = Best { chart: self, known: HashMap::new(), is_ambiguous: false };
        let (mut stack, mut tokens) = (Vec::new(), self.input.iter());
        for step in best.of_rule(0, 0, self.reach())? {
            let node = match step {
                None => char::from(*tokens.next()?).to_string(),
                Some(number) => {
                    let Alternative { lhs, rhs } = &self.grammar.alternatives[number];
                    format!("N{lhs}.{number}[{}]", stack.split_off(stack.len() - rhs.len()).join(" "))
                }
            };
            stack.push(node);
        }
        Some((stack.pop()?, best.is_ambiguous))
    }
}

struct Best<'a> {
    chart: &'a Chart<'a>,
    known: HashMap<(Item, usize), Moves>,
    is_ambiguous: bool,
}

impl Best<'_> {
    fn least(&mut self, all: Vec<Moves>) -> Option<Moves> {
        self.is_ambiguous |= all.len() > 1;
        all.into_iter().min()
    }

    fn of_rule(&mut self, rule: usize, start: usize, end: usize) -> Option<Moves> {
        let items = self.chart.completed(rule, start, end);
        let all = items.map(|item| [self.of_item(item, end), vec![Some(item.alternative)]].concat()).collect();
        self.least(all)
    }

    /// The moves for the symbols before the dot of an item of the set `end`.
    fn of_item(&mut self, item: Item, end: usize) -> Moves {
        let Some(dot) = item.dot.checked_sub(1) else { return Vec::new() };
        if let Some(known) = self.known.get(&(item, end)) {
            return known.clone();
        }
        let (chart, before) = (self.chart, Item { dot, ..item });
        let moves = match chart.next(before).unwrap() {
            Symbol::Token(_) => [self.of_item(before, end - 1), vec![None]].concat(),
            Symbol::Rule(rule) => {
                let splits = (item.origin..=end)
                    .filter(|&at| chart.sets[at].contains(&before) && chart.completed(rule, at, end).next().is_some());
                let all = splits
                    .map(|at| [self.of_item(before, at), self.of_rule(rule, at, end).unwrap()].concat())
                    .collect();
                self.least(all).unwrap()
            }
        };
        self.known.insert((item, end), moves.clone());
        moves
    }
}
