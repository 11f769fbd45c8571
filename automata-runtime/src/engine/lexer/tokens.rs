//! Finding the next token.
//!
//! A long text is cut a window at a time, ahead of the lexer and with no branch that depends on it.
//! That only handles a token whose automaton stops right where it ends. All else goes one token at a
//! time, until the lexer again stands where a token of the batch starts.

use automata_tables::classes::{Classes, Narrowing, Reading};
use automata_tables::lexer::{ACTION, LOOPS, LexerTables, NO_MATCH, SKIP, STOP, TokenTable};
use automata_tables::utf8::{Haystack, is_boundary, round_up};
use automata_tables::whole::Columns;

use crate::engine::search::verifier::anchored::Anchored;
use crate::engine::search::verifier::{Memo, Verifier};
use crate::kernels::cache::prefetch;
use crate::kernels::narrow::narrow;
use crate::kernels::token_batch::Batch;
use crate::kernels::token_lanes;

/// A lexer that is dropped or morphed within this many bytes never pays for a window.
const PROBATION: usize = 96;
const SMALL_WINDOW: usize = 512;
const LARGE_WINDOW: usize = 2048;
/// Fewer bytes than this are not worth a window.
const LEAST_WINDOW: usize = 128;
/// How far a lexer may read without consulting the failure memo.
const STEP: usize = 64;
/// As an index into the batch: the lexer is at none of its entries.
const ASTRAY: usize = usize::MAX;

/// The tables of a lexer.
#[derive(Clone, Copy)]
pub struct Tokens<'a> {
    anchored: Anchored<'a, TokenTable<'a>>,
    lanes: Option<Columns<'a>>,
    narrowing: Option<Narrowing<'a>>,
}

/// The action of a token, or [`NO_MATCH`] for an error, then its start and its end.
pub type Scanned = (u16, usize, usize);

/// What a lexer has learnt of its text.
#[derive(Clone, Copy)]
pub(super) struct Progress {
    /// Where it began.
    origin: usize,
    /// No window starts before this.
    next_window: usize,
    /// Where the batch's window starts.
    base: usize,
    /// The next entry of the batch, or [`ASTRAY`].
    pub(super) index: usize,
    /// While astray: the entries before this one are behind the lexer.
    passed: usize,
    pub(super) memo_position: Option<usize>,
}

impl Progress {
    #[inline(always)]
    pub(super) fn new(at: usize, has_batch: bool) -> Self {
        let next_window = if has_batch { at + PROBATION } else { usize::MAX };
        Self { origin: at, next_window, base: 0, index: ASTRAY, passed: 0, memo_position: None }
    }

    /// Whether a lexer that has no batch is still to do without one.
    #[inline(always)]
    pub(super) fn is_early(&self, at: usize) -> bool {
        at < self.next_window
    }

    #[inline(always)]
    pub(super) fn peek(&self, batch: Option<&Batch>) -> Scanned {
        let (index, base) = (self.index, self.base);
        let entry = batch.and_then(|batch| batch.get(index));
        entry.map_or((NO_MATCH, 0, 0), |(action, start, end)| (action, base + start, base + end))
    }

    #[inline]
    pub(super) fn stray(&mut self) {
        if self.index != ASTRAY {
            (self.passed, self.index) = (self.index, ASTRAY);
        }
    }

    /// Goes back into the batch if one of its tokens starts at `at`.
    #[inline]
    fn rejoin(&mut self, batch: &Batch, at: usize) {
        while self.passed < batch.count
            && let Some((action, start, _)) = batch.get(self.passed)
            && self.base + start <= at
        {
            let before = batch.get(self.passed.wrapping_sub(1));
            let is_sound = action != NO_MATCH && before.is_none_or(|entry| entry.0 != NO_MATCH);
            if is_sound && self.base + start == at {
                self.index = self.passed;
                return;
            }
            self.passed += 1;
        }
    }
}

impl<'a> Tokens<'a> {
    /// Reads the table.
    pub const fn load(classes: Classes<'a>, bytes: &'a [u8]) -> Self {
        let LexerTables { table, attempts, lanes, narrowing } = LexerTables::load(bytes);
        Self { anchored: Anchored { classes, automaton: table, rules: attempts }, lanes, narrowing }
    }
}

