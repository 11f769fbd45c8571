//! An ordered map that is quick to compile.
//!
//! Each kind of `BTreeMap` is compiled anew. With it, this crate takes 14% longer in every user's
//! clean build (10.9 s against 9.6 s on Zen 3), and the macros run no faster.

use std::borrow::Borrow;
use std::cmp::Ordering;
use std::fmt;
use std::ops::Index;

/// A map that only grows. It iterates in the order of its keys.
#[derive(Clone)]
pub(crate) struct Map<K, V> {
    entries: Vec<(K, V)>,
    order: Order,
}

impl<K, V> Map<K, V> {
    pub(crate) fn new() -> Self {
        Self { entries: Vec::new(), order: Order { runs: vec![Vec::new()] } }
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = &(K, V)> {
        self.order.indices().map(|index| &self.entries[index])
    }

    pub(crate) fn values(&self) -> impl Iterator<Item = &V> {
        self.iter().map(|entry| &entry.1)
    }
}

impl<K: Ord, V> Map<K, V> {
    fn search<Q: Ord + ?Sized>(&self, key: &Q) -> Result<usize, Gap>
    where
        K: Borrow<Q>,
    {
        let entries = self.entries.as_slice();
        self.order.search(&|index| entries[index].0.borrow().cmp(key))
    }

    pub(crate) fn get<Q: Ord + ?Sized>(&self, key: &Q) -> Option<&V>
    where
        K: Borrow<Q>,
    {
        match self.search(key) {
            Ok(index) => Some(&self.entries[index].1),
            Err(_) => None,
        }
    }

    pub(crate) fn contains_key<Q: Ord + ?Sized>(&self, key: &Q) -> bool
    where
        K: Borrow<Q>,
    {
        self.search(key).is_ok()
    }

    /// Returns the value that `key` had.
    pub(crate) fn insert(&mut self, key: K, value: V) -> Option<V> {
        match self.search(&key) {
            Ok(index) => Some(std::mem::replace(&mut self.entries[index].1, value)),
            Err(gap) => {
                self.fill(gap, key, value);
                None
            }
        }
    }

    /// The value of `key`, which `make` gives if there is none yet.
    pub(crate) fn or_insert_with(&mut self, key: K, make: impl FnOnce() -> V) -> &mut V {
        let index = match self.search(&key) {
            Ok(index) => index,
            Err(gap) => self.fill(gap, key, make()),
        };
        &mut self.entries[index].1
    }

    pub(crate) fn or_default(&mut self, key: K) -> &mut V
    where
        V: Default,
    {
        self.or_insert_with(key, V::default)
    }

    fn fill(&mut self, gap: Gap, key: K, value: V) -> usize {
        let index = self.entries.len();
        self.entries.push((key, value));
        self.order.insert(gap, index);
        index
    }
}

impl<K: Ord, V> FromIterator<(K, V)> for Map<K, V> {
    fn from_iter<I: IntoIterator<Item = (K, V)>>(entries: I) -> Self {
        let mut map = Self::new();
        for (key, value) in entries {
            map.insert(key, value);
        }
        map
    }
}

impl<K, V> Default for Map<K, V> {
    fn default() -> Self {
        Self::new()
    }
}

impl<K: Ord + Borrow<Q>, Q: Ord + ?Sized, V> Index<&Q> for Map<K, V> {
    type Output = V;

    fn index(&self, key: &Q) -> &V {
        self.get(key).expect("the key was inserted")
    }
}

impl<K: PartialEq, V: PartialEq> PartialEq for Map<K, V> {
    fn eq(&self, other: &Self) -> bool {
        self.iter().eq(other.iter())
    }
}

impl<K: Eq, V: Eq> Eq for Map<K, V> {}

impl<K: fmt::Debug, V: fmt::Debug> fmt::Debug for Map<K, V> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_map().entries(self.iter().map(|(key, value)| (key, value))).finish()
    }
}

/// A set on the same terms.
pub(crate) struct Set<K>(Map<K, ()>);

impl<K: Ord> Set<K> {
    pub(crate) fn contains<Q: Ord + ?Sized>(&self, key: &Q) -> bool
    where
        K: Borrow<Q>,
    {
        self.0.contains_key(key)
    }
}

impl<K: Ord> FromIterator<K> for Set<K> {
    fn from_iter<I: IntoIterator<Item = K>>(keys: I) -> Self {
        Self(keys.into_iter().map(|key| (key, ())).collect())
    }
}

/// The numbers of the entries by their keys, in runs short enough to insert into. Only the run of
/// an empty map is empty.
#[derive(Clone)]
struct Order {
    runs: Vec<Vec<usize>>,
}

const MAX_RUN: usize = 512;

/// Where a missing key belongs.
struct Gap {
    run: usize,
    offset: usize,
}

impl Order {
    fn indices(&self) -> impl Iterator<Item = usize> {
        self.runs.iter().flatten().copied()
    }

    /// `compare` sets an entry against the key that is sought.
    fn search(&self, compare: &dyn Fn(usize) -> Ordering) -> Result<usize, Gap> {
        let runs = self.runs.as_slice();
        let (mut run, mut after) = (0, runs.len());
        while after - run > 1 {
            let middle = (run + after) / 2;
            match compare(runs[middle][0]) {
                Ordering::Greater => after = middle,
                _ => run = middle,
            }
        }
        let indices = runs[run].as_slice();
        let (mut low, mut high) = (0, indices.len());
        while low < high {
            let middle = (low + high) / 2;
            match compare(indices[middle]) {
                Ordering::Less => low = middle + 1,
                Ordering::Equal => return Ok(indices[middle]),
                Ordering::Greater => high = middle,
            }
        }
        Err(Gap { run, offset: low })
    }

    fn insert(&mut self, Gap { run, offset }: Gap, index: usize) {
        self.runs[run].insert(offset, index);
        if self.runs[run].len() > MAX_RUN {
            let upper = self.runs[run].split_off(MAX_RUN / 2);
            self.runs.insert(run + 1, upper);
        }
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeMap;

    use super::{MAX_RUN, Map};

    #[test]
    fn agrees_with_the_standard_map() {
        let mut rng = fastrand::Rng::with_seed(1);
        let (mut ours, mut standard) = (Map::new(), BTreeMap::new());
        for value in 0..20 * MAX_RUN {
            let [key, other, sought] = [(); 3].map(|()| rng.usize(..30 * MAX_RUN));
            assert_eq!(ours.insert(key, value), standard.insert(key, value));
            assert_eq!(ours.or_default(other), standard.entry(other).or_default());
            assert_eq!(ours.get(&sought), standard.get(&sought));
        }
        assert!(ours.iter().copied().eq(standard));
    }
}
