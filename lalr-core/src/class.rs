//! The smallest of the LR classes that holds a grammar.

use crate::algebra::BitMatrix;
use crate::analysis::{Analysis, Machine};
use crate::automaton::{State, StateId};
use crate::collections::Id;
use crate::diagnostic::Limits;
use crate::grammar::{Grammar, RuleId, Symbol, TerminalId};
use crate::lower::Program;
use crate::table::{Contest, contested_tokens};
use std::fmt;

/// A class of grammars. Each holds all before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Class {
    /// No state needs the next token to choose an action.
    Lr0,
    /// It is enough to know which tokens can follow a nonterminal anywhere in the grammar.
    Slr1,
    /// It is enough to know which tokens can follow a rule in a state of the LR(0) machine.
    Lalr1,
    /// One token is enough, once some states are split.
    Lr1,
    /// One token is not enough.
    None,
}

impl fmt::Display for Class {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(match self {
            Class::Lr0 => "LR(0)",
            Class::Slr1 => "SLR(1)",
            Class::Lalr1 => "LALR(1)",
            Class::Lr1 => "LR(1)",
            Class::None => "none",
        })
    }
}

/// What [`classify`] finds. It displays as the class, with `with_declarations` in brackets.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Classification {
    /// The class of the rules alone, without `precedence { }`, `#[prefer]` and `#[fork]`.
    pub class: Class,
    /// Why the grammar misses the class below, as in "not LR(0): …". An LR(0) grammar has none.
    pub reason: Option<String>,
    /// If the class is [`Class::None`] but declarations settle every conflict: the kind of table
    /// that the parser runs on, [`Class::Lalr1`] or [`Class::Lr1`].
    pub with_declarations: Option<Class>,
}

impl fmt::Display for Classification {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.with_declarations {
            Some(table) => write!(out, "{} ({table} once its declarations settle the conflicts)", self.class),
            None => write!(out, "{}", self.class),
        }
    }
}

/// What `#[fork]` leaves to be decided at run time.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Forking {
    /// The states and tokens with several actions.
    pub cells: usize,
    /// The names of the soft tokens that fork.
    pub soft_tokens: Vec<String>,
}

impl Forking {
    /// The forks of `program`, whose analysis is `analysis`.
    pub fn of(program: &Program, analysis: &Analysis) -> Self {
        let grammar = &program.grammar;
        let mut tokens = program.forking_keywords();
        tokens.sort_unstable();
        tokens.dedup();
        let soft_tokens = tokens.into_iter().map(|token| grammar.terminals[token].name.clone()).collect();
        Self { cells: analysis.machine().forked(grammar).len(), soft_tokens }
    }
}

/// The class of `grammar`, whose analysis is `analysis`. `#[LALR]` does not change it.
pub fn classify(grammar: &Grammar, analysis: &Analysis, limits: &Limits) -> Classification {
    let (class, reason) = class_of_rules(grammar, analysis, limits);
    let settled = class == Class::None && first_conflict(grammar, analysis.machine()).is_none();
    let table = if analysis.split.is_some() && grammar.lalr_only.is_none() { Class::Lr1 } else { Class::Lalr1 };
    Classification { class, reason, with_declarations: settled.then_some(table) }
}

fn class_of_rules(grammar: &Grammar, analysis: &Analysis, limits: &Limits) -> (Class, Option<String>) {
    let lalr = &analysis.lalr;
    let clashes = lalr_clashes(grammar, lalr);
    if let Some(merged) = clashes.first() {
        let (class, reason) = beyond_lalr(grammar, analysis, limits, merged, &clashes);
        return (class, Some(reason));
    }
    let follow = follow_sets(grammar, lalr);
    let states = || lalr.automaton.states.iter().filter(|state| needs_lookahead(state));
    if let Some(clash) = states().find_map(|state| slr_clash(grammar, &follow, state)) {
        let choice = clash.spell(grammar, analysis);
        return (Class::Lalr1, Some(format!("not SLR(1): by Follow sets alone, {choice}")));
    }
    let Some(state) = states().next() else { return (Class::Lr0, None) };
    let actions = spell_actions(grammar, analysis, state, &state.reductions, state.shifts.first().map(|shift| shift.0));
    (Class::Slr1, Some(format!("not LR(0): the parser needs the next token to know whether to {actions}")))
}

