//! From the moves of `two_way!` to a two-way automaton, and from that to an NFA.

use proc_macro2::Span;

use super::label::Labels;
use super::states::{States, accepts_nothing};
use crate::algorithms::minimize;
use crate::algorithms::two_way::{crossing_sequences, shepherdson};
use crate::model::Nfa;
use crate::model::options::Options;
use crate::model::two_way::TwoWay;
use crate::syntax::error;
use crate::syntax::machines::Automaton;

pub(crate) fn lower(
    written: &Automaton,
    options: &Options,
    span: Span,
) -> syn::Result<(TwoWay, States)> {
    let mut labels = Labels::new(&written.alphabet, options)?;
    let mut states = States::new(&written.starts, &written.arrows, span)?;
    let mut machine = TwoWay::new(options.unit());
    states.names.iter().for_each(|_| _ = machine.add_state());
    for name in &written.starts {
        machine.add_start(states.id(name)?);
    }
    for name in &written.accepts {
        machine.accept(states.id(name)?);
    }
    for (arrow, step) in written.arrows.iter().zip(&written.moves) {
        let problem = "a move of a two-way automaton reads exactly one symbol";
        let on = labels.set(&step.on, problem, "give each symbol a move of its own")?;
        let (from, to) = states.ends(arrow);
        machine.connect(from, on, step.direction, to);
    }
    if written.accepts.is_empty() {
        states.warnings = accepts_nothing("machine", span);
    }
    Ok((machine, states))
}

/// Shepherdson's tables give a DFA at once. Where they are too many, an NFA may still be small.
pub(crate) fn one_way(machine: &TwoWay, options: &Options, span: Span) -> syn::Result<Nfa> {
    match shepherdson(machine, &mut options.budget()) {
        Ok(dfa) => Ok(Nfa::from(&minimize(&dfa))),
        Err(problem) => crossing_sequences(machine, &mut options.budget()).map_err(|_| {
            let help =
                "move left in fewer states, or raise the limit with #[automaton(max_states = N)]";
            error(span, format_args!("as a one-way automaton, {problem}"), help)
        }),
    }
}
