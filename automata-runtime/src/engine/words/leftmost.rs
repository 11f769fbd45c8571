//! Leftmost search: attempts on the trie where a prefilter or a plain run points, or else lanes.

use core::hint::select_unpredictable;

use super::comb::Comb;
use super::filter::CANDIDATE_COST;
use super::selection::Selection;
use super::{LEAD_IN, Words};
use crate::engine::finder::{Finder, Found};
use crate::engine::prefilter_state::PrefilterState;
use crate::kernels::comb_block::Block;
use crate::kernels::teddy::Candidates;
use automata_tables::utf8::Haystack;

/// The state of a leftmost search.
#[derive(Clone)]
pub struct Cursor<B> {
    /// Every position below this is to be tried.
    try_until: usize,
    /// Lanes wait until here.
    lanes_from: Option<usize>,
    candidates: Candidates,
    prefilter: PrefilterState,
    selection: Selection,
    block: Option<B>,
}

impl<C: Comb> Words<'_, C> {
    #[inline(always)]
    fn hit(&self, start: usize, end: usize, word: u32) -> Found {
        let pattern = if self.tables.patterns.is_empty() {
            word
        } else {
            self.tables.patterns.at(word as usize)
        };
        Found::new(start, end, pattern)
    }

    /// The best word that starts at `start`, or how far the trie could be followed.
    #[inline(always)]
    fn attempt(&self, text: Haystack<'_>, start: usize) -> Result<Found, usize> {
        if !self.may_start(text, start) {
            return Err(start);
        }
        let (mut node, mut at, mut best) = (self.comb.root(), start, (0, start));
        while let Some(child) = text.bytes.get(at).and_then(|&byte| self.comb.child(node, byte)) {
            (node, at) = (child, at + 1);
            let is_better = node >= self.comb.first_word()
                && !(self.tables.prefers_first
                    && best.1 > start
                    && self.word(best.0) <= self.word(node));
            best = select_unpredictable(is_better && self.may_end(text, at), (node, at), best);
        }
        if best.1 == start { Err(at) } else { Ok(self.hit(start, best.1, self.word(best.0))) }
    }

    /// The search when no selection has the answer.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn search(
        &self,
        text: Haystack<'_>,
        mut at: usize,
        cursor: &mut Cursor<C::Block>,
    ) -> Option<Found> {
        let bytes = text.bytes;
        while at < bytes.len() {
            let is_filtered = self.filter().exists() && at >= cursor.prefilter.off_until;
            if is_filtered {
                at = self.filter().next(bytes, at, &mut cursor.candidates)?;
                cursor.prefilter.charge(at, CANDIDATE_COST);
            } else if at >= cursor.try_until {
                let lanes_from = *cursor.lanes_from.get_or_insert(at + LEAD_IN);
                let has_lanes = self.has_lanes(bytes, at);
                if has_lanes && at >= lanes_from {
                    #[allow(clippy::unnecessary_lazy_evaluations, reason = "a block is kilobytes")]
                    let block = cursor.block.get_or_insert_with(|| C::Block::EMPTY);
                    match self.select(text, at, block) {
                        Ok(selection) => cursor.selection = selection,
                        Err(end) => {
                            (cursor.selection, cursor.lanes_from) =
                                (Selection::default(), Some(end))
                        }
                    }
                    match self.selected(&mut at, cursor) {
                        Some(hit) => return Some(hit),
                        None => continue,
                    }
                }
                let limit = if has_lanes { lanes_from } else { bytes.len() };
                let mut node = self.comb.root();
                let found = self.comb.next_end(&mut node, &bytes[at..limit]);
                if found.is_none() && !has_lanes {
                    return None;
                }
                // No word ends sooner, so the leftmost one starts within the prefix that is under way.
                cursor.try_until = found.map_or(limit, |length| at + length);
                at = at.max(cursor.try_until.saturating_sub(self.comb.header(node).level as usize));
            }
            match self.attempt(text, at) {
                Ok(hit) => return Some(hit),
                Err(stop) if is_filtered => cursor.prefilter.charge(at, 4 * (stop - at)),
                Err(_) => {}
            }
            at += 1;
        }
        None
    }

    /// The next match of the selection. If there is none, `at` moves past what that rules out.
    #[inline(always)]
    fn selected(&self, at: &mut usize, cursor: &mut Cursor<C::Block>) -> Option<Found> {
        if *at >= cursor.selection.until {
            return None;
        }
        while let Some((start, end, _)) = cursor.selection.peek(cursor.block.as_mut()?) {
            if start >= *at {
                return self.find_ready(*at, cursor);
            }
            if end > *at {
                // The caller has moved into a match, so the rest was selected on a wrong premise.
                cursor.lanes_from = Some(core::mem::take(&mut cursor.selection).until);
                return None;
            }
            cursor.selection.pass();
        }
        *at = cursor.selection.until;
        None
    }
}

impl<C: Comb> Finder for Words<'_, C> {
    type Cursor = Cursor<C::Block>;

    #[inline(always)]
    fn cursor(&self) -> Self::Cursor {
        let (candidates, prefilter, selection) = Default::default();
        Cursor { try_until: 0, lanes_from: None, candidates, prefilter, selection, block: None }
    }

    #[inline]
    fn memory_size(&self) -> usize {
        0
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn find(
        &self,
        text: Haystack<'_>,
        mut at: usize,
        cursor: &mut Self::Cursor,
        _: &mut [u64],
    ) -> Option<Found> {
        if let Some(hit) = self.selected(&mut at, cursor) {
            return Some(hit);
        }
        self.search(text, at, cursor)
    }

    #[inline(always)]
    fn find_ready(&self, at: usize, cursor: &mut Self::Cursor) -> Option<Found> {
        let (start, end, output) = cursor.selection.peek(cursor.block.as_mut()?)?;
        (start >= at).then(|| {
            cursor.selection.pass();
            self.hit(start, end, self.selected_word(output, end - start))
        })
    }

    fn settled_until(&self, text: &[u8], at: usize) -> usize {
        at.max(text.len().saturating_sub(self.tables.longest + self.look_ahead()))
    }

    fn find_partial(
        &self,
        _: &[u8],
        at: usize,
        _: &mut Self::Cursor,
        _: &mut [u64],
    ) -> Result<Found, usize> {
        Err(at)
    }
}
