//! Matches, and the iterators over them.

use core::fmt;
use core::iter::FusedIterator;
use core::ops::Range;

use super::compiled::{CompiledSearch, Cursor, find};
use super::input::{Text, haystack_of};
use crate::engine::finder::{Finder, Found};

/// A match in a `str`, or with `T = [u8]` in bytes.
///
/// ```
/// let found = automata::words!(["cat", "dog"]).find("hotdogs").unwrap();
/// assert_eq!((found.range(), found.as_str(), found.pattern()), (3..6, "dog", 1));
/// ```
#[derive(PartialEq, Eq)]
pub struct Match<'h, T: Text + ?Sized = str> {
    text: &'h T,
    hit: Found,
}

impl<'h, T: Text + ?Sized> Match<'h, T> {
    #[inline(always)]
    pub(super) fn new(text: &'h T, hit: Found) -> Self {
        Self { text, hit }
    }

    /// The offset of its first byte.
    #[inline]
    pub fn start(&self) -> usize {
        self.hit.start
    }

    /// The offset after its last byte.
    #[inline]
    pub fn end(&self) -> usize {
        self.hit.end
    }

    /// `start()..end()`.
    #[inline]
    pub fn range(&self) -> Range<usize> {
        self.hit.start..self.hit.end
    }

    /// Its length in bytes.
    #[inline]
    pub fn len(&self) -> usize {
        self.end() - self.start()
    }

    /// Whether it is the empty string.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The number of the word or pattern that matched, counted from 0 in the order written.
    #[inline]
    pub fn pattern(&self) -> usize {
        self.hit.pattern as usize
    }

    /// The bytes that matched.
    #[inline]
    pub fn as_bytes(&self) -> &'h [u8] {
        &self.text.as_ref()[self.range()]
    }
}

impl<'h> Match<'h> {
    /// The text that matched.
    #[inline]
    pub fn as_str(&self) -> &'h str {
        &self.text[self.range()]
    }
}

impl<T: Text + ?Sized> Clone for Match<'_, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T: Text + ?Sized> Copy for Match<'_, T> {}

impl<T: Text + ?Sized> fmt::Debug for Match<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Match")
            .field("range", &self.range())
            .field("pattern", &self.pattern())
            .field("text", &&self.text[self.range()])
            .finish()
    }
}

impl<T: Text + ?Sized> From<Match<'_, T>> for Range<usize> {
    fn from(found: Match<'_, T>) -> Self {
        found.range()
    }
}

impl<'h> From<Match<'h>> for &'h str {
    fn from(found: Match<'h>) -> Self {
        found.as_str()
    }
}

impl<'h> From<Match<'h, [u8]>> for &'h [u8] {
    fn from(found: Match<'h, [u8]>) -> Self {
        found.as_bytes()
    }
}

/// Where the search for the next match begins.
#[derive(Clone, Copy, Default)]
pub(super) struct Resume {
    pub(super) at: usize,
    /// A match ended at `at`, so an empty one there does not count.
    pub(super) follows_match: bool,
}

impl Resume {
    /// The next match that counts. `find` gives the leftmost one from a position on.
    #[inline(always)]
    pub(super) fn next(
        &mut self,
        length: usize,
        mut find: impl FnMut(usize) -> Option<Found>,
    ) -> Option<Found> {
        while self.at <= length {
            match find(self.at) {
                Some(found) if self.pass(found) => return Some(found),
                Some(_) => {}
                None => self.at = length + 1,
            }
        }
        None
    }

    /// Moves past `hit`, and says whether it counts.
    #[inline(always)]
    pub(super) fn pass(&mut self, hit: Found) -> bool {
        let counts = !(self.follows_match && hit.end == self.at);
        let is_empty = hit.start == hit.end;
        *self = Self { at: hit.end + usize::from(is_empty), follows_match: !is_empty };
        counts
    }
}

/// The iterator of [`find_iter`](crate::Searcher::find_iter).
#[must_use = "iterators are lazy"]
pub struct Matches<'h, S: CompiledSearch, T: Text + ?Sized = str> {
    searcher: S,
    text: &'h T,
    resume: Resume,
    cursor: Cursor<S>,
    memory: S::Memory,
}

impl<'h, S: CompiledSearch, T: Text + ?Sized> Matches<'h, S, T> {
    #[inline(always)]
    pub(super) fn new(searcher: S, text: &'h T) -> Self {
        Self {
            searcher,
            text,
            resume: Resume::default(),
            cursor: searcher.finder().cursor(),
            memory: searcher.memory(),
        }
    }
}

impl<'h, S: CompiledSearch, T: Text + ?Sized> Iterator for Matches<'h, S, T> {
    type Item = Match<'h, T>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        if let Some(hit) = self.searcher.finder().find_ready(self.resume.at, &mut self.cursor) {
            self.resume = Resume { at: hit.end, follows_match: true };
            return Some(Match::new(self.text, hit));
        }
        self.search().map(|hit| Match::new(self.text, hit))
    }
}

impl<S: CompiledSearch, T: Text + ?Sized> Matches<'_, S, T> {
    #[inline]
    fn search(&mut self) -> Option<Found> {
        let text = haystack_of(self.text);
        self.resume.next(
            text.bytes.len(),
            #[cfg_attr(not(debug_assertions), inline(always))]
            |at| find(self.searcher, text, at, &mut self.cursor, &mut self.memory),
        )
    }
}

impl<S: CompiledSearch, T: Text + ?Sized> FusedIterator for Matches<'_, S, T> {}

impl<S: CompiledSearch, T: Text + ?Sized> Clone for Matches<'_, S, T> {
    fn clone(&self) -> Self {
        Self { cursor: self.cursor.clone(), memory: self.memory.clone(), ..*self }
    }
}

impl<S: CompiledSearch, T: Text + ?Sized> fmt::Debug for Matches<'_, S, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Matches").field("at", &self.resume.at).finish_non_exhaustive()
    }
}

/// The iterator of [`split`](crate::Searcher::split).
#[must_use = "iterators are lazy"]
pub struct Split<'h, S: CompiledSearch, T: Text + ?Sized = str> {
    matches: Matches<'h, S, T>,
    /// Where the next part starts, unless the last one was given.
    start: Option<usize>,
}

impl<'h, S: CompiledSearch, T: Text + ?Sized> Split<'h, S, T> {
    #[inline]
    pub(super) fn new(matches: Matches<'h, S, T>) -> Self {
        Self { matches, start: Some(0) }
    }
}

impl<'h, S: CompiledSearch, T: Text + ?Sized> Iterator for Split<'h, S, T> {
    type Item = &'h T;

    #[inline]
    fn next(&mut self) -> Option<&'h T> {
        let (text, start) = (self.matches.text, self.start?);
        let separator = self.matches.next();
        self.start = separator.map(|found| found.end());
        Some(&text[start..separator.map_or(text.as_ref().len(), |found| found.start())])
    }
}

impl<S: CompiledSearch, T: Text + ?Sized> FusedIterator for Split<'_, S, T> {}

impl<S: CompiledSearch, T: Text + ?Sized> Clone for Split<'_, S, T> {
    fn clone(&self) -> Self {
        Self { matches: self.matches.clone(), start: self.start }
    }
}

impl<S: CompiledSearch, T: Text + ?Sized> fmt::Debug for Split<'_, S, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Split").field("start", &self.start).finish_non_exhaustive()
    }
}
