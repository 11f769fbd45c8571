//! Running a tagged DFA. A move stores the position whether or not a register wants it, so that the
//! end of a group costs no branch.

use core::cell::Cell;

use automata_tables::captures::{FIRST_STEP, GroupTables, START, Step};
use automata_tables::dfa::SelfLoop;
use automata_tables::utf8::Haystack;

use super::simd::dispatch;
use super::skip::{skip, skip_near};

/// One attempt from `start`, if the tables have a DFA. On reaching `limit`, which is less than 4 GB away, it
/// settles for the best match so far. Returns one more than the pattern that matched, or 0, and how far it read.
#[inline(never)]
pub(crate) fn run(
    tables: &GroupTables<'_>,
    text: Haystack<'_>,
    start: usize,
    limit: usize,
    registers: &[Cell<u32>],
) -> (u32, usize) {
    let GroupTables { dfa: Some(dfa), nfa: Some(nfa), classes: Some(classes), .. } = tables else {
        return (0, usize::MAX);
    };
    let (cells, registers) = (dfa.cells, &registers[..registers.len().min(FIRST_STEP)]);
    let read = |state: usize, class: u32| {
        let cell = &cells[state + class as usize];
        (
            usize::from(u16::from_le_bytes([cell[0], cell[1]])),
            usize::from(u16::from_le_bytes([cell[2], cell[3]])),
        )
    };
    let (mut state, _) =
        read(dfa.stride as usize, nfa.attempts.class_before(classes, text.bytes, start));
    // Registers count from 1, so an ASCII symbol's position is the offset in `rest` that follows it.
    let (rest, mut at) = (&text.bytes[start..limit.min(text.bytes.len())], 0);
    loop {
        let (mut action, mut position);
        loop {
            let class;
            (class, position, at) = match rest.get(at) {
                Some(&byte @ ..0x80) => (classes.of_byte(byte), at + 1, at + 1),
                Some(_) => {
                    let (class, width) = classes.read(text.bytes, start + at);
                    (class, at + 1, at + width)
                }
                None if start + at == text.bytes.len() && start + at < limit => {
                    (classes.edge, at + 1, at + 1)
                }
                None => (dfa.stride - 1, at + 1, at),
            };
            (state, action) = read(state, class);
            let Some(register) = registers.get(action) else { break };
            register.set(position as u32);
        }
        let step = Step::of(&dfa.steps[action.wrapping_sub(FIRST_STEP)]);
        for index in step.copies.0..step.copies.1 {
            let copy = dfa.copies.at(index.into()) as usize;
            registers[START as usize].set(position as u32);
            registers[copy & 0xFF].set(registers[copy >> 8].get());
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
        if let Some(exits) = dfa.loops.get(usize::from(step.self_loop).wrapping_sub(1)) {
            let within = Haystack { bytes: &text.bytes[..start + rest.len().max(at)], ..text };
            at = skip_loop(exits, within, start + at) - start;
        }
    }
}

#[inline(always)]
fn skip_loop(exits: &SelfLoop, text: Haystack<'_>, at: usize) -> usize {
    dispatch! {
        simd => skip_near(simd, exits, text, at),
        _ => skip(exits, text, at),
    }
}