impl Tokens<'_> {
    /// The next token, if it and those skipped before it end where the automaton stops, and soon.
    /// Otherwise there is no match, and a start to go on from.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn step(&self, text: Haystack<'_>, mut start: usize) -> Scanned {
        let Anchored { classes, automaton: table, .. } = &self.anchored;
        let bytes = &text.bytes[..text.bytes.len().min(start + STEP)];
        let (mut at, mut cell) = (start, self.anchored.start_at(text.bytes, start));
        while at < bytes.len() {
            let (class, width) = if bytes[at].is_ascii() {
                (classes.of_byte(bytes[at]), 1)
            } else {
                core::hint::cold_path();
                classes.read(text.bytes, at)
            };
            cell = table.next(cell, class);
            if cell & (STOP | LOOPS) != 0 {
                if cell & STOP == 0 {
                    break;
                }
                if (cell & ACTION) as u16 != SKIP {
                    return ((cell & ACTION) as u16, start, at);
                }
                start = at;
            }
            at += width;
        }
        let action = if at == text.bytes.len() {
            (table.next(cell, classes.edge) & ACTION) as u16
        } else {
            NO_MATCH
        };
        if action == SKIP { (NO_MATCH, at, at) } else { (action, start, at) }
    }

    /// The next token after `at`, wherever it has to come from.
    #[inline(never)]
    pub(super) fn scan(
        &self,
        text: Haystack<'_>,
        mut at: usize,
        progress: &mut Progress,
        memo: &mut [u64],
        mut slot: Option<&mut Option<Batch>>,
    ) -> Scanned {
        loop {
            let mut wants_window = at >= progress.next_window;
            if let Some(Some(batch)) = &slot {
                if progress.index == ASTRAY {
                    progress.rejoin(batch, at);
                }
                match progress.peek(Some(batch)) {
                    _ if progress.index == ASTRAY => {}
                    (NO_MATCH, start, _) => {
                        at = start;
                        progress.stray();
                    }
                    token => {
                        progress.index += 1;
                        return token;
                    }
                }
                wants_window = at >= progress.next_window && progress.passed >= batch.count;
            }
            if wants_window
                && let Some(slot) = &mut slot
                && self.look_ahead(text, at, progress, slot)
            {
                continue;
            }
            if at >= text.bytes.len() {
                return (NO_MATCH, at, at);
            }
            let attempt = self.anchored.verify::<false>(
                text,
                at,
                Memo { position: &mut progress.memo_position, sets: memo },
            );
            match attempt.tag as u16 {
                SKIP => at = attempt.end,
                NO_MATCH if text.is_utf8 => return (NO_MATCH, at, round_up(text.bytes, at + 1)),
                NO_MATCH => return (NO_MATCH, at, at + 1),
                action => return (action, at, attempt.end),
            }
        }
    }

    /// Makes a batch of the tokens from `at` on, if that is worth it.
    #[inline(never)]
    fn look_ahead(
        &self,
        text: Haystack<'_>,
        at: usize,
        progress: &mut Progress,
        slot: &mut Option<Batch>,
    ) -> bool {
        let left = text.bytes.len() - at;
        let Some(Columns { of_byte: columns }) = self.lanes.filter(|_| left >= LEAST_WINDOW) else {
            progress.next_window = usize::MAX;
            return false;
        };
        if self.anchored.classes.reading == Reading::Chars && !is_boundary(text.bytes, at) {
            return false;
        }
        let batch = slot.get_or_insert_with(Batch::new);
        let length = if left.min(2 * (at - progress.origin)) < 2 * SMALL_WINDOW {
            self.fill::<SMALL_WINDOW>(columns, text, at, batch)
        } else {
            self.fill::<LARGE_WINDOW>(columns, text, at, batch)
        };
        // However little a window gives, each byte is in only a few of them.
        progress.next_window = at + (length / 4).max(LEAST_WINDOW);
        (progress.base, progress.index) = (at, 0);
        true
    }

    /// Returns how many bytes it has read.
    #[inline(never)]
    fn fill<const N: usize>(
        &self,
        columns: &[u8; 256],
        text: Haystack<'_>,
        at: usize,
        batch: &mut Batch,
    ) -> usize {
        let rest = &text.bytes[at..];
        let mut length = rest.len().min(N);
        let narrowing = self.narrowing.filter(|table| !(text.is_utf8 && table.is_uniform));
        let (mut padded, mut narrowed);
        let mut bytes = match rest.first_chunk::<N>() {
            Some(bytes) => bytes,
            None => {
                padded = [0; N];
                padded[..length].copy_from_slice(rest);
                &padded
            }
        };
        let mut marks = [[0; 2]; N];
        if !token_lanes::classify(columns, bytes, &mut marks, narrowing.is_some())
            && let Some(narrowing) = narrowing
        {
            narrowed = [0; N];
            length = narrow(&narrowing, &self.anchored.classes, rest, &mut narrowed);
            bytes = &narrowed;
            token_lanes::classify(columns, bytes, &mut marks, false);
        }
        // The lanes give the next window time to arrive.
        (N..2 * N).step_by(64).for_each(|ahead| prefetch(rest, ahead));
        if length > 0 {
            let first = self.anchored.start_at(text.bytes, at);
            token_lanes::mark(&self.anchored.automaton, columns, first, bytes, &mut marks);
        }
        marks[length..].fill([0; 2]);
        batch.fill(&mut marks);
        length
    }
}
