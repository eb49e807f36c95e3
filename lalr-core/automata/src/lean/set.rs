//! A hash set.

use super::slots::{Slots, hash_of};
use super::{Collection, Gather};
use std::borrow::Borrow;
use std::hash::Hash;
use std::ops::Deref;

/// Distinct values, in the order of their first insertion. It reads as a slice.
#[derive(Clone, Debug)]
pub struct Set<T> {
    slots: Slots,
    values: Vec<T>,
}

/// The hash of a value that is not in a set.
#[derive(Clone, Copy)]
pub struct Vacancy(u32);

impl<T: Hash + Eq> Set<T> {
    /// The position of `value`, or else what [`fill`](Self::fill) needs to add it.
    #[inline]
    pub fn search<Q: Hash + Eq + ?Sized>(&self, value: &Q) -> Result<usize, Vacancy>
    where
        T: Borrow<Q>,
    {
        let hash = hash_of(value);
        match self.slots.find(hash, &|position| self.values.as_slice()[position].borrow() == value) {
            Some(position) => Ok(position),
            None => Err(Vacancy(hash)),
        }
    }

    /// Whether `value` is there.
    #[inline]
    pub fn contains<Q: Hash + Eq + ?Sized>(&self, value: &Q) -> bool
    where
        T: Borrow<Q>,
    {
        self.search(value).is_ok()
    }

    /// Adds `value`, and tells whether it is new.
    pub fn insert(&mut self, value: T) -> bool {
        let Err(vacancy) = self.search(&value) else { return false };
        self.fill(vacancy, value);
        true
    }
}

impl<T> Set<T> {
    /// Adds the value that a search has just missed, and returns its position.
    pub fn fill(&mut self, vacancy: Vacancy, value: T) -> usize {
        let position = self.values.len();
        self.slots.add(vacancy.0, position);
        self.values.push(value);
        position
    }
}

impl<T> Default for Set<T> {
    fn default() -> Self {
        Self { slots: Slots::default(), values: Vec::new() }
    }
}

impl<T> Deref for Set<T> {
    type Target = [T];

    #[inline]
    fn deref(&self) -> &[T] {
        self.values.as_slice()
    }
}

impl<T: Hash + Eq> Collection<T> for Set<T> {
    fn add_one(&mut self, item: T) {
        self.insert(item);
    }
}

impl<T: Hash + Eq> FromIterator<T> for Set<T> {
    fn from_iter<Values: IntoIterator<Item = T>>(values: Values) -> Self {
        values.into_iter().gather()
    }
}

impl<T> IntoIterator for Set<T> {
    type Item = T;
    type IntoIter = std::vec::IntoIter<T>;

    fn into_iter(self) -> Self::IntoIter {
        self.values.into_iter()
    }
}
