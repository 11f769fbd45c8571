//! Why a language has no recognizer, and what to do about it.

use std::fmt;

use super::{Backend, Options};
use crate::algorithms::{GrammarError, Nesting, TooLarge};

#[derive(Debug)]
pub(crate) enum PlanError {
    Nesting(Nesting),
    /// The string is advice on what to try besides raising the limit.
    TooLarge(TooLarge, &'static str),
    /// Something other than the DFA's states is past a limit.
    Limit {
        what: &'static str,
        limit: usize,
        help: &'static str,
    },
    #[cfg(feature = "generate")]
    Unsupported {
        what: &'static str,
        help: &'static str,
    },
}

impl PlanError {
    pub(crate) fn with_advice(self, options: &Options) -> Self {
        let Self::TooLarge(error, _) = self else { return self };
        let advice = match error {
            _ if options.depth.is_some() => "lower `depth`",
            TooLarge::States { .. } | TooLarge::Work if options.backend != Backend::Nfa => {
                "skip determinization with #[automaton(backend = \"nfa\")]"
            }
            _ => "lower the counts of repetitions",
        };
        Self::TooLarge(error, advice)
    }

    pub(super) fn check(
        size: usize,
        limit: usize,
        what: &'static str,
        help: &'static str,
    ) -> Result<(), Self> {
        if size > limit { Err(Self::Limit { what, limit, help }) } else { Ok(()) }
    }
}

impl From<TooLarge> for PlanError {
    fn from(error: TooLarge) -> Self {
        Self::TooLarge(error, "")
    }
}

impl From<GrammarError> for PlanError {
    fn from(error: GrammarError) -> Self {
        match error {
            GrammarError::Nesting(error) => Self::Nesting(error),
            GrammarError::TooLarge(error) => error.into(),
        }
    }
}

impl fmt::Display for PlanError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const RAISE: &str = "raise the limit with #[automaton(max_states = N)]";
        match self {
            Self::Nesting(error) => error.fmt(f),
            Self::TooLarge(error, "") => write!(f, "{error}\nhelp: {RAISE}"),
            Self::TooLarge(error, advice) => write!(f, "{error}\nhelp: {RAISE}, or {advice}"),
            #[cfg(feature = "generate")]
            Self::Unsupported { what, help } => write!(f, "{what}\nhelp: {help}"),
            Self::Limit { what, limit, help } => {
                write!(f, "the automaton has more than {limit} {what}\nhelp: {help}")
            }
        }
    }
}
