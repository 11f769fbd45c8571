//! The plan of a lexer.

use automata_core::plan::lexer::LexerPlan;
use automata_runtime::__private::{Classes, Memory, NO_MATCH, Scan, Tokens};

use crate::Text;

const WORDS: usize = 64;

/// An action, or 0 for an error, with its start and end.
pub type Token = (u16, usize, usize);

/// How [`tokens`] reads.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lexing {
    /// As `Lexer::new`.
    Whole,
    /// As `Lexer::new_partial`.
    Partial,
    /// With a careful attempt for each token, which the faster ways must agree with.
    Careful,
}

/// What `Lexer::next` does, without the enum. After each token it moves on by `bump(end)`.
pub fn tokens(
    plan: &LexerPlan,
    text: Text<'_>,
    how: Lexing,
    bump: impl Fn(usize) -> usize,
) -> Vec<Token> {
    assert!(plan.memory <= WORDS, "this lexer is too large to run from a plan");
    assert_eq!(plan.is_str, matches!(text, Text::Str(_)), "this lexer reads another kind of text");
    let text = match text {
        Text::Str(text) => text.as_bytes(),
        Text::Bytes(bytes) => bytes,
    };
    let tables = Tokens::load(Classes::load(&plan.classes), &plan.tokens);
    let (mut memory, mut tokens, mut at) =
        (Memory::<WORDS>::new(how == Lexing::Partial), Vec::new(), 0);
    loop {
        let slowly = |text: &[u8], start, caution| tables.scan_slowly(text, start, caution);
        let (mut action, mut start, mut end) = match how {
            Lexing::Careful => (NO_MATCH, at, at),
            _ => tables.scan(text, at, memory.caution(), slowly),
        };
        if start == end {
            (action, start, end) = memory.attempt(&tables, text, start);
        }
        if start == end {
            return tokens;
        }
        tokens.push((action, start, end));
        at = end + bump(end);
    }
}
