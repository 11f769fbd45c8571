//! The unanchored DFA finds the earliest end of a match, and the reverse DFA finds how far back a
//! match may start. This runs while attempts fail too often, with a prefilter or without one.

use core::ops::Range;

use automata_tables::classes::Classes;
use automata_tables::utf8::Haystack;
use automata_tables::whole::AcceleratedDfa;

use super::{Context, Progress, Strategy};
use crate::engine::backend::automaton::run_plain;
use crate::engine::whole::accelerated::run_with;

/// Where matches are dense, the next one comes before a kernel repays its start-up, so the table reads this far first.
const LEAD_IN: usize = 48;

impl Strategy for AcceleratedDfa<'_> {
    #[inline(always)]
    fn propose(
        &self,
        search: Context<'_>,
        at: usize,
        progress: &mut Progress,
    ) -> Option<Range<usize>> {
        let Context { tables, classes, text } = search;
        let has_prefilter = tables.prefix.is_some() || tables.inner.is_some();
        let limit = if has_prefilter { progress.prefilter.off_until } else { usize::MAX };
        let span = at..search.align(limit.min(text.bytes.len()));
        let before = tables.attempts.class_before(classes, text.bytes, at);
        Some(search.starts_through(at, earliest_end(self, classes, text, span, before)))
    }
}

/// The first end of a match that starts in `span`, or the end of the span. `before` is the class of the
/// symbol before the span.
#[inline(never)]
fn earliest_end(
    dfa: &AcceleratedDfa<'_>,
    classes: &Classes<'_>,
    text: Haystack<'_>,
    span: Range<usize>,
    before: u32,
) -> usize {
    let mut state = dfa.next(dfa.first(), before);
    let near = span.end.min(span.start + LEAD_IN);
    let at = run_plain(dfa, classes, &mut state, text.bytes, span.start, near);
    if at < near {
        return at;
    }
    at + run_with::<true>(
        dfa,
        classes,
        &mut state,
        Haystack { bytes: &text.bytes[at..span.end], ..text },
    )
}
