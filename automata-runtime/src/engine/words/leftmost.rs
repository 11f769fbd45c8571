//! Leftmost search for words: in batches, or by walking the trie from each candidate.

use core::hint::select_unpredictable;

use automata_tables::utf8::Haystack;
use automata_tables::words::dense_comb::FullComb;

use super::Words;
use super::batch::Batch;
use super::comb::Comb;
use super::filter::{Filter, Stage};
use crate::engine::column;
use crate::engine::finder::{Finder, Found};

/// The state of a leftmost search.
#[derive(Clone)]
pub struct Cursor {
    /// Every position below this is to be tried.
    try_until: usize,
    filter: Filter,
    batch: Batch,
}

impl Cursor {
    /// Takes the first match of the batch from `at` on. If there is none, `at` moves past what that rules out.
    #[inline(always)]
    fn take(&mut self, at: &mut usize) -> Option<Found> {
        if *at >= self.batch.until {
            return None;
        }
        while let Some(found) = self.batch.peek() {
            self.batch.pass();
            if found.start >= *at {
                return Some(found);
            }
            if found.end > *at {
                // The caller has resumed inside a match, so the later matches of the batch may be the wrong ones.
                self.batch.discard();
                return None;
            }
        }
        *at = self.batch.until;
        None
    }
}

/// Reads `text` up to the first end of a word. Returns how far that is, and a bound on the last node's depth.
#[inline(always)]
fn run_plainly(comb: impl Comb, text: &[u8]) -> (Option<usize>, usize) {
    let mut node = comb.root();
    (comb.next_end(&mut node, text), comb.header(node).level as usize)
}

impl<C: Comb> Words<'_, C> {
    /// Whether the word at `node` wins over a shorter one with the same start.
    #[inline(always)]
    pub(super) fn beats(&self, node: u32, rival: Option<u32>) -> bool {
        !self.tables.prefers_first || rival.is_none_or(|rival| self.word(node) < self.word(rival))
    }

    /// The node and the end of the best word that starts at `start`, or how far the trie could be followed.
    #[inline(always)]
    pub(super) fn attempt(&self, text: Haystack<'_>, start: usize) -> Result<(u32, usize), usize> {
        if !self.may_start(text, start) {
            return Err(start);
        }
        let (mut node, mut at, mut best) = (self.comb.root(), start, (0, start));
        while let Some(child) = text.bytes.get(at).and_then(|&byte| self.comb.child(node, byte)) {
            (node, at) = (child, at + 1);
            let is_better = self.comb.is_word(node)
                && self.beats(node, (best.1 > start).then_some(best.0))
                && self.may_end(text, at);
            best = select_unpredictable(is_better, (node, at), best);
        }
        if best.1 > start { Ok(best) } else { Err(at) }
    }

    #[inline(always)]
    fn match_at(&self, text: Haystack<'_>, start: usize) -> Result<Found, usize> {
        let (node, end) = self.attempt(text, start)?;
        Ok(Found::new(start, end, self.pattern(self.word(node))))
    }
}

impl<C: Comb> Finder for Words<'_, C> {
    type Cursor = Cursor;

    #[inline(always)]
    fn cursor(&self) -> Cursor {
        Cursor { try_until: 0, filter: Filter::default(), batch: Batch::new() }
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
        let (bytes, tables) = (text.bytes, &self.tables);
        if let Some(table) = self.filter_near_end(bytes, at).filter(|_| at >= cursor.batch.until) {
            loop {
                at = cursor.filter.next_near_end(table, bytes, at)?;
                if let Ok(found) = self.match_at(text, at) {
                    return Some(found);
                }
                at += 1;
            }
        }
        loop {
            if let Some(found) = cursor.take(&mut at) {
                return Some(found);
            }
            if at >= bytes.len() {
                return None;
            }
            let stage = cursor.filter.stage(tables, bytes, at);
            if cursor.batch.is_due(stage, bytes, at)
                && let Some(words) = self.batched()
            {
                match stage {
                    Stage::Lanes => {
                        words.select_pieces(text, at, &mut cursor.filter, &mut cursor.batch)
                    }
                    _ => words.select(text, (at, stage), &mut cursor.filter, &mut cursor.batch),
                }
                continue;
            }
            if stage != Stage::Plain {
                at = cursor.filter.next(stage, tables, bytes, at)?;
                cursor.batch.count_single();
            } else if at >= cursor.try_until {
                let limit = cursor.filter.off_until(bytes);
                let (found, level) = match tables.rows {
                    Some(rows) => run_plainly(FullComb::<false>(rows), &bytes[at..limit]),
                    None => run_plainly(self.comb, &bytes[at..limit]),
                };
                if found.is_none() && limit == bytes.len() {
                    return None;
                }
                // No word ends sooner, so the leftmost match starts within the prefix that the last node stands for.
                cursor.try_until = found.map_or(limit, |length| at + length);
                at = at.max(cursor.try_until.saturating_sub(level.min(tables.longest)));
            }
            match self.match_at(text, at) {
                Ok(found) => return Some(found),
                Err(stop) if stage != Stage::Plain => {
                    cursor.filter.charge(stage, tables, at, 30 + 8 * (stop - at))
                }
                Err(_) => {}
            }
            at += 1;
        }
    }

    #[inline]
    fn find_anchored(&self, text: Haystack<'_>, start: usize, _: &mut [u64]) -> Option<Found> {
        if start < text.bytes.len() { self.match_at(text, start).ok() } else { None }
    }

    #[inline(always)]
    fn find_ready(&self, at: usize, cursor: &mut Cursor) -> Option<Found> {
        cursor.batch.peek().filter(|found| found.start >= at).inspect(|_| cursor.batch.pass())
    }

    #[inline]
    fn candidate_rows(&self, values: &[u8], bounds: &[usize]) -> u64 {
        column::by_words(self, values, bounds)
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
