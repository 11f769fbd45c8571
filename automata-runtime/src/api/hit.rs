//! A match in a stream.

use core::ops::Range;

use crate::engine::finder::Found;

/// Where a match lies in a stream, counted in bytes from its start.
///
/// A stream can be longer than a `usize` can count. [`range_u64`](Self::range_u64) is always right.
/// On a 32-bit target, the methods that give a `usize` panic for a match past 4 GB.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Hit {
    start: u64,
    end: u64,
    pattern: u32,
}

impl Hit {
    /// For a match in a haystack that starts at `offset` of the stream.
    #[doc(hidden)]
    #[inline]
    pub fn __new(found: Found, offset: u64) -> Self {
        Self {
            start: offset + found.start as u64,
            end: offset + found.end as u64,
            pattern: found.pattern,
        }
    }

    /// The offset of its first byte.
    #[inline]
    #[track_caller]
    pub fn start(&self) -> usize {
        narrow(self.start)
    }

    /// The offset after its last byte.
    #[inline]
    #[track_caller]
    pub fn end(&self) -> usize {
        narrow(self.end)
    }

    /// `start()..end()`.
    #[inline]
    #[track_caller]
    pub fn range(&self) -> Range<usize> {
        self.start()..self.end()
    }

    /// Like [`range`](Self::range), in 64 bits on every target.
    #[inline]
    pub fn range_u64(&self) -> Range<u64> {
        self.start..self.end
    }

    /// The number of the word or pattern that matched, counted from 0 in the order written.
    #[inline]
    pub fn pattern(&self) -> usize {
        self.pattern as usize
    }
}

#[inline]
#[track_caller]
fn narrow<T: TryFrom<u64>>(offset: u64) -> T {
    let Ok(offset) = offset.try_into() else {
        panic!("this offset is too large for `usize`; use `Hit::range_u64`")
    };
    offset
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    #[should_panic = "use `Hit::range_u64`"]
    fn an_offset_past_four_gigabytes_never_wraps() {
        let hit = Hit::__new(Found::new(1, 3, 0), u32::MAX.into());
        assert_eq!(hit.range_u64(), 1 << 32..(1 << 32) + 2);
        narrow::<u32>(hit.range_u64().start);
    }
}
