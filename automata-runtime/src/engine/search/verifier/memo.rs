//! The failure memo, which keeps search linear in the text with no heap.
//!
//! An attempt that reads far past its last match has shown that no match follows from the state that it had there.
//! Later attempts step such failed states along with their own state, and stop when the two meet. So no long stretch is
//! read twice from the same state. This is Reps' memoization for maximal munch, but with one set that moves forward
//! instead of a set for every position.

use automata_tables::classes::Classes;

use crate::engine::backend::automaton::Searchable;

pub(super) struct FailureMemo<'m> {
    /// The failed states at the memo's position.
    known: &'m mut [u64],
    /// A copy of them that moves along with one attempt.
    moving: &'m mut [u64],
    spare: &'m mut [u64],
}

impl<'m> FailureMemo<'m> {
    pub(super) fn new(memory: &'m mut [u64], words: usize) -> Self {
        let (known, rest) = memory.split_at_mut(words);
        let (moving, rest) = rest.split_at_mut(words);
        Self { known, moving, spare: &mut rest[..words] }
    }

    /// Moves the known states from `position` on to `to`. Once they have all died, there is no position.
    pub(super) fn advance<A: Searchable>(
        &mut self,
        automaton: &A,
        classes: &Classes<'_>,
        text: &[u8],
        position: &mut Option<usize>,
        to: usize,
    ) {
        self.moving.copy_from_slice(self.known);
        while let Some(at) = position.filter(|&at| at < to) {
            let (class, width) = classes.read(text, at);
            self.step(automaton, class);
            *position = self.moving.iter().any(|&word| word != 0).then_some(at + width);
        }
        self.known.copy_from_slice(self.moving);
    }

    pub(super) fn insert<A: Searchable>(&mut self, automaton: &A, state: &A::State) {
        automaton.insert(state, self.known);
    }

    /// Steps the moving copy.
    pub(super) fn step<A: Searchable>(&mut self, automaton: &A, class: u32) {
        self.spare.fill(0);
        automaton.step_set(self.moving, class, self.spare);
        core::mem::swap(&mut self.moving, &mut self.spare);
    }

    /// Whether the moving copy holds `state`.
    pub(super) fn covers<A: Searchable>(&self, automaton: &A, state: &A::State) -> bool {
        automaton.is_covered(state, self.moving)
    }
}
