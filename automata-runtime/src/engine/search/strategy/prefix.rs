//! A prefilter finds the start of a match.

use core::ops::Range;

use automata_tables::search::Prefix;

use super::{Context, Progress, Strategy};
use crate::kernels::teddy::next_candidate;

impl Strategy for Prefix<'_> {
    #[inline(always)]
    fn propose(
        &self,
        search: Context<'_>,
        at: usize,
        progress: &mut Progress,
    ) -> Option<Range<usize>> {
        let mut candidate =
            |at| next_candidate(&self.prefilter, search.text.bytes, at, &mut progress.candidates);
        let start = match at {
            _ if !self.looks_behind => candidate(at)?,
            0 => 0,
            _ => candidate(at - 1)? + 1,
        };
        Some(start..start + 1)
    }
}
