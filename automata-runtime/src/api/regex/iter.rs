//! The iterators of a [`Regex`].

use core::fmt;
use core::iter::FusedIterator;
use core::ops::Range;

use automata_tables::captures::GroupTables;

use super::Regex;
use crate::api::captures::Captures;
use crate::api::input::Text;
use crate::api::matches::{Match, Resume};
use crate::engine::shared::Iteration;

/// The iterator of [`Regex::find_iter`].
#[must_use = "iterators are lazy"]
pub struct RegexMatches<'r, 'h, T: Text + ?Sized = str> {
    regex: &'r Regex<T>,
    text: &'h T,
    resume: Resume,
    state: Iteration,
}

impl<'r, 'h, T: Text + ?Sized> RegexMatches<'r, 'h, T> {
    #[inline(always)]
    pub(super) fn new(regex: &'r Regex<T>, text: &'h T) -> Self {
        Self { regex, text, resume: Resume::default(), state: Iteration::default() }
    }
}

impl<'h, T: Text + ?Sized> Iterator for RegexMatches<'_, 'h, T> {
    type Item = Match<'h, T>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let Self { regex, text, resume, state } = self;
        Some(Match::new(
            *text,
            resume.next(text.as_ref().len(), |at| {
                state.take_ready().or_else(|| regex.next(text, at, Some(state)))
            })?,
        ))
    }
}

/// The iterator of [`Regex::captures_iter`].
#[must_use = "iterators are lazy"]
pub struct CaptureMatches<'r, 'h, T: Text + ?Sized = str>(pub(super) RegexMatches<'r, 'h, T>);

impl<'h, T: Text + ?Sized> Iterator for CaptureMatches<'_, 'h, T> {
    type Item = Captures<'h, T>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let RegexMatches { regex, text, resume, state } = &mut self.0;
        while resume.at <= text.as_ref().len() {
            let captures = regex.next_captures(*text, resume.at, Some(state));
            match &captures {
                Some(found) if resume.pass(found.found()) => return captures,
                Some(_) => {}
                None => resume.at = usize::MAX,
            }
        }
        None
    }
}

/// The iterator of [`Regex::split`].
#[must_use = "iterators are lazy"]
pub struct RegexSplit<'r, 'h, T: Text + ?Sized = str> {
    matches: RegexMatches<'r, 'h, T>,
    /// Where the next part starts, unless the last one was given.
    start: Option<usize>,
}

impl<'r, 'h, T: Text + ?Sized> RegexSplit<'r, 'h, T> {
    #[inline(always)]
    pub(super) fn new(matches: RegexMatches<'r, 'h, T>) -> Self {
        Self { matches, start: Some(0) }
    }

    /// All that is left.
    fn rest(&mut self) -> Option<&'h T> {
        Some(&self.matches.text[self.start.take()?..self.matches.text.as_ref().len()])
    }
}

impl<'h, T: Text + ?Sized> Iterator for RegexSplit<'_, 'h, T> {
    type Item = &'h T;

    #[inline]
    fn next(&mut self) -> Option<&'h T> {
        let Some(separator) = self.matches.next() else { return self.rest() };
        Some(&self.matches.text[self.start.replace(separator.end())?..separator.start()])
    }
}

/// The iterator of [`Regex::splitn`].
#[must_use = "iterators are lazy"]
pub struct SplitN<'r, 'h, T: Text + ?Sized = str> {
    parts: RegexSplit<'r, 'h, T>,
    left: usize,
}

impl<'r, 'h, T: Text + ?Sized> SplitN<'r, 'h, T> {
    #[inline(always)]
    pub(super) fn new(parts: RegexSplit<'r, 'h, T>, left: usize) -> Self {
        Self { parts, left }
    }
}

impl<'h, T: Text + ?Sized> Iterator for SplitN<'_, 'h, T> {
    type Item = &'h T;

    #[inline]
    fn next(&mut self) -> Option<&'h T> {
        self.left = self.left.checked_sub(1)?;
        if self.left == 0 { self.parts.rest() } else { self.parts.next() }
    }
}

macro_rules! common_traits {
    ($($name:ident: |$this:ident| $clone:expr;)*) => {$(
        impl<T: Text + ?Sized> FusedIterator for $name<'_, '_, T> {}

        impl<T: Text + ?Sized> Clone for $name<'_, '_, T> {
            fn clone(&self) -> Self {
                let $this = self;
                $clone
            }
        }

        impl<T: Text + ?Sized> fmt::Debug for $name<'_, '_, T> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_struct(stringify!($name)).finish_non_exhaustive()
            }
        }
    )*};
}

common_traits! {
    RegexMatches: |this| Self { state: this.state.clone(), ..*this };
    CaptureMatches: |this| Self(this.0.clone());
    RegexSplit: |this| Self { matches: this.matches.clone(), start: this.start };
    SplitN: |this| Self { parts: this.parts.clone(), left: this.left };
}

/// The iterator of [`Regex::capture_names`].
#[derive(Clone)]
#[must_use = "iterators are lazy"]
pub struct CaptureNames<'r> {
    tables: &'r GroupTables<'r>,
    pattern: u32,
    indices: Range<usize>,
}

impl<'r> CaptureNames<'r> {
    pub(super) fn new(tables: &'r GroupTables<'r>) -> Self {
        let patterns = 0..tables.bounds.len().saturating_sub(1) as u32;
        let pattern =
            patterns.rev().max_by_key(|&pattern| tables.of_pattern(pattern).len()).unwrap_or(0);
        Self { tables, pattern, indices: 0..1 + tables.of_pattern(pattern).len() }
    }
}

impl<'r> Iterator for CaptureNames<'r> {
    type Item = Option<&'r str>;

    fn next(&mut self) -> Option<Self::Item> {
        let record = self.tables.of_pattern(self.pattern).get(self.indices.next()?.wrapping_sub(1));
        Some(record.and_then(|record| self.tables.name(record)))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.indices.size_hint()
    }
}

impl ExactSizeIterator for CaptureNames<'_> {}
impl FusedIterator for CaptureNames<'_> {}

impl fmt::Debug for CaptureNames<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.clone()).finish()
    }
}
