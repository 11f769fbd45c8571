//! Builds the `Gate`, which rules out a text by its length and, for an anchored pattern, by bytes near its ends.

use automata_tables::classes::Reading;
use automata_tables::gate::Gate;

use super::strategy::Anchors;
use crate::algorithms::graph::{distances, longest_path};
use crate::model::{ClassId, Dfa, EDGE, INVALID};
use crate::plan::backend::classes::Classes;
use crate::plan::policy;
use crate::plan::prefilter::byte_set::ByteSet;
use crate::plan::prefilter::frequency::Odds;

/// Probes lie within so many bytes of an end.
const REACH: usize = 24;

/// Owns what a `Gate` borrows.
pub(super) struct GateTable {
    least: u64,
    range: u64,
    offsets: [u8; 4],
    allowed: Vec<[u8; 256]>,
}

impl GateTable {
    /// `dfa` is the search DFA, and `graph` has its successors. Returns `None` if nothing matches.
    pub(super) fn new(
        dfa: &Dfa,
        graph: &[Vec<u32>],
        classes: &Classes,
        anchors: Anchors,
    ) -> Option<Self> {
        let start = dfa.start()?;
        let depths = distances(graph, [start.0]);
        let accepting = dfa.states().filter(|&state| dfa.is_accepting(state));
        // Each path also reads the symbols before and after the match, hence the 2.
        let least = accepting.filter_map(|state| depths[state.index()]).min()? as u64 - 2;
        let width = if classes.reading == Reading::Chars { 4 } else { 1 };
        let longest = (anchors.start && anchors.end).then(|| longest_path(graph)).flatten();
        let range = longest.map_or(i64::MAX as u64, |longest| width * (longest as u64 - 2) - least);
        let mut gate = Self { least, range, offsets: [0; 4], allowed: Vec::new() };
        if classes.reading == Reading::Marked || dfa.state_count() > policy::MAX_ANALYZED_STATES {
            return Some(gate);
        }

        let (edge, reach) = (classes.alphabet.class_of(EDGE), (least as usize).clamp(1, REACH));
        let mut probes = [(0, ByteSet::ALL); 4];
        if anchors.start {
            let moves = dfa.states().map(|state| {
                dfa.moves(state).iter().map(|step| (step.0, step.1.index())).collect()
            });
            let first = dfa.next(start, edge).map(|first| first.index());
            let has_ended = Vec::from_iter(dfa.states().map(|state| dfa.is_accepting(state)));
            let sets = bytes_by_offset(
                &Vec::from_iter(moves),
                Vec::from_iter(first),
                &has_ended,
                classes,
                reach,
            );
            probes[..2].copy_from_slice(&rarest(&sets));
        }
        if anchors.end {
            let mut moves = vec![Vec::new(); dfa.state_count()];
            for state in dfa.states() {
                dfa.moves(state)
                    .iter()
                    .for_each(|step| moves[step.1.index()].push((step.0, state.index())));
            }
            let last = dfa
                .states()
                .filter(|&state| dfa.next(state, edge).is_some_and(|to| dfa.is_accepting(to)));
            let mut has_ended = vec![false; moves.len()];
            graph[start.index()].iter().for_each(|&first| has_ended[first as usize] = true);
            let sets = bytes_by_offset(
                &moves,
                last.map(|state| state.index()).collect(),
                &has_ended,
                classes,
                reach,
            );
            probes[2..].copy_from_slice(&rarest(&sets));
        }
        if policy::probes_in_gate(probes.iter().map(|probe| Odds::of(probe.1).ascii).product()) {
            let mut allowed = [0; 256];
            for (bit, (_, bytes)) in probes.iter().enumerate() {
                bytes.iter().for_each(|byte| allowed[usize::from(byte)] |= 1 << bit);
            }
            (gate.offsets, gate.allowed) = (probes.map(|probe| probe.0), vec![allowed]);
        }
        Some(gate)
    }

    pub(super) fn view(&self) -> Gate<'_> {
        Gate {
            least: self.least,
            range: self.range,
            offsets: u32::from_le_bytes(self.offsets),
            allowed: &self.allowed,
        }
    }
}

/// The bytes possible at each offset of a walk from `first`. Once the match may have ended, any byte is.
fn bytes_by_offset(
    moves: &[Vec<(ClassId, usize)>],
    first: Vec<usize>,
    has_ended: &[bool],
    classes: &Classes,
    reach: usize,
) -> Vec<ByteSet> {
    let singles = classes.bytes_of_classes(classes.single_bytes());
    let mut widths = vec![1..1; singles.len()];
    if classes.reading == Reading::Chars {
        classes.above_ascii().iter().for_each(|class| widths[class.index()] = 2..5);
        widths[classes.alphabet.class_of(INVALID).index()] = 1..5;
    }
    let (mut sets, mut states) = (vec![ByteSet::EMPTY; reach + 4], vec![Vec::new(); reach + 4]);
    states[0] = first;
    for offset in 0..reach {
        let mut here = std::mem::take(&mut states[offset]);
        here.sort_unstable();
        here.dedup();
        // So many states would allow nearly every byte.
        if here.len() > 64 || here.iter().any(|&state| has_ended[state]) {
            sets[offset..].fill(ByteSet::ALL);
            break;
        }
        for &(class, to) in here.iter().flat_map(|&state| &moves[state]) {
            if singles[class.index()] != ByteSet::EMPTY {
                sets[offset] = sets[offset].union(singles[class.index()]);
                states[offset + 1].push(to);
            }
            for width in widths[class.index()].clone() {
                sets[offset..offset + width]
                    .iter_mut()
                    .for_each(|set| *set = set.union(ByteSet::ABOVE_ASCII));
                states[offset + width].push(to);
            }
        }
    }
    sets.truncate(reach);
    sets
}

/// The rarest set in each half of `sets`. Texts of one kind often begin alike, as URLs do, so one probe lies far in.
fn rarest(sets: &[ByteSet]) -> [(u8, ByteSet); 2] {
    let odds = |offset: &usize| Odds::of(sets[*offset]).ascii;
    [0..sets.len().div_ceil(2), sets.len() / 2..sets.len()].map(|offsets| {
        let offset = offsets.min_by(|a, b| odds(a).total_cmp(&odds(b))).unwrap_or(0);
        (offset as u8, sets[offset])
    })
}
