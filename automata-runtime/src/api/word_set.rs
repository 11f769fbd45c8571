//! The methods that only word lists have.

use core::fmt;
use core::iter::FusedIterator;

use super::compiled::CompiledWords;
use super::input::{Input, Text, haystack, haystack_of};
use super::matches::Match;
use super::recognizer::Recognizer;
use super::scanner::Scanner;
use crate::engine::words::overlapping::Overlaps;

/// A compiled word list, for generic code. `words!` implements it, and gives its type the same
/// methods directly.
///
/// ```
/// use automata::{WordSet, words};
///
/// fn tally(list: impl WordSet, text: &str) -> Vec<usize> {
///     list.find_overlapping_iter(text).map(|found| found.pattern()).collect()
/// }
/// assert_eq!(tally(words!(["cat", "dog", "do"]), "dogcat"), [2, 1, 0]);
/// ```
pub trait WordSet: Recognizer + CompiledWords {
    /// The number of `word` in the list, counted from 0. A repeated word has its first number.
    #[inline(always)]
    fn index_of<I: Input + ?Sized>(&self, word: &I) -> Option<usize> {
        let word = haystack(word).bytes;
        match &self.index().hashed {
            Some(table) => table.find(word, self.texts()),
            None => self.words().index_of(word),
        }
    }

    /// Every occurrence of every word, ordered by end and then longer first.
    #[inline(always)]
    fn find_overlapping_iter<'h, I: Input + ?Sized>(
        &self,
        text: &'h I,
    ) -> OverlappingMatches<'h, Self, I::Text> {
        OverlappingMatches { list: *self, text: text.as_text(), state: self.words().overlaps(0) }
    }

    /// Starts an overlapping search of a text that comes in pieces.
    #[inline]
    fn scanner(&self) -> Scanner<Self> {
        Scanner::new(*self)
    }
}

/// The iterator of [`find_overlapping_iter`](WordSet::find_overlapping_iter).
#[must_use = "iterators are lazy"]
pub struct OverlappingMatches<'h, W: CompiledWords, T: Text + ?Sized = str> {
    list: W,
    text: &'h T,
    state: Overlaps,
}

impl<'h, W: CompiledWords, T: Text + ?Sized> Iterator for OverlappingMatches<'h, W, T> {
    type Item = Match<'h, T>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let hit = self.list.words().next_overlap(haystack_of(self.text), &mut self.state)?;
        Some(Match::new(self.text, hit))
    }
}

impl<W: CompiledWords, T: Text + ?Sized> FusedIterator for OverlappingMatches<'_, W, T> {}

impl<W: CompiledWords, T: Text + ?Sized> Clone for OverlappingMatches<'_, W, T> {
    fn clone(&self) -> Self {
        Self { state: self.state.clone(), ..*self }
    }
}

impl<W: CompiledWords, T: Text + ?Sized> fmt::Debug for OverlappingMatches<'_, W, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("OverlappingMatches").finish_non_exhaustive()
    }
}
