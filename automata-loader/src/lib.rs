//! A plan as a recognizer: what generated code does, at run time and on the same kernels.
//!
//! This crate serves the `automata` command and the tests. Any release may change it.

#![forbid(unsafe_code)]

mod acceptor;
mod captures;
mod engine;
mod lexer;
mod searcher;
mod set;
mod stack;
mod word_set;

pub use acceptor::{Acceptor, acceptor};
pub use captures::{DynGroups, Grouped, leak_as_regex};
pub use engine::{Span, Text};
pub use lexer::{Lexing, Token, tokens};
pub use searcher::{DynSearcher, dyn_searcher};
pub use set::DynSet;
pub use stack::StackMachine;
pub use word_set::{DynWordSet, dyn_word_set};
