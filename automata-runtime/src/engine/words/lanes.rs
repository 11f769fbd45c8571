//! Batches without a filter. The automaton reads eight parts of the text (lanes) in turn, so that loads overlap.

use automata_tables::utf8::Haystack;
use automata_tables::words::dense_comb::FullComb;
use automata_tables::words::double_array::DoubleArray;

use super::Words;
use super::batch::{Batch, Ready};
use super::comb::Comb;
use super::filter::{Filter, Stage};
use crate::kernels::cache::prefetch;
use crate::kernels::comb_lanes::{self, LANE, STRETCH};
use crate::kernels::starts;
use crate::kernels::trie_walk::{ROOM, Walk};

/// This many outputs are copied for each end, however few it has, to avoid a branch.
const AT_ONCE: usize = 4;

/// The places in a stretch of text at which words end.
#[derive(Clone)]
pub(super) struct Ends {
    base: usize,
    /// The node after each byte.
    nodes: [u32; STRETCH],
    /// `lasts[taken..count]` are the offsets of the last bytes of matches that are still to be reported.
    lasts: [u16; STRETCH + 3],
    taken: usize,
    count: usize,
}

impl Ends {
    #[inline(always)]
    pub(super) fn are_left(&self) -> bool {
        self.taken < self.count
    }

    #[inline(always)]
    fn list(&mut self, is_hit: impl Fn(u32) -> bool) {
        let mut flags = [0; STRETCH];
        flags.iter_mut().zip(&self.nodes).for_each(|(flag, &node)| *flag = is_hit(node).into());
        (self.taken, self.count) = (0, starts::list_flags(&flags, &mut self.lasts));
    }

    /// Writes the outputs of as many ends as fit, and returns their number.
    #[inline(always)]
    fn expand(
        &mut self,
        comb: impl Comb,
        outputs: &[[u8; 8]],
        matches: &mut [Ready; ROOM],
    ) -> usize {
        let (mut count, mut taken) = (0, self.taken);
        for &last in &self.lasts[taken..self.count] {
            let header = comb.header(self.nodes[usize::from(last) % STRETCH]);
            let (outputs, words) = (&outputs[header.first as usize..], header.count as usize);
            let copy = |slots: &mut [Ready], outputs: &[[u8; 8]]| {
                for (slot, &output) in slots.iter_mut().zip(outputs) {
                    slot.0 = u64::from_le_bytes(output) | u64::from(last + 1) << 48;
                }
            };
            let Some(slots) = matches.get_mut(count..count + words + AT_ONCE) else { break };
            match outputs.first_chunk::<AT_ONCE>().copied() {
                Some(some) if words <= AT_ONCE => copy(&mut slots[..AT_ONCE], &some),
                _ => copy(&mut slots[..words], outputs),
            }
            (count, taken) = (count + words, taken + 1);
        }
        self.taken = taken;
        count
    }
}

impl Words<'_, DoubleArray<'_>> {
    /// Finds the ends in the stretch at `base`, before which the comb is in `node`. Returns the node after it.
    #[inline(never)]
    pub(super) fn find_ends(
        &self,
        text: &[u8],
        base: usize,
        node: u32,
        ends: &mut Option<Ends>,
    ) -> u32 {
        let text = &text[base..].as_chunks().0[0];
        let ends = ends.get_or_insert_with(|| Ends {
            base,
            nodes: [0; _],
            lasts: [0; _],
            taken: 0,
            count: 0,
        });
        ends.base = base;
        if let Some(rows) = self.tables.rows.map(FullComb::<false>) {
            comb_lanes::visit(|node, byte| rows.follow(node, byte), node, text, &mut ends.nodes);
            ends.list(|node| rows.is_hit(node));
        } else {
            // A large table misses the caches, so each step prefetches for the next.
            let (comb, outputs) = (self.comb, self.tables.outputs.0);
            comb_lanes::visit(
                #[inline(always)]
                |node, byte| {
                    let next = comb.follow(node, byte);
                    prefetch(comb.cells.0, next as usize / 2 + 4);
                    prefetch(comb.records.0, next as usize / 2);
                    next
                },
                node,
                text,
                &mut ends.nodes,
            );
            ends.list(|node| {
                prefetch(outputs, comb.header(node).first as usize);
                comb.is_hit(node)
            });
        }
        ends.nodes[STRETCH - 1]
    }

