//! Maps and sets that keep the order in which their keys were added.

use super::Order;
use super::hash::{Digest, Places};
use std::borrow::Borrow;
use std::fmt;
use std::hash::Hash;

/// A hash map.
#[derive(Clone)]
pub struct Map<K, V> {
    entries: Vec<(K, V)>,
    places: Places,
}

impl<K, V> Default for Map<K, V> {
    fn default() -> Self {
        Self { entries: Vec::new(), places: Places::default() }
    }
}

impl<K: Eq + Hash, V> Map<K, V> {
    fn find<Q: Eq + Hash + ?Sized>(&self, key: &Q) -> Result<usize, Digest>
    where
        K: Borrow<Q>,
    {
        let (digest, entries) = (Digest::of(key), self.entries.as_slice());
        match self.places.find(digest, &|place| entries[place].0.borrow() == key) {
            Some(place) => Ok(place),
            None => Err(digest),
        }
    }

    fn add(&mut self, digest: Digest, key: K, value: V) -> usize {
        self.places.add(digest, self.entries.len());
        self.entries.push((key, value));
        self.entries.len() - 1
    }

    /// The value of `key`.
    pub fn get<Q: Eq + Hash + ?Sized>(&self, key: &Q) -> Option<&V>
    where
        K: Borrow<Q>,
    {
        match self.find(key) {
            Ok(place) => Some(&self.entries[place].1),
            Err(_) => None,
        }
    }

    /// Whether `key` has a value.
    pub fn contains_key<Q: Eq + Hash + ?Sized>(&self, key: &Q) -> bool
    where
        K: Borrow<Q>,
    {
        self.get(key).is_some()
    }

    /// Gives `key` this value, and returns the one that it had.
    pub fn insert(&mut self, key: K, value: V) -> Option<V> {
        match self.find(&key) {
            Ok(place) => return Some(std::mem::replace(&mut self.entries[place].1, value)),
            Err(digest) => self.add(digest, key, value),
        };
        None
    }

    /// The value of `key`, which `make` gives it if it has none.
    pub fn get_or_make(&mut self, key: K, make: impl FnOnce(&K) -> V) -> &mut V {
        let place = match self.find(&key) {
            Ok(place) => place,
            Err(digest) => {
                let value = make(&key);
                self.add(digest, key, value)
            }
        };
        &mut self.entries[place].1
    }

    /// The value of `key`, which starts as the default.
    pub fn get_or_default(&mut self, key: K) -> &mut V
    where
        V: Default,
    {
        self.get_or_make(key, |_| V::default())
    }

    /// The keys and values, oldest first.
    pub fn entries(&self) -> &[(K, V)] {
        &self.entries
    }

    /// The keys and values, by ascending key.
    pub fn into_sorted(mut self) -> Vec<(K, V)>
    where
        K: Ord,
    {
        self.entries.order_by(&|left, right| left.0 < right.0);
        self.entries
    }
}

impl<K: Eq + Hash, V> std::ops::Index<&K> for Map<K, V> {
    type Output = V;

    fn index(&self, key: &K) -> &V {
        self.get(key).expect("a known key")
    }
}

impl<K: Eq + Hash, V> Extend<(K, V)> for Map<K, V> {
    fn extend<Entries: IntoIterator<Item = (K, V)>>(&mut self, entries: Entries) {
        for (key, value) in entries {
            self.insert(key, value);
        }
    }
}

impl<K: Eq + Hash, V> FromIterator<(K, V)> for Map<K, V> {
    fn from_iter<Entries: IntoIterator<Item = (K, V)>>(entries: Entries) -> Self {
        let mut map = Self::default();
        map.extend(entries);
        map
    }
}

impl<K: fmt::Debug, V: fmt::Debug> fmt::Debug for Map<K, V> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.entries.fmt(out)
    }
}

/// A hash set.
#[derive(Clone, Debug)]
pub struct Set<T>(Map<T, ()>);

impl<T> Default for Set<T> {
    fn default() -> Self {
        Self(Map::default())
    }
}

impl<T: Eq + Hash> Set<T> {
    /// Whether `member` is one.
    pub fn contains<Q: Eq + Hash + ?Sized>(&self, member: &Q) -> bool
    where
        T: Borrow<Q>,
    {
        self.0.contains_key(member)
    }

    /// Adds `member`, and returns whether it is new.
    pub fn insert(&mut self, member: T) -> bool {
        self.0.insert(member, ()).is_none()
    }

    /// The members, oldest first.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = &T> {
        self.0.entries.iter().map(|(member, ())| member)
    }
}

impl<T: Eq + Hash> Extend<T> for Set<T> {
    fn extend<Members: IntoIterator<Item = T>>(&mut self, members: Members) {
        for member in members {
            self.insert(member);
        }
    }
}

impl<T: Eq + Hash> FromIterator<T> for Set<T> {
    fn from_iter<Members: IntoIterator<Item = T>>(members: Members) -> Self {
        let mut set = Self::default();
        set.extend(members);
        set
    }
}

#[cfg(test)]
#[expect(clippy::disallowed_types, reason = "it is the oracle")]
mod tests {
    use super::*;
    use std::collections::BTreeMap;

    #[test]
    fn a_map_holds_what_the_librarys_does_as_it_grows() {
        let (mut ours, mut oracle) = (Map::default(), BTreeMap::new());
        for step in 0..5_000_usize {
            let key = (step * step % 1_999).to_string();
            assert_eq!(ours.get(key.as_str()), oracle.get(&key));
            assert_eq!(ours.insert(key.clone(), step), oracle.insert(key, step));
        }
        assert_eq!([0, 1, 2].map(|place| ours.entries()[place].0.as_str()), ["0", "1", "4"]);
        assert_eq!(ours.into_sorted(), Vec::from_iter(oracle));
    }
}
