//! A comb that outgrows the nearest caches, in 64 lanes, so that many of its misses overlap.

use automata_tables::words::compact_comb::{CompactComb, RECORD};
use automata_tables::words::dense_comb::NarrowComb;

use super::comb_block::{Hits, RUN_UP, at_least, classify, list, mend};
use super::simd::{Simd, dispatch};

const LANES: usize = 64;
const LANE: usize = 64;
pub(crate) const SIZE: usize = LANES * LANE;
/// A step takes as long for a few lanes as for all, so less text is read plainly.
pub(crate) const LEAST: usize = 12 * LANE;

/// A number for each lane, in groups of sixteen. A load waits for a store that crosses a cache line.
#[derive(Clone, Copy)]
#[repr(align(64))]
struct Row([[u32; 16]; LANES / 16]);

impl Row {
    const ZERO: Self = Self([[0; 16]; LANES / 16]);

    #[inline(always)]
    fn lane(&mut self, lane: usize) -> &mut u32 {
        &mut self.0.as_flattened_mut()[lane]
    }
}

/// Four bytes of a table.
type Cell = [u8; 4];

/// A comb whose root is 0, and whose moves can be gathered.
pub(crate) trait Gathered: Copy {
    /// The column of each byte.
    fn columns(&self) -> &[u8; 256];

    /// The moves of sixteen nodes, and a bit for each that is not among them.
    fn step(&self, ops: impl Sixteen, nodes: &[u32; 16], columns: &[u32; 16]) -> ([u32; 16], u16);

    /// The move of a node that [`step`](Self::step) has left out.
    fn step_alone(&self, node: u32, column: u8) -> u32;
}

impl Gathered for NarrowComb<'_> {
    #[inline(always)]
    fn columns(&self) -> &[u8; 256] {
        self.0.columns
    }

    #[inline(always)]
    fn step(&self, ops: impl Sixteen, nodes: &[u32; 16], columns: &[u32; 16]) -> ([u32; 16], u16) {
        let cell = |lane: usize| nodes[lane].wrapping_mul(self.0.stride) + 2 + columns[lane] / 2;
        let pairs = ops.gather(self.0.cells.0, &each(cell));
        (each(|lane| pairs[lane] >> (columns[lane] % 2 * 16) & 0xFFFF), 0)
    }

    #[inline(always)]
    fn step_alone(&self, node: u32, column: u8) -> u32 {
        self.move_on(node, column)
    }
}

impl Gathered for CompactComb<'_> {
    #[inline(always)]
    fn columns(&self) -> &[u8; 256] {
        self.columns
    }

    #[inline(always)]
    fn step(&self, ops: impl Sixteen, nodes: &[u32; 16], columns: &[u32; 16]) -> ([u32; 16], u16) {
        let records = each(|lane| nodes[lane] & RECORD);
        // For a record this only fetches its cache line.
        let column = |lane: usize| if records[lane] == 0 { columns[lane] } else { 0 };
        let moves = ops.gather(self.cells.0, &each(|lane| nodes[lane] % RECORD + 2 + column(lane)));
        (each(|lane| moves[lane] / 2), ops.at_least(&records, RECORD))
    }

    #[inline(always)]
    fn step_alone(&self, node: u32, column: u8) -> u32 {
        self.cells.at(self.locate(node | RECORD, column).0) / 2
    }
}

/// Reads a prefix of `text` from `node`. Returns its length and the number of its hits, which are the
/// nodes from `first_hit` up. `follow` is the move of the comb DFA.
#[inline(never)]
pub(crate) fn fill(
    comb: &impl Gathered,
    first_hit: u32,
    follow: impl Fn(u32, u8) -> u32,
    hits: &mut Hits<SIZE>,
    node: &mut u32,
    text: &[u8],
) -> (usize, usize) {
    let lanes = LANES.min(text.len() / LANE);
    let text = &text[..lanes * LANE];
    // The first lane needs no run-up, and what it reads there is thrown away.
    let mut columns = [0; RUN_UP + SIZE];
    classify(comb.columns(), text, &mut columns[RUN_UP..]);

    let (mut visited, columns) = ([Row::ZERO; LANE], columns.as_chunks().0);
    run(comb, columns, &Row::ZERO, &mut visited[..RUN_UP]);
    let mut starts = visited[RUN_UP - 1];
    *starts.lane(0) = *node;
    run(comb, &columns[RUN_UP / 4..], &starts, &mut visited);
    for (lane, bytes) in text.as_chunks::<LANE>().0.iter().enumerate() {
        if *node != *starts.lane(lane) {
            let guessed = visited.iter_mut().map(|row| row.lane(lane));
            mend(&follow, node, bytes, guessed);
        }
        *node = *visited[LANE - 1].lane(lane);
    }

    let count = list(&hit_masks(&visited, first_hit)[..lanes], &mut hits.offsets);
    for (node, &offset) in hits.nodes.iter_mut().zip(&hits.offsets[..count]) {
        let offset = usize::from(u16::from_le_bytes(offset));
        *node = *visited[offset % LANE].lane(offset / LANE % LANES);
    }
    (text.len(), count)
}

