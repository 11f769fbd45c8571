//! Finds the chains of a DFA: paths with one forward move per state, which can be tested several bytes at a time.

use automata_tables::chain::{self, Link, Ranges, SHORTEST};

use super::classes::Classes;
use crate::algorithms::graph::distances;
use crate::algorithms::trim::successors;
use crate::model::{ClassId, Dfa, StateId};
use crate::plan::policy;
use crate::plan::prefilter::byte_set::ByteSet;

pub(crate) struct Chain {
    pub(crate) start: StateId,
    /// The bytes of each move, and the state that it leads to.
    moves: Vec<(Ranges, StateId)>,
}

impl Chain {
    pub(crate) fn link_count(&self) -> usize {
        self.moves.len().div_ceil(2 * SHORTEST)
    }

    /// Splits the chain into about equal links, each tested in one step. `number` gives a state's ID in the table.
    pub(crate) fn links(&self, number: impl Fn(StateId) -> u32) -> Vec<Link> {
        let (count, moves) = (self.link_count(), self.moves.len());
        let link = |index: usize| {
            let part = &self.moves[index * moves / count..(index + 1) * moves / count];
            let ranges = Vec::from_iter(part.iter().map(|step| step.0));
            chain::link(&ranges, number(part[part.len() - 1].1), index + 1 < count)
        };
        (0..count).map(link).collect()
    }
}

/// The chains of a search DFA. They use only `silent` moves, which do nothing but change the state.
pub(crate) fn chains(
    dfa: &Dfa,
    classes: &Classes,
    silent: &dyn Fn(StateId, ClassId, StateId) -> bool,
) -> Vec<Chain> {
    if dfa.state_count() > policy::MAX_ANALYZED_STATES {
        return Vec::new();
    }
    let (graph, ascii) = (successors(dfa), classes.bytes_of_classes(0..=0x7F));
    let depths = distances(&graph, dfa.start().map(|start| start.0));
    let loops = |state: StateId| graph[state.index()].contains(&state.0);
    let forward = |state: StateId| {
        let (mut bytes, mut target) = (ByteSet::EMPTY, None);
        for &(class, to) in dfa.moves(state) {
            if depths[to.index()] > depths[state.index()] && ascii[class.index()] != ByteSet::EMPTY
            {
                if target.is_some_and(|other| other != to) || loops(to) || !silent(state, class, to)
                {
                    return None;
                }
                (bytes, target) = (bytes.union(ascii[class.index()]), Some(to));
            }
        }
        Some((widest_ranges(bytes), target?))
    };
    // The first symbol of an attempt is read by the table, since most attempts end there.
    let may_chain = |state: StateId| depths[state.index()] >= Some(2) && !loops(state);
    let steps = Vec::from_iter(
        dfa.states().map(|state| may_chain(state).then(|| forward(state)).flatten()),
    );

    // A chain starts at each state that is entered by a move that belongs to no chain.
    let mut is_entered = vec![false; steps.len()];
    for (targets, step) in graph.iter().zip(&steps) {
        let others = targets.iter().filter(|&&to| step.is_none_or(|step| step.1.0 != to));
        others.for_each(|&to| is_entered[to as usize] = true);
    }
    let (mut chains, mut links) = (Vec::new(), 0);
    for start in dfa.states().filter(|state| is_entered[state.index()]) {
        let moves = std::iter::successors(steps[start.index()], |step| steps[step.1.index()]);
        let chain = Chain {
            start,
            moves: moves.take(2 * SHORTEST * (policy::MAX_LINKS - links)).collect(),
        };
        if chain.moves.len() >= SHORTEST {
            links += chain.link_count();
            chains.push(chain);
        }
    }
    chains
}

/// The two widest ASCII ranges of `bytes`. Dropping the others is safe: on those bytes the table takes over.
fn widest_ranges(bytes: ByteSet) -> Ranges {
    let (mut left, mut ranges) =
        (u128::from(bytes.0[1]) << 64 | u128::from(bytes.0[0]), Vec::new());
    while left != 0 {
        let first = left.trailing_zeros();
        let length = (left >> first).trailing_ones();
        ranges.push((first as u8, (first + length - 1) as u8));
        left &= u128::MAX.unbounded_shl(first + length);
    }
    ranges.sort_by_key(|range| range.1 - range.0);
    let widest = ranges.pop().unwrap_or_default();
    [widest, ranges.pop().unwrap_or(widest)]
}
