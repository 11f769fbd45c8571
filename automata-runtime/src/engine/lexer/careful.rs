//! The lexer's slow path, for backtracking, errors and the end of a partial text.

use automata_tables::classes::Reading;
use automata_tables::lexer::{NO_MATCH, SKIP, STOP};
use automata_tables::utf8::{Haystack, complete_prefix, completions, round_up};

use super::tokens::{Scanned, Tokens};
use crate::engine::backend::automaton::Automaton;
use crate::engine::search::verifier::anchored::Anchored;
use crate::engine::search::verifier::{Memo, Verifier};

impl Tokens<'_> {
    /// As `Scan::attempt`, with the parts of a [`Memo`].
    #[inline(never)]
    pub(super) fn attempts(
        &self,
        text: &[u8],
        mut start: usize,
        is_partial: bool,
        position: &mut Option<usize>,
        sets: &mut [u64],
    ) -> Scanned {
        while start < text.len() {
            match self.attempt(text, start, is_partial, Memo { position, sets }) {
                Some((SKIP, end)) => start = end,
                Some((action, end)) => return (action, start, end),
                None => break,
            }
        }
        (NO_MATCH, start, start)
    }

    /// The action and the end of the token or error at `start`, unless more text could change it.
    fn attempt(
        &self,
        bytes: &[u8],
        start: usize,
        is_partial: bool,
        memo: Memo<'_>,
    ) -> Option<(u16, usize)> {
        let text = Haystack { bytes, is_utf8: self.is_str };
        let attempt = self.anchored.verify::<false>(text, start, memo);
        let is_near_end = attempt.stop + char::MAX_LEN_UTF8 > text.bytes.len();
        if is_partial && is_near_end && self.reach(text.bytes, start).1 {
            return None;
        }
        if attempt.tag != 0 {
            return Some((attempt.tag as u16, attempt.end));
        }
        let reach = if self.errors_cover_attempts { self.reach(text.bytes, start).0 } else { 0 };
        let end = reach.max(start + 1);
        Some((NO_MATCH, if text.is_utf8 { round_up(text.bytes, end) } else { end }))
    }

    /// The end, to the byte, of the longest token prefix at `at`. Also whether text after the end of `text` matters.
    fn reach(&self, text: &[u8], mut at: usize) -> (usize, bool) {
        let Anchored { classes, automaton, .. } = &self.anchored;
        let mut cell = self.anchored.start_at(text, at);
        // A byte's word-boundary mark depends on its whole character.
        let known = if classes.reading == Reading::Marked { complete_prefix(text) } else { text };
        let mut is_open = false;
        while at < text.len() && cell & STOP == 0 {
            let (class, width) = classes.read(text, at);
            let next = automaton.table.next(cell, class);
            // A character that is only begun reads as a stray byte, which an assertion may judge differently.
            is_open |= self.any_completion(cell, &text[at..], |other| other != next);
            if automaton.is_dead(&next) {
                at += self.viable_bytes(cell, &text[at..]);
                return (at, is_open || at >= known.len());
            }
            (cell, at) = (next, at + width);
        }
        (at, is_open || at > known.len() || cell & STOP == 0)
    }

    /// How many bytes at the start of `rest` begin a character with which a token goes on from `cell`.
    fn viable_bytes(&self, cell: u32, rest: &[u8]) -> usize {
        let goes_on = |next| !self.anchored.automaton.is_dead(&next);
        (1..=rest.len()).take_while(|&end| self.any_completion(cell, &rest[..end], goes_on)).count()
    }

    /// Whether `prefix` only begins a character, and one that it begins leads from `cell` to a cell that passes `test`.
    fn any_completion(&self, cell: u32, prefix: &[u8], test: impl Fn(u32) -> bool) -> bool {
        let Anchored { classes, automaton, .. } = &self.anchored;
        classes.reading == Reading::Chars && complete_prefix(prefix).is_empty() && {
            let (least, greatest) = completions(prefix);
            let mut intervals = classes.intervals().take_while(|it| it.0 <= greatest);
            intervals
                .any(|(_, last, class)| last >= least && test(automaton.table.next(cell, class)))
        }
    }
}
