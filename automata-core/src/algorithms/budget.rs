//! Limits on size and work, so that no construction hangs or exhausts memory.

use std::fmt;

use crate::model::SymbolSet;
use crate::model::options::Options;

/// How much the constructions that share it may build and do.
#[derive(Clone, Debug)]
pub struct Budget {
    max_states: usize,
    work: usize,
}

/// A construction ran out of its [`Budget`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum TooLarge {
    /// A DFA has too many states.
    #[non_exhaustive]
    States {
        /// The most that were allowed.
        limit: usize,
    },
    /// An NFA has too many states.
    #[non_exhaustive]
    NfaStates {
        /// The most that were allowed.
        limit: usize,
    },
    /// The steps ran out first: the states are few, but each is a large set or has many moves.
    Work,
    /// A regular expression is too long, or nests too deeply, to be of use.
    Regex,
}

impl Budget {
    /// The limit on the states of a DFA unless another is given.
    pub const DEFAULT_MAX_STATES: usize = 100_000;

    /// Unoptimized, as macros run, the default budget lasts a few seconds.
    const WORK_PER_STATE: usize = 600;
    const NFA_STATES_PER_STATE: usize = 5;

    /// Allows DFAs of `max_states` states. Above the default, the other limits grow in proportion.
    pub fn new(max_states: usize) -> Self {
        // State numbers are 32 bits wide.
        let max_states = max_states.min(u32::MAX as usize / 8);
        let scale = max_states.max(Self::DEFAULT_MAX_STATES);
        Self { max_states, work: scale.saturating_mul(Self::WORK_PER_STATE) }
    }

    /// A small budget, for an optimization that can be done without.
    pub(crate) fn optional(max_states: usize, work: usize) -> Self {
        Self { max_states, work }
    }

    pub(crate) fn work_left(&self) -> usize {
        self.work
    }

    pub(crate) fn max_states(&self) -> usize {
        self.max_states
    }

    pub(crate) fn set_max_states(&mut self, max_states: usize) {
        self.max_states = max_states;
    }

    /// Takes `steps` from the work that is left. A step is about one visit to an NFA state.
    #[inline(always)]
    pub(crate) fn spend(&mut self, steps: usize) -> Result<(), TooLarge> {
        if steps > self.work {
            return Err(TooLarge::Work);
        }
        self.work -= steps;
        Ok(())
    }

    pub(crate) fn check_states(&self, states: usize) -> Result<(), TooLarge> {
        let limit = self.max_states;
        if states > limit { Err(TooLarge::States { limit }) } else { Ok(()) }
    }

    pub(crate) fn check_nfa_states(&self, states: usize) -> Result<(), TooLarge> {
        let limit = self.max_states.max(Self::DEFAULT_MAX_STATES) * Self::NFA_STATES_PER_STATE;
        if states > limit { Err(TooLarge::NfaStates { limit }) } else { Ok(()) }
    }

    /// Pays for separating `labels` into classes, which is quadratic when many of them are wide.
    pub(crate) fn spend_on_alphabet(&mut self, labels: &[SymbolSet]) -> Result<(), TooLarge> {
        let intervals = 2 * labels.iter().map(|label| label.ranges().len()).sum::<usize>();
        labels.iter().try_for_each(|label| self.spend(label.len().min(intervals) / 4))
    }
}

impl Options {
    /// The budget that `max_states` asks for.
    pub fn budget(&self) -> Budget {
        Budget::new(self.max_states.unwrap_or(Budget::DEFAULT_MAX_STATES))
    }
}

impl Default for Budget {
    fn default() -> Self {
        Self::new(Self::DEFAULT_MAX_STATES)
    }
}

impl fmt::Display for TooLarge {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::States { limit } => write!(f, "the DFA has more than {limit} states"),
            Self::NfaStates { limit } => write!(f, "the NFA has more than {limit} states"),
            Self::Work => f.write_str("the automaton takes too much work to build"),
            Self::Regex => f.write_str("the regular expression is too large"),
        }
    }
}

impl std::error::Error for TooLarge {}
