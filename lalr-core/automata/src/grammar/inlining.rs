//! The order and the choices of inlining. Lowering does it, and a conflict report tries it out.

use crate::collections::Id;
use crate::lean::{Collection, Gather, Map};

/// Rules that use each other, and so cannot be inlined.
#[doc(hidden)]
pub struct Recursion<I> {
    /// The rules whose uses led there, innermost first.
    pub path: Vec<I>,
    /// The one of those that was reached again.
    pub repeated: I,
}

/// `roots` and all that they lead to, each after those that it `uses`. It goes depth first, and from the last of a list.
#[doc(hidden)]
pub fn used_first<I: Id>(roots: &[I], uses: impl Fn(I) -> Vec<I>) -> Result<Vec<I>, Recursion<I>> {
    enum Task<I> {
        Enter(I),
        Leave(I),
    }
    enum Visit {
        Open,
        Done,
    }
    let (mut visits, mut path, mut order) = (Map::default(), Vec::new(), Vec::new());
    let mut tasks: Vec<Task<I>> = roots.iter().copied().map(Task::Enter).gather();
    while let Some(task) = tasks.pop() {
        match task {
            Task::Enter(id) => match visits.get(&id.index()) {
                None => {
                    visits.insert(id.index(), Visit::Open);
                    path.push(id);
                    tasks.push(Task::Leave(id));
                    tasks.add_all(uses(id).into_iter().map(Task::Enter));
                }
                Some(Visit::Open) => {
                    path.reverse();
                    return Err(Recursion { path, repeated: id });
                }
                Some(Visit::Done) => {}
            },
            Task::Leave(id) => {
                visits.insert(id.index(), Visit::Done);
                path.pop();
                order.push(id);
            }
        }
    }
    Ok(order)
}

/// Each way to pick one of `counts[n]` rules for the `n`th symbol of a right side. The last pick changes fastest.
#[doc(hidden)]
pub fn ways_to_pick(counts: &[usize]) -> impl Iterator<Item = Vec<usize>> {
    let first = (!counts.contains(&0)).then(|| vec![0; counts.len()]);
    std::iter::successors(first, |picks| {
        let carry = (0..picks.len()).rfind(|&at| picks[at] + 1 < counts[at])?;
        let mut next = picks.clone();
        next[carry] += 1;
        next[carry + 1..].fill(0);
        Some(next)
    })
}
