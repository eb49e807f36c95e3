//! What patterns ask beyond a match, in the form that the runtime reads.

use super::determinize::{Dfa, DfaId};
use super::nfa::{Reading, Regex};
use super::parts::Parts;
use super::probes::{OwnedPart, Probes};
use super::regex;
use super::tables::OwnedTables;
use crate::collections::{Id, IdVec};
use crate::diagnostic::{Diagnostic, Limits, Report, Severity};
use crate::lean::{Gather, Order};
use crate::lower::{Flags, LineTokens, ModeChange, ModeId, PatternId};
use crate::syntax::ast::Name;
use lalr_runtime::generated::{Demands, Group, LineRules, Probe, Terminal};
use std::cmp::Reverse;

/// The runtime's `Extras`.
#[derive(Clone, Debug)]
pub(crate) struct OwnedExtras {
    /// One for each special outcome.
    pub demands: Vec<OwnedDemands>,
    pub groups: Vec<Vec<Group>>,
    pub probes: Option<OwnedTables>,
    pub may_end: Vec<usize>,
    pub layout: Option<LineTokens>,
    /// The outcomes of the entries with `#[join]`.
    joins: Vec<usize>,
}

#[derive(Clone, Debug)]
pub(crate) struct OwnedDemands {
    /// All but the two below.
    pub plain: Demands<'static>,
    pub ladder: Vec<usize>,
    pub extent: OwnedExtent,
}

#[derive(Clone, Debug)]
pub(crate) enum OwnedExtent {
    Match,
    Until {
        parts: Vec<OwnedPart>,
        ignores_case: bool,
    },
    /// The number of the function.
    Scan(usize),
    /// The message of an `#[error]`.
    Wrong(String),
}

impl OwnedExtras {
    /// Each mode's `groups` have the starts of `dfa` that follow those of the modes. Gives nothing after an error.
    pub(super) fn new(
        parts: &Parts<'_>,
        (dfa, regexes): (&Dfa, &IdVec<PatternId, Regex>),
        groups: &IdVec<ModeId, Vec<Vec<PatternId>>>,
        limits: &Limits,
        report: &mut Report,
    ) -> Option<Self> {
        let Parts { lexicon, rules, outcomes, .. } = *parts;
        let none = OwnedDemands { plain: Demands::NONE, ladder: Vec::new(), extent: OwnedExtent::Match };
        let (mut demands, mut probes, mut is_sound) = (vec![none; outcomes.specials.len()], Probes::default(), true);
        let mut ladders = ladders(parts, dfa);
        for id in lexicon.patterns.ids().filter(|&id| outcomes.is_own[id]) {
            let ladder = ladders[id].take().unwrap_or_default();
            match report.check(demands_of(parts, id, &regexes[id], &mut probes, limits)) {
                Some(own) => demands[outcomes.special_of(id)] = OwnedDemands { ladder, ..own },
                None => is_sound = false,
            }
        }
        let probes = probes.finish(lexicon.is_bytes, limits, report).filter(|_| is_sound)?;
        for (id, own) in rules.of.entries().filter(|(_, own)| own.followed_by.is_some()) {
            report.extend(empty_follower(own.followed_by, demands[outcomes.special_of(id)].plain.followed_by));
        }
        let mut roots = lexicon.modes.len() * 2..;
        let mut group = |patterns: &Vec<PatternId>| Group {
            root: roots.next().expect("it has no end"),
            alone: if let [only] = patterns[..] { Some(outcomes.of[only] as usize) } else { None },
        };
        let joins = lexicon.patterns.ids().filter(|&id| rules.of[id].joins);
        Some(Self {
            demands,
            groups: groups.iter().map(|of_mode| of_mode.iter().map(&mut group).gather()).gather(),
            probes,
            may_end: rules.may_end.iter().map(|mode| mode.index()).gather(),
            layout: rules.layout.clone(),
            joins: joins.map(|id| outcomes.of[id] as usize).gather(),
        })
    }