/// The class of a grammar with `clashes` in its LALR(1) table, of which `merged` is one.
fn beyond_lalr(
    grammar: &Grammar,
    analysis: &Analysis,
    limits: &Limits,
    merged: &Clash<'_>,
    clashes: &[Clash<'_>],
) -> (Class, String) {
    let not_lr1 = |clash: &Clash<'_>| (Class::None, format!("not LR(1): {}", clash.spell(grammar, analysis)));
    // Merging makes no shift/reduce conflict. One that is left unsettled is the more useful reason.
    let unsettled = first_conflict(grammar, analysis.machine()).filter(|clash| clash.contest.shift);
    if let Some(clash) = unsettled.as_ref().or(clashes.iter().find(|clash| clash.contest.shift)) {
        return not_lr1(clash);
    }
    // Only reduce/reduce conflicts are left, and no declaration touches those.
    let unrestricted =
        grammar.lalr_only.map(|_| Analysis::new(&Grammar { lalr_only: None, ..grammar.clone() }, limits));
    let full = match &unrestricted {
        None => analysis,
        Some(Ok(full)) => full,
        Some(Err(limit)) => {
            let choice = merged.spell(grammar, analysis);
            return (Class::None, format!("not LALR(1): {choice}; LR(1) is undecided, as {}", limit.message));
        }
    };
    match first_conflict(grammar, full.machine()) {
        Some(clash) => not_lr1(&clash),
        None => (Class::Lr1, format!("not LALR(1): with states merged, {}", merged.spell(grammar, analysis))),
    }
}

/// More than one action on one token.
struct Clash<'a> {
    state: &'a State,
    token: TerminalId,
    contest: Contest,
}

impl<'a> Clash<'a> {
    /// The actions of `state` on `token`, given whether its `nth` reduction `applies`.
    fn new(state: &'a State, token: TerminalId, applies: impl Fn(usize) -> bool) -> Self {
        let rules = (0..state.reductions.len()).filter(|&nth| applies(nth)).map(|nth| state.reductions[nth]);
        Self { state, token, contest: Contest::new(state.after(Symbol::Terminal(token)).is_some(), rules.collect()) }
    }

    fn spell(&self, grammar: &Grammar, analysis: &Analysis) -> String {
        let shift = self.contest.shift.then_some(self.token);
        let actions = spell_actions(grammar, analysis, self.state, &self.contest.rules, shift);
        let token =
            if self.token == TerminalId::END { "the end of input" } else { &grammar.terminals[self.token].name };
        format!("on {token} the parser could {actions}")
    }
}

/// Two of the actions of `state`, joined by "or".
fn spell_actions(
    grammar: &Grammar,
    analysis: &Analysis,
    state: &State,
    rules: &[RuleId],
    shift: Option<TerminalId>,
) -> String {
    let reductions = rules.iter().map(|&rule| format!("reduce `{}`", grammar.spell_rule(rule, None)));
    let shift = shift.and_then(|token| {
        if token == TerminalId::END {
            return Some("accept".to_owned());
        }
        let target = &analysis.lalr.automaton.states[lalr_target(analysis, state, token)?];
        let item = analysis.automata.items[target.kernel[0]];
        Some(format!("shift in `{}`", grammar.spell_rule(item.rule, Some(item.dot - 1))))
    });
    let wanted = if shift.is_some() { 1 } else { 2 };
    reductions.take(wanted).chain(shift).collect::<Vec<_>>().join(" or ")
}

/// Where `token` leads in the LR(0) machine, from the state of which `state` may be a copy.
fn lalr_target(analysis: &Analysis, state: &State, token: TerminalId) -> Option<StateId> {
    let core = analysis.lalr.automaton.states.iter().find(|core| core.kernel == state.kernel)?;
    core.after(Symbol::Terminal(token))
}

fn needs_lookahead(state: &State) -> bool {
    !state.reductions.is_empty() && state.reductions.len() + state.shifts.len() > 1
}

/// The conflicts of the LALR(1) table before precedence.
fn lalr_clashes<'a>(grammar: &Grammar, lalr: &'a Machine) -> Vec<Clash<'a>> {
    let mut clashes = Vec::new();
    for (id, state) in lalr.automaton.states.entries() {
        for token in contested_tokens(grammar, id, state, &lalr.lookahead) {
            clashes.push(Clash::new(state, token, |nth| lalr.lookahead.of(id, nth).contains(token.index())));
        }
    }
    clashes
}

/// One that declarations leave, and if possible one that forks leave too.
fn first_conflict<'a>(grammar: &Grammar, machine: &'a Machine) -> Option<Clash<'a>> {
    let conflict = machine.table.conflicts.first().cloned().or_else(|| machine.forked(grammar).into_iter().next())?;
    Some(Clash { state: &machine.automaton.states[conflict.state], token: conflict.token, contest: conflict.contest })
}

/// For each nonterminal, the tokens that can follow it anywhere.
fn follow_sets(grammar: &Grammar, lalr: &Machine) -> BitMatrix {
    let mut follow = BitMatrix::new(grammar.nonterminals.len(), grammar.terminals.len());
    for (id, transition) in lalr.lookahead.numbering.transitions.entries() {
        follow.add_to_row(transition.on.index(), lalr.lookahead.follow.row(id.index()));
    }
    follow
}

fn slr_clash<'a>(grammar: &Grammar, follow: &BitMatrix, state: &'a State) -> Option<Clash<'a>> {
    let set = |nth: usize| follow.row(grammar.rules[state.reductions[nth]].lhs.index());
    let tokens = (0..state.reductions.len()).flat_map(|nth| set(nth).ones());
    let mut clashes = tokens.map(|token| Clash::new(state, TerminalId::new(token), |nth| set(nth).contains(token)));
    clashes.find(|clash| clash.contest.is_conflict())
}
