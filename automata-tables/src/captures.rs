//! The capture groups of patterns, and the automata that find them.
//!
//! A tag is one end of a group. While a match is read, a register holds one more than the distance
//! from its start to the last place where a tag was passed, or 0. Tags that are always the same number
//! of bytes apart share a register.

use crate::blob::{U16s, U32s};
use crate::classes::Classes;
use crate::dfa::Skips;
use crate::program::Program;
use crate::search::AttemptRules;

/// The register that stands for the start of the match. While a tagged DFA runs, it is scratch space.
pub const START: u32 = 0;
/// The register for the end of the match.
pub const END: u32 = 1;

layout! {
    pub struct GroupTables<'a>: version 2 {
        /// The pattern as it was written.
        pub source: &'a str,
        /// The patterns match only UTF-8, so no group splits a character.
        pub is_text: bool,
        /// How many groups take part in every match, with group 0, or 0 if that varies.
        pub static_len: usize,
        /// Pattern `n` has `groups[bounds[n]..bounds[n + 1]]`, from its group 1 on. If this is empty,
        /// every pattern has them all.
        pub bounds: U32s<'a>,
        /// Each is what [`Group::record`] gives.
        pub groups: &'a [[[u8; 4]; 6]],
        pub names: &'a str,
        pub registers: usize,
        /// The alphabet of the tagged DFA, unless it is that of search.
        pub classes: Option<Classes<'a>>,
        /// There is none if every tag is a fixed distance from an end of the match, or if that of search serves.
        pub program: Option<Program<'a>>,
    } accelerators {
        1 => dfa: TaggedDfa,
    }

    /// A tagged DFA with one symbol of look-ahead, TDFA(1). It reads the symbol before a match, the match and
    /// the symbol after.
    pub struct TaggedDfa<'a> {
        pub attempts: AttemptRules<'a>,
        /// With the temporary ones, which hold a position while it is not known whose it is.
        pub registers: usize,
        /// Some group is optional, so a failed attempt must clear the registers.
        pub needs_clearing: bool,
        /// A state is the offset of its row. 0 ends the run, and the start is the row after it.
        pub stride: u32,
        /// The next state and an action for each class. The last column gives up on all longer matches.
        /// An action below [`FIRST_STEP`] is the register that takes the position of the symbol.
        pub cells: &'a [[u8; 4]],
        /// Each is what [`Step::record`] gives.
        pub steps: &'a [[u8; 12]],
        /// The target register in the low byte and the source in the high one. Source 0 is the position.
        pub copies: U16s<'a>,
        /// Its `last_special` is unused, since a step names the skip.
        pub skips: Skips<'a>,
    }
}

/// This action and those above it number the steps.
pub const FIRST_STEP: usize = 256;

/// An action that does more than set one register.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Step {
    /// Its range of `copies`, which come first.
    pub copies: (u16, u16),
    /// The registers that then take the position.
    pub sets: [u8; 2],
    /// The number of the next state's skip, or 0.
    pub skip: u16,
    /// If the run ends: one more than the pattern that matched, or 0.
    pub tag: u32,
}

impl Step {
    pub fn record(self) -> [u8; 12] {
        let [[a, b], [c, d], [g, h]] =
            [self.copies.0, self.copies.1, self.skip].map(u16::to_le_bytes);
        let ([e, f], [i, j, k, l]) = (self.sets, self.tag.to_le_bytes());
        [a, b, c, d, e, f, g, h, i, j, k, l]
    }

    #[inline(always)]
    pub fn of(record: &[u8; 12]) -> Self {
        let pair = |at: usize| u16::from_le_bytes([record[at], record[at + 1]]);
        let tag = u32::from_le_bytes([record[8], record[9], record[10], record[11]]);
        Self { copies: (pair(0), pair(2)), sets: [record[4], record[5]], skip: pair(6), tag }
    }
}

/// A position: that of a register, plus some bytes.
#[derive(Clone, Copy, Default)]
pub struct Anchor {
    pub register: u32,
    pub offset: i32,
}

/// A group took part in a match if the register of its end is set.
#[derive(Clone, Copy, Default)]
pub struct Group {
    pub start: Anchor,
    pub end: Anchor,
    /// Its range of `names`, which is empty if it has no name.
    pub name: (u32, u32),
}

impl Group {
    pub fn record(self) -> [[u8; 4]; 6] {
        let Self { start, end, name } = self;
        [start.register, start.offset as u32, end.register, end.offset as u32, name.0, name.1]
            .map(u32::to_le_bytes)
    }

    #[inline(always)]
    pub fn of(record: &[[u8; 4]; 6]) -> Self {
        let field = |index: usize| u32::from_le_bytes(record[index]);
        let anchor = |at: usize| Anchor { register: field(at), offset: field(at + 1) as i32 };
        Self { start: anchor(0), end: anchor(2), name: (field(4), field(5)) }
    }
}

impl<'a> GroupTables<'a> {
    /// The records of a pattern's groups, from group 1 on.
    #[inline(always)]
    pub fn of_pattern(&self, pattern: u32) -> &'a [[[u8; 4]; 6]] {
        &self.groups[self.records_of(pattern)]
    }

    /// Where they lie in `groups`.
    #[inline(always)]
    pub fn records_of(&self, pattern: u32) -> core::ops::Range<usize> {
        let bound = |pattern: u32| self.bounds.at(pattern as usize) as usize;
        if self.bounds.is_empty() {
            0..self.groups.len()
        } else {
            bound(pattern)..bound(pattern + 1)
        }
    }

    #[inline]
    pub fn name(&self, record: &[[u8; 4]; 6]) -> Option<&'a str> {
        let (start, end) = Group::of(record).name;
        self.names.get(start as usize..end as usize).filter(|name| !name.is_empty())
    }

    /// The number of the group of this name in a pattern.
    #[inline]
    pub fn index_of(&self, pattern: u32, name: &str) -> Option<usize> {
        let is_named = |record| {
            let (start, end) = Group::of(record).name;
            start < end
                && self.names.as_bytes().get(start as usize..end as usize) == Some(name.as_bytes())
        };
        Some(1 + self.of_pattern(pattern).iter().position(is_named)?)
    }
}
