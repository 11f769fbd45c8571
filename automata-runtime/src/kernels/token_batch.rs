//! From the marks of a window to the list of its tokens.

use super::simd::{Simd, dispatch, part};
use super::token_lanes::Mark;
use automata_tables::lexer::{ACTION, NO_MATCH, SKIP};

/// A window that has more tokens is cut short.
const CAPACITY: usize = 672;
/// The marks in a vector.
const WIDTH: usize = 32;

/// The tokens of a window, less those that are skipped. Offsets count from its start.
///
/// An entry with no match stands where the automaton gave up, and one more ends the list. The entry
/// after such a one may be wrong. Every other entry is right for a lexer that arrives at its start,
/// and only skipped text lies between it and the next.
pub struct Batch {
    actions: [[u8; 2]; CAPACITY],
    starts: [[u8; 2]; CAPACITY],
    ends: [[u8; 2]; CAPACITY],
    /// The entries before the last.
    pub(crate) count: usize,
}

impl Batch {
    pub(crate) const fn new() -> Self {
        let zeros = [[0; 2]; CAPACITY];
        Self { actions: zeros, starts: zeros, ends: zeros, count: 0 }
    }

    /// The action, start and end of an entry.
    #[inline(always)]
    pub(crate) fn get(&self, index: usize) -> Option<(u16, usize, usize)> {
        let action = u16::from_le_bytes(*self.actions.get(index)?);
        let [start, end] = [self.starts[index], self.ends[index]];
        Some((action, u16::from_le_bytes(start).into(), u16::from_le_bytes(end).into()))
    }

    #[inline(always)]
    fn set(&mut self, index: usize, action: u16, start: u16, end: u16) {
        self.actions[index] = action.to_le_bytes();
        self.starts[index] = start.to_le_bytes();
        self.ends[index] = end.to_le_bytes();
    }

    #[inline(always)]
    fn close(&mut self, count: usize, start: u16) {
        self.count = count;
        self.set(count, NO_MATCH, start, start);
    }

    /// Lists the tokens that `marks` end. The marks are used up.
    pub(crate) fn fill<const N: usize>(&mut self, marks: &mut [Mark; N]) {
        dispatch! {
                    simd => self.pack(simd, marks),
        _ => self.pick(marks),
        }
    }

    fn pick(&mut self, marks: &[Mark]) {
        let (mut count, mut start) = (0, 0);
        for (index, block) in marks.as_chunks::<{ 2 * WIDTH }>().0.iter().enumerate() {
            if count + 2 * WIDTH >= CAPACITY {
                break;
            }
            let bytes = block.as_flattened();
            let mut left =
                u64::from(top_bits(part(bytes, 0))) | u64::from(top_bits(part(bytes, 64))) << WIDTH;
            while left != 0 {
                let offset = left.trailing_zeros() as usize;
                let action = u16::from_le_bytes(block[offset]) & ACTION as u16;
                let end = (2 * WIDTH * index + offset) as u16;
                self.set(count, action, start, end);
                count += usize::from(action != SKIP);
                (start, left) = (end, left & (left - 1));
            }
        }
        self.close(count, start);
    }

    #[inline(always)]
    fn pack<S: Simd, const N: usize>(&mut self, simd: S, marks: &mut [Mark; N]) {
        const OFFSETS: [[u8; 2]; WIDTH] = {
            let (mut offsets, mut offset) = ([[0; 2]; WIDTH], 0);
            while offset < WIDTH {
                offsets[offset][0] = offset as u8;
                offset += 1;
            }
            offsets
        };
        let splat = |number: u16| [number.to_le_bytes(); WIDTH];

        // First every token, with the skipped ones. The list never overtakes the marks.
        let mut ends = [[0; 2]; N];
        let mut total = 0;
        for at in (0..N).step_by(WIDTH) {
            let block = load(simd, marks, at);
            let stops = simd.top_bits_u16(block);
            let actions = simd.and(block, load(simd, &splat(ACTION as u16), 0));
            let offsets = simd.or(load(simd, &OFFSETS, 0), load(simd, &splat(at as u16), 0));
            simd.pack_u16(actions, stops, room(marks, total));
            simd.pack_u16(offsets, stops, room(&mut ends, total));
            total += stops.count_ones() as usize;
        }

        // Only the first token has no end before it to start from.
        let (mut count, mut done) = (0, total.min(1));
        if total > 0 {
            let action = u16::from_le_bytes(marks[0]);
            self.set(0, action, 0, u16::from_le_bytes(ends[0]));
            count = usize::from(action != SKIP);
        }
        while done < total && count + WIDTH < CAPACITY && done + WIDTH <= N {
            let (actions, taken) = (load(simd, marks, done), (total - done).min(WIDTH));
            let kept = simd.unequal_u16(actions, SKIP) & u32::MAX >> (WIDTH - taken);
            simd.pack_u16(actions, kept, room(&mut self.actions, count));
            simd.pack_u16(load(simd, &ends, done - 1), kept, room(&mut self.starts, count));
            simd.pack_u16(load(simd, &ends, done), kept, room(&mut self.ends, count));
            (count, done) = (count + kept.count_ones() as usize, done + taken);
        }
        self.close(count, done.checked_sub(1).map_or(0, |last| u16::from_le_bytes(ends[last])));
    }
}

#[inline(always)]
fn load<S: Simd>(simd: S, numbers: &[[u8; 2]], at: usize) -> S::Vector {
    simd.load(part(numbers.as_flattened(), 2 * at))
}

#[inline(always)]
fn room(numbers: &mut [[u8; 2]], at: usize) -> &mut [u8; 64] {
    &mut numbers[at..at + WIDTH].as_flattened_mut().as_chunks_mut().0[0]
}

/// [`Simd::top_bits_u16`] by multiplication, eight numbers at a time.
#[inline(always)]
fn top_bits(bytes: &[u8; 64]) -> u32 {
    const TOPS: u64 = 0x8000_8000_8000_8000;
    let mut bits = 0;
    for (index, eight) in bytes.as_chunks::<16>().0.iter().enumerate() {
        let [low, high] = [0, 8].map(|at| u64::from_le_bytes(*part(eight, at)) & TOPS);
        bits |= ((low >> 4 | high).wrapping_mul(0x0000_2000_4000_8001) >> 56 << (8 * index)) as u32;
    }
    bits
}
