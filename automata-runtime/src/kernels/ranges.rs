//! Finding where a run of bytes ends, for a lexer.
//!
//! Most runs are a few bytes long, so a call or a test of the processor would cost more than wider
//! vectors gain. This is inlined, and takes only the instructions that every processor of the target has.

use automata_tables::lexer::{Range, Ranges};

/// The bytes that are compared at once.
pub(crate) const BLOCK: usize = 16;

/// The first position from `at` on whose byte is not in `set`, or the length.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn run_end(set: &Ranges, text: &[u8], mut at: usize) -> usize {
    let Some(last) = text.len().checked_sub(BLOCK) else {
        core::hint::cold_path();
        while at < text.len() && contains(set, text[at]) {
            at += 1;
        }
        return at;
    };
    loop {
        // Near the end the block starts earlier, which takes no branch.
        let from = at.min(last);
        let length = run_length(set, text[from..].first_chunk().unwrap(), at - from);
        if length < BLOCK {
            return at + length;
        }
        at += BLOCK;
    }
}

/// Folds `$add` over the ranges. It is written out, so that constant ranges leave no loop.
macro_rules! fold_ranges {
    ($set:expr, $none:expr, $add:expr) => {
        fold_ranges!($set, $none, $add, 0 1 2 3 4 5)
    };
    ($set:expr, $none:expr, $add:expr, $($index:literal)*) => {{
        const { assert!([$($index),*].len() == Ranges::MOST) };
        let (mut found, add) = ($none, $add);
        $(if $index < $set.count {
            found = add(found, $set.ranges[$index]);
        })*
        found
    }};
}

/// How many bytes of `block` from `at` on are in `set`.
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn run_length(set: &Ranges, block: &[u8; BLOCK], at: usize) -> usize {
    use core::arch::x86_64::*;

    // SAFETY: the target has SSE2, and the load is of the 16 bytes of `block`.
    let inside = unsafe {
        let bytes = _mm_loadu_si128(block.as_ptr().cast());
        _mm_movemask_epi8(fold_ranges!(
            set,
            _mm_setzero_si128(),
            #[inline(always)]
            |found, Range { fold, first, last }| {
                let bytes = _mm_or_si128(bytes, _mm_set1_epi8(fold as i8));
                let inside = if first == last {
                    _mm_cmpeq_epi8(bytes, _mm_set1_epi8(first as i8))
                } else {
                    // Comparisons are signed, so the range is moved to end at the greatest number.
                    let moved =
                        _mm_add_epi8(bytes, _mm_set1_epi8(0x7F_u8.wrapping_sub(last) as i8));
                    let below = 0x7E_u8.wrapping_sub(last.wrapping_sub(first));
                    _mm_cmpgt_epi8(moved, _mm_set1_epi8(below as i8))
                };
                _mm_or_si128(found, inside)
            }
        ))
    };
    (if set.is_negated { inside | 1 << BLOCK } else { !inside } >> at).trailing_zeros() as usize
}

/// How many bytes of `block` from `at` on are in `set`.
#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn run_length(set: &Ranges, block: &[u8; BLOCK], at: usize) -> usize {
    use core::arch::aarch64::*;

    // SAFETY: the target has NEON, and the load is of the 16 bytes of `block`.
    let nibbles = unsafe {
        let bytes = vld1q_u8(block.as_ptr());
        let inside = fold_ranges!(
            set,
            vdupq_n_u8(0),
            #[inline(always)]
            |found, Range { fold, first, last }| {
                let moved = vsubq_u8(vorrq_u8(bytes, vdupq_n_u8(fold)), vdupq_n_u8(first));
                vorrq_u8(found, vcleq_u8(moved, vdupq_n_u8(last.wrapping_sub(first))))
            }
        );
        vget_lane_u64::<0>(vreinterpret_u64_u8(vshrn_n_u16::<4>(vreinterpretq_u16_u8(inside))))
    };
    let inside = if set.is_negated { !nibbles } else { nibbles };
    inside.unbounded_shr(4 * at as u32).trailing_ones() as usize / 4
}

#[cfg(not(any(
    all(target_arch = "x86_64", target_feature = "sse2"),
    all(target_arch = "aarch64", target_feature = "neon", target_endian = "little")
)))]
pub(crate) use plain_run_length as run_length;

/// The safe twin of [`run_length`].
#[allow(dead_code, reason = "with vectors, only tests use it")]
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn plain_run_length(set: &Ranges, block: &[u8; BLOCK], at: usize) -> usize {
    block[at..].iter().take_while(|&&byte| contains(set, byte)).count()
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn contains(set: &Ranges, byte: u8) -> bool {
    set.is_negated
        != fold_ranges!(
            set,
            false,
            #[inline(always)]
            |found: bool, Range { fold, first, last }| found
                | (first..=last).contains(&(byte | fold))
        )
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_run_ends_at_the_first_byte_outside_its_ranges() {
        let ranges =
            [(0, 0, 8), (0x20, b'a', b'z'), (0, b'_', b'_'), (0, 0x7F, 0xFF), (0, 9, 0x7E)];
        for (count, is_negated) in (0..=5).flat_map(|count| [(count, false), (count, true)]) {
            let mut set = Ranges { is_negated, count, ..Ranges::default() };
            for (range, (fold, first, last)) in set.ranges.iter_mut().zip(ranges) {
                *range = Range { fold, first, last };
            }
            let filler = (0..=u8::MAX).find(|&byte| contains(&set, byte)).unwrap_or(0);
            for (byte, length) in (0..=u8::MAX).flat_map(|byte| (1..36).map(move |n| (byte, n))) {
                let mut text = [filler; 36];
                text[usize::from(byte) % length] = byte;
                let block = text.first_chunk().unwrap();
                let at = length % (BLOCK + 1);
                assert_eq!(run_length(&set, block, at), plain_run_length(&set, block, at));
                for at in [0, length / 2, length] {
                    let run = text[at..length].iter().take_while(|&&byte| contains(&set, byte));
                    assert_eq!(run_end(&set, &text[..length], at), at + run.count());
                }
            }
        }
    }
}
