//! Determinizing an NFA with tags, after Laurikari, with Trofimovich's symbol of look-ahead: TDFA(1).
//!
//! A state is a list of threads by priority. The tags that a thread has passed since the last symbol are
//! pending, and are only recorded if it survives the next one. Where threads disagree on the value of a
//! tag, those values are ranked by age. The oldest is in the register of the tag's own number, and each
//! other rank has a temporary register. So equal states have equal registers, with no search for a mapping.
//!
//! The best match so far is one more thread, which survives every symbol. A run ends when it alone is left.

use super::interner::Interner;
use super::minimize::merge_states;
use super::{Budget, TooLarge};
use crate::model::{Alphabet, ClassId, Dfa, Label, Map, Nfa, PatternId, StateId};

/// One bit for each tag.
pub(crate) type Tags = u128;

/// As the source of an operation: the position of the symbol that is being read.
pub(crate) const POSITION: u32 = u32::MAX;

/// A tagged DFA for a [framed](super::look_around::Framed) automaton.
pub(crate) struct TaggedDfa {
    /// The moves. A missing one ends the run. The pattern of a state numbers its row of actions.
    pub(crate) moves: Dfa,
    /// An action for each class, and a last one for giving up on all longer matches.
    pub(crate) rows: Interner,
    /// One more than the pattern that matched if the run ends, or 0. Then pairs of target and source.
    pub(crate) actions: Interner,
    /// With the temporary ones.
    pub(crate) registers: usize,
    /// Some tag may be left unset by a match.
    pub(crate) has_optional_tags: bool,
}

pub(crate) struct Problem<'a> {
    pub(crate) nfa: &'a Nfa,
    pub(crate) alphabet: &'a Alphabet,
    /// The tags that are read after a match of each pattern.
    pub(crate) wanted: &'a [Tags],
    /// The tag that the end of a match sets.
    pub(crate) end: u32,
    /// The first register that no tag has.
    pub(crate) registers: usize,
    /// The longest match wins, and not the one of highest priority.
    pub(crate) is_longest: bool,
}

pub(crate) fn determinize_tagged(
    problem: &Problem<'_>,
    budget: &mut Budget,
) -> Result<TaggedDfa, TooLarge> {
    let mut builder = Builder::new(problem, budget)?;
    let (mut moves, mut rows) = (Dfa::new(problem.alphabet.clone()), Interner::new());
    let mut start = State::default();
    start.threads.extend(problem.nfa.starts().iter().map(|start| (start.0, 0)));
    builder.intern(start);
    let mut survivors = vec![Vec::new(); problem.alphabet.class_count() + 1].into_boxed_slice();
    while let Some(state) = builder.states.get_mut(moves.state_count()).map(std::mem::take) {
        budget.check_states(builder.states.len())?;
        for (index, thread) in state.threads.iter().enumerate() {
            let mut reads = &builder.reads[thread.0 as usize][..];
            budget.spend(reads.len())?;
            while let [(class, to), rest @ ..] = reads {
                survivors[*class as usize].extend_from_slice(&[index as u32, *to]);
                reads = rest;
            }
        }
        // Most classes leave the same threads alive as some other class.
        let (mut kernels, mut outcomes) = (Interner::new(), Vec::new());
        let (from, mut row) = (moves.add_state(None), Vec::with_capacity(survivors.len()));
        for (class, kernel) in survivors.iter_mut().enumerate() {
            let number = kernels.intern(kernel);
            if number == outcomes.len() {
                outcomes.push(builder.step(&state, kernel, budget)?);
            }
            kernel.clear();
            row.push(outcomes[number].1);
            if let Some(to) = outcomes[number].0 {
                moves.connect(from, ClassId::at(class), to);
            }
        }
        budget.spend(8 * row.len())?;
        moves.set_pattern(from, PatternId::at(rows.intern(&row)));
    }
    Ok(TaggedDfa {
        moves: merge_states(&moves),
        rows,
        actions: builder.actions,
        registers: builder.registers,
        has_optional_tags: problem
            .nfa
            .starts()
            .iter()
            .any(|start| builder.live[start.index()] != 0),
    })
}

