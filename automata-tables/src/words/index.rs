//! From numbers to words, and from words to numbers by perfect hashing.

use crate::blob::{Field, U16s, U32s};

layout! {
    /// The words of a list, end to end.
    pub struct WordTexts<'a>: version 1 {
        pub bounds: U32s<'a>,
        pub bytes: &'a [u8],
    }

    /// Without an accelerator, words are looked up in the trie.
    pub struct WordLookup<'a>: version 2 {} accelerators {
        1 => hashed: PerfectHash,
    }

    /// Each word has a slot to itself, so a look-up compares once. Small lists are hashed directly, and
    /// larger ones displace each bucket.
    pub struct PerfectHash<'a> {
        /// The length of the longest word.
        pub longest: usize,
        pub seeds: [u64; 2],
        pub displacements: U16s<'a>,
        /// Each is what [`slot`] gives.
        pub slots: &'a [[u8; 24]],
    }
}

fields! { [] [u64; 2]: |reader| [Field::<u64>::read(reader), Field::<u64>::read(reader)]; }

impl<'a> WordTexts<'a> {
    /// The word with this number.
    #[inline]
    pub fn get(&self, index: usize) -> Option<&'a [u8]> {
        (index < self.bounds.len() - 1).then(|| {
            &self.bytes[self.bounds.at(index) as usize..self.bounds.at(index + 1) as usize]
        })
    }
}

impl PerfectHash<'_> {
    /// The number of `word`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn find(&self, word: &[u8], texts: &WordTexts<'_>) -> Option<usize> {
        if word.len().wrapping_sub(1) >= self.longest {
            return None;
        }
        let is_long = self.longest > 16 && word.len() > 16;
        let [head, tail] = sample(word);
        let hash = hash(word, [head, tail], is_long, self.seeds);
        let mut place = (hash >> 32) as u32;
        if !self.displacements.is_empty() {
            place = displace(
                place,
                self.displacements.at(scale(hash as u32, self.displacements.len())),
            );
        }
        let slot = self.slots[scale(place, self.slots.len())].as_chunks::<8>().0;
        let field = |index: usize| u64::from_le_bytes(slot[index]);
        let number = (field(2) >> 32) as usize;
        let differs =
            field(0) ^ head | field(1) ^ tail | u64::from(field(2) as u32) ^ word.len() as u64;
        if is_long && differs == 0 && texts.get(number) != Some(word) {
            return None;
        }
        core::hint::select_unpredictable(differs == 0, Some(number), None)
    }
}

/// The sample of a word, its length and its number. Up to 16 bytes, the first two identify the word.
pub fn slot(word: &[u8], number: u32) -> [u64; 3] {
    let [head, tail] = sample(word);
    [head, tail, word.len() as u64 | u64::from(number) << 32]
}

/// The high half picks a slot and the low half a bucket. A word is long if it has over 16 bytes.
#[inline(always)]
pub fn hash(word: &[u8], [head, tail]: [u64; 2], is_long: bool, seeds: [u64; 2]) -> u64 {
    let hash = mix(head ^ seeds[0], tail.wrapping_add(word.len() as u64) ^ seeds[1]);
    if !is_long {
        return hash;
    }
    word.as_chunks()
        .0
        .iter()
        .fold(hash, |hash, chunk| mix(hash ^ u64::from_le_bytes(*chunk), seeds[1]))
}

#[inline(always)]
pub fn displace(place: u32, displacement: u32) -> u32 {
    (place ^ displacement.wrapping_mul(0x9E37_79B9)).wrapping_mul(0x85EB_CA6B)
}

/// Sixteen bytes from the two ends of a word that is not empty. Below 17 bytes, they cover it.
#[inline(always)]
pub fn sample(word: &[u8]) -> [u64; 2] {
    let length = word.len();
    if length < 4 {
        let bytes = [word[0], word[length / 2], word[length - 1], 0];
        return [u32::from_le_bytes(bytes).into(), 0];
    }
    let four = |at: usize| {
        word[at..].first_chunk().map_or(0, |bytes| u64::from(u32::from_le_bytes(*bytes)))
    };
    let inner = (length - 4).min(4);
    [four(0) | four(inner) << 32, four(length - 4 - inner) | four(length - 4) << 32]
}

#[inline(always)]
pub fn mix(a: u64, b: u64) -> u64 {
    let product = u128::from(a) * u128::from(b);
    product as u64 ^ (product >> 64) as u64
}

/// Maps `hash` evenly onto `0..count`.
#[inline(always)]
pub fn scale(hash: u32, count: usize) -> usize {
    ((u64::from(hash) * count as u64) >> 32) as usize
}
