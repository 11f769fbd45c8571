//! From offsets to lines and columns.

use core::fmt;

use super::source::Source;
use automata_tables::utf8::is_continuation;

/// A place in a text. It displays as `line:column`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub struct Location {
    /// Counted from 1. A line ends after `\n`.
    pub line: usize,
    /// Counted from 1, in characters of a `str` and in bytes otherwise.
    pub column: usize,
}

impl fmt::Display for Location {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.line, self.column)
    }
}

/// Finds the line and column of offsets. It goes on from the last one, so ascending offsets take
/// linear time in all.
///
/// ```
/// let mut locator = automata::Locator::new("one\nnaïve two");
/// assert_eq!(locator.locate(11).to_string(), "2:7");
/// assert_eq!((locator.locate(2).line, locator.locate(2).column), (1, 3));
/// ```
#[derive(Debug)]
pub struct Locator<'s, S: ?Sized = str> {
    source: &'s S,
    offset: usize,
    location: Location,
}

impl<S: ?Sized> Copy for Locator<'_, S> {}

impl<S: ?Sized> Clone for Locator<'_, S> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<'s, S: Source + ?Sized> Locator<'s, S> {
    /// A locator for a `str` or a `[u8]`.
    #[inline]
    pub fn new(source: &'s S) -> Self {
        Self { source, offset: 0, location: Location { line: 1, column: 1 } }
    }

    #[inline(always)]
    pub(super) fn source(&self) -> &'s S {
        self.source
    }

    /// Where the byte at `offset` is. An offset past the end counts as the end.
    pub fn locate(&mut self, offset: usize) -> Location {
        let text = self.source.haystack();
        let offset = offset.min(text.bytes.len());
        let width = |bytes: &[u8]| {
            bytes.iter().filter(|&&byte| !(text.is_utf8 && is_continuation(byte))).count()
        };
        let between = &text.bytes[self.offset.min(offset)..self.offset.max(offset)];
        let lines = between.iter().filter(|&&byte| byte == b'\n').count();
        let Location { line, column } = &mut self.location;
        if offset < self.offset {
            (*line, *column) = (*line - lines, column.saturating_sub(width(between)));
        } else {
            (*line, *column) = (*line + lines, *column + width(between));
        }
        if lines > 0 {
            let last_line = text.bytes[..offset].rsplit(|&byte| byte == b'\n').next();
            *column = 1 + last_line.map_or(0, width);
        }
        self.offset = offset;
        self.location
    }
}
