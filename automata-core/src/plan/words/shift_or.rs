//! Builds `ShiftOr`, a filter on the hashed q-grams of word prefixes: chooses the gram length, stride and buckets.

use automata_tables::blob::U64s;
use automata_tables::words::shift_or::{self, OFFSETS, index};
use automata_tables::write::le64;

use crate::algorithms::comb::Comb;
use crate::model::{Folding, WordList};
use crate::plan::policy;

const BUCKETS: usize = 8;
/// The bytes of a word that grams can cover.
const REACH: usize = OFFSETS + 7;
/// A list gets no filter if one word has more case variants than this, or `long_cases` has more than the next limit.
const MAX_SPELLINGS: usize = 256;
const MAX_LONG_CASES: usize = 8;

pub(super) struct ShiftOr {
    /// The estimated cycles per byte.
    pub(super) cost: f32,
    shortest: usize,
    long: Grams,
    short: Grams,
    long_cases: Vec<[u8; 2]>,
}

#[derive(Default)]
struct Grams {
    stride: usize,
    kept: u64,
    entries: Vec<[u8; 8]>,
}

/// The prefix of a word, in one case variant.
#[derive(Clone, Copy, PartialEq)]
struct Key {
    bytes: [u8; 16],
    length: usize,
}

impl ShiftOr {
    pub(super) fn of(list: &WordList, comb: &Comb) -> Option<Self> {
        let words = list.words();
        // The cases of an ASCII letter differ in bit 5, and those of most others in that and in bit 0.
        let ignored = match list.folding() {
            Folding::None => 0,
            Folding::Unicode
                if 2 * words.iter().filter(|word| word.is_ascii()).count() < words.len() =>
            {
                0x21
            }
            _ => 0x20,
        };
        let (mut keys, long_cases) = (Vec::new(), long_cases(comb));
        for word in words.iter().filter(|word| !word.is_empty()) {
            if list.folding() == Folding::Unicode && !word.is_ascii() {
                keys.extend(spellings(word, comb, ignored)?);
            } else {
                keys.push(Key::EMPTY.and(word, 0));
            }
        }
        let mut lengths = [0; REACH + 1];
        keys.iter().for_each(|key| lengths[key.length] += 1);
        let (shortest, letters) =
            (lengths.iter().position(|&count| count > 0)?, letters_per_byte(&keys));

        // The shortest word limits the grams and the stride, so short words may be better off by themselves.
        let whole = Shape::best(&lengths, letters, f32::INFINITY)?;
        let (mut cost, mut split, mut shapes) = (whole.cost, 0, (whole, None));
        for length in policy::LONG_WORD_BYTES.into_iter().filter(|&length| length > shortest) {
            let mut long = lengths;
            long[..length].fill(0);
            if let Some(short) = Shape::best(&lengths[..length], letters, 0.7 * cost)
                && let Some(long) = Shape::best(&long, letters, 0.8 * cost - short.cost)
            {
                (cost, split, shapes) = (short.cost + long.cost, length, (long, Some(short)));
            }
        }
        if cost > policy::MAX_SHIFT_OR_COST || long_cases.len() > MAX_LONG_CASES {
            return None;
        }
        let (short, long): (Vec<Key>, Vec<Key>) = keys.iter().partition(|key| key.length < split);
        let long = Grams::new(&long, &shapes.0, ignored);
        let short = shapes.1.map(|shape| Grams::new(&short, &shape, ignored)).unwrap_or_default();
        Some(Self { cost, shortest, long, short, long_cases })
    }

    pub(super) fn view(&self) -> shift_or::ShiftOr<'_> {
        let [long, short] = [&self.long, &self.short].map(|Grams { stride, kept, entries }| {
            shift_or::Grams { stride: *stride, kept: *kept, entries: U64s(entries) }
        });
        shift_or::ShiftOr { shortest: self.shortest, long, short, long_cases: &self.long_cases }
    }
}

