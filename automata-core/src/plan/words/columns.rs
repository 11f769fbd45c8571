//! The byte classes of an Aho-Corasick automaton, which are the columns of its tables.

use crate::algorithms::comb::Comb;

/// A first column for the bytes on no edge, then one for each other byte. The commonest come first,
/// so that the busy part of a row is small.
pub(super) struct Columns {
    pub(super) of_byte: [usize; 256],
    pub(super) count: usize,
    /// Whether there is that first column.
    pub(super) has_spare: bool,
}

impl Columns {
    pub(super) fn new(comb: &Comb) -> Self {
        let mut uses = [0usize; 256];
        comb.edges.iter().for_each(|edge| uses[edge.byte as usize] += 1);
        let mut used: Vec<u8> = (0..=u8::MAX).filter(|&byte| uses[usize::from(byte)] > 0).collect();
        used.sort_by_key(|&byte| std::cmp::Reverse(uses[usize::from(byte)]));
        let spare = usize::from(used.len() < 256);
        let rank = |byte| used.iter().position(|&other| other == comb.canonical(byte as u8));
        let of_byte = std::array::from_fn(|byte| rank(byte).map_or(0, |rank| rank + spare));
        Self { of_byte, count: used.len() + spare, has_spare: spare == 1 }
    }

    pub(super) fn to_bytes(&self) -> [u8; 256] {
        self.of_byte.map(|column| column as u8)
    }
}
