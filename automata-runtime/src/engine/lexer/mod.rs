//! Cutting a text into tokens.

pub(crate) mod memory;
mod table;
pub(crate) mod tokens;
