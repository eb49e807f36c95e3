//! Numbers for keys. `alloc` has no hash table, and a search spends most of its time in these.

use alloc::vec::Vec;

const FREE: u32 = u32::MAX;
const FIRST_SLOTS: usize = 256;
/// Unoptimised, a copy of these is many times faster than a loop.
static ALL_FREE: [u32; FIRST_SLOTS] = [FREE; FIRST_SLOTS];

/// Gives each distinct key the next number from 0.
#[derive(Clone, Default)]
pub struct Interner<const N: usize> {
    keys: Vec<[usize; N]>,
    /// Open addressing, at most half full.
    slots: Vec<u32>,
}

impl<const N: usize> Interner<N> {
    /// The number of `key`, and whether it is new.
    #[inline]
    pub fn intern(&mut self, key: [usize; N]) -> (usize, bool) {
        if self.keys.len() * 2 >= self.slots.len() {
            self.grow();
        }
        let slot = self.slot(&key);
        let is_new = self.slots[slot] == FREE;
        if is_new {
            self.slots[slot] = self.keys.len() as u32;
            self.keys.push(key);
        }
        (self.slots[slot] as usize, is_new)
    }

    /// The number of `key`, if it has one.
    #[inline]
    pub fn find(&self, key: [usize; N]) -> Option<usize> {
        let number = if self.keys.is_empty() { FREE } else { self.slots[self.slot(&key)] };
        (number != FREE).then_some(number as usize)
    }

    pub fn contains(&self, key: [usize; N]) -> bool {
        self.find(key).is_some()
    }

    /// Forgets all keys, in time that does not depend on how many there once were.
    pub fn clear(&mut self) {
        if !self.keys.is_empty() {
            self.keys.clear();
            self.slots.truncate(FIRST_SLOTS);
            self.slots.copy_from_slice(&ALL_FREE);
        }
    }

    #[inline]
    pub fn key(&self, number: usize) -> [usize; N] {
        self.keys[number]
    }

    /// The slot that has `key`, or else the one for it.
    #[inline]
    fn slot(&self, key: &[usize; N]) -> usize {
        let (mut hash, mut index) = (0u64, 0);
        while index < N {
            hash = (hash.rotate_left(23) ^ key[index] as u64).wrapping_mul(0x9E37_79B9_7F4A_7C15);
            index += 1;
        }
        let mut slot = (hash >> (64 - self.slots.len().trailing_zeros())) as usize;
        while self.slots[slot] != FREE && self.keys[self.slots[slot] as usize] != *key {
            slot = (slot + 1) & (self.slots.len() - 1);
        }
        slot
    }

    #[cold]
    fn grow(&mut self) {
        self.slots = ALL_FREE.repeat((self.slots.len() * 4 / FIRST_SLOTS).max(1));
        self.keys.reserve(self.slots.len() / 2 - self.keys.len());
        for number in 0..self.keys.len() {
            let slot = self.slot(&self.keys[number]);
            self.slots[slot] = number as u32;
        }
    }
}
