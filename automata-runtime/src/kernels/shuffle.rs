//! The shuffle DFA, for up to 64 states.
//!
//! A row is a function from states to states, and one shuffle composes two of them. Composing does
//! not need the current state, so the stretches of a text overlap in the processor.

use automata_tables::whole::Rows;

use super::lanes::{self, BLOCK};
use super::simd::{Picked, Simd, dispatch, first_bytes};

const AHEAD: usize = 4;

/// Runs over `symbols`, and stops before the block of 64 in which the DFA dies or leaves the kept states.
/// With `STOP_NEAR_DEAD`, which takes more code, it stops within 16 bytes of that place. Returns how far it got,
/// or `None` if this processor has no kernel for these rows.
#[inline(always)]
pub(crate) fn run<const STOP_NEAR_DEAD: bool>(
    rows: &Rows<'_>,
    state: &mut u32,
    symbols: &[u8],
) -> Option<usize> {
    match (rows.width, rows.radix > 0) {
        _ if *state >= rows.kept => None,
        (16, true) => run_with::<16, true, STOP_NEAR_DEAD>(rows, state, symbols),
        (32, true) => run_with::<32, true, STOP_NEAR_DEAD>(rows, state, symbols),
        (64, true) => run_with::<64, true, STOP_NEAR_DEAD>(rows, state, symbols),
        (16, false) => run_with::<16, false, STOP_NEAR_DEAD>(rows, state, symbols),
        (32, false) => run_with::<32, false, STOP_NEAR_DEAD>(rows, state, symbols),
        (64, false) => run_with::<64, false, STOP_NEAR_DEAD>(rows, state, symbols),
        _ => None,
    }
}

fn run_with<const W: usize, const PAIRS: bool, const STOP_NEAR_DEAD: bool>(
    rows: &Rows<'_>,
    state: &mut u32,
    symbols: &[u8],
) -> Option<usize> {
    dispatch! {
        simd => vector_run::<_, W, PAIRS, STOP_NEAR_DEAD>(simd, rows, state, symbols),
        _ => { let _ = (rows, state, symbols); None },
    }
}

#[inline(always)]
fn vector_run<S: Simd, const W: usize, const PAIRS: bool, const STOP_NEAR_DEAD: bool>(
    simd: S,
    rows: &Rows<'_>,
    state: &mut u32,
    symbols: &[u8],
) -> Option<usize> {
    // Without a shuffle among so many states, lanes are faster.
    if W > 16 && !S::IS_WIDE && symbols.len() > BLOCK / 2 {
        return Some(in_lanes::<S, W, PAIRS>(simd, rows, state, symbols));
    } else if W == 64 && !S::IS_WIDE && !PAIRS {
        return None;
    }
    let Rows { groups, radix, cells, kept, .. } = *rows;
    let mut current = *state as u8;
    let mut done = 0;
    // A row's offset is slow to read just after it is stored, so the offsets run some blocks ahead.
    let mut picked = Picked::<W, { 2 * AHEAD }>::new(cells);
    let (blocks, tail) = symbols.as_chunks();
    let count = symbols.len().div_ceil(64);
    for index in 0..count + AHEAD {
        if index >= AHEAD {
            let mut next = current;
            for half in 0..if PAIRS { 1 } else { 2 } {
                for eighth in 0..4 {
                    next = simd.apply(picked.eight::<true>(2 * index + half, eighth), next);
                }
            }
            if next == 0 || u32::from(next) >= kept {
                // The table has to read what is left, so leave it as little as can be.
                for part in 0..if !STOP_NEAR_DEAD {
                    0
                } else if PAIRS {
                    3
                } else {
                    7
                } {
                    let next =
                        simd.apply(picked.eight::<true>(2 * index + part / 4, part % 4), current);
                    if next == 0 || u32::from(next) >= kept {
                        break;
                    }
                    (current, done) = (next, done + if PAIRS { 16 } else { 8 });
                }
                break;
            }
            (current, done) = (next, done + 64);
        }
        if index < count {
            let (bytes, length) = match blocks.get(index) {
                Some(block) => (simd.load(block), 64),
                None => (simd.load_partial(tail), tail.len()),
            };
            let groups = simd.and(simd.lookup256(groups, bytes), simd.load(first_bytes(length)));
            if PAIRS {
                picked.pick(simd, 2 * index, simd.pairs(groups, radix));
            } else {
                let [first, second] = simd.widen(groups);
                picked.pick(simd, 2 * index, first);
                picked.pick(simd, 2 * index + 1, second);
            }
        }
    }
    *state = current.into();
    Some(done.min(symbols.len()))
}

/// Vectors only pick the rows, and [`lanes`] look the states up in them.
#[inline(always)]
fn in_lanes<S: Simd, const W: usize, const PAIRS: bool>(
    simd: S,
    rows: &Rows<'_>,
    state: &mut u32,
    symbols: &[u8],
) -> usize {
    let mut picked = Picked::<W, { BLOCK / 32 }>::new(rows.cells);
    // What is not picked is the row that changes no state.
    for (index, bytes) in symbols.chunks(64).take(BLOCK / 64).enumerate() {
        let groups = match bytes.first_chunk() {
            Some(bytes) => simd.lookup256(rows.groups, simd.load(bytes)),
            None => simd.and(
                simd.lookup256(rows.groups, simd.load_partial(bytes)),
                simd.load(first_bytes(bytes.len())),
            ),
        };
        if PAIRS {
            picked.pick(simd, index, simd.pairs(groups, rows.radix));
        } else {
            let [first, second] = simd.widen(groups);
            picked.pick(simd, 2 * index, first);
            picked.pick(simd, 2 * index + 1, second);
        }
    }
    let step = |state: u32, at| picked.one(at)[state as usize % W].into();
    let done = if PAIRS {
        lanes::run_block::<2>(state, 1..rows.kept, rows.kept, step)
    } else {
        lanes::run_block::<1>(state, 1..rows.kept, rows.kept, step)
    };
    done.min(symbols.len())
}
