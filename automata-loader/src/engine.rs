//! What stands in for the type that a macro declares.

use automata_core::plan::Code;
use automata_runtime::__private::*;
use automata_runtime::{Input, Match, Recognizer};

/// The start, the end and the pattern of a match.
pub type Span = (usize, usize, usize);

pub(crate) fn span<T: automata_runtime::Text + Input + ?Sized>(found: Match<'_, T>) -> Span {
    (found.start(), found.end(), found.pattern())
}

/// An input.
#[derive(Clone, Copy)]
pub enum Text<'t> {
    /// Any bytes.
    Bytes(&'t [u8]),
    /// Valid UTF-8, in which no offset splits a character.
    Str(&'t str),
}

impl<'t> Text<'t> {
    /// `bytes` as they are, and then as a `str` if they are one.
    pub fn forms(bytes: &'t [u8]) -> impl Iterator<Item = Self> {
        [Text::Bytes(bytes)].into_iter().chain(str::from_utf8(bytes).map(Text::Str))
    }

    pub(crate) fn haystack(self) -> Haystack<'t> {
        match self {
            Self::Bytes(bytes) => Haystack::bytes(bytes),
            Self::Str(text) => Haystack { bytes: text.as_bytes(), is_utf8: true },
        }
    }
}

macro_rules! with {
    ($text:ident => $call:expr) => {
        match $text {
            Text::Bytes($text) => $call,
            Text::Str($text) => $call,
        }
    };
}
pub(crate) use with;

/// One engine. It is only reached through the trait for which it was loaded.
pub(crate) struct Engine<'p, E>(pub(crate) &'p E);

impl<E> Clone for Engine<'_, E> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<E> Copy for Engine<'_, E> {}

/// A search engine, and for a word list its two other tables.
pub(crate) struct Parts<'p, F>(pub(crate) F, pub(crate) Option<(WordLookup<'p>, WordTexts<'p>)>);

impl<F> Compiled for Engine<'_, Parts<'_, F>> {
    type Automaton = DenseDfa<'static>;

    fn whole(&self) -> &Whole<'_, DenseDfa<'static>> {
        unreachable!("search does not use the automaton for whole inputs")
    }
}

impl<F> Recognizer for Engine<'_, Parts<'_, F>> {}

/// What the `match` expression of a [`Code`] does.
#[derive(Clone, Copy)]
pub(crate) struct Interpreted<'p>(pub(crate) &'p Code);

impl Numbered for Interpreted<'_> {
    fn first(&self) -> u32 {
        self.0.first
    }

    fn next(&self, state: u32, class: u32) -> u32 {
        let mut arms = self.0.states[state as usize].arms.iter();
        arms.find(|arm| arm.1.iter().any(|range| (range.0..=range.1).contains(&class)))
            .map_or(0, |arm| *arm.0)
    }

    fn tag_of(&self, state: u32) -> u32 {
        self.0.states[state as usize].tag
    }
}

macro_rules! with_comb {
    ($plan:expr, $comb:ident => $value:expr) => {
        match &$plan.comb {
            CombForm::DoubleArray(bytes) => {
                let $comb = DoubleArray::load(bytes);
                Box::new($value)
            }
            CombForm::Linked(trie, links) => {
                let $comb = LinkedComb::load(SparseTrie::load(trie), links);
                Box::new($value)
            }
            CombForm::Coded(trie, links) => {
                let $comb = LinkedComb::load(Interpreted(trie), links);
                Box::new($value)
            }
        }
    };
}
pub(crate) use with_comb;
