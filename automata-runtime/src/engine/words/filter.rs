//! Where a word may start, by the prefilter that suits the list and the processor.

use automata_tables::words::WordTables;

use crate::kernels::bloom;
use crate::kernels::teddy::{self, Candidates};

/// What a candidate costs, in bytes that lanes would have read.
pub(super) const CANDIDATE_COST: usize = 64;

#[derive(Clone, Copy)]
pub(super) struct Filter<'a>(pub(super) &'a WordTables<'a>);

impl Filter<'_> {
    /// Whether there is one that can beat lanes on this processor.
    #[inline(always)]
    pub(super) fn exists(self) -> bool {
        self.0.bloom.is_some() && bloom::can_run()
            || self.0.teddy.as_ref().is_some_and(teddy::is_quick)
    }

    /// The first candidate from `at` on. Calls that share `known` never go back.
    #[inline(always)]
    pub(super) fn next(self, text: &[u8], at: usize, known: &mut Candidates) -> Option<usize> {
        match (&self.0.bloom, &self.0.teddy) {
            (Some(table), other) if other.is_none() || bloom::can_run() => {
                known.next(text, at, |at, _| bloom::scan(table, text, at))
            }
            (_, Some(table)) => teddy::next_candidate(table, text, at, known),
            _ => Some(at),
        }
    }
}
