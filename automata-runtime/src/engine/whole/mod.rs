//! Runs an automaton from the start of an input: to accept it, explain a rejection, or find the longest prefix.

pub(super) mod accelerated;

use automata_tables::classes::{Classes, Reading};
use automata_tables::utf8::{Haystack, complete_prefix, completions, is_boundary};

use super::backend::automaton::{Automaton, Numbered, run_plain};
use super::backend::nfa::BitNfa;
use super::backend::program::ProgramNfa;
use super::rejected::{Expected, Rejected};
use crate::kernels::column::{Bounds, Verdicts};

/// An automaton for whole inputs. By default it reads a symbol at a time.
pub trait Runner: Automaton {
    /// Reads `text`, and returns its length or the offset of the symbol that leads to the dead state.
    /// In that case `state` is the one before that symbol.
    #[inline]
    fn run(&self, classes: &Classes<'_>, state: &mut Self::State, text: Haystack<'_>) -> usize {
        run_plain(self, classes, state, text.bytes, 0, text.bytes.len())
    }

    /// Whether all of `text` is in the language, if there is a quick way to tell.
    #[inline(always)]
    fn accepts_at_once<R: Compiled<Automaton = Self>>(
        _recognizer: R,
        _text: &[u8],
    ) -> Option<bool> {
        None
    }

    /// The verdicts that are quicker to get together, on a batch of rows.
    #[inline(always)]
    fn accepts_rows(&self, _classes: &Classes<'_>, _values: &[u8], _bounds: &Bounds) -> Verdicts {
        Verdicts::UNDECIDED
    }
}

impl<D: Numbered> Runner for D {}
impl<const W: usize> Runner for BitNfa<'_, W> {}
impl<const W: usize> Runner for ProgramNfa<'_, W> {}

/// The tables of a recognizer.
pub trait Compiled: Copy {
    /// The back end.
    type Automaton: Runner;

    /// The automaton for whole inputs.
    fn whole(&self) -> &Whole<'_, Self::Automaton>;

    /// Whether `input` is accepted, if a fast path that is worth inlining can tell.
    #[inline(always)]
    fn verdict(&self, input: &[u8]) -> Option<bool> {
        Self::Automaton::accepts_at_once(*self, input)
    }
}

/// An automaton with its alphabet.
#[derive(Clone, Copy)]
pub struct Whole<'a, A> {
    /// The alphabet.
    pub classes: Classes<'a>,
    /// The automaton.
    pub automaton: A,
}

impl<A: Runner> Whole<'_, A> {
    #[inline(always)]
    pub(crate) fn is_accepting(&self, state: &A::State) -> bool {
        self.automaton.tag(state) != 0
    }

    #[inline(always)]
    pub(crate) fn run(&self, state: &mut A::State, text: Haystack<'_>) -> usize {
        if self.automaton.is_dead(state) {
            0
        } else {
            self.automaton.run(&self.classes, state, text)
        }
    }

    /// The error for a text that is rejected at `offset`, where the automaton is in `state`.
    #[cold]
    pub(crate) fn rejection(
        &self,
        text: Haystack<'_>,
        mut offset: usize,
        mut state: A::State,
    ) -> Rejected {
        if self.classes.reading != Reading::Spelled {
            let is_expected = |class| self.survives(state, class).is_some();
            return Rejected::expecting(
                &self.classes,
                text,
                offset,
                &is_expected,
                self.is_accepting(&state),
            );
        }
        let whole_chars = complete_prefix(&text.bytes[..offset]);
        if whole_chars.len() < offset {
            state = self.automaton.start();
            offset = self.run(&mut state, Haystack::bytes(whole_chars));
        }
        let mut expected = Expected::new(self.classes.is_text);
        self.spell(state, [0; 4], 0, &mut expected);
        Rejected::new(
            text.round_down(offset),
            &text.bytes[offset..],
            expected,
            self.is_accepting(&state),
        )
    }

    fn survives(&self, mut state: A::State, class: u32) -> Option<A::State> {
        self.automaton.step(&mut state, class);
        (!self.automaton.is_dead(&state)).then_some(state)
    }

    /// Adds to `expected` the viable characters that start with `bytes[..length]`. Returns false once it is full.
    fn spell(
        &self,
        state: A::State,
        mut bytes: [u8; 4],
        length: usize,
        expected: &mut Expected,
    ) -> bool {
        if let Some(symbol) =
            str::from_utf8(&bytes[..length]).ok().and_then(|text| text.chars().next())
        {
            return expected.add(symbol.into(), symbol.into());
        }
        let possible = if length == 0 { 0..=0xF4 } else { 0x80..=0xBF };
        possible.filter(|_| length < 4).all(|byte| {
            bytes[length] = byte;
            self.survives(state, self.classes.of_byte(byte))
                .is_none_or(|next| self.spell(next, bytes, length + 1, expected))
        })
    }

    /// Whether a character that starts with the incomplete `prefix` can come next.
    pub(crate) fn can_complete(&self, state: A::State, prefix: &[u8]) -> bool {
        let (least, greatest) = completions(prefix);
        let mut intervals = self.classes.intervals().take_while(|interval| interval.0 <= greatest);
        intervals.any(|(_, last, class)| last >= least && self.survives(state, class).is_some())
    }

    #[inline]
    pub(crate) fn longest_prefix(&self, text: Haystack<'_>) -> Option<usize> {
        let may_split = text.is_utf8 && !self.classes.is_text;
        let mut state = self.automaton.start();
        let (mut at, mut longest) = (0, None);
        while !self.automaton.is_dead(&state) {
            if self.is_accepting(&state) && (!may_split || is_boundary(text.bytes, at)) {
                longest = Some(at);
            }
            if at >= text.bytes.len() {
                break;
            }
            let (class, width) = self.classes.read(text.bytes, at);
            self.automaton.step(&mut state, class);
            at += width;
        }
        longest
    }
}
