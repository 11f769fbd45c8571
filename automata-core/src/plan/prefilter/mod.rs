//! Choosing what a prefilter looks for, by how often bytes are likely to occur.

pub(super) mod byte_set;
pub(crate) mod cuts;
pub(super) mod frequency;
pub(super) mod sequences;
pub(super) mod teddy;
