//! The Pike VM, which follows all paths of a program at once, in order of priority.
//!
//! It either searches, and then a thread carries its start, or it finds the groups of a match that is known, and then
//! a thread carries registers. Few texts need room for every state, so it starts with little and tries again with more.

use core::ops::{Range, RangeInclusive};

use automata_tables::program::*;
use automata_tables::utf8::{Haystack, round_up};

use super::Goal;
use crate::engine::backend::automaton::members;
use crate::engine::finder::Found;
use crate::engine::scratch::with_zeros;

/// The threads that there is room for at first.
const FIRST_ROOM: usize = 64;
/// The most registers that a thread carries. A match with more is read several times.
const MAX_WIDTH: usize = 16;
/// A search that reads more bytes than this past its match leaves its threads in the failure memo.
const MAX_WASTE: usize = 64;

/// An entry of the stack is an instruction with a count above it, or one of these two. This one puts the word
/// below it back into a register.
const RESTORE: u64 = 1 << 63;
/// A lazy repetition whose way out has been followed.
const READ_ON: u64 = 1 << 62;

/// In place of the start of a thread from the failure memo.
const FAILED: u64 = u64::MAX;

/// What to search for.
pub(crate) struct Query<'s> {
    pub(crate) text: Haystack<'s>,
    pub(crate) goal: Goal,
    /// The search tries these starts, and further ones for as long as it has threads.
    pub(crate) starts: RangeInclusive<usize>,
    /// It tries only the first start.
    pub(crate) is_anchored: bool,
    /// A match may start inside a character.
    pub(crate) starts_anywhere: bool,
    /// More text will follow.
    pub(crate) is_partial: bool,
}

/// States from which no match follows, at some position. Later searches run them ahead of their own threads, and
/// drop a thread that meets one. So no long stretch is read twice from the same state.
pub(crate) struct Failures<'m> {
    pub(crate) position: &'m mut Option<usize>,
    /// With no words, nothing is remembered.
    pub(crate) states: &'m mut [u64],
}

/// The leftmost match, or else a position before which none starts.
pub(crate) fn search(
    program: &Program<'_>,
    query: &Query<'_>,
    mut failures: Failures<'_>,
) -> Result<Found, usize> {
    let mut result = Err(0);
    with_room(
        program,
        query.text,
        query.goal,
        1,
        failures.states.len(),
        &mut |vm, threads, failed| {
            result = vm.search(query, &mut failures, threads, failed)?;
            Some(())
        },
    );
    result
}

/// Calls `report` with each of the `registers` of a match and its value.
pub(crate) fn resolve(
    program: &Program<'_>,
    text: Haystack<'_>,
    found: Found,
    registers: Range<usize>,
    report: &mut dyn FnMut(usize, u64),
) {
    for first in registers.clone().step_by(MAX_WIDTH) {
        let width = MAX_WIDTH.min(registers.end - first);
        with_room(program, text, Goal::Known(found), width, 0, &mut |vm, mut threads, _| {
            (vm.first_register, vm.start, vm.at) = (first, found.start, found.start);
            vm.push_thread((program.start, 0))?;
            while vm.at <= found.end {
                let length = vm.turn(&mut threads);
                for thread in threads[..length].chunks(1 + width) {
                    vm.registers.copy_from_slice(&thread[1..]);
                    if vm.follow(thread[0])?.is_some() {
                        (first..)
                            .zip(&*vm.registers)
                            .for_each(|(register, &value)| report(register, value));
                        return Some(());
                    }
                }
                vm.at += program.width(text.bytes, vm.at);
            }
            Some(())
        });
    }
}

