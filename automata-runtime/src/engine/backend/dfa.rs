//! The dense table as a back end.

use automata_tables::chain;
use automata_tables::dfa::{DenseDfa, Skip};
use automata_tables::utf8::Haystack;

use super::automaton::{Numbered, last_symbol};
use crate::kernels::skip::skip_in_attempt;

impl Numbered for DenseDfa<'_> {
    #[inline(always)]
    fn first(&self) -> u32 {
        self.start
    }

    #[inline(always)]
    fn next(&self, state: u32, class: u32) -> u32 {
        DenseDfa::next(self, state, class)
    }

    #[inline(always)]
    fn tag_of(&self, state: u32) -> u32 {
        DenseDfa::tag_of(self, state)
    }

    #[inline(always)]
    fn spacing(&self) -> u32 {
        self.stride
    }

    #[inline(always)]
    fn last_final(&self) -> u32 {
        self.last_final
    }

    #[inline(always)]
    fn last_special(&self) -> u32 {
        self.skips.as_ref().map_or(self.last_final, |skips| skips.last_special)
    }

    #[inline(always)]
    fn last_notable(&self) -> u32 {
        self.last_notable
    }

    #[inline(always)]
    fn skip_ahead(&self, state: &mut u32, text: Haystack<'_>, mut at: usize) -> usize {
        match self.skip_of(*state) {
            Some(Skip::Loop(exits)) => last_symbol(text, at..skip_in_attempt(exits, text, at)),
            Some(Skip::Chain(links)) => {
                (*state, at) = chain::follow(links, *state, text.bytes, at);
                at
            }
            None => at,
        }
    }
}
