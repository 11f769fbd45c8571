//! From the transitions of `mealy!` and `moore!` to a minimal transducer.

use proc_macro2::{Span, TokenStream};

use super::states::States;
use crate::algorithms::transducer::{minimize_mealy, minimize_moore, moore_to_mealy};
use crate::model::transducer::{Mealy, Moore};
use crate::syntax::machines::constant::Constants;
use crate::syntax::machines::transducer::{Body, Transition};
use crate::syntax::{Name, Warnings, error};

/// The memory that rustc needs grows with the square of the states, and its time with that of the
/// inputs.
const MAX_STATES: usize = 4_000;
const MAX_INPUTS: usize = 10_000;

/// A minimal machine over numbered constants.
#[derive(Default)]
pub(crate) struct Transducer {
    pub(crate) machine: Mealy<u32, u32>,
    /// The output of each state, if it is a Moore machine.
    pub(crate) state_outputs: Vec<u32>,
    pub(crate) inputs: Vec<TokenStream>,
    pub(crate) outputs: Vec<TokenStream>,
    /// The inputs with a lone identifier in them.
    pub(crate) named_inputs: Vec<TokenStream>,
    pub(crate) warnings: Warnings,
}

/// A machine over numbered constants, with the states that were written.
pub(crate) struct Unminimized {
    /// If it is a Moore machine, each of these outputs is 0.
    pub(crate) moves: Mealy<u32, u32>,
    pub(crate) state_outputs: Vec<u32>,
    pub(crate) states: States,
    pub(crate) inputs: Constants,
    pub(crate) outputs: Constants,
}

/// Reads and lowers the body of a call.
pub(crate) fn parse(body: TokenStream, is_moore: bool, span: Span) -> syn::Result<Transducer> {
    let Unminimized { moves, state_outputs, states, inputs, outputs } =
        lower(Body::parse(body, is_moore)?, span)?;
    let (machine, state_outputs) = if is_moore {
        let strip = |state| moves.transitions(state).map(|t| (*t.0, ((), t.2))).collect();
        let moves = Mealy { rows: moves.states().map(strip).collect() };
        let moore = minimize_moore(&Moore { moves, outputs: state_outputs });
        (moore_to_mealy(&moore), moore.outputs)
    } else {
        (minimize_mealy(&moves), Vec::new())
    };
    for (count, limit, what) in
        [(machine.rows.len(), MAX_STATES, "states"), (inputs.tokens.len(), MAX_INPUTS, "inputs")]
    {
        if count > limit {
            let problem = format_args!("this transducer has more than {limit} {what}");
            return Err(error(span, problem, "split it, or keep counters in your own code"));
        }
    }
    let (named_inputs, warnings) = (inputs.with_names, states.warnings);
    let (inputs, outputs) = (inputs.tokens, outputs.tokens);
    Ok(Transducer { machine, state_outputs, inputs, outputs, named_inputs, warnings })
}

pub(crate) fn lower(body: Body, span: Span) -> syn::Result<Unminimized> {
    let states = States::with_one_start(&body.starts, &body.arrows, span)?;
    let moves = machine(&body, &states)?;
    let state_outputs = if body.is_moore { outputs_of(&body, &states)? } else { Vec::new() };
    Ok(Unminimized { moves, state_outputs, states, inputs: body.inputs, outputs: body.outputs })
}

fn machine(body: &Body, states: &States) -> syn::Result<Mealy<u32, u32>> {
    let mut machine = Mealy::new();
    states.names[1..].iter().for_each(|_| _ = machine.add_state());
    for (arrow, Transition { on, output }) in body.arrows.iter().zip(&body.transitions) {
        let (from, to) = states.ends(arrow);
        for &(input, span) in on {
            machine.connect(from, input, *output, to).map_err(|_| {
                let (state, label) = (&arrow.from.text, &body.inputs.tokens[input as usize]);
                let problem = format_args!("`{state}` already has another transition on `{label}`");
                error(span, problem, "a transducer is deterministic; keep one of the two")
            })?;
        }
    }
    Ok(machine)
}

fn outputs_of(body: &Body, states: &States) -> syn::Result<Vec<u32>> {
    let mut outputs = vec![None; states.names.len()];
    for (name, output) in &body.state_outputs {
        if *outputs[states.id(name)?.index()].get_or_insert(*output) != *output {
            let problem = format_args!("`{}` already has another output", name.text);
            return Err(error(name.span, problem, "keep one of the two"));
        }
    }
    let missing = |name: &Name| {
        let help = format_args!("add `{} => ...;`", name.text);
        error(name.span, format_args!("state `{}` has no output", name.text), help)
    };
    outputs
        .into_iter()
        .zip(&states.names)
        .map(|(output, name)| output.ok_or_else(|| missing(name)))
        .collect()
}
