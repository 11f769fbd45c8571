//! The engines behind `Regex`, to which a pattern is only data.
//!
//! The one for dense tables is compiled once, in this crate. The others are compiled once for each type of
//! engine that a program uses.

mod iteration;
mod program;

use core::panic::RefUnwindSafe;

use automata_tables::dfa::DenseDfa;
use automata_tables::utf8::Haystack;

use self::iteration::Ahead;
pub use self::iteration::Iteration;
use super::backend::automaton::Searchable;
use super::captures::{CaptureFinder, Groups};
use super::finder::{Finder, Found};
use super::scratch::with_zeros;
use super::search::shortcut::{LINE, Window};
use super::search::verifier::anchored::SharedAnchored;
use super::search::verifier::tagged::Tagged;
use super::search::verifier::{NEEDS_MEMO, Verifier};
use super::search::{Cursor, Search};
use super::words::Words;
use super::words::comb::Comb;

/// A type-erased [`Finder`] that provides its own memory. `state` is `None` outside an iterator.
///
/// Here and below, a [`Haystack`] is passed as its two fields. As a struct it would be copied through memory, which
/// takes longer than most searches of a line.
pub trait SharedEngine: Sync + RefUnwindSafe {
    /// The end that [`Finder::find_earliest`] gives.
    fn earliest(&self, bytes: &[u8], is_utf8: bool, at: usize) -> Option<usize>;

    /// See [`Finder::candidate_rows`].
    fn candidate_rows(&self, values: &[u8], bounds: &[usize]) -> u64;

    /// See [`Finder::find_anchored`].
    fn anchored(&self, text: Haystack<'_>, at: usize) -> Option<Found>;

    /// See [`Finder::find`].
    fn next(
        &self,
        bytes: &[u8],
        is_utf8: bool,
        at: usize,
        state: Option<&mut Iteration>,
    ) -> Option<Found>;

    /// See [`CaptureFinder::captures`].
    fn next_captures(
        &self,
        bytes: &[u8],
        is_utf8: bool,
        at: usize,
        call: &mut Call<'_>,
    ) -> Option<Found>;
}

/// The other arguments of a search for groups.
pub struct Call<'a> {
    pub(crate) state: Option<&'a mut Iteration>,
    pub(crate) groups: &'a Groups<'a>,
    pub(crate) registers: &'a mut [u32],
}

/// The engine of a pattern on the default back end. Having no type parameter, it is compiled here.
pub struct SharedDfa(pub Search<'static, DenseDfa<'static>>);

/// The engine of any other recognizer.
pub struct Shared<F>(pub F);

// Each stage is its own function, so a text ruled out early does not pay for the stack frames of the later ones.
macro_rules! pattern_engines {
    ($([$($generics:tt)*] $engine:ty;)*) => {$(
        impl<$($generics)*> SharedEngine for $engine {
            fn earliest(&self, bytes: &[u8], is_utf8: bool, at: usize) -> Option<usize> {
                earliest(&self.0, bytes, is_utf8, at, self.0.first_candidates::<true>(bytes, at)?)
            }

            fn candidate_rows(&self, values: &[u8], bounds: &[usize]) -> u64 {
                self.0.candidate_rows(values, bounds)
            }

            fn anchored(&self, text: Haystack<'_>, at: usize) -> Option<Found> {
                let mut found = None;
                with_zeros(self.0.memory_size(), &mut |memory| found = self.0.find_anchored(text, at, memory));
                found
            }

            fn next(&self, bytes: &[u8], is_utf8: bool, at: usize, state: Option<&mut Iteration>) -> Option<Found> {
                match state {
                    Some(state) if bytes.len().wrapping_sub(at) >= LINE || state.cursor.has_failures() => {
                        next_in_full(&self.0, &SharedAnchored(&self.0.verifier), bytes, is_utf8, at, state)
                    }
                    _ => next(&self.0, bytes, is_utf8, at, self.0.first_candidates::<false>(bytes, at)?, state),
                }
            }

            fn next_captures(&self, bytes: &[u8], is_utf8: bool, at: usize, call: &mut Call<'_>) -> Option<Found> {
                let has_failures = call.state.as_ref().is_some_and(|state| state.cursor.has_failures());
                let window = if has_failures { Window::NONE } else { self.0.first_candidates::<false>(bytes, at)? };
                next_captures(&self.0, bytes, is_utf8, at, window, call)
            }
        }
    )*};
}

pattern_engines! {
    [] SharedDfa;
    [A: Searchable + Sync + RefUnwindSafe] Shared<Search<'static, A>>;
}

#[inline(never)]
fn earliest<A: Searchable>(
    search: &Search<'_, A>,
    bytes: &[u8],
    is_utf8: bool,
    at: usize,
    window: Window,
) -> Option<usize> {
    let in_full =
        || earliest_in_full(search, bytes, is_utf8, at).map(|end| Found::new(end, end, 0));
    let verifier = SharedAnchored(&search.verifier);
    Some(
        search.shortcut::<true>(&verifier, Haystack { bytes, is_utf8 }, (at, window), in_full)?.end,
    )
}

#[inline(never)]
fn next<A: Searchable>(
    search: &Search<'_, A>,
    bytes: &[u8],
    is_utf8: bool,
    at: usize,
    window: Window,
    state: Option<&mut Iteration>,
) -> Option<Found> {
    next_by(
        search,
        &SharedAnchored(&search.verifier),
        Haystack { bytes, is_utf8 },
        (at, window),
        state,
    )
}