/// Gets a machine, a second list of threads and some spare words. It gives `None` if there is too little room.
type Work<'w> = dyn for<'s> FnMut(&mut Vm<'s>, &'s mut [u64], &'s mut [u64]) -> Option<()> + 'w;

fn with_room(
    program: &Program<'_>,
    text: Haystack<'_>,
    goal: Goal,
    width: usize,
    spare: usize,
    work: &mut Work<'_>,
) {
    let (mut room, mut is_done) = (FIRST_ROOM, false);
    while !is_done {
        let (list, visited) = (room * (1 + width), program.states.div_ceil(64));
        with_zeros(2 * list + 2 * room + visited + width + spare, &mut |mut memory| {
            let mut take = |words| memory.split_off_mut(..words).expect("the sizes add up");
            let mut vm = Vm {
                program,
                text,
                goal,
                at: 0,
                start: 0,
                first_register: usize::MAX / 2,
                registers: take(width),
                visited: take(visited),
                stack: take(2 * room),
                next: take(list),
                length: 0,
            };
            is_done = work(&mut vm, take(list), take(spare)).is_some();
        });
        room *= 4;
    }
}

struct Vm<'s> {
    program: &'s Program<'s>,
    text: Haystack<'s>,
    goal: Goal,
    at: usize,
    /// Registers count from this position.
    start: usize,
    /// What the thread that is being followed carries: its start, or the registers from `first_register` on.
    registers: &'s mut [u64],
    first_register: usize,
    /// The states that some thread has reached at this position.
    visited: &'s mut [u64],
    stack: &'s mut [u64],
    /// The first `length` words are the threads after the symbol at `at`: each an entry and what it carries.
    next: &'s mut [u64],
    length: usize,
}

fn entry((instruction, count): (u32, u32)) -> u64 {
    u64::from(instruction) | u64::from(count) << 32
}

impl<'s> Vm<'s> {
    /// Makes the next threads the current ones, and returns how many words they are.
    fn turn(&mut self, threads: &mut &'s mut [u64]) -> usize {
        core::mem::swap(threads, &mut self.next);
        self.visited.fill(0);
        core::mem::take(&mut self.length)
    }

    #[inline(always)]
    fn push_thread(&mut self, place: (u32, u32)) -> Option<()> {
        let thread = self.next.get_mut(self.length..=self.length + self.registers.len())?;
        match (thread.split_first_mut()?, &*self.registers) {
            ((first, [carried]), &[start]) => (*first, *carried) = (entry(place), start),
            ((first, carried), registers) => {
                *first = entry(place);
                carried.copy_from_slice(registers);
            }
        }
        self.length += thread.len();
        Some(())
    }

    /// Follows the ε-moves of a thread depth first, and reads the symbol at `at` wherever they lead. Returns the
    /// first pattern that matches. Unless the longest match is wanted, it stops there with that match's registers.
    fn follow(&mut self, mut top: u64) -> Option<Option<u32>> {
        let (program, text, at) = (self.program, self.text.bytes, self.at);
        let (mut height, mut matched) = (0, None);
        loop {
            let (index, count) = (top as u32, ((top & !READ_ON) >> 32) as u32);
            let instruction = program.instruction(index);
            let state = (instruction.state + count) as usize;
            let is_new = self.visited[state / 64] >> (state % 64) & 1 == 0;
            self.visited[state / 64] |= 1 << (state % 64);
            let mut push = |word| {
                *self.stack.get_mut(height)? = word;
                height += 1;
                Some(())
            };
            let mut next = Some(instruction.next);
            match instruction.operation {
                _ if !is_new && top & READ_ON == 0 => next = None,
                LAZY if top & READ_ON == 0 && count >= instruction.min => push(top | READ_ON)?,
                SYMBOL..=LAZY => {
                    if program.read(instruction.argument, text, at) > 0 {
                        self.push_thread(instruction.after_symbol(index, count))?;
                    }
                    next = next.filter(|_| count >= instruction.min && top & READ_ON == 0);
                }
                LOOK => next = next.filter(|_| program.holds(&instruction, text, at)),
                TAG => {
                    let index = (instruction.argument as usize).wrapping_sub(self.first_register);
                    if let Some(register) = self.registers.get_mut(index) {
                        push(core::mem::replace(register, (at - self.start) as u64 + 1))?;
                        push(RESTORE | index as u64)?;
                    }
                }
                SPLIT => {
                    push(instruction.next.into())?;
                    next = Some(instruction.argument);
                }
                SWITCH if at < text.len() => {
                    next = Some(
                        program.switches.at(instruction.argument as usize + usize::from(text[at])),
                    )
                }
                ACCEPT => {
                    next = None;
                    if self.goal.accepts(self.text, at, instruction.argument) {
                        matched = matched.or(Some(instruction.argument));
                        if self.goal != Goal::Longest {
                            return Some(matched);
                        }
                    }
                }
                _ => {}
            }
            top = match next {
                Some(next) => next.into(),
                None => loop {
                    match self.stack[..height] {
                        [] => return Some(matched),
                        [.., old, top] if top >= RESTORE => {
                            self.registers[top as u32 as usize] = old;
                            height -= 2;
                        }
                        [.., top] => {
                            height -= 1;
                            break top;
                        }
                    }
                },
            };
        }
    }

