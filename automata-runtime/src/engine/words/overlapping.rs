//! Overlapping search for words: in batches, by the comb from each candidate, or by the comb alone.

use core::ops::Range;

use automata_tables::utf8::Haystack;
use automata_tables::words::dense_comb::FullComb;
use automata_tables::words::shift_or::ShiftOr;

use super::Words;
use super::batch::Batch;
use super::comb::Comb;
use super::filter::{Filter, Stage};
use super::lanes::Ends;
use crate::engine::finder::Found;
use crate::kernels::comb_lanes::STRETCH;

/// A batch rereads the partial match at its start, so none begins while that is longer than this.
const MAX_UNDER_WAY: usize = 48;
/// The cycles that a candidate costs when it is taken singly.
const CANDIDATE_COST: usize = 50;

/// The state of an overlapping search.
#[derive(Clone)]
pub(crate) struct Overlaps {
    /// How far the text has been read, and a node whose suffixes include every partial match there.
    at: usize,
    node: u32,
    /// The outputs at `at` that are still to be reported.
    rest: Range<u32>,
    filter: Filter,
    batch: Batch,
    ends: Option<Ends>,
}

/// [`Words::advance`] near the end of the text, and so for all of a short one.
#[inline(always)]
fn finish(comb: impl Comb, table: &ShiftOr<'_>, text: &[u8], state: &mut Overlaps) -> bool {
    let (mut at, mut node) = (state.at, state.node);
    loop {
        if node == comb.root() {
            at = state.filter.next_near_end(table, text, at).unwrap_or(text.len());
        }
        let Some(&byte) = text.get(at) else {
            state.at = at;
            return false;
        };
        (node, at) = (comb.follow(node, byte), at + 1);
        if comb.is_hit(node) {
            let header = comb.header(node);
            (state.at, state.node, state.rest) =
                (at, node, header.first..header.first + header.count);
            return true;
        }
    }
}

impl<C: Comb> Words<'_, C> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn overlaps(&self, at: usize) -> Overlaps {
        let (node, filter) = (self.comb.root(), Filter::default());
        Overlaps { at, node, rest: 0..0, filter, batch: Batch::new(), ends: None }
    }

    /// The next occurrence, by end and then longer first.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn next_overlap(&self, text: Haystack<'_>, state: &mut Overlaps) -> Option<Found> {
        loop {
            if let Some(found) = state.batch.peek() {
                state.batch.pass();
                return Some(found);
            }
            if let Some(index) = state.rest.next() {
                let found = self.occurrence(text, self.tables.outputs.at(index as usize), state.at);
                if found.is_some() {
                    return found;
                }
                continue;
            }
            let has_ends = state.ends.as_ref().is_some_and(Ends::are_left);
            let goes_on = match (self.filter_near_end(text.bytes, state.at), self.tables.rows) {
                (Some(table), Some(rows)) if !has_ends => {
                    finish(FullComb::<false>(rows), table, text.bytes, state)
                }
                (Some(table), None) if !has_ends => finish(self.comb, table, text.bytes, state),
                _ => self.advance(text, state),
            };
            if !goes_on {
                return None;
            }
        }
    }

    /// Reads on until there is something to report, and returns whether there is.
    #[inline(never)]
    fn advance(&self, text: Haystack<'_>, state: &mut Overlaps) -> bool {
        match self.tables.rows {
            Some(rows) => self.advance_by(FullComb::<false>(rows), text, state),
            None => self.advance_by(self.comb, text, state),
        }
    }

    #[inline(always)]
    fn advance_by(&self, comb: impl Comb, text: Haystack<'_>, state: &mut Overlaps) -> bool {
        let bytes = text.bytes;
        loop {
            let is_hit = if let Some(ends) = state.ends.as_mut().filter(|ends| ends.are_left())
                && let Some(words) = self.batched()
            {
                let Some(crowded) = words.expand(text, ends, &mut state.batch) else { return true };
                (state.at, state.node) = crowded;
                state.filter.give_up(Stage::Lanes, state.at);
                true
            } else if state.at >= bytes.len() {
                return false;
            } else {
                self.read_on(comb, text, state)
            };
            if is_hit {
                let header = comb.header(state.node);
                state.rest = header.first..header.first + header.count;
            }
            if is_hit || state.batch.peek().is_some() {
                return true;
            }
        }
    }

    /// Reads on with the current stage. Returns whether it stopped at a node with words to report.
    #[inline(always)]
    fn read_on(&self, comb: impl Comb, text: Haystack<'_>, state: &mut Overlaps) -> bool {
        let Overlaps { at, node, filter, batch, ends, .. } = state;
        let (bytes, stage) = (text.bytes, filter.stage(&self.tables, text.bytes, *at));
        if stage == Stage::Plain {
            let end = filter.off_until(bytes);
            let found = comb.next_end(node, &bytes[*at..end]);
            *at = found.map_or(end, |length| *at + length);
            return found.is_some();
        }
        if stage == Stage::Lanes
            && let Some(words) = self.batched()
        {
            *node = words.find_ends(bytes, *at, *node, ends);
            *at += STRETCH;
            return false;
        }
        if batch.is_due(stage, bytes, *at)
            && let level @ ..=MAX_UNDER_WAY = comb.header(*node).level as usize
            && let Some(words) = self.batched()
        {
            if let Some(open) =
                words.gather(text, (at.saturating_sub(level), *at, stage), filter, batch)
            {
                *at = batch.until;
                *node = bytes[open..*at]
                    .iter()
                    .fold(comb.root(), |node, &byte| comb.follow(node, byte));
            }
            return false;
        }
        self.run_filtered(comb, stage, bytes, state)
    }

    /// Reads up to and including the next candidate, skipping to it once no earlier partial match is alive. Returns
    /// whether it stopped at the end of a word.
    #[inline(always)]
    fn run_filtered(
        &self,
        comb: impl Comb,
        stage: Stage,
        text: &[u8],
        state: &mut Overlaps,
    ) -> bool {
        let (mut at, mut node) = (state.at, state.node);
        let next = state.filter.next(stage, &self.tables, text, at).unwrap_or(text.len());
        // A partial match may have started at an earlier candidate, but no word starts between here and `next`.
        let (from, mut is_hit) = (at, false);
        if node == comb.root() {
            at = next;
        }
        while at < next && !is_hit {
            if at - from >= comb.header(node).level as usize {
                (at, node) = (next, comb.root());
                break;
            }
            (node, at) = (comb.follow(node, text[at]), at + 1);
            is_hit = comb.is_hit(node);
        }
        if !is_hit && at < text.len() {
            state.filter.charge(stage, &self.tables, at, CANDIDATE_COST);
            state.batch.count_single();
            (node, at) = (comb.follow(node, text[at]), at + 1);
            is_hit = comb.is_hit(node);
        }
        (state.at, state.node) = (at, node);
        is_hit
    }
}