/// The two operations that the compiler does not turn into vector instructions by itself.
pub(crate) trait Sixteen: Copy {
    fn gather(self, cells: &[Cell], indices: &[u32; 16]) -> [u32; 16];
    fn at_least(self, numbers: &[u32; 16], least: u32) -> u16;
}

#[derive(Clone, Copy)]
struct Vector<S>(S);

impl<S: Simd> Sixteen for Vector<S> {
    #[inline(always)]
    fn gather(self, cells: &[Cell], indices: &[u32; 16]) -> [u32; 16] {
        self.0.gather(cells, indices)
    }

    #[inline(always)]
    fn at_least(self, numbers: &[u32; 16], least: u32) -> u16 {
        Simd::at_least_u32(self.0, numbers, least)
    }
}

#[derive(Clone, Copy)]
struct Scalar;

impl Sixteen for Scalar {
    #[inline(always)]
    fn gather(self, cells: &[Cell], indices: &[u32; 16]) -> [u32; 16] {
        each(|lane| u32::from_le_bytes(cells[indices[lane] as usize]))
    }

    #[inline(always)]
    fn at_least(self, numbers: &[u32; 16], least: u32) -> u16 {
        at_least(numbers, least)
    }
}

/// Like `array::from_fn`, which is not always inlined and then loses the target features.
#[inline(always)]
fn each(number: impl Fn(usize) -> u32) -> [u32; 16] {
    let mut numbers = [0; 16];
    for (lane, slot) in numbers.iter_mut().enumerate() {
        *slot = number(lane);
    }
    numbers
}

/// Writes the nodes of the lanes after each step from `starts`.
#[inline(never)]
fn run(comb: &impl Gathered, columns: &[Cell], starts: &Row, visited: &mut [Row]) {
    dispatch! {
        simd => run_with(Vector(simd), *comb, columns, starts, visited),
        _ => run_with(Scalar, *comb, columns, starts, visited),
    }
}

#[inline(always)]
fn run_with(
    ops: impl Sixteen,
    comb: impl Gathered,
    columns: &[Cell],
    starts: &Row,
    visited: &mut [Row],
) {
    let mut nodes = *starts;
    for (quad, rows) in (0..).zip(visited.as_chunks_mut::<4>().0) {
        // The columns of the next four steps.
        let mut ahead = Row::ZERO;
        for (group, ahead) in ahead.0.iter_mut().enumerate() {
            *ahead =
                ops.gather(columns, &each(|lane| quad + ((16 * group + lane) * LANE / 4) as u32));
        }
        for row in rows {
            let (mut now, mut left) = (Row::ZERO, 0);
            for group in 0..LANES / 16 {
                now.0[group] = each(|lane| ahead.0[group][lane] & 0xFF);
                ahead.0[group] = each(|lane| ahead.0[group][lane] >> 8);
                let (moves, skipped) = comb.step(ops, &nodes.0[group], &now.0[group]);
                row.0[group] = moves;
                left |= u64::from(skipped) << (16 * group);
            }
            while left != 0 {
                let lane = left.trailing_zeros() as usize;
                *row.lane(lane) = comb.step_alone(*nodes.lane(lane), *now.lane(lane) as u8);
                left &= left - 1;
            }
            nodes = *row;
        }
    }
}

/// For each lane, a bit for each step that led to a node with outputs.
fn hit_masks(visited: &[Row; LANE], first_hit: u32) -> [u64; LANES] {
    #[inline(always)]
    fn transpose(visited: &[Row; LANE], first_hit: u32) -> [u64; LANES] {
        let mut halves = [[0; LANES]; 2];
        for (half, rows) in halves.iter_mut().zip(visited.as_chunks::<32>().0) {
            for row in rows {
                for (bits, &node) in half.iter_mut().zip(row.0.as_flattened()) {
                    *bits = *bits >> 1 | u32::from(node >= first_hit) << 31;
                }
            }
        }
        core::array::from_fn(|lane| u64::from(halves[1][lane]) << 32 | u64::from(halves[0][lane]))
    }
    dispatch! {
        _simd => transpose(visited, first_hit),
        _ => transpose(visited, first_hit),
    }
}
