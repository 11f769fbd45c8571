//! Finds the hot states of a large DFA: those in which likely inputs stay. A URI, say, seldom has an IPv6 address.

use std::collections::BinaryHeap;

use crate::model::{Dfa, StateId};
use crate::plan::backend::classes::Classes;
use crate::plan::policy;
use crate::plan::prefilter::byte_set::ByteSet;
use crate::plan::prefilter::frequency::Odds;

/// The hot states, the start first, or none if inputs do not keep to a few.
///
/// A state's heat is the probability of the likeliest path to it, given that the input goes on and leaves each loop.
/// States are found hottest first, as in Dijkstra's algorithm.
pub(super) fn hot_states(dfa: &Dfa, classes: &Classes) -> Vec<StateId> {
    let mut odds = vec![0.0; dfa.alphabet().class_count()];
    for byte in classes.single_bytes() {
        odds[classes.of_byte[usize::from(byte)].index()] +=
            Odds::of(ByteSet::from_iter([byte])).rate();
    }
    classes.above_ascii().iter().for_each(|class| odds[class.index()] += 0.01);

    let (mut hot, mut heats): (Vec<StateId>, Vec<f32>) = Default::default();
    // Non-negative floats sort as their bits do.
    let mut frontier: BinaryHeap<_> =
        dfa.start().map(|start| (1f32.to_bits(), start)).into_iter().collect();
    while let Some((heat, state)) = frontier.pop().filter(|_| hot.len() < 64) {
        if hot.contains(&state) {
            continue;
        }
        let mut exits: Vec<(StateId, f32)> = Vec::new();
        for &(class, to) in dfa.moves(state).iter().filter(|exit| exit.1 != state) {
            match exits.iter_mut().find(|exit| exit.0 == to) {
                Some(exit) => exit.1 += odds[class.index()],
                None => exits.push((to, odds[class.index()])),
            }
        }
        let (heat, total) =
            (f32::from_bits(heat), exits.iter().map(|exit| exit.1).sum::<f32>() + 1e-9);
        frontier.extend(exits.iter().map(|&(to, odds)| ((heat * odds / total).to_bits(), to)));
        hot.push(state);
        heats.push(heat);
    }
    hot.truncate(policy::hot_states(&heats));
    hot
}
