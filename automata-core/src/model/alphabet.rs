//! The classes of symbols that a definition can tell apart.

use super::{ClassId, Map, SymbolSet, Unit};

/// A partition of all symbols into classes. Automata move on classes, so `\p{L}` costs what `a` does.
///
/// ```
/// use automata_core::model::{Alphabet, SymbolSet, Unit};
///
/// let sets = [SymbolSet::chars('a', 'z'), SymbolSet::single('x')];
/// let alphabet = Alphabet::separating(Unit::Char, &sets);
/// assert_eq!(alphabet.class_count(), 3); // x, the other letters, and the rest
/// assert_eq!(alphabet.class_of('a' as u32), alphabet.class_of('z' as u32));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Alphabet {
    unit: Unit,
    /// The first symbol of each interval, ascending from 0. The last interval has no end.
    starts: Vec<u32>,
    classes: Vec<ClassId>,
    count: usize,
}

impl Alphabet {
    /// The coarsest partition in which each of `sets` is a union of classes.
    pub fn separating(unit: Unit, sets: &[SymbolSet]) -> Self {
        let mut starts = vec![0];
        for &(first, last) in sets.iter().flat_map(SymbolSet::ranges) {
            starts.push(first);
            starts.push(last.saturating_add(1));
        }
        starts.sort();
        starts.dedup();

        // Each set moves the intervals that it covers from their class to a new twin of it.
        let mut keys = vec![0; starts.len()];
        let mut twins = vec![(usize::MAX, 0)];
        for (round, set) in sets.iter().enumerate() {
            for_each_interval(&starts, set, |interval| {
                let old = keys[interval];
                if twins[old].0 != round {
                    twins[old] = (round, twins.len());
                    twins.push((usize::MAX, 0));
                }
                keys[interval] = twins[old].1;
            });
        }
        Self::numbered(unit, &starts, &keys)
    }

    /// Joins the classes that have the same key, which is a small number.
    pub(crate) fn merged(&self, key_of_class: &[usize]) -> Self {
        let keys: Vec<_> = self.classes.iter().map(|class| key_of_class[class.index()]).collect();
        Self::numbered(self.unit, &self.starts, &keys)
    }

    /// The coarsest partition that is finer than both, and for each of its classes those it lies in.
    pub(crate) fn meet(&self, other: &Self) -> (Self, Vec<(ClassId, ClassId)>) {
        let mut starts = [&self.starts[..], &other.starts[..]].concat();
        starts.sort();
        starts.dedup();
        let (mut numbers, mut pairs) = (Map::new(), Vec::new());
        let key = |&start: &u32| {
            let pair = (self.class_of(start), other.class_of(start));
            *numbers.or_insert_with(pair, || {
                pairs.push(pair);
                pairs.len() - 1
            })
        };
        let keys: Vec<usize> = starts.iter().map(key).collect();
        (Self::numbered(self.unit, &starts, &keys), pairs)
    }

    /// Numbers classes by their least symbol, so that equal partitions compare equal.
    fn numbered(unit: Unit, starts: &[u32], keys: &[usize]) -> Self {
        let mut alphabet = Self { unit, starts: Vec::new(), classes: Vec::new(), count: 0 };
        let mut numbers = vec![None; keys.iter().max().map_or(0, |key| key + 1)];
        for (&start, &key) in starts.iter().zip(keys) {
            let class = *numbers[key].get_or_insert(ClassId::at(alphabet.count));
            alphabet.count = alphabet.count.max(class.index() + 1);
            if alphabet.classes.last() != Some(&class) {
                alphabet.starts.push(start);
                alphabet.classes.push(class);
            }
        }
        alphabet
    }

    /// Whether the symbols are characters or bytes.
    pub fn unit(&self) -> Unit {
        self.unit
    }

    /// The number of classes. They are numbered in the order of their least symbols.
    pub fn class_count(&self) -> usize {
        self.count
    }

    /// The class that holds `symbol`.
    pub fn class_of(&self, symbol: u32) -> ClassId {
        self.classes[self.starts.partition_point(|&start| start <= symbol) - 1]
    }

    /// The classes that share a symbol with `set`, ascending.
    pub fn classes_in(&self, set: &SymbolSet) -> Vec<ClassId> {
        let mut seen = vec![false; self.count];
        let mut classes = Vec::new();
        for_each_interval(&self.starts, set, |interval| {
            let class = self.classes[interval];
            if !std::mem::replace(&mut seen[class.index()], true) {
                classes.push(class);
            }
        });
        classes.sort_unstable();
        classes
    }

    /// The symbols of each class, indexed by class.
    pub fn sets(&self) -> Vec<SymbolSet> {
        let all = self.unit.all();
        let mut ranges = vec![Vec::new(); self.count];
        for (first, last, class) in self.intervals() {
            ranges[class.index()].push((first, last));
        }
        ranges.into_iter().map(|ranges| SymbolSet::from_ranges(ranges).intersection(&all)).collect()
    }

    /// The first symbol of each maximal run of one class.
    pub(crate) fn starts(&self) -> &[u32] {
        &self.starts
    }

    /// The class of each of those runs.
    pub(crate) fn interval_classes(&self) -> &[ClassId] {
        &self.classes
    }

    /// The last symbol and the class of the run that holds `symbol`.
    pub(crate) fn run_from(&self, symbol: u32) -> (u32, ClassId) {
        let next = self.starts.partition_point(|&start| start <= symbol);
        (self.starts.get(next).map_or(u32::MAX, |next| next - 1), self.classes[next - 1])
    }

    /// The maximal runs of symbols of one class, as first symbol, last symbol and class.
    pub(crate) fn intervals(&self) -> impl Iterator<Item = (u32, u32, ClassId)> + '_ {
        (0..self.starts.len()).map(|index| {
            let last = self.starts.get(index + 1).map_or(u32::MAX, |next| next - 1);
            (self.starts[index], last, self.classes[index])
        })
    }
}

/// Visits the intervals that overlap `set`.
fn for_each_interval(starts: &[u32], set: &SymbolSet, mut visit: impl FnMut(usize)) {
    let Some(first) = set.first() else { return };
    let mut index = starts.partition_point(|&start| start <= first) - 1;
    for &(first, last) in set.ranges() {
        while index + 1 < starts.len() && starts[index + 1] <= first {
            index += 1;
        }
        visit(index);
        while index + 1 < starts.len() && starts[index + 1] <= last {
            index += 1;
            visit(index);
        }
    }
}
