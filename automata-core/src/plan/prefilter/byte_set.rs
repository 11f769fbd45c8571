//! Sets of bytes as bits.

use crate::model::{SymbolSet, Unit};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct ByteSet(pub(crate) [u64; 4]);

impl ByteSet {
    pub(crate) const EMPTY: Self = Self([0; 4]);
    pub(crate) const ALL: Self = Self([u64::MAX; 4]);
    pub(crate) const ABOVE_ASCII: Self = Self([0, 0, u64::MAX, u64::MAX]);

    /// The bytes with which the `symbols` start.
    pub(crate) fn first_of(symbols: &SymbolSet, unit: Unit) -> Self {
        let lead = |symbol: u32| match symbol {
            _ if unit == Unit::Byte => symbol.min(0xFF),
            ..0x80 => symbol,
            0x80..0x800 => 0xC0 | symbol >> 6,
            0x800..0x1_0000 => 0xE0 | symbol >> 12,
            _ => 0xF0 | symbol >> 18,
        };
        let mut set = Self::EMPTY;
        for &(first, last) in symbols.ranges() {
            (lead(first)..lead(last) + 1).for_each(|byte| set.insert(byte as u8));
        }
        // No character starts with a continuation byte.
        set.0[2] &= if unit == Unit::Byte { u64::MAX } else { 0 };
        set
    }

    pub(crate) fn is_disjoint(self, other: Self) -> bool {
        let (a, b) = (self.0, other.0);
        a[0] & b[0] | a[1] & b[1] | a[2] & b[2] | a[3] & b[3] == 0
    }

    pub(crate) fn insert(&mut self, byte: u8) {
        self.0[byte as usize / 64] |= 1 << (byte % 64);
    }

    pub(crate) fn contains(self, byte: u8) -> bool {
        self.0[byte as usize / 64] >> (byte % 64) & 1 == 1
    }

    pub(crate) fn union(self, other: Self) -> Self {
        let (a, b) = (self.0, other.0);
        Self([a[0] | b[0], a[1] | b[1], a[2] | b[2], a[3] | b[3]])
    }

    pub(crate) fn len(self) -> usize {
        self.0.iter().map(|word| word.count_ones() as usize).sum()
    }

    pub(crate) fn iter(self) -> impl Iterator<Item = u8> {
        let (mut words, mut index) = (self.0, 0);
        std::iter::from_fn(move || {
            while *words.get(index)? == 0 {
                index += 1;
            }
            let bit = words[index].trailing_zeros();
            words[index] ^= 1 << bit;
            Some(64 * index as u8 + bit as u8)
        })
    }
}

impl FromIterator<u8> for ByteSet {
    fn from_iter<I: IntoIterator<Item = u8>>(bytes: I) -> Self {
        let mut set = Self::EMPTY;
        bytes.into_iter().for_each(|byte| set.insert(byte));
        set
    }
}
