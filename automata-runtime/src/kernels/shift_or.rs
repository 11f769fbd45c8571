//! Running the shift-or filter of a word list, 64 positions at a time. It needs no gather and no shuffle.

use automata_tables::words::shift_or::{Grams, index};

use super::simd::{dispatch, first_bits, part};
use super::starts::{WINDOW, each_block, pack_flags};

/// A register of four numbers of 64 bits, each of which decides eight positions.
///
/// # Safety
///
/// The numbers that `hash` gives have been shifted right by `shift`.
pub(super) unsafe trait Quads: Copy {
    type Quad: Copy;

    /// [`index`] of the gram at every fourth one of the first 64 `bytes`. Unless `LONG`, it has four bytes at most.
    fn hash<const LONG: bool>(self, bytes: &[u8; 68], kept: u64, shift: u32) -> [u32; 16];
    fn quad(self, numbers: [&[u8; 8]; 4]) -> Self::Quad;
    /// `sum` with the bits of each number of `more`, moved up by `by` bytes, or down if that is negative.
    fn or_shifted(self, sum: Self::Quad, more: Self::Quad, by: i32) -> Self::Quad;
    /// The last number of `before`, and the first three of `quad`.
    fn carry(self, before: Self::Quad, quad: Self::Quad) -> Self::Quad;
    /// A bit for each byte that is not all ones.
    fn passing(self, quads: [Self::Quad; 2]) -> u64;
}

/// Calls the instance of `$kernel` for a stride and for the grams of a table.
macro_rules! by_shape {
    ($table:ident, $stride:expr, $kernel:ident $arguments:tt) => {
        match ($stride, $table.kept > u32::MAX.into()) {
            (1, false) => $kernel::<1, false> $arguments,
            (1, true) => $kernel::<1, true> $arguments,
            (2, false) => $kernel::<2, false> $arguments,
            (2, true) => $kernel::<2, true> $arguments,
            (4, false) => $kernel::<4, false> $arguments,
            (4, true) => $kernel::<4, true> $arguments,
            _ => $kernel::<8, true> $arguments,
        }
    };
}

/// Adds the candidates of each block of `text` to its mask, looking at every `stride`th gram.
#[inline(never)]
pub(crate) fn scan(table: &Grams<'_>, stride: usize, text: &[u8], masks: &mut [u64]) {
    let entries = Entries::of(table);
    // Wider registers would not help, as the time goes to the look-ups.
    dispatch! {
        [avx2::Avx2] [neon::Neon] simd => by_shape!(table, stride, vector_scan(simd, entries, text, masks)),
        _ => by_shape!(table, stride, scalar_scan(entries, text, masks)),
    }
}

/// The candidates among the first `places` of a short `text`, which are 64 at most.
#[inline(always)]
pub(crate) fn scan_short(table: &Grams<'_>, text: &[u8], places: usize) -> u64 {
    by_shape!(table, table.stride, gram_by_gram(table, text, places))
}

#[inline(never)]
fn gram_by_gram<const STRIDE: usize, const LONG: bool>(
    table: &Grams<'_>,
    text: &[u8],
    places: usize,
) -> u64 {
    let (entries, bits) = (Entries::of(table), 8 * STRIDE as u32);
    let (mut gram, mut mask) = (STRIDE - 1, 0);
    // Byte `n` of `sum` is for the start `gram + n - 7`. No later gram speaks of those in the low `bits`.
    let (mut sum, open) = (u64::MAX.unbounded_shr(bits), u64::MAX.unbounded_shl(bits));
    let mut step = |gram: usize, bytes: u64| {
        sum |= entries.of_gram::<LONG>(&bytes.to_le_bytes());
        if sum | open != u64::MAX {
            mask |= (u128::from(passing(sum | open)) << (gram % 128) >> 7) as u64;
        }
        sum = sum.unbounded_shr(bits);
    };
    while let Some(bytes) = text.get(gram..gram + 8) {
        step(gram, u64::from_le_bytes(*part(bytes, 0)));
        gram += STRIDE;
    }
    // The text counts as followed by zeros.
    let mut rest = match text.last_chunk() {
        Some(&last) => u64::from_le_bytes(last).unbounded_shr(8 * (gram + 8 - text.len()) as u32),
        None => text.iter().skip(gram).rfold(0, |rest, &byte| rest << 8 | u64::from(byte)),
    };
    while gram < places + 7 {
        step(gram, rest);
        (gram, rest) = (gram + STRIDE, rest.unbounded_shr(bits));
    }
    mask & first_bits(places)
}

