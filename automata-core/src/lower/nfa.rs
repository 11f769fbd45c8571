//! From the moves of `nfa!` to an NFA.

use proc_macro2::Span;

use super::label::Labels;
use super::{ambiguity, states};
use crate::algorithms::graph::roots_among;
use crate::algorithms::trim::Usage;
use crate::model::options::Options;
use crate::model::{Expr, Map, Nfa, Set, StateId};
use crate::syntax::machines::Automaton;
use crate::syntax::{Name, Warnings};

pub(crate) fn lower(
    written: &Automaton,
    options: &Options,
    span: Span,
) -> syn::Result<(Nfa, Warnings)> {
    let Automaton { starts, accepts, arrows, .. } = written;
    let mut labels = Labels::new(&written.alphabet, options)?;
    let mut builder = Builder { nfa: Nfa::new(options.unit()), ids: Map::new(), named: Vec::new() };
    for (arrow, step) in arrows.iter().zip(&written.moves) {
        let (from, to) = (builder.state(&arrow.from), builder.state(&arrow.to));
        builder.connect(from, &labels.label(&step.on)?, to);
    }
    states::check_start("automaton", starts, arrows, span)?;
    // A state with no moves is meant only if it both starts and accepts.
    for (names, others) in [(starts, accepts), (accepts, starts)] {
        let others: Set<&String> = others.iter().map(|other| &other.text).collect();
        let is_known =
            |name: &&Name| builder.ids.contains_key(&name.text) || others.contains(&name.text);
        if let Some(name) =
            names.iter().find(|name| !is_known(name)).filter(|_| !builder.named.is_empty())
        {
            return Err(states::unknown(
                name,
                builder.named.iter().map(|named| &named.0).collect(),
            ));
        }
    }
    let mut started = Map::new();
    for name in starts {
        let state = builder.state(name);
        if started.insert(state, ()).is_none() {
            builder.nfa.add_start(state);
        }
    }
    for name in accepts {
        let state = builder.state(name);
        builder.nfa.accept(state);
    }
    if options.unambiguous {
        let span_of =
            |state| builder.named.iter().find(|named| named.1 == state).map(|named| named.0.span);
        ambiguity::check_nfa(&builder.nfa, span_of, span, &mut options.budget())?;
    }
    let warnings = if accepts.is_empty() {
        states::accepts_nothing("automaton", span)
    } else {
        builder.unused_states()
    };
    Ok((builder.nfa, warnings))
}

struct Builder {
    nfa: Nfa,
    ids: Map<String, StateId>,
    /// The user's states, each where it was first mentioned.
    named: Vec<(Name, StateId)>,
}

impl Builder {
    fn state(&mut self, name: &Name) -> StateId {
        *self.ids.or_insert_with(name.text.clone(), || {
            let state = self.nfa.add_state();
            self.nfa.set_name(state, &name.text);
            self.named.push((name.clone(), state));
            state
        })
    }

    /// Adds the moves for a label, and the states inside its strings.
    fn connect(&mut self, from: StateId, label: &Expr, to: StateId) {
        match (label, label.children().split_last()) {
            (Expr::Symbols(set), _) => self.nfa.connect(from, set, to),
            (Expr::Union(alternatives), _) => {
                alternatives.iter().for_each(|label| self.connect(from, label, to))
            }
            (_, None) => self.nfa.connect_epsilon(from, to),
            (_, Some((last, before))) => {
                let mut at = from;
                for part in before {
                    let next = self.nfa.add_state();
                    self.connect(at, part, next);
                    at = next;
                }
                self.connect(at, last, to);
            }
        }
    }

    /// One warning for each cause: a part that is cut off is named by its first state alone.
    fn unused_states(&self) -> Warnings {
        let (nfa, usage) = (&self.nfa, Usage::of_nfa(&self.nfa));
        let successors: Vec<Vec<u32>> =
            nfa.states().map(|q| nfa.edges(q).iter().map(|edge| edge.to.0).collect()).collect();
        let cut_off = roots_among(&successors, |state| !usage.accessible[state]);
        let mut warnings = Vec::new();
        for (name, state) in &self.named {
            let problem = if cut_off[state.index()] {
                "no start state leads to it"
            } else if usage.accessible[state.index()]
                && !nfa.is_accepting(*state)
                && nfa.edges(*state).is_empty()
            {
                // A state that loops and never accepts is the textbook's trap, and is meant.
                "it neither accepts nor has a move"
            } else {
                continue;
            };
            warnings
                .push((name.span, format!("state `{}` can never be used: {problem}", name.text)));
        }
        warnings
    }
}
