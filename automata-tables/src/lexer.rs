//! The automaton of a lexer: a Mealy machine that goes on from one token into the next.

use crate::blob::U32s;
use crate::classes::Narrowing;
use crate::dfa::SelfLoop;
use crate::search::AttemptRules;
use crate::whole::Columns;

/// In a mark: the token cannot take this symbol, and the next state is one of the token after it.
pub const STOP: u32 = 1 << 15;
/// In a mark: the next state has a self-loop worth skipping.
pub const LOOPS: u32 = 1 << 14;
/// In a mark: the action for the text before this symbol.
pub const ACTION: u32 = LOOPS - 1;
/// The action where no rule matches.
pub const NO_MATCH: u16 = 0;
/// The action of a rule that skips and has no callback.
pub const SKIP: u16 = 1;

layout! {
    /// A lexer exists only as a macro's expansion, so no user has stored this layout.
    pub struct LexerTables<'a>: version 2 {
        pub table: TokenTable<'a>,
        pub attempts: AttemptRules<'a>,
    } accelerators {
        1 => lanes: Columns,
        2 => narrowing: Narrowing,
    }

    /// A cell has its mark in the low half and an eighth of the next row's offset in the high half.
    ///
    /// Row 0 leads from the symbol before a token to its start state. After the columns of the classes
    /// come one that stays in the state, one that fails, and last the index of the state's self-loop.
    pub struct TokenTable<'a> {
        pub stride: u32,
        pub cells: U32s<'a>,
        pub loops: &'a [SelfLoop],
    }
}

/// The offset of the row that `cell` leads to.
#[inline(always)]
pub fn row_of(cell: u32) -> usize {
    (cell >> 16) as usize * 8
}

impl TokenTable<'_> {
    #[inline(always)]
    pub fn next(&self, cell: u32, column: u32) -> u32 {
        self.cells.at(row_of(cell) + column as usize)
    }

    /// The index of the row that `cell` leads to.
    #[inline]
    pub fn number(&self, cell: u32) -> usize {
        row_of(cell) / self.stride as usize
    }
}
