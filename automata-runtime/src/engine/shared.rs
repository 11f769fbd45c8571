//! The engines behind `Regex`, to which a pattern is only data.
//!
//! The one for dense tables is compiled once, in this crate. The others are compiled once for each type of
//! engine that a program uses.

use core::ops::ControlFlow::{Break, Continue};
use core::panic::RefUnwindSafe;

use automata_tables::dfa::DenseDfa;
use automata_tables::utf8::Haystack;

use super::captures::{CaptureFinder, Groups};
use super::finder::{Finder, Found};
use super::scratch::with_zeros;
use super::search::verifier::tagged::Tagged;
use super::search::verifier::{NEEDS_MEMO, Verifier};
use super::search::{Cursor, PatternSearch, Search};
use super::words::comb::Comb;
use super::words::{Words, leftmost};

/// The nonzero words of the failure memo that are kept from one match to the next. A pattern that needs
/// more stays linear for each match, and may read some text again for the next.
const KEPT_WORDS: usize = 48;

/// What an iterator keeps from one match to the next. It has one size for all patterns.
#[derive(Clone, Default)]
pub struct Iteration {
    cursor: Cursor,
    kept: Kept,
}

#[derive(Clone, Default)]
#[allow(clippy::large_enum_variant, reason = "there may be no heap")]
enum Kept {
    #[default]
    Nothing,
    /// The index and the bits of each word.
    Memo([(usize, u64); KEPT_WORDS]),
    Words(leftmost::Cursor),
}

