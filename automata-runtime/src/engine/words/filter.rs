//! Finds where a word may start, and switches filters when one gives too many false candidates.

use automata_tables::prefilter::Test;
use automata_tables::words::WordTables;
use automata_tables::words::shift_or::ShiftOr;

use crate::kernels::comb_lanes::STRETCH;
use crate::kernels::cpu::{Cpu, Level};
use crate::kernels::shift_or;
use crate::kernels::starts::{self, WINDOW};
use crate::kernels::teddy::{self, Candidates};

/// The ways to read a text. Each costs more than the one before, but is more selective or harder to defeat.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Stage {
    Teddy,
    Stride8,
    Stride4,
    Stride2,
    Stride1,
    /// No filter, and eight parts of the text at once.
    Lanes,
    /// No filter, and a byte at a time.
    Plain,
}

impl Stage {
    const ALL: [Self; 7] = {
        use Stage::*;
        [Teddy, Stride8, Stride4, Stride2, Stride1, Lanes, Plain]
    };

    /// The stride of shift-or at this stage. Until a batch of lanes is due, the densest one stands in.
    fn stride(self) -> usize {
        (16 >> self as usize).max(1)
    }

    /// Marks the candidates in each block of `text` that has a whole window.
    #[inline]
    pub(super) fn mark(self, tables: &WordTables<'_>, text: &[u8], masks: &mut [u64]) {
        match (self, &tables.teddy, &tables.shift_or) {
            (Self::Teddy, Some(table), _) => starts::by_teddy(table, text, masks),
            (_, _, Some(table)) => mark(table, self.stride(), text, masks),
            _ => masks.fill(u64::MAX),
        }
    }
}

#[inline]
fn mark(table: &ShiftOr<'_>, stride: usize, text: &[u8], masks: &mut [u64]) {
    for grams in [&table.long, &table.short] {
        if !grams.entries.is_empty() {
            shift_or::scan(grams, stride.min(grams.stride), text, masks);
        }
    }
    if !table.long_cases.is_empty() {
        shift_or::allow_long_cases(table.long_cases, text, masks);
    }
}

/// The start and the mask of the first block from `at` on that has a candidate, or of the last block.
#[inline(never)]
fn first_block(table: &ShiftOr<'_>, stride: usize, text: &[u8], mut at: usize) -> (usize, u64) {
    // It looks further ahead each time, so a near candidate is found soon and a far one at full speed.
    let mut ahead = 2;
    while text.len() - at >= WINDOW {
        let mut masks = [0; 32];
        let masks = &mut masks[..ahead.min(1 + (text.len() - at - WINDOW) / 64)];
        mark(table, stride, &text[at..], masks);
        if let Some(block) = masks.iter().position(|&mask| mask != 0) {
            return (at + 64 * block, masks[block]);
        }
        (at, ahead) = (at + 64 * masks.len(), 32.min(2 * ahead));
    }
    last_block(table, text, at)
}

/// [`first_block`] where less than a window is left.
#[inline(always)]
fn last_block(table: &ShiftOr<'_>, text: &[u8], at: usize) -> (usize, u64) {
    let rest = &text[at..];
    let places = (rest.len() + 1).saturating_sub(table.shortest.max(1));
    let is_long_case = |pair| table.long_cases.contains(pair);
    if !table.long_cases.is_empty() && !rest.is_ascii() && rest.array_windows().any(is_long_case) {
        return (at, !u64::MAX.unbounded_shl(rest.len() as u32));
    }
    let mut mask = 0;
    for grams in [&table.long, &table.short] {
        if !grams.entries.is_empty() && places > 0 {
            mask |= shift_or::scan_short(grams, rest, places.min(64));
        }
    }
    if mask == 0 && places > 64 { first_block(table, 1, text, at + 64) } else { (at, mask) }
}

/// The filter of one search. It moves to the next stage when false candidates cost more than that stage would, and
/// returns to the first after a pause.
#[derive(Clone, Copy, Default)]
pub(super) struct Filter {
    known: Candidates,
    /// The stages below this one are left out until `retry_at`.
    floor: u32,
    retry_at: usize,
    pause: usize,
    /// The cycles wasted and not yet earned back, as of `updated_at`.
    debt: usize,
    updated_at: usize,
}

