//! Running the automaton of a lexer over a window of text, in lanes and without a branch.
//!
//! Every lane but the first starts as if a token began there, and has some bytes in which to fall
//! into step with the lane before it. Where it has not, the seam is mended a byte at a time.

use core::ops::Range;

use super::simd::{Simd, dispatch, part};
use automata_tables::lexer::{ACTION, STOP, TokenTable};

const LANES: usize = 8;
/// The bytes that a lane shares with the one before it.
const OVERLAP: usize = 16;

/// At first the column of a byte, and then the low half of the cell that it led to. With both in one
/// place, the state of every lane fits in a register.
pub(crate) type Mark = [u8; 2];

/// Writes the column of each byte. With `ascii`, it gives up and returns `false` on any other byte.
#[inline(never)]
pub(crate) fn classify(columns: &[u8; 256], bytes: &[u8], marks: &mut [Mark], ascii: bool) -> bool {
    dispatch! {
        simd => vector_classify(simd, columns, bytes, marks, ascii),
        _ => (!ascii || bytes.is_ascii()) && {
            for (mark, &byte) in marks.iter_mut().zip(bytes) {
                *mark = u16::from(columns[usize::from(byte)]).to_le_bytes();
            }
            true
        },
    }
}

#[inline(always)]
fn vector_classify<S: Simd>(
    simd: S,
    columns: &[u8; 256],
    bytes: &[u8],
    marks: &mut [Mark],
    ascii: bool,
) -> bool {
    let marks = marks.as_flattened_mut().as_chunks_mut::<64>().0.as_chunks_mut::<2>().0;
    for (block, marks) in bytes.as_chunks().0.iter().zip(marks) {
        let block = simd.load(block);
        let found = match simd.above_ascii(block) {
            0 => simd.lookup128(part(columns, 0), block),
            _ if ascii => return false,
            _ => simd.lookup256(columns, block),
        };
        let [low, high] = simd.widen(found);
        *marks = [simd.store(low), simd.store(high)];
    }
    true
}

/// Turns the column of each of `bytes` into the mark that one pass from `first` would give it.
#[inline(never)]
pub(crate) fn mark<const N: usize>(
    table: &TokenTable<'_>,
    columns: &[u8; 256],
    first: u32,
    bytes: &[u8; N],
    marks: &mut [Mark; N],
) {
    let (table, spacing) = (*table, const { spacing(N) });
    let guessed = run::<N, 1>(table, &[first; LANES], 0..OVERLAP, marks);
    let mut cells = run::<N, LANES>(table, &guessed, OVERLAP..spacing + OVERLAP, marks);

    let ends_token = |mark: u32| mark & STOP != 0 && mark & ACTION != 0;
    'seams: for lane in 1..LANES {
        let mut cell = cells[lane - 1];
        if cell == guessed[lane] {
            continue;
        }
        for at in lane * spacing + OVERLAP..(lane + 1) * spacing + OVERLAP {
            cell = table.next(cell, columns[usize::from(bytes[at])].into());
            let guess = core::mem::replace(&mut marks[at], (cell as u16).to_le_bytes());
            if ends_token(cell) && ends_token(u16::from_le_bytes(guess).into()) {
                continue 'seams;
            }
        }
        cells[lane] = cell >> 16 << 16;
    }
}

/// Steps each lane over the bytes at `offsets` from its start. The first `MARKING` lanes leave marks.
/// The cells that it returns have no marks, so they are equal if their states are.
#[inline(never)]
fn run<const N: usize, const MARKING: usize>(
    table: TokenTable<'_>,
    before: &[u32; LANES],
    offsets: Range<usize>,
    marks: &mut [Mark; N],
) -> [u32; LANES] {
    let mut cells = *before;
    for offset in offsets.start..offsets.end.min(spacing(N) + OVERLAP) {
        for (lane, cell) in cells.iter_mut().enumerate() {
            let mark = &mut marks[lane * spacing(N) + offset];
            *cell = table.next(*cell, u16::from_le_bytes(*mark).into());
            if lane < MARKING {
                *mark = (*cell as u16).to_le_bytes();
            }
        }
    }

    core::array::from_fn(|lane| cells[lane] >> 16 << 16)
}

const fn spacing(window: usize) -> usize {
    (window - OVERLAP) / LANES
}