    pub fn line_rules(&self) -> Option<LineRules<'_>> {
        let LineTokens { newline, when, blocks, nesting, .. } = self.layout.as_ref()?;
        Some(LineRules {
            newline: newline.map(|newline| Terminal(newline.index())),
            when: *when,
            blocks: blocks.map(|(indent, dedent)| (Terminal(indent.index()), Terminal(dedent.index()))),
            nesting,
            joins: &self.joins,
        })
    }
}

fn demands_of(
    parts: &Parts<'_>,
    id: PatternId,
    opener: &Regex,
    probes: &mut Probes,
    limits: &Limits,
) -> Result<OwnedDemands, Diagnostic> {
    let (own, ignores_case) = (parts.rules.of[id], parts.lexicon.patterns[id].ignores_case);
    let mut follower = |name: Option<&Name>| -> Result<Option<Probe>, Diagnostic> {
        let Some(Name { spelling, span }) = name else { return Ok(None) };
        let flags = Flags { is_bytes: parts.lexicon.is_bytes, ignores_case };
        let tree = regex::parse(spelling, *span, &parts.rules.pieces, flags, limits)?;
        Ok(Some(probes.add(tree, *span, Reading::Forwards)))
    };
    let plain = Demands {
        order: if parts.ranks.is_conditional(id) { parts.ranks.of[id] + 1 } else { 0 },
        guard: own.guard,
        followed_by: follower(own.followed_by)?,
        not_followed_by: follower(own.not_followed_by)?,
        ..Demands::NONE
    };
    if let Some(never_counts) = empty_follower(own.not_followed_by, plain.not_followed_by) {
        return Err(Diagnostic { severity: Severity::Error, ..never_counts });
    }
    let extent = match (own.until, own.error) {
        (_, Some(message)) => OwnedExtent::Wrong(message.to_owned()),
        (Some(closer), _) => OwnedExtent::Until { parts: probes.closer(closer, &opener.tree)?, ignores_case },
        (None, None) => own.scan.map_or(OwnedExtent::Match, OwnedExtent::Scan),
    };
    Ok(OwnedDemands { plain, ladder: Vec::new(), extent })
}

/// The warning for a follower that tells no text from another.
fn empty_follower(written: Option<&Name>, probe: Option<Probe>) -> Option<Diagnostic> {
    let warning = Diagnostic::warning(written?.span, "this matches the empty text, which follows every match");
    probe?.can_be_empty.then(|| warning.help("make it match at least one character"))
}

/// For each pattern with a condition, what all states in which it is the best match have in common.
fn ladders(parts: &Parts<'_>, dfa: &Dfa) -> IdVec<PatternId, Option<Vec<usize>>> {
    let Parts { lexicon, rules, ranks, outcomes, .. } = *parts;
    let is_simple = |id: &PatternId| {
        let (pattern, own) = (&lexicon.patterns[*id], rules.of[*id]);
        pattern.terminal.is_some() && pattern.change == ModeChange::Stay && !own.looks_ahead() && !own.goes_on()
    };
    let mut ladders: IdVec<PatternId, Option<Vec<usize>>> = lexicon.patterns.map(|_| None);
    let mut pending: Vec<DfaId> = dfa.starts.iter().copied().step_by(2).take(lexicon.modes.len()).gather();
    let mut is_seen = dfa.states.map(|_| false);
    while let Some(id) = pending.pop() {
        let state = &dfa.states[id];
        for &next in &state.moves {
            if !std::mem::replace(&mut is_seen[next], true) {
                pending.push(next);
            }
        }
        let Some(&best) = state.winners.first().filter(|&&best| ranks.is_conditional(best)) else { continue };
        let mut matching = [&state.winners[..], &state.losers].concat();
        matching.order_by_key(|&pattern| Reverse(ranks.of[pattern]));
        matching.truncate(matching.iter().take_while(|&&pattern| ranks.is_conditional(pattern)).count() + 1);
        let own: Vec<_> = matching.into_iter().take_while(is_simple).map(|one| outcomes.of[one] as usize).gather();
        let common = ladders[best].get_or_insert_with(|| own.clone());
        common.truncate(common.iter().zip(&own).take_while(|(one, other)| one == other).count());
    }
    ladders
}
