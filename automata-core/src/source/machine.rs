//! What a call defines, whatever its macro.

use std::collections::BTreeMap;

use super::constant::Constant;
use crate::algorithms::recursion::recursion;
use crate::algorithms::useless::RuleUsage;
use crate::model::pda::Pda;
use crate::model::transducer::{Mealy, Moore};
use crate::model::two_way::TwoWay;
use crate::model::{Expr, Grammar, Nfa, Unit, WordList};

/// A machine as it was written: nothing is trimmed or minimized.
#[derive(Clone, Debug)]
pub enum Machine {
    /// `nfa!`. The states inside a string label have no names.
    Nfa(Nfa),
    /// `grammar!` that does not nest, or was cut by `depth`.
    Grammar(Grammar),
    /// `grammar!` under `context_free`.
    ContextFree(Grammar),
    /// `words!`
    Words(WordList),
    /// `regex!`. Under `bytes`, patterns that match only UTF-8 are still over characters.
    Regex(Vec<Expr>, Unit),
    /// `two_way!`, and the name of each state.
    TwoWay(TwoWay, Vec<String>),
    /// `mealy!`
    Mealy(Transducer<Mealy<Constant, Constant>>),
    /// `moore!`
    Moore(Transducer<Moore<Constant, Constant>>),
    /// `pda!`
    Pda(Pda),
}

/// A Mealy or Moore machine with what its definition calls things.
#[derive(Clone, Debug)]
pub struct Transducer<M> {
    /// The machine.
    pub machine: M,
    /// The name of each state.
    pub states: Vec<String>,
    /// The types of the input and the output.
    pub types: [String; 2],
}

impl Machine {
    /// What it is, with its article.
    pub fn description(&self) -> &'static str {
        match self {
            Self::Nfa(_) => "a finite automaton",
            Self::Grammar(_) => "a regular grammar",
            Self::ContextFree(_) => "a context-free grammar",
            Self::Words(_) => "a word list",
            Self::Regex(..) => "a regex",
            Self::TwoWay(..) => "a two-way automaton",
            Self::Mealy(_) => "a Mealy machine",
            Self::Moore(_) => "a Moore machine",
            Self::Pda(_) => "a pushdown automaton",
        }
    }

    /// Gives each state that `new_names` mentions its new name.
    pub(super) fn rename_states(&mut self, new_names: &BTreeMap<String, String>) {
        let names = match self {
            Self::Nfa(nfa) => {
                for state in nfa.states() {
                    if let Some(new) = nfa.name(state).and_then(|name| new_names.get(name)) {
                        nfa.set_name(state, new);
                    }
                }
                return;
            }
            Self::TwoWay(_, states)
            | Self::Mealy(Transducer { states, .. })
            | Self::Moore(Transducer { states, .. })
            | Self::Pda(Pda { states, .. }) => states,
            _ => return,
        };
        for name in names {
            *name = new_names.get(name).unwrap_or(name).clone();
        }
    }

    /// Whether it compiles to a finite automaton that accepts or rejects.
    pub fn is_regular(&self) -> bool {
        !matches!(self, Self::ContextFree(_) | Self::Pda(_) | Self::Mealy(_) | Self::Moore(_))
    }
}

/// Whether a rule of `grammar` stands inside itself, with something on both sides.
pub fn nests(grammar: &Grammar) -> bool {
    recursion(grammar, &RuleUsage::of(grammar).productive).is_err()
}
