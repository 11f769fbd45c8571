//! Any DFA, in eight lanes at once.
//!
//! A lane starts in a guessed state: one that the bytes before it lead to from some state. Most
//! automata forget where they were, or die of a wrong guess, so the guess is usually right. It is
//! checked against the lane before, and after a wrong one the lane is read again until the two agree.

use automata_tables::dfa::DenseDfa;

const LANES: usize = 8;
const LANE: usize = 512;
/// The state of each lane is noted every so many bytes.
const LEG: usize = 32;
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
    let table = *table;
    let step = |state: u32, byte: &u8| table.next(state, columns[usize::from(*byte)].into());
    let mut done = 0;
    for block in symbols.as_chunks::<BLOCK>().0 {
        let mut guesses = [*state; LANES];
        for (lane, guess) in guesses.iter_mut().enumerate().skip(1) {
            let run_up = &block[lane * LANE - RUN_UP..lane * LANE];
            let others = (table.stride..table.cells.len() as u32).step_by(table.stride as usize);
            let mut origins = [*state, table.first()].into_iter().chain(others).take(TRIES);
            let alive = |state, byte| Some(step(state, byte)).filter(|&next| next != 0);
            *guess = origins.find_map(|origin| run_up.iter().try_fold(origin, alive)).unwrap_or(0);
        }
        let (mut ends, mut marks) = (guesses, [guesses; LANE / LEG]);
        for (leg, marks) in marks.iter_mut().enumerate() {
            *marks = ends;
            for offset in leg * LEG..(leg + 1) * LEG {
                for (lane, end) in ends.iter_mut().enumerate() {
                    *end = step(*end, &block[lane * LANE + offset]);
                }
            }
        }
        for (lane, bytes) in block.as_chunks::<LANE>().0.iter().enumerate() {
            let mut next = *state;
            for (marks, leg) in marks.iter().zip(bytes.as_chunks::<LEG>().0) {
                if marks[lane] == next {
                    next = ends[lane];
                    break;
                }
                next = leg.iter().fold(next, step);
            }
            if next == 0 {
                return done;
            }
            (*state, done) = (next, done + LANE);
        }
    }
    done
}