    /// Follows a thread of a search. Returns whether that has ended the threads after it.
    #[inline(always)]
    fn advance(&mut self, top: u64, start: u64, best: &mut Option<Found>) -> Option<bool> {
        self.registers[0] = start;
        let Some(pattern) = self.follow(top)?.filter(|_| start != FAILED) else {
            return Some(false);
        };
        let found = Found::new(start as usize, self.at, pattern);
        if best.is_none_or(|best| (best.start, best.end) != (found.start, found.end)) {
            *best = Some(found);
        }
        Some(self.goal != Goal::Longest)
    }

    /// `failed` is room for the states that `failures` gets next, since a search may be begun again.
    fn search(
        &mut self,
        query: &Query<'_>,
        failures: &mut Failures<'_>,
        mut threads: &'s mut [u64],
        failed: &mut [u64],
    ) -> Option<Result<Found, usize>> {
        let (program, text, first) = (self.program, self.text.bytes, *query.starts.start());
        let (guard, mut best, mut failed_at) = (program.guard(program.start), None::<Found>, 0);
        let may_start = |at: usize| {
            (at == first || at > first && !query.is_anchored)
                && text.get(at).is_none_or(|&byte| contains(guard, byte))
                && (query.starts_anywhere || round_up(text, at) == at)
        };
        let mut position = failures.position.unwrap_or(first).min(first);
        let result = loop {
            self.at = position;
            let length = self.turn(&mut threads);
            if query.is_partial && position >= text.len() {
                let starts = threads[..length].iter().skip(1).step_by(2);
                return Some(Err(
                    starts.fold(position as u64, |least, &start| least.min(start)) as usize
                ));
            }
            if *failures.position == Some(position) {
                for state in members(failures.states) {
                    self.advance(entry(program.locate(state as u32)), FAILED, &mut best)?;
                }
            }
            let before = best;
            for thread in threads[..length].chunks(2) {
                let is_late =
                    best.is_some_and(|best| thread[1] != FAILED && thread[1] > best.start as u64);
                if is_late || self.advance(thread[0], thread[1], &mut best)? {
                    break;
                }
            }
            // Inside a character nothing can be read, but the empty string may match.
            let end = position + program.width(text, position);
            while position < end {
                if best.is_none() && may_start(position) {
                    if self.at < position {
                        self.visited.fill(0);
                    }
                    self.at = position;
                    self.advance(program.start.into(), position as u64, &mut best)?;
                }
                position += 1;
            }
            let next = self.next[..self.length].chunks(2);
            if best != before && !failed.is_empty() {
                // Unless one of these threads gives a better match, they all fail.
                if *failures.position == Some(position) {
                    failed.copy_from_slice(failures.states)
                } else {
                    failed.fill(0)
                }
                for thread in next {
                    let state = (program.instruction(thread[0] as u32).state
                        + (thread[0] >> 32) as u32) as usize;
                    failed[state / 64] |= 1 << (state % 64);
                }
                failed_at = position;
            }
            // The threads of the memo come first.
            let is_over = position > text.len()
                || self.next[..self.length].last().is_none_or(|&start| start == FAILED);
            let is_idle = self.length == 0
                && position > *query.starts.end()
                && *failures.position < Some(position);
            match best {
                Some(found) if is_over || self.goal == Goal::Earliest => break Ok(found),
                None if is_idle || position > text.len() => break Err(position),
                _ => {}
            }
        };
        let is_worth_it =
            result.is_ok() && (failures.position.is_some() || position > failed_at + MAX_WASTE);
        let has_states =
            is_worth_it && failed_at <= text.len() && failed.iter().any(|&word| word != 0);
        failures.states.copy_from_slice(failed);
        *failures.position = has_states.then_some(failed_at);
        Some(result)
    }
}
