//! Strategies propose where a match may start. They may propose false positions, but never skip a true one. Each is
//! implemented on the table that it reads.

mod inner;
mod prefix;
mod text_end;
mod unanchored;

use core::ops::Range;

use automata_tables::classes::{Classes, Reading};
use automata_tables::dfa::DenseDfa;
use automata_tables::search::SearchTables;
use automata_tables::utf8::{Haystack, round_up};

pub(super) use self::text_end::nearest_start;
use crate::engine::prefilter_state::PrefilterState;
use crate::kernels::teddy::Candidates;

trait Strategy {
    /// The next positions to verify. No match starts between `at` and the first of them, and `None`
    /// says that none starts from `at` on.
    fn propose(
        &self,
        search: Context<'_>,
        at: usize,
        progress: &mut Progress,
    ) -> Option<Range<usize>>;
}

/// What a strategy knows of the search.
#[derive(Clone, Copy)]
pub(super) struct Context<'s> {
    pub(super) tables: &'s SearchTables<'s>,
    pub(super) classes: &'s Classes<'s>,
    pub(super) text: Haystack<'s>,
}

/// What the strategies keep from one proposal to the next.
#[derive(Clone, Copy, Default)]
pub(super) struct Progress {
    pub(super) candidates: Candidates,
    pub(super) prefilter: PrefilterState,
}

/// Asks the best strategy that the tables have. Without any, every position is proposed in turn.
#[inline(always)]
pub(super) fn propose(
    search: Context<'_>,
    at: usize,
    progress: &mut Progress,
) -> Option<Range<usize>> {
    let tables = search.tables;
    if tables.text_start.is_some() {
        (at == 0).then_some(0..1)
    } else if let Some(text_end) = &tables.text_end {
        text_end.propose(search, at, progress)
    } else if let Some(dfa) =
        tables.unanchored_dfa.as_ref().filter(|_| at < progress.prefilter.off_until)
    {
        dfa.propose(search, at, progress)
    } else if let Some(prefix) = &tables.prefix {
        prefix.propose(search, at, progress)
    } else if let Some(inner) = &tables.inner {
        inner.propose(search, at, progress)
    } else {
        Some(at..at + 1)
    }
}

/// How many times faster the unanchored DFA scans than a match attempt does.
#[inline(always)]
pub(super) fn scan_speedup(tables: &SearchTables<'_>) -> usize {
    if tables.unanchored_dfa.as_ref().is_some_and(|dfa| dfa.rows.is_some()) { 3 } else { 1 }
}

impl Context<'_> {
    /// Runs `reverse_dfa` back from the end of `span`, and returns the leftmost position where it accepts.
    #[inline(always)]
    pub(super) fn earliest_start(
        &self,
        reverse_dfa: Option<DenseDfa<'_>>,
        span: Range<usize>,
    ) -> usize {
        let Some(dfa) = reverse_dfa else { return span.start };
        let (mut at, mut first, mut state) = (span.end, span.end, dfa.first());
        while at > span.start && state != 0 {
            let (class, width) = self.classes.read_back(self.text.bytes, at);
            (state, at) = (dfa.next(state, class), at - width);
            if dfa.tag_of(state) != 0 {
                first = at;
            }
        }
        first.max(span.start)
    }

    /// The positions from `at` on where a match that passes through `inside` may start.
    #[inline(always)]
    pub(super) fn starts_through(&self, at: usize, inside: usize) -> Range<usize> {
        self.earliest_start(self.tables.reverse_dfa, at..inside)..inside + 1
    }

    /// The first boundary between symbols from `at` on.
    #[inline(always)]
    pub(super) fn align(&self, at: usize) -> usize {
        if self.classes.reading == Reading::Chars { round_up(self.text.bytes, at) } else { at }
    }
}