impl Grams {
    fn new(keys: &[Key], shape: &Shape, ignored: u8) -> Self {
        let kept = u64::from_le_bytes([!ignored; 8]) >> (64 - 8 * shape.gram);
        let shift = 32 - shape.entries.ilog2();
        // Neighbours in this order have grams in common, and so they share a bucket.
        let rank = |(number, key): (u64, &Key)| {
            let front =
                u32::from_be_bytes([key.bytes[0], key.bytes[1], key.bytes[2], key.bytes[3]]);
            let group =
                shape.groups.iter().rposition(|group| group.offsets <= shape.offsets(key.length));
            (group.unwrap_or(0) as u64) << 60
                | u64::from(front & u32::from_le_bytes([!ignored; 4])) << 28
                | number
        };
        let mut order: Vec<u64> = (0..).zip(keys).map(rank).collect();
        order.sort_unstable();

        let mut entries = vec![u64::MAX; shape.entries].into_boxed_slice();
        let (mut rest, mut bucket, mut past_ends) = (&order[..], 0, 0);
        for group in &shape.groups {
            let members;
            (members, rest) = rest.split_at(group.keys);
            for share in members.chunks(group.keys.div_ceil(group.buckets)) {
                for &rank in share {
                    let bytes = u128::from_le_bytes(keys[rank as usize % (1 << 28)].bytes);
                    let mut offset = 0;
                    while offset < group.offsets {
                        let gram = (bytes >> (8 * offset)) as u64;
                        entries[index(gram, kept, shift)] &= !bit(bucket, offset);
                        offset += 1;
                    }
                }
                (group.offsets..OFFSETS).for_each(|offset| past_ends |= bit(bucket, offset));
                bucket += 1;
            }
        }
        entries.iter_mut().for_each(|entry| *entry &= !past_ends);
        Self { stride: shape.stride, kept, entries: le64(&entries) }
    }
}

fn bit(bucket: usize, offset: usize) -> u64 {
    1 << (8 * (OFFSETS - 1 - offset) + bucket)
}

impl Key {
    const EMPTY: Self = Self { bytes: [0; 16], length: 0 };

    /// Appends as much of `more` as fits in `REACH`, with the `ignored` bits cleared.
    fn and(mut self, more: &[u8], ignored: u8) -> Self {
        let mut index = 0;
        while self.length < REACH && index < more.len() {
            self.bytes[self.length] = more[index] & !ignored;
            (self.length, index) = (self.length + 1, index + 1);
        }
        self
    }
}

fn shortest(cases: &[Vec<u8>]) -> usize {
    cases.iter().map(Vec::len).min().unwrap_or(0)
}

/// The first two bytes of each case variant that is longer than another of its letter, such as the Kelvin sign.
fn long_cases(comb: &Comb) -> Vec<[u8; 2]> {
    let mut found = Vec::new();
    for cases in comb.all_cases().values() {
        let long = cases.iter().filter(|case| case.len() > shortest(cases));
        found.extend(long.map(|case| [case[0], case[1]]));
    }
    found.sort_unstable();
    found.dedup();
    found
}

/// The ways to begin `word` with the shortest cases of its letters.
fn spellings(word: &[u8], comb: &Comb, ignored: u8) -> Option<Vec<Key>> {
    let mut keys = vec![Key::EMPTY];
    for letter in word.chunk_by(|_, next| next & 0xC0 == 0x80) {
        let (cases, mut longer) = (comb.cases(letter), Vec::new());
        let length = shortest(&cases);
        for key in &keys {
            let first = longer.len();
            for case in cases.iter().filter(|case| case.len() == length) {
                let key = key.and(case, ignored);
                if !longer[first..].contains(&key) {
                    longer.push(key);
                }
            }
        }
        keys = longer;
        if keys.len() > MAX_SPELLINGS {
            return None;
        }
        if keys[0].length == REACH {
            break;
        }
    }
    Some(keys)
}

/// Keys of similar lengths, and the buckets that they share.
#[derive(Clone, Copy)]
struct Group {
    keys: usize,
    buckets: usize,
    /// How many grams the shortest of them has.
    offsets: usize,
}

/// The parameters of one shift-or table, and its estimated cost.
struct Shape {
    /// The bytes of a gram.
    gram: usize,
    stride: usize,
    entries: usize,
    /// The information in one byte of these words, measured in English letters.
    letters: f32,
    groups: Vec<Group>,
    cost: f32,
}

