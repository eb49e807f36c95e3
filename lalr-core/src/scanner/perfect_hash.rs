//! Gives each keyword a slot of its own, by hashing and displacing.

use super::keywords::Keyword;
use crate::lean::{Gather, Order};
use lalr_runtime::generated as runtime;

const SEEDS_TO_TRY: usize = 200;

/// The contents of the runtime's `Keywords`.
#[derive(Clone, Debug)]
pub struct KeywordTable {
    /// The multiplier of the hash.
    pub seed: u64,
    /// What moves the keywords of each bucket to free slots.
    pub displacements: Vec<u16>,
    /// The keywords.
    pub slots: Vec<Option<Keyword>>,
}

impl KeywordTable {
    /// Gives nothing if no seed works, which takes two keywords that no seed tells apart.
    pub(super) fn new(keywords: &[Keyword]) -> Option<Self> {
        let keys: Vec<_> =
            keywords.iter().map(|word| runtime::Keyword::new(&word.text, word.ignores_case, word.outcome)).gather();
        let next = |seed: &u64| Some(seed.wrapping_mul(0x5851_f42d_4c95_7f2d).wrapping_add(2));
        std::iter::successors(Some(0x9e37_79b9_7f4a_7c15), next)
            .take(SEEDS_TO_TRY)
            .find_map(|seed| Self::with_seed(keywords, &keys, seed))
    }

    fn with_seed(keywords: &[Keyword], keys: &[runtime::Keyword], seed: u64) -> Option<Self> {
        let size = (keywords.len() + keywords.len() / 8).next_power_of_two();
        let mut table = Self { seed, displacements: vec![0; size.div_ceil(2)], slots: vec![None; size] };
        let mut buckets = vec![Vec::new(); table.displacements.len()];
        for (keyword, key) in keywords.iter().zip(keys) {
            let (bucket, slot) = key.hash(seed);
            let members = &mut buckets[bucket % table.displacements.len()];
            if members.iter().any(|&(_, other)| other == slot % size) {
                return None;
            }
            members.push((keyword, slot % size));
        }
        let mut fullest_first: Vec<usize> = (0..buckets.len()).gather();
        fullest_first.order_by_key(|&bucket| std::cmp::Reverse(buckets[bucket].len()));
        for bucket in fullest_first {
            let fits = |shift: &usize| buckets[bucket].iter().all(|&(_, slot)| table.slots[slot ^ shift].is_none());
            let shift = (0..size).find(fits)?;
            table.displacements[bucket] = u16::try_from(shift).ok()?;
            for &(keyword, slot) in &buckets[bucket] {
                table.slots[slot ^ shift] = Some(keyword.clone());
            }
        }
        Some(table)
    }
}