#[derive(Default)]
struct State {
    /// The NFA state and the pending tags of each. The best match so far is last, in an accepting state.
    threads: Vec<(u32, Tags)>,
    /// Each tag on which the threads disagree, with the rank of each thread's value.
    ranks: Vec<(u32, Vec<u32>)>,
}

struct Builder<'a> {
    problem: &'a Problem<'a>,
    /// For each NFA state: its moves as class and target,
    reads: Vec<Vec<(u32, u32)>>,
    /// its ε-moves with their tags, lowest priority first,
    silent: Vec<Vec<(u32, Tags)>>,
    /// the tags whose values may still be read,
    live: Vec<Tags>,
    /// whether it accepts after any symbol,
    is_sure: Vec<bool>,
    /// and the last round in which a closure visited it.
    visited: Vec<usize>,
    round: usize,
    states: Vec<State>,
    keys: Interner,
    actions: Interner,
    /// The register for a tag and a rank above 0.
    temporaries: Map<(u32, u32), u32>,
    registers: usize,
}

impl<'a> Builder<'a> {
    fn new(problem: &'a Problem<'a>, budget: &mut Budget) -> Result<Self, TooLarge> {
        let (nfa, count) = (problem.nfa, problem.nfa.state_count());
        let classes: Vec<_> =
            nfa.labels().iter().map(|set| problem.alphabet.classes_in(set)).collect();
        let (mut reads, mut silent) = (vec![Vec::new(); count], vec![Vec::new(); count]);
        let (mut incoming, mut is_sure) = (vec![Vec::new(); count], vec![false; count]);
        for state in nfa.states() {
            for edge in nfa.edges(state) {
                let tags = edge.label.tag().map_or(0, |tag| 1 << tag);
                if let Label::Symbols(label) = edge.label {
                    let classes = &classes[label.index()];
                    budget.spend(classes.len())?;
                    reads[state.index()].extend(classes.iter().map(|class| (class.0, edge.to.0)));
                    is_sure[state.index()] |= nfa.is_accepting(edge.to)
                        && classes.len() == problem.alphabet.class_count();
                } else {
                    silent[state.index()].insert(0, (edge.to.0, tags));
                }
                incoming[edge.to.index()].push((state.index(), tags));
            }
        }

        let (mut live, mut changed) = (vec![0; count], Vec::new());
        for state in nfa.states() {
            if let Some(pattern) = nfa.pattern(state) {
                live[state.index()] = problem.wanted[pattern.index()] | 1 << problem.end;
                changed.push(state.index());
            }
        }
        while let Some(to) = changed.pop() {
            budget.spend(incoming[to].len())?;
            for &(from, tags) in &incoming[to] {
                let added = live[to] & !(tags | 1 << problem.end | live[from]);
                if added != 0 {
                    live[from] |= added;
                    changed.push(from);
                }
            }
        }
        Ok(Self {
            problem,
            reads,
            silent,
            live,
            is_sure,
            visited: vec![0; count],
            round: 0,
            states: Vec::new(),
            keys: Interner::new(),
            actions: Interner::new(),
            temporaries: Map::new(),
            registers: problem.registers,
        })
    }

