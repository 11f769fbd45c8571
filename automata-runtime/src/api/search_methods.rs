//! The methods that a declared type gets through `Deref`, so that those which its user gave it win.

use core::fmt;
use core::iter::FusedIterator;

use super::captures::{CapturesOf, Capturing, GroupsInMatches, typed};
use super::column::{Column, Offset};
use super::compiled::{CompiledSearch, Cursor, Listed};
use super::input::{Input, Text, haystack, haystack_of, text_of};
use super::matches::{Match, Resume};
use super::recognizer::Recognizer;
use super::searcher::Searcher;
use crate::engine::captures::CaptureFinder;
use crate::engine::finder::Finder;
use crate::engine::rejected::Rejected;

/// More methods of the recognizer `S`, which dereferences to this. All have `accepts_column`, all that search
/// have `find_anchored` and `is_match_column`, a `words!` has `len` and `iter`, and a `regex!` has the methods for groups.
#[derive(Clone, Copy, Debug)]
pub struct SearchMethods<S>(#[doc(hidden)] pub S);

impl<S: Recognizer> SearchMethods<S> {
    /// Whether each row of a [`Column`] is in the language. This is several times as fast as a call for each.
    ///
    /// # Panics
    ///
    /// If the offsets run backward, or past the end of `values`.
    #[inline]
    pub fn accepts_column<'a, V: AsRef<[u8]> + ?Sized, O: Offset>(
        &self,
        values: &'a V,
        offsets: &'a [O],
    ) -> impl Column + use<'a, S, V, O> {
        self.0.accepts_column(values, offsets)
    }
}

impl<S: Searcher> SearchMethods<S> {
    /// Whether there is a match in each row of a [`Column`]. This is fastest where few rows have one.
    ///
    /// # Panics
    ///
    /// If the offsets run backward, or past the end of `values`.
    #[inline]
    pub fn is_match_column<'a, V: AsRef<[u8]> + ?Sized, O: Offset>(
        &self,
        values: &'a V,
        offsets: &'a [O],
    ) -> impl Column + use<'a, S, V, O> {
        self.0.is_match_column(values, offsets)
    }

    /// The match that starts exactly at byte `start`. Assertions see what comes before.
    #[inline]
    #[must_use]
    pub fn find_anchored<'h, I: Input + ?Sized>(
        &self,
        text: &'h I,
        start: usize,
    ) -> Option<Match<'h, I::Text>> {
        self.0.find_anchored(text, start)
    }
}

impl<S: Listed> SearchMethods<S> {
    /// How many words were written, repeats included.
    #[must_use]
    pub fn len(&self) -> usize {
        self.0.texts().bounds.len() - 1
    }

    /// Whether there is no word.
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The words as written, in the order of their numbers. Under the option `bytes` they are `[u8]`.
    pub fn iter(
        &self,
    ) -> impl ExactSizeIterator<Item = &'static S::Word> + DoubleEndedIterator + Clone + use<S>
    {
        (0..self.len()).map(|index| {
            S::LIST.texts().get(index).and_then(text_of).expect("the words have their type")
        })
    }
}

impl<S: CompiledSearch<Finder: CaptureFinder> + GroupsInMatches> SearchMethods<S> {
    /// The groups of the leftmost match.
    #[inline]
    #[must_use]
    pub fn captures<'h, I: Input + ?Sized>(
        &self,
        text: &'h I,
    ) -> Option<CapturesOf<'h, S, I::Text>> {
        self.captures_at(text, 0)
    }

    /// The groups of the leftmost match that starts at byte `start` or later.
    #[inline]
    #[must_use]
    pub fn captures_at<'h, I: Input + ?Sized>(
        &self,
        text: &'h I,
        start: usize,
    ) -> Option<CapturesOf<'h, S, I::Text>> {
        let (finder, mut registers) = (self.0.finder(), S::REGISTERS);
        let found = finder.captures(
            S::GROUPS,
            haystack(text),
            start,
            &mut finder.cursor(),
            self.0.memory().as_mut(),
            registers.as_mut(),
        )?;
        Some(typed::<S, _>(text.as_text(), found, registers))
    }

    /// The groups of each match that `find_iter` gives.
    #[inline]
    pub fn captures_iter<'h, I: Input + ?Sized>(
        &self,
        text: &'h I,
    ) -> CapturesIter<'h, S, I::Text> {
        let (searcher, cursor, memory) = (self.0, self.0.finder().cursor(), self.0.memory());
        CapturesIter { searcher, text: text.as_text(), resume: Resume::default(), cursor, memory }
    }
}

/// The method `parts` of a grammar.
#[inline]
pub fn parts<S: Recognizer + Capturing, I: Input + ?Sized>(
    grammar: S,
    input: &I,
) -> Result<CapturesOf<'_, S, I::Text>, Rejected> {
    let mut registers = S::REGISTERS;
    match S::GROUPS.of_whole(haystack(input), registers.as_mut(), || grammar.accepts(input)) {
        Some(found) => Ok(typed::<S, _>(input.as_text(), found, registers)),
        None => Err(grammar.check(input).expect_err("both automata have the same language")),
    }
}

/// The iterator of [`captures_iter`](SearchMethods::captures_iter) on a declared pattern.
#[must_use = "iterators are lazy"]
pub struct CapturesIter<'h, S: CompiledSearch, T: Text + ?Sized = str> {
    searcher: S,
    text: &'h T,
    resume: Resume,
    cursor: Cursor<S>,
    memory: S::Memory,
}

impl<'h, S: CompiledSearch<Finder: CaptureFinder> + Capturing, T: Text + ?Sized> Iterator
    for CapturesIter<'h, S, T>
{
    type Item = CapturesOf<'h, S, T>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let (text, mut registers, mut is_clear) = (haystack_of(self.text), S::REGISTERS, true);
        let found = self.resume.next(
            text.bytes.len(),
            #[cfg_attr(not(debug_assertions), inline(always))]
            |at| {
                if !core::mem::take(&mut is_clear) {
                    registers = S::REGISTERS;
                }
                self.searcher.finder().captures(
                    S::GROUPS,
                    text,
                    at,
                    &mut self.cursor,
                    self.memory.as_mut(),
                    registers.as_mut(),
                )
            },
        )?;
        Some(typed::<S, _>(self.text, found, registers))
    }
}

impl<S: CompiledSearch<Finder: CaptureFinder> + Capturing, T: Text + ?Sized> FusedIterator
    for CapturesIter<'_, S, T>
{
}

impl<S: CompiledSearch, T: Text + ?Sized> Clone for CapturesIter<'_, S, T> {
    fn clone(&self) -> Self {
        Self { cursor: self.cursor.clone(), memory: self.memory.clone(), ..*self }
    }
}

impl<S: CompiledSearch, T: Text + ?Sized> fmt::Debug for CapturesIter<'_, S, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("CapturesIter").field("at", &self.resume.at).finish_non_exhaustive()
    }
}
