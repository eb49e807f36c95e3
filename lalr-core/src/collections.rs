//! Typed indices, and the hashing and sorting that suit an unoptimised build script.

use std::cmp::Ordering;
use std::hash::{BuildHasherDefault, Hash, Hasher};
use std::marker::PhantomData;
use std::ops::{Deref, Index, IndexMut};

/// An index into one kind of table.
pub trait Id: Copy {
    /// The id at position `index`.
    fn new(index: usize) -> Self;
    /// The id's position.
    fn index(self) -> usize;
}

macro_rules! define_id {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(pub u32);

        impl $crate::collections::Id for $name {
            #[inline]
            fn new(index: usize) -> Self {
                Self(index as u32)
            }

            #[inline]
            fn index(self) -> usize {
                self.0 as usize
            }
        }
    };
}
pub(crate) use define_id;

/// A vector that only one kind of [`Id`] can index.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct IdVec<I, T> {
    values: Vec<T>,
    id: PhantomData<I>,
}

impl<I: Id, T> IdVec<I, T> {
    /// An empty vector.
    pub fn new() -> Self {
        Vec::new().into()
    }

    /// Appends `value` and returns its id.
    pub fn push(&mut self, value: T) -> I {
        self.values.push(value);
        I::new(self.values.len() - 1)
    }

    /// The id that the next [`push`](Self::push) returns.
    pub fn next_id(&self) -> I {
        I::new(self.values.len())
    }

    /// Every id, in order.
    pub fn ids(&self) -> impl DoubleEndedIterator<Item = I> + Clone + use<I, T> {
        (0..self.values.len()).map(I::new)
    }

    /// Every value with its id, in order.
    pub fn entries(&self) -> impl DoubleEndedIterator<Item = (I, &T)> + Clone {
        let values = self.values.iter().enumerate();
        values.map(|(index, value)| (I::new(index), value))
    }

    /// Every value, for change in place.
    pub fn iter_mut(&mut self) -> std::slice::IterMut<'_, T> {
        self.values.iter_mut()
    }

    /// A vector of the same ids, with `change` applied to each value.
    pub fn map<'a, U>(&'a self, change: impl FnMut(&'a T) -> U) -> IdVec<I, U> {
        self.values.iter().map(change).collect()
    }

    /// The values, without their ids.
    pub fn into_vec(self) -> Vec<T> {
        self.values
    }
}

impl<I: Id, T> Default for IdVec<I, T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<I, T> From<Vec<T>> for IdVec<I, T> {
    fn from(values: Vec<T>) -> Self {
        let id = PhantomData;
        Self { values, id }
    }
}

impl<I, T> FromIterator<T> for IdVec<I, T> {
    fn from_iter<Values: IntoIterator<Item = T>>(values: Values) -> Self {
        Vec::from_iter(values).into()
    }
}

impl<I, T> Deref for IdVec<I, T> {
    type Target = [T];

    #[inline]
    fn deref(&self) -> &[T] {
        self.values.as_slice()
    }
}

impl<I: Id, T> Index<I> for IdVec<I, T> {
    type Output = T;

    #[inline]
    fn index(&self, id: I) -> &T {
        &self.values.as_slice()[id.index()]
    }
}

impl<I: Id, T> IndexMut<I> for IdVec<I, T> {
    #[inline]
    fn index_mut(&mut self, id: I) -> &mut T {
        &mut self.values.as_mut_slice()[id.index()]
    }
}

/// A multiplicative hasher with no random seed: the standard one is ten times slower unoptimised.
#[derive(Clone, Copy, Default)]
pub struct QuickHasher(u64);

impl Hasher for QuickHasher {
    fn write(&mut self, mut bytes: &[u8]) {
        while let [a, b, c, d, e, f, g, h, rest @ ..] = bytes {
            self.write_u64(u64::from_le_bytes([*a, *b, *c, *d, *e, *f, *g, *h]));
            bytes = rest;
        }
        while let [byte, rest @ ..] = bytes {
            self.write_u64(*byte as u64);
            bytes = rest;
        }
    }

    #[inline]
    fn write_u64(&mut self, word: u64) {
        let product = (self.0 ^ word ^ 0x243f_6a88_85a3_08d3) as u128 * 0x9e37_79b9_7f4a_7c15;
        self.0 = product as u64 ^ (product >> 64) as u64;
    }

    #[inline]
    fn write_u32(&mut self, word: u32) {
        self.write_u64(word as u64);
    }

    #[inline]
    fn write_usize(&mut self, word: usize) {
        self.write_u64(word as u64);
    }

    fn finish(&self) -> u64 {
        self.0
    }
}

/// A hash map on [`QuickHasher`].
pub type Map<K, V> = std::collections::HashMap<K, V, BuildHasherDefault<QuickHasher>>;

/// A hash set on [`QuickHasher`].
pub type Set<T> = std::collections::HashSet<T, BuildHasherDefault<QuickHasher>>;

/// Numbers distinct values in the order of their first appearance.
#[derive(Clone, Debug)]
pub struct Interner<I, T> {
    ids: Map<T, I>,
    values: IdVec<I, T>,
}

impl<I: Id, T> Default for Interner<I, T> {
    fn default() -> Self {
        let (ids, values) = Default::default();
        Self { ids, values }
    }
}

impl<I: Id, T: Hash + Eq + Clone> Interner<I, T> {
    /// The id of `value`, which is added if it is new.
    pub fn intern<Borrowed>(&mut self, value: &Borrowed) -> I
    where
        Borrowed: Hash + Eq + ToOwned<Owned = T> + ?Sized,
        T: std::borrow::Borrow<Borrowed>,
    {
        if let Some(&id) = self.ids.get(value) {
            return id;
        }
        let id = self.values.push(value.to_owned());
        self.ids.insert(value.to_owned(), id);
        id
    }

    /// The values so far.
    pub fn values(&self) -> &IdVec<I, T> {
        &self.values
    }

    /// The values, by id.
    pub fn into_values(self) -> IdVec<I, T> {
        self.values
    }
}

impl Id for usize {
    #[inline]
    fn new(index: usize) -> Self {
        index
    }

    #[inline]
    fn index(self) -> usize {
        self
    }
}

/// Stable sorting, through one copy of the standard algorithm. Each use of `sort` makes a copy of
/// its own, and those would be a tenth of the code that every user has to compile.
pub(crate) trait Order<T> {
    fn order_by(&mut self, compare: impl FnMut(&T, &T) -> Ordering);

    fn order_by_key<Key: Ord>(&mut self, mut key: impl FnMut(&T) -> Key) {
        self.order_by(|a, b| key(a).cmp(&key(b)));
    }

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
            let source = std::mem::replace(&mut sources[at], at);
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
    use super::Order;

    proptest::proptest! {
        #[test]
        fn order_is_a_stable_sort(mut pairs in proptest::collection::vec((0..6u8, 0..99u8), 0..40)) {
            let mut sorted = pairs.clone();
            sorted.sort_by_key(|pair| pair.0);
            pairs.order_by_key(|pair| pair.0);
            assert_eq!(pairs, sorted);
        }
    }
}
