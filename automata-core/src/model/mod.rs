//! Automata, expressions and grammars as plain data.

mod alphabet;
mod arcs;
pub mod context_free;
#[cfg(feature = "theory")]
mod count;
mod dfa;
mod expr;
mod grammar;
mod groups;
mod ids;
mod language;
mod legend;
pub(crate) mod lexer;
mod look;
#[cfg(feature = "theory")]
pub mod lts;
mod map;
mod nfa;
pub(crate) mod options;
pub mod pda;
mod symbols;
pub mod transducer;
pub mod two_way;
mod word;
mod words;

pub use alphabet::Alphabet;
#[cfg(feature = "theory")]
pub use count::Count;
pub use dfa::Dfa;
pub use expr::Expr;
pub use grammar::{Grammar, Rule};
pub(crate) use groups::Groups;
pub use ids::{ClassId, LabelId, PatternId, RuleId, StateId};
pub(crate) use language::Language;
pub use look::Look;
pub(crate) use look::Side;
pub(crate) use map::{Map, Set};
pub use nfa::{Edge, Label, Nfa};
pub(crate) use symbols::{EDGE, INVALID};
pub use symbols::{Folding, SymbolSet, Unit};
pub use word::Word;
pub(crate) use words::MAX_WORD_BYTES;
pub use words::WordList;
