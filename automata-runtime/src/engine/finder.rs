//! What the API needs from a search engine. There is one for patterns and one for word lists.

use automata_tables::utf8::Haystack;

/// A match, as offsets into its haystack.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Found {
    /// The offset of its first byte.
    pub start: usize,
    /// The offset after its last byte.
    pub end: usize,
    /// The number of its pattern or word.
    pub pattern: u32,
}

impl Found {
    #[inline(always)]
    pub(crate) fn new(start: usize, end: usize, pattern: u32) -> Self {
        Self { start, end, pattern }
    }
}

/// Finds leftmost matches.
pub trait Finder {
    /// What a search carries from match to match. Calls that share it must not go back in the text.
    type Cursor: Clone + Send + Sync;

    /// The cursor for a new search.
    fn cursor(&self) -> Self::Cursor;

    /// How many 64-bit words of `memory` a search needs. They start as zeros and belong to the cursor.
    fn memory_size(&self) -> usize;

    /// The leftmost match that starts at `at` or later.
    fn find(
        &self,
        text: Haystack<'_>,
        at: usize,
        cursor: &mut Self::Cursor,
        memory: &mut [u64],
    ) -> Option<Found>;

    /// Like `find`, but it stops as soon as it knows of a match. Only the end of the result means
    /// anything: some match from `at` on ends there.
    #[inline(always)]
    fn find_earliest(&self, text: Haystack<'_>, at: usize, memory: &mut [u64]) -> Option<Found> {
        self.find(text, at, &mut self.cursor(), memory)
    }

    /// The match that starts at `start`.
    #[inline]
    fn find_anchored(&self, text: Haystack<'_>, start: usize, memory: &mut [u64]) -> Option<Found> {
        self.find(text, start, &mut self.cursor(), memory).filter(|found| found.start == start)
    }

    /// What `find` would give, if the cursor has already found it and it is not empty. Inlined into the caller's loop.
    #[inline(always)]
    fn find_ready(&self, _at: usize, _cursor: &mut Self::Cursor) -> Option<Found> {
        None
    }

    /// A bit for each row that may hold a match, of up to 64 that lie between `bounds` in `values`.
    #[inline(always)]
    fn candidate_rows(&self, _values: &[u8], _bounds: &[usize]) -> u64 {
        u64::MAX
    }

    /// A position from `at` on such that more text would change no match that starts before it.
    fn settled_until(&self, text: &[u8], at: usize) -> usize;

    /// Like `find` for a text that will go on. The error is where to search again once it has.
    fn find_partial(
        &self,
        text: &[u8],
        at: usize,
        cursor: &mut Self::Cursor,
        memory: &mut [u64],
    ) -> Result<Found, usize>;
}
