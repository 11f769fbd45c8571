//! The comb with full rows only for the nodes that a text is likely to visit: `CompactComb`.

use automata_tables::blob::U32s;
use automata_tables::words::compact_comb::{CompactComb, HIT, RECORD, WORD};
use automata_tables::words::header::Header;
use automata_tables::write::le32;

use super::columns::Columns;
use crate::algorithms::comb::{Comb, NONE};
use crate::plan::policy;
use crate::plan::prefilter::byte_set::ByteSet;
use crate::plan::prefilter::frequency::Odds;

/// The columns that a record can name. A node that differs in more gets a full row.
const MAX_DIFFERENCES: usize = 8;
const RECORD_HEAD: usize = 5;
const MAX_CELLS: usize = 1 << 25;

/// How a node's row differs from a full one.
#[derive(Clone, Copy, Default)]
struct Row {
    /// Its entries: a range of the shared list. The first `own` are edges of the trie.
    start: usize,
    end: usize,
    own: usize,
    /// The node whose full row serves for its other columns.
    fallback: usize,
    is_full: bool,
}

/// A column and the node that it leads to.
type Entry = (usize, u32);

/// `None` if so many rows are full that the table would be huge.
pub(super) fn lay_out(
    comb: &Comb,
    headers: &[Header],
    outputs: &[u64],
    columns: &Columns,
) -> Option<Vec<u8>> {
    let likeliest = likeliest_first(comb);
    let (rows, entries) = differences(
        comb,
        columns,
        &likeliest[..policy::full_rows(comb.nodes.len(), columns.count)],
    )?;
    let mut moves_to = vec![0; rows.len()].into_boxed_slice();
    let mut offsets = vec![0; rows.len()].into_boxed_slice();
    let mut length = 0;
    let full = likeliest.iter().map(|&node| node as usize).filter(|&node| rows[node].is_full);
    for node in full.chain((0..rows.len()).filter(|&node| !rows[node].is_full)) {
        let row = rows[node];
        let (is_word, is_hit) = (comb.nodes[node].word != NONE, headers[node].count > 0);
        length += is_word as usize;
        let flags =
            (!row.is_full as u32 * RECORD) | (is_word as u32 * WORD) | (is_hit as u32 * HIT);
        moves_to[node] = 2 * (length as u32 | flags);
        offsets[node] = length;
        length += if row.is_full {
            2 + columns.count
        } else {
            RECORD_HEAD + (row.end - row.start).max(1)
        };
        if length > MAX_CELLS {
            return None;
        }
    }

    let mut cells = vec![0; length].into_boxed_slice();
    for &node in &comb.order {
        let (row, at) = (rows[node as usize], offsets[node as usize]);
        let (entries, fallback) = (&entries[row.start..row.end], offsets[row.fallback]);
        if comb.nodes[node as usize].word != NONE {
            cells[at - 1] = outputs[headers[node as usize].first as usize] as u32 & 0xFF_FFFF;
        }
        let header = headers[node as usize].pack();
        (cells[at], cells[at + 1]) = (header as u32, (header >> 32) as u32);
        // A record with no differences repeats the move of column 0.
        let (first, inherited) = if row.is_full { (2, columns.count) } else { (RECORD_HEAD, 1) };
        let mut column = 0;
        while column < inherited {
            cells[at + first + column] = cells[fallback + 2 + column] & !1;
            column += 1;
        }
        let mut names = entries.first().map_or(0, |entry| entry.0 as u64 * (u64::MAX / 255));
        for (index, &(column, to)) in entries.iter().enumerate() {
            cells[at + first + if row.is_full { column } else { index }] =
                moves_to[to as usize] | (index < row.own) as u32;
            names = names & !(0xFF << (index % 8 * 8)) | (column as u64) << (index % 8 * 8);
        }
        if !row.is_full {
            (cells[at + 2], cells[at + 3], cells[at + 4]) =
                (names as u32, (names >> 32) as u32, fallback as u32);
        }
    }
    Some(CompactComb { columns: &columns.to_bytes(), cells: U32s(&le32(&cells)) }.to_blob())
}

/// The nodes by the odds of their bytes, times the words below them, which sample the language too.
fn likeliest_first(comb: &Comb) -> Vec<u32> {
    let odds: Vec<f32> = (0..=u8::MAX)
        .map(|byte| Odds::of(ByteSet::from_iter([byte])))
        .map(|odds| odds.ascii.max(odds.other))
        .collect();
    let mut scores = vec![(1.0, 0.0); comb.nodes.len()].into_boxed_slice();
    for &node in &comb.order {
        comb.children(node).for_each(|(byte, child)| {
            scores[child as usize].0 = scores[node as usize].0 * odds[byte as usize]
        });
    }
    for &node in comb.order.iter().rev() {
        scores[node as usize].1 = comb
            .children(node)
            .fold(0.0f32, |sum, (_, child)| sum + scores[child as usize].1)
            .clamp(1.0, 1e9);
    }
    // The bits of a float that is not negative are ordered as it is.
    let mut ranked: Vec<u64> = (0..)
        .zip(&scores)
        .map(|(node, score)| (!(score.0 * score.1).to_bits() as u64) << 32 | node)
        .collect();
    ranked[1..].sort_unstable();
    ranked.into_iter().map(|rank| rank as u32).collect()
}

/// Each row, and all entries. The `likely` nodes get full rows, as do those that differ too much.
fn differences(comb: &Comb, columns: &Columns, likely: &[u32]) -> Option<(Box<[Row]>, Vec<Entry>)> {
    let mut rows = vec![Row::default(); comb.nodes.len()].into_boxed_slice();
    likely.iter().for_each(|&node| rows[node as usize].is_full = true);
    let mut entries: Vec<Entry> = Vec::new();
    let mut last_user = [NONE; 256];
    for &node in &comb.order {
        let start = entries.len();
        for (byte, child) in comb.children(node) {
            let column = columns.of_byte[byte as usize];
            last_user[column] = node;
            entries.push((column, child));
        }
        let own = entries.len() - start;
        let fail = comb.nodes[node as usize].fail as usize;
        let suffix = rows[fail];
        let mut index = if suffix.is_full { suffix.end } else { suffix.start };
        while index < suffix.end {
            let entry = entries[index];
            if last_user[entry.0] != node {
                entries.push(entry);
            }
            index += 1;
        }
        let (end, row) = (entries.len(), &mut rows[node as usize]);
        let fallback = if suffix.is_full { fail } else { suffix.fallback };
        *row = Row {
            start,
            end,
            own,
            fallback,
            is_full: row.is_full || end - start > MAX_DIFFERENCES,
        };
        if end > MAX_CELLS {
            return None;
        }
    }
    Some((rows, entries))
}
