//! What a definition defines.

use super::{Expr, Grammar, Nfa, Unit, WordList};

#[derive(Clone, Debug)]
pub(crate) enum Language {
    Nfa(Nfa),
    Grammar(Grammar),
    /// Numbered patterns. Under `bytes`, those that match only UTF-8 are still over characters.
    Patterns(Vec<Expr>, Unit),
    Words(WordList),
}
