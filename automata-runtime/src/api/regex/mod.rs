//! One type for all patterns.

pub(crate) mod iter;
pub(crate) mod locations;
#[cfg(feature = "alloc")]
pub(crate) mod replacer;

use core::fmt;
use core::marker::PhantomData;

use automata_tables::gate::Gate;
use automata_tables::utf8::Haystack;

use self::iter::{CaptureMatches, CaptureNames, RegexMatches, RegexSplit, SplitN};
use self::locations::CaptureLocations;
use super::captures::Captures;
use super::column::{Column, Offset, column};
use super::input::{Text, haystack_of};
use super::matches::Match;
use crate::engine::captures::Groups;
use crate::engine::finder::Found;
use crate::engine::shared::{Call, Iteration, SharedEngine};
use crate::kernels::column::{Bounds, Verdicts};

/// A compiled pattern with the methods of `regex::Regex`, or with `T = [u8]` of `regex::bytes::Regex`.
///
/// `to_regex()` and `to_bytes_regex()` make one from any recognizer that searches, in a constant. All
/// patterns then have one type, and share one engine that is compiled once. The declared type itself is a
/// little faster, since it gets an engine of its own.
///
/// ```
/// use automata::{Regex, regex};
///
/// static LINK: Regex = regex!(r"\[(.*?)\]\((.*?)\)").to_regex();
/// assert_eq!(&LINK.captures("see [a](b)").unwrap()[2], "b");
/// assert_eq!(LINK.replace_all("[a](b)", "$1"), "a");
///
/// let rules: [Regex; 2] = [LINK, regex!("^#+ ").to_regex()];
/// assert!(rules.iter().any(|rule| rule.is_match("## Title")));
/// ```
///
/// For the answers of `regex::bytes`, declare the pattern with the option `bytes`. Without it, no empty
/// match lies inside a character. Where the regex crate panics on a `start` past the end of the text, this finds nothing.
pub struct Regex<T: Text + ?Sized = str> {
    engine: &'static dyn SharedEngine,
    groups: &'static Groups<'static>,
    /// Many calls fail here, and so need no call of the engine.
    gate: &'static Gate<'static>,
    text: PhantomData<fn(&T)>,
}

impl<T: Text + ?Sized> Regex<T> {
    #[doc(hidden)]
    pub const fn __new(
        engine: &'static dyn SharedEngine,
        groups: &'static Groups<'static>,
        gate: &'static Gate<'static>,
    ) -> Self {
        Self { engine, groups, gate, text: PhantomData }
    }

    /// Whether there is a match anywhere in `text`. It stops reading as soon as it knows.
    #[inline]
    pub fn is_match(&self, text: &T) -> bool {
        self.is_match_at(text, 0)
    }

