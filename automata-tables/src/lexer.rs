//! The tables of a lexer: the automaton for one token, and shortcuts for the commonest tokens.
//!
//! A lexer exists only as a macro's expansion, so no user has stored these layouts.

use crate::blob::{U16s, U32s};
use crate::search::AttemptRules;

/// In a cell: the automaton has nothing more to decide.
pub const STOP: u32 = 1 << 15;
/// In a cell: the next state has a run, which is a set of bytes on which it loops.
pub const RUNS: u32 = 1 << 14;
/// In a cell: the action for the text before this symbol.
pub const ACTION: u32 = RUNS - 1;
/// The action where no rule matches.
pub const NO_MATCH: u16 = 0;
/// The action of a rule that skips and has no callback.
pub const SKIP: u16 = 1;

/// The most runs of one lexer. Each has a loop of its own in the program.
pub const MAX_RUNS: usize = 6;
/// A keyword is shorter than this.
pub const KEY: usize = 16;

layout! {
    pub struct LexerTables<'a>: version 3 {
        pub table: TokenTable<'a>,
        pub attempts: AttemptRules<'a>,
        /// The text is a `str`, so no token may end inside a character.
        pub is_str: bool,
        /// An error covers what its attempt read, and not one character.
        pub errors_cover_attempts: bool,
        pub shortcuts: Shortcuts<'a>,
    }

    /// A Mealy machine. The low half of a cell has its flags and its action. The high half is an eighth
    /// of the next row's offset, or with [`STOP`] the action of a token that ends with this symbol.
    ///
    /// Row 0 leads from the symbol before a token to its start state. The last column is the index of
    /// the state's run. The states that the failure memo can hold come first.
    pub struct TokenTable<'a> {
        pub stride: u32,
        pub cells: U32s<'a>,
        pub runs: &'a [[u8; Ranges::SIZE]],
    }

    /// Finds the tokens that need no automaton: see [`Lead`].
    pub struct Shortcuts<'a> {
        /// A [`Byte`] for each byte.
        pub bytes: &'a [[u8; 8]],
        pub spaces: &'a [u8; Ranges::SIZE],
        /// The bytes that go on a word.
        pub letters: &'a [u8; Ranges::SIZE],
        pub keywords: Keywords<'a>,
    }

    /// A perfect hash table of the words whose action is not that of their first byte.
    pub struct Keywords<'a> {
        /// The length of the longest, or 0.
        pub longest: usize,
        /// Bits to set in each eight bytes of a word, so that case does not matter.
        pub fold: u64,
        pub factor: u64,
        /// The index of the record for each hash. The length is a power of two.
        pub slots: U16s<'a>,
        /// A word, filled up with zeros to [`KEY`] bytes, and its action.
        pub records: &'a [[u8; KEY + 2]],
    }
}

/// What a token that starts with some byte is like. Only spaces are skipped by a shortcut.
pub struct Lead;

impl Lead {
    /// It is this byte alone.
    pub const SINGLE: u8 = 0;
    /// It is this byte and the letters after it.
    pub const WORD: u8 = 1;
    /// Only the automaton can tell.
    pub const OTHER: u8 = 2;
    /// It is skipped, like all the spaces after it.
    pub const SPACE: u8 = 3;
    /// It is this byte, a run and a closing byte. The index of the run is added to this number.
    pub const QUOTED: u8 = 4;
}

/// What the shortcuts know of a byte.
#[derive(Clone, Copy, Default)]
pub struct Byte {
    /// A [`Lead`].
    pub lead: u8,
    /// The byte that closes a quoted token.
    pub closer: u8,
    /// The action of the token, unless it is a keyword.
    pub action: u16,
    /// The shortcut does not hold if the byte after the token is in one of these groups.
    pub unless: u16,
    /// The groups that this byte is in.
    pub groups: u16,
}

impl Byte {
    #[inline(always)]
    pub const fn read(record: &[u8; 8]) -> Self {
        Self {
            lead: record[0],
            closer: record[1],
            action: u16::from_le_bytes([record[2], record[3]]),
            unless: u16::from_le_bytes([record[4], record[5]]),
            groups: u16::from_le_bytes([record[6], record[7]]),
        }
    }

    pub fn record(self) -> [u8; 8] {
        let [[a, b], [c, d], [e, f]] =
            [self.action, self.unless, self.groups].map(u16::to_le_bytes);
        [self.lead, self.closer, a, b, c, d, e, f]
    }
}

/// A set of bytes as a few comparisons. Engines hold it by value, so that it compiles to constants.
#[derive(Clone, Copy, Default)]
pub struct Ranges {
    /// The set is what the ranges leave out.
    pub is_negated: bool,
    pub count: u8,
    pub ranges: [Range; Self::MOST],
}

/// The bytes that lie in `first..=last` once the bits of `fold` are set.
#[derive(Clone, Copy, Default)]
pub struct Range {
    pub fold: u8,
    pub first: u8,
    pub last: u8,
}

impl Ranges {
    pub const MOST: usize = 6;
    pub const SIZE: usize = 2 + 3 * Self::MOST;

    pub const fn read(record: &[u8; Self::SIZE]) -> Self {
        let mut ranges = [Range { fold: 0, first: 0, last: 0 }; Self::MOST];
        let mut index = 0;
        while index < record[1] as usize {
            let at = 2 + 3 * index;
            ranges[index] = Range { fold: record[at], first: record[at + 1], last: record[at + 2] };
            index += 1;
        }
        Self { is_negated: record[0] != 0, count: record[1], ranges }
    }

    pub fn record(&self) -> [u8; Self::SIZE] {
        let mut record = [0; Self::SIZE];
        (record[0], record[1]) = (self.is_negated.into(), self.count);
        for (to, range) in record[2..].as_chunks_mut().0.iter_mut().zip(self.ranges) {
            *to = [range.fold, range.first, range.last];
        }
        record
    }

    /// Whether the set has no bytes.
    #[inline(always)]
    pub const fn is_empty(&self) -> bool {
        self.count == 0 && !self.is_negated
    }
}

/// The offset of the row that `cell` leads to.
#[inline(always)]
pub fn row_of(cell: u32) -> usize {
    (cell >> 16) as usize * 8
}

impl TokenTable<'_> {
    /// `cell` does not have [`STOP`].
    #[inline(always)]
    pub fn next(&self, cell: u32, column: u32) -> u32 {
        self.cells.at(row_of(cell) + column as usize)
    }

    /// The index of the row that `cell` leads to.
    #[inline]
    pub fn number(&self, cell: u32) -> usize {
        row_of(cell) / self.stride as usize
    }
}

impl Keywords<'_> {
    /// The slot of a word, given as its two halves, in a table of `size` slots.
    #[inline(always)]
    pub fn slot(factor: u64, size: usize, [low, high]: [u64; 2]) -> usize {
        ((low ^ high.rotate_left(3)).wrapping_mul(factor) >> (64 - size.ilog2())) as usize
    }
}
