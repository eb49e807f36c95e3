//! A small set of samples that uses every alternative.
//!
//! Each sample is led to one target that is still open, and takes in others on its way. A target counts as met only
//! when the parser has reduced one of its rules in the finished text.

mod missed;
mod steering;
mod targets;
mod unfold;
mod written;

use super::sentence::EdgeId;
use super::text::Written;
use super::{Cover, Sampler};
use crate::collections::IdVec;
use crate::diagnostic::Sources;
use crate::grammar::RuleId;
use crate::stack::on_large_stack;
use steering::Steering;
use targets::{TargetId, Targets};
use written::WrittenRules;

/// How many tokens a sample may have for other targets than its own.
const ROOM: usize = 48;
/// How many sentences are tried for one target.
const ATTEMPTS: usize = 24;

pub(super) fn find(sampler: &mut Sampler<'_>, sources: &Sources) -> Cover {
    let grammar = &sampler.checked.program.grammar;
    let (entry, limits) = (grammar.entries[sampler.entry].nonterminal, sampler.limits);
    let (targets, alternatives) = &on_large_stack(limits, || {
        let written = WrittenRules::new(sources, limits);
        let targets = Targets::new(grammar, &written);
        let alternatives = written.alternatives(&grammar.nonterminals[entry].name, &targets.opaque);
        (targets, alternatives)
    });
    let edges = sampler.sentences.edges_by_rule(grammar);
    let mut steering = Steering::new(grammar, targets, |rule| !edges[rule].is_empty());
    let mut found: Vec<Written> = Vec::new();
    for (id, target) in targets.all.entries() {
        if !steering.is_open(id) {
            continue;
        }
        let ways: Vec<&[EdgeId]> =
            target.rules.iter().map(|&rule| &edges[rule][..]).filter(|all| !all.is_empty()).collect();
        let meets = |written: &Written| written.rules.iter().any(|&rule| targets.of_rules[rule].contains(&id));
        if let Some(written) = (0..ATTEMPTS).find_map(|nth| attempt(sampler, &steering, &ways, nth).filter(meets)) {
            written.rules.iter().for_each(|&rule| steering.meet(rule));
            found.push(written);
        }
        // Any other sample that took it in would fail too.
        steering.close(id);
    }
    let uses = drop_needless(&mut found, targets);
    let missed = missed::warnings(sampler, alternatives, targets, &uses.map(|&count| count > 0), &edges);
    Cover { samples: found.into_iter().map(|written| written.sample).collect(), missed }
}

/// The `nth` try at a text with one of `ways`: first with other targets, then alone, and then in random surroundings.
fn attempt(sampler: &mut Sampler<'_>, steering: &Steering<'_>, ways: &[&[EdgeId]], nth: usize) -> Option<Written> {
    let Sampler { sentences, variety, writer, random, .. } = sampler;
    let edges = random.pick(ways)?;
    let tokens = if let Some(&room) = [ROOM, ROOM / 2, ROOM / 4, 0].get(nth) {
        let route = sentences.route_to(edges[0], 0, random);
        // What the copy meets counts only once the sample has a text.
        let mut steering = steering.clone();
        sentences.rules_of(&route).for_each(|rule| steering.meet(rule));
        sentences.derive(&route, room, random, |all, room, random| steering.choose(all, room, random))?
    } else {
        let route = sentences.route_to(*random.pick(edges)?, random.up_to(nth), random);
        sentences
            .derive(&route, random.up_to(nth / 2), random, |all, room, random| variety.choose(all, room, random))?
    };
    writer.write(&tokens, random)
}

/// Drops each sample whose targets all others meet too, and returns how many of the rest meet each target.
fn drop_needless(found: &mut Vec<Written>, targets: &Targets) -> IdVec<TargetId, usize> {
    let met_by = |rules: &[RuleId]| {
        let mut met: Vec<TargetId> = rules.iter().flat_map(|&rule| &targets.of_rules[rule]).copied().collect();
        met.sort_unstable();
        met.dedup();
        met
    };
    let mut uses = targets.all.map(|_| 0);
    found.iter().flat_map(|written| met_by(&written.rules)).for_each(|target| uses[target] += 1);
    found.retain(|written| {
        let met = met_by(&written.rules);
        let is_needed = met.iter().any(|&target| uses[target] == 1);
        if !is_needed {
            met.iter().for_each(|&target| uses[target] -= 1);
        }
        is_needed
    });
    uses
}
