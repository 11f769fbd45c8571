//! The searches that need no cursor and no memo: at the start of a text, and in a line.
//!
//! Most real calls are of these kinds, and are over before a full search would be set up.

use core::ops::ControlFlow::{self, Break, Continue};

use automata_tables::prefilter::Teddy;
use automata_tables::utf8::Haystack;

use super::verifier::Verifier;
use super::{PatternSearch, strategy};
use crate::engine::backend::automaton::run_plain;
use crate::engine::finder::Found;
use crate::kernels::teddy::line_candidates;

/// The candidates of a shorter text fit one mask, and so few attempts cannot take long.
const LINE: usize = 64;

impl<V: Verifier> PatternSearch<'_, V> {
    /// What a full search from `at` would give, if there is a shorter way to it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn shortcut<const EARLIEST: bool>(
        &self,
        verifier: &impl Verifier,
        text: Haystack<'_>,
        at: usize,
    ) -> ControlFlow<Option<Found>> {
        let (tables, classes) = (&self.tables, self.verifier.classes());
        if text.is_utf8 && !classes.is_text {
            return Continue(());
        }
        if tables.text_start.is_some() {
            if at > 0
                || tables
                    .text_end
                    .as_ref()
                    .is_some_and(|end| !strategy::may_end(classes, end, text.bytes))
            {
                return Break(None);
            }
            let attempt = verifier.verify_once::<EARLIEST>(text, 0);
            return Break(
                attempt.tag.checked_sub(1).map(|pattern| Found::new(0, attempt.end, pattern)),
            );
        }
        if text.bytes.len().wrapping_sub(at) >= LINE {
            return Continue(());
        }
        // Where it looks behind, the unanchored DFA also finds matches that follow a stray byte.
        if let (true, 0, Some(_), Some(dfa)) =
            (EARLIEST, at, tables.weak_prefilter, &tables.unanchored_dfa)
            && (text.is_utf8 || !tables.attempts.looks_behind)
        {
            let mut state = dfa.next(dfa.first(), classes.edge);
            let end = run_plain(&dfa.dfa, classes, &mut state, text.bytes, 0, text.bytes.len());
            let is_match = end < text.bytes.len() || dfa.next(state, classes.edge) == 0;
            return Break(is_match.then_some(Found::new(end, end, 0)));
        }
        let candidates = |teddy: &Teddy<'_>| line_candidates(teddy, &text.bytes[at..]);
        let candidates = match (&tables.prefix, &tables.inner) {
            (Some(prefix), _) if !prefix.looks_behind => candidates(&prefix.prefilter),
            (Some(prefix), _) if !tables.may_be_empty => candidates(&prefix.prefilter) << 1 | 1,
            (_, Some(inner)) => candidates(&inner.prefilter),
            _ => return Continue(()),
        };
        Break(if candidates == 0 {
            None
        } else {
            self.verify_line::<EARLIEST>(verifier, text, at, candidates)
        })
    }

    /// No match is empty, so an attempt that starts inside a character fails by itself.
    #[inline(never)]
    fn verify_line<const EARLIEST: bool>(
        &self,
        verifier: &impl Verifier,
        text: Haystack<'_>,
        at: usize,
        mut candidates: u64,
    ) -> Option<Found> {
        let mut untried = at;
        while candidates != 0 {
            let candidate = at + candidates.trailing_zeros() as usize;
            candidates &= candidates - 1;
            let mut starts = candidate..candidate + 1;
            if let Some(literal) = &self.tables.literal
                && text.bytes[candidate..].starts_with(literal.bytes)
                && self.tables.inner.is_none()
            {
                return Some(Found::new(candidate, candidate + literal.bytes.len(), 0));
            } else if self.tables.inner.is_some() {
                let search = self.context(text);
                starts = search.starts_through(untried, search.align(candidate));
                untried = untried.max(starts.end);
            }
            for start in starts {
                let attempt = verifier.verify_once::<EARLIEST>(text, start);
                if attempt.tag != 0 {
                    return Some(Found::new(start, attempt.end, attempt.tag - 1));
                }
            }
        }
        None
    }
}
