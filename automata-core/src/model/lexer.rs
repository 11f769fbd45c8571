//! The rules of a lexer.

use super::{Expr, Unit};

/// What a lexer does with a match, as a number that its tables hold.
pub(crate) type Action = u32;

/// The match is dropped. Action 0 stands for no match, and the others are the definition's own.
pub(crate) const SKIP: Action = 1;

/// Of two matches of one length, the one of greater rank wins.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Rank {
    pub(crate) is_literal: bool,
    pub(crate) priority: usize,
}

pub(crate) struct LexerRule {
    pub(crate) pattern: Expr,
    pub(crate) rank: Rank,
    pub(crate) has_written_priority: bool,
    pub(crate) action: Action,
}

pub(crate) struct LexerRules {
    pub(crate) unit: Unit,
    pub(crate) rules: Vec<LexerRule>,
}