impl Filter {
    const MAX_DEBT: usize = 6000;
    const FIRST_PAUSE: usize = 16 << 10;
    const LONGEST_PAUSE: usize = 1 << 20;

    /// The stage for `text` from `at` on.
    #[inline(always)]
    pub(super) fn stage(&mut self, tables: &WordTables<'_>, text: &[u8], at: usize) -> Stage {
        if at >= self.retry_at {
            self.floor = 0;
        }
        let has_teddy = tables.teddy.as_ref().is_some_and(|teddy| {
            teddy.test == Test::Exact && !teddy.rare.is_empty()
                || Cpu::detect().level() > Level::Portable
        });
        let strides = tables.shift_or.as_ref().map_or(0, |table| {
            let longest = table.long.stride.max(table.short.stride);
            0b1_1110 & u32::MAX << (4 - longest.trailing_zeros().min(3))
        });
        let has_lanes = tables.batches.is_some() && text.len() - at >= STRETCH;
        let usable = u32::from(has_teddy) | strides | u32::from(has_lanes) << Stage::Lanes as u32;
        let usable = usable >> self.floor << self.floor | 1 << Stage::Plain as u32;
        Stage::ALL[usable.trailing_zeros() as usize]
    }

    /// Where a plain run should stop, because the filter is to be tried again.
    #[inline(always)]
    pub(super) fn off_until(&self, text: &[u8]) -> usize {
        if self.floor == 0 { text.len() } else { self.retry_at.min(text.len()) }
    }

    /// The first candidate from `at` on. Calls never go back.
    #[inline(always)]
    pub(super) fn next(
        &mut self,
        stage: Stage,
        tables: &WordTables<'_>,
        text: &[u8],
        at: usize,
    ) -> Option<usize> {
        match (stage, &tables.teddy, &tables.shift_or) {
            (Stage::Teddy, Some(table), _) => {
                teddy::next_candidate(table, text, at, &mut self.known)
            }
            (_, _, Some(table)) => {
                self.known.next(text, at, |at, _| first_block(table, stage.stride(), text, at))
            }
            _ => Some(at),
        }
    }

    /// [`Self::next`] for less than a window, which needs no stage.
    #[inline(always)]
    pub(super) fn next_near_end(
        &mut self,
        table: &ShiftOr<'_>,
        text: &[u8],
        at: usize,
    ) -> Option<usize> {
        self.known.next(
            text,
            at,
            #[inline(always)]
            |at, _| last_block(table, text, at),
        )
    }

    /// Records that the text up to `at` wasted `cycles` that the next stage would have saved.
    #[inline]
    pub(super) fn charge(
        &mut self,
        stage: Stage,
        tables: &WordTables<'_>,
        at: usize,
        cycles: usize,
    ) {
        // The extra cost of the next stage, in cycles per eight bytes.
        let allowance = match stage {
            Stage::Teddy => {
                tables.shift_or.map_or(32, |table| 12 / table.long.stride.clamp(1, 4) - 1)
            }
            Stage::Stride8 => 2,
            Stage::Stride4 => 3,
            Stage::Stride2 => 6,
            _ if tables.rows.is_some() => 32,
            _ => 160,
        };
        let earned = at.saturating_sub(self.updated_at).saturating_mul(allowance) / 8;
        (self.debt, self.updated_at) = ((self.debt + cycles).saturating_sub(earned), at);
        if self.debt > Self::MAX_DEBT {
            self.give_up(stage, at);
        }
    }

    /// Leaves out `stage` and those before it for a while.
    #[cold]
    pub(super) fn give_up(&mut self, stage: Stage, at: usize) {
        if self.floor == 0 {
            // A filter that fails again soon after a pause gets a longer one.
            let fails_again = at.saturating_sub(self.retry_at) < self.pause;
            self.pause = if fails_again {
                Self::LONGEST_PAUSE.min(4 * self.pause)
            } else {
                Self::FIRST_PAUSE
            };
        }
        (self.floor, self.retry_at, self.debt) = (stage as u32 + 1, at + self.pause, 0);
    }
}
