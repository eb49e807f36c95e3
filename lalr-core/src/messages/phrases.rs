//! The rules that stand for the tokens which begin them: "an expression" in place of a dozen tokens.

use super::{Subject, english};
use crate::algebra::BitVector;
use crate::automaton::{ItemId, State, StateId};
use crate::collections::{Id, IdVec, define_id};
use crate::grammar::{Grammar, NonterminalId, Origin, Symbol};
use crate::lean::{Collection, Gather, Map, Order, Set};
use std::cmp::Reverse;

/// A rule with no label must stand for this many tokens that no other does.
const FEWEST_TOKENS: usize = 3;

define_id! {
    /// An [`OwnedPhrase`]. The best come first.
    PhraseId
}

/// The runtime's `Phrase`.
pub(crate) struct OwnedPhrase {
    pub rule: String,
    pub text: String,
    pub first: BitVector,
    pub is_label: bool,
    /// How many alternatives use its rule. Of two rules that begin alike, the better known one names them.
    uses: usize,
    /// Where it may begin: wherever one of these nonterminals may, and at these items.
    nonterminals: Vec<NonterminalId>,
    items: Vec<ItemId>,
}

pub(crate) struct Phrases {
    pub all: IdVec<PhraseId, OwnedPhrase>,
    /// Those that may begin in each state, best first.
    pub of_states: IdVec<StateId, Vec<PhraseId>>,
}

impl Phrases {
    pub(super) fn new(subject: Subject<'_>, has_operators: &IdVec<NonterminalId, bool>) -> Self {
        let (grammar, labels) = (&subject.program.grammar, subject.program.rule_labels());
        let mut all = of_rules(subject, &labels);
        name_levels(&mut all, subject, has_operators);
        all.add_all(of_inline_rules(subject, &labels));
        all.order_by_key(|phrase| Reverse((phrase.is_label, phrase.first.row().count(), phrase.uses)));
        let all: IdVec<PhraseId, _> = all.into();
        let (mut at_nonterminals, mut at_items) =
            (grammar.nonterminals.map(|_| Vec::new()), Map::<_, Vec<_>>::default());
        for (id, phrase) in all.entries() {
            phrase.nonterminals.iter().for_each(|&nonterminal| at_nonterminals[nonterminal].push(id));
            phrase.items.iter().for_each(|&item| at_items.get_or_default(item).push(id));
        }
        let mut chosen: Map<Vec<PhraseId>, Vec<PhraseId>> = Map::default();
        let of_state = |state: &State| {
            let mut possible = Vec::new();
            state.gotos.iter().for_each(|&(nonterminal, _)| possible.extend_from_slice(&at_nonterminals[nonterminal]));
            if !at_items.is_empty() {
                possible.extend(state.kernel.iter().filter_map(|item| at_items.get(item)).flatten());
            }
            if possible.is_empty() {
                return possible;
            }
            chosen.get_or_make(possible, |possible| cover(&all, possible, grammar)).clone()
        };
        Self { of_states: subject.analysis.machine().automaton.states.map(of_state), all }
    }
}

/// Those of `possible` that stand for enough tokens beyond the better ones.
fn cover(all: &IdVec<PhraseId, OwnedPhrase>, possible: &[PhraseId], grammar: &Grammar) -> Vec<PhraseId> {
    let (mut chosen, mut covered) = (possible.to_vec(), BitVector::new(grammar.terminals.len()));
    chosen.order();
    let count = |id: PhraseId| all[id].first.row().count();
    let sizes: Vec<_> = chosen.iter().map(|&id| (id, count(id))).gather();
    // A rule that adds a token or two to a better known one leaves the naming to that.
    let is_upstaged = |id: PhraseId| {
        let size = count(id);
        let mut near = sizes
            .iter()
            .filter(|&&(other, _)| all[other].text != all[id].text)
            .filter(|&&(other, less)| less < size && size < less + FEWEST_TOKENS && all[other].uses > all[id].uses);
        !all[id].is_label && near.any(|&(other, _)| all[other].first.ones().all(|token| all[id].first.contains(token)))
    };
    chosen.retain(|&id| {
        let mut more = all[id].first.clone();
        more.subtract(covered.row());
        let is_worth_it = more.row().count() >= if all[id].is_label { 1 } else { FEWEST_TOKENS } && !is_upstaged(id);
        if is_worth_it {
            covered.add(more.row());
        }
        is_worth_it
    });
    chosen
}

/// `List` for `List<Expr>`, and `Expr` for each of its tiers.
fn rule_name(written: &str) -> &str {
    written.split_once('<').map_or(written, |(name, _)| name)
}

