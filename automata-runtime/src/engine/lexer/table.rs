//! The table of a lexer as an automaton for match attempts.

use automata_tables::lexer::{ACTION, LOOPS, STOP, TokenTable};
use automata_tables::utf8::Haystack;

use crate::engine::backend::automaton::{Automaton, Searchable, members};
use crate::kernels::skip::skip;

/// As an automaton for one token. Its state is the cell that it last read.
impl Automaton for TokenTable<'_> {
    type State = u32;

    #[inline(always)]
    fn start(&self) -> u32 {
        0
    }

    #[inline(always)]
    fn step(&self, state: &mut u32, class: u32) {
        *state = self.next(*state, class);
    }

    #[inline(always)]
    fn is_dead(&self, state: &u32) -> bool {
        state & STOP != 0
    }

    #[inline(always)]
    fn tag(&self, state: &u32) -> u32 {
        state & ACTION
    }
}

impl Searchable for TokenTable<'_> {
    #[inline(always)]
    fn is_special(&self, state: &u32) -> bool {
        state & (STOP | LOOPS) != 0
    }

    #[inline]
    fn skip(&self, state: &u32, text: Haystack<'_>, at: usize) -> usize {
        let record = self.loops.get(self.next(*state, self.stride - 1) as usize);
        record.map_or(at, |record| skip(record, text, at))
    }

    fn insert(&self, state: &u32, set: &mut [u64]) {
        if !self.is_dead(state) {
            let number = self.number(*state);
            set[number / 64] |= 1 << (number % 64);
        }
    }

    fn is_covered(&self, state: &u32, set: &[u64]) -> bool {
        let number = self.number(*state);
        set[number / 64] >> (number % 64) & 1 == 1
    }

    fn step_set(&self, from: &[u64], class: u32, to: &mut [u64]) {
        for number in members(from) {
            self.insert(&self.cells.at(number * self.stride as usize + class as usize), to);
        }
    }
}
