//! An ordered map with the methods of `BTreeMap`.
//!
//! All of a standard map is compiled anew for each pair of types, in every user's build. Here the
//! entries lie in a plain vector, and the code that keeps their [`Order`] is compiled once.

use std::borrow::Borrow;
use std::fmt::{self, Debug};
use std::ops::Index;

use super::order::{Numbers, Order, Place};
use super::sort::permute;

#[derive(Clone)]
pub struct Map<K, V> {
    entries: Vec<(K, V)>,
    order: Order,
}

impl<K, V> Map<K, V> {
    pub fn new() -> Self {
        Map { entries: Vec::new(), order: Order::default() }
    }

    pub fn len(&self) -> usize {
        self.entries.len()
    }

    pub fn is_empty(&self) -> bool {
        self.entries.is_empty()
    }

    pub fn iter(&self) -> Entries<'_, K, V> {
        Entries { entries: &self.entries, numbers: self.order.numbers() }
    }

    pub fn keys(&self) -> impl Iterator<Item = &K> + Clone {
        self.iter().map(|(key, _)| key)
    }

    pub fn values(&self) -> impl Iterator<Item = &V> + Clone {
        self.iter().map(|(_, value)| value)
    }

    pub fn into_values(self) -> impl Iterator<Item = V> {
        self.into_iter().map(|(_, value)| value)
    }
}

impl<K: Ord, V> Map<K, V> {
    fn find<Q: Ord + ?Sized>(&self, key: &Q) -> (Place, Option<usize>)
    where
        K: Borrow<Q>,
    {
        let entries = &*self.entries;
        self.order.find(&|number| entries[number].0.borrow().cmp(key))
    }

    pub fn contains_key<Q: Ord + ?Sized>(&self, key: &Q) -> bool
    where
        K: Borrow<Q>,
    {
        self.find(key).1.is_some()
    }

    pub fn get<Q: Ord + ?Sized>(&self, key: &Q) -> Option<&V>
    where
        K: Borrow<Q>,
    {
        let (_, Some(number)) = self.find(key) else { return None };
        Some(&(*self.entries)[number].1)
    }

    /// Returns the value that `key` had.
    pub fn insert(&mut self, key: K, value: V) -> Option<V> {
        match self.find(&key) {
            (_, Some(number)) => Some(std::mem::replace(&mut (*self.entries)[number].1, value)),
            (place, None) => {
                self.add(place, key, value);
                None
            }
        }
    }

    fn add(&mut self, place: Place, key: K, value: V) -> usize {
        let number = self.entries.len();
        self.order.insert(place, number);
        self.entries.push((key, value));
        number
    }

    pub fn entry(&mut self, key: K) -> Entry<'_, K, V> {
        let (place, number) = self.find(&key);
        Entry { map: self, key, place, number }
    }

    pub fn retain(&mut self, mut keep: impl FnMut(&K, &V) -> bool) {
        for (key, value) in std::mem::take(self) {
            if keep(&key, &value) {
                self.insert(key, value);
            }
        }
    }

    pub fn remove(&mut self, key: &K) -> Option<V> {
        let (place, Some(number)) = self.find(key) else { return None };
        let (place_of_last, _) = self.find(&self.entries.last()?.0);
        self.order.replace(place_of_last, number);
        self.order.remove(place);
        Some(self.entries.swap_remove(number).1)
    }
}

/// A key that a map may not have yet.
pub struct Entry<'a, K, V> {
    map: &'a mut Map<K, V>,
    key: K,
    place: Place,
    number: Option<usize>,
}

impl<'a, K: Ord, V> Entry<'a, K, V> {
    pub fn or_insert_with_key(self, value_of: impl FnOnce(&K) -> V) -> &'a mut V {
        let number = match self.number {
            Some(number) => number,
            None => {
                let value = value_of(&self.key);
                self.map.add(self.place, self.key, value)
            }
        };
        &mut (*self.map.entries)[number].1
    }

    pub fn or_insert_with(self, value: impl FnOnce() -> V) -> &'a mut V {
        self.or_insert_with_key(|_| value())
    }

    pub fn or_insert(self, value: V) -> &'a mut V {
        self.or_insert_with_key(|_| value)
    }

    pub fn or_default(self) -> &'a mut V
    where
        V: Default,
    {
        self.or_insert_with_key(|_| V::default())
    }
}

/// In the order of their keys.
pub struct Entries<'a, K, V> {
    entries: &'a [(K, V)],
    numbers: Numbers<'a>,
}

impl<K, V> Clone for Entries<'_, K, V> {
    fn clone(&self) -> Self {
        Entries { entries: self.entries, numbers: self.numbers.clone() }
    }
}

impl<'a, K, V> Iterator for Entries<'a, K, V> {
    type Item = (&'a K, &'a V);

    fn next(&mut self) -> Option<Self::Item> {
        let (key, value) = &self.entries[self.numbers.next()?];
        Some((key, value))
    }
}

impl<'a, K, V> IntoIterator for &'a Map<K, V> {
    type Item = (&'a K, &'a V);
    type IntoIter = Entries<'a, K, V>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl<K, V> IntoIterator for Map<K, V> {
    type Item = (K, V);
    type IntoIter = std::vec::IntoIter<(K, V)>;

    fn into_iter(mut self) -> Self::IntoIter {
        permute(self.order.to_vec(), &mut |a, b| self.entries.swap(a, b));
        self.entries.into_iter()
    }
}

impl<K, V> Default for Map<K, V> {
    fn default() -> Self {
        Map::new()
    }
}

impl<K: Ord, V> Extend<(K, V)> for Map<K, V> {
    fn extend<All: IntoIterator<Item = (K, V)>>(&mut self, all: All) {
        for (key, value) in all {
            self.insert(key, value);
        }
    }
}

impl<K: Ord, V> FromIterator<(K, V)> for Map<K, V> {
    fn from_iter<All: IntoIterator<Item = (K, V)>>(all: All) -> Self {
        let mut map = Map::new();
        map.extend(all);
        map
    }
}

impl<K: Ord, V, const N: usize> From<[(K, V); N]> for Map<K, V> {
    fn from(all: [(K, V); N]) -> Self {
        Map::from_iter(all)
    }
}

impl<K: Ord + Borrow<Q>, Q: Ord + ?Sized, V> Index<&Q> for Map<K, V> {
    type Output = V;

    fn index(&self, key: &Q) -> &V {
        self.get(key).expect("the key is in the map")
    }
}

impl<K: PartialEq, V: PartialEq> PartialEq for Map<K, V> {
    fn eq(&self, other: &Self) -> bool {
        self.iter().eq(other)
    }
}

impl<K: Eq, V: Eq> Eq for Map<K, V> {}

impl<K: Debug, V: Debug> Debug for Map<K, V> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_map().entries(self).finish()
    }
}
