//! Leftmost search for patterns. A [strategy](strategy) proposes where a match may start, and a
//! [verifier](verifier) decides whether one does.

pub(crate) mod program;
pub(crate) mod shortcut;
mod strategy;
pub(crate) mod verifier;

use automata_tables::classes::{Classes, Reading};
use automata_tables::gate::Gate;
use automata_tables::search::SearchTables;
use automata_tables::utf8::{Haystack, round_up};
use automata_tables::words::index::sample;

use self::shortcut::Window;
use self::strategy::{Context, Progress};
use self::verifier::anchored::Anchored;
use self::verifier::tagged::Tagged;
use self::verifier::{Attempt, Memo, NEEDS_MEMO, Verifier};
use super::captures::{CaptureFinder, Groups};
use super::column;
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

/// What a search carries from one match to the next.
#[derive(Clone, Copy, Default)]
pub struct Cursor {
    /// The end of the last range that the strategy proposed.
    try_until: usize,
    progress: Progress,
    /// See [`Memo::position`].
    memo_position: Option<usize>,
    /// The steps that backtracking has taken, in a search with a program.
    steps: u64,
}

impl Cursor {
    /// Whether the failure memo has states.
    #[inline(always)]
    pub(super) fn has_failures(&self) -> bool {
        self.memo_position.is_some()
    }
}

impl<'a, A> Search<'a, A> {
    /// Reads the table.
    pub const fn new(classes: Classes<'a>, automaton: A, bytes: &'a [u8]) -> Self {
        let tables = SearchTables::load(bytes);
        Self { verifier: Anchored { classes, automaton, rules: tables.attempts }, tables }
    }
}

impl<'a, V> PatternSearch<'a, V> {
    /// The quick test that rules out texts with no match.
    #[inline(always)]
    pub const fn gate(&self) -> &Gate<'a> {
        match &self.tables.gate {
            Some(gate) => gate,
            None => &Gate::OPEN,
        }
    }

    /// Where the match ends, if the pattern is one literal and that occurs at `start`.
    #[inline(always)]
    fn literal_end(&self, text: &[u8], start: usize) -> Option<usize> {
        let literal = self.tables.literal.as_ref()?.bytes;
        let found = text[start..].get(..literal.len())?;
        // A call of `memcmp` would take longer than the rest of a short search.
        let is_same =
            if literal.len() <= 16 { sample(found) == sample(literal) } else { found == literal };
        is_same.then_some(start + literal.len())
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
        if let Some(end) = self.literal_end(text.bytes, start) {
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
        if !self.gate().admits(text.bytes) {
            return None;
        }
        let window = if cursor.has_failures() {
            Window::NONE
        } else {
            self.first_candidates::<EARLIEST>(text.bytes, at)?
        };
        self.shortcut::<EARLIEST>(
            verifier,
            text,
            (at, window),
            #[inline(always)]
            || self.search::<EARLIEST>(verifier, text, at, cursor, memory),
        )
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
        // The shortest match may start far nearer the end of the text than the leftmost one, so try it first.
        if EARLIEST
            && let Some(text_end) = &self.tables.text_end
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

    #[inline]
    fn candidate_rows(&self, values: &[u8], bounds: &[usize]) -> u64 {
        let (teddy, behind) = match (&self.tables.prefix, &self.tables.inner) {
            _ if self.tables.may_be_empty => return u64::MAX,
            (Some(prefix), _) => (&prefix.prefilter, prefix.looks_behind.into()),
            (_, Some(inner)) => (&inner.prefilter, 0),
            _ => return u64::MAX,
        };
        column::by_teddy(teddy, behind, values, bounds)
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
