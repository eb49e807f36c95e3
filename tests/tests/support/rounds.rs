//! Seeded rounds of a random test: a few by default, or for `LALR_FUZZ_SECONDS` from the seed `LALR_FUZZ_SEED`.

use fastrand::Rng;
use std::fmt::Display;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::time::Instant;

/// Runs `round` at least `quick` times, and returns how often it ran.
pub fn run(quick: u64, mut round: impl FnMut(&mut Rng)) -> u64 {
    let setting = |name| std::env::var(name).map_or(0, |value| value.parse().expect("a whole number"));
    let (mut rng, seconds) = (Rng::with_seed(setting("LALR_FUZZ_SEED")), setting("LALR_FUZZ_SECONDS"));
    let (start, mut count) = (Instant::now(), 0);
    while count < quick || start.elapsed().as_secs() < seconds {
        round(&mut rng);
        count += 1;
    }
    count
}

/// Runs `check`, and shows `case` if it panics.
pub fn naming<T>(case: impl Display, check: impl FnOnce() -> T) -> T {
    catch_unwind(AssertUnwindSafe(check)).unwrap_or_else(|_| panic!("the case was:\n{case}"))
}
