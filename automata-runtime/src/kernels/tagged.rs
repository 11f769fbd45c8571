//! Running a tagged DFA. A move stores the position whether or not a register wants it, so that the
//! end of a group costs no branch.

use core::cell::Cell;

use automata_tables::captures::{FIRST_STEP, GroupTables, START, Step, TaggedDfa};
use automata_tables::chain;
use automata_tables::dfa::Skip;
use automata_tables::utf8::Haystack;

use super::skip::skip_in_attempt;

/// One attempt from `start`, if the tables have a DFA. On reaching `limit`, which is less than 4 GB away, it
/// settles for the best match so far. Returns one more than the pattern that matched, or 0, and how far it read.
#[inline(never)]
pub(crate) fn run(
    tables: &GroupTables<'_>,
    bytes: &[u8],
    is_utf8: bool,
    start: usize,
    limit: usize,
    registers: &[Cell<u32>],
) -> (u32, usize) {
    let GroupTables { dfa: Some(dfa), classes: Some(classes), .. } = tables else {
        return (0, usize::MAX);
    };
    let (cells, direct) = (dfa.cells, classes.direct);
    let registers = &registers[..registers.len().min(FIRST_STEP)];
    let read = |state: usize, class: usize| {
        let [a, b, c, d] = &cells[state + class];
        (usize::from(u16::from_le_bytes([*a, *b])), usize::from(u16::from_le_bytes([*c, *d])))
    };
    let before = dfa.attempts.class_before(classes, bytes, start);
    let mut state = read(dfa.stride as usize, before as usize).0;
    // Registers count from 1, so an ASCII symbol's position is the offset in `rest` that follows it.
    let (rest, mut at) = (&bytes[start..limit.min(bytes.len())], 0);
    loop {
        let (action, position) = loop {
            let action;
            if let Some(&byte @ ..0x80) = rest.get(at) {
                (state, action) = read(state, u16::from_le_bytes(direct[usize::from(byte)]).into());
                at += 1;
                let Some(register) = registers.get(action) else { break (action, at) };
                register.set(at as u32);
                continue;
            }
            let position = at + 1;
            let (class, width) = match start + at {
                _ if at < rest.len() => classes.read_mostly_ascii(bytes, start + at),
                end if end == bytes.len() && end < limit => (classes.edge, 1),
                _ => (dfa.stride - 1, 0),
            };
            ((state, action), at) = (read(state, class as usize), at + width);
            let Some(register) = registers.get(action) else { break (action, position) };
            register.set(position as u32);
        };
        let step = Step::of(&dfa.steps[action.wrapping_sub(FIRST_STEP)]);
        if step.copies.0 < step.copies.1 {
            copy(dfa, step.copies, position, registers);
        }
        step.sets
            .iter()
            .for_each(|&register| registers[usize::from(register)].set(position as u32));
        if state == 0 {
            registers[START as usize].set(1);
            if step.tag == 0 && dfa.needs_clearing {
                registers.iter().for_each(|register| register.set(0));
            }
            return (step.tag, start + at);
        }
        if step.skip != 0 {
            // A skip sees the text before the match too, which lets it load a whole vector.
            (state, at) =
                skip(dfa, step.skip, &bytes[..start + rest.len()], is_utf8, state, start + at);
            at -= start;
        }
    }
}

#[inline(never)]
fn copy(dfa: &TaggedDfa<'_>, copies: (u16, u16), position: usize, registers: &[Cell<u32>]) {
    for &[target, source] in &dfa.copies.0[copies.0.into()..copies.1.into()] {
        registers[START as usize].set(position as u32);
        registers[usize::from(target)].set(registers[usize::from(source)].get());
    }
}

#[inline(never)]
fn skip(
    dfa: &TaggedDfa<'_>,
    number: u16,
    bytes: &[u8],
    is_utf8: bool,
    state: usize,
    at: usize,
) -> (usize, usize) {
    match dfa.skips.get(number.into()) {
        Skip::Loop(exits) if at < bytes.len() => {
            (state, skip_in_attempt(exits, Haystack { bytes, is_utf8 }, at))
        }
        Skip::Loop(_) => (state, at),
        Skip::Chain(links) => {
            let (state, at) = chain::follow(links, state as u32, bytes, at);
            (state as usize, at)
        }
    }
}
