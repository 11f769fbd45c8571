//! Operators, proofs and ABNF, through the real macros.

mod operators;
#[path = "../support/mod.rs"]
mod support;
mod uri;
