//! The two kinds of text that a lexer reads.

use core::fmt::Debug;
use core::ops::Range;

use automata_tables::utf8::Haystack;

/// `str` or `[u8]`. No other type can implement this.
pub trait Source: Debug + Sealed {
    #[doc(hidden)]
    fn haystack(&self) -> Haystack<'_>;
    #[doc(hidden)]
    fn part(&self, range: Range<usize>) -> &Self;
    #[doc(hidden)]
    fn is_boundary(&self, at: usize) -> bool;
}

pub trait Sealed {}
impl Sealed for str {}
impl Sealed for [u8] {}

impl Source for str {
    #[inline(always)]
    fn haystack(&self) -> Haystack<'_> {
        Haystack { bytes: self.as_bytes(), is_utf8: true }
    }

    #[inline(always)]
    fn part(&self, range: Range<usize>) -> &str {
        &self[range]
    }

    #[inline(always)]
    fn is_boundary(&self, at: usize) -> bool {
        self.is_char_boundary(at)
    }
}

impl Source for [u8] {
    #[inline(always)]
    fn haystack(&self) -> Haystack<'_> {
        Haystack::bytes(self)
    }

    #[inline(always)]
    fn part(&self, range: Range<usize>) -> &[u8] {
        &self[range]
    }

    #[inline(always)]
    fn is_boundary(&self, at: usize) -> bool {
        at <= self.len()
    }
}
