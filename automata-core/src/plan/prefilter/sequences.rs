//! Extracts the sequences of byte sets that can follow a place in a pattern. They are a prefilter's literals.

use std::collections::BTreeSet;

use automata_tables::prefilter::REACH;

use super::byte_set::ByteSet;
use super::frequency::Odds;
use crate::algorithms::positions::{Position, Positions};
use crate::model::{EDGE, INVALID, Nfa, SymbolSet, Unit};

/// The bytes allowed at each offset. A text that matches fits at least one sequence.
pub(crate) type ByteSetSequence = [ByteSet; REACH];

/// Paths are kept apart until there are this many. After that, the continuations of each are merged.
const MAX_PATHS: usize = 48;
const MAX_SEEDS: usize = 512;

/// Spells out the paths of a search automaton (see `in_context`) in bytes.
pub(crate) struct SequenceExtractor<'a> {
    automaton: &'a Positions,
    /// For each label, and each length of its symbols, the bytes at each offset.
    shapes: Vec<Vec<Vec<ByteSet>>>,
    odds: Vec<Odds>,
}

#[derive(Clone, Copy)]
struct Path {
    sequence: ByteSetSequence,
    length: usize,
    odds: Odds,
    /// What it reads next.
    position: u32,
}

impl<'a> SequenceExtractor<'a> {
    pub(crate) fn new(nfa: &Nfa, automaton: &'a Positions) -> Self {
        let shapes: Vec<_> = nfa.labels().iter().map(|label| shapes(label, nfa.unit())).collect();
        let odds = shapes
            .iter()
            .map(|shapes| shapes.iter().map(|s| odds_of(s)).fold(Odds::NEVER, Odds::or))
            .collect();
        Self { automaton, shapes, odds }
    }

    /// The odds that a position can read the symbol at some place in a text.
    pub(crate) fn odds(&self, position: u32) -> Odds {
        match self.automaton.positions[position as usize] {
            Position::Read(label) => self.odds[label.index()],
            Position::Accept(_) => Odds::ALWAYS,
        }
    }

    /// Whether a position reads most symbols, in several UTF-8 lengths, so that later bytes have no fixed offset.
    pub(crate) fn hides_offsets(&self, position: u32) -> bool {
        matches!(self.automaton.positions[position as usize], Position::Read(label) if self.shapes[label.index()].len() > 1)
            && self.odds(position).ascii > 0.5
    }

    /// Whether a position reads the symbol after a match, or accepts.
    pub(crate) fn is_after_match(&self, position: u32) -> bool {
        let accepts =
            |next: &u32| matches!(self.automaton.positions[*next as usize], Position::Accept(_));
        self.automaton.follow[position as usize].iter().all(accepts)
    }

    /// The byte sets that a position reads. Of the symbols beside a match, only the byte next to the match counts.
    fn shapes_at(&self, position: u32) -> Vec<Vec<ByteSet>> {
        let Position::Read(label) = self.automaton.positions[position as usize] else {
            return Vec::new();
        };
        let shapes = &self.shapes[label.index()];
        let one_byte = |pick: fn(&[ByteSet]) -> Option<&ByteSet>| {
            vec![vec![
                shapes
                    .iter()
                    .filter_map(|shape| pick(shape))
                    .copied()
                    .fold(ByteSet::EMPTY, ByteSet::union),
            ]]
        };
        match position {
            _ if self.automaton.first.contains(&position) => one_byte(<[_]>::last),
            _ if self.is_after_match(position) => one_byte(<[_]>::first),
            _ => shapes.clone(),
        }
    }

    /// Sequences that cover every path from the positions `seeds`. Empty if there are too many seeds.
    pub(crate) fn sequences(&self, seeds: &[u32]) -> Vec<ByteSetSequence> {
        if seeds.len() > MAX_SEEDS {
            return Vec::new();
        }
        let seed = |&position| Path {
            sequence: [ByteSet::EMPTY; REACH],
            length: 0,
            odds: Odds::ALWAYS,
            position,
        };
        let mut open: Vec<Path> = seeds.iter().map(seed).collect();
        let mut sequences = Vec::new();
        // The likeliest path is split first, since that removes the most false candidates.
        while let Some(index) =
            (0..open.len()).max_by(|&a, &b| open[a].odds.rate().total_cmp(&open[b].odds.rate()))
        {
            let path = open.swap_remove(index);
            let (shapes, follow) =
                (self.shapes_at(path.position), &self.automaton.follow[path.position as usize]);
            let total = sequences.len() + open.len() + shapes.len() * follow.len();
            if path.length >= REACH
                || shapes.is_empty()
                || total > MAX_PATHS + seeds.len()
                || seeds.len() > MAX_PATHS
            {
                sequences.push(self.merge_onward(path));
                continue;
            }
            for shape in shapes {
                let mut longer = Path {
                    length: path.length + shape.len(),
                    odds: path.odds.and(odds_of(&shape)),
                    ..path
                };
                longer.sequence[path.length..]
                    .iter_mut()
                    .zip(shape)
                    .for_each(|(slot, bytes)| *slot = bytes);
                for &position in follow {
                    open.push(Path { position, ..longer });
                }
            }
        }
        sequences
    }

