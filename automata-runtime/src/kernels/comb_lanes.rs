//! A dense comb in as many lanes as fit in registers, so that the loads of one lane do not wait for
//! another's.

use super::comb_block::{Hits, RUN_UP, at_least, classify, list, mend};
use super::simd::{Simd, dispatch};
use automata_tables::blob::U32s;

const LANES: usize = 8;
pub(crate) const SIZE: usize = 1024;
/// The size of the blocks at the end of a text.
pub(crate) const LEAST: usize = 128;

/// A comb whose root is 0, and whose move is `moves[node + column]`.
#[derive(Clone, Copy)]
pub(crate) struct Dense<'a> {
    pub(crate) columns: &'a [u8; 256],
    pub(crate) moves: U32s<'a>,
    pub(crate) first_hit: u32,
}

impl Dense<'_> {
    /// Reads a prefix of `text` from `node`. Returns its length and the number of its hits.
    #[inline(never)]
    pub(crate) fn fill(self, hits: &mut Hits<SIZE>, node: &mut u32, text: &[u8]) -> (usize, usize) {
        let length = if text.len() >= SIZE { SIZE } else { LEAST };
        // The node at each offset takes the place of its column.
        classify(self.columns, &text[..length], &mut hits.nodes);
        match length {
            SIZE => self.run::<{ SIZE / LANES }>(node, text, &mut hits.nodes),
            _ => self.run::<{ LEAST / LANES }>(node, text, &mut hits.nodes),
        }
        let masks = hit_masks(&hits.nodes[..length], self.first_hit);
        let count = list(&masks[..length / 64], &mut hits.offsets);
        for (index, &offset) in hits.offsets[..count].iter().enumerate() {
            hits.nodes[index] = hits.nodes[usize::from(u16::from_le_bytes(offset)) % SIZE];
        }
        (length, count)
    }

    #[inline(always)]
    fn run<const LANE: usize>(self, node: &mut u32, text: &[u8], visited: &mut [u32; SIZE]) {
        let mut starts = [0; LANES];
        for offset in LANE - RUN_UP..LANE {
            for lane in 1..LANES {
                starts[lane] = step(self.moves, starts[lane], visited[(lane - 1) * LANE + offset]);
            }
        }
        starts[0] = *node;
        step_all::<LANE>(self.moves, &starts, visited);
        let follow =
            |node, byte: u8| step(self.moves, node, self.columns[usize::from(byte)].into());
        for (lane, start) in starts.into_iter().enumerate() {
            let bytes = lane * LANE..(lane + 1) * LANE;
            if *node != start {
                mend(follow, node, &text[bytes.clone()], visited[bytes.clone()].iter_mut());
            }
            *node = visited[bytes.end - 1];
        }
    }
}

#[inline(always)]
fn step(moves: U32s<'_>, node: u32, column: u32) -> u32 {
    moves.at(node.wrapping_add(column) as usize)
}

/// A function of its own, so that nothing else competes for the registers.
#[inline(never)]
fn step_all<const LANE: usize>(moves: U32s<'_>, starts: &[u32; LANES], visited: &mut [u32; SIZE]) {
    let mut nodes = *starts;
    for offset in 0..LANE {
        for (lane, node) in nodes.iter_mut().enumerate() {
            let slot = &mut visited[lane * LANE + offset];
            *node = step(moves, *node, *slot);
            *slot = *node;
        }
    }
}

/// A bit for each of `nodes` that has outputs.
fn hit_masks(nodes: &[u32], first_hit: u32) -> [u64; SIZE / 64] {
    dispatch! {
        simd => masks_by(nodes, #[inline(always)] |nodes| simd.at_least_u32(nodes, first_hit)),
        _ => masks_by(nodes, |nodes| at_least(nodes, first_hit)),
    }
}

#[inline(always)]
fn masks_by(nodes: &[u32], mask_of: impl Fn(&[u32; 16]) -> u16) -> [u64; SIZE / 64] {
    let mut masks = [0; SIZE / 64];
    for (mask, nodes) in masks.iter_mut().zip(nodes.as_chunks::<64>().0) {
        for (quarter, nodes) in nodes.as_chunks().0.iter().enumerate() {
            *mask |= u64::from(mask_of(nodes)) << (16 * quarter);
        }
    }
    masks
}
