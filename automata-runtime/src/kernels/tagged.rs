//! Running a tagged DFA. A move stores the position whether or not a register wants it, so that the
//! end of a group costs no branch.

use core::cell::Cell;

use automata_tables::captures::{END, FIRST_STEP, START, Step, TaggedDfa};
use automata_tables::classes::Classes;
use automata_tables::dfa::SelfLoop;
use automata_tables::utf8::Haystack;

use super::simd::dispatch;
use super::skip::{skip, skip_near};

/// One attempt.
#[derive(Clone, Copy)]
pub(crate) struct Run<'a> {
    pub(crate) dfa: &'a TaggedDfa<'a>,
    pub(crate) classes: &'a Classes<'a>,
    pub(crate) text: Haystack<'a>,
    pub(crate) start: usize,
    /// The class of the symbol before `start`.
    pub(crate) before: u32,
    /// On reaching this position, it settles for the best match so far. It is less than 4 GB away.
    pub(crate) limit: usize,
    pub(crate) registers: &'a [Cell<u32>],
}

/// Returns one more than the pattern that matched, or 0, and how far it read.
#[inline(always)]
pub(crate) fn run(run: &Run<'_>) -> (u32, usize) {
    dispatch! {
        simd => run_with(run, #[inline(always)] |exits, text, at| skip_near(simd, exits, text, at)),
        _ => portable(run),
    }
}

#[inline(never)]
fn portable(run: &Run<'_>) -> (u32, usize) {
    run_with(run, skip)
}

#[inline(always)]
fn run_with(run: &Run<'_>, skip: impl Fn(&SelfLoop, Haystack<'_>, usize) -> usize) -> (u32, usize) {
    let Run { dfa, classes, text, start, before, limit, registers } = *run;
    let (cells, end, origin) = (dfa.cells, limit.min(text.bytes.len()), start.wrapping_sub(1));
    let next = |cell: &[u8; 4]| usize::from(u16::from_le_bytes([cell[0], cell[1]]));
    let (mut state, mut at) = (next(&cells[(dfa.stride + before) as usize]), start);
    loop {
        let position = at.wrapping_sub(origin) as u32;
        let (class, width) = match at < end {
            true => classes.read(text.bytes, at),
            false if at == text.bytes.len() && at < limit => (classes.edge, 1),
            false => (dfa.stride - 1, 0),
        };
        let cell = &cells[state + class as usize];
        let action = usize::from(u16::from_le_bytes([cell[2], cell[3]]));
        (state, at) = (next(cell), at + width);
        if action < registers.len().min(FIRST_STEP) {
            registers[action].set(position);
            continue;
        }
        let step = Step::of(&dfa.steps[action.wrapping_sub(FIRST_STEP)]);
        for index in step.copies.0..step.copies.1 {
            let copy = dfa.copies.at(index.into()) as usize;
            registers[START as usize].set(position);
            registers[copy & 0xFF].set(registers[copy >> 8].get());
        }
        step.sets.iter().for_each(|&register| registers[usize::from(register)].set(position));
        if state == 0 {
            registers[START as usize].set(1);
            debug_assert!(step.tag == 0 || registers[END as usize].get() > 0);
            return (step.tag, at);
        }
        if let Some(exits) = dfa.loops.get(usize::from(step.self_loop).wrapping_sub(1)) {
            at = skip(exits, Haystack { bytes: &text.bytes[..end.max(at)], ..text }, at);
        }
    }
}
