//! Leftmost search for patterns. A [strategy](strategy) proposes where a match may start, and a
//! [verifier](verifier) decides whether one does.

mod shortcut;
mod strategy;
pub(crate) mod verifier;

use core::ops::ControlFlow::{Break, Continue};

use automata_tables::classes::{Classes, Reading};
use automata_tables::search::{Lengths, SearchTables};
use automata_tables::utf8::{Haystack, round_up};

use self::strategy::{Context, Progress};
use self::verifier::anchored::Anchored;
use self::verifier::tagged::Tagged;
use self::verifier::{Attempt, Memo, NEEDS_MEMO, Verifier};
use super::captures::{CaptureFinder, Groups};
use super::finder::{Finder, Found};

/// What it costs to start an attempt, in bytes read.
const ATTEMPT_COST: usize = 8;

/// The search engine of `regex!`, `nfa!` and `grammar!`.
#[derive(Clone, Copy)]
pub struct PatternSearch<'a, V> {
    pub(crate) verifier: V,
    pub(crate) tables: SearchTables<'a>,
}

/// The engine that verifies with an anchored automaton.
pub type Search<'a, A> = PatternSearch<'a, Anchored<'a, A>>;

#[derive(Clone, Copy, Default)]
pub struct Cursor {
    /// The end of the last range that the strategy proposed.
    try_until: usize,
    progress: Progress,
    /// See [`Memo::position`].
    pub(super) memo_position: Option<usize>,
}

impl<'a, A> Search<'a, A> {
    /// Reads the table.
    pub const fn new(classes: Classes<'a>, automaton: A, bytes: &'a [u8]) -> Self {
        let tables = SearchTables::load(bytes);
        Self { verifier: Anchored { classes, automaton, rules: tables.attempts }, tables }
    }
}

impl<V> PatternSearch<'_, V> {
    /// The lengths of the texts that can hold a match.
    #[inline(always)]
    pub const fn lengths(&self) -> Lengths {
        match self.tables.lengths {
            Some(lengths) => lengths,
            None => Lengths::ANY,
        }
    }
}

impl<V: Verifier> PatternSearch<'_, V> {
    #[inline(always)]
    fn attempt<const EARLIEST: bool>(
        &self,
        verifier: &impl Verifier,
        text: Haystack<'_>,
        start: usize,
        cursor: &mut Cursor,
        sets: &mut [u64],
    ) -> Attempt {
        if let Some(literal) = self.tables.literal
            && text.bytes[start..].starts_with(literal.bytes)
        {
            let end = start + literal.bytes.len();
            return Attempt { tag: 1, end, stop: end };
        }
        verifier.verify::<EARLIEST>(text, start, Memo { position: &mut cursor.memo_position, sets })
    }

    /// The first position from `at` on that does not lie inside a character, where that matters.
    #[inline(always)]
    fn align(&self, text: Haystack<'_>, at: usize) -> usize {
        let classes = self.verifier.classes();
        if classes.reading == Reading::Chars || text.is_utf8 && !classes.is_text {
            round_up(text.bytes, at)
        } else {
            at
        }
    }

    #[inline(always)]
    fn context<'s>(&'s self, text: Haystack<'s>) -> Context<'s> {
        Context { tables: &self.tables, classes: self.verifier.classes(), text }
    }

    /// The leftmost match from `at` on. With `EARLIEST`, it may be cut short at any end that matches.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn leftmost<const EARLIEST: bool>(
        &self,
        verifier: &impl Verifier,
        text: Haystack<'_>,
        at: usize,
        cursor: &mut Cursor,
        memory: &mut [u64],
    ) -> Option<Found> {
        if !self.lengths().admit(text.bytes.len()) {
            return None;
        }
        match self.shortcut::<EARLIEST>(verifier, text, at) {
            Break(found) => found,
            Continue(()) => self.search::<EARLIEST>(verifier, text, at, cursor, memory),
        }
    }

    /// [`leftmost`](Self::leftmost), with no shortcut.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn search<const EARLIEST: bool>(
        &self,
        verifier: &impl Verifier,
        text: Haystack<'_>,
        mut at: usize,
        cursor: &mut Cursor,
        memory: &mut [u64],
    ) -> Option<Found> {
        // The shortest match may be far nearer than the leftmost one.
        if EARLIEST
            && let (None, Some(text_end)) = (self.tables.text_start, &self.tables.text_end)
            && let start = strategy::nearest_start(self.context(text), text_end)
                .filter(|&start| start >= at)?
            && let Some(found) = self.find_anchored(text, start, &mut [])
            && found.pattern != NEEDS_MEMO
        {
            return Some(found);
        }
        let last_start = text.bytes.len().saturating_sub(usize::from(!self.tables.may_be_empty));
        loop {
            at = self.align(text, at);
            if at > last_start {
                return None;
            }
            if at >= cursor.try_until {
                let starts = strategy::propose(self.context(text), at, &mut cursor.progress)?;
                (at, cursor.try_until) = (self.align(text, starts.start), starts.end);
            }
            let attempt = self.attempt::<EARLIEST>(verifier, text, at, cursor, memory);
            if attempt.tag != 0 {
                return Some(Found::new(at, attempt.end, attempt.tag - 1));
            }
            let cost = strategy::scan_speedup(&self.tables) * (ATTEMPT_COST + attempt.stop - at);
            cursor.progress.prefilter.charge(at, cost);
            at += 1;
        }
    }
}

