//! Running the Teddy prefilter, 64 positions at a time.

use core::hint::select_unpredictable;

use automata_tables::prefilter::{REACH, SINGLE, Teddy, Test};

use super::simd::{Simd, dispatch, first_bits, part};

/// `memchr` on a rare byte beats the probes if it skips this many bytes.
const LONG_SKIP: usize = 512;
/// After this many more short skips than long ones, `memchr` is given up.
const MAX_SHORT_SKIPS: u8 = 24;

/// A const generic cannot be an enum.
const ASCII: u8 = Test::Ascii as u8;
const ANY: u8 = Test::Any as u8;
const EXACT: u8 = Test::Exact as u8;
const NIBBLE: u8 = Test::Nibble as u8;

/// The candidates of one block of the text.
#[derive(Clone, Copy, Default)]
pub(crate) struct Candidates {
    /// Where the block ends. It is 64 bytes long.
    end: usize,
    mask: u64,
    /// Rises while the rare bytes turn out to be common.
    short_skips: u8,
}

impl Candidates {
    /// For a text too short to learn whether its rare bytes are rare.
    pub(crate) fn without_skips() -> Self {
        Self { short_skips: MAX_SHORT_SKIPS, ..Self::default() }
    }

    /// The first candidate from `at` on. `scan` gives the start and the mask of the next block
    /// that has one, or of the last block.
    #[inline(always)]
    pub(crate) fn next(
        &mut self,
        text: &[u8],
        mut at: usize,
        scan: impl FnOnce(usize, &mut u8) -> (usize, u64),
    ) -> Option<usize> {
        if at < self.end {
            let ahead = self.mask >> (at + 64).saturating_sub(self.end);
            if ahead != 0 {
                return Some(at.max(self.end - 64) + ahead.trailing_zeros() as usize);
            }
            at = self.end;
        }
        if at >= text.len() {
            return None;
        }
        let (start, mask) = scan(at, &mut self.short_skips);
        (self.end, self.mask) = (start + 64, mask);
        (mask != 0).then(|| start + mask.trailing_zeros() as usize)
    }
}

/// The first candidate from `at` on. Calls that share `known` never go back.
#[inline(always)]
pub(crate) fn next_candidate(
    teddy: &Teddy<'_>,
    text: &[u8],
    at: usize,
    known: &mut Candidates,
) -> Option<usize> {
    known.next(text, at, |at, short_skips| {
        let has_rare_byte = !teddy.rare.is_empty() && teddy.probes.len() > 1;
        if has_rare_byte && *short_skips < MAX_SHORT_SKIPS && text.len() - at > 4 * LONG_SKIP {
            skip_to_rare_byte(teddy, text, at, short_skips)
        } else {
            scan(teddy, text, at)
        }
    })
}

/// Like `scan`, but probes only where a rare byte is, for as long as those are far apart.
#[inline(never)]
fn skip_to_rare_byte(
    teddy: &Teddy<'_>,
    text: &[u8],
    mut at: usize,
    short_skips: &mut u8,
) -> (usize, u64) {
    while *short_skips < MAX_SHORT_SKIPS {
        let distance = distance_to_rare_byte(teddy, &text[at..]);
        *short_skips =
            if distance < LONG_SKIP { *short_skips + 1 } else { short_skips.saturating_sub(3) };
        at += distance;
        let Some(window) = text[at..].get(..64 + REACH) else { break };
        if let (0, mask @ 1..) = scan(teddy, window, 0) {
            return (at, mask);
        }
        at += 64;
    }
    scan(teddy, text, at)
}

/// The start and the mask of the first block with a candidate, or of the last block.
fn scan(teddy: &Teddy<'_>, text: &[u8], at: usize) -> (usize, u64) {
    macro_rules! kernels {
        ($($test:ident: $($count:literal)*;)*) => {
            match (teddy.test as u8, teddy.probes.len()) {
                $($(($test, $count) => scan_with::<$count, $test>(teddy, text, at),)*)*
                _ => scalar_scan(teddy, text, at),
            }
        };
    }
    kernels!(EXACT: 1 2 3 4; ASCII: 1 2 3 4 6 8; ANY: 2 4 6 8; NIBBLE: 4 6 8;)
}

#[inline(always)]
fn scan_with<const N: usize, const TEST: u8>(
    teddy: &Teddy<'_>,
    text: &[u8],
    at: usize,
) -> (usize, u64) {
    dispatch! {
        simd => vector_scan::<_, N, TEST>(teddy, simd, text, at),
        _ => scalar_scan(teddy, text, at),
    }
}

