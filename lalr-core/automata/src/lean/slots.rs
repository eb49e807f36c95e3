//! The part of a hash table that is the same for all keys.

use crate::collections::QuickHasher;
use std::hash::{Hash, Hasher};

#[inline]
pub(crate) fn hash_of<K: Hash + ?Sized>(key: &K) -> u32 {
    let mut hasher = QuickHasher::default();
    key.hash(&mut hasher);
    hasher.finish() as u32
}

/// Finds the positions of keys, which its owner keeps in a vector, by their hashes.
#[derive(Clone, Debug, Default)]
pub(crate) struct Slots {
    /// Open addressing, with linear probing. The length is zero or a power of two, and at least half are vacant.
    slots: Vec<Slot>,
}

#[derive(Clone, Copy, Debug)]
struct Slot {
    hash: u32,
    position: u32,
}

const VACANT: Slot = Slot { hash: 0, position: u32::MAX };

impl Slots {
    /// The position with this `hash` for which `is_key` holds.
    #[inline]
    pub fn find(&self, hash: u32, is_key: &dyn Fn(usize) -> bool) -> Option<usize> {
        let slots = self.slots.as_slice();
        let mask = slots.len().checked_sub(1)?;
        let mut at = hash as usize & mask;
        while slots[at].position != VACANT.position {
            if slots[at].hash == hash && is_key(slots[at].position as usize) {
                return Some(slots[at].position as usize);
            }
            at = (at + 1) & mask;
        }
        None
    }

    /// Notes a new key. Positions are given in order, from zero.
    pub fn add(&mut self, hash: u32, position: usize) {
        if 2 * position >= self.slots.len() {
            self.grow();
        }
        place(&mut self.slots, Slot { hash, position: position as u32 });
    }

    fn grow(&mut self) {
        let mut larger = vec![VACANT; (2 * self.slots.len()).max(8)];
        for &slot in &self.slots {
            if slot.position != VACANT.position {
                place(&mut larger, slot);
            }
        }
        self.slots = larger;
    }
}

#[inline]
fn place(slots: &mut [Slot], slot: Slot) {
    let mask = slots.len() - 1;
    let mut at = slot.hash as usize & mask;
    while slots[at].position != VACANT.position {
        at = (at + 1) & mask;
    }
    slots[at] = slot;
}
