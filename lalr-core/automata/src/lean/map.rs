//! A hash map.

use super::{Collection, Set};
use std::borrow::Borrow;
use std::hash::Hash;
use std::ops::Index;

/// Values by key, in the order in which the keys were first inserted.
#[derive(Clone, Debug)]
pub struct Map<K, V> {
    keys: Set<K>,
    values: Vec<V>,
}

impl<K: Hash + Eq, V> Map<K, V> {
    /// The value of `key`.
    #[inline]
    pub fn get<Q: Hash + Eq + ?Sized>(&self, key: &Q) -> Option<&V>
    where
        K: Borrow<Q>,
    {
        let Ok(position) = self.keys.search(key) else { return None };
        Some(&self.values.as_slice()[position])
    }

    /// The value of `key`, for change in place.
    pub fn get_mut<Q: Hash + Eq + ?Sized>(&mut self, key: &Q) -> Option<&mut V>
    where
        K: Borrow<Q>,
    {
        let Ok(position) = self.keys.search(key) else { return None };
        Some(&mut self.values.as_mut_slice()[position])
    }

    /// The value of `key`, in whose place the default is left. No key is ever removed.
    pub fn take<Q: Hash + Eq + ?Sized>(&mut self, key: &Q) -> V
    where
        K: Borrow<Q>,
        V: Default,
    {
        self.get_mut(key).map(std::mem::take).unwrap_or_default()
    }

    /// Whether `key` has a value.
    pub fn contains_key<Q: Hash + Eq + ?Sized>(&self, key: &Q) -> bool
    where
        K: Borrow<Q>,
    {
        self.keys.contains(key)
    }

    /// Sets the value of `key`, and returns the one that it had.
    pub fn insert(&mut self, key: K, value: V) -> Option<V> {
        match self.keys.search(&key) {
            Ok(position) => Some(std::mem::replace(&mut self.values.as_mut_slice()[position], value)),
            Err(vacancy) => {
                self.keys.fill(vacancy, key);
                self.values.push(value);
                None
            }
        }
    }

    /// The value of `key`, which `make` gives if there is none yet.
    #[inline]
    pub fn get_or_make(&mut self, key: K, make: impl FnOnce(&K) -> V) -> &mut V {
        let position = match self.keys.search(&key) {
            Ok(position) => position,
            Err(vacancy) => {
                self.values.push(make(&key));
                self.keys.fill(vacancy, key)
            }
        };
        &mut self.values.as_mut_slice()[position]
    }

    /// The value of `key`, which is `value` if there is none yet.
    pub fn get_or(&mut self, key: K, value: V) -> &mut V {
        self.get_or_make(key, |_| value)
    }

    /// The value of `key`, which is the default if there is none yet.
    pub fn get_or_default(&mut self, key: K) -> &mut V
    where
        V: Default,
    {
        self.get_or_make(key, |_| V::default())
    }
}

impl<K, V> Map<K, V> {
    /// The number of keys.
    pub fn len(&self) -> usize {
        self.values.len()
    }

    /// Whether there is no key.
    pub fn is_empty(&self) -> bool {
        self.values.is_empty()
    }

    /// The keys.
    pub fn keys(&self) -> &[K] {
        &self.keys
    }

    /// The values, in the order of the keys.
    pub fn values(&self) -> &[V] {
        &self.values
    }

    /// The values, without their keys.
    pub fn into_values(self) -> Vec<V> {
        self.values
    }

    /// Every key with its value.
    pub fn iter(&self) -> impl Iterator<Item = (&K, &V)> {
        (0..self.len()).map(|position| (&self.keys[position], &self.values[position]))
    }
}

impl<K, V> Default for Map<K, V> {
    fn default() -> Self {
        Self { keys: Set::default(), values: Vec::new() }
    }
}

impl<K: Hash + Eq + Borrow<Q>, Q: Hash + Eq + ?Sized, V> Index<&Q> for Map<K, V> {
    type Output = V;

    fn index(&self, key: &Q) -> &V {
        self.get(key).expect("the key is in the map")
    }
}

impl<K: Hash + Eq, V> Collection<(K, V)> for Map<K, V> {
    fn add_one(&mut self, (key, value): (K, V)) {
        self.insert(key, value);
    }
}

#[cfg(test)]
mod tests {
    use super::Map;
    use std::collections::BTreeMap;

    proptest::proptest! {
        #[test]
        fn a_map_agrees_with_the_standard_one(pairs in proptest::collection::vec((0..200u32, 0..99u8), 0..400)) {
            let (mut map, mut standard, mut first_seen) = (Map::default(), BTreeMap::new(), Vec::new());
            for (key, value) in pairs {
                if !standard.contains_key(&key) {
                    first_seen.push(key);
                }
                match value % 4 {
                    0 => assert_eq!(map.get_or(key, value), standard.entry(key).or_insert(value)),
                    _ => assert_eq!(map.insert(key, value), standard.insert(key, value)),
                }
            }
            assert_eq!(map.keys(), first_seen);
            for key in 0..200 {
                assert_eq!(map.get(&key), standard.get(&key));
            }
        }
    }
}
