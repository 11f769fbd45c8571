//! Subset construction, over reachable subsets only.

use super::closure::Closure;
use super::interner::Interner;
use super::look_around::resolve_looks;
use super::{Budget, TooLarge};
use crate::model::{Alphabet, ClassId, Dfa, Label, Nfa, PatternId, StateId};

/// Returns a DFA for the language of `nfa`, or stops when `budget` runs out.
///
/// A subset accepts for the lowest pattern among its states. The empty subset is left out.
pub fn determinize(nfa: &Nfa, budget: &mut Budget) -> Result<Dfa, TooLarge> {
    let nfa = resolve_looks(nfa, budget)?;
    budget.spend_on_alphabet(nfa.labels())?;
    determinize_as(&nfa, &nfa.alphabet(), Policy::All, budget)
}

/// Which computations of the NFA a subset keeps.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Policy {
    All,
    /// Subsets are lists by priority, and a state that accepts ends those below it.
    First,
    /// Nothing goes on once a state accepts.
    Earliest,
}

/// Determinizes an automaton with no assertions, over classes that separate its labels.
pub(crate) fn determinize_as(
    nfa: &Nfa,
    alphabet: &Alphabet,
    policy: Policy,
    budget: &mut Budget,
) -> Result<Dfa, TooLarge> {
    let mut subsets = Subsets::new(nfa, Closure::of_important_states(nfa), policy);
    subsets.explore(nfa, alphabet, budget)
}

/// The subsets found so far. Each is a state of the DFA.
pub(crate) struct Subsets {
    closure: Closure,
    policy: Policy,
    /// The pattern of each NFA state, or `NO_PATTERN`.
    patterns: Box<[u32]>,
    /// For each NFA state, the pattern within which it has a priority. Empty if no state has one.
    owners: Box<[Option<PatternId>]>,
    subsets: Interner,
    /// The targets of moves before closure. Most recur, and then need no closure.
    kernels: Interner,
    subset_of_kernel: Vec<StateId>,
    scratch: Vec<u32>,
}

const NO_PATTERN: u32 = u32::MAX;
/// What a move of the DFA costs the later stages, in steps.
const MOVE_COST: usize = 12;

impl Subsets {
    pub(crate) fn new(nfa: &Nfa, closure: Closure, policy: Policy) -> Self {
        Self {
            closure,
            policy,
            patterns: nfa.states().map(|q| nfa.pattern(q).map_or(NO_PATTERN, |p| p.0)).collect(),
            owners: Box::default(),
            subsets: Interner::new(),
            kernels: Interner::new(),
            subset_of_kernel: Vec::new(),
            scratch: Vec::new(),
        }
    }

    /// Applies [`Policy::First`] to the states of each owner among themselves.
    pub(crate) fn order_within(&mut self, owners: Box<[Option<PatternId>]>) {
        self.owners = owners;
    }

    /// The NFA states that a state of the DFA stands for.
    pub(crate) fn members(&self, state: StateId) -> &[u32] {
        self.subsets.get(state.index())
    }

    pub(crate) fn explore(
        &mut self,
        nfa: &Nfa,
        alphabet: &Alphabet,
        budget: &mut Budget,
    ) -> Result<Dfa, TooLarge> {
        let mut dfa = Dfa::new(alphabet.clone());
        let mut moves = Moves::new(nfa, alphabet, budget)?;
        let starts: Vec<u32> = nfa.starts().iter().map(|state| state.0).collect();
        if !starts.is_empty() {
            self.intern(&starts, budget)?;
        }
        while dfa.state_count() < self.subsets.len() {
            let subset = self.members(StateId::at(dfa.state_count()));
            let pattern = self.pattern_of(subset);
            let from = dfa.add_state(pattern);
            if pattern.is_some() && self.policy == Policy::Earliest {
                continue;
            }
            for class in moves.gather(subset, budget)? {
                let targets = &mut moves.targets[class as usize];
                dfa.connect(from, ClassId(class), self.intern(targets, budget)?);
                targets.clear();
            }
        }
        Ok(dfa)
    }

    fn intern(&mut self, kernel: &[u32], budget: &mut Budget) -> Result<StateId, TooLarge> {
        budget.spend(MOVE_COST + kernel.len())?;
        if let Some(&known) = self.subset_of_kernel.get(self.kernels.intern(kernel)) {
            return Ok(known);
        }
        let subset = &mut self.scratch;
        budget.spend(self.closure.close(kernel, subset))?;
        if self.policy != Policy::First {
            budget.spend(subset.len() * subset.len().max(1).ilog2() as usize / 2)?;
            if self.owners.is_empty() {
                subset.sort_unstable();
            } else {
                let owner = |state: &u32| self.owners[*state as usize];
                subset.sort_by_key(|state| owner(state).ok_or(*state));
                subset.dedup_by(|later, kept| {
                    owner(kept).is_some()
                        && owner(later) == owner(kept)
                        && self.patterns[*kept as usize] != NO_PATTERN
                });
            }
        } else if let Some(at) =
            subset.iter().position(|&q| self.patterns[q as usize] != NO_PATTERN)
        {
            subset.truncate(at + 1);
        }
        let state = StateId::at(self.subsets.intern(subset));
        budget.check_states(self.subsets.len())?;
        self.subset_of_kernel.push(state);
        Ok(state)
    }

    fn pattern_of(&self, mut subset: &[u32]) -> Option<PatternId> {
        let mut lowest = NO_PATTERN;
        while let [state, rest @ ..] = subset {
            if self.patterns[*state as usize] < lowest {
                lowest = self.patterns[*state as usize];
            }
            subset = rest;
        }
        (lowest != NO_PATTERN).then_some(PatternId(lowest))
    }
}

/// The moves of the NFA by class, and room to sort those of one subset.
struct Moves {
    /// The moves of state `n` are `moves[bounds[n]..bounds[n + 1]]`, as class and target.
    bounds: Box<[usize]>,
    moves: Box<[(u32, u32)]>,
    targets: Box<[Vec<u32>]>,
}

impl Moves {
    fn new(nfa: &Nfa, alphabet: &Alphabet, budget: &mut Budget) -> Result<Self, TooLarge> {
        let classes: Vec<_> = nfa.labels().iter().map(|set| alphabet.classes_in(set)).collect();
        let (mut bounds, mut moves) = (vec![0], Vec::new());
        for state in nfa.states() {
            for edge in nfa.edges(state) {
                if let Label::Symbols(label) = edge.label {
                    budget.spend(classes[label.index()].len())?;
                    moves.extend(classes[label.index()].iter().map(|class| (class.0, edge.to.0)));
                }
            }
            bounds.push(moves.len());
        }
        let targets = vec![Vec::new(); alphabet.class_count()].into();
        Ok(Self { bounds: bounds.into(), moves: moves.into(), targets })
    }

    /// Fills `targets` with where each class leads from `subset`, and lists the classes that do.
    fn gather(&mut self, mut subset: &[u32], budget: &mut Budget) -> Result<Vec<u32>, TooLarge> {
        let mut classes = Vec::new();
        let mut work = subset.len();
        while let [state, rest @ ..] = subset {
            subset = rest;
            let (mut index, end) = (self.bounds[*state as usize], self.bounds[*state as usize + 1]);
            work += end - index;
            while index < end {
                let (class, to) = self.moves[index];
                let targets = &mut self.targets[class as usize];
                if targets.is_empty() {
                    classes.push(class);
                }
                targets.push(to);
                index += 1;
            }
        }
        budget.spend(work / 2)?;
        classes.sort_unstable();
        Ok(classes)
    }
}
