//! What an iterator of a `Regex` keeps from one match to the next.

use crate::engine::finder::Found;
use crate::engine::scratch::with_zeros;
use crate::engine::search::Cursor;
use crate::engine::search::verifier::NEEDS_MEMO;
use crate::engine::words::leftmost;

/// How many nonzero 64-bit words of the failure memo are kept between matches. With more, each search is still linear,
/// but may reread text that the one before it read.
const KEPT_WORDS: usize = 48;

/// The state of an iterator. It has the same size for every pattern.
#[derive(Clone, Default)]
pub struct Iteration {
    pub(super) cursor: Cursor,
    pub(super) ahead: Ahead,
    kept: Kept,
}

#[derive(Clone, Default)]
#[allow(clippy::large_enum_variant, reason = "there may be no heap")]
enum Kept {
    #[default]
    Nothing,
    /// The index and the bits of each nonzero word of the failure memo.
    Memo([(usize, u64); KEPT_WORDS]),
    Words(leftmost::Cursor),
}

type Searching<'a> = &'a mut dyn FnMut(&mut Cursor, &mut Ahead, &mut [u64]) -> Option<Found>;

impl Iteration {
    /// The next match, if it has been found already.
    #[inline(always)]
    pub(crate) fn take_ready(&mut self) -> Option<Found> {
        let Ahead { taken, count, matches, .. } = &mut self.ahead;
        let &Found { start, end, pattern } = matches.as_ref()?[..*count].get(*taken)?;
        *taken += 1;
        Some(Found { start, end, pattern })
    }

    /// Runs `search` with a failure memo of so many `words`, and keeps the nonzero ones of the first `kept`.
    #[cold]
    pub(super) fn with_memo(
        &mut self,
        (words, kept): (usize, usize),
        search: Searching<'_>,
    ) -> Option<Found> {
        let mut found = None;
        with_zeros(words, &mut |memory| {
            if let Kept::Memo(words) = &self.kept {
                words.iter().for_each(|&(index, bits)| memory[index] |= bits);
            }
            found = search(&mut self.cursor, &mut self.ahead, memory);
            self.kept = Kept::Nothing;
            if self.cursor.has_failures() {
                let mut words =
                    memory[..kept].iter().copied().enumerate().filter(|word| word.1 != 0);
                self.kept = Kept::Memo(core::array::from_fn(|_| words.next().unwrap_or_default()));
            }
        });
        found
    }

    /// The cursor of a word search, which `new` makes at first.
    #[inline(always)]
    pub(super) fn word_cursor(
        &mut self,
        new: impl FnOnce() -> leftmost::Cursor,
    ) -> &mut leftmost::Cursor {
        if !matches!(self.kept, Kept::Words(_)) {
            self.kept = Kept::Words(new());
        }
        let Kept::Words(cursor) = &mut self.kept else { unreachable!("it was just set") };
        cursor
    }
}

/// Matches that were found before they were asked for. Each was searched for from the end of the one before.
#[derive(Clone, Default)]
pub(super) struct Ahead {
    taken: usize,
    count: usize,
    calls: usize,
    /// No match starts between the last of them and this.
    floor: usize,
    /// An `Option`, so that a short search does not pay to initialize the array.
    matches: Option<[Found; Self::ROOM]>,
}

impl Ahead {
    const ROOM: usize = 16;
    /// So many matches are found one at a time first, so that a caller who wants only a few pays for no more.
    const LEAD_IN: usize = 8;
    /// After a gap of this many bytes, the overhead of a call is too small to be worth finding matches ahead.
    const MAX_GAP: usize = 16 << 10;

    /// Starts anew, and returns where a search from `at` on should begin.
    #[inline(always)]
    pub(super) fn begin(&mut self, at: usize) -> usize {
        (self.taken, self.count, self.calls) = (0, 0, self.calls + 1);
        at.max(self.floor)
    }

    #[inline(always)]
    #[allow(clippy::unnecessary_lazy_evaluations, reason = "the array would be built at each call")]
    pub(super) fn push(&mut self, found: Option<Found>) {
        match found {
            None => self.floor = usize::MAX / 2,
            Some(Found { pattern: NEEDS_MEMO, start, .. }) => self.floor = start,
            Some(found) => {
                self.matches.get_or_insert_with(|| [found; _])[self.count] = found;
                self.count += 1;
            }
        }
    }

    /// Whether to go on after `found`, which a search from `at` gave. After an empty match, the caller decides.
    #[inline(always)]
    pub(super) fn wants_more(&self, at: usize, found: Found) -> bool {
        self.calls > Self::LEAD_IN
            && self.count < Self::ROOM
            && found.start < found.end
            && found.start - at < Self::MAX_GAP
    }
}
