//! What `#[inline]` would make of a grammar.

use crate::collections::IdVec;
use crate::grammar::{
    Grammar, Marks, Nonterminal, NonterminalId, Origin, Rule, RuleId, Symbol, used_first, ways_to_pick,
};
use crate::lean::{Collection, Gather, Set};

/// A suggestion that adds more symbols than this to the grammar is not worth making.
const MAX_GROWTH: usize = 20_000;

/// Whether the user can write `#[inline]` on this rule.
pub(super) fn is_inlinable(grammar: &Grammar, left: NonterminalId) -> bool {
    let nonterminal = &grammar.nonterminals[left];
    let has_tiers = |(id, other): (_, &Nonterminal)| {
        matches!(&other.origin, Origin::Tier(rule) if *rule == nonterminal.name) && !grammar.is_tail(id)
    };
    matches!(nonterminal.origin, Origin::Written | Origin::Macro)
        && !grammar.entries.iter().any(|entry| entry.nonterminal == left)
        && !grammar.nonterminals.entries().any(has_tiers)
}

/// A changed grammar, and those of its rules that have `#[fork]`.
pub(super) struct Variant {
    pub grammar: Grammar,
    pub forking: Set<RuleId>,
}

/// `grammar` with `chosen` inlined, unless they are recursive or it grows too much. Symbols keep their ids.
pub(super) fn inline(grammar: &Grammar, forking: &Set<RuleId>, chosen: &[NonterminalId]) -> Option<Variant> {
    let nonterminals = &grammar.nonterminals;
    // An attribute holds for all uses of a macro, and for a rule's tails. They share its span.
    let is_chosen = |&left: &NonterminalId| {
        let is_shared = nonterminals[left].origin == Origin::Macro || grammar.is_tail(left);
        chosen.iter().any(|&one| one == left || is_shared && nonterminals[one].span == nonterminals[left].span)
    };
    let roots: Vec<NonterminalId> = nonterminals.ids().filter(is_chosen).gather();
    let uses = |left: NonterminalId| {
        let symbols = nonterminals[left].rules.iter().flat_map(|&rule| &grammar.rules[rule].rhs);
        let used = symbols.filter_map(|symbol| match symbol {
            Symbol::Nonterminal(used) if is_chosen(used) => Some(*used),
            _ => None,
        });
        used.gather()
    };
    let mut inliner = Inliner { grammar, forking, bodies: nonterminals.map(|_| None), allowance: MAX_GROWTH };
    for left in used_first(&roots, uses).ok()? {
        let mut bodies = Vec::new();
        for &rule in &nonterminals[left].rules {
            bodies.add_all(inliner.write_out(rule)?);
        }
        inliner.bodies[left] = Some(bodies);
    }

    let mut inlined = Grammar { rules: Default::default(), entries: Vec::new(), ..grammar.clone() };
    inlined.nonterminals.iter_mut().for_each(|nonterminal| nonterminal.rules.clear());
    for entry in &grammar.entries {
        inlined.add_entry(entry.nonterminal);
    }
    let mut forking = Set::default();
    for (id, rule) in grammar.rules.entries() {
        if rule.lhs != NonterminalId::ACCEPT && inliner.bodies[rule.lhs].is_none() {
            for Body { symbols, marks } in inliner.write_out(id)? {
                let added = inlined.add_rule(marks.put_on(Rule::new(rule.lhs, symbols, rule.span), grammar));
                if marks.fork().is_some() {
                    forking.insert(added);
                }
            }
        }
    }
    Some(Variant { grammar: inlined, forking })
}

/// A right side with no chosen symbol.
#[derive(Default)]
struct Body {
    symbols: Vec<Symbol>,
    marks: Marks,
}

impl Body {
    fn append(&mut self, symbols: &[Symbol], marks: Marks) {
        self.symbols.extend_from_slice(symbols);
        self.marks = self.marks.then(marks);
    }
}

struct Inliner<'a> {
    grammar: &'a Grammar,
    forking: &'a Set<RuleId>,
    /// What stands for each chosen nonterminal.
    bodies: IdVec<NonterminalId, Option<Vec<Body>>>,
    allowance: usize,
}

impl Inliner<'_> {
    fn write_out(&mut self, id: RuleId) -> Option<Vec<Body>> {
        let rule = &self.grammar.rules[id];
        let fork = Marks::of_attributes(None, None, self.forking.contains(&id).then_some(rule.span));
        let bodies_of = |symbol: &Symbol| match *symbol {
            Symbol::Nonterminal(used) => self.bodies[used].as_deref(),
            Symbol::Terminal(_) => None,
        };
        let counts: Vec<usize> = rule.rhs.iter().map(|symbol| bodies_of(symbol).map_or(1, <[Body]>::len)).gather();
        let has_chosen = rule.rhs.iter().any(|symbol| bodies_of(symbol).is_some());
        let mut written = Vec::new();
        for picks in ways_to_pick(&counts) {
            let mut body = Body::default();
            for (symbol, pick) in rule.rhs.iter().zip(picks) {
                match bodies_of(symbol) {
                    Some(bodies) => body.append(&bodies[pick].symbols, bodies[pick].marks),
                    None => body.append(&[*symbol], symbol.marks()),
                }
            }
            body.marks = body.marks.then(rule.marks()).then(fork);
            if has_chosen {
                self.allowance = self.allowance.checked_sub(1 + body.symbols.len().max(counts.len()))?;
            }
            written.push(body);
        }
        Some(written)
    }
}
