//! The comb as a double array (Aoe): a trie with one load for each edge, and its failure links.

use super::header::Header;
use crate::blob::{U32s, U64s};

layout! {
    /// Each node has a base of its own, and its edge on a column is the cell at their sum. The root's is 0.
    /// A node is known by twice its base, plus 1 if it is a word.
    pub struct DoubleArray<'a>: version 2 {
        pub columns: &'a [u8; 256],
        /// The column of the bytes on no edge, or 256 if there are none.
        pub spare_column: u32,
        /// The root's child on each byte, or the root.
        pub firsts: U32s<'a>,
        /// The column of an edge in the low byte, and above it the node that it leads to.
        pub cells: U32s<'a>,
        /// What [`record`] gives, for each base.
        pub records: U64s<'a>,
    }
}

/// Bases are below this, and so many words at most end at one node.
pub const MAX_BASES: usize = 1 << 23;
pub const MAX_COUNT: u32 = 511;

/// From the low end: 23 bits of the failure link's base, 9 of count, 8 of level and 24 of the first output.
pub const fn record(failure: u32, header: Header) -> u64 {
    let level = if header.level < 255 { header.level } else { 255 };
    (failure | header.count << 23) as u64 | (level as u64) << 32 | (header.first as u64) << 40
}

#[inline(always)]
const fn header_of(record: u64) -> Header {
    let level = match (record >> 32) as u8 {
        255 => u16::MAX as u32,
        level => level as u32,
    };
    Header { first: (record >> 40) as u32, count: record as u32 >> 23, level }
}

impl DoubleArray<'_> {
    #[inline(always)]
    pub const fn header(&self, node: u32) -> Header {
        header_of(self.records.at(node as usize / 2))
    }

    /// The failure link of `node`, which does not say whether it is a word.
    #[inline(always)]
    pub const fn failure(&self, node: u32) -> u32 {
        2 * (self.records.at(node as usize / 2) as u32 % MAX_BASES as u32)
    }

    #[inline(always)]
    pub const fn edge(&self, node: u32, byte: u8) -> Option<u32> {
        let column = self.columns[byte as usize];
        let cell = self.cells.at(node as usize / 2 + column as usize);
        if cell as u8 == column { Some(cell >> 8) } else { None }
    }

    /// Whether `word` is in the list.
    pub const fn contains(&self, mut word: &[u8]) -> bool {
        let mut node = 0;
        while let [byte, rest @ ..] = word {
            let Some(child) = self.edge(node, *byte) else { return false };
            (node, word) = (child, rest);
        }
        node % 2 == 1
    }
}