#[inline(always)]
fn vector_scan<S: Simd, const N: usize, const TEST: u8>(
    teddy: &Teddy<'_>,
    simd: S,
    text: &[u8],
    mut at: usize,
) -> (usize, u64) {
    let probes = &teddy.probes[..N];
    let offsets = part::<N>(teddy.offsets, 0).map(|offset| usize::from(offset) % REACH);
    macro_rules! candidates {
        ($offset:ident => $bytes:expr) => {{
            let (mut mask, mut buckets) = (u64::MAX, simd.load(&[u8::MAX; 64]));
            for (probe, $offset) in probes.iter().zip(offsets) {
                match TEST {
                    EXACT => mask &= simd.equal($bytes, probe[SINGLE]),
                    ASCII => buckets = simd.and(buckets, simd.probe::<false>(probe, $bytes)),
                    NIBBLE => buckets = simd.and(buckets, simd.probe_nibble(probe, $bytes)),
                    _ => buckets = simd.and(buckets, simd.probe::<true>(probe, $bytes)),
                }
            }
            if TEST == EXACT { mask } else { simd.nonzero(buckets) }
        }};
    }
    if let Some(window) = text[at..].first_chunk::<{ 64 + REACH }>() {
        let mask = candidates!(offset => simd.load(part(window, offset)));
        if mask != 0 {
            return (at, mask);
        }
        // From here on, the loads of the first probe keep within one cache line.
        at += 64 - (window.as_ptr().addr() + offsets[0]) % 64;
    }
    while let Some(window) = text[at..].first_chunk::<{ 128 + REACH }>().filter(|_| N <= 3) {
        let first = candidates!(offset => simd.load(part(window, offset)));
        let second = candidates!(offset => simd.load(part(window, 64 + offset)));
        if first | second != 0 {
            return select_unpredictable(first != 0, (at, first), (at + 64, second));
        }
        at += 128;
    }
    while let Some(window) = text[at..].first_chunk::<{ 64 + REACH }>() {
        let mask = candidates!(offset => simd.load(part(window, offset)));
        if mask != 0 {
            return (at, mask);
        }
        at += 64;
    }
    last_blocks(teddy, text, at)
}

/// [`scan`] where less than a block with its reach is left.
#[inline(never)]
fn last_blocks(teddy: &Teddy<'_>, text: &[u8], at: usize) -> (usize, u64) {
    let (start, mut mask) = scan_line(teddy, text, at);
    if text.len() - start > 64 {
        let (next, more) = scan_line(teddy, text, start + LINE_STEP);
        mask |= more.unbounded_shl((next - start) as u32);
    }
    (start, mask)
}

/// A window of 64 bytes decides so many positions, or all of its own if the text ends in it.
pub(crate) const LINE_STEP: usize = 64 - REACH;

/// The start and the mask of the first window from `at` on that has a candidate, or of the last one.
/// It is one kernel for all prefilters, since a line leaves little to gain from unrolling.
#[inline(always)]
pub(crate) fn scan_line(teddy: &Teddy<'_>, text: &[u8], at: usize) -> (usize, u64) {
    let rest = &text[at..];
    let (start, mask) = dispatch! {
        simd => vector_line(teddy, simd, rest),
        _ => scalar_scan(teddy, rest, 0),
    };
    (at + start, mask)
}

/// Each window is loaded once and stays in registers. Loads at each offset would need a padded copy, and
/// would wait for its stores.
#[inline(always)]
fn vector_line<S: Simd>(teddy: &Teddy<'_>, simd: S, text: &[u8]) -> (usize, u64) {
    let mut rest = text;
    loop {
        let (window, is_last) = (simd.load_partial(rest), rest.len() <= 64);
        let mut mask = first_bits(if is_last { rest.len() } else { LINE_STEP });
        let probes = teddy.probes.iter().zip(teddy.offsets);
        if teddy.test == Test::Exact {
            for (probe, &offset) in probes {
                mask &= simd.equal(window, probe[SINGLE]) >> (offset % 64);
            }
        } else {
            let mut buckets = simd.load(&[u8::MAX; 64]);
            for (probe, &offset) in probes {
                let bytes = simd.slide(window, usize::from(offset) % REACH);
                buckets = simd.and(buckets, simd.probe::<true>(probe, bytes));
            }
            mask &= simd.nonzero(buckets);
        }
        if (mask != 0) | is_last {
            return (text.len() - rest.len(), mask);
        }
        rest = &rest[LINE_STEP..];
    }
}

#[inline(never)]
fn scalar_scan(teddy: &Teddy<'_>, text: &[u8], mut at: usize) -> (usize, u64) {
    loop {
        at += distance_to_rare_byte(teddy, &text[at..]);
        let rest = &text[at..];
        let mut padded = [0; 64 + REACH];
        let window = rest.first_chunk().unwrap_or_else(|| {
            padded[..rest.len()].copy_from_slice(rest);
            &padded
        });
        let mut buckets = [u8::MAX; 64];
        for (probe, &offset) in teddy.probes.iter().zip(teddy.offsets) {
            let bytes = part::<64>(window, usize::from(offset) % REACH);
            let pairs = buckets.iter_mut().zip(bytes);
            if teddy.test == Test::Exact {
                // Compilers turn this into vector code for any processor.
                pairs.for_each(|(bits, &byte)| *bits &= u8::from(byte == probe[SINGLE]));
                continue;
            }
            pairs.for_each(|(bits, &byte)| *bits &= probe[usize::from(byte)]);
            if buckets == [0; 64] {
                break;
            }
        }
        let mut mask = 0;
        if buckets != [0; 64] {
            mask = buckets.iter().rev().fold(0, |mask, &bits| mask << 1 | u64::from(bits != 0));
            mask &= first_bits(rest.len());
        }
        if mask != 0 || rest.len() <= 64 {
            return (at, mask);
        }
        at += 64;
    }
}

/// How many positions lack a rare byte. `memchr` has vector code for more processors than we do.
fn distance_to_rare_byte(teddy: &Teddy<'_>, text: &[u8]) -> usize {
    let shifted = text.get(usize::from(teddy.offsets[0])..).unwrap_or_default();
    let found = match *teddy.rare {
        [a] => memchr::memchr(a, shifted),
        [a, b] => memchr::memchr2(a, b, shifted),
        [a, b, c] => memchr::memchr3(a, b, c, shifted),
        _ => Some(0),
    };
    found.unwrap_or(shifted.len())
}
