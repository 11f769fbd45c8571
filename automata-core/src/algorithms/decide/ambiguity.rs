//! Ambiguity, by breadth-first search of the automaton's product with itself.

use crate::algorithms::interner::Interner;
use crate::algorithms::look_around::resolve_looks;
use crate::algorithms::trim::Usage;
use crate::algorithms::{Budget, TooLarge};
use crate::model::{Label, Nfa, StateId, Word};

/// A string with two accepting paths.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Ambiguity {
    /// The string. None that is shorter has two paths.
    pub string: Word,
    /// The paths, each from a start state. They look alike if they differ only in which of two
    /// parallel moves they take.
    pub paths: [Vec<Step>; 2],
}

/// A state on a path.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Step {
    /// The symbol that was read on the way here. The start and an ε-move read none.
    pub symbol: Option<u32>,
    /// The state.
    pub state: StateId,
}

/// Returns a shortest string with two accepting paths, or `None` if `nfa` is unambiguous.
///
/// ε-moves count as part of a path. The paths of [`grammar_to_nfa`](crate::algorithms::grammar_to_nfa)
/// are the derivations of its grammar. No subsets are formed, so the work is polynomial.
///
/// ```
/// # use automata_core::{algorithms::*, model::*, parse};
/// # let nfa = |pattern| thompson(&parse::regex(pattern, Unit::Char).unwrap(), Unit::Char, &mut Budget::default()).unwrap();
/// let budget = &mut Budget::default();
/// assert_eq!(ambiguity(&nfa("[ab]*bb[ab]*"), budget)?.unwrap().string, "bbb");
/// assert_eq!(ambiguity(&nfa("[ab]*b[ab]{40}"), budget)?, None);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn ambiguity(nfa: &Nfa, budget: &mut Budget) -> Result<Option<Ambiguity>, TooLarge> {
    let nfa = resolve_looks(nfa, budget)?;
    let mut square = Square::new(&nfa, budget)?;
    // A node is where two paths stand after a symbol, and whether they have parted.
    let mut nodes = Interner::new();
    let origin = nfa.state_count() as u32;
    nodes.intern(&[origin, origin, 0]);
    let mut trail: Vec<Link> = vec![Link { parent: 0, moves: [0; 2] }];
    let mut node = 0;
    while node < nodes.len() {
        budget.spend(4 * PAIR_COST)?;
        let &[p, q, parted] = nodes.get(node) else { unreachable!("a node has three parts") };
        square.prepare(p, budget)?;
        square.prepare(q, budget)?;
        let (left, mut right) = (&square.fan(p).moves, &square.fan(q).moves[..]);
        budget.spend(left.len() + right.len())?;
        for (i, one) in left.iter().enumerate() {
            while let [other, rest @ ..] = right
                && other.rank < one.rank
            {
                right = rest;
            }
            let skipped = square.fan(q).moves.len() - right.len();
            for (j, other) in (skipped..).zip(right).take_while(|(_, other)| other.rank == one.rank)
            {
                budget.spend(PAIR_COST)?;
                let (link, parted) = (Link { parent: node, moves: [i, j] }, parted == 1 || i != j);
                if one.rank == END && parted {
                    return Ok(Some(square.retrace(&nodes, &trail, link)));
                }
                if one.rank != END
                    && nodes.intern(&[one.to, other.to, parted.into()]) == trail.len()
                {
                    trail.push(link);
                }
            }
        }
        node += 1;
    }
    Ok(None)
}

/// The rank of the end of the input. Symbols follow, the most legible first.
const END: u32 = 0;
const PAIR_COST: usize = 6;

/// How a node was first reached: from which, and by which move of each path.
#[derive(Clone, Copy)]
struct Link {
    parent: usize,
    moves: [usize; 2],
}

/// Some ε-moves, and then a symbol or the end.
struct Move {
    rank: u32,
    /// Where in [`Fan::visits`] the ε-moves end.
    visit: usize,
    to: u32,
}

/// What can happen between one symbol and the next.
#[derive(Default)]
struct Fan {
    /// Paths of ε-moves, each as its last state and the path before. No more than two end in a state.
    visits: Vec<(StateId, Option<usize>)>,
    /// Ascending by rank.
    moves: Vec<Move>,
}