    /// The next state and the action, where `kernel` has the index and the target of each move.
    fn step(
        &mut self,
        state: &State,
        kernel: &[u32],
        budget: &mut Budget,
    ) -> Result<(Option<StateId>, u32), TooLarge> {
        let (mut next, origins) = self.advance(state, kernel, budget)?;
        let pattern =
            next.threads.first().and_then(|first| self.problem.nfa.pattern(StateId(first.0)));
        let mut action = vec![pattern.map_or(0, |pattern| pattern.0 + 1)];
        let mut touched = origins.iter().fold(0, |tags, origin| tags | origin.1);
        state.ranks.iter().for_each(|column| touched |= 1 << column.0);
        while touched != 0 {
            let tag = touched.trailing_zeros();
            touched &= touched - 1;
            budget.spend(16 + 4 * origins.len())?;
            let old = state.ranks.iter().find(|column| column.0 == tag).map(|column| &column.1);
            let value = |(&(state, pending), &(origin, set)): (&(u32, Tags), &(usize, Tags))| {
                let is_live = (self.live[state as usize] & !pending) >> tag & 1 == 1;
                is_live.then(|| {
                    if set >> tag & 1 == 1 { POSITION } else { old.map_or(0, |old| old[origin]) }
                })
            };
            let values: Vec<Option<u32>> = next.threads.iter().zip(&origins).map(value).collect();
            let mut distinct: Vec<u32> = values.iter().flatten().copied().collect();
            distinct.sort_unstable();
            distinct.dedup();
            // Ranks only fall, so in this order no register is written before it is read.
            for (rank, &value) in (0..).zip(&distinct).filter(|(rank, value)| rank != *value) {
                let source = if value == POSITION { POSITION } else { self.register(tag, value) };
                action.extend([self.register(tag, rank), source]);
            }
            if distinct.len() > 1 {
                let rank = |value: &Option<u32>| {
                    distinct.partition_point(|&other| Some(other) < *value) as u32
                };
                next.ranks.push((tag, values.iter().map(rank).collect()));
            }
        }
        let goes_on = pattern.is_none() && !next.threads.is_empty();
        Ok((goes_on.then(|| self.intern(next)), self.actions.intern(&action) as u32))
    }

    /// The threads after a symbol. Each has an origin: its index in `state`, and the tags that it records.
    fn advance(
        &mut self,
        state: &State,
        kernel: &[u32],
        budget: &mut Budget,
    ) -> Result<(State, Vec<(usize, Tags)>), TooLarge> {
        let nfa = self.problem.nfa;
        let (mut next, mut origins, mut stack) = (State::default(), Vec::new(), Vec::new());
        let (mut best, mut is_sure) = (None, false);
        self.round += 1;
        for &[index, target] in kernel.as_chunks().0 {
            let origin = (index as usize, state.threads[index as usize].1);
            if nfa.is_accepting(StateId(target)) {
                best.get_or_insert((target, (origin.0, origin.1 | 1 << self.problem.end)));
                if self.problem.is_longest {
                    continue;
                }
                break;
            }
            stack.push((target, 0));
            while let Some((at, pending)) = stack.pop() {
                budget.spend(4)?;
                if std::mem::replace(&mut self.visited[at as usize], self.round) == self.round {
                    continue;
                }
                let mut silent = &self.silent[at as usize][..];
                if silent.is_empty() {
                    next.threads.push((at, pending & self.live[at as usize]));
                    origins.push(origin);
                    is_sure |= self.is_sure[at as usize];
                }
                while let [(to, tags), rest @ ..] = silent {
                    stack.push((*to, pending | tags));
                    silent = rest;
                }
            }
        }
        let earlier = state.threads.last().filter(|last| nfa.is_accepting(StateId(last.0)));
        let best = best.or(earlier.map(|last| (last.0, (state.threads.len() - 1, 0))));
        // A match that is sure to be beaten need not be recorded, which keeps most loops free of actions.
        if let Some((accepting, origin)) = best.filter(|_| !is_sure) {
            next.threads.push((accepting, 0));
            origins.push(origin);
        }
        Ok((next, origins))
    }

    fn register(&mut self, tag: u32, rank: u32) -> u32 {
        if rank == 0 {
            return tag;
        }
        *self.temporaries.or_insert_with((tag, rank), || {
            self.registers += 1;
            self.registers as u32 - 1
        })
    }

    fn intern(&mut self, state: State) -> StateId {
        let mut key = vec![state.threads.len() as u32];
        for &(at, pending) in &state.threads {
            key.push(2 * at + u32::from(pending != 0));
            if pending != 0 {
                key.extend([0, 32, 64, 96].map(|shift| (pending >> shift) as u32));
            }
        }
        for (tag, ranks) in &state.ranks {
            key.push(*tag);
            key.extend_from_slice(ranks);
        }
        let number = self.keys.intern(&key);
        if number == self.states.len() {
            self.states.push(state);
        }
        StateId::at(number)
    }
}
