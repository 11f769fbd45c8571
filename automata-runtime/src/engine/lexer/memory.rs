//! What a lexer keeps between tokens. Its size depends on the rules, so it is a type of its own.

use super::tokens::{Progress, Scanned, Tokens};
use crate::kernels::token_batch::Batch;
use automata_tables::utf8::Haystack;

/// Room for a batch of tokens, or `()` for none.
pub trait Slot: Default + Send + Sync {
    /// The batch, once there is one.
    fn batch(&self) -> Option<&Batch>;
    /// Where it goes.
    fn room(&mut self) -> Option<&mut Option<Batch>>;
}

impl Slot for () {
    #[inline(always)]
    fn batch(&self) -> Option<&Batch> {
        None
    }

    #[inline(always)]
    fn room(&mut self) -> Option<&mut Option<Batch>> {
        None
    }
}

/// The [`Slot`] that has room.
pub type Batched = Option<Batch>;

impl Slot for Batched {
    #[inline(always)]
    fn batch(&self) -> Option<&Batch> {
        self.as_ref()
    }

    #[inline(always)]
    fn room(&mut self) -> Option<&mut Option<Batch>> {
        Some(self)
    }
}

/// The memory of a lexer: its progress, `WORDS` for the failure memo, and a [`Slot`].
pub struct Memory<const WORDS: usize, S> {
    progress: Progress,
    memo: [u64; WORDS],
    slot: S,
}

/// A [`Memory`] of any size.
pub trait Scan: Send + Sync {
    /// The memory of a lexer that begins at `at`.
    fn new(at: usize) -> Self;

    /// The memory of a copy, which leaves out the batch to be cheap.
    fn fork(&self, at: usize) -> Self;

    /// The next token, or no match if the batch does not have it.
    fn peek(&self) -> Scanned;

    /// Moves past the token that `peek` gave.
    fn advance(&mut self);

    /// Whether [`Tokens::step`] is worth a try at `at`.
    fn may_step(&self, at: usize) -> bool;

    /// The next token after `at` when the batch does not have it. At the end of the text, it is empty.
    fn scan(&mut self, tokens: &Tokens<'_>, text: Haystack<'_>, at: usize) -> Scanned;

    /// Notes that the lexer was moved forward by hand.
    fn stray(&mut self);
}

impl<const WORDS: usize, S: Slot> Scan for Memory<WORDS, S> {
    #[inline(always)]
    fn new(at: usize) -> Self {
        Self {
            progress: Progress::new(at, size_of::<S>() > 0),
            memo: [0; WORDS],
            slot: S::default(),
        }
    }

    #[inline]
    fn fork(&self, at: usize) -> Self {
        let mut fork = Self::new(at);
        (fork.memo, fork.progress.memo_position) = (self.memo, self.progress.memo_position);
        fork
    }

    #[inline(always)]
    fn peek(&self) -> Scanned {
        self.progress.peek(self.slot.batch())
    }

    #[inline(always)]
    fn advance(&mut self) {
        self.progress.index += 1;
    }

    #[inline(always)]
    fn may_step(&self, at: usize) -> bool {
        self.slot.batch().is_none() && self.progress.is_early(at)
    }

    #[inline(always)]
    fn scan(&mut self, tokens: &Tokens<'_>, text: Haystack<'_>, at: usize) -> Scanned {
        tokens.scan(text, at, &mut self.progress, &mut self.memo, self.slot.room())
    }

    #[inline]
    fn stray(&mut self) {
        self.progress.stray();
    }
}
