//! What search with a [`Program`] needs, for one pattern or list and for a set of rules.

use crate::blob::{Flag, U32s, U64s};
use crate::classes::Classes;
use crate::gate::Gate;
use crate::prefilter::Teddy;
use crate::program::Program;

layout! {
    pub struct ProgramTables<'a>: version 2 {
        pub program: Program<'a>,
        /// The longest match wins, not the one written first.
        pub is_longest: bool,
        /// In bytes, a match may start inside a character.
        pub starts_anywhere: bool,
        /// The 64-bit words of the failure memo, which is a set of states. It is 0 if matches have a greatest length.
        pub memo_words: usize,
    } accelerators {
        /// Every match starts at offset 0.
        1 => text_start: Flag,
        2 => backtracking: Backtracking,
        3 => cut: Cut,
        /// Covers each pattern from its start to its end.
        4 => reach: Reach,
        5 => gate: Gate,
    }

    /// How many steps backtracking may take before the Pike VM takes over.
    pub struct Backtracking<'a> {
        /// The steps for each byte of the text, and then those that it may be ahead.
        pub allowance: U32s<'a>,
    }

    /// Every match passes one of some instructions, from which on its bytes are rare.
    pub struct Cut<'a> {
        /// An alternation of those instructions.
        pub entry: u32,
        /// Covers what a match reads before them.
        pub before: Reach<'a>,
        /// Under `text_start`: the state of the repetition with which the pattern starts, as in `^.*?`. It is not
        /// part of `before`.
        pub gap: u32,
        /// One of these two finds the rare bytes.
        pub teddy: Option<Teddy<'a>>,
        pub atoms: Option<Atoms<'a>>,
    }

    /// Tells how far back a match may have started.
    pub struct Reach<'a> {
        /// Chains of runs, each from its last run to its first. A run is one of the program's sets and the most
        /// characters that it has. A run of none ends a chain.
        pub runs: &'a [[[u8; 4]; 2]],
    }

    /// Literals that matches must hold, as a word list.
    pub struct Atoms<'a> {
        /// `DoubleArray`.
        pub comb: &'a [u8],
        /// `WordTables`.
        pub engine: &'a [u8],
    }

    pub struct SetTables<'a>: version 2 {
        /// Rule `n` has the blobs between `bounds[2 * n..][..3]`: its `ProgramTables` and its `GroupTables`.
        pub bounds: U32s<'a>,
        pub blobs: &'a [u8],
        /// The classes of all their programs.
        pub classes: Option<Classes<'a>>,
    } accelerators {
        1 => filter: RuleFilter,
    }

    /// Rules out the rules of which a text holds no atom, as FilteredRE2 does.
    pub struct RuleFilter<'a> {
        pub atoms: Atoms<'a>,
        /// Atom `n` belongs to the rules `owners[bounds[n]..bounds[n + 1]]`.
        pub bounds: U32s<'a>,
        pub owners: U32s<'a>,
        /// The rules that have no atoms, as bits.
        pub unfiltered: U64s<'a>,
    }
}

optional!(Teddy, Atoms);

impl<'a> SetTables<'a> {
    pub const fn blob(&self, index: usize) -> &'a [u8] {
        let (start, end) = (self.bounds.at(index) as usize, self.bounds.at(index + 1) as usize);
        // A blob starts on a cache line, so it is the padding before it that varies.
        self.blobs.split_at(end).0.split_at(start.next_multiple_of(64)).1
    }
}
