//! The dense table as a back end.

use automata_tables::dfa::DenseDfa;
use automata_tables::utf8::Haystack;

use super::automaton::Numbered;
use crate::kernels::skip::skip;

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
        self.loops.map_or(self.last_final, |loops| loops.last_special)
    }

    #[inline(always)]
    fn last_notable(&self) -> u32 {
        self.last_notable
    }

    #[inline(always)]
    fn skip_loop(&self, state: u32, text: Haystack<'_>, at: usize) -> usize {
        self.self_loop(state).map_or(at, |exits| skip(exits, text, at))
    }
}
