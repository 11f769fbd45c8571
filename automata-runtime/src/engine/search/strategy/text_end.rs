//! Reverse anchored search, for a pattern that only matches at the end of the text.

use core::ops::Range;

use automata_tables::classes::Classes;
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

/// False if the last few symbols rule out a match that ends with the text.
#[inline(always)]
pub(in crate::engine::search) fn may_end(
    classes: &Classes<'_>,
    text_end: &TextEnd<'_>,
    text: &[u8],
) -> bool {
    let (dfa, mut at) = (&text_end.reverse_dfa, text.len());
    let mut state = dfa.first();
    while state > dfa.last_notable && at > text.len().saturating_sub(4) {
        let (class, width) = classes.read_back(text, at);
        (state, at) = (dfa.next(state, class), at - width);
    }
    state != 0
}