/// A bit for each byte that is not all ones.
#[inline(always)]
fn passing(sum: u64) -> u64 {
    const LOW_BITS: u64 = u64::MAX / 255;
    let flags = !(((sum & (127 * LOW_BITS)) + LOW_BITS) & sum) >> 7 & LOW_BITS;
    pack_flags(flags)
}

#[derive(Clone, Copy)]
struct Entries<'a> {
    /// There are at least `2^(32 - shift)`.
    cells: &'a [[u8; 8]],
    shift: u32,
    kept: u64,
}

impl<'a> Entries<'a> {
    #[inline(always)]
    fn of(table: &Grams<'a>) -> Self {
        let cells = table.entries.0;
        assert!(
            cells.len().is_multiple_of(2) && !cells.is_empty(),
            "a filter has a power of two of entries"
        );
        Self { cells, shift: 32 - cells.len().trailing_zeros().min(31), kept: table.kept }
    }

    #[inline(always)]
    fn of_gram<const LONG: bool>(self, bytes: &[u8; 8]) -> u64 {
        let kept = if LONG { self.kept } else { u64::from(self.kept as u32) };
        u64::from_le_bytes(self.cells[index(u64::from_le_bytes(*bytes), kept, self.shift)])
    }

    /// A block looks at the grams from its eighth byte on. This is what those before that say.
    #[inline(always)]
    fn lead_in<const STRIDE: usize, const LONG: bool>(self, text: &[u8]) -> u64 {
        let Some(window) = text.first_chunk::<16>() else { return 0 };
        let mut sum = 0;
        for step in 1..8 / STRIDE {
            sum |= self.of_gram::<LONG>(part(window, 7 - step * STRIDE)) >> (8 * step * STRIDE);
        }
        sum
    }
}

/// The index of the gram at `7 + 4 * lane + phase` of a block, by phase and lane.
#[derive(Clone, Copy, Default)]
#[repr(align(64))]
struct Indices([[u32; 16]; 4]);

/// Runs `$body` for each number below 8 that is a multiple of `$stride`, with no loop left to unroll.
macro_rules! steps {
    ($stride:ident, $by:ident => $body:block) => { steps!($stride, $by => $body; 0 1 2 3 4 5 6 7) };
    ($stride:ident, $by:ident => $body:block; $($number:literal)*) => {$(
        let $by: usize = $number;
        if const { usize::is_multiple_of($number, $stride) } $body
    )*};
}

#[inline(always)]
fn vector_scan<const STRIDE: usize, const LONG: bool>(
    simd: impl Quads,
    entries: Entries<'_>,
    text: &[u8],
    masks: &mut [u64],
) {
    // Each block is hashed a turn ahead, so that its look-ups need not wait.
    let (mut at, mut both) = (0, [Indices::default(); 2]);
    let [mut indices, mut next] = both.each_mut();
    macro_rules! hash {
        ($indices:ident) => {
            if let Some(window) = text.get(at..).and_then(<[u8]>::first_chunk::<WINDOW>) {
                for phase in (0..4).step_by(STRIDE) {
                    let bytes = part(window, 7 + phase);
                    $indices.0[phase] = simd.hash::<LONG>(bytes, entries.kept, entries.shift);
                }
            }
        };
    }
    hash!(indices);
    let zeros = simd.quad([&[0; 8]; 4]);
    let mut before = simd.quad([&entries.lead_in::<STRIDE, LONG>(text).to_le_bytes(); 4]);
    each_block(
        text,
        masks,
        #[inline(always)]
        |_| {
            at += 64;
            hash!(next);
            let mut sums = [zeros; 2];
            for (half, sum) in sums.iter_mut().enumerate() {
                // What an entry says of the positions after its own eight.
                let mut spilled = zeros;
                steps!(STRIDE, by => {
                    let entry = |group: usize| {
                        let index = indices.0[by % 4][8 * half + 2 * group + by / 4] as usize;
                        // SAFETY: an index is 0 or has `32 - shift` bits, and there are that many cells.
                        unsafe { entries.cells.get_unchecked(index) }
                    };
                    let quad = simd.quad([entry(0), entry(1), entry(2), entry(3)]);
                    *sum = simd.or_shifted(*sum, quad, by as i32);
                    spilled = simd.or_shifted(spilled, quad, by as i32 - 8);
                });
                *sum = simd.or_shifted(*sum, simd.carry(before, spilled), 0);
                before = spilled;
            }
            core::mem::swap(&mut indices, &mut next);
            simd.passing(sums)
        },
    );
}

