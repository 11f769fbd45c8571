//! A DFA with the tables of the kernels that read whole inputs.

use crate::classes::Narrowing;
use crate::dfa::DenseDfa;

/// An input is short if it has fewer bytes than this.
pub const SHORT: usize = 64;

layout! {
    /// The back end `auto`. Its kernels number the states 0, 1, 2, in the order of the DFA's rows.
    pub struct AcceleratedDfa<'a>: version 2 {
        pub dfa: DenseDfa<'a>,
    } accelerators {
        1 => template: Template,
        2 => rows: Rows,
        3 => lanes: Columns,
        5 => narrowing: Narrowing,
    }

    /// A language in which each position has its own set of bytes, whatever the other bytes are: dates,
    /// UUIDs, identifiers. All positions of a short input can then be checked at once.
    pub struct Template<'a> {
        /// For each byte, a bit for each set that holds it. Then for each position the bit of its set,
        /// and for each position the bit of the set with which the input may end there.
        pub sets: &'a [u8; 256 + 2 * SHORT],
        pub accepts_empty: bool,
        /// The sets know narrowed characters too, and not only ASCII.
        pub has_chars: bool,
    }

    /// The transposed table of a shuffle DFA: a row for each group of bytes, with one byte a state.
    pub struct Rows<'a> {
        /// The group of each byte. Group 0 changes no state.
        pub groups: &'a [u8; 256],
        /// The number of groups if there is a row for each pair of them, or 0 if for each alone.
        pub radix: u8,
        pub width: usize,
        /// The states below this are in the rows. If there are others, this one stands for them all.
        pub kept: u32,
        pub cells: &'a [u8],
        /// For each state 0 to reject or 1 to accept, or 2 for the one that stands for the others.
        pub verdicts: &'a [u8],
        /// The rows again with six bits a state, for the shift DFA. Empty above ten states.
        pub shift: &'a [[u8; 8]],
        /// The language is infinite, so inputs that are not short are worth a kernel too.
        pub serve_long: bool,
    }

    /// The column of each byte of a narrowed text, for running a table in lanes.
    pub struct Columns<'a> {
        pub of_byte: &'a [u8; 256],
    }
}

impl AcceleratedDfa<'_> {
    /// The start state.
    #[inline(always)]
    pub const fn first(&self) -> u32 {
        self.dfa.start
    }

    /// The state after `class`.
    #[inline(always)]
    pub const fn next(&self, state: u32, class: u32) -> u32 {
        self.dfa.next(state, class)
    }

    /// One more than the pattern that `state` accepts for, or 0.
    #[inline(always)]
    pub const fn tag_of(&self, state: u32) -> u32 {
        self.dfa.tag_of(state)
    }
}
