//! The traits and types that programs use.

pub(crate) mod captures;
pub(crate) mod column;
pub(crate) mod compiled;
pub(crate) mod hit;
pub(crate) mod input;
pub(crate) mod lexer;
pub(crate) mod matches;
#[cfg(feature = "std")]
pub(crate) mod reader;
pub(crate) mod recognizer;
pub(crate) mod regex;
#[cfg(feature = "alloc")]
pub(crate) mod replace;
pub(crate) mod scanner;
pub(crate) mod search_methods;
pub(crate) mod searcher;
pub(crate) mod set;
#[cfg(feature = "alloc")]
pub(crate) mod stack;
pub(crate) mod stream;
#[cfg(feature = "alloc")]
mod template;
pub(crate) mod transducer;
#[cfg(feature = "alloc")]
pub(crate) mod tree;
pub(crate) mod word_set;