/// The safe twin of [`vector_scan`].
#[inline(always)]
fn scalar_scan<const STRIDE: usize, const LONG: bool>(
    entries: Entries<'_>,
    text: &[u8],
    masks: &mut [u64],
) {
    let mut sum = entries.lead_in::<STRIDE, LONG>(text);
    each_block(text, masks, |window| {
        let mut sums = [0; 8];
        for (group, done) in sums.iter_mut().enumerate() {
            steps!(STRIDE, by => {
                sum |= entries.of_gram::<LONG>(part(window, 7 + 8 * group + by));
                // What a later gram adds does not touch the bytes that have left `sum`.
                *done |= sum << (8 * by);
                sum = sum.unbounded_shr(8 * STRIDE as u32);
            });
        }
        if sums.iter().fold(u64::MAX, |all, sum| all & sum) == u64::MAX {
            return 0;
        }
        sums.iter().rev().fold(0, |mask, &sum| mask << 8 | passing(sum))
    });
}

/// Makes every position a candidate in the blocks in whose window one of `cases` begins. Compilers turn
/// the folds into vector code.
#[inline(never)]
pub(crate) fn allow_long_cases(cases: &[[u8; 2]], text: &[u8], masks: &mut [u64]) {
    each_block(text, masks, |window| {
        if window.iter().fold(0, |bits, byte| bits | byte) < 0x80 {
            return 0;
        }
        let mut is_near = false;
        for &[lead, next] in cases {
            for from in [0, WINDOW - 65] {
                let pairs = part::<64>(window, from).iter().zip(part::<64>(window, from + 1));
                is_near |= pairs.fold(false, |any, (&a, &b)| any | (a == lead) & (b == next));
            }
        }
        u64::from(is_near).wrapping_neg()
    });
}

#[cfg(test)]
mod tests {
    use automata_tables::blob::U64s;
    use automata_tables::words::index::mix;

    use super::*;

    /// The definition: a start passes if some bucket is ruled out by none of the grams that are looked at.
    fn naive(table: &Grams<'_>, text: &[u8], start: usize) -> bool {
        let offsets = (0..8).filter(|offset| (start + offset + 1).is_multiple_of(table.stride));
        let entries = Entries::of(table);
        let ruled_out = offsets.fold(0, |bits, offset| {
            let gram = core::array::from_fn(|at| *text.get(start + offset + at).unwrap_or(&0));
            bits | entries.of_gram::<true>(&gram).to_le_bytes()[7 - offset]
        });
        ruled_out != u8::MAX
    }

    #[test]
    fn every_kernel_agrees_with_the_definition() {
        let mut state = 1_u64;
        let mut random = || {
            state = state.wrapping_add(0x9E37_79B9_7F4A_7C15);
            mix(state, state ^ 0xD6E8_FEB8_6659_FD93)
        };
        for (stride, gram) in
            [1, 2, 4, 8].into_iter().flat_map(|stride| (1..=8).map(move |gram| (stride, gram)))
        {
            // The fewer grams count, the more each must rule out for some starts to fail.
            let cells = [(); 64]
                .map(|()| (0..stride.min(3)).fold(0, |bits, _| bits | random()).to_le_bytes());
            let table = Grams { stride, kept: u64::MAX >> (64 - 8 * gram), entries: U64s(&cells) };
            let text = [(); 3 * 64 + 16].map(|()| random() as u8);
            let expected = |text: &[u8], from: usize, count: usize| {
                (0..count)
                    .fold(0, |mask, bit| mask | u64::from(naive(&table, text, from + bit)) << bit)
            };
            let (mut best, mut scalar) = ([0; 3], [0; 3]);
            scan(&table, stride, &text, &mut best);
            by_shape!(table, stride, scalar_scan(Entries::of(&table), &text, &mut scalar));
            assert_eq!(
                best,
                [0, 64, 128].map(|from| expected(&text, from, 64)),
                "{stride}, {gram}"
            );
            assert_eq!(scalar, best, "{stride}, {gram}");
            for length in 1..WINDOW {
                let (text, places) = (&text[..length], length.min(64));
                assert_eq!(
                    scan_short(&table, text, places),
                    expected(text, 0, places),
                    "{stride}, {gram}, {length}"
                );
            }
        }
    }
}
