//! The comb DFA with full rows only for the nodes that a text is likely to visit. Only source that the
//! first release generated has it.

use super::header::Header;
use crate::blob::U32s;

layout! {
    /// One array of 32-bit cells holds the full rows, the likeliest first, and then a record for each
    /// other node, in the order of the words. Both start with the node's `Header`, and a word has its
    /// number just before that. A record goes on:
    ///
    /// | cells | meaning |
    /// | --- | --- |
    /// | 2, 3 | eight columns in which the node differs from a full row, perhaps with repeats |
    /// | 4 | that row |
    /// | 5.. | the moves for those columns |
    ///
    /// A node is its offset with the flags below. A move is twice a node, plus 1 for an edge of the trie.
    pub struct CompactComb<'a>: version 1 {
        pub columns: &'a [u8; 256],
        pub cells: U32s<'a>,
    }
}

/// The flags of a node: it has a record and not a full row, it is a word, and some word ends at it.
pub const RECORD: u32 = 1 << 28;
pub const WORD: u32 = 1 << 29;
pub const HIT: u32 = 1 << 30;

impl CompactComb<'_> {
    #[inline(always)]
    pub const fn header(&self, node: u32) -> Header {
        Header::unpack(self.wide((node % RECORD) as usize))
    }

    #[inline(always)]
    const fn wide(&self, at: usize) -> u64 {
        let cells = self.cells.0.split_at(at + 2).0.split_at(at).1;
        u64::from_le_bytes(cells.as_flattened().as_chunks().0[0])
    }

    /// The cell with the move for `column`, and whether it is the node's own.
    #[inline(always)]
    pub const fn locate(&self, node: u32, column: u8) -> (usize, bool) {
        let (column, start) = (column as usize, (node % RECORD) as usize);
        if node & RECORD == 0 {
            return (start + 2 + column, true);
        }
        const ONES: u64 = u64::MAX / 255;
        // The lowest bit of `equal` is in the first byte that holds the column.
        let differences = self.wide(start + 2) ^ (ONES * column as u64);
        let equal = differences.wrapping_sub(ONES) & !differences & ONES << 7;
        let (own, inherited) = (
            start + 5 + equal.trailing_zeros() as usize / 8,
            self.cells.at(start + 4) as usize + 2 + column,
        );
        ([inherited, own][(equal != 0) as usize], equal != 0)
    }

    #[inline(always)]
    pub const fn edge(&self, node: u32, byte: u8) -> Option<u32> {
        let (cell, is_own) = self.locate(node, self.columns[byte as usize]);
        let step = self.cells.at(cell);
        if step & is_own as u32 == 1 { Some(step / 2) } else { None }
    }

    /// Whether `word` is in the list.
    pub const fn contains(&self, mut word: &[u8]) -> bool {
        let mut node = 0;
        while let [byte, rest @ ..] = word {
            let Some(child) = self.edge(node, *byte) else { return false };
            (node, word) = (child, rest);
        }
        node & WORD != 0
    }
}
