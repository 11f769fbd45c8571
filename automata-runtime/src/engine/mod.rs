//! The algorithms behind the methods, with a folder for each job. Each is written once, over the traits
//! of `backend`.

pub(crate) mod backend;
pub(crate) mod captures;
pub(crate) mod finder;
pub(crate) mod lexer;
mod prefilter_state;
pub(crate) mod rejected;
mod scratch;
pub(crate) mod search;
pub(crate) mod shared;
#[cfg(feature = "alloc")]
pub(crate) mod stack;
pub(crate) mod whole;
pub(crate) mod words;
