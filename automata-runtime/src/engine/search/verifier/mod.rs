//! Deciding whether a match starts at a given position.

pub(crate) mod anchored;
mod memo;
pub(crate) mod tagged;

use automata_tables::classes::Classes;
use automata_tables::utf8::Haystack;

/// Makes anchored match attempts.
pub trait Verifier {
    /// Whether an attempt records groups, which the next attempt overwrites.
    const FINDS_GROUPS: bool = false;

    /// Its alphabet, which the automata of the strategies share.
    fn classes(&self) -> &Classes<'_>;

    /// Like `verify`, but with no memo, and the match may end inside a character.
    fn verify_once<const EARLIEST: bool>(&self, text: Haystack<'_>, start: usize) -> Attempt;

    /// The match that starts at `start`. With `EARLIEST`, it may stop at the first end that matches.
    ///
    /// Attempts that share `memo` must not go back in the text, and together take linear time.
    fn verify<const EARLIEST: bool>(
        &self,
        text: Haystack<'_>,
        start: usize,
        memo: Memo<'_>,
    ) -> Attempt;
}

/// A sentinel pattern ID that says: search again from the same start, with room for the failure memo.
pub(crate) const NEEDS_MEMO: u32 = u32::MAX - 1;

/// The outcome of a match attempt.
#[derive(Clone, Copy)]
pub struct Attempt {
    /// The matching pattern's ID plus one, or 0 if there is no match.
    pub(crate) tag: u32,
    /// The end of the match, or the start of the attempt if there is none.
    pub(crate) end: usize,
    /// How far it read. This is past the text if the end of the text mattered.
    pub(crate) stop: usize,
}

/// The storage of the failure memo, which the caller owns so that search needs no heap.
pub struct Memo<'m> {
    /// The position in the text to which the memo's states belong. It is `None` while there are none.
    pub(crate) position: &'m mut Option<usize>,
    /// If this is too short, an attempt that needs it gives the pattern [`NEEDS_MEMO`]. So a caller can pass nothing at
    /// first, and avoid zeroing memory that is seldom used.
    pub(crate) sets: &'m mut [u64],
}
