//! The configurations of a pushdown automaton, of which only the top of the stack is known.
//!
//! A configuration is a state, a tag, and the known stack symbols from the lowest up. The tag says
//! which part of the newest frame continues its stack.

use std::collections::BTreeMap;

use super::normal::Normal;
use crate::algorithms::interner::Interner;
use crate::algorithms::{Budget, TooLarge};
use crate::model::pda::StackId;
use crate::model::{Alphabet, ClassId, StateId, SymbolSet};

/// In a set of configurations: the input so far is accepted.
pub(super) const ACCEPTED: u32 = 0;
/// The state and the tag come before the symbols.
const HEADER: usize = 2;

/// The lower ends of some stacks: a new tag, and the old tag and symbols that it stands for.
pub(super) type Frame = Vec<(u32, Vec<u32>)>;

#[derive(Default)]
struct Successors {
    silent: Vec<u32>,
    /// An index into `classes`, and a configuration.
    reads: Vec<(usize, u32)>,
}

pub(super) struct Configurations<'a> {
    machine: &'a Normal,
    alphabet: &'a Alphabet,
    /// How often a symbol may be among the known ones. More means that the guesses never agree.
    max_repeats: usize,
    numbers: Interner,
    successors: Vec<Option<Successors>>,
    labels: BTreeMap<&'a SymbolSet, usize>,
    classes: Vec<Vec<ClassId>>,
    /// The last closure that visited each configuration.
    seen: Vec<usize>,
    closures: usize,
}

impl<'a> Configurations<'a> {
    pub(super) fn new(machine: &'a Normal, alphabet: &'a Alphabet, max_repeats: usize) -> Self {
        let mut numbers = Interner::new();
        numbers.intern(&[]);
        Self {
            machine,
            alphabet,
            max_repeats,
            numbers,
            successors: vec![Some(Successors::default())],
            labels: BTreeMap::new(),
            classes: Vec::new(),
            seen: vec![0],
            closures: 0,
        }
    }

    pub(super) fn start(&mut self) -> u32 {
        self.number(&[0, 0, self.machine.initial.0])
    }

    fn number(&mut self, configuration: &[u32]) -> u32 {
        if configuration[0] == self.machine.done.0 {
            return ACCEPTED;
        }
        let number = self.numbers.intern(configuration);
        if number == self.seen.len() {
            self.seen.push(0);
            self.successors.push(None);
        }
        number as u32
    }

    /// Whether it has popped all of its known symbols.
    pub(super) fn is_bare(&self, number: u32) -> bool {
        self.numbers.get(number as usize).len() == HEADER
    }

    /// Those that ε-moves lead to from `pending` and that read, accept or are bare, ascending.
    pub(super) fn closure(
        &mut self,
        mut pending: Vec<u32>,
        budget: &mut Budget,
    ) -> Result<Vec<u32>, TooLarge> {
        self.closures += 1;
        let mut closure = Vec::new();
        while let Some(number) = pending.pop() {
            budget.spend(4)?;
            let index = number as usize;
            if std::mem::replace(&mut self.seen[index], self.closures) == self.closures {
                continue;
            }
            self.prepare(number, budget)?;
            let Some(successors) = &self.successors[index] else { continue };
            pending.extend_from_slice(&successors.silent);
            if number == ACCEPTED || !successors.reads.is_empty() || self.is_bare(number) {
                closure.push(number);
            }
        }
        closure.sort_unstable();
        Ok(closure)
    }

    /// Works out the successors of a configuration, once.
    pub(super) fn prepare(&mut self, number: u32, budget: &mut Budget) -> Result<(), TooLarge> {
        if self.successors[number as usize].is_none() {
            self.successors[number as usize] = Some(self.find_successors(number, budget)?);
        }
        Ok(())
    }

