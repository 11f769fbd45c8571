//! A filter for the beginnings of any number of words: shift-or over hashed q-grams.
//!
//! The words are shared out among eight buckets. The entry of a gram says, for each bucket and each of
//! eight offsets, that no word of the bucket has that gram there. A position is a candidate if some
//! bucket is ruled out by none of the grams that follow it. Looking at fewer grams only lets more
//! through, so one table serves every stride.

use crate::blob::U64s;

/// The offsets in a word at which its grams count.
pub const OFFSETS: usize = 8;

layout! {
    pub struct ShiftOr<'a> {
        /// The bytes of the shortest word, or 15 if there are more.
        pub shortest: usize,
        pub long: Grams<'a>,
        /// For the few words that are too short for those grams. If there are none, it has no entries.
        pub short: Grams<'a>,
        /// How the cases begin that are longer than their letter, such as the Kelvin sign. The entries
        /// do not know them, so every position near one is a candidate.
        pub long_cases: &'a [[u8; 2]],
    }

    pub struct Grams<'a> {
        /// The longest stride that pays: 1, 2, 4 or 8.
        pub stride: usize,
        /// The bits of eight bytes that make a gram. It lacks those in which the cases of a letter differ.
        pub kept: u64,
        /// A power of two of them. Bit `b` of byte `7 - offset` rules out bucket `b`.
        pub entries: U64s<'a>,
    }
}

/// What the two halves of a gram are multiplied by. Vectors have products of 32 bits, and not of 64.
pub const FACTORS: [u32; 2] = [0x9E37_79B1, 0x85EB_CA6B];

/// The index of the gram in `bytes`, among `2^(32 - shift)` entries.
#[inline(always)]
pub const fn index(bytes: u64, kept: u64, shift: u32) -> usize {
    let (low, high) = ((bytes & kept) as u32, ((bytes & kept) >> 32) as u32);
    (low.wrapping_mul(FACTORS[0]).wrapping_add(high.wrapping_mul(FACTORS[1])) >> shift) as usize
}
