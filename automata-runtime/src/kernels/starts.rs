//! Marking and listing the positions at which a word may start, with no branch that depends on the text.

use automata_tables::prefilter::{REACH, Teddy, Test};

use super::simd::{Simd, dispatch, part};

/// The bytes that a filter may read to decide a block of 64 positions.
pub(crate) const WINDOW: usize = 64 + REACH;
/// The most blocks that are listed at once.
pub(crate) const MAX_BLOCKS: usize = 128;

/// Adds `mask_of` each block of `text` to its mask, as far as there are whole windows.
#[inline(always)]
pub(crate) fn each_block(
    mut text: &[u8],
    masks: &mut [u64],
    mut mask_of: impl FnMut(&[u8; WINDOW]) -> u64,
) {
    for mask in masks {
        let Some(window) = text.first_chunk() else { return };
        *mask |= mask_of(window);
        text = &text[64..];
    }
}

/// [`each_block`] by Teddy. Without vector instructions it lets everything through.
#[inline(never)]
pub(crate) fn by_teddy(teddy: &Teddy<'_>, text: &[u8], masks: &mut [u64]) {
    dispatch! {
        simd => match (teddy.test, teddy.probes.len()) {
            (Test::Nibble, 4) => probe_blocks::<true>(simd, teddy, 4, text, masks),
            (Test::Nibble, 6) => probe_blocks::<true>(simd, teddy, 6, text, masks),
            (Test::Nibble, 8) => probe_blocks::<true>(simd, teddy, 8, text, masks),
            (_, count) => probe_blocks::<false>(simd, teddy, count.min(8), text, masks),
        },
        _ => masks.fill(u64::MAX),
    }
}

#[inline(always)]
fn probe_blocks<const NIBBLE: bool>(
    simd: impl Simd,
    teddy: &Teddy<'_>,
    count: usize,
    text: &[u8],
    masks: &mut [u64],
) {
    let (probes, offsets) = (&teddy.probes[..count], &teddy.offsets[..count]);
    each_block(
        text,
        masks,
        #[inline(always)]
        |window| {
            let mut buckets = simd.load(&[u8::MAX; 64]);
            for index in 0..count {
                let (probe, offset) = (&probes[index], usize::from(offsets[index]) % REACH);
                let bytes = simd.load(part(window, offset));
                let bits = if NIBBLE {
                    simd.probe_nibble(probe, bytes)
                } else {
                    simd.probe::<true>(probe, bytes)
                };
                buckets = simd.and(buckets, bits);
            }
            simd.nonzero(buckets)
        },
    );
}

/// Writes the positions of the bits of `masks` to the front of `out`, for as many blocks as fit with three
/// places to spare. Returns the number of positions and of blocks.
#[inline(never)]
pub(crate) fn list(masks: &[u64], out: &mut [u16]) -> (usize, usize) {
    dispatch! {
        [avx2::Avx2] [] _simd => write_positions(masks, out),
        _ => write_positions(masks, out),
    }
}

/// [`list`] for the `flags` that are 1 and not 0, all of which must fit.
#[inline(never)]
pub(crate) fn list_flags(flags: &[u8], out: &mut [u16]) -> usize {
    let mut masks = [0; MAX_BLOCKS];
    let pairs = masks.iter_mut().zip(flags.as_chunks::<64>().0);
    dispatch! {
        simd => for (mask, flags) in pairs {
            *mask = simd.nonzero(simd.load(flags));
        },
        _ => for (mask, flags) in pairs {
            *mask = flags.as_chunks().0.iter().rev().fold(0, |mask, &eight| mask << 8 | pack_flags(u64::from_le_bytes(eight)));
        },
    }
    list(&masks[..flags.len() / 64], out).0
}

/// A bit for each of eight bytes that are 0 or 1.
#[inline(always)]
pub(super) fn pack_flags(flags: u64) -> u64 {
    flags.wrapping_mul(0x0102_0408_1020_4080) >> 56
}

#[inline(always)]
fn write_positions(masks: &[u64], out: &mut [u16]) -> (usize, usize) {
    let (mut blocks, mut used, mut count) = ([0; MAX_BLOCKS], 0, 0);
    for (block, &mask) in masks.iter().enumerate() {
        blocks[used % MAX_BLOCKS] = block as u8;
        used += usize::from(mask != 0);
    }
    for &block in &blocks[..used] {
        let (mut mask, mut at) = (masks[usize::from(block)], count);
        count += mask.count_ones() as usize;
        if count + 3 > out.len() {
            return (at, block.into());
        }
        // Four at a time, whether or not there are so many, as a branch for each is hard to predict.
        while at < count {
            for slot in &mut out[at..at + 4] {
                *slot = 64 * u16::from(block) + mask.trailing_zeros() as u16;
                mask &= mask.wrapping_sub(1);
            }
            at += 4;
        }
    }
    (count, masks.len())
}
