//! Every occurrence of every word.

use core::ops::Range;

use super::Words;
use super::comb::Comb;
use super::ends::WordEnds;
use crate::engine::finder::Found;
use crate::kernels::cache::prefetch;
use automata_tables::utf8::Haystack;

const QUEUE: usize = 128;
/// So many outputs are queued for each end, however many it has, which spares a branch.
const AT_ONCE: usize = 4;

/// The state of an overlapping search.
#[derive(Clone)]
pub(crate) struct Overlaps<B> {
    /// Occurrences `taken..count` are still to be reported: in the high half where each ends,
    /// counted from `base`, and in the low one its output.
    queue: [u64; QUEUE],
    base: usize,
    taken: usize,
    count: usize,
    /// The outputs at `base` for which the queue had no room.
    rest: Range<u32>,
    ends: WordEnds<B>,
}

impl<C: Comb> Words<'_, C> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn overlaps(&self, at: usize) -> Overlaps<C::Block> {
        let ends = WordEnds::new(self.comb.root(), at);
        Overlaps { queue: [0; QUEUE], base: at, taken: 0, count: 0, rest: 0..0, ends }
    }

    /// Queues the occurrences at the next end, and at those after it that are known already.
    #[inline(never)]
    fn refill(&self, text: &[u8], state: &mut Overlaps<C::Block>) -> bool {
        let (comb, outputs) = (self.comb, self.tables.outputs);
        let Overlaps { queue, base, rest, ends, .. } = state;
        if rest.start == rest.end {
            let filter = self.filter().exists().then_some(self.filter());
            let Some((end, node)) = ends.next(&comb, filter, self.tables.lanes.is_some(), text)
            else {
                return false;
            };
            let header = comb.header(node);
            (*base, *rest) = (end, header.first..header.first + header.count);
        }
        let mut count = rest.len().min(QUEUE);
        for (slot, output) in queue.iter_mut().zip(rest.by_ref()) {
            *slot = output.into();
        }
        ends.take_known(&comb, *base, |distance, node| {
            let header = comb.header(node);
            let after = count + header.count as usize;
            if after > QUEUE - AT_ONCE {
                return false;
            }
            prefetch(outputs.0, header.first as usize);
            let first = u64::from(distance) << 32 | u64::from(header.first);
            if header.count as usize <= AT_ONCE {
                let slots = &mut queue[count..count + AT_ONCE];
                slots.iter_mut().zip(first..).for_each(|(slot, entry)| *slot = entry);
            } else {
                queue[count..after].iter_mut().zip(first..).for_each(|(slot, entry)| *slot = entry);
            }
            count = after;
            true
        });
        (state.taken, state.count) = (0, count);
        count > 0
    }

    /// The next occurrence, by end and then longer first.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn next_overlap(
        &self,
        text: Haystack<'_>,
        state: &mut Overlaps<C::Block>,
    ) -> Option<Found> {
        loop {
            if state.taken == state.count && !self.refill(text.bytes, state) {
                return None;
            }
            let entry = state.queue[state.taken % QUEUE];
            state.taken += 1;
            let end = state.base + (entry >> 32) as usize;
            let (word, length) = self.output(text.bytes, entry as u32, end);
            if self.may_end(text, end) && self.may_start(text, end - length) {
                return Some(Found::new(end - length, end, word));
            }
        }
    }
}
