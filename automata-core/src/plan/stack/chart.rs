//! The tables of Earley's algorithm: `Network`.

use automata_tables::blob::U32s;
use automata_tables::stack::{self, NONE};
use automata_tables::write::le32;

use crate::algorithms::context_free::lookahead::{Ending, Lookahead, include};
use crate::algorithms::context_free::network::Network;
use crate::algorithms::interner::Interner;
use crate::algorithms::{Budget, TooLarge};
use crate::model::{Alphabet, Grammar, Map};

pub(super) fn lay_out(
    grammar: &Grammar,
    network: &Network,
    alphabet: &Alphabet,
    max_work: usize,
    budget: &mut Budget,
) -> Result<Vec<u8>, TooLarge> {
    let nothing = vec![0; alphabet.class_count() / 32 + 1];
    budget.spend(4 * nothing.len() * (network.states.len() + network.starts.len()))?;
    // Set 0 is the empty one.
    let mut sets = Interner::new();
    sets.intern(&nothing);

    let (mut reads, mut read_by_state, mut labels) = (Vec::new(), Vec::new(), Map::new());
    for state in &network.states {
        let mut all = nothing.clone();
        for (symbols, to) in &state.reads {
            budget.spend(nothing.len())?;
            let set = *labels.or_insert_with(symbols, || {
                let mut bits = nothing.clone();
                for class in alphabet.classes_in(symbols) {
                    bits[class.index() / 32] |= 1 << (class.0 % 32);
                }
                sets.intern(&bits)
            });
            include(&mut all, sets.get(set));
            reads.extend([set as u32, *to]);
        }
        read_by_state.push(all);
    }
    let Lookahead { endings, first, follow } =
        Lookahead::of(network, alphabet, read_by_state, budget)?;

    let (mut states, mut calls, mut first_read) = (Vec::new(), Vec::new(), 0);
    for (number, state) in network.states.iter().enumerate() {
        let (follow, mut viable) = (&follow[state.rule as usize], first[number].clone());
        if endings[number] != Ending::Never {
            include(&mut viable, follow);
        }
        let (first_call, last_read) =
            (calls.len() as u32 / 2, first_read + state.reads.len() as u32);
        calls.extend(state.calls.iter().flat_map(|call| [call.0, call.1]));
        states.extend(stack::State::record(
            sets.intern(&viable) as u32,
            if state.is_final { sets.intern(follow) as u32 } else { 0 },
            [first_read..last_read, first_call..calls.len() as u32 / 2],
            if let Ending::ByCall(call) = endings[number] {
                first_call + call as u32
            } else {
                NONE
            },
            state.is_last(),
        ));
        first_read = last_read;
    }

    // A rule without a name makes no node in a tree.
    let (mut rules, mut names) = (Vec::new(), String::new());
    for (number, &start) in network.starts.iter().enumerate() {
        let is_nullable = endings[start as usize] != Ending::Never;
        let first = sets.intern(&first[start as usize]) as u32;
        let name_start = names.len() as u32;
        names += grammar.rules().get(number).map_or("", |rule| &rule.name);
        rules.extend(stack::Rule::record(
            start,
            first,
            is_nullable,
            name_start..names.len() as u32,
        ));
    }

    Ok(stack::Network {
        root: network.root,
        end: alphabet.class_count() as u32,
        max_work: max_work as u64,
        set_size: nothing.len(),
        sets: U32s(&le32(sets.concatenated())),
        states: le32(&states).as_chunks().0,
        reads: le32(&reads).as_chunks().0,
        calls: le32(&calls).as_chunks().0,
        rules: le32(&rules).as_chunks().0,
        names: &names,
    }
    .to_blob())
}
