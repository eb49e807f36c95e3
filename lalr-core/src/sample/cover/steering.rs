//! The choice of rules that lead to open targets.

use super::targets::{TargetId, Targets};
use crate::collections::IdVec;
use crate::grammar::{Grammar, NonterminalId, RuleId, Symbol};
use crate::sample::random::Random;
use crate::sample::sentence::Candidate;
use std::cell::OnceCell;
use std::rc::Rc;

/// A target that lies more rules away is left to a sample of its own.
const HORIZON: u32 = 8;
/// A list goes on only while there is this much room for its items.
const ROOM_FOR_AN_ITEM: usize = 6;

#[derive(Clone)]
pub(super) struct Steering<'a> {
    grammar: &'a Grammar,
    targets: &'a Targets,
    /// The nonterminals that use each.
    users: Rc<IdVec<NonterminalId, Vec<NonterminalId>>>,
    is_open: IdVec<TargetId, bool>,
    /// How many open targets each rule meets, and the sum of that for each nonterminal.
    open_in_rules: IdVec<RuleId, usize>,
    open_in_nonterminals: IdVec<NonterminalId, usize>,
    /// How strongly each nonterminal draws a derivation: it halves with each rule on the way to an open target.
    /// That takes a pass over the grammar, so it waits for a choice that needs it.
    pulls: OnceCell<IdVec<NonterminalId, u32>>,
}

impl<'a> Steering<'a> {
    /// All targets are open that have a rule which `is_possible`.
    pub fn new(grammar: &'a Grammar, targets: &'a Targets, is_possible: impl Fn(RuleId) -> bool) -> Self {
        let is_open = targets.all.map(|target| target.rules.iter().any(|&rule| is_possible(rule)));
        let open_in_rules = targets.of_rules.map(|all| all.iter().filter(|&&target| is_open[target]).count());
        let open_in_nonterminals =
            grammar.nonterminals.map(|left| left.rules.iter().map(|&rule| open_in_rules[rule]).sum());
        let mut users = grammar.nonterminals.map(|_| Vec::new());
        for rule in grammar.rules.ids().filter(|&rule| is_possible(rule)) {
            nonterminals(grammar, rule).for_each(|used| users[used].push(grammar.rules[rule].lhs));
        }
        users.iter_mut().for_each(Vec::dedup);
        let users = Rc::new(users);
        Self { grammar, targets, users, is_open, open_in_rules, open_in_nonterminals, pulls: OnceCell::new() }
    }

    pub fn is_open(&self, target: TargetId) -> bool {
        self.is_open[target]
    }

    pub fn close(&mut self, target: TargetId) {
        if std::mem::take(&mut self.is_open[target]) {
            for &rule in &self.targets.all[target].rules {
                self.open_in_rules[rule] -= 1;
                self.open_in_nonterminals[self.grammar.rules[rule].lhs] -= 1;
            }
        }
    }

    pub fn meet(&mut self, rule: RuleId) {
        self.targets.of_rules[rule].iter().for_each(|&target| self.close(target));
    }

    fn find_pulls(&self) -> IdVec<NonterminalId, u32> {
        let mut pulls = self.open_in_nonterminals.map(|&open| if open > 0 { 1 << HORIZON } else { 0 });
        let mut queue: Vec<NonterminalId> = pulls.ids().filter(|&left| pulls[left] > 0).collect();
        let mut next = 0;
        while let Some(&used) = queue.get(next).filter(|&&used| pulls[used] > 1) {
            for &user in &self.users[used] {
                if pulls[user] == 0 {
                    pulls[user] = pulls[used] / 2;
                    queue.push(user);
                }
            }
            next += 1;
        }
        pulls
    }

    /// The candidate that meets the most open targets, or else one that leads to some.
    pub fn choose(&mut self, candidates: &[Candidate], room: usize, random: &mut Random) -> Option<usize> {
        let first = random.up_to(candidates.len());
        let in_turn = || (first..candidates.len()).chain(0..first);
        let gain = |&position: &usize| self.open_in_rules[candidates[position].0];
        let pull = |&position: &usize| self.pull(candidates[position], room);
        let meeting = in_turn().max_by_key(gain).filter(|best| gain(best) > 0);
        if meeting.is_none() && candidates.len() == 1 {
            return None;
        }
        let position = meeting.or_else(|| in_turn().max_by_key(pull).filter(|best| pull(best) > 0))?;
        let rule = candidates[position].0;
        self.meet(rule);
        if meeting.is_some() && self.open_in_nonterminals[self.grammar.rules[rule].lhs] == 0 {
            self.pulls.take();
        }
        Some(position)
    }

    /// A rule that costs tokens counts only if it gets nearer to a target, or brackets would nest for nothing.
    fn pull(&self, (rule, extra): Candidate, room: usize) -> u32 {
        let pulls = self.pulls.get_or_init(|| self.find_pulls());
        let left = self.grammar.rules[rule].lhs;
        let others = nonterminals(self.grammar, rule).filter(|&used| used != left);
        let pull = others.map(|used| pulls[used]).max().unwrap_or(0);
        if extra > 0 && pull <= pulls[left] {
            return 0;
        }
        match nonterminals(self.grammar, rule).any(|used| used == left) {
            true if room < ROOM_FOR_AN_ITEM || pull == 0 => 0,
            true => pull + 1,
            false => pull,
        }
    }
}

fn nonterminals(grammar: &Grammar, rule: RuleId) -> impl Iterator<Item = NonterminalId> {
    grammar.rules[rule].rhs.iter().filter_map(|symbol| match symbol {
        Symbol::Nonterminal(used) => Some(*used),
        Symbol::Terminal(_) => None,
    })
}
