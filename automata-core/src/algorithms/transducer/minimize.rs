//! Minimization, by reading a machine as a DFA over its pairs of input and output.

use crate::algorithms::minimize::merge_states;
use crate::algorithms::numbering::Numbering;
use crate::model::transducer::{Mealy, Moore};
use crate::model::{Alphabet, ClassId, Dfa, PatternId, StateId, SymbolSet, Unit};

/// The machine with the fewest states that has the same outputs, and is stuck on the same inputs.
pub fn minimize_mealy<I: Ord + Clone, O: Ord + Clone>(mealy: &Mealy<I, O>) -> Mealy<I, O> {
    merge(mealy, &vec![0; mealy.rows.len()]).0
}

/// Like [`minimize_mealy`]. The output of the start state is kept too.
pub fn minimize_moore<I: Ord + Clone, O: Ord + Clone>(moore: &Moore<I, O>) -> Moore<I, O> {
    let mut outputs = Numbering::new();
    let colours: Vec<u32> = moore.outputs.iter().map(|output| outputs.number(output)).collect();
    let (moves, colours) = merge(&moore.moves, &colours);
    let outputs = colours.into_iter().map(|colour| outputs.keys[colour as usize].clone());
    Moore { moves, outputs: outputs.collect() }
}

/// Merges the states that have one colour and behave alike. Returns the new states' colours too.
fn merge<I: Ord + Clone, O: Ord + Clone>(
    mealy: &Mealy<I, O>,
    colours: &[u32],
) -> (Mealy<I, O>, Vec<u32>) {
    // Sorted, so that equivalent machines come out equal.
    let mut pairs: Vec<(&I, &O)> =
        mealy.states().flat_map(|state| mealy.transitions(state)).map(|t| (t.0, t.1)).collect();
    pairs.sort();
    pairs.dedup();
    let singles: Vec<_> = (0..pairs.len() as u32).map(SymbolSet::single).collect();
    let mut dfa = Dfa::new(Alphabet::separating(Unit::Char, &singles));
    for state in mealy.states() {
        dfa.add_state(Some(PatternId(colours[state.index()])));
        for (input, output, to) in mealy.transitions(state) {
            let class = pairs.partition_point(|pair| *pair < (input, output));
            dfa.connect(state, ClassId::at(class), to);
        }
    }
    let dfa = merge_states(&dfa);
    let transition = |&(class, to): &(ClassId, StateId)| {
        let (input, output) = pairs[class.index()];
        (input.clone(), (output.clone(), to))
    };
    let rows = dfa.states().map(|state| dfa.moves(state).iter().map(transition).collect());
    let colours = dfa.states().filter_map(|state| dfa.pattern(state)).map(|colour| colour.0);
    (Mealy { rows: rows.collect() }, colours.collect())
}
