//! Running a [`Program`](automata_tables::program::Program) on a text.
//!
//! Backtracking is quick on most texts, and can take exponential time. So its steps are counted, and where they
//! run out the Pike VM takes over, which is slower and always linear.

pub(crate) mod backtrack;
pub(crate) mod pike;

use automata_tables::utf8::{Haystack, is_boundary};

use super::finder::Found;

/// Which ends of a match count.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Goal {
    /// That of the match written first.
    First,
    /// That of the longest match. Backtracking only tells whether there is one.
    Longest,
    /// Any, as long as it is no later than those.
    Earliest,
    /// The end and the pattern of this match.
    Known(Found),
}

impl Goal {
    #[inline(always)]
    fn accepts(&self, text: Haystack<'_>, at: usize, pattern: u32) -> bool {
        match self {
            Self::Known(found) => (found.end, found.pattern) == (at, pattern),
            _ => !text.is_utf8 || is_boundary(text.bytes, at),
        }
    }
}