impl Shape {
    /// The cheapest shape, given how many keys have each length, if it costs less than `limit`.
    fn best(lengths: &[usize], letters: f32, mut limit: f32) -> Option<Self> {
        let shortest = lengths.iter().position(|&count| count > 0)?;
        let size = lengths.iter().sum::<usize>().next_power_of_two();
        let mut best = None;
        for stride in [8, 4, 2, 1].into_iter().filter(|&stride| stride <= shortest) {
            // Every word must hold a gram, wherever the stride falls.
            let longest = (shortest + 1 - stride).min(8);
            for gram in [longest, longest - 1, longest.saturating_sub(3)] {
                let mut last = (0, f32::INFINITY);
                for entries in [size / 2, 2 * size, 8 * size, 32 * size] {
                    let entries = entries.clamp(1024, 1 << 18);
                    if gram == 0 || policy::shift_or_cost(stride, entries, 0.0) >= limit {
                        break;
                    }
                    if entries == last.0 {
                        continue;
                    }
                    let mut shape =
                        Self { gram, stride, entries, letters, groups: Vec::new(), cost: 0.0 };
                    let rate = shape.share_out(lengths);
                    let cost = policy::shift_or_cost(stride, entries, rate);
                    if cost < limit {
                        (limit, best) = (cost, Some(Self { cost, ..shape }));
                    } else if cost > last.1 {
                        break;
                    }
                    last = (entries, cost);
                }
            }
        }
        best
    }

    /// How many grams of a key of this length the filter tests.
    fn offsets(&self, length: usize) -> usize {
        (length + 1 - self.gram).min(OFFSETS)
    }

    /// Chooses the groups, given how many keys have each length. Returns the share of positions that pass.
    fn share_out(&mut self, lengths: &[usize]) -> f32 {
        let mut counts = [0; OFFSETS + 1];
        (self.gram..lengths.len())
            .for_each(|length| counts[self.offsets(length)] += lengths[length]);
        // `plans[n][b]` is for the keys with `n` or more grams, in `b` buckets: the least rate, and its first group.
        let mut plans = [[(0.0, None); BUCKETS + 1]; OFFSETS + 2];
        for offsets in (1..=OFFSETS).rev() {
            if counts[offsets] == 0 {
                plans[offsets] = plans[offsets + 1];
                continue;
            }
            plans[offsets] = [(f32::INFINITY, None); BUCKETS + 1];
            let mut keys = 0;
            for end in (offsets + 1..=OFFSETS + 1).filter(|end| counts[end - 1] > 0) {
                keys += counts[end - 1];
                for buckets in 1..=BUCKETS {
                    let rate = buckets as f32 * self.rate(keys.div_ceil(buckets), offsets);
                    let mut total = buckets;
                    while total <= BUCKETS {
                        let rate = rate + plans[end][total - buckets].0;
                        if rate < plans[offsets][total].0 {
                            plans[offsets][total] =
                                (rate, Some((Group { keys, buckets, offsets }, end)));
                        }
                        total += 1;
                    }
                }
            }
        }
        let (mut from, mut left) = (1, BUCKETS);
        while let Some((group, end)) = plans[from][left].1 {
            self.groups.push(group);
            (from, left) = (end, left - group.buckets);
        }
        plans[1][BUCKETS].0
    }

    /// The share of positions that pass a bucket of so many `keys`.
    fn rate(&self, keys: usize, offsets: usize) -> f32 {
        let odds =
            |bytes: usize| keys as f32 * policy::odds_of_letters(bytes as f32 * self.letters);
        let (by_hash, by_gram) = (keys as f32 / self.entries as f32, odds(self.gram));
        let passes = |load: f32| load / (1.0 + load);
        // The grams of a text overlap, so once one is in the bucket the next is far likelier to be.
        let (first, later) = (passes(by_hash + by_gram), passes(by_hash + 4.0 * by_gram));
        let with = |probes: usize| {
            let chance = (1..probes).fold(first, |chance, _| chance * later);
            chance + odds(self.gram + probes.saturating_sub(1) * self.stride)
        };
        let (probes, more) =
            (offsets / self.stride, (offsets % self.stride) as f32 / self.stride as f32);
        (1.0 - more) * with(probes) + more * with(probes + 1)
    }
}

/// The information in one byte of the keys, measured in English letters. DNA and decimal digits have less.
fn letters_per_byte(keys: &[Key]) -> f32 {
    let (mut counts, mut total, mut symbols) = ([0_usize; 256], 0, 0.0);
    for key in keys.iter().step_by(keys.len() / 512 + 1) {
        for &byte in &key.bytes[..key.length] {
            counts[usize::from(byte)] += 1;
            total += 1;
            symbols += match byte {
                ..0x80 | 0xC0..0xE0 => 1.0,
                0x80..0xC0 => 0.0,
                // A character of Chinese is worth a syllable.
                0xE0.. => 2.2,
            };
        }
    }
    let alphabet = counts.iter().filter(|&&count| count > 0).count().max(2).ilog2();
    let is_small = total > 64 && alphabet < 4;
    (symbols / total as f32).max(0.5) * if is_small { alphabet as f32 / 4.0 } else { 1.0 }
}
