//! From the moves of `pda!` to a pushdown automaton.

use proc_macro2::Span;

use super::label::Labels;
use super::states::{States, accepts_nothing};
use crate::model::options::Options;
use crate::model::pda::{Acceptance, Move, Pda, StackId};
use crate::model::{Expr, Map};
use crate::syntax::machines::{self, Automaton};
use crate::syntax::{Name, Warnings, error, suggest};

pub(crate) fn lower(
    written: &Automaton,
    options: &Options,
    span: Span,
) -> syn::Result<(Pda, Warnings)> {
    let Automaton { alphabet, starts, accepts, stack, arrows, moves } = written;
    let mut labels = Labels::new(alphabet, options)?;
    let states = States::with_one_start(starts, arrows, span)?;
    let mut pda = Pda::new(options.unit(), &starts[0].text);
    states.names[1..].iter().for_each(|name| _ = pda.add_state(&name.text));

    let mut ids = Map::new();
    for name in stack.iter().chain(moves.iter().flat_map(|step| &step.push)) {
        ids.or_insert_with(name.text.as_str(), || pda.add_stack_symbol(&name.text));
    }
    let numbered = |names: &[Name]| names.iter().map(|name| ids[&*name.text]).collect::<Vec<_>>();
    pda.set_initial_stack(numbered(stack));
    for (arrow, machines::Move { on, pop, push, .. }) in arrows.iter().zip(moves) {
        if let Some(name) = pop.as_ref().filter(|name| !ids.contains_key(&*name.text)) {
            let otherwise = format!("push it in some move, or start with `stack {};`", name.text);
            let help = suggest::help(&name.text, ids.iter().map(|entry| entry.0), &otherwise);
            return Err(error(
                name.span,
                format_args!("`{}` is never on the stack", name.text),
                help,
            ));
        }
        let (from, to) = states.ends(arrow);
        let pop = numbered(pop.as_slice()).pop();
        connect(
            &mut pda,
            &labels.label(on)?,
            Move { from, to, on: None, pop, push: numbered(push) },
        );
    }
    pda.set_acceptance(acceptance(accepts, &states)?);
    Ok((pda, if accepts.is_empty() { accepts_nothing("machine", span) } else { states.warnings }))
}

fn acceptance(accepts: &[Name], states: &States) -> syn::Result<Acceptance> {
    const EMPTY: &str = "empty_stack";
    let by_stack = accepts.first().is_some_and(|name| name.text == EMPTY);
    if let Some(odd) = accepts.iter().find(|name| (name.text == EMPTY) != by_stack) {
        let problem = "a machine accepts by final state or by empty stack, not both";
        return Err(error(odd.span, problem, "keep either `empty_stack` or the states"));
    }
    if by_stack {
        return Ok(Acceptance::EmptyStack);
    }
    let id = |name: &Name| {
        states.id(name).map_err(|unknown| match suggest::nearest(&name.text, [EMPTY]) {
            Some(_) => error(name.span, "unknown state", format_args!("did you mean `{EMPTY}`?")),
            None => unknown,
        })
    };
    Ok(Acceptance::FinalState(accepts.iter().map(id).collect::<syn::Result<_>>()?))
}

/// Adds `step` for each alternative of `label`. Inside a string a marker is on the stack, so that the
/// machine cannot accept there by empty stack.
fn connect(pda: &mut Pda, label: &Expr, mut step: Move) {
    match (label, label.children().split_last()) {
        (Expr::Symbols(symbols), _) => pda.add_move(step.on(symbols.clone())),
        (Expr::Union(parts), _) => parts.iter().for_each(|part| connect(pda, part, step.clone())),
        (_, None) => pda.add_move(step),
        (_, Some((last, before))) => {
            let marker: StackId = pda.add_stack_symbol(&format!("Text{}", pda.states().len()));
            for part in before {
                let to = pda.add_state(&format!("text{}", pda.states().len()));
                connect(pda, part, Move { to, push: vec![marker], ..step.clone() });
                (step.from, step.pop) = (to, Some(marker));
            }
            connect(pda, last, step);
        }
    }
}
