//! The known name that a misspelt one is closest to.

use crate::lean::Gather;

/// "did you mean …?", if one of `known` is close to `name`.
pub(super) fn suggestion<'a>(name: &str, known: impl Iterator<Item = &'a str>) -> Option<String> {
    const LONGEST: usize = 80;
    let letters = |text: &str| text.to_lowercase().chars().take(LONGEST).gather::<Vec<_>>();
    let wanted = letters(name);
    let (distance, closest) = known.map(|other| (edit_distance(&wanted, &letters(other)), other)).min()?;
    (distance <= (wanted.len() + 1) / 3).then(|| format!("did you mean `{closest}`?"))
}

/// The name in a help that [`suggestion`] wrote.
#[cfg(feature = "tools")]
#[doc(hidden)]
pub fn suggested_name(help: &str) -> Option<&str> {
    help.strip_prefix("did you mean `")?.strip_suffix("`?")
}

/// Insertions, deletions, replacements and swaps of neighbours.
fn edit_distance(from: &[char], to: &[char]) -> usize {
    let mut rows = vec![(0..=to.len()).gather::<Vec<_>>()];
    for i in 0..from.len() {
        let mut row = vec![i + 1];
        for j in 0..to.len() {
            let mut best = (rows[i][j] + usize::from(from[i] != to[j])).min(rows[i][j + 1] + 1).min(row[j] + 1);
            if i > 0 && j > 0 && from[i] == to[j - 1] && from[i - 1] == to[j] {
                best = best.min(rows[i - 1][j - 1] + 1);
            }
            row.push(best);
        }
        rows.push(row);
    }
    rows[from.len()][to.len()]
}
