//! Reverse inner search: a prefilter finds a place inside a match, and the reverse DFA finds how far
//! back that match may start.

use core::ops::Range;

use automata_tables::search::Inner;

use super::{Context, Progress, Strategy};
use crate::kernels::teddy::next_candidate;

impl Strategy for Inner<'_> {
    #[inline(always)]
    fn propose(
        &self,
        search: Context<'_>,
        at: usize,
        progress: &mut Progress,
    ) -> Option<Range<usize>> {
        let inside =
            next_candidate(&self.prefilter, search.text.bytes, at, &mut progress.candidates)?;
        Some(search.starts_through(at, search.align(inside)))
    }
}
