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
}

impl Options {
    /// Whether the order in which alternatives are written can change a result.
    pub fn is_ordered(&self) -> bool {
        self.search && self.matching == Matching::First
    }

    pub fn unit(&self) -> Unit {
        if self.bytes { Unit::Byte } else { Unit::Char }
    }
}
