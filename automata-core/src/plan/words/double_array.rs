//! Packing the edges of a trie into one array: `DoubleArray`.

use automata_tables::blob::{U32s, U64s};
use automata_tables::words::double_array::{DoubleArray, MAX_BASES, MAX_COUNT, record};
use automata_tables::words::header::Header;

use super::columns::Columns;
use crate::algorithms::comb::{Comb, NONE};

/// A base that has failed to fit this many nodes is left for a leaf, which fits anywhere.
const MAX_TRIES: u8 = 24;
/// Nodes up to this depth are visited most often, so they come first and share cache lines.
const HOT_SYMBOLS: u32 = 3;

/// `None` if the comb is too large for this layout.
pub(super) fn lay_out(comb: &Comb, headers: &[Header], columns: &Columns) -> Option<Vec<u8>> {
    let (nodes, edges) = (&comb.nodes[..], &comb.edges[..]);
    let mut packer = Packer::default();
    let mut bases = vec![0; nodes.len()].into_boxed_slice();
    // The other nodes follow in order of creation, which keeps the tail of each word contiguous.
    let hot = comb.order.partition_point(|&node| nodes[node as usize].symbols <= HOT_SYMBOLS);
    let mut used = [0; 256];
    for turn in 0..hot + nodes.len() {
        let index = if turn < hot { comb.order[turn] as usize } else { turn - hot };
        if turn >= hot && nodes[index].symbols <= HOT_SYMBOLS {
            continue;
        }
        let (mut edge, mut count) = (nodes[index].edges, 0);
        while edge != NONE {
            used[count] = columns.of_byte[edges[edge as usize].byte as usize];
            (edge, count) = (edges[edge as usize].next, count + 1);
        }
        bases[index] = packer.place(&used[..count]);
        if bases[index] as usize >= MAX_BASES || headers[index].count > MAX_COUNT {
            return None;
        }
    }

    // An empty cell's check byte is its index + 1. Only a base with the low byte 255 would match, and none has it.
    let mut cells = vec![[0; 4]; packer.end + columns.count].into_boxed_slice();
    let mut index = 0;
    while index < cells.len() {
        cells[index][0] = (index + 1) as u8;
        index += 1;
    }
    let mut records = vec![[0; 8]; packer.end].into_boxed_slice();
    for index in 0..nodes.len() {
        let (base, mut edge) = (bases[index] as usize, nodes[index].edges);
        records[base] = record(bases[nodes[index].fail as usize], headers[index]).to_le_bytes();
        while edge != NONE {
            let found = &edges[edge as usize];
            let (column, to) = (columns.of_byte[found.byte as usize], found.to as usize);
            let node = 2 * bases[to] + (nodes[to].word != NONE) as u32;
            cells[base + column] = (node << 8 | column as u32).to_le_bytes();
            edge = found.next;
        }
    }
    let firsts = columns.of_byte.map(|column| {
        let cell = u32::from_le_bytes(cells[column]);
        if cell as u8 == column as u8 { cell >> 8 } else { 0 }.to_le_bytes()
    });
    let table = DoubleArray {
        columns: &columns.to_bytes(),
        spare_column: if columns.has_spare { 0 } else { 256 },
        firsts: U32s(&firsts),
        cells: U32s(&cells),
        records: U64s(&records),
    };
    Some(table.to_blob())
}

/// Gives each node the first free base at which its cells are free.
#[derive(Default)]
struct Packer {
    places: Vec<Place>,
    /// The first of the free bases, which form a list in ascending order.
    first: usize,
    /// Free bases that were dropped from that list, kept for leaves.
    spare: Vec<u32>,
    /// One past the highest base in use.
    end: usize,
}

#[derive(Clone, Copy)]
struct Place {
    /// As a base: the next free one, and how many nodes it has failed to fit.
    next: u32,
    tries: u8,
    /// As a cell.
    is_taken: bool,
}

impl Packer {
    fn place(&mut self, columns: &[usize]) -> u32 {
        let count = columns.len();
        if count == 0
            && let Some(base) = self.spare.pop()
        {
            self.end = self.end.max(base as usize + 1);
            return base;
        }
        let (mut before, mut base) = (usize::MAX, self.first);
        loop {
            while self.places.len() < base + 260 {
                let next = self.places.len() as u32 + 1;
                let next = next + (next % 256 == 255) as u32;
                self.places.push(Place { next, tries: 0, is_taken: false });
            }
            let (places, mut fitting) = (&mut self.places[..], 0);
            while fitting < count && !places[base + columns[fitting]].is_taken {
                fitting += 1;
            }
            places[base].tries += 1;
            let next = places[base].next;
            if fitting < count && places[base].tries < MAX_TRIES {
                (before, base) = (base, next as usize);
                continue;
            }
            match before {
                usize::MAX => self.first = next as usize,
                _ => places[before].next = next,
            }
            if fitting == count {
                while fitting > 0 {
                    fitting -= 1;
                    places[base + columns[fitting]].is_taken = true;
                }
                self.end = self.end.max(base + 1);
                return base as u32;
            }
            self.spare.push(base as u32);
            base = next as usize;
        }
    }
}
