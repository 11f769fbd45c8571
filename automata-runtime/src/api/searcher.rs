//! The methods of recognizers that search.

#[cfg(feature = "alloc")]
use alloc::borrow::Cow;

use super::column::{Column, Offset, column};
use super::compiled::{CompiledSearch, find};
use super::input::{Input, haystack};
use super::matches::{Match, Matches, Split};
#[cfg(feature = "std")]
use super::reader::ReaderHits;
use super::recognizer::Recognizer;
#[cfg(feature = "alloc")]
use super::replace::{Replacement, replace_all};
use crate::engine::finder::Finder;
use crate::kernels::column::{Bounds, Verdicts};

/// Never implemented: the bound on the search methods of a recognizer that was built without them.
#[diagnostic::on_unimplemented(
    message = "`{Self}` was compiled without the option `search`",
    label = "this method searches",
    note = "put #[automaton(search)] on its definition"
)]
pub trait NeedsSearch<T: ?Sized> {}

/// A compiled language that can be searched for, for generic code. The macros implement it under the
/// option `search`, and give their types the same methods directly.
///
/// ```
/// use automata::{Searcher, regex, words};
///
/// fn spans(searcher: impl Searcher, text: &str) -> Vec<std::ops::Range<usize>> {
///     searcher.find_iter(text).map(|found| found.range()).collect()
/// }
/// assert_eq!(spans(regex!("[0-9]+"), "7 cats, 12 dogs"), [0..1, 8..10]);
/// assert_eq!(spans(words!(["cat", "dog"]), "7 cats, 12 dogs"), [2..5, 11..14]);
/// ```
pub trait Searcher: Recognizer + CompiledSearch {
    /// Whether there is a match anywhere in `text`. It stops reading as soon as it knows.
    #[inline]
    fn is_match<I: Input + ?Sized>(&self, text: &I) -> bool {
        self.finder().find_earliest(haystack(text), 0, self.memory().as_mut()).is_some()
    }

    /// Whether there is a match in each row of a [`Column`]. This is fastest where few rows have one.
    ///
    /// # Panics
    ///
    /// If the offsets run backward, or past the end of `values`.
    #[inline]
    fn is_match_column<'a, V: AsRef<[u8]> + ?Sized, O: Offset>(
        &self,
        values: &'a V,
        offsets: &'a [O],
    ) -> impl Column + use<'a, Self, V, O> {
        let this = *self;
        let by_batch = move |values: &[u8], bounds: &Bounds| {
            Verdicts::among(this.finder().candidate_rows(values, bounds))
        };
        column(values.as_ref(), offsets, by_batch, move |row: &[u8]| this.is_match(row))
    }

    /// The leftmost match.
    #[inline]
    fn find<'h, I: Input + ?Sized>(&self, text: &'h I) -> Option<Match<'h, I::Text>> {
        self.find_at(text, 0)
    }

    /// The leftmost match that starts at byte `start` or later. Unlike with a slice of `text`,
    /// assertions such as `\b` still see what comes before. Past the end there is no match.
    #[inline]
    fn find_at<'h, I: Input + ?Sized>(
        &self,
        text: &'h I,
        start: usize,
    ) -> Option<Match<'h, I::Text>> {
        let hit =
            find(*self, haystack(text), start, &mut self.finder().cursor(), &mut self.memory())?;
        Some(Match::new(text.as_text(), hit))
    }

    /// The match that starts exactly at byte `start`. Assertions see what comes before.
    #[inline]
    fn find_anchored<'h, I: Input + ?Sized>(
        &self,
        text: &'h I,
        start: usize,
    ) -> Option<Match<'h, I::Text>> {
        let found = self.finder().find_anchored(haystack(text), start, self.memory().as_mut())?;
        Some(Match::new(text.as_text(), found))
    }

    /// The matches that do not overlap, from left to right, in time linear in `text`.
    #[inline]
    fn find_iter<'h, I: Input + ?Sized>(&self, text: &'h I) -> Matches<'h, Self, I::Text> {
        Matches::new(*self, text.as_text())
    }

    /// The parts of `text` between the matches.
    #[inline]
    fn split<'h, I: Input + ?Sized>(&self, text: &'h I) -> Split<'h, Self, I::Text> {
        Split::new(self.find_iter(text))
    }

    /// `text` with each match replaced. It is borrowed if there is none. See [`Replacement`].
    #[cfg(feature = "alloc")]
    fn replace_all<'h, I, K>(
        &self,
        text: &'h I,
        with: impl Replacement<'h, I::Text, K>,
    ) -> Cow<'h, I::Text>
    where
        I: Input<Text: alloc::borrow::ToOwned> + ?Sized,
    {
        replace_all(self.find_iter(text), text.as_text(), with)
    }

    /// The matches of [`find_iter`](Self::find_iter) in all that `reader` gives, in bounded memory.
    #[cfg(feature = "std")]
    fn find_reader<R: std::io::Read>(&self, reader: R) -> ReaderHits<Self, R> {
        ReaderHits::new(*self, reader)
    }
}
