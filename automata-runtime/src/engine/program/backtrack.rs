//! Backtracking, with a limit on its steps and on its depth.
//!
//! It remembers no failed states. An alternative is only tried if its guard has the next byte, which leaves most
//! patterns few choices.

use automata_tables::program::*;
use automata_tables::utf8::{Haystack, is_continuation};

use super::Goal;
use crate::engine::finder::Found;
use crate::kernels::runs::{last_member, run_length};

/// The most choices that can be open at once. Each is a call.
const MAX_DEPTH: u32 = 100;

/// In place of the end of a match.
const FAILED: usize = usize::MAX;
const GAVE_UP: usize = usize::MAX - 1;

pub(crate) enum Outcome {
    Matched(Found),
    Failed,
    /// It ran out of steps or depth, and left the registers in any state.
    GaveUp,
}

/// The steps of all attempts on one text. They stay within a constant for each byte, which keeps a search linear.
#[derive(Clone, Copy)]
pub(crate) struct Fuel {
    pub(crate) spent: u64,
    pub(crate) per_byte: u64,
    /// How far the steps may be ahead of the bytes.
    pub(crate) advance: u64,
}

impl Fuel {
    #[inline(always)]
    fn limit(&self, at: usize) -> u64 {
        self.per_byte * at as u64 + self.advance
    }

    /// Whether attempts may begin once a search has come to `at`. Steps that were not taken before are forfeit.
    #[inline(always)]
    pub(crate) fn admits(&mut self, at: usize) -> bool {
        self.spent = self.spent.max(self.per_byte * at as u64);
        self.spent < self.limit(at)
    }
}

pub(crate) struct Backtracker<'s> {
    program: &'s Program<'s>,
    text: Haystack<'s>,
    goal: Goal,
    pub(crate) fuel: Fuel,
    /// They start as zeros, and a failed attempt leaves them so.
    pub(crate) registers: &'s mut [u32],
    /// The state of a lazy repetition, and a position before which it need not try to end.
    pub(crate) gap: (u32, usize),
    start: usize,
    /// How far any repetition has read.
    furthest: usize,
    pattern: u32,
}

impl<'s> Backtracker<'s> {
    #[inline(always)]
    pub(crate) fn new(
        program: &'s Program<'s>,
        text: Haystack<'s>,
        goal: Goal,
        fuel: Fuel,
        registers: &'s mut [u32],
    ) -> Self {
        Self {
            program,
            text,
            goal,
            fuel,
            registers,
            gap: (0, 0),
            start: 0,
            furthest: 0,
            pattern: 0,
        }
    }

    /// Runs the program from the instruction `entry`, and the text from `start`.
    #[inline(always)]
    pub(crate) fn attempt(&mut self, entry: u32, start: usize) -> Outcome {
        self.start = start;
        match self.branch(entry, start, MAX_DEPTH) {
            FAILED => Outcome::Failed,
            GAVE_UP => Outcome::GaveUp,
            end => Outcome::Matched(Found::new(start, end, self.pattern)),
        }
    }

    /// Whether `guard` lets a match go on at `at`.
    #[inline(always)]
    pub(crate) fn passes(&self, guard: &[u8; 32], at: usize) -> bool {
        self.text.bytes.get(at).is_none_or(|&byte| contains(guard, byte))
    }

    /// False if the byte after the one at `at` rules out a match from the instruction `next`. After a gap, that spares
    /// most calls.
    #[inline(always)]
    fn passes_second(&self, next: u32, at: usize) -> bool {
        let (program, byte) = (self.program, self.text.bytes[at]);
        let mut instruction = program.instruction(next);
        if instruction.operation == TAG {
            instruction = program.instruction(instruction.next);
        }
        if instruction.operation == SWITCH {
            instruction = program.instruction(
                program.switches.at(instruction.argument as usize + usize::from(byte)),
            );
        }
        instruction.operation != SYMBOL
            || byte >= 0x80
            || self.passes(program.guard(instruction.next), at + 1)
    }

    #[inline(always)]
    fn is_exhausted(&self, at: usize) -> bool {
        self.fuel.spent > self.fuel.limit(self.furthest.max(at))
    }

    #[inline(always)]
    fn branch(&mut self, next: u32, at: usize, depth: u32) -> usize {
        if depth == 0 || self.is_exhausted(at) { GAVE_UP } else { self.run(next, at, depth - 1) }
    }

