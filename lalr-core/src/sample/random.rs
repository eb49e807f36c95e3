//! Random choices that are the same on every platform.

/// It draws only numbers of a fixed width, as the stream of a `usize` would depend on the target.
pub(super) struct Random(fastrand::Rng);

impl Random {
    pub fn new(seed: u64) -> Self {
        Self(fastrand::Rng::with_seed(seed))
    }

    pub fn seed(&mut self) -> u64 {
        self.0.u64(..)
    }

    /// A number from 0 to `most`.
    pub fn up_to(&mut self, most: usize) -> usize {
        self.0.u64(..=most as u64) as usize
    }

    pub fn one_in(&mut self, times: usize) -> bool {
        self.up_to(times - 1) == 0
    }

    pub fn pick<'a, T>(&mut self, values: &'a [T]) -> Option<&'a T> {
        values.get(self.up_to(values.len().checked_sub(1)?))
    }

    /// One of `values`, with a chance in proportion to its weight.
    pub fn weighted<T: Copy>(&mut self, values: &[(T, f64)]) -> Option<T> {
        let total: f64 = values.iter().map(|(_, weight)| weight).sum();
        let mut rest = total * f64::from(self.0.u32(..)) / f64::from(u32::MAX);
        let reached = values.iter().find(|(_, weight)| {
            rest -= weight;
            rest < 0.0
        });
        reached.or(values.last()).map(|&(value, _)| value)
    }
}
