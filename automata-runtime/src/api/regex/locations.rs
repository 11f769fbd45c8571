//! The offsets of groups, apart from their text.

type Offsets = Option<(usize, usize)>;

/// The offsets that [`Regex::captures_read`](crate::Regex::captures_read) writes. Plain
/// [`captures`](crate::Regex::captures) is no slower, since it does not allocate either.
///
/// Without the feature `alloc`, it holds the first 64 groups.
///
/// ```
/// let range = automata::regex!(r"(\d+)-(\d+)").to_regex();
/// let mut locations = range.capture_locations();
/// range.captures_read(&mut locations, "p. 7-12").unwrap();
/// assert_eq!(locations.get(2), Some((5, 7)));
/// ```
#[derive(Clone, Debug)]
pub struct CaptureLocations {
    #[cfg(feature = "alloc")]
    groups: alloc::vec::Vec<Offsets>,
    #[cfg(not(feature = "alloc"))]
    groups: [Offsets; 64],
    len: usize,
}

impl CaptureLocations {
    pub(super) fn new(len: usize) -> Self {
        #[cfg(feature = "alloc")]
        let groups = alloc::vec![None; len];
        #[cfg(not(feature = "alloc"))]
        let groups = [None; 64];
        Self { groups, len }
    }

    pub(super) fn fill(&mut self, offsets: impl Fn(usize) -> Offsets) {
        (0..self.len).zip(&mut self.groups).for_each(|(index, group)| *group = offsets(index));
    }

    /// The start and the end of group `index`, if it took part in the last match.
    #[inline]
    pub fn get(&self, index: usize) -> Option<(usize, usize)> {
        *self.groups.get(index)?
    }

    /// The number of groups in the pattern, with group 0.
    #[inline]
    #[allow(clippy::len_without_is_empty, reason = "group 0 is always there")]
    pub fn len(&self) -> usize {
        self.len
    }
}