    /// The end of the first match that goes on from the instruction `next` at `at`.
    fn run(&mut self, mut next: u32, mut at: usize, depth: u32) -> usize {
        let (program, text) = (self.program, self.text.bytes);
        loop {
            let (mut instruction, from) = (program.instruction(next), at);
            // As an arm of the `match`, each letter of a literal would be an indirect jump.
            while instruction.operation == SYMBOL {
                match program.read(instruction.argument, text, at) {
                    0 => break,
                    width => {
                        (at, instruction) = (at + width, program.instruction(instruction.next))
                    }
                }
            }
            let Instruction { operation, argument, min, max, .. } = instruction;
            next = instruction.next;
            self.fuel.spent += 1 + (at - from) as u64;
            match operation {
                SYMBOL => return FAILED,
                POSSESSIVE | GREEDY | LAZY => {
                    let (least, count) =
                        if min > 0 { self.scan(argument, at, min as usize) } else { (at, 0) };
                    if count < min as usize {
                        return FAILED;
                    }
                    let more = if max == UNBOUNDED { usize::MAX } else { (max - min) as usize };
                    if self.goal == Goal::Earliest
                        && program.instruction(next).accepts
                        && self.goal.accepts(self.text, least, 0)
                    {
                        return least;
                    }
                    let last_choice = match operation {
                        POSSESSIVE => Ok(self.scan(argument, least, more).0),
                        GREEDY => self.give_back(&instruction, least, more, depth),
                        _ => self.take_more(&instruction, least, more, depth),
                    };
                    match last_choice {
                        Ok(end) => at = end,
                        Err(outcome) => return outcome,
                    }
                }
                LOOK if !program.holds(&instruction, text, at) => return FAILED,
                TAG if (argument as usize) < self.registers.len() => {
                    let value = (at - self.start + 1) as u32;
                    let old = core::mem::replace(&mut self.registers[argument as usize], value);
                    let end = self.branch(next, at, depth);
                    if end == FAILED {
                        self.registers[argument as usize] = old;
                    }
                    return end;
                }
                SPLIT if self.passes(program.guard(argument), at) => {
                    if self.passes(program.guard(next), at) {
                        match self.branch(argument, at, depth) {
                            FAILED => {}
                            end => return end,
                        }
                    } else {
                        next = argument;
                    }
                    // A loop that reads nothing has no other end.
                    if self.is_exhausted(at) {
                        return GAVE_UP;
                    }
                }
                SPLIT if !self.passes(program.guard(next), at) => return FAILED,
                SPLIT if self.is_exhausted(at) => return GAVE_UP,
                SWITCH if at < text.len() => {
                    next = program.switches.at(argument as usize + usize::from(text[at]))
                }
                ACCEPT => {
                    self.pattern = argument;
                    return if self.goal.accepts(self.text, at, argument) { at } else { FAILED };
                }
                _ => {}
            }
        }
    }

    /// Reads up to `most` symbols of `label`. Returns where they end and how many they are.
    #[inline(always)]
    fn scan(&mut self, label: u32, mut at: usize, most: usize) -> (usize, usize) {
        let (text, set) = (self.text.bytes, &self.program.sets[label as usize]);
        let mut count = 0;
        loop {
            let rest = &text[at..];
            let length = run_length(set, &rest[..rest.len().min(most - count)]);
            (at, count) = (at + length, count + length);
            match if count < most { self.program.read(label, text, at) } else { 0 } {
                0 => break,
                width => (at, count) = (at + width, count + 1),
            }
        }
        self.fuel.spent += count as u64;
        self.furthest = self.furthest.max(at);
        (at, count)
    }

    /// Tries the ends of a greedy repetition from the last. It leaves the first, `least`, to the caller, unless
    /// another one decides.
    #[inline(always)]
    fn give_back(
        &mut self,
        repeat: &Instruction,
        least: usize,
        more: usize,
        depth: u32,
    ) -> Result<usize, usize> {
        let (text, guard) = (self.text.bytes, self.program.guard(repeat.next));
        let mut end = self.scan(repeat.argument, least, more).0;
        let mut is_worth_trying = self.passes(guard, end);
        while end > least {
            if is_worth_trying && let outcome @ ..FAILED = self.branch(repeat.next, end, depth) {
                return Err(outcome);
            }
            end = least + last_member(guard, &text[least..end]).ok_or(FAILED)?;
            is_worth_trying = !(self.program.is_text && is_continuation(text[end]))
                && self.passes_second(repeat.next, end);
        }
        Ok(least)
    }

    /// Like [`give_back`](Self::give_back) for a lazy repetition, from its first end to its last.
    #[inline(always)]
    fn take_more(
        &mut self,
        repeat: &Instruction,
        mut end: usize,
        mut more: usize,
        depth: u32,
    ) -> Result<usize, usize> {
        let (text, guard) = (self.text.bytes, self.program.guard(repeat.next));
        let first = if repeat.state == self.gap.0 { self.gap.1 } else { 0 };
        let label = &self.program.sets[repeat.argument as usize];
        let passed_over = core::array::from_fn(|index| label[index] & !guard[index]);
        loop {
            let rest = &text[end..];
            let (set, most) =
                if end < first { (label, first - end) } else { (&passed_over, rest.len()) };
            let length = run_length(set, &rest[..most.min(more)]);
            (end, more) = (end + length, more - length);
            self.fuel.spent += 1 + length as u64;
            let (1.., width @ 1..) = (more, self.program.read(repeat.argument, text, end)) else {
                break;
            };
            if end >= first
                && contains(guard, text[end])
                && self.passes_second(repeat.next, end)
                && let outcome @ ..FAILED = self.branch(repeat.next, end, depth)
            {
                return Err(outcome);
            }
            (end, more) = (end + width, more - 1);
        }
        self.furthest = self.furthest.max(end);
        Ok(end)
    }
}
