//! The traits that a back end implements, so that the engines can run it.

use core::ops::Range;

use automata_tables::classes::Classes;
use automata_tables::utf8::{Haystack, lead_of};

/// An automaton over equivalence classes. It is trim: every state but the dead one can reach acceptance.
pub trait Automaton {
    /// A DFA state, or a set of NFA states.
    type State: Copy + Send + Sync;

    /// The start state.
    fn start(&self) -> Self::State;

    /// Reads one symbol.
    fn step(&self, state: &mut Self::State, class: u32);

    /// Whether nothing can be accepted any more.
    fn is_dead(&self, state: &Self::State) -> bool;

    /// The accepted pattern's ID plus one, or 0 if `state` does not accept.
    fn tag(&self, state: &Self::State) -> u32;
}

/// Steps over the symbols that start in `at..end`, and stops before one that leads to the dead state.
/// Returns where it stopped.
#[inline(always)]
pub(crate) fn run_plain<A: Automaton + ?Sized>(
    automaton: &A,
    classes: &Classes<'_>,
    state: &mut A::State,
    text: &[u8],
    mut at: usize,
    end: usize,
) -> usize {
    let end = end.min(text.len());
    let mut current = *state;
    while at < end {
        let (class, width) = classes.read(text, at);
        let mut next = current;
        automaton.step(&mut next, class);
        if automaton.is_dead(&next) {
            break;
        }
        (current, at) = (next, at + width);
    }
    *state = current;
    at
}

/// An automaton for anchored match attempts. The failure memo keeps sets of its states as bits.
pub trait Searchable: Automaton {
    /// Whether `state` is finished or accelerated, in which case it may [skip](Searchable::skip).
    #[inline(always)]
    fn is_special(&self, state: &Self::State) -> bool {
        self.is_dead(state)
    }

    /// False only if `state` neither accepts nor is special.
    #[inline(always)]
    fn is_match_or_special(&self, _state: &Self::State) -> bool {
        true
    }

    /// Whether no more input leads to acceptance.
    #[inline(always)]
    fn is_finished(&self, state: &Self::State) -> bool {
        self.is_dead(state)
    }

    /// Skips ahead from `at` through an accelerated state, and returns where it stopped. It leaves the last accepting
    /// symbol unread, so that a step records the match.
    #[inline(always)]
    fn skip(&self, _state: &mut Self::State, _text: Haystack<'_>, at: usize) -> usize {
        at
    }

    /// Adds `state` to `set`.
    fn insert(&self, state: &Self::State, set: &mut [u64]);

    /// Whether `set` subsumes `state`: whatever `state` can match, some state of `set` can.
    fn is_covered(&self, state: &Self::State, set: &[u64]) -> bool;

    /// Adds to `to` where `class` leads from the states of `from`.
    fn step_set(&self, from: &[u64], class: u32, to: &mut [u64]);
}

/// Where the last symbol of a skipped `stretch` starts. A step reads it again, in case the state accepts.
#[inline(always)]
pub(crate) fn last_symbol(text: Haystack<'_>, stretch: Range<usize>) -> usize {
    if stretch.is_empty() {
        stretch.start
    } else {
        lead_of(text.bytes, stretch.end - 1).max(stretch.start)
    }
}

/// A DFA whose states are numbers, with 0 dead: a table, or generated code.
pub trait Numbered {
    /// The start state.
    fn first(&self) -> u32;

    /// The state after `class`.
    fn next(&self, state: u32, class: u32) -> u32;

    /// See [`Automaton::tag`].
    fn tag_of(&self, state: u32) -> u32;

    /// Every state ID is premultiplied by this stride.
    #[inline(always)]
    fn spacing(&self) -> u32 {
        1
    }

    /// The states up to this one have no moves.
    #[inline(always)]
    fn last_final(&self) -> u32 {
        0
    }

    /// The states above this one have moves, and no skip.
    #[inline(always)]
    fn last_special(&self) -> u32 {
        0
    }

    /// The states above this one are not special, and do not accept.
    #[inline(always)]
    fn last_notable(&self) -> u32 {
        u32::MAX
    }

    /// See [`Searchable::skip`].
    #[inline(always)]
    fn skip_ahead(&self, _state: &mut u32, _text: Haystack<'_>, at: usize) -> usize {
        at
    }
}

impl<D: Numbered> Automaton for D {
    type State = u32;

    #[inline(always)]
    fn start(&self) -> u32 {
        self.first()
    }

    #[inline(always)]
    fn step(&self, state: &mut u32, class: u32) {
        *state = self.next(*state, class);
    }

    #[inline(always)]
    fn is_dead(&self, state: &u32) -> bool {
        *state == 0
    }

    #[inline(always)]
    fn tag(&self, state: &u32) -> u32 {
        self.tag_of(*state)
    }
}

impl<D: Numbered> Searchable for D {
    #[inline(always)]
    fn is_special(&self, state: &u32) -> bool {
        *state <= self.last_special()
    }

    #[inline(always)]
    fn is_match_or_special(&self, state: &u32) -> bool {
        *state <= self.last_notable()
    }

    #[inline(always)]
    fn is_finished(&self, state: &u32) -> bool {
        *state <= self.last_final()
    }

    #[inline(always)]
    fn skip(&self, state: &mut u32, text: Haystack<'_>, at: usize) -> usize {
        self.skip_ahead(state, text, at)
    }

    #[inline]
    fn insert(&self, state: &u32, set: &mut [u64]) {
        if *state != 0 {
            let number = (state / self.spacing()) as usize;
            set[number / 64] |= 1 << (number % 64);
        }
    }

    #[inline]
    fn is_covered(&self, state: &u32, set: &[u64]) -> bool {
        let number = (state / self.spacing()) as usize;
        set[number / 64] >> (number % 64) & 1 == 1
    }

    #[inline]
    fn step_set(&self, from: &[u64], class: u32, to: &mut [u64]) {
        for number in members(from) {
            self.insert(&self.next(number as u32 * self.spacing(), class), to);
        }
    }
}

/// The numbers of the bits that are set.
#[inline]
pub(crate) fn members(set: &[u64]) -> impl Iterator<Item = usize> {
    set.iter().enumerate().flat_map(|(index, &word)| {
        let nonzero = |word: u64| (word != 0).then_some(word);
        core::iter::successors(nonzero(word), move |word| nonzero(word & (word - 1)))
            .map(move |word| 64 * index + word.trailing_zeros() as usize)
    })
}
