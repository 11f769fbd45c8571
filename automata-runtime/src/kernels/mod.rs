//! The inner loops. Each vector kernel is written once over [`simd::Simd`], beside a safe twin.
//!
//! `unsafe` is confined to that trait, which loads from arrays of a known size, to the detection of
//! the processor, to a prefetch and to the look-ups of shift-or. Every index into a table is checked or
//! clamped, so a wrong table cannot make a kernel read out of bounds.

// Only x86-64 has every vector kernel, so elsewhere some generic code is not used. Its targets
// without SSE, such as those for firmware, have no vector registers to compile them for.
#![cfg_attr(not(all(target_arch = "x86_64", target_feature = "sse2")), allow(unused))]

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod avx2;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod avx512;
pub(crate) mod cache;
pub(crate) mod column;
pub(crate) mod comb_lanes;
pub(crate) mod constants;
pub(crate) mod cpu;
pub(crate) mod lanes;
pub(crate) mod narrow;
#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
mod neon;
pub(crate) mod ranges;
pub(crate) mod runs;
pub(crate) mod shift;
pub(crate) mod shift_or;
pub(crate) mod short;
pub(crate) mod shuffle;
pub(crate) mod simd;
pub(crate) mod skip;
pub(crate) mod starts;
pub(crate) mod tagged;
pub(crate) mod teddy;
pub(crate) mod trie_walk;