#[inline(never)]
fn next_captures<A: Searchable>(
    search: &Search<'_, A>,
    bytes: &[u8],
    is_utf8: bool,
    at: usize,
    window: Window,
    Call { state, groups, registers }: &mut Call<'_>,
) -> Option<Found> {
    let (text, mut state) = (Haystack { bytes, is_utf8 }, state.as_deref_mut());
    if groups.finds_in_one_pass(text, registers.len()) {
        let plain = SharedAnchored(&search.verifier);
        let tagged = Tagged::new(&plain, groups, search.tables.attempts.max_waste, registers);
        return tagged.finish(text, next_by(search, &tagged, text, (at, window), state));
    }
    let found = match state.as_deref_mut().and_then(Iteration::take_ready) {
        Some(found) => found,
        None => next_by(search, &SharedAnchored(&search.verifier), text, (at, window), state)?,
    };
    groups.resolve(text, found, registers);
    Some(found)
}

#[inline(always)]
fn next_by<A: Searchable>(
    search: &Search<'_, A>,
    verifier: &impl Verifier,
    text: Haystack<'_>,
    (at, window): (usize, Window),
    state: Option<&mut Iteration>,
) -> Option<Found> {
    let Haystack { bytes, is_utf8 } = text;
    search.shortcut::<false>(verifier, text, (at, window), move || {
        let mut in_full =
            move |state: &mut _| next_in_full(search, verifier, bytes, is_utf8, at, state);
        match state {
            Some(state) => in_full(state),
            None => afresh(&mut in_full),
        }
    })
}

#[inline(never)]
fn afresh(search: &mut dyn FnMut(&mut Iteration) -> Option<Found>) -> Option<Found> {
    search(&mut Iteration::default())
}

// A full search first runs with no room for the failure memo, which few ever need.

#[inline(never)]
fn earliest_in_full<A: Searchable>(
    search: &Search<'_, A>,
    bytes: &[u8],
    is_utf8: bool,
    at: usize,
) -> Option<usize> {
    let (verifier, text) = (SharedAnchored(&search.verifier), Haystack { bytes, is_utf8 });
    match search.search::<true>(&verifier, text, at, &mut Cursor::default(), &mut [])? {
        Found { pattern: NEEDS_MEMO, start, .. } => earliest_with_memo(search, text, start),
        found => Some(found.end),
    }
}

#[inline(never)]
fn next_in_full<A: Searchable, V: Verifier>(
    search: &Search<'_, A>,
    verifier: &V,
    bytes: &[u8],
    is_utf8: bool,
    at: usize,
    state: &mut Iteration,
) -> Option<Found> {
    let run = |at, cursor: &mut _, ahead: &mut _, memory: &mut _| {
        run_ahead(search, verifier, (bytes, is_utf8, at), cursor, ahead, memory)
    };
    match run(at, &mut state.cursor, &mut state.ahead, &mut [])? {
        Found { pattern: NEEDS_MEMO, start, .. } => state.with_memo(
            (search.memory_size(), search.tables.attempts.set_words),
            &mut |cursor, ahead, memory| run(start, cursor, ahead, memory),
        ),
        Found { start, end, pattern } => Some(Found { start, end, pattern }),
    }
}

/// The next match. Where matches are dense, it finds some more, which then share the cost of this call.
#[inline(never)]
fn run_ahead<A: Searchable, V: Verifier>(
    search: &Search<'_, A>,
    verifier: &V,
    (bytes, is_utf8, at): (&[u8], bool, usize),
    cursor: &mut Cursor,
    ahead: &mut Ahead,
    memory: &mut [u64],
) -> Option<Found> {
    let (text, mut first) = (Haystack { bytes, is_utf8 }, None);
    let mut at = ahead.begin(at);
    loop {
        let found = search.search::<false>(verifier, text, at, cursor, memory);
        if first.is_none() {
            first = Some(found?);
        } else {
            ahead.push(found);
        }
        match found {
            Some(found) if !V::FINDS_GROUPS && ahead.wants_more(at, found) => at = found.end,
            _ => return first,
        }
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

impl<C: Comb> CaptureFinder for Words<'_, C> {}

impl<C: Comb + Sync + RefUnwindSafe> SharedEngine for Shared<Words<'static, C>> {
    fn earliest(&self, bytes: &[u8], is_utf8: bool, at: usize) -> Option<usize> {
        Some(self.0.find_earliest(Haystack { bytes, is_utf8 }, at, &mut [])?.end)
    }

    fn candidate_rows(&self, values: &[u8], bounds: &[usize]) -> u64 {
        self.0.candidate_rows(values, bounds)
    }

    fn anchored(&self, text: Haystack<'_>, at: usize) -> Option<Found> {
        self.0.find_anchored(text, at, &mut [])
    }

    #[inline(never)]
    fn next(
        &self,
        bytes: &[u8],
        is_utf8: bool,
        at: usize,
        state: Option<&mut Iteration>,
    ) -> Option<Found> {
        let Some(state) = state else {
            return afresh(&mut |state| self.next(bytes, is_utf8, at, Some(state)));
        };
        let cursor = state.word_cursor(|| self.0.cursor());
        self.0
            .find_ready(at, cursor)
            .or_else(|| self.0.find(Haystack { bytes, is_utf8 }, at, cursor, &mut []))
    }

    fn next_captures(
        &self,
        bytes: &[u8],
        is_utf8: bool,
        at: usize,
        call: &mut Call<'_>,
    ) -> Option<Found> {
        let found = self.next(bytes, is_utf8, at, call.state.as_deref_mut())?;
        call.groups.resolve(Haystack { bytes, is_utf8 }, found, call.registers);
        Some(found)
    }
}