    fn find_successors(
        &mut self,
        number: u32,
        budget: &mut Budget,
    ) -> Result<Successors, TooLarge> {
        let mut found = Successors::default();
        let configuration = self.numbers.get(number as usize).to_vec();
        let [state, _, ref below @ .., top] = configuration[..] else { return Ok(found) };
        let repeats = |symbol| below.iter().filter(|&&other| other == symbol).count();
        if below.last().is_some_and(|&symbol| repeats(symbol) > self.max_repeats) {
            return Err(TooLarge::Work);
        }
        for step in self.machine.steps((StateId(state), StackId(top))) {
            budget.spend(40 + below.len())?;
            let mut next = configuration[..configuration.len() - 1].to_vec();
            next[0] = step.to.0;
            next.extend(step.push.iter().rev().map(|symbol| symbol.0));
            let next = self.number(&next);
            let Some(symbols) = &step.on else {
                found.silent.push(next);
                continue;
            };
            let label = *self.labels.entry(symbols).or_insert_with(|| {
                self.classes.push(self.alphabet.classes_in(symbols));
                self.classes.len() - 1
            });
            found.reads.push((label, next));
        }
        Ok(found)
    }

    /// For each class, the configurations that it leads to from a set of prepared ones.
    pub(super) fn read(&self, set: &[u32], budget: &mut Budget) -> Result<Vec<Vec<u32>>, TooLarge> {
        budget.spend(2 * self.alphabet.class_count())?;
        let mut targets = vec![Vec::new(); self.alphabet.class_count()];
        for successors in set.iter().flat_map(|&number| &self.successors[number as usize]) {
            for &(label, next) in &successors.reads {
                budget.spend(self.classes[label].len())?;
                for class in &self.classes[label] {
                    targets[class.index()].push(next);
                }
            }
        }
        Ok(targets)
    }

    /// If every stack in `set` has a cut symbol under its top: moves all up to the lowest one into a
    /// frame, and returns that and what is left. Lower ends with the same upper ends share a tag.
    pub(super) fn split(&mut self, set: &[u32], is_cut: &[bool]) -> Option<(Frame, Vec<u32>)> {
        let (mut rest, mut cuts) = (Vec::new(), Vec::new());
        for &number in set {
            match self.numbers.get(number as usize) {
                [_, _, below @ .., _] => {
                    let cut = below.iter().position(|&symbol| is_cut[symbol as usize])?;
                    cuts.push((number, HEADER + cut + 1));
                }
                _ => rest.push(number),
            }
        }
        let mut uppers: BTreeMap<Vec<u32>, Vec<Vec<u32>>> = BTreeMap::new();
        for (number, cut) in cuts {
            let (lower, upper) = self.numbers.get(number as usize).split_at(cut);
            uppers.entry(lower[1..].to_vec()).or_default().push([&[lower[0], 0], upper].concat());
        }
        uppers.values_mut().for_each(|uppers| uppers.sort());
        let mut tags: Vec<&Vec<Vec<u32>>> = uppers.values().collect();
        tags.sort();
        tags.dedup();
        for (tag, uppers) in (0..).zip(&tags) {
            for upper in *uppers {
                rest.push(self.number(&[&[upper[0], tag], &upper[HEADER..]].concat()));
            }
        }
        rest.sort();
        let tag_of = |uppers| tags.partition_point(|&other| other < uppers) as u32;
        let frame = uppers.iter().map(|(lower, uppers)| (tag_of(uppers), lower.clone())).collect();
        (!tags.is_empty()).then_some((frame, rest))
    }

    /// Puts `frame` back under the stacks of `set`.
    pub(super) fn join(&mut self, set: &[u32], frame: &Frame) -> Vec<u32> {
        let mut joined = Vec::new();
        for &number in set {
            let [state, tag, ref upper @ ..] = self.numbers.get(number as usize).to_vec()[..]
            else {
                joined.push(number);
                continue;
            };
            for (_, lower) in frame.iter().filter(|part| part.0 == tag) {
                joined.push(self.number(&[&[state], &lower[..], upper].concat()));
            }
        }
        joined
    }
}
