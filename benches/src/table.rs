//! The table of results, printed as it grows.

use std::hint::black_box;
use std::time::{Duration, Instant};

/// What a row's two figures are.
#[derive(Clone, Copy)]
pub enum Unit {
    /// Times for an input of this many bytes, shown as speeds.
    Throughput(usize),
    Seconds,
    Bytes,
}

pub fn heading(title: &str) {
    println!("\n### {title}\n\n| work | lalr | peer | | ratio | target |\n|---|--:|---|--:|--:|---|");
}

/// Prints one comparison. Less is better for both figures, so the ratio is `theirs / ours`.
pub fn row(work: &str, unit: Unit, ours: f64, (peer, theirs): (&str, f64), target: Option<f64>) {
    let show = |figure: f64| match unit {
        Unit::Throughput(bytes) => format!("{:.0} MB/s", bytes as f64 / figure / 1e6),
        Unit::Seconds if figure < 0.01 => format!("{:.1} ms", figure * 1e3),
        Unit::Seconds if figure < 1.0 => format!("{:.0} ms", figure * 1e3),
        Unit::Seconds => format!("{figure:.1} s"),
        Unit::Bytes => format!("{:.0} KiB", figure / 1024.0),
    };
    let ratio = theirs / ours;
    let verdict = target.map(|target| format!("{target}x, {}", if ratio >= target { "met" } else { "**missed**" }));
    println!("| {work} | {} | {peer} | {} | {ratio:.2}x | {} |", show(ours), show(theirs), verdict.unwrap_or_default());
}

/// The seconds that one call takes, without those that dropping its result takes.
pub fn time<T>(work: impl FnOnce() -> T) -> f64 {
    let start = Instant::now();
    let result = black_box(work());
    let seconds = start.elapsed().as_secs_f64();
    drop(result);
    seconds
}

/// The best time of each contestant. They take turns, so that a busy machine slows all alike.
/// A turn is two calls, since the first finds the heap as another contestant left it.
pub fn race<const N: usize>(mut contestants: [&mut dyn FnMut() -> f64; N]) -> [f64; N] {
    const LEAST_ROUNDS: usize = 3;
    const BUDGET: Duration = Duration::from_secs(3);
    let (start, mut best, mut rounds) = (Instant::now(), [f64::INFINITY; N], 0);
    while rounds < LEAST_ROUNDS || start.elapsed() < BUDGET {
        for (contestant, best) in contestants.iter_mut().zip(&mut best) {
            *best = contestant().min(contestant()).min(*best);
        }
        rounds += 1;
    }
    best
}
