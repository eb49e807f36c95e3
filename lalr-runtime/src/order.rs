//! Sorting through one copy of the standard algorithm, here and in the generator.
//!
//! Each use of `sort` makes a copy of its own, and those would be a tenth of the code that every user has to compile.
//! A generator may be built with any later runtime, so nothing leaves this module.

use alloc::vec::Vec;
use core::cmp::Ordering;

/// Stable sorting.
pub trait Order<T> {
    /// [`slice::sort_by`].
    fn order_by(&mut self, compare: impl FnMut(&T, &T) -> Ordering);

    /// [`slice::sort_by_key`].
    fn order_by_key<Key: Ord>(&mut self, mut key: impl FnMut(&T) -> Key) {
        self.order_by(|a, b| key(a).cmp(&key(b)));
    }

    /// [`slice::sort`].
    fn order(&mut self)
    where
        T: Ord,
    {
        self.order_by(T::cmp);
    }
}

impl<T> Order<T> for [T] {
    fn order_by(&mut self, mut compare: impl FnMut(&T, &T) -> Ordering) {
        let sources = sorted_positions(self.len(), &mut |a, b| compare(&self[a], &self[b]));
        permute(sources, &mut |a, b| self.swap(a, b));
    }
}

/// Gives no positions if all are in place.
fn sorted_positions(length: usize, compare: &mut dyn FnMut(usize, usize) -> Ordering) -> Vec<usize> {
    if (1..length).all(|at| compare(at - 1, at).is_le()) {
        return Vec::new();
    }
    let mut positions: Vec<usize> = (0..length).collect();
    positions.sort_by(|&a, &b| compare(a, b));
    positions
}

/// Brings the value at `sources[n]` to `n`, one cycle at a time.
fn permute(mut sources: Vec<usize>, swap: &mut dyn FnMut(usize, usize)) {
    for first in 0..sources.len() {
        let mut at = first;
        loop {
            let source = core::mem::replace(&mut sources[at], at);
            if source == first {
                break;
            }
            swap(at, source);
            at = source;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn order_is_a_stable_sort() {
        let mut random = fastrand::Rng::with_seed(1);
        for length in 0..200 {
            let mut pairs: Vec<(u8, u8)> = (0..length % 40).map(|_| (random.u8(..6), random.u8(..))).collect();
            let mut sorted = pairs.clone();
            sorted.sort_by_key(|pair| pair.0);
            pairs.order_by_key(|pair| pair.0);
            assert_eq!(pairs, sorted);
        }
    }
}