/// A [`Finder`] without its type parameters, which brings its own memory.
pub trait SharedEngine: Sync + RefUnwindSafe {
    /// The end that [`Finder::find_earliest`] gives.
    fn earliest(&self, text: Haystack<'_>, at: usize) -> Option<usize>;

    /// See [`Finder::find_anchored`].
    fn anchored(&self, text: Haystack<'_>, at: usize) -> Option<Found>;

    /// See [`Finder::find`].
    fn next(&self, text: Haystack<'_>, at: usize, state: &mut Iteration) -> Option<Found>;

    /// See [`CaptureFinder::captures`].
    fn next_captures(
        &self,
        groups: &Groups<'_>,
        text: Haystack<'_>,
        at: usize,
        state: &mut Iteration,
        registers: &mut [u32],
    ) -> Option<Found>;
}

/// The engine of a pattern on the default back end. Having no type parameter, it is compiled here.
pub struct SharedDfa(pub Search<'static, DenseDfa<'static>>);

/// The engine of any other recognizer.
pub struct Shared<F>(pub F);

macro_rules! pattern_engines {
    ($([$($generics:tt)*] $engine:ty;)*) => {$(
        impl<$($generics)*> SharedEngine for $engine {
            fn earliest(&self, text: Haystack<'_>, at: usize) -> Option<usize> {
                match self.0.shortcut::<true>(&self.0.verifier, text, at) {
                    Break(found) => Some(found?.end),
                    Continue(()) => earliest(&self.0, text, at),
                }
            }

            fn anchored(&self, text: Haystack<'_>, at: usize) -> Option<Found> {
                let search = &mut |_: &mut Cursor, memory: &mut [u64]| self.0.find_anchored(text, at, memory);
                with_memo(self.0.memory_size(), &mut Iteration::default(), search)
            }

            #[inline(never)]
            fn next(&self, text: Haystack<'_>, at: usize, state: &mut Iteration) -> Option<Found> {
                match self.0.shortcut::<false>(&self.0.verifier, text, at) {
                    Break(found) => found,
                    Continue(()) => next(&self.0, text, at, state),
                }
            }

            fn next_captures(&self, groups: &Groups<'_>, text: Haystack<'_>, at: usize, state: &mut Iteration, registers: &mut [u32]) -> Option<Found> {
                if !groups.finds_in_one_pass(text, registers.len()) {
                    return self.next(text, at, state).inspect(|&found| groups.resolve(text, found, registers));
                }
                let tagged = Tagged::new(&self.0.verifier, groups, self.0.tables.attempts.max_waste, registers);
                let found = match self.0.shortcut::<false>(&tagged, text, at) {
                    Break(found) => found,
                    Continue(()) => next_tagged(&self.0, &tagged, text, at, state),
                };
                tagged.finish(text, found)
            }
        }
    )*};
}

pattern_engines! {
    [] SharedDfa;
    [V: Verifier + Sync + RefUnwindSafe] Shared<PatternSearch<'static, V>>;
}

// The full searches are apart, so that a shortcut does not pay for their registers and stack. Each first
// runs with no room for the failure memo, which few ever need.

#[inline(never)]
fn earliest<V: Verifier>(
    search: &PatternSearch<'_, V>,
    text: Haystack<'_>,
    at: usize,
) -> Option<usize> {
    match search.search::<true>(&search.verifier, text, at, &mut Cursor::default(), &mut [])? {
        Found { pattern: NEEDS_MEMO, start, .. } => earliest_with_memo(search, text, start),
        found => Some(found.end),
    }
}

#[inline(never)]
fn next<V: Verifier>(
    search: &PatternSearch<'_, V>,
    text: Haystack<'_>,
    at: usize,
    state: &mut Iteration,
) -> Option<Found> {
    match search.search::<false>(&search.verifier, text, at, &mut state.cursor, &mut [])? {
        Found { pattern: NEEDS_MEMO, start, .. } => find_with_memo(search, text, start, state),
        found => Some(found),
    }
}

#[inline(never)]
fn next_tagged<V: Verifier>(
    search: &PatternSearch<'_, V>,
    tagged: &Tagged<'_, V>,
    text: Haystack<'_>,
    at: usize,
    state: &mut Iteration,
) -> Option<Found> {
    match search.search::<false>(tagged, text, at, &mut state.cursor, &mut [])? {
        Found { pattern: NEEDS_MEMO, start, .. } => find_with_memo(search, text, start, state),
        found => Some(found),
    }
}

#[cold]
fn earliest_with_memo(search: &impl Finder, text: Haystack<'_>, at: usize) -> Option<usize> {
    let mut end = None;
    with_zeros(search.memory_size(), &mut |memory| {
        end = search.find_earliest(text, at, memory).map(|found| found.end)
    });
    end
}

#[cold]
fn find_with_memo(
    search: &impl Finder<Cursor = Cursor>,
    text: Haystack<'_>,
    at: usize,
    state: &mut Iteration,
) -> Option<Found> {
    with_memo(search.memory_size(), state, &mut |cursor, memory| {
        search.find(text, at, cursor, memory)
    })
}

type Searching<'a> = &'a mut dyn FnMut(&mut Cursor, &mut [u64]) -> Option<Found>;

/// Runs `search` with a failure memo of so many `words`, which `state` keeps in short form.
fn with_memo(words: usize, state: &mut Iteration, search: Searching<'_>) -> Option<Found> {
    let mut found = None;
    with_zeros(words, &mut |memory| {
        if let Kept::Memo(words) = &state.kept {
            words.iter().for_each(|&(index, bits)| memory[index] |= bits);
        }
        found = search(&mut state.cursor, memory);
        state.kept = Kept::Nothing;
        if state.cursor.memo_position.is_some() {
            // The failed states are the first of the memo's three sets.
            let mut words =
                memory[..words / 3].iter().copied().enumerate().filter(|word| word.1 != 0);
            state.kept = Kept::Memo(core::array::from_fn(|_| words.next().unwrap_or_default()));
        }
    });
    found
}

impl<C: Comb> CaptureFinder for Words<'_, C> {}

impl<C: Comb + Sync + RefUnwindSafe> SharedEngine for Shared<Words<'static, C>> {
    fn earliest(&self, text: Haystack<'_>, at: usize) -> Option<usize> {
        Some(self.0.find_earliest(text, at, &mut [])?.end)
    }

    fn anchored(&self, text: Haystack<'_>, at: usize) -> Option<Found> {
        self.0.find_anchored(text, at, &mut [])
    }

    #[inline(never)]
    fn next(&self, text: Haystack<'_>, at: usize, state: &mut Iteration) -> Option<Found> {
        if !matches!(state.kept, Kept::Words(_)) {
            state.kept = Kept::Words(self.0.cursor());
        }
        let Kept::Words(cursor) = &mut state.kept else { unreachable!("it was just set") };
        self.0.find_ready(at, cursor).or_else(|| self.0.find(text, at, cursor, &mut []))
    }

    fn next_captures(
        &self,
        groups: &Groups<'_>,
        text: Haystack<'_>,
        at: usize,
        state: &mut Iteration,
        registers: &mut [u32],
    ) -> Option<Found> {
        self.next(text, at, state).inspect(|&found| groups.resolve(text, found, registers))
    }
}
