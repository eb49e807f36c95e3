//! Numbers for keys. `alloc` has no hash table, and a search spends most of its time in these.

use alloc::vec::Vec;

const FREE: u32 = u32::MAX;
const FIRST_SLOTS: usize = 256;

/// Gives each distinct key the next number from 0.
#[derive(Default)]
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

    #[inline]
    pub fn key(&self, number: usize) -> [usize; N] {
        self.keys[number]
    }

    /// The slot that has `key`, or else the one for it.
    #[inline]
    fn slot(&self, key: &[usize; N]) -> usize {
        let mix = |hash: u64, &part: &usize| (hash.rotate_left(23) ^ part as u64).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        let mut slot = (key.iter().fold(0, mix) >> (64 - self.slots.len().ilog2())) as usize;
        while self.slots[slot] != FREE && self.keys[self.slots[slot] as usize] != *key {
            slot = (slot + 1) & (self.slots.len() - 1);
        }
        slot
    }

    #[cold]
    fn grow(&mut self) {
        self.slots = alloc::vec![FREE; FIRST_SLOTS.max(self.slots.len() * 4)];
        self.keys.reserve(self.slots.len() / 2 - self.keys.len());
        for number in 0..self.keys.len() {
            let slot = self.slot(&self.keys[number]);
            self.slots[slot] = number as u32;
        }
    }
}