    /// Whether a match starts at byte `start` or later. Assertions see what comes before.
    #[inline]
    pub fn is_match_at(&self, text: &T, start: usize) -> bool {
        self.shortest_match_at(text, start).is_some()
    }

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
    ) -> impl Column + use<'a, T, V, O> {
        let Self { engine, gate, .. } = *self;
        let by_batch = move |values: &[u8], bounds: &Bounds| {
            Verdicts::among(engine.candidate_rows(values, bounds))
        };
        column(values.as_ref(), offsets, by_batch, move |row: &[u8]| {
            gate.admits(row) && engine.earliest(row, false, 0).is_some()
        })
    }

    /// The end of some match, which is at most that of the one that [`find`](Self::find) gives.
    #[inline]
    pub fn shortest_match(&self, text: &T) -> Option<usize> {
        self.shortest_match_at(text, 0)
    }

    /// Like [`shortest_match`](Self::shortest_match), from byte `start` on.
    #[inline]
    pub fn shortest_match_at(&self, text: &T, start: usize) -> Option<usize> {
        let Haystack { bytes, is_utf8 } = self.admitted(text)?;
        self.engine.earliest(bytes, is_utf8, start)
    }

    /// The leftmost match.
    #[inline]
    pub fn find<'h>(&self, text: &'h T) -> Option<Match<'h, T>> {
        self.find_at(text, 0)
    }

    /// The leftmost match that starts at byte `start` or later. Assertions see what comes before.
    #[inline]
    pub fn find_at<'h>(&self, text: &'h T, start: usize) -> Option<Match<'h, T>> {
        Some(Match::new(text, self.next(text, start, None)?))
    }

    /// The match that starts exactly at byte `start`.
    #[inline]
    pub fn find_anchored<'h>(&self, text: &'h T, start: usize) -> Option<Match<'h, T>> {
        Some(Match::new(text, self.engine.anchored(haystack_of(text), start)?))
    }

    /// The matches that do not overlap, from left to right.
    #[inline]
    pub fn find_iter<'r, 'h>(&'r self, text: &'h T) -> RegexMatches<'r, 'h, T> {
        RegexMatches::new(self, text)
    }

    /// The groups of the leftmost match.
    #[inline]
    pub fn captures<'h>(&self, text: &'h T) -> Option<Captures<'h, T>> {
        self.captures_at(text, 0)
    }

    /// The groups of the leftmost match that starts at byte `start` or later.
    #[inline]
    pub fn captures_at<'h>(&self, text: &'h T, start: usize) -> Option<Captures<'h, T>> {
        self.next_captures(text, start, None)
    }

    /// The groups of each match that [`find_iter`](Self::find_iter) gives.
    #[inline]
    pub fn captures_iter<'r, 'h>(&'r self, text: &'h T) -> CaptureMatches<'r, 'h, T> {
        CaptureMatches(self.find_iter(text))
    }

    /// Room for the offsets of the groups, for [`captures_read`](Self::captures_read).
    pub fn capture_locations(&self) -> CaptureLocations {
        CaptureLocations::new(self.captures_len())
    }

    /// Like [`captures`](Self::captures), and writes the offsets of the groups to `locations`.
    #[inline]
    pub fn captures_read<'h>(
        &self,
        locations: &mut CaptureLocations,
        text: &'h T,
    ) -> Option<Match<'h, T>> {
        self.captures_read_at(locations, text, 0)
    }

    /// Like [`captures_read`](Self::captures_read), from byte `start` on.
    pub fn captures_read_at<'h>(
        &self,
        locations: &mut CaptureLocations,
        text: &'h T,
        start: usize,
    ) -> Option<Match<'h, T>> {
        let captures = self.captures_at(text, start);
        locations
            .fill(|index| captures.as_ref()?.get(index).map(|group| (group.start(), group.end())));
        Some(captures?.get_match())
    }

    /// The parts of `text` between the matches.
    #[inline]
    pub fn split<'r, 'h>(&'r self, text: &'h T) -> RegexSplit<'r, 'h, T> {
        RegexSplit::new(self.find_iter(text))
    }

    /// At most `limit` parts of `text` between the matches. The last has all that is left.
    #[inline]
    pub fn splitn<'r, 'h>(&'r self, text: &'h T, limit: usize) -> SplitN<'r, 'h, T> {
        SplitN::new(self.split(text), limit)
    }

    /// The pattern as it was written. The patterns of a list are joined by `|`, and for a recognizer that
    /// is no `regex!` it is empty.
    pub const fn as_str(&self) -> &'static str {
        self.groups.tables.source
    }

    /// The name of each group, from group 0 on. For a list, they are those of the first pattern that has
    /// the most groups.
    pub fn capture_names(&self) -> CaptureNames<'_> {
        CaptureNames::new(&self.groups.tables)
    }

    /// The number of groups, with group 0.
    pub fn captures_len(&self) -> usize {
        self.capture_names().len()
    }

    /// How many groups take part in every match, with group 0, unless that varies.
    pub fn static_captures_len(&self) -> Option<usize> {
        Some(self.groups.tables.static_len).filter(|&count| count > 0)
    }

    #[inline(always)]
    fn admitted<'h>(&self, text: &'h T) -> Option<Haystack<'h>> {
        Some(haystack_of(text)).filter(|text| self.gate.admits(text.bytes))
    }

    #[inline]
    fn next(&self, text: &T, at: usize, state: Option<&mut Iteration>) -> Option<Found> {
        let Haystack { bytes, is_utf8 } = self.admitted(text)?;
        self.engine.next(bytes, is_utf8, at, state)
    }

    #[inline(always)]
    fn next_captures<'h>(
        &self,
        text: &'h T,
        at: usize,
        state: Option<&mut Iteration>,
    ) -> Option<Captures<'h, T>> {
        let Haystack { bytes, is_utf8 } = self.admitted(text)?;
        Captures::filled(text, self.groups, |registers| {
            self.engine.next_captures(
                bytes,
                is_utf8,
                at,
                &mut Call { state, groups: self.groups, registers },
            )
        })
    }
}

impl<T: Text + ?Sized> Clone for Regex<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T: Text + ?Sized> Copy for Regex<T> {}

/// Shows the pattern.
impl<T: Text + ?Sized> fmt::Display for Regex<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.as_str())
    }
}

impl<T: Text + ?Sized> fmt::Debug for Regex<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Regex").field(&self.as_str()).finish()
    }
}