impl<V: Verifier> CaptureFinder for PatternSearch<'_, V> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn captures(
        &self,
        groups: &Groups<'_>,
        text: Haystack<'_>,
        at: usize,
        cursor: &mut Cursor,
        memory: &mut [u64],
        registers: &mut [u32],
    ) -> Option<Found> {
        if !groups.finds_in_one_pass(text, registers.len()) {
            return self
                .find(text, at, cursor, memory)
                .inspect(|&found| groups.resolve(text, found, registers));
        }
        let tagged = Tagged::new(&self.verifier, groups, self.tables.attempts.max_waste, registers);
        tagged.finish(text, self.leftmost::<false>(&tagged, text, at, cursor, memory))
    }
}

impl<V: Verifier> Finder for PatternSearch<'_, V> {
    type Cursor = Cursor;

    #[inline]
    fn cursor(&self) -> Cursor {
        Cursor::default()
    }

    #[inline]
    fn memory_size(&self) -> usize {
        self.tables.attempts.memo_words()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn find(
        &self,
        text: Haystack<'_>,
        at: usize,
        cursor: &mut Cursor,
        memory: &mut [u64],
    ) -> Option<Found> {
        self.leftmost::<false>(&self.verifier, text, at, cursor, memory)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn find_earliest(&self, text: Haystack<'_>, at: usize, memory: &mut [u64]) -> Option<Found> {
        self.leftmost::<true>(&self.verifier, text, at, &mut self.cursor(), memory)
    }

    #[inline]
    fn find_anchored(&self, text: Haystack<'_>, start: usize, memory: &mut [u64]) -> Option<Found> {
        if start > text.bytes.len() || self.align(text, start) != start {
            return None;
        }
        let attempt =
            self.attempt::<false>(&self.verifier, text, start, &mut self.cursor(), memory);
        Some(Found::new(start, attempt.end, attempt.tag.checked_sub(1)?))
    }

    fn settled_until(&self, text: &[u8], at: usize) -> usize {
        let (rules, haystack) = (&self.tables.attempts, Haystack::bytes(text));
        // Without a cycle, no attempt that starts before this reaches the end of the text.
        let reach =
            if rules.set_words == 0 { text.len().saturating_sub(rules.max_waste) } else { 0 };
        let first = self.align(haystack, at.max(reach)).min(text.len());
        self.context(haystack).earliest_start(self.tables.reverse_dfa, first..text.len())
    }

    fn find_partial(
        &self,
        text: &[u8],
        mut at: usize,
        cursor: &mut Cursor,
        memory: &mut [u64],
    ) -> Result<Found, usize> {
        let haystack = Haystack::bytes(text);
        loop {
            at = self.align(haystack, at);
            if at >= text.len() {
                return Err(at);
            }
            match self.attempt::<false>(&self.verifier, haystack, at, cursor, memory) {
                attempt if attempt.stop > text.len() => return Err(at),
                Attempt { tag: 0, .. } => at += 1,
                Attempt { tag, end, .. } => return Ok(Found::new(at, end, tag - 1)),
            }
        }
    }
}
