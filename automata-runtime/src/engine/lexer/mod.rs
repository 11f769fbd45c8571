//! Cutting a text into tokens.
//!
//! There are three ways to find a token, and each hands on what it cannot decide: the `shortcuts`, a walk of the
//! `table`, and the `careful` attempts, which can backtrack.

mod careful;
pub(crate) mod memory;
mod shortcuts;
mod table;
pub(crate) mod tokens;
