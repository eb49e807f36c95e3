//! What the lexer's automaton makes of a text that stands alone, and a text for each thing that it can make.

use crate::collections::{Id, Map};
use crate::grammar::TerminalId;
use crate::lower::{ModeChange, ModeId};
use crate::scanner::{OwnedExtent, Scanner};
use lalr_runtime::generated::{self as runtime, Automaton, DEAD, NO_MATCH};
use std::collections::VecDeque;
use std::collections::hash_map::Entry;

/// What a match does. Patterns with the same effect can stand for each other.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Effect {
    pub terminal: Option<TerminalId>,
    pub change: ModeChange,
    /// Whether it is only the opener of a token with `#[until]`.
    pub has_closer: bool,
}

#[derive(Clone, Copy)]
pub(super) struct Effects<'a> {
    pub scanner: &'a Scanner,
    pub is_bytes: bool,
}

impl Effects<'_> {
    /// Whether `text` has `effect` in `mode`, if the better matches that may not count do not.
    pub fn can_have(self, mode: ModeId, text: &[u8], effect: Effect) -> bool {
        self.roots(mode).any(|root| self.after(root, text) == Some(effect))
    }

    /// The effect of the best match of all of `text`.
    pub fn best(self, mode: ModeId, text: &[u8]) -> Option<Effect> {
        self.after(self.scanner.tables().start(mode.index(), true), text)
    }

    /// A shortest text for each effect that a text can have in `mode`.
    pub fn witnesses(self, mode: ModeId) -> Map<Effect, Vec<u8>> {
        let (tables, units) = (self.scanner.tables(), self.unit_of_each_class());
        let (mut witnesses, mut texts) = (Map::default(), Map::<usize, Vec<u8>>::default());
        for root in self.roots(mode) {
            let mut queue = VecDeque::from([(root, Vec::new())]);
            while let Some((state, text)) = queue.pop_front() {
                for (class, unit) in &units {
                    let next = tables.next(state, *class);
                    if next != DEAD
                        && let Entry::Vacant(place) = texts.entry(next)
                    {
                        let longer = place.insert([&text[..], unit].concat());
                        if let Some(effect) = self.of_state(next) {
                            witnesses.entry(effect).or_insert_with(|| longer.clone());
                        }
                        queue.push_back((next, longer.clone()));
                    }
                }
            }
        }
        witnesses
    }

    /// Each class with one of its members, those of letters and digits first.
    fn unit_of_each_class(self) -> Vec<(usize, Vec<u8>)> {
        let tables = self.scanner.tables();
        let ascii = ('a'..='z').chain('0'..='9').chain('!'..='~').chain('\0'..='\x7F').map(u32::from);
        // A stretch may start among the surrogates, which are no characters.
        let all = ascii.chain(tables.wide_starts.iter().copied()).chain((!self.is_bytes).then_some(0xE000));
        let encode = |unit: u32| match self.is_bytes {
            true => u8::try_from(unit).ok().map(|byte| vec![byte]),
            false => char::from_u32(unit).map(|unit| unit.to_string().into_bytes()),
        };
        let mut is_seen = vec![false; tables.classes()];
        let members = all.filter_map(|unit| encode(unit).map(|text| (tables.class(unit), text)));
        members.filter(|&(class, _)| !std::mem::replace(&mut is_seen[class], true)).collect()
    }

    fn roots(self, mode: ModeId) -> impl Iterator<Item = usize> {
        let (tables, mode) = (self.scanner.tables(), mode.index());
        let starts = [tables.start(mode, true), tables.start(mode, false)];
        let groups = self.scanner.extras.iter().flat_map(move |extras| &extras.groups[mode]);
        starts.into_iter().chain(groups.map(move |group| tables.root(group.root)))
    }

    fn after(self, root: usize, text: &[u8]) -> Option<Effect> {
        let tables = self.scanner.tables();
        let step = |state, unit: u32| Some(tables.next(state, tables.class(unit))).filter(|&next| next != DEAD);
        self.of_state(match self.is_bytes {
            _ if text.is_empty() => return None,
            true => text.iter().map(|&byte| byte.into()).try_fold(root, step)?,
            false => str::from_utf8(text).ok()?.chars().map(u32::from).try_fold(root, step)?,
        })
    }

    /// Text with `#[error]` or `#[scan]` has none.
    fn of_state(self, state: usize) -> Option<Effect> {
        let tables = self.scanner.tables();
        let outcome = Some(tables.outcome(state)).filter(|&outcome| outcome != NO_MATCH)?;
        let Some(special) = tables.special(outcome) else {
            return Some(Effect {
                terminal: Some(TerminalId::new(outcome)),
                change: ModeChange::Stay,
                has_closer: false,
            });
        };
        let has_closer =
            match self.scanner.extras.as_ref().map(|extras| &extras.demands[outcome - tables.unknown].extent) {
                None | Some(OwnedExtent::Match) => false,
                Some(OwnedExtent::Until { .. }) => true,
                Some(OwnedExtent::Scan(_) | OwnedExtent::Wrong(_)) => return None,
            };
        let change = match special.change {
            runtime::ModeChange::Stay => ModeChange::Stay,
            runtime::ModeChange::Push(mode) => ModeChange::Push(ModeId::new(mode)),
            runtime::ModeChange::Pop => ModeChange::Pop,
        };
        Some(Effect { terminal: special.terminal.map(TerminalId::new), change, has_closer })
    }
}
