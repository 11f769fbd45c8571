//! A DFA as a dense table.

use crate::blob::U32s;
use crate::chain::Link;

layout! {
    /// State IDs are premultiplied: a state is the offset of its row, and 0 is the dead state. A row
    /// has the next state for each class, then the state itself, and last its tag in the low 24 bits.
    pub struct DenseDfa<'a>: version 2 {
        pub stride: u32,
        pub start: u32,
        /// The states up to this one have no moves.
        pub last_final: u32,
        /// No state above this one accepts, is without moves or has a skip.
        pub last_notable: u32,
        pub cells: U32s<'a>,
    } accelerators {
        1 => skips: Skips,
    }

    /// The states from which several bytes can be read at once. The top byte of a row's last cell is the
    /// number of its [`Skip`].
    pub struct Skips<'a> {
        /// These states come right after those with no moves, so one comparison finds both kinds.
        pub last_special: u32,
        pub loops: &'a [SelfLoop],
        pub links: &'a [Link],
    }
}

/// How a state reads several bytes at once. They are numbered from 1, first the loops and then the links.
pub enum Skip<'a> {
    /// It stays as it is on most bytes.
    Loop(&'a SelfLoop),
    /// A chain starts at it, with the first of these links.
    Chain(&'a [Link]),
}

impl<'a> Skips<'a> {
    #[inline(always)]
    pub fn get(&self, number: usize) -> Skip<'a> {
        let index = number.wrapping_sub(1);
        match self.loops.get(index) {
            Some(exits) => Skip::Loop(exits),
            None => Skip::Chain(self.links.get(index - self.loops.len()..).unwrap_or_default()),
        }
    }
}

/// The bytes that leave a self-loop. The first 48 bytes are three bit sets, in which byte `b` is bit
/// `b / 16 % 8` of entry `b % 16`: ASCII, the bytes above it, and the bytes above it when the text is
/// known to be UTF-8. The last 16 list the ASCII ones by their low four bits, or start with 0xFF if two
/// of them share those bits.
pub type SelfLoop = [u8; 64];

impl<'a> DenseDfa<'a> {
    /// The start state.
    #[inline(always)]
    pub const fn first(&self) -> u32 {
        self.start
    }

    /// The state after `class`.
    #[inline(always)]
    pub const fn next(&self, state: u32, class: u32) -> u32 {
        self.cells.at(state as usize + class as usize)
    }

    /// One more than the pattern that `state` accepts for, or 0.
    #[inline(always)]
    pub const fn tag_of(&self, state: u32) -> u32 {
        self.next(state, self.stride - 1) & 0xFF_FFFF
    }

    #[inline(always)]
    pub fn skip_of(&self, state: u32) -> Option<Skip<'a>> {
        Some(self.skips.as_ref()?.get(self.next(state, self.stride - 1) as usize >> 24))
    }
}
