//! Fast paths that need no cursor and no failure memo: a pattern anchored at the start, and a short text.
//!
//! Most real calls are of these kinds, and are over before a full search would be set up.

use automata_tables::prefilter::Teddy;
use automata_tables::utf8::Haystack;

use super::PatternSearch;
use super::verifier::Verifier;
use crate::engine::finder::Found;
use crate::kernels::teddy::{LINE_STEP, scan_line};

/// A text counts as a line if fewer bytes than this are left. A shortcut gives up after wasting half as many.
pub(crate) const LINE: usize = 256;
/// The bytes that the unanchored DFA reads before a weak prefilter gets its turn.
const LEAD_IN: usize = 64;

/// The result that calls for a full search. No pattern has this ID.
const UNDECIDED: Option<Found> = Some(Found { start: 0, end: 0, pattern: u32::MAX });

/// Prefilter candidates, as a bit for each position from `start` on. An empty mask calls for a full search.
#[derive(Clone, Copy)]
pub(crate) struct Window {
    start: usize,
    mask: u64,
}

impl Window {
    /// No candidates were computed, as when the failure memo has states and shortcuts would bypass it.
    pub(crate) const NONE: Self = Self { start: 0, mask: 0 };
}

impl<V: Verifier> PatternSearch<'_, V> {
    #[inline(always)]
    fn prefilter(&self) -> Option<&Teddy<'_>> {
        match (&self.tables.prefix, &self.tables.inner) {
            (Some(prefix), _) => Some(&prefix.prefilter).filter(|_| !prefix.looks_behind),
            (_, inner) => inner.as_ref().map(|inner| &inner.prefilter),
        }
    }

    /// The first candidates from `at` on if they are cheap to find, or else `Window::NONE`. `None` means no match.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn first_candidates<const EARLIEST: bool>(
        &self,
        text: &[u8],
        at: usize,
    ) -> Option<Window> {
        if self.tables.text_start.is_some() {
            return (at == 0).then_some(Window { start: 0, mask: 1 });
        }
        if text.len().wrapping_sub(at) < LINE
            && !(EARLIEST && self.tables.weak_prefilter.is_some())
            && let Some(teddy) = self.prefilter()
        {
            let (start, mask) = scan_line(teddy, text, at);
            return (mask != 0).then_some(Window { start, mask });
        }
        Some(Window::NONE)
    }

    /// Searches from `at` on, given its [first candidates](Self::first_candidates), and leaves the rest to `in_full`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn shortcut<const EARLIEST: bool>(
        &self,
        verifier: &impl Verifier,
        text: Haystack<'_>,
        (at, window): (usize, Window),
        in_full: impl FnOnce() -> Option<Found>,
    ) -> Option<Found> {
        match self.verify_window::<EARLIEST>(verifier, text, at, window)? {
            Found { pattern: u32::MAX, .. } => in_full(),
            Found { start, end, pattern } => Some(Found { start, end, pattern }),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn verify_window<const EARLIEST: bool>(
        &self,
        verifier: &impl Verifier,
        text: Haystack<'_>,
        at: usize,
        mut window: Window,
    ) -> Option<Found> {
        if text.is_utf8 && !self.verifier.classes().is_text {
            return UNDECIDED;
        } else if window.mask == 0 {
            return if EARLIEST && at == 0 { self.run_unanchored(text.bytes) } else { UNDECIDED };
        }
        // A pattern with a prefilter has no empty match, so an attempt that starts inside a character just fails.
        let (mut untried, mut wasted) = (at, 0);
        loop {
            let candidate = window.start + window.mask.trailing_zeros() as usize;
            let mut start = candidate;
            if self.tables.inner.is_some() {
                start = self.start_before(text.bytes, untried, candidate);
            } else if let Some(end) = self.literal_end(text.bytes, candidate) {
                return Some(Found::new(candidate, end, 0));
            }
            while start <= candidate {
                let attempt = verifier.verify_once::<EARLIEST>(text, start);
                wasted += attempt.stop - attempt.end;
                if wasted > LINE / 2 && self.tables.text_start.is_none() {
                    return UNDECIDED;
                } else if attempt.tag != 0 {
                    return Some(Found::new(start, attempt.end, attempt.tag - 1));
                }
                start += 1;
            }
            (untried, window.mask) = (start, window.mask & (window.mask - 1));
            if window.mask == 0 {
                window = self.next_window(text.bytes, window.start, candidate);
                if window.mask == 0 {
                    return None;
                }
            }
        }
    }

    /// The first position from `at` on where a match that passes through `inside` may start.
    #[inline(never)]
    fn start_before(&self, text: &[u8], at: usize, inside: usize) -> usize {
        let search = self.context(Haystack::bytes(text));
        search.starts_through(at, search.align(inside)).start
    }

    /// The candidates after the window at `start`, whose last one was `candidate`.
    #[inline(never)]
    fn next_window(&self, text: &[u8], start: usize, candidate: usize) -> Window {
        let (start, mask) = match self.prefilter() {
            Some(teddy) if text.len() - start > 64 => {
                scan_line(teddy, text, (start + LINE_STEP).max(candidate + 1))
            }
            _ => (start, 0),
        };
        Window { start, mask }
    }

    /// Looks for the earliest end of a match, where that is likely to be near.
    #[inline(always)]
    fn run_unanchored(&self, text: &[u8]) -> Option<Found> {
        let (Some(_), Some(dfa)) = (self.tables.weak_prefilter, &self.tables.unanchored_dfa) else {
            return UNDECIDED;
        };
        let (classes, mut at) = (self.verifier.classes(), 0);
        let mut state = dfa.next(dfa.first(), classes.edge);
        loop {
            if at >= text.len().min(LEAD_IN) {
                match (at == text.len(), dfa.next(state, classes.edge)) {
                    (true, 0) => break,
                    (true, _) => return None,
                    (false, _) => return UNDECIDED,
                }
            }
            let (class, width) = classes.read_mostly_ascii(text, at);
            state = dfa.next(state, class);
            if state == 0 {
                break;
            }
            at += width;
        }
        // With look-behind this DFA may report false matches, since it allows for stray continuation bytes.
        if self.tables.attempts.looks_behind { UNDECIDED } else { Some(Found::new(at, at, 0)) }
    }
}
