//! The algorithms behind the public methods, with a folder for each job. `backend` has the automata that they run.

pub(crate) mod backend;
pub(crate) mod captures;
mod column;
pub(crate) mod finder;
pub(crate) mod lexer;
mod prefilter_state;
mod program;
pub(crate) mod rejected;
mod scratch;
pub(crate) mod search;
pub(crate) mod set;
pub(crate) mod shared;
#[cfg(feature = "alloc")]
pub(crate) mod stack;
pub(crate) mod whole;
pub(crate) mod words;
