//! The Pike VM, which finds the groups of a match whose ends are known, in linear time.
//!
//! Each thread carries its own registers. Where that would take too much memory, the match is read
//! several times, for a few registers each time.

use core::ops::Range;

use automata_tables::captures::{ACCEPT, READ, TAG, TaggedNfa};
use automata_tables::classes::Classes;

use crate::engine::finder::Found;
use crate::engine::scratch::with_zeros;

/// The 64-bit words for the registers of one thread list. Each thread gets at least one, even past this.
const ROOM: usize = 2048;
/// Marks a stack entry that restores the register in its low bits. The entry below holds the old value.
const RESTORE: u64 = 1 << 63;

/// Calls `report` with each of `registers` and its value.
pub(super) fn resolve(
    nfa: &TaggedNfa<'_>,
    classes: &Classes<'_>,
    text: &[u8],
    found: Found,
    registers: Range<usize>,
    report: &mut dyn FnMut(usize, u64),
) {
    let width = (ROOM / nfa.threads.max(1)).clamp(1, registers.len().max(1));
    let (list, visited, stack) =
        (nfa.threads * (1 + width), nfa.bounds.len().div_ceil(64), 3 * nfa.edges.len() + 1);
    with_zeros(2 * list + visited + stack + width, &mut |mut memory| {
        let mut take = |words| memory.split_off_mut(..words).expect("the sizes add up");
        let (mut current, next) = (take(list), take(list));
        let mut vm = Vm {
            nfa,
            first: 0,
            registers: take(width),
            visited: take(visited),
            stack: take(stack),
            next,
            length: 0,
        };
        for first in registers.clone().step_by(width) {
            (vm.first, vm.length) = (first, 1 + width);
            vm.next[..=width].fill(0);
            vm.next[0] = nfa.start.into();
            let (mut class, mut at) =
                (nfa.attempts.class_before(classes, text, found.start), found.start);
            loop {
                core::mem::swap(&mut current, &mut vm.next);
                let length = core::mem::take(&mut vm.length);
                vm.step(&current[..length], class, (at - found.start) as u64 + 1);
                if at > found.end {
                    break;
                }
                let symbol =
                    if at < text.len() { classes.read(text, at) } else { (classes.edge, 1) };
                (class, at) = (symbol.0, at + symbol.1);
            }
            let accepts = |thread: &&[u64]| {
                edges(nfa, thread[0]).any(|edge| edge.0 == ACCEPT | found.pattern)
            };
            if let Some(thread) = vm.next[..vm.length].chunks(1 + width).find(accepts) {
                (first..registers.end)
                    .zip(&thread[1..])
                    .for_each(|(register, &value)| report(register, value));
            }
        }
    });
}

/// The kind with its argument, and the target, of each edge of `state`.
fn edges<'a>(
    nfa: &TaggedNfa<'a>,
    state: u64,
) -> impl DoubleEndedIterator<Item = (u32, u64)> + use<'a> {
    let range = nfa.bounds.at(state as usize) as usize..nfa.bounds.at(state as usize + 1) as usize;
    nfa.edges[range]
        .iter()
        .map(|&[label, to]| (u32::from_le_bytes(label), u32::from_le_bytes(to).into()))
}

struct Vm<'a> {
    nfa: &'a TaggedNfa<'a>,
    /// The registers of this pass start at this one.
    first: usize,
    /// Their values on the path that is being followed.
    registers: &'a mut [u64],
    visited: &'a mut [u64],
    stack: &'a mut [u64],
    /// The first `length` words are the threads after this symbol: each a state and its registers.
    next: &'a mut [u64],
    length: usize,
}

impl Vm<'_> {
    /// Moves `threads` over a symbol. Tags passed after it get the value `position`.
    fn step(&mut self, threads: &[u64], class: u32, position: u64) {
        let nfa = self.nfa;
        let has_class = |label: u32| {
            nfa.labels.at(label as usize * nfa.label_words + class as usize / 64) >> (class % 64)
                & 1
                == 1
        };
        self.visited.fill(0);
        for thread in threads.chunks(1 + self.registers.len()) {
            for (_, to) in edges(nfa, thread[0])
                .filter(|edge| edge.0 & ACCEPT == READ && has_class(edge.0 - READ))
            {
                self.registers.copy_from_slice(&thread[1..]);
                self.close(to, position);
            }
        }
    }

    /// Adds a thread for each state that ε-moves lead to from `state`, depth first.
    fn close(&mut self, state: u64, position: u64) {
        // An entry is an edge to follow: its label above its target.
        let mut height = 1;
        self.stack[0] = state;
        while height > 0 {
            height -= 1;
            let entry = self.stack[height];
            if entry & RESTORE != 0 {
                height -= 1;
                self.registers[entry as u32 as usize] = self.stack[height];
                continue;
            }
            let (label, state) = ((entry >> 32) as u32, entry as u32 as usize);
            if self.visited[state / 64] >> (state % 64) & 1 == 1 {
                continue;
            }
            self.visited[state / 64] |= 1 << (state % 64);
            let index = (label.wrapping_sub(TAG) as usize).wrapping_sub(self.first);
            if let Some(register) = self.registers.get_mut(index) {
                self.stack[height..height + 2].copy_from_slice(&[
                    core::mem::replace(register, position),
                    RESTORE | index as u64,
                ]);
                height += 2;
            }
            for (label, to) in edges(self.nfa, state as u64).rev() {
                if label >= READ {
                    let thread = &mut self.next[self.length..][..=self.registers.len()];
                    thread[0] = state as u64;
                    thread[1..].copy_from_slice(self.registers);
                    self.length += thread.len();
                    break;
                }
                self.stack[height] = u64::from(label) << 32 | to;
                height += 1;
            }
        }
    }
}
