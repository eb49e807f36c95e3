//! Classes of units that no pattern tells apart. The automata move on these, not on characters.

use super::nfa::{SetId, UnitSet};
use crate::collections::{IdVec, define_id};
use crate::lean::{Collection, Gather, Map, Order};

define_id! {
    /// A class of units.
    ClassId
}

/// The first unit that is not ASCII.
pub(super) const WIDE: u32 = 0x80;

pub(super) struct Alphabet {
    /// The first unit of each stretch of one class, in ascending order, with the class.
    pub stretches: Vec<(u32, ClassId)>,
    /// The classes that make up each set.
    pub members: IdVec<SetId, Vec<ClassId>>,
    /// A unit of each class, readable if one is.
    pub samples: IdVec<ClassId, u32>,
}

impl Alphabet {
    pub fn new(sets: &IdVec<SetId, UnitSet>, is_bytes: bool) -> Self {
        // No text holds a surrogate, so those belong to whichever stretch comes before them.
        let end = if is_bytes { 0x100 } else { u32::from(char::MAX) + 1 };
        let after = |unit: u32| if unit == 0xD7FF { 0xE000 } else { unit + 1 };
        let mut starts: Vec<u32> = sets.iter().flatten().flat_map(|&(low, high)| [low, after(high)]).gather();
        starts.add_all([0, WIDE, end]);
        starts.order();
        starts.dedup();
        let covered = sets.map(|set| -> Vec<usize> {
            let position = |unit| starts.partition_point(|&start| start < unit);
            set.iter().flat_map(|&(low, high)| position(low)..position(after(high))).gather()
        });

        // Each set splits every class into the part inside it, which gets a new label, and the rest.
        let (mut labels, mut next_label) = (vec![0usize; starts.len() - 1], 0);
        for stretches in covered.iter() {
            let mut renamed: Map<usize, usize> = Map::default();
            for &stretch in stretches {
                labels[stretch] = *renamed.get_or_make(labels[stretch], |_| {
                    next_label += 1;
                    next_label
                });
            }
        }

        let (mut samples, mut by_label, mut stretches) = (IdVec::new(), Map::default(), Vec::new());
        for (label, bounds) in labels.into_iter().zip(starts.windows(2)) {
            let sample =
                (bounds[0]..bounds[1]).take(WIDE as usize).min_by_key(|&unit| awkwardness(unit)).unwrap_or(bounds[0]);
            let class: ClassId = *by_label.get_or_make(label, |_| samples.push(sample));
            if awkwardness(sample) < awkwardness(samples[class]) {
                samples[class] = sample;
            }
            stretches.push((bounds[0], class));
        }
        let members = covered.map(|covered| {
            let mut classes: Vec<ClassId> = covered.iter().map(|&stretch| stretches[stretch].1).gather();
            classes.order();
            classes.dedup();
            classes
        });
        stretches.dedup_by(|next, last| next.1 == last.1 && next.0 != WIDE);
        Self { stretches, members, samples }
    }

    pub fn classes(&self) -> usize {
        self.samples.len()
    }

    pub fn class(&self, unit: u32) -> ClassId {
        self.stretches[self.stretches.partition_point(|&(start, _)| start <= unit) - 1].1
    }

    /// The stretches from [`WIDE`] on.
    pub fn wide(&self) -> &[(u32, ClassId)] {
        &self.stretches[self.stretches.partition_point(|&(start, _)| start < WIDE)..]
    }
}

/// How ill a unit suits an example in a message.
fn awkwardness(unit: u32) -> u8 {
    match unit {
        0x61..=0x7A => 0,
        0x30..=0x39 | 0x41..=0x5A => 1,
        0x21..=0x7E => 2,
        0x20 => 3,
        0..=0xA0 => 5,
        _ => 4,
    }
}
