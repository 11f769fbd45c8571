//! The verifier that runs an anchored automaton of any back end.
//!
//! The automaton reads the symbol before a match, the match, and the symbol after it. So matches are
//! delayed by one symbol, and assertions need no code here.

use core::hint::select_unpredictable;

use automata_tables::classes::Classes;
use automata_tables::search::AttemptRules;
use automata_tables::utf8::{Haystack, is_boundary};

use super::memo::FailureMemo;
use super::{Attempt, Memo, NEEDS_MEMO, Verifier};
use crate::engine::backend::automaton::Searchable;

/// An anchored automaton, with its alphabet and its rules for the failure memo.
#[derive(Clone, Copy)]
pub struct Anchored<'a, A> {
    pub(crate) classes: Classes<'a>,
    pub(crate) automaton: A,
    pub(crate) rules: AttemptRules<'a>,
}

impl<A: Searchable> Anchored<'_, A> {
    /// The state in which an attempt at `at` begins.
    #[inline(always)]
    pub(crate) fn start_at(&self, text: &[u8], at: usize) -> A::State {
        let mut state = self.automaton.start();
        self.automaton.step(&mut state, self.rules.class_before(&self.classes, text, at));
        state
    }

    /// Whether a match in bytes could end inside a character of a `str`.
    #[inline(always)]
    fn may_split(&self, text: Haystack<'_>) -> bool {
        text.is_utf8 && !self.classes.is_text
    }

    /// An attempt that consults the memo and adds to it, and never splits a character of a `str`.
    #[cold]
    fn attempt_with_memo(
        &self,
        text: Haystack<'_>,
        start: usize,
        memo: Memo<'_>,
        is_earliest: bool,
    ) -> Attempt {
        let (automaton, bytes) = (&self.automaton, text.bytes);
        let (position, mut failed) =
            (memo.position, FailureMemo::new(memo.sets, self.rules.set_words));
        failed.advance(automaton, &self.classes, bytes, position, start);
        let mut state = self.start_at(bytes, start);
        let mut attempt = Attempt { tag: 0, end: start, stop: start };
        // The state after the last match (or the first symbol), and its position. All that followed it failed.
        let mut last_chance = (state, start);
        while attempt.stop <= bytes.len() {
            let at = attempt.stop;
            let (class, width) = if at < bytes.len() {
                self.classes.read(bytes, at)
            } else {
                (self.classes.edge, 1)
            };
            automaton.step(&mut state, class);
            attempt.stop += width;
            let accepts =
                automaton.tag(&state) != 0 && (!self.may_split(text) || is_boundary(bytes, at));
            if accepts {
                (attempt.tag, attempt.end) = (automaton.tag(&state), at);
            }
            if accepts || at == start {
                last_chance = (state, attempt.stop);
            }
            let has_memo = position.is_some_and(|position| position <= at);
            if has_memo {
                failed.step(automaton, class);
            }
            if accepts && is_earliest
                || automaton.is_finished(&state)
                || has_memo && failed.covers(automaton, &state)
            {
                break;
            }
        }
        if self.rules.set_words > 0 && attempt.stop - attempt.end > self.rules.max_waste {
            failed.advance(automaton, &self.classes, bytes, position, last_chance.1);
            if position.is_none_or(|position| position == last_chance.1) {
                failed.insert(automaton, &last_chance.0);
                *position = Some(last_chance.1);
            }
        }
        attempt
    }
}

impl<A: Searchable> Anchored<'_, A> {
    /// [`Verifier::verify_once`]. `SHARED` is for the engine behind `Regex`, whose tables are not constants.
    #[inline(always)]
    fn run<const EARLIEST: bool, const SHARED: bool>(
        &self,
        text: Haystack<'_>,
        start: usize,
    ) -> Attempt {
        let (automaton, bytes) = (&self.automaton, text.bytes);
        let mut state = self.start_at(bytes, start);
        let (mut at, mut found) = (start, (0, start));
        while at < bytes.len() {
            let (class, width) = match SHARED {
                true => self.classes.read_mostly_ascii(bytes, at),
                false => self.classes.read(bytes, at),
            };
            automaton.step(&mut state, class);
            if EARLIEST && !automaton.is_match_or_special(&state) {
                at += width;
                continue;
            }
            let tag = automaton.tag(&state);
            found = select_unpredictable(tag != 0, (tag, at), found);
            at += width;
            if EARLIEST && tag != 0 {
                return Attempt { tag, end: found.1, stop: at };
            }
            if automaton.is_special(&state) {
                if automaton.is_finished(&state) {
                    return Attempt { tag: found.0, end: found.1, stop: at };
                }
                (state, at) = match SHARED {
                    true => self.skip_apart(state, text.bytes, text.is_utf8, at),
                    false => self.skip(state, text, at),
                };
            }
        }
        automaton.step(&mut state, self.classes.edge);
        if automaton.tag(&state) != 0 {
            found = (automaton.tag(&state), at);
        }
        Attempt { tag: found.0, end: found.1, stop: at + 1 }
    }

    #[inline(always)]
    fn skip(&self, mut state: A::State, text: Haystack<'_>, at: usize) -> (A::State, usize) {
        let at = self.automaton.skip(&mut state, text, at);
        (state, at)
    }

    #[inline(never)]
    fn skip_apart(
        &self,
        state: A::State,
        bytes: &[u8],
        is_utf8: bool,
        at: usize,
    ) -> (A::State, usize) {
        self.skip(state, Haystack { bytes, is_utf8 }, at)
    }

    /// [`Verifier::verify`]: tries `once`, which uses no memo, and repeats the attempt with one if that is needed.
    #[inline(always)]
    fn verify_by(
        &self,
        once: impl FnOnce() -> Attempt,
        (text, start): (Haystack<'_>, usize),
        memo: Memo<'_>,
        is_earliest: bool,
    ) -> Attempt {
        if memo.position.is_none() {
            let attempt = once();
            let splits = self.may_split(text) && !is_boundary(text.bytes, attempt.end);
            if attempt.stop - attempt.end <= self.rules.max_waste && !splits {
                return attempt;
            }
        }
        if memo.sets.len() < self.rules.memo_words() {
            return Attempt { tag: NEEDS_MEMO + 1, end: start, stop: start };
        }
        self.attempt_with_memo(text, start, memo, is_earliest)
    }
}

/// An anchored automaton in an engine that many patterns share.
pub(crate) struct SharedAnchored<'s, 'a, A>(pub(crate) &'s Anchored<'a, A>);

macro_rules! verifiers {
    ($($kind:ty: $is_shared:literal, |$this:ident| $anchored:expr;)*) => {$(
        impl<A: Searchable> Verifier for $kind {
            #[inline(always)]
            fn classes(&self) -> &Classes<'_> {
                let $this = self;
                &$anchored.classes
            }

            #[inline(always)]
            fn verify_once<const EARLIEST: bool>(&self, text: Haystack<'_>, start: usize) -> Attempt {
                let $this = self;
                $anchored.run::<EARLIEST, $is_shared>(text, start)
            }

            #[inline(always)]
            fn verify<const EARLIEST: bool>(&self, text: Haystack<'_>, start: usize, memo: Memo<'_>) -> Attempt {
                let $this = self;
                $anchored.verify_by(#[inline(always)] || self.verify_once::<EARLIEST>(text, start), (text, start), memo, EARLIEST)
            }
        }
    )*};
}

verifiers! {
    Anchored<'_, A>: false, |this| this;
    SharedAnchored<'_, '_, A>: true, |this| this.0;
}
