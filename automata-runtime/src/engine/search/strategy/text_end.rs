//! Reverse anchored search, for a pattern that only matches at the end of the text.

use core::ops::Range;

use automata_tables::search::TextEnd;

use super::{Context, Progress, Strategy};

impl Strategy for TextEnd<'_> {
    #[inline(always)]
    fn propose(&self, search: Context<'_>, at: usize, _: &mut Progress) -> Option<Range<usize>> {
        let end = search.text.bytes.len();
        Some(search.earliest_start(Some(self.reverse_dfa), at..end)..end + 1)
    }
}

/// For such a pattern, the last position at which a match may start.
#[inline(always)]
pub(in crate::engine::search) fn nearest_start(
    search: Context<'_>,
    text_end: &TextEnd<'_>,
) -> Option<usize> {
    let dfa = &text_end.reverse_dfa;
    let (mut at, mut state) = (search.text.bytes.len(), dfa.first());
    while at > 0 && state != 0 && dfa.tag_of(state) == 0 {
        let (class, width) = search.classes.read_back(search.text.bytes, at);
        (state, at) = (dfa.next(state, class), at - width);
    }
    (dfa.tag_of(state) != 0).then_some(at)
}
