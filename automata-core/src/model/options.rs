//! The options of a definition.

// The manual describes each of them.
#![allow(missing_docs)]

use super::{Folding, Unit};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Backend {
    #[default]
    Auto,
    Table,
    Match,
    Nfa,
}

/// Which of the leftmost matches wins.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Matching {
    #[default]
    Longest,
    First,
}

/// For tests: plans patterns as if all their DFAs were too large.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Forced {
    /// With Teddy as the prefilter.
    Teddy,
    /// With word search as the prefilter.
    Atoms,
    /// With no backtracking.
    PikeVm,
}

#[derive(Clone, Debug, Default)]
pub struct Options {
    pub backend: Backend,
    pub search: bool,
    pub matching: Matching,
    pub folding: Folding,
    pub whole_words: bool,
    pub bytes: bool,
    pub max_states: Option<usize>,
    pub unambiguous: bool,
    pub depth: Option<u32>,
    pub context_free: bool,
    pub max_work: Option<usize>,
    pub set: bool,
    /// The type has a name, so a program can ask for its `STATES`.
    pub has_states: bool,
    pub forced: Option<Forced>,
}

impl Options {
    /// Whether the order in which alternatives are written can change a result.
    pub fn is_ordered(&self) -> bool {
        self.search && self.matching == Matching::First
    }

    /// Whether patterns get the automaton of their back end or an error, and never a program.
    pub(crate) fn promises_automaton(&self) -> bool {
        self.backend != Backend::Auto || self.max_states.is_some() && !self.set
    }

    pub fn unit(&self) -> Unit {
        if self.bytes { Unit::Byte } else { Unit::Char }
    }
}
