//! What can come next at each state of a network: the sets FIRST and FOLLOW.

use super::network::Network;
use crate::algorithms::graph::components;
use crate::algorithms::{Budget, TooLarge};
use crate::model::Alphabet;

/// How a state can reach the end of its rule without reading.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Ending {
    Never,
    AtOnce,
    /// By this one of its calls, whose rule derives ε. Following these always ends.
    ByCall(usize),
}

/// Sets of classes, as bits. The bit after the last class is for the end of the input.
pub(crate) struct Lookahead {
    pub(crate) endings: Vec<Ending>,
    /// What the rest of each state's rule can start with.
    pub(crate) first: Vec<Vec<u32>>,
    /// What can come after each rule.
    pub(crate) follow: Vec<Vec<u32>>,
}

impl Lookahead {
    /// `bits` gives the classes that each state reads.
    pub(crate) fn of(
        network: &Network,
        alphabet: &Alphabet,
        mut bits: Vec<Vec<u32>>,
        budget: &mut Budget,
    ) -> Result<Self, TooLarge> {
        let endings = endings(network);
        let (states, end) = (network.states.len() as u32, alphabet.class_count());
        bits.resize(bits.len() + network.starts.len(), vec![0; end / 32 + 1]);
        bits[(states + network.root) as usize][end / 32] |= 1 << (end % 32);

        // The nodes are the states and then the rules. Each set is part of its successors' sets.
        let mut within = vec![Vec::new(); bits.len()];
        for (from, state) in (0..).zip(&network.states) {
            for &(called, to) in &state.calls {
                let start = network.starts[called as usize] as usize;
                within[start].push(from);
                within[to as usize].push(states + called);
                if endings[start] != Ending::Never {
                    within[to as usize].push(from);
                }
                if endings[to as usize] != Ending::Never {
                    within[(states + state.rule) as usize].push(states + called);
                }
            }
        }
        let group = components(&within);
        let mut order: Vec<usize> = (0..bits.len()).collect();
        order.sort_by_key(|&node| group[node]);
        for members in order.chunk_by(|&a, &b| group[a] == group[b]) {
            let mut all = vec![0; end / 32 + 1];
            members.iter().for_each(|&node| include(&mut all, &bits[node]));
            for &node in members {
                budget.spend(all.len() * (2 + within[node].len()))?;
                bits[node].clone_from(&all);
                within[node].iter().for_each(|&next| include(&mut bits[next as usize], &all));
            }
        }
        let follow = bits.split_off(states as usize);
        Ok(Self { endings, first: bits, follow })
    }
}

/// Adds the bits of `part` to `whole`.
pub(crate) fn include(whole: &mut [u32], part: &[u32]) {
    for index in 0..whole.len() {
        whole[index] |= part[index];
    }
}

fn endings(network: &Network) -> Vec<Ending> {
    let mut endings = vec![Ending::Never; network.states.len()];
    // The calls that wait for each state: as the start of their rule, or as where they return to.
    let mut waiting = vec![Vec::new(); endings.len()];
    let mut found = std::collections::VecDeque::new();
    for (from, state) in network.states.iter().enumerate() {
        for (index, &(called, to)) in state.calls.iter().enumerate() {
            let needs = [network.starts[called as usize] as usize, to as usize];
            needs.iter().for_each(|&need| waiting[need].push((from, index, needs)));
        }
        if state.is_final {
            endings[from] = Ending::AtOnce;
            found.push_back(from);
        }
    }
    while let Some(state) = found.pop_front() {
        for &(from, index, needs) in &waiting[state] {
            if endings[from] == Ending::Never && needs.iter().all(|&q| endings[q] != Ending::Never)
            {
                endings[from] = Ending::ByCall(index);
                found.push_back(from);
            }
        }
    }
    endings
}
