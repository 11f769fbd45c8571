//! The table of a lexer as an automaton for match attempts.

use automata_tables::lexer::{ACTION, MAX_RUNS, RUNS, Ranges, STOP, TokenTable};
use automata_tables::utf8::Haystack;

use crate::engine::backend::automaton::{Automaton, Searchable, last_symbol, members};
use crate::kernels::ranges::{contains, run_end};

/// An automaton for one token. Its state is the cell that it last read.
#[derive(Clone, Copy)]
pub(super) struct TokenDfa<'a> {
    pub(super) table: TokenTable<'a>,
    runs: [Option<Ranges>; MAX_RUNS],
}

impl<'a> TokenDfa<'a> {
    pub(super) const fn new(table: TokenTable<'a>) -> Self {
        let (mut runs, mut index) = ([None; MAX_RUNS], 0);
        while index < table.runs.len() {
            runs[index] = Some(Ranges::read(&table.runs[index]));
            index += 1;
        }
        Self { table, runs }
    }

    /// Skips the bytes on which the target of `cell` loops. `width` is the length of the symbol just read.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn pass_loop(&self, cell: u32, text: &[u8], at: usize, width: usize) -> usize {
        self.pass_run(self.table.next(cell, self.table.stride - 1), u8::MAX, text, at, width)
    }

    /// Skips the bytes in the set with the index `run`. `among` has a bit for each index that `run` can be.
    ///
    /// Each run has its own branch, in which its ranges are constants. So the processor can read the
    /// text before it has the index.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn pass_run(
        &self,
        run: u32,
        among: u8,
        text: &[u8],
        at: usize,
        width: usize,
    ) -> usize {
        macro_rules! runs {
            ($($index:literal)*) => {
                const { assert!([$($index),*].len() == MAX_RUNS) };
                $(if let Some(set) = &self.runs[$index] && among >> $index & 1 == 1 && (run == $index || among >> $index == 1) {
                    // A character above ASCII is likely to be followed by another.
                    return if width == 1 || contains(set, 0x80) { run_end(set, text, at) } else { at };
                })*
            };
        }
        runs!(0 1 2 3 4 5);
        at
    }
}

impl Automaton for TokenDfa<'_> {
    type State = u32;

    #[inline(always)]
    fn start(&self) -> u32 {
        0
    }

    #[inline(always)]
    fn step(&self, state: &mut u32, class: u32) {
        *state =
            if *state & STOP == 0 { self.table.next(*state, class) } else { STOP | *state >> 16 };
    }

    #[inline(always)]
    fn is_dead(&self, state: &u32) -> bool {
        state & !ACTION == STOP
    }

    #[inline(always)]
    fn tag(&self, state: &u32) -> u32 {
        state & ACTION
    }
}

/// A set has room only for the first states. The others cannot fail after a long read, so they need no memo.
impl Searchable for TokenDfa<'_> {
    #[inline(always)]
    fn is_special(&self, state: &u32) -> bool {
        state & (STOP | RUNS) != 0
    }

    fn skip(&self, state: &mut u32, text: Haystack<'_>, at: usize) -> usize {
        if *state & RUNS == 0 {
            at
        } else {
            last_symbol(text, at..self.pass_loop(*state, text.bytes, at, 1))
        }
    }

    fn insert(&self, state: &u32, set: &mut [u64]) {
        let number = self.table.number(*state);
        if let Some(word) = set.get_mut(number / 64).filter(|_| state & STOP == 0) {
            *word |= 1 << (number % 64);
        }
    }

    fn is_covered(&self, state: &u32, set: &[u64]) -> bool {
        let number = self.table.number(*state);
        state & STOP == 0 && set.get(number / 64).is_some_and(|word| word >> (number % 64) & 1 == 1)
    }

    fn step_set(&self, from: &[u64], class: u32, to: &mut [u64]) {
        let TokenTable { cells, stride, .. } = self.table;
        for number in members(from) {
            self.insert(&cells.at(number * stride as usize + class as usize), to);
        }
    }
}
