//! The table of results, printed as it grows.

use std::convert::Infallible;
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

/// One measurement for each round of a race.
#[derive(Clone)]
pub struct Figure(pub Vec<f64>);

impl Figure {
    pub fn median(&self) -> f64 {
        self.quantile(0.5)
    }

    fn quantile(&self, share: f64) -> f64 {
        let mut sorted = self.0.clone();
        sorted.sort_by(f64::total_cmp);
        sorted[((sorted.len() - 1) as f64 * share).round() as usize]
    }
}

/// What does not vary, such as a size.
impl From<f64> for Figure {
    fn from(exact: f64) -> Self {
        Self(vec![exact])
    }
}

pub fn heading(title: &str) {
    println!("\n### {title}\n\n| work | lalr | peer | | ratio | spread |\n|---|--:|---|--:|--:|---|");
}

/// Prints one comparison. Less is better for both figures, so a round's ratio is `theirs / ours`. The spread is the
/// middle half of those.
pub fn row(work: &str, unit: Unit, ours: &Figure, (peer, theirs): (&str, &Figure)) {
    let show = |figure: &Figure| match (unit, figure.median()) {
        (Unit::Throughput(bytes), seconds) => format!("{:.0} MB/s", bytes as f64 / seconds / 1e6),
        (Unit::Seconds, seconds @ ..0.01) => format!("{:.1} ms", seconds * 1e3),
        (Unit::Seconds, seconds @ ..1.0) => format!("{:.0} ms", seconds * 1e3),
        (Unit::Seconds, seconds) => format!("{seconds:.1} s"),
        (Unit::Bytes, bytes) => format!("{:.0} KiB", bytes / 1024.0),
    };
    let ratios = Figure(ours.0.iter().zip(&theirs.0).map(|(ours, theirs)| theirs / ours).collect());
    let [low, ratio, high] = [0.25, 0.5, 0.75].map(|share| ratios.quantile(share));
    let spread = if ratios.0.len() > 1 { format!("{low:.2} to {high:.2}") } else { String::new() };
    println!("| {work} | {} | {peer} | {} | {ratio:.2}x | {spread} |", show(ours), show(theirs));
}

/// The seconds that one call takes, without those that dropping its result takes.
pub fn time<T>(work: impl FnOnce() -> T) -> f64 {
    let start = Instant::now();
    let result = black_box(work());
    let seconds = start.elapsed().as_secs_f64();
    drop(result);
    seconds
}

/// The contestants take turns, so that a busy machine slows all alike.
pub fn take_turns<const N: usize, E>(mut turn: impl FnMut(usize) -> Result<f64, E>) -> Result<[Figure; N], E> {
    const LEAST_ROUNDS: usize = 5;
    const BUDGET: Duration = Duration::from_secs(3);
    let (start, mut figures) = (Instant::now(), [const { Figure(Vec::new()) }; N]);
    while figures[0].0.len() < LEAST_ROUNDS || start.elapsed() < BUDGET {
        for (contestant, figure) in figures.iter_mut().enumerate() {
            figure.0.push(turn(contestant)?);
        }
    }
    Ok(figures)
}

/// The same within this process. A turn is the better of two calls, since the first finds the heap as another
/// contestant left it.
pub fn race<const N: usize>(contestants: [&mut dyn FnMut() -> f64; N]) -> [Figure; N] {
    let Ok(figures) = take_turns(|own| Ok::<_, Infallible>(contestants[own]().min(contestants[own]())));
    figures
}
