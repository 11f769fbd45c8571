//! Emptiness, inclusion and equality, by breadth-first search for a shortest string.

use crate::algorithms::{Budget, TooLarge, difference};
use crate::model::{Dfa, StateId, Word};

/// Returns a shortest string that `dfa` accepts, or `None` if its language is empty.
///
/// Where several symbols would do, it prefers letters and digits.
pub fn shortest_string(dfa: &Dfa) -> Option<Word> {
    let (symbols, _) = Samples::of(dfa).search(dfa.start()?).path_to(|q| dfa.is_accepting(q))?;
    Some(Word::new(dfa.alphabet().unit(), &symbols))
}

/// How two languages differ. One is included in the other if it has no string of its own.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Comparison {
    /// A shortest string that only the left automaton accepts.
    pub only_left: Option<Word>,
    /// A shortest string that only the right automaton accepts.
    pub only_right: Option<Word>,
}

impl Comparison {
    /// Whether the languages are the same.
    pub fn is_equal(&self) -> bool {
        self.only_left.is_none() && self.only_right.is_none()
    }
}

/// Decides equality and inclusion, with shortest counterexamples.
///
/// ```
/// # use automata_core::{algorithms::*, model::*, parse};
/// # let nfa = |pattern| thompson(&parse::regex(pattern, Unit::Char).unwrap(), Unit::Char, &mut Budget::default()).unwrap();
/// # let dfa = |pattern| minimal_dfa(&nfa(pattern), &mut Budget::default()).unwrap();
/// let budget = &mut Budget::default();
/// let comparison = compare(&dfa("(ab)*"), &dfa("[ab]*"), budget)?;
/// assert_eq!(comparison.only_left, None); // so the left is included in the right
/// assert_eq!(comparison.only_right.unwrap(), "a");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn compare(left: &Dfa, right: &Dfa, budget: &mut Budget) -> Result<Comparison, TooLarge> {
    Ok(Comparison {
        only_left: shortest_string(&difference(left, right, budget)?),
        only_right: shortest_string(&difference(right, left, budget)?),
    })
}

/// The graph of a DFA, with one legible symbol on each edge.
pub(super) struct Samples(pub(super) Vec<Vec<(u32, StateId)>>);

/// A breadth-first tree.
pub(super) struct Search {
    /// The states that were reached, nearest first.
    order: Vec<StateId>,
    /// The symbol and the state before each, but for the root.
    parents: Vec<Option<(u32, StateId)>>,
}

impl Samples {
    pub(super) fn of(dfa: &Dfa) -> Self {
        let row = |arcs: Vec<(crate::model::SymbolSet, StateId)>| {
            let mut row: Vec<_> =
                arcs.iter().filter_map(|(set, to)| Some((set.sample()?, *to))).collect();
            row.sort();
            row.into_iter().map(|((_, symbol), to)| (symbol, to)).collect()
        };
        Self(dfa.arcs().into_iter().map(row).collect())
    }

    pub(super) fn search(&self, root: StateId) -> Search {
        let mut search = Search { order: vec![root], parents: vec![None; self.0.len()] };
        let mut done = 0;
        while let Some(&from) = search.order.get(done) {
            done += 1;
            for &(symbol, to) in &self.0[from.index()] {
                if to != root && search.parents[to.index()].is_none() {
                    search.parents[to.index()] = Some((symbol, from));
                    search.order.push(to);
                }
            }
        }
        search
    }
}

impl Search {
    /// The symbols on the way to the nearest goal, and that goal.
    pub(super) fn path_to(&self, is_goal: impl Fn(StateId) -> bool) -> Option<(Vec<u32>, StateId)> {
        let goal = self.order.iter().copied().find(|&state| is_goal(state))?;
        let back =
            std::iter::successors(self.parents[goal.index()], |step| self.parents[step.1.index()]);
        let mut symbols: Vec<u32> = back.map(|step| step.0).collect();
        symbols.reverse();
        Some((symbols, goal))
    }
}
