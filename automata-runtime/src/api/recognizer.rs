//! The methods that every recognizer has.

use super::column::{Column, Offset, column};
use super::compiled::run;
use super::input::{Input, haystack};
use super::stream::Stream;
use crate::engine::backend::automaton::Automaton;
use crate::engine::rejected::Rejected;
use crate::engine::whole::{Compiled, Runner};
use crate::kernels::column::Bounds;

/// A compiled language, for generic code. The macros implement it, and give their types the same
/// methods directly.
///
/// ```
/// use automata::{Recognizer, regex, words};
///
/// fn count_valid(recognizer: impl Recognizer, inputs: &[&str]) -> usize {
///     inputs.iter().filter(|input| recognizer.accepts(input)).count()
/// }
/// assert_eq!(count_valid(regex!("[0-9]+"), &["12", "no", "7"]), 2);
/// assert_eq!(count_valid(words!(["yes", "no"]), &["12", "no", "7"]), 1);
/// ```
pub trait Recognizer: Compiled {
    /// Whether the whole of `input` is in the language.
    #[inline(always)]
    fn accepts<I: Input + ?Sized>(&self, input: &I) -> bool {
        let text = haystack(input);
        self.verdict(text.bytes).unwrap_or_else(|| {
            let mut state = self.whole().automaton.start();
            run(*self, &mut state, text) == text.bytes.len() && self.whole().is_accepting(&state)
        })
    }

    /// Whether each row of a [`Column`] is in the language. This is several times as fast as a call for each.
    ///
    /// # Panics
    ///
    /// If the offsets run backward, or past the end of `values`.
    #[inline]
    fn accepts_column<'a, V: AsRef<[u8]> + ?Sized, O: Offset>(
        &self,
        values: &'a V,
        offsets: &'a [O],
    ) -> impl Column + use<'a, Self, V, O> {
        let this = *self;
        let by_batch = move |values: &[u8], bounds: &Bounds| {
            this.whole().automaton.accepts_rows(&this.whole().classes, values, bounds)
        };
        column(values.as_ref(), offsets, by_batch, move |row: &[u8]| this.accepts(row))
    }

    /// Like [`accepts`](Self::accepts), and says what is wrong.
    ///
    /// # Errors
    ///
    /// [`Rejected`] gives the first place from which nothing in the language can go on.
    #[inline]
    fn check<I: Input + ?Sized>(&self, input: &I) -> Result<(), Rejected> {
        let (whole, text) = (self.whole(), haystack(input));
        if self.verdict(text.bytes) == Some(true) {
            return Ok(());
        }
        let mut state = whole.automaton.start();
        match run(*self, &mut state, text) {
            offset if offset == text.bytes.len() && whole.is_accepting(&state) => Ok(()),
            offset => Err(whole.rejection(text, offset, state)),
        }
    }

    /// The length in bytes of the longest prefix of `input` that is in the language.
    #[inline]
    fn longest_prefix<I: Input + ?Sized>(&self, input: &I) -> Option<usize> {
        self.whole().longest_prefix(haystack(input))
    }

    /// Starts on an input that comes in pieces.
    #[inline]
    fn stream(&self) -> Stream<Self> {
        Stream::new(*self)
    }
}
