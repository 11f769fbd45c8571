//! The verifier that finds the groups while it finds the match.

use core::cell::Cell;

use automata_tables::captures::FIRST_STEP;
use automata_tables::classes::Classes;
use automata_tables::utf8::Haystack;

use super::{Attempt, Memo, Verifier};
use crate::engine::captures::Groups;
use crate::engine::finder::Found;

/// Runs the tagged DFA, which has no failure memo. Where that is needed, `plain` takes over.
pub(crate) struct Tagged<'a, V> {
    plain: &'a V,
    groups: &'a Groups<'a>,
    max_waste: usize,
    registers: &'a [Cell<u32>],
    /// Says whether `registers` belong to the last attempt.
    is_resolved: Cell<bool>,
}

impl<V: Verifier> Verifier for Tagged<'_, V> {
    const FINDS_GROUPS: bool = true;

    #[inline(always)]
    fn classes(&self) -> &Classes<'_> {
        self.plain.classes()
    }

    #[inline(always)]
    fn verify_once<const EARLIEST: bool>(&self, text: Haystack<'_>, start: usize) -> Attempt {
        let Some((found, stop)) = self.groups.run_dfa(text, start, usize::MAX, self.registers)
        else {
            return self.verify_once_plainly(text, start);
        };
        let (tag, end) = found.map_or((0, start), |found| (found.pattern + 1, found.end));
        self.is_resolved.set(tag != 0);
        Attempt { tag, end, stop }
    }

    #[inline(always)]
    fn verify<const EARLIEST: bool>(
        &self,
        text: Haystack<'_>,
        start: usize,
        memo: Memo<'_>,
    ) -> Attempt {
        if memo.position.is_none() {
            let attempt = self.verify_once::<EARLIEST>(text, start);
            if attempt.stop - attempt.end <= self.max_waste {
                return attempt;
            }
        }
        self.verify_plainly(text, start, memo)
    }
}

impl<'a, V: Verifier> Tagged<'a, V> {
    /// `registers` start as zeros.
    #[inline(always)]
    pub(crate) fn new(
        plain: &'a V,
        groups: &'a Groups<'a>,
        max_waste: usize,
        registers: &'a mut [u32],
    ) -> Self {
        let registers = Cell::from_mut(registers).as_slice_of_cells();
        Self { plain, groups, max_waste, registers, is_resolved: Cell::new(false) }
    }

    /// Fills the registers for `found`, unless the attempt that found it has.
    #[inline(always)]
    pub(crate) fn finish(&self, text: Haystack<'_>, found: Option<Found>) -> Option<Found> {
        if !self.is_resolved.get()
            && let Some(found) = found
        {
            self.resolve(text, found);
        }
        found
    }

    #[cold]
    fn resolve(&self, text: Haystack<'_>, found: Found) {
        let mut values = [0; FIRST_STEP];
        let values = &mut values[..self.registers.len().min(FIRST_STEP)];
        self.groups.resolve(text, found, values);
        self.registers.iter().zip(values).for_each(|(register, value)| register.set(*value));
    }

    #[cold]
    fn verify_plainly(&self, text: Haystack<'_>, start: usize, memo: Memo<'_>) -> Attempt {
        self.forget();
        self.plain.verify::<false>(text, start, memo)
    }

    #[cold]
    fn verify_once_plainly(&self, text: Haystack<'_>, start: usize) -> Attempt {
        self.forget();
        self.plain.verify_once::<false>(text, start)
    }

    fn forget(&self) {
        self.is_resolved.set(false);
        self.registers.iter().for_each(|register| register.set(0));
    }
}