    /// Makes a batch of the next `ends`. If one end has too many words to fit, returns it with its node.
    #[inline(never)]
    pub(super) fn expand(
        &self,
        text: Haystack<'_>,
        ends: &mut Ends,
        batch: &mut Batch,
    ) -> Option<(usize, u32)> {
        let (outputs, matches) = (self.tables.outputs.0, batch.open(ends.base));
        let mut count = match self.tables.rows {
            Some(rows) => ends.expand(FullComb::<false>(rows), outputs, matches),
            None => ends.expand(self.comb, outputs, matches),
        };
        if count == 0 {
            let last = usize::from(ends.lasts[ends.taken]);
            ends.count = 0;
            return Some((ends.base + last + 1, ends.nodes[last]));
        }
        if self.has_conditions(text) || self.tables.counts_chars {
            for index in 0..core::mem::take(&mut count) {
                let ready = matches[index];
                if let Some(found) = self.occurrence(text, ready.0, ends.base + ready.end()) {
                    let length = (found.end - found.start) as u64;
                    matches[count] = Ready(ready.0 & !(0xFFFF << 24) | length << 24);
                    count += 1;
                }
            }
        }
        batch.count = count;
        None
    }

    /// Makes a batch of the leftmost matches in the stretch at `base`. The lanes cut the text wherever the trie has no
    /// edge. Most pieces are whole words, and so matches. The others are searched by attempts.
    #[inline(never)]
    pub(super) fn select_pieces(
        &self,
        text: Haystack<'_>,
        base: usize,
        filter: &mut Filter,
        batch: &mut Batch,
    ) {
        let (mut nodes, mut flags, mut starts) = ([0; STRETCH], [0; STRETCH], [0; STRETCH + 4]);
        comb_lanes::cut(&self.comb, &text.bytes[base..].as_chunks().0[0], &mut nodes, &mut flags);
        let cuts = starts::list_flags(&flags, &mut starts);
        starts[cuts] = STRETCH as u16;
        let node_before = |end: usize| nodes[end.wrapping_sub(1) % STRETCH];
        let (mut pieces, mut count) = ([[0; 2]; STRETCH], 0);
        for &piece in starts[..=cuts].array_windows::<2>() {
            pieces[count % STRETCH] = piece;
            count += usize::from(node_before(piece[1].into()) != 0);
        }

        let has_conditions = self.has_conditions(text);
        let (mut words, mut found, mut at, mut wasted) = ([Walk::NONE; ROOM], 0, 0, 0);
        let mut until = STRETCH;
        'pieces: for piece in &pieces[..count] {
            let [start, end] = piece.map(usize::from);
            let node = node_before(end);
            // The end of a lane may have cut a longer word short.
            let is_match = start >= at
                && self.comb.is_word(node)
                && end % LANE != 0
                && !self.tables.prefers_first
                && (!has_conditions
                    || self.may_start(text, base + start) && self.may_end(text, base + end));
            if is_match && found < ROOM {
                prefetch(self.comb.records.0, node as usize / 2);
                words[found] = Walk::new(start, end, node);
                (found, at) = (found + 1, end);
                continue;
            }
            at = at.max(start);
            while at < end {
                if found == ROOM || wasted > 32 * STRETCH {
                    until = at;
                    break 'pieces;
                }
                match self.attempt(text, base + at) {
                    Ok((node, end)) => {
                        words[found] = Walk::new(at, end - base, node);
                        (found, at) = (found + 1, end - base);
                    }
                    Err(stop) => (at, wasted) = (at + 1, wasted + 20 + 8 * (stop - base - at)),
                }
            }
        }
        self.hand_out(&words[..found], base, batch);
        batch.until = base + until;
        filter.charge(Stage::Lanes, &self.tables, batch.until, 2 * wasted);
    }
}
