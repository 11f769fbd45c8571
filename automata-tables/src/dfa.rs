//! A DFA as a dense table.

use crate::blob::U32s;

layout! {
    /// State IDs are premultiplied: a state is the offset of its row, and 0 is the dead state. A row
    /// has the next state for each class, then the state itself, and last its tag in the low 24 bits.
    pub struct DenseDfa<'a>: version 2 {
        pub stride: u32,
        pub start: u32,
        /// The states up to this one have no moves.
        pub last_final: u32,
        /// No state above this one accepts, is without moves or has a self-loop to skip.
        pub last_notable: u32,
        pub cells: U32s<'a>,
    } accelerators {
        1 => loops: SelfLoops,
    }

    /// The states that stay as they are on most bytes. The top byte of a row's last cell is one more
    /// than the index of its record.
    pub struct SelfLoops<'a> {
        /// These states come right after those with no moves, so one comparison finds both kinds.
        pub last_special: u32,
        pub records: &'a [SelfLoop],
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
    pub fn self_loop(&self, state: u32) -> Option<&'a SelfLoop> {
        let records = self.loops?.records;
        records.get((self.next(state, self.stride - 1) as usize >> 24).wrapping_sub(1))
    }
}