    /// One sequence for all the ways in which `path` can go on.
    fn merge_onward(&self, path: Path) -> ByteSetSequence {
        let mut sequence = path.sequence;
        let mut pending = BTreeSet::from([(path.length, path.position)]);
        let mut effort = 0;
        while let Some((offset, position)) = pending.pop_first().filter(|next| next.0 < REACH) {
            let (shapes, follow) =
                (self.shapes_at(position), &self.automaton.follow[position as usize]);
            effort += shapes.len() * follow.len();
            if shapes.is_empty() || effort > 256 {
                sequence[offset..].fill(ByteSet::ALL);
                break;
            }
            for shape in shapes {
                pending.extend(follow.iter().map(|&next| (offset + shape.len(), next)));
                sequence[offset..]
                    .iter_mut()
                    .zip(shape)
                    .for_each(|(slot, bytes)| *slot = slot.union(bytes));
            }
        }
        sequence
    }
}

pub(super) fn odds_of(shape: &[ByteSet]) -> Odds {
    shape.iter().map(|&bytes| Odds::of(bytes)).fold(Odds::ALWAYS, Odds::and)
}

/// For each length of the encodings of `label`, the bytes at each offset. The end of the text is a zero.
pub(super) fn shapes(label: &SymbolSet, unit: Unit) -> Vec<Vec<ByteSet>> {
    // The letters of one script have few lead bytes. A shape for each lead makes the second bytes more selective.
    let mut leads: Vec<u32> = Vec::new();
    for &(first, last) in label.intersection(&SymbolSet::range(0x80, 0x7FF)).ranges() {
        leads.extend(first >> 6..=last >> 6);
    }
    leads.dedup();
    let mut spans = vec![(0, 0x7F, 1)];
    match leads.len() {
        ..=4 => spans.extend(leads.iter().map(|lead| (lead << 6, lead << 6 | 63, 2))),
        _ => spans.push((0x80, 0x7FF, 2)),
    }
    spans.extend([(0x800, 0xFFFF, 3), (0x1_0000, 0x10_FFFF, 4)]);
    let mut shapes: Vec<Vec<ByteSet>> =
        spans.iter().map(|span| vec![ByteSet::EMPTY; span.2]).collect();
    if unit == Unit::Byte {
        // The low bits of a marked byte are the byte.
        shapes[0][0] = label
            .intersection(&SymbolSet::range(0, 0x2FF))
            .iter()
            .map(|symbol| symbol as u8)
            .collect();
    }
    for (shape, (least, greatest, length)) in
        shapes.iter_mut().zip(spans).filter(|_| unit == Unit::Char)
    {
        let lead = [0, 0xC0, 0xE0, 0xF0][length - 1];
        for &(first, last) in label.intersection(&SymbolSet::range(least, greatest)).ranges() {
            for (offset, bytes) in shape.iter_mut().enumerate() {
                let shift = 6 * (length - 1 - offset);
                let (low, high) = (first >> shift, last >> shift);
                if offset == 0 {
                    (low..=high).for_each(|bits| bytes.insert(lead | bits as u8));
                } else {
                    // Continuation bytes are the third word of the set.
                    bytes.0[2] |=
                        (u64::MAX >> 63u32.saturating_sub(high - low)).rotate_left(low % 64);
                }
            }
        }
    }
    if unit == Unit::Char && label.contains(INVALID) {
        shapes[0][0] = shapes[0][0].union(ByteSet::ABOVE_ASCII);
    }
    if label.contains(EDGE) {
        shapes[0][0].insert(0);
    }
    shapes.retain(|shape| shape[0] != ByteSet::EMPTY);
    // Shapes that differ in their first byte alone are one.
    shapes.dedup_by(|next, kept| {
        let is_alike = next[1..] == kept[1..];
        kept[0] = if is_alike { kept[0].union(next[0]) } else { kept[0] };
        is_alike
    });
    shapes
}
