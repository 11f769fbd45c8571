//! A DFA as the arms of a `match`.

use std::collections::BTreeMap;

use crate::model::Dfa;
use crate::plan::{PlanError, policy};

/// A DFA whose states are numbered from 1. State 0 is dead.
pub struct Code {
    /// The start state.
    pub first: u32,
    /// The states, from 0 on.
    pub states: Vec<CodeState>,
}

/// One state of a [`Code`].
#[derive(Default)]
pub struct CodeState {
    /// The accepted pattern's ID plus one, or 0 if the state does not accept.
    pub tag: u32,
    /// For each state that it moves to, the inclusive ranges of the classes that lead there.
    pub arms: BTreeMap<u32, Vec<(u32, u32)>>,
}

impl CodeState {
    /// `moves` are classes, ascending, and their targets.
    pub(crate) fn new(tag: u32, moves: impl Iterator<Item = (u32, u32)>) -> Self {
        let mut arms: BTreeMap<u32, Vec<(u32, u32)>> = BTreeMap::new();
        for (class, to) in moves {
            let ranges = arms.entry(to).or_default();
            match ranges.last_mut() {
                Some(range) if range.1 + 1 == class => range.1 = class,
                _ => ranges.push((class, class)),
            }
        }
        Self { tag, arms }
    }
}

impl Code {
    pub(crate) fn of_dfa(dfa: &Dfa) -> Result<Self, PlanError> {
        let states = dfa.states().map(|state| {
            let moves = dfa.moves(state).iter().map(|&(class, to)| (class.0, to.0 + 1));
            CodeState::new(dfa.pattern(state).map_or(0, |pattern| pattern.0 + 1), moves)
        });
        Self::new(dfa.start().map_or(0, |start| start.0 + 1), states)
    }

    pub(crate) fn new(
        first: u32,
        live_states: impl Iterator<Item = CodeState>,
    ) -> Result<Self, PlanError> {
        let (mut states, mut arms) = (vec![CodeState::default()], 0);
        for state in live_states {
            arms += 1 + state.arms.len();
            let help = "rustc would be slow on a `match` this large; use `backend = \"table\"` or \"auto\"";
            PlanError::check(arms, policy::MAX_ARMS, "moves", help)?;
            states.push(state);
        }
        Ok(Self { first, states })
    }
}
