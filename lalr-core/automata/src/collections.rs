//! Typed indices, and the hashing that suits an unoptimised build script.

use crate::lean::{Collection, Gather, Slots, hash_of};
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

#[doc(hidden)]
#[macro_export]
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
#[doc(hidden)]
pub use define_id;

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
    pub fn map<'a, U>(&'a self, mut change: impl FnMut(&'a T) -> U) -> IdVec<I, U> {
        let mut changed = Vec::with_capacity(self.values.len());
        for value in &self.values {
            changed.push(change(value));
        }
        changed.into()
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
        values.into_iter().gather::<Vec<T>>().into()
    }
}

impl<I: Id, T> Collection<T> for IdVec<I, T> {
    #[inline]
    fn add_one(&mut self, item: T) {
        self.values.push(item);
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

/// The standard hash map on [`QuickHasher`], for tools. The stages have one that is cheaper to compile.
pub type Map<K, V> = std::collections::HashMap<K, V, BuildHasherDefault<QuickHasher>>;

/// The standard hash set on [`QuickHasher`], for tools.
pub type Set<T> = std::collections::HashSet<T, BuildHasherDefault<QuickHasher>>;

/// Numbers distinct values in the order of their first appearance.
#[derive(Clone, Debug)]
pub struct Interner<I, T> {
    slots: Slots,
    values: IdVec<I, T>,
}

impl<I: Id, T> Default for Interner<I, T> {
    fn default() -> Self {
        Self { slots: Slots::default(), values: IdVec::new() }
    }
}

impl<I: Id, T: Hash + Eq + Clone> Interner<I, T> {
    /// The id of `value`, which is added if it is new.
    pub fn intern<Borrowed>(&mut self, value: &Borrowed) -> I
    where
        Borrowed: Hash + Eq + ToOwned<Owned = T> + ?Sized,
        T: std::borrow::Borrow<Borrowed>,
    {
        let (hash, values) = (hash_of(value), &*self.values);
        if let Some(position) = self.slots.find(hash, &|position| values[position].borrow() == value) {
            return I::new(position);
        }
        self.slots.add(hash, values.len());
        self.values.push(value.to_owned())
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
