//! The automata that the engines run, and the traits that they run them through.

pub(crate) mod automaton;
mod dfa;
pub(crate) mod nfa;
pub(crate) mod program;
