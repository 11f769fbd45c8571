//! Running the Bloom filter of a word list.
//!
//! Only AVX-512 looks up tables of this size quickly. Elsewhere lanes do the job, and they are its
//! safe twin.

use automata_tables::words::bloom::Bloom;

use super::cpu::{Cpu, Level};
use super::simd::{WideSimd, dispatch, first_bits, part};

/// The most bytes that are hashed.
const REACH: usize = 16;

#[inline(always)]
pub(crate) fn can_run() -> bool {
    Cpu::detect().level() == Level::Avx512
}

/// The start and the mask of the first block with a candidate, or of the last block.
pub(crate) fn scan(bloom: &Bloom<'_>, text: &[u8], at: usize) -> (usize, u64) {
    dispatch! {
        wide simd => vector_scan(bloom, simd, text, at),
        _ => (at, first_bits(text.len() - at)),
    }
}

#[inline(always)]
fn vector_scan<S: WideSimd>(
    bloom: &Bloom<'_>,
    simd: S,
    text: &[u8],
    mut at: usize,
) -> (usize, u64) {
    while let Some(window) = text[at..].first_chunk::<{ 128 + REACH }>() {
        let [first, second] = candidates(
            bloom,
            simd,
            #[inline(always)]
            |offset| simd.load(part(window, offset)),
        );
        if first | second != 0 {
            return core::hint::select_unpredictable(first != 0, (at, first), (at + 64, second));
        }
        at += 128;
    }
    loop {
        let rest = &text[at..];
        let [mask] = candidates(
            bloom,
            simd,
            #[inline(always)]
            |offset| simd.load_partial(&rest[offset.min(rest.len())..]),
        );
        let mask = mask & first_bits(rest.len());
        if mask != 0 || rest.len() <= 64 {
            return (at, mask);
        }
        at += 64;
    }
}

/// The masks of `N` blocks, given the vector at each offset.
#[inline(always)]
fn candidates<S: WideSimd, const N: usize>(
    bloom: &Bloom<'_>,
    simd: S,
    bytes: impl Fn(usize) -> S::Vector,
) -> [u64; N] {
    const BITS: [[u8; 8]; 8] = [[1, 2, 4, 8, 16, 32, 64, 128]; 8];
    let mut sums = [[simd.load(&[0; 64]); 4]; N];
    let (mut masks, mut hashed, mut probes) = ([0; N], 0, bloom.probes);
    for &[width, count] in bloom.tiers {
        while hashed < usize::from(width).min(REACH) {
            for (block, [a, b, c, d]) in sums.iter_mut().enumerate() {
                *a = simd.add(*a, simd.lookup64(bloom.mix, bytes(64 * block + hashed)));
                *b = simd.add(*b, *a);
                *c = simd.add(*c, *b);
                *d = simd.add(*d, *c);
            }
            hashed += 1;
        }
        let mut hashes = sums;
        for [.., bit] in &mut hashes {
            *bit = simd.lookup64(part(BITS.as_flattened(), 0), *bit);
        }
        for probe in probes.split_off(..count.into()).unwrap_or_default() {
            for [a, b, c, bit] in &mut hashes {
                *bit = simd.and(*bit, simd.lookup128(probe, *c));
                *b = simd.add(*b, *a);
                *c = simd.add(*c, *b);
            }
        }
        for (mask, [.., bit]) in masks.iter_mut().zip(hashes) {
            *mask |= simd.nonzero(bit);
        }
    }
    masks
}
