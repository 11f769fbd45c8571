//! What a lexer keeps between tokens. Its size depends on the rules, so it is a type of its own.

use super::tokens::{Caution, Scanned, Tokens};

/// The state of a lexer between tokens. Its failure memo has `WORDS` 64-bit words.
#[derive(Clone, Copy)]
pub struct Memory<const WORDS: usize> {
    caution: Caution,
    /// The position in the text to which the states in `failed` belong.
    position: usize,
    failed: [u64; WORDS],
}

/// A [`Memory`] of any size.
pub trait Scan: Copy + Send + Sync {
    /// The memory of a lexer that has read nothing.
    fn new(is_partial: bool) -> Self;

    /// What [`Tokens::scan`] has to know.
    fn caution(&self) -> Caution;

    /// The first token or error from `start` on that is not skipped, where [`Tokens::scan`] gave up.
    /// It is empty at the end of the text, and if more text could change it.
    fn attempt(&mut self, tokens: &Tokens<'_>, text: &[u8], start: usize) -> Scanned;
}

impl<const WORDS: usize> Scan for Memory<WORDS> {
    #[inline(always)]
    fn new(is_partial: bool) -> Self {
        Self {
            caution: Caution { is_partial, has_failures: false },
            position: 0,
            failed: [0; WORDS],
        }
    }

    #[inline(always)]
    fn caution(&self) -> Caution {
        self.caution
    }

    /// Passes only copies to the out-of-line call, so that the lexer can stay in registers.
    #[inline(always)]
    fn attempt(&mut self, tokens: &Tokens<'_>, text: &[u8], start: usize) -> Scanned {
        let Caution { is_partial, has_failures } = self.caution;
        let mut position = if has_failures { Some(self.position) } else { None };
        let mut sets = [self.failed; 3];
        let token =
            tokens.attempts(text, start, is_partial, &mut position, sets.as_flattened_mut());
        // An attempt that waits for more text has not failed.
        if token.1 < token.2 {
            self.caution.has_failures = position.is_some();
            (self.position, self.failed) = (position.unwrap_or(0), sets[0]);
        }
        token
    }
}
