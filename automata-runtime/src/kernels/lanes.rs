//! Any DFA, in eight lanes at once.
//!
//! A lane starts in a guessed state: one that the bytes before it lead to from some state. Most
//! automata forget where they were, or die of a wrong guess, so the guess is usually right. It is
//! checked against the lane before, and after a wrong one the lane is read again until the two agree.

use automata_tables::dfa::DenseDfa;

const LANES: usize = 8;
/// The bytes of a lane.
const LANE: usize = 512;
/// The state of each lane is noted so many times.
const LEGS: usize = 16;
/// The bytes that a guess looks at.
const RUN_UP: usize = 16;
/// The states that a guess starts from, at most.
const TRIES: usize = 48;

pub(crate) const BLOCK: usize = LANES * LANE;

/// Runs over whole blocks of `symbols`, short of a lane in which it dies. Returns how far it got.
pub(crate) fn run(
    table: &DenseDfa<'_>,
    columns: &[u8; 256],
    state: &mut u32,
    symbols: &[u8],
) -> usize {
    let (table, mut done) = (*table, 0);
    for block in symbols.as_chunks::<BLOCK>().0 {
        let others = (table.stride..table.cells.len() as u32).step_by(table.stride as usize);
        let step = |state, at: usize| table.next(state, columns[usize::from(block[at])].into());
        let length =
            run_block::<1>(state, [table.first()].into_iter().chain(others), u32::MAX, step);
        done += length;
        if length < BLOCK {
            break;
        }
    }
    done
}

/// Runs over one block, short of a lane that ends in the dead state or in one from `cold` on. Returns how far it got.
///
/// `step` reads the `WIDTH` bytes with a given number. Guesses start from `state` and then from `origins`.
#[inline(always)]
pub(super) fn run_block<const WIDTH: usize>(
    state: &mut u32,
    origins: impl Iterator<Item = u32> + Clone,
    cold: u32,
    step: impl Fn(u32, usize) -> u32,
) -> usize {
    let (steps, leg_steps) = (LANE / WIDTH, LANE / WIDTH / LEGS);
    let is_alive = |state: &u32| (1..cold).contains(state);
    let mut guesses = [*state; LANES];
    for (lane, guess) in guesses.iter_mut().enumerate().skip(1) {
        let run_up = |origin| {
            (lane * steps - RUN_UP / WIDTH..lane * steps)
                .try_fold(origin, |state, at| Some(step(state, at)).filter(is_alive))
        };
        *guess =
            [*state].into_iter().chain(origins.clone()).take(TRIES).find_map(run_up).unwrap_or(0);
    }
    let (mut ends, mut marks) = (guesses, [guesses; LEGS]);
    for (leg, marks) in marks.iter_mut().enumerate() {
        *marks = ends;
        for offset in leg * leg_steps..(leg + 1) * leg_steps {
            for (lane, end) in ends.iter_mut().enumerate() {
                *end = step(*end, lane * steps + offset);
            }
        }
    }
    for lane in 0..LANES {
        let mut next = *state;
        for (leg, marks) in marks.iter().enumerate() {
            if marks[lane] == next {
                next = ends[lane];
                break;
            }
            next = (0..leg_steps)
                .fold(next, |state, offset| step(state, lane * steps + leg * leg_steps + offset));
        }
        if !is_alive(&next) {
            return lane * LANE;
        }
        *state = next;
    }
    BLOCK
}
