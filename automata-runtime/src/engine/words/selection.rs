//! The leftmost matches of a block of text, chosen from the ends that lanes found.
//!
//! Following the trie for each match costs several mispredicted branches, and this costs none. The
//! ends are taken in order, keeping the matches that would win if the text stopped there. A word
//! joins them unless it starts inside one, and ousts those that it covers.

use super::Words;
use super::comb::{AHEAD, Comb};
use crate::kernels::cache::prefetch;
use crate::kernels::comb_block::{Block, Offset};
use automata_tables::utf8::Haystack;
use automata_tables::words::{LENGTHS, WORD};

/// The positions that a mask keeps track of. A block with a longer word is left to attempts.
const WINDOW: usize = 64;

/// The matches that start in a stretch of text. They are stored in place of the hits of a block.
#[derive(Clone, Copy, Default)]
pub(super) struct Selection {
    /// Where the block starts.
    base: usize,
    /// Where the stretch ends.
    pub(super) until: usize,
    /// Entries `taken..count` are still to be handed out.
    taken: usize,
    count: usize,
}

impl Selection {
    /// The start, the end and an output of the next match, for [`Words::selected_word`].
    #[inline(always)]
    pub(super) fn peek(&self, block: &mut impl Block) -> Option<(usize, usize, u32)> {
        let (offsets, entries) = block.hits();
        let index = Some(self.taken).filter(|&index| index < self.count)?;
        let span = span(offsets[index], entries[index]);
        Some((self.base + span.0, self.base + span.1, entries[index] / WINDOW as u32))
    }

    #[inline(always)]
    pub(super) fn pass(&mut self) {
        self.taken += 1;
    }
}

/// An entry has an output above its length.
#[inline(always)]
fn span(last: Offset, entry: u32) -> (usize, usize) {
    let end = usize::from(u16::from_le_bytes(last)) + 1;
    (end - entry as usize % WINDOW, end)
}

impl<C: Comb> Words<'_, C> {
    /// Runs lanes from `base`. The error is the end of a block that has to be searched otherwise.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn select(
        &self,
        text: Haystack<'_>,
        base: usize,
        block: &mut C::Block,
    ) -> Result<Selection, usize> {
        let mut node = self.comb.root();
        let (length, count) = self.comb.fill(block, &mut node, &text.bytes[base..]);
        // A word that starts after this may still be under way, so the next block starts here.
        let settled = length.saturating_sub(self.comb.header(node).level as usize);
        if settled < length / 2 {
            return Err(base + length);
        }
        let (offsets, entries) = block.hits();
        let (offsets, entries) = (&mut offsets[..count], &mut entries[..count]);
        let count = self.admit(text, base, offsets, entries).ok_or(base + length)?;

        // From the back, a match stands if it ends before the one after it starts.
        let (mut taken, mut limit) = (count, length);
        for index in (0..count).rev() {
            let (last, entry) = (offsets[index], entries[index]);
            let (start, end) = span(last, entry);
            (offsets[taken - 1], entries[taken - 1]) = (last, entry);
            taken -= usize::from((end <= limit) & (start < settled));
            limit = core::hint::select_unpredictable(end <= limit, start, limit);
        }
        Ok(Selection { base, until: base + settled, taken, count })
    }

    /// Replaces the hits by the words that join the matches, and returns their number.
    #[inline(always)]
    fn admit(
        &self,
        text: Haystack<'_>,
        base: usize,
        offsets: &mut [Offset],
        entries: &mut [u32],
    ) -> Option<usize> {
        // A pass of its own, in which the cache misses overlap. A node with more outputs than the
        // window has a word that is too long for it.
        for index in 0..entries.len() {
            self.comb.prefetch_header(entries.get(index + AHEAD).copied().unwrap_or(0));
            let header = self.comb.header(entries[index]);
            prefetch(self.tables.outputs.0, header.first as usize);
            entries[index] = header.first << 8 | header.count.min(0xFF);
        }
        let is_plain = self.is_plain(text);
        let (mut previous, mut count) = (0, 0);
        // Bit `64 - n` says that the position `n` bytes back lies inside a match.
        let mut inside = 0u64;
        // For `prefers_first`: the best word so far from each recent start.
        let mut best = [(usize::MAX, 0); WINDOW];
        for index in 0..entries.len() {
            let (last, first) = (offsets[index], entries[index] >> 8);
            let end = base + usize::from(u16::from_le_bytes(last)) + 1;
            inside = inside.unbounded_shr((end - previous) as u32);
            previous = end;
            // A bit for each length that may join, and an output of which they are suffixes.
            let mut open = (self.tables.outputs.at(first as usize) & LENGTHS, first);
            if !is_plain || open.0 == 0 {
                open = (0, 0);
                let outputs = first..first + (entries[index] & 0xFF);
                for output in outputs.take(if self.may_end(text, end) { WINDOW } else { 0 }) {
                    let (word, length) = self.output(text.bytes, output, end);
                    let bit = 1 << WINDOW.checked_sub(length).filter(|&bit| bit > 0)?;
                    let (start, rival) = (end - length, &mut best[(end - length) % WINDOW]);
                    let loses = self.tables.prefers_first && rival.0 == start && rival.1 < word;
                    if inside & bit == 0 && !loses && self.may_start(text, start) {
                        (*rival, open) = ((start, word), (bit, output));
                        break;
                    }
                }
            }
            let lengths = open.0 & !inside;
            // The lowest bit is the longest word, and those above it lie inside that.
            inside |= lengths ^ lengths.wrapping_neg();
            let length = WINDOW as u32 - lengths.trailing_zeros();
            (offsets[count], entries[count]) = (last, open.1 * WINDOW as u32 + length);
            count += usize::from(lengths != 0);
        }
        Some(count)
    }

    /// Whether nothing but its length decides if a word wins.
    #[inline(always)]
    fn is_plain(&self, text: Haystack<'_>) -> bool {
        let has_conditions =
            self.tables.word_chars.is_some() || self.tables.may_split && text.is_utf8;
        !(self.tables.prefers_first || self.tables.counts_chars || has_conditions)
    }

    /// The word of `output`, or that of its suffix of `length` bytes.
    #[inline(always)]
    pub(super) fn selected_word(&self, output: u32, length: usize) -> u32 {
        let is_longer =
            |output: u64| !self.tables.counts_chars && usize::from((output >> 24) as u16) > length;
        let mut index = output as usize;
        // Most are the first or the second, so one step is taken without a branch.
        index += usize::from(is_longer(self.tables.outputs.at(index)));
        while is_longer(self.tables.outputs.at(index)) {
            index += 1;
        }
        self.tables.outputs.at(index) as u32 & WORD
    }
}
