//! The verifier that finds the groups while it finds the match.

use core::cell::Cell;

use automata_tables::classes::Classes;
use automata_tables::utf8::Haystack;

use super::{Attempt, Memo, Verifier};
use crate::engine::captures::Groups;

/// Runs the tagged DFA, which has no failure memo. Where that is needed, `plain` takes over.
pub(crate) struct Tagged<'a, V> {
    pub(crate) plain: &'a V,
    pub(crate) groups: &'a Groups<'a>,
    pub(crate) max_waste: usize,
    pub(crate) registers: &'a [Cell<u32>],
    /// Says whether `registers` belong to the last attempt.
    pub(crate) is_resolved: &'a Cell<bool>,
}

impl<V: Verifier> Verifier for Tagged<'_, V> {
    #[inline(always)]
    fn classes(&self) -> &Classes<'_> {
        self.plain.classes()
    }

    #[inline(always)]
    fn verify<const EARLIEST: bool>(
        &self,
        text: Haystack<'_>,
        start: usize,
        memo: Memo<'_>,
    ) -> Attempt {
        if memo.position.is_none()
            && let Some((found, stop)) =
                self.groups.run_dfa(text, start, usize::MAX, self.registers)
        {
            let (tag, end) = found.map_or((0, start), |found| (found.pattern + 1, found.end));
            if stop - end <= self.max_waste {
                self.is_resolved.set(tag != 0);
                return Attempt { tag, end, stop };
            }
        }
        self.verify_plainly(text, start, memo)
    }
}

impl<V: Verifier> Tagged<'_, V> {
    #[cold]
    fn verify_plainly(&self, text: Haystack<'_>, start: usize, memo: Memo<'_>) -> Attempt {
        self.registers.iter().for_each(|register| register.set(0));
        self.plain.verify::<false>(text, start, memo)
    }
}