struct Square<'a> {
    nfa: &'a Nfa,
    is_live: Vec<bool>,
    /// A symbol of each class, by rank less one.
    samples: Vec<u32>,
    /// The ranks of the classes of each label.
    ranks: Vec<Vec<u32>>,
    /// For each state, and last for the point before the start states. Filled when first needed.
    fans: Vec<Fan>,
    times_visited: Vec<u8>,
}

impl<'a> Square<'a> {
    fn new(nfa: &'a Nfa, budget: &mut Budget) -> Result<Self, TooLarge> {
        budget.spend_on_alphabet(nfa.labels())?;
        let alphabet = nfa.alphabet();
        let mut samples: Vec<_> = alphabet.sets().iter().filter_map(|set| set.sample()).collect();
        samples.sort();
        let mut rank_of = vec![None; alphabet.class_count()];
        for (rank, sample) in (END + 1..).zip(&samples) {
            rank_of[alphabet.class_of(sample.1).index()] = Some(rank);
        }
        let ranks = nfa.labels().iter().map(|label| {
            alphabet.classes_in(label).iter().filter_map(|class| rank_of[class.index()]).collect()
        });
        Ok(Self {
            nfa,
            is_live: Usage::of_nfa(nfa).coaccessible,
            samples: samples.iter().map(|sample| sample.1).collect(),
            ranks: ranks.collect(),
            fans: std::iter::repeat_with(Fan::default).take(nfa.state_count() + 1).collect(),
            times_visited: vec![0; nfa.state_count()],
        })
    }

    fn fan(&self, from: u32) -> &Fan {
        &self.fans[from as usize]
    }

    fn prepare(&mut self, from: u32, budget: &mut Budget) -> Result<(), TooLarge> {
        let Fan { visits, moves } = &mut self.fans[from as usize];
        if !visits.is_empty() {
            return Ok(());
        }
        let is_origin = from as usize == self.nfa.state_count();
        let own = [StateId(from)];
        for &root in if is_origin { self.nfa.starts() } else { &own } {
            if std::mem::replace(&mut self.times_visited[root.index()], 1) == 0 {
                visits.push((root, None));
            }
        }
        let mut visit = 0;
        while let Some(&(state, _)) = visits.get(visit) {
            let before = moves.len();
            if self.nfa.is_accepting(state) {
                moves.push(Move { rank: END, visit, to: state.0 });
            }
            for edge in self.nfa.edges(state).iter().filter(|edge| self.is_live[edge.to.index()]) {
                if let Label::Symbols(label) = edge.label {
                    let ranks = &self.ranks[label.index()];
                    moves.extend(ranks.iter().map(|&rank| Move { rank, visit, to: edge.to.0 }));
                } else if self.times_visited[edge.to.index()] < 2 {
                    self.times_visited[edge.to.index()] += 1;
                    visits.push((edge.to, Some(visit)));
                }
            }
            budget.spend(PAIR_COST * (1 + self.nfa.edges(state).len() + moves.len() - before))?;
            visit += 1;
        }
        visits.iter().for_each(|visit| self.times_visited[visit.0.index()] = 0);
        moves.sort_by_key(|step| step.rank);
        Ok(())
    }

    /// Follows the links back from the one that ends the input.
    fn retrace(&self, nodes: &Interner, trail: &[Link], last: Link) -> Ambiguity {
        let paths = [0, 1].map(|side| {
            let mut path: Vec<Step> = Vec::new();
            let before = |link: &Link| (link.parent != 0).then(|| trail[link.parent]);
            for link in std::iter::successors(Some(last), before) {
                let fan = self.fan(nodes.get(link.parent)[side]);
                let taken = &fan.moves[link.moves[side]];
                if let Some(target) = path.last_mut() {
                    target.symbol = Some(self.samples[taken.rank as usize - 1]);
                }
                let visits = std::iter::successors(Some(taken.visit), |&visit| fan.visits[visit].1);
                path.extend(visits.map(|visit| Step { symbol: None, state: fan.visits[visit].0 }));
            }
            path.reverse();
            path
        });
        let symbols: Vec<u32> = paths[0].iter().filter_map(|step| step.symbol).collect();
        Ambiguity { string: Word::new(self.nfa.unit(), &symbols), paths }
    }
}
