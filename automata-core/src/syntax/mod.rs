//! Reading: from tokens, ABNF and files to definitions as they were written, with their spans.
//!
//! Nothing here looks up a name or builds an automaton. That is left to `lower`.

pub(crate) mod abnf;
mod assembled;
pub(crate) mod entries;
pub(crate) mod grammar;
mod head;
pub(crate) mod label;
pub(crate) mod lexer;
pub(crate) mod machines;
mod named_file;
mod options;
mod site;
mod statements;
pub(crate) mod suggest;
pub mod text_file;
mod tokens;
mod values;

pub(crate) use assembled::Assembled;
pub(crate) use head::{Head, head};
pub(crate) use site::{Piece, Site, Warnings, error};
pub(crate) use statements::Name;
pub(crate) use values::Values;

/// The macros that declare a machine.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Macro {
    /// `nfa!`
    Nfa,
    /// `grammar!`
    Grammar,
    /// `words!`
    Words,
    /// `regex!`
    Regex,
    /// `two_way!`
    TwoWay,
    /// `mealy!`
    Mealy,
    /// `moore!`
    Moore,
    /// `pda!`
    Pda,
}
