//! The compiler behind the macros of the `automata` crate, as a library.
//!
//! [`model`] has automata, expressions and grammars as plain data, and [`algorithms`] the classical
//! constructions on them. Both work at run time, and [`parse`] reads regexes, ABNF and macro bodies
//! for them.
//!
//! A macro call flows one way through the stages, which are the folders of this crate:
//!
//! ```text
//! syntax ──> lower ──> plan ──> emit
//! ```
//!
//! They pass each other the types of [`model`], and `lower` and `plan` call [`algorithms`].

#![forbid(unsafe_code)]

pub mod algorithms;
mod derive;
mod emit;
mod expand;
#[cfg(feature = "generate")]
pub mod generate;
mod lower;
pub mod model;
#[cfg(feature = "theory")]
pub mod parse;
#[doc(hidden)]
pub mod plan;
#[cfg(feature = "source")]
#[doc(hidden)]
pub mod source;
mod syntax;

#[doc(hidden)]
pub use derive::{derive_lexer, plan_lexer};
#[doc(hidden)]
pub use expand::{expand, plan_source, plan_source_as};
#[doc(hidden)]
pub use syntax::Macro;
#[doc(hidden)]
pub use syntax::text_file;

#[cfg(doctest)]
#[doc = include_str!("../docs/theory.md")]
mod theory {}
