//! The comb DFA with a full row for every state: one load a byte.

use super::header::Header;
use crate::blob::{U16s, U32s};
use crate::utf8::is_continuation;

layout! {
    /// A row starts with the [`Header`] of its node. Nodes at which some word ends come last.
    pub struct FullRows<'a>: version 1 {
        /// The cells of a row.
        pub stride: u32,
        pub first_hit: u32,
        pub first_word: u32,
        /// The bits of a level that say that its node is inside a character, if levels have any.
        pub partial: u32,
        pub columns: &'a [u8; 256],
        pub cells: U32s<'a>,
    }
}

/// A small table, in which a move has 32 bits and a node is the offset of its row.
pub type DenseComb<'a> = FullComb<'a, false>;
/// A larger one, in which a move has 16 bits and a node is the number of its row. Only source that the
/// first release generated has it.
pub type NarrowComb<'a> = FullComb<'a, true>;

#[derive(Clone, Copy)]
pub struct FullComb<'a, const NARROW: bool>(pub FullRows<'a>);

impl<'a, const NARROW: bool> FullComb<'a, NARROW> {
    pub const fn load(bytes: &'a [u8]) -> Self {
        Self(FullRows::load(bytes))
    }

    #[inline(always)]
    pub const fn header(&self, node: u32) -> Header {
        let (high, low) = (self.0.cells.at(self.row(node) + 1), self.0.cells.at(self.row(node)));
        Header::unpack((high as u64) << 32 | low as u64)
    }

    #[inline(always)]
    const fn row(&self, node: u32) -> usize {
        node as usize * if NARROW { self.0.stride as usize } else { 1 }
    }

    #[inline(always)]
    pub const fn move_on(&self, node: u32, column: u8) -> u32 {
        if NARROW {
            let halves = U16s(self.0.cells.0.as_flattened().as_chunks().0);
            halves.at(2 * self.row(node) + 4 + column as usize)
        } else {
            self.0.cells.at(self.row(node) + 2 + column as usize)
        }
    }

    #[inline(always)]
    pub const fn next(&self, node: u32, byte: u8) -> u32 {
        self.move_on(node, self.0.columns[byte as usize])
    }

    #[inline(always)]
    const fn level(&self, node: u32) -> u32 {
        self.0.cells.at(self.row(node)) & 0xFFFF
    }

    /// Levels grow along edges of the trie alone, unless a character is cut short.
    #[inline(always)]
    pub const fn edge(&self, node: u32, byte: u8) -> Option<u32> {
        let (next, level) = (self.next(node, byte), self.level(node));
        let is_cut = level & self.0.partial != 0 && !is_continuation(byte);
        if self.level(next) > level && !is_cut { Some(next) } else { None }
    }

    /// Whether `word` is in the list.
    pub const fn contains(&self, mut word: &[u8]) -> bool {
        let mut node = 0;
        while let [byte, rest @ ..] = word {
            let Some(next) = self.edge(node, *byte) else { return false };
            (node, word) = (next, rest);
        }
        node >= self.0.first_word
    }
}
