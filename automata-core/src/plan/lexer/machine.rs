//! The DFA of a lexer as a Mealy machine, whose moves carry the actions.

use crate::algorithms::graph::postorder;
use crate::algorithms::interner::Interner;
use crate::model::lexer::Action;
use crate::model::{Dfa, EDGE, StateId};
use crate::plan::backend::classes::Classes;

#[derive(Clone, Copy, PartialEq)]
pub(super) struct Move {
    /// The next state, unless the token cannot go on with this symbol.
    pub(super) to: Option<usize>,
    /// The action of the token that ends before this symbol, or 0 if none does.
    pub(super) action: Action,
}

pub(super) const DEAD: Move = Move { to: None, action: 0 };

/// A minimal machine. State 0 reads the symbol before a token.
pub(super) struct Machine<'a> {
    /// The move of each state on each class.
    pub(super) rows: Vec<Box<[Move]>>,
    pub(super) classes: &'a Classes,
    /// The class of the end of the text.
    edge: usize,
}

impl<'a> Machine<'a> {
    /// `dfa` is minimal and [framed](crate::algorithms::look_around::Framed).
    pub(super) fn new(dfa: &Dfa, classes: &'a Classes) -> Self {
        let width = dfa.alphabet().class_count();
        // States that differ only in what they accept become one.
        let (mut seen, mut chosen) = (Interner::new(), Vec::<StateId>::new());
        let mut numbers = vec![None; dfa.state_count()];
        for state in dfa.start().into_iter().chain(dfa.states()) {
            let mut key = Vec::with_capacity(2 * width);
            for &(class, to) in dfa.moves(state) {
                key.extend_from_slice(&[class.0, to.0]);
            }
            if !key.is_empty() {
                let number = seen.intern(&key);
                chosen.extend((number == chosen.len()).then_some(state));
                numbers[state.index()] = Some(number);
            }
        }
        let arrival = |to: StateId| Move {
            to: numbers[to.index()],
            action: dfa.pattern(to).map_or(0, |pattern| pattern.0),
        };
        let arrivals: Box<[Move]> = dfa.states().map(arrival).collect();
        let edge = dfa.alphabet().class_of(EDGE).index();
        let mut rows = vec![vec![DEAD; width].into_boxed_slice(); chosen.len().max(1)];
        for (row, state) in rows.iter_mut().zip(chosen) {
            for &(class, to) in dfa.moves(state) {
                row[class.0 as usize] = arrivals[to.0 as usize];
            }
            // The class of values that are not symbols copies the end of the text, so tests on a whole row still hold.
            row[dfa.alphabet().class_of(u32::MAX).index()] = row[edge];
        }
        Self { rows, classes, edge }
    }

    /// The move on a byte that is a symbol by itself.
    pub(super) fn on(&self, state: usize, byte: u8) -> Move {
        self.rows[state][self.classes.of_byte[usize::from(byte)].0 as usize]
    }

    /// The action if the text ends in `state`.
    pub(super) fn ending(&self, state: usize) -> Action {
        self.rows[state][self.edge].action
    }

    /// Whether the token ends in `state`, with one action whatever follows.
    pub(super) fn is_final(&self, state: usize) -> bool {
        let end = Move { to: None, action: self.ending(state) };
        end != DEAD && self.rows[state].iter().all(|&step| step == end)
    }

    /// The successors of each state by moves that end no token.
    pub(super) fn silent_graph(&self) -> Vec<Vec<u32>> {
        let targets = |row: &[Move]| {
            let mut targets = Vec::new();
            for step in row {
                if let Move { to: Some(to), action: 0 } = *step
                    && targets.last() != Some(&(to as u32))
                {
                    targets.push(to as u32);
                }
            }
            targets
        };
        self.rows.iter().map(|row| targets(row)).collect()
    }
}

/// Which nodes can reach a cycle.
pub(super) fn reaches_cycle(graph: &[Vec<u32>]) -> Vec<bool> {
    // In postorder a successor is still unvisited, and so `true`, only if the edge closes a cycle.
    let mut reaches_cycle = vec![true; graph.len()];
    for node in postorder(graph) {
        reaches_cycle[node as usize] =
            graph[node as usize].iter().any(|&next| reaches_cycle[next as usize]);
    }
    reaches_cycle
}
