//! Lays out the comb (the Aho-Corasick automaton): picks the layout, and builds `FullRows` and `LinkedComb`.

use automata_tables::blob::{U32s, U64s};
use automata_tables::words::dense_comb::FullRows;
use automata_tables::words::header::Header;
use automata_tables::words::linked_comb::{Links, SparseTrie};
use automata_tables::write::{le32, le64};

use super::columns::Columns;
use super::double_array;
use crate::algorithms::comb::Comb;
use crate::plan::backend::code::{Code, CodeState};
use crate::plan::{Backend, PlanError, policy};

/// A comb, laid out for one back end.
pub enum CombForm {
    /// `DoubleArray`.
    DoubleArray(Vec<u8>),
    /// `SparseTrie` and `Links`.
    Linked(Vec<u8>, Vec<u8>),
    /// The trie as a `match` expression, and `Links`.
    Coded(Code, Vec<u8>),
}

pub(super) fn lay_out(
    comb: &Comb,
    headers: &[Header],
    columns: &Columns,
    backend: Backend,
) -> Result<CombForm, PlanError> {
    let table = match backend {
        Backend::Match | Backend::Nfa => None,
        _ => double_array::lay_out(comb, headers, columns).map(CombForm::DoubleArray),
    };
    table.map_or_else(|| linked(comb, headers, backend == Backend::Match), Ok)
}

/// Numbers the nodes from `first` on, in three blocks: no word ends there, only a proper suffix is a word, the node is
/// a word. Also returns where the last two blocks start.
fn number_nodes(comb: &Comb, headers: &[Header], first: usize) -> (Vec<usize>, [usize; 2]) {
    let mut kinds = [Vec::new(), Vec::new(), Vec::new()];
    for node in 0..comb.nodes.len() as u32 {
        let is_word = comb.nodes[node as usize].word().is_some();
        kinds[usize::from(headers[node as usize].count > 0) + usize::from(is_word)].push(node);
    }
    let mut numbers = vec![0; comb.nodes.len()];
    (first..).zip(kinds.concat()).for_each(|(number, node)| numbers[node as usize] = number);
    (numbers, [first + kinds[0].len(), first + kinds[0].len() + kinds[1].len()])
}

/// A full row for every node, if the comb is small.
pub(super) fn full_rows(comb: &Comb, headers: &[Header], columns: &Columns) -> Option<Vec<u8>> {
    let stride = 2 + columns.count;
    if !policy::has_full_rows(comb.nodes.len().saturating_mul(stride)) {
        return None;
    }
    let (numbers, [first_hit, first_word]) = number_nodes(comb, headers, 0);
    let mut bytes = vec![0; comb.nodes.len() * 4 * stride];
    for &node in &comb.order {
        let [row, fail] =
            [node, comb.nodes[node as usize].fail].map(|node| numbers[node as usize] * 4 * stride);
        bytes.copy_within(fail..fail + 4 * stride, row);
        bytes[row..row + 8].copy_from_slice(&headers[node as usize].pack().to_le_bytes());
        for (byte, child) in comb.children(node) {
            let (at, to) =
                (row + 8 + 4 * columns.of_byte[byte as usize], numbers[child as usize] * stride);
            bytes[at..at + 4].copy_from_slice(&to.to_le_bytes()[..4]);
        }
    }

    let table = FullRows {
        stride: stride as u32,
        first_hit: (first_hit * stride) as u32,
        first_word: (first_word * stride) as u32,
        partial: if comb.uneven { 3 } else { 0 },
        columns: &columns.to_bytes(),
        cells: U32s(bytes.as_chunks().0),
    };
    Some(table.to_blob())
}

fn linked(comb: &Comb, headers: &[Header], as_code: bool) -> Result<CombForm, PlanError> {
    let (numbers, [first_hit, first_word]) = number_nodes(comb, headers, 1);
    let mut by_number: Vec<u32> = comb.order.clone();
    by_number.sort_by_key(|&node| numbers[node as usize]);
    let (mut fails, mut packed) = (vec![0], vec![0]);
    for &node in &by_number {
        fails.push(numbers[comb.nodes[node as usize].fail as usize] as u32);
        packed.push(headers[node as usize].pack());
    }
    let (failures, packed) = (U32s(&le32(&fails)), U64s(&le64(&packed)));
    let links = Links {
        first_hit: first_hit as u32,
        first_word: first_word as u32,
        failures,
        headers: packed,
    }
    .to_blob();

    let ends = |node: u32| u32::from(comb.nodes[node as usize].word().is_some());
    let edges = |node: u32| {
        let spelled = comb.children(node).flat_map(|(byte, child)| {
            let capital = Some(byte.to_ascii_uppercase())
                .filter(|&other| other != byte && comb.canonical(other) == byte);
            capital.into_iter().chain([byte]).map(move |byte| (u32::from(byte), child))
        });
        let mut edges: Vec<_> =
            spelled.map(|(byte, child)| (byte, numbers[child as usize] as u32)).collect();
        edges.sort_unstable();
        edges
    };
    if as_code {
        let states =
            by_number.iter().map(|&node| CodeState::new(ends(node), edges(node).into_iter()));
        return Ok(CombForm::Coded(Code::new(1, states)?, links));
    }
    let (mut bounds, mut bytes, mut targets, mut tags) =
        (vec![0, 0], Vec::new(), Vec::new(), vec![0]);
    for &node in &by_number {
        for (byte, to) in edges(node) {
            bytes.push(byte as u8);
            targets.push(to);
        }
        bounds.push(bytes.len() as u32);
        tags.push(ends(node) as u8);
    }
    let (bounds, targets) = (U32s(&le32(&bounds)), U32s(&le32(&targets)));
    Ok(CombForm::Linked(
        SparseTrie { bounds, bytes: &bytes, targets, ends: &tags }.to_blob(),
        links,
    ))
}
