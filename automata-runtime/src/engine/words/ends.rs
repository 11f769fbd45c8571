//! The positions at which words end, by whichever of three ways pays: prefilter, lanes or a plain run.

use super::LEAD_IN;
use super::comb::{AHEAD, Comb};
use super::filter::{CANDIDATE_COST, Filter};
use crate::engine::prefilter_state::PrefilterState;
use crate::kernels::comb_block::Block;
use crate::kernels::teddy::Candidates;

/// A run of the comb DFA over one text.
#[derive(Clone)]
pub(super) struct WordEnds<B> {
    /// How far the text has been read, and the node there.
    at: usize,
    node: u32,
    lanes_from: usize,
    candidates: Candidates,
    prefilter: PrefilterState,
    /// Hits `taken..count` of the block that starts at `base` are still to be handed out.
    base: usize,
    taken: usize,
    count: usize,
    block: Option<B>,
}

impl<B: Block> WordEnds<B> {
    #[inline(always)]
    pub(super) fn new(root: u32, at: usize) -> Self {
        let (candidates, prefilter) = Default::default();
        Self {
            at,
            node: root,
            lanes_from: at + LEAD_IN,
            candidates,
            prefilter,
            base: 0,
            taken: 0,
            count: 0,
            block: None,
        }
    }

    /// Offers the ends that are known already to `take`, until it refuses one. It gets the distance
    /// of each from `origin`, the end before them, and its node.
    #[inline(always)]
    pub(super) fn take_known(
        &mut self,
        comb: &impl Comb,
        origin: usize,
        mut take: impl FnMut(u32, u32) -> bool,
    ) {
        let Some((offsets, nodes)) = self.block.as_mut().map(Block::hits) else { return };
        let shift = (self.base + 1).wrapping_sub(origin) as u32;
        let (mut index, count) = (self.taken, self.count.min(nodes.len()));
        while index < count {
            comb.prefetch_header(nodes[(index + AHEAD) % nodes.len()]);
            if !take(shift.wrapping_add(u16::from_le_bytes(offsets[index]).into()), nodes[index]) {
                break;
            }
            index += 1;
        }
        self.taken = index;
    }

    /// The next end, and the node there.
    #[inline(always)]
    pub(super) fn next<C: Comb<Block = B>>(
        &mut self,
        comb: &C,
        filter: Option<Filter<'_>>,
        use_lanes: bool,
        text: &[u8],
    ) -> Option<(usize, u32)> {
        loop {
            if self.taken < self.count
                && let Some((offsets, nodes)) = self.block.as_mut().map(Block::hits)
            {
                let (last, node) = (u16::from_le_bytes(offsets[self.taken]), nodes[self.taken]);
                self.taken += 1;
                return Some((self.base + usize::from(last) + 1, node));
            }
            if self.at >= text.len() {
                return None;
            }
            if let Some(node) = self.advance(comb, filter, use_lanes, text) {
                return Some((self.at, node));
            }
        }
    }

    /// Reads some of the text. Returns the node if it stopped at a hit.
    #[inline(never)]
    fn advance<C: Comb<Block = B>>(
        &mut self,
        comb: &C,
        filter: Option<Filter<'_>>,
        use_lanes: bool,
        text: &[u8],
    ) -> Option<u32> {
        if let Some(filter) = filter.filter(|_| self.at >= self.prefilter.off_until) {
            return self.run_filtered(comb, filter, text);
        }
        let has_lanes = use_lanes && text.len() - self.at >= C::LEAST_BLOCK;
        if has_lanes && self.at >= self.lanes_from {
            #[allow(clippy::unnecessary_lazy_evaluations, reason = "a block is kilobytes")]
            let block = self.block.get_or_insert_with(|| B::EMPTY);
            let (length, count) = comb.fill(block, &mut self.node, &text[self.at..]);
            (self.base, self.taken, self.count) = (self.at, 0, count);
            self.at += length;
            return None;
        }
        let end = if has_lanes { self.lanes_from } else { text.len() };
        let found = comb.next_end(&mut self.node, &text[self.at..end]);
        self.at = found.map_or(end, |length| self.at + length);
        found.map(|_| self.node)
    }

    /// Runs from each candidate for as long as a word that starts at one may be under way.
    #[inline(always)]
    fn run_filtered<C: Comb<Block = B>>(
        &mut self,
        comb: &C,
        filter: Filter<'_>,
        text: &[u8],
    ) -> Option<u32> {
        let comb = *comb;
        let level = |node| comb.header(node).level as usize;
        let (mut at, mut node) = (self.at, self.node);
        // Whatever is under way may have started at a candidate, up to here.
        let mut live = at.checked_sub(1);
        let mut hit = None;
        while hit.is_none() && at < text.len() && at >= self.prefilter.off_until {
            let next = filter.next(text, at, &mut self.candidates).unwrap_or(text.len());
            while at < next && hit.is_none() {
                if live.is_none_or(|live| at - live > level(node)) {
                    (at, node) = (next, comb.root());
                    break;
                }
                (node, at) = (comb.follow(node, text[at]), at + 1);
                hit = Some(node).filter(|&node| node >= comb.first_hit());
            }
            if hit.is_none() && at < text.len() {
                self.prefilter.charge(at, CANDIDATE_COST);
                (live, node, at) = (Some(at), comb.follow(node, text[at]), at + 1);
                hit = Some(node).filter(|&node| node >= comb.first_hit());
            }
        }
        (self.at, self.node) = (at, node);
        hit
    }
}