fn of_rules(Subject { program, analysis, .. }: Subject<'_>, labels: &Map<&str, &str>) -> Vec<OwnedPhrase> {
    let grammar = &program.grammar;
    let (mut uses, mut counted) = (grammar.nonterminals.map(|_| 0), Set::default());
    for rule in grammar.rules.iter().filter(|rule| rule.rhs.len() > 1) {
        for &symbol in &rule.rhs {
            if let Symbol::Nonterminal(used) = symbol
                && used != rule.lhs
                && counted.insert((rule.span, used))
            {
                uses[used] += 1;
            }
        }
    }
    let phrase = |id: NonterminalId| {
        let (origin, first) = (&grammar.nonterminals[id].origin, analysis.first.sets.row(id.index()));
        if matches!(origin, Origin::Accept | Origin::Repetition) || grammar.is_tail(id) {
            return None;
        }
        let name = rule_name(grammar.written_name(Symbol::Nonterminal(id)));
        let (text, is_list) = match labels.get(name) {
            Some(label) => ((*label).to_owned(), false),
            // What may be empty is a list or a block, whose items say more.
            None if analysis.first.nullable.contains(id.index()) && !is_choice(grammar, id) => return None,
            None if *origin == Origin::Macro => return None,
            None if first.count() < FEWEST_TOKENS => return None,
            None => english::one_of(name)?,
        };
        let (rule, is_label, uses) = (name.to_owned(), labels.contains_key(name), if is_list { 0 } else { uses[id] });
        Some(OwnedPhrase {
            rule,
            text,
            first: first.to_vector(),
            is_label,
            uses,
            nonterminals: vec![id],
            items: Vec::new(),
        })
    };
    grammar.nonterminals.ids().filter_map(phrase).gather()
}

/// Whether the author has written many alternatives for `id`, as for a statement, which may be empty too.
fn is_choice(grammar: &Grammar, id: NonterminalId) -> bool {
    let rules = grammar.nonterminals[id].rules.iter().map(|&rule| &grammar.rules[rule]);
    let alternatives = rules.filter(|rule| rule.rhs.first().is_some_and(|&first| first != Symbol::Nonterminal(id)));
    alternatives.map(|rule| rule.span).gather::<Set<_>>().len() >= FEWEST_TOKENS
}

/// After `+`, a reader wants "an expression", whatever the grammar calls the next level of operators.
fn name_levels(phrases: &mut [OwnedPhrase], subject: Subject<'_>, has_operators: &IdVec<NonterminalId, bool>) {
    let sizes: Vec<_> = phrases.iter().map(|phrase| phrase.first.row().count()).gather();
    let mut best_known: Vec<_> = (0..phrases.len()).gather();
    best_known.order_by_key(|&index| Reverse(phrases[index].uses));
    let leftmost = &subject.analysis.leftmost.sets;
    let mut is_level: Vec<_> = phrases.iter().map(|phrase| has_operators[phrase.nonterminals[0]]).gather();
    // The operands of the tightest level are one too.
    for rule in subject.program.grammar.rules.iter().filter(|rule| has_operators[rule.lhs]) {
        if let [Symbol::Nonterminal(operand)] = rule.rhs[..]
            && let Ok(index) = phrases.binary_search_by_key(&operand, |phrase| phrase.nonterminals[0])
        {
            is_level[index] |= subject.analysis.leftmost.begins.row(rule.lhs.index()).len() <= 2;
        }
    }
    for level in (0..phrases.len()).filter(|&level| is_level[level]) {
        let (own, uses) = (phrases[level].nonterminals[0], phrases[level].uses);
        let is_host = |&&host: &&usize| {
            sizes[level] * 2 >= sizes[host] && leftmost.row(phrases[host].nonterminals[0].index()).contains(own.index())
        };
        let host = best_known.iter().take_while(|&&host| phrases[host].uses >= uses).find(is_host);
        if let Some(host) = host.map(|&host| &phrases[host]).filter(|_| !phrases[level].is_label) {
            let named = (host.rule.clone(), host.text.clone(), host.is_label);
            (phrases[level].rule, phrases[level].text, phrases[level].is_label) = named;
        }
    }
}

/// An inline rule with a label is a stretch of other rules.
fn of_inline_rules(Subject { program, analysis, .. }: Subject<'_>, labels: &Map<&str, &str>) -> Vec<OwnedPhrase> {
    let mut phrases: Vec<OwnedPhrase> = Vec::new();
    // A rule with a tail knows only its own inlined symbols.
    let nested = program.labelled_stretches();
    let rules = program.grammar.rules.entries().filter(|_| !labels.is_empty());
    let own = rules.flat_map(|(id, rule)| rule.inlined.iter().map(move |inlined| (id, inlined)));
    for (id, inlined) in own.chain(nested.iter().map(|(id, inlined)| (*id, inlined))) {
        let rule = &program.grammar.rules[id];
        let name = rule_name(inlined.name.trim_end_matches('?'));
        let is_whole = || !rule.rhs[inlined.symbols.clone()].iter().all(|&symbol| program.grammar.name(symbol) == name);
        let Some(label) = labels.get(name).filter(|_| is_whole()) else { continue };
        let index = phrases.iter().position(|phrase| phrase.rule == name).unwrap_or_else(|| {
            let (rule, text, first) =
                (name.to_owned(), (*label).to_owned(), BitVector::new(program.grammar.terminals.len()));
            phrases.push(OwnedPhrase {
                rule,
                text,
                first,
                is_label: true,
                uses: 0,
                nonterminals: Vec::new(),
                items: Vec::new(),
            });
            phrases.len() - 1
        });
        analysis.first.add_first_of(&rule.rhs[inlined.symbols.clone()], &mut phrases[index].first);
        match inlined.symbols.start {
            0 => phrases[index].nonterminals.push(rule.lhs),
            dot => phrases[index].items.push(analysis.automata.item(id, dot)),
        }
    }
    phrases
}
