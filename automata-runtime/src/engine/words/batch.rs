//! Finds the matches in a stretch of text as one batch.
//!
//! Each step is a short loop over the results of the one before, with no branch that depends on the text:
//! mark the candidates, list them, walk the trie from all of them, and put the words in order.

use core::hint::select_unpredictable;

use automata_tables::utf8::Haystack;
use automata_tables::words::WORD;
use automata_tables::words::double_array::DoubleArray;

use super::Words;
use super::filter::{Filter, Stage};
use crate::engine::finder::Found;
use crate::kernels::starts::{self, MAX_BLOCKS, WINDOW};
use crate::kernels::trie_walk::{self, Excess, ROOM, Walk};

/// The least text that is worth a batch.
const LEAST_TEXT: usize = 512;
/// So many candidates are taken singly first, which spares a caller who only wants a near match.
const LEAD_IN: usize = 8;

/// A match of a batch. From the low end: 24 bits of word or pattern, 24 of length, and 16 of end offset.
#[derive(Clone, Copy)]
pub(super) struct Ready(pub(super) u64);

impl Ready {
    #[inline(always)]
    pub(super) fn new(number: u32, start: usize, end: usize) -> Self {
        Self(u64::from(number & WORD) | ((end - start) as u64) << 24 | (end as u64) << 48)
    }

    #[inline(always)]
    pub(super) fn end(self) -> usize {
        (self.0 >> 48) as usize
    }
}

/// The current batch of a search.
#[derive(Clone)]
pub(super) struct Batch {
    /// The batch has the matches of the stretch `base..until`.
    pub(super) base: usize,
    pub(super) until: usize,
    /// Matches `taken..count` are still to be handed out.
    taken: usize,
    pub(super) count: usize,
    /// How many candidates to try singly before the next batch, and how many 64-byte blocks that should cover.
    wait: usize,
    blocks: usize,
    /// An `Option`, so that a short search does not pay to initialize the array.
    matches: Option<[Ready; ROOM]>,
}

impl Batch {
    #[inline(always)]
    pub(super) fn new() -> Self {
        Self { base: 0, until: 0, taken: 0, count: 0, wait: LEAD_IN, blocks: 8, matches: None }
    }

    /// Starts anew at `base`, and gives the room for the matches.
    #[inline]
    pub(super) fn open(&mut self, base: usize) -> &mut [Ready; ROOM] {
        (self.base, self.taken, self.count) = (base, 0, 0);
        #[allow(
            clippy::unnecessary_lazy_evaluations,
            reason = "the array would be built at each call"
        )]
        self.matches.get_or_insert_with(|| [Ready(0); ROOM])
    }

    /// Whether the text from `at` on should be taken in a batch.
    #[inline(always)]
    pub(super) fn is_due(&self, stage: Stage, text: &[u8], at: usize) -> bool {
        self.wait == 0 && stage != Stage::Plain && text.len() - at >= LEAST_TEXT
    }

    /// Counts a candidate that was taken singly.
    #[inline(always)]
    pub(super) fn count_single(&mut self) {
        self.wait = self.wait.saturating_sub(1);
    }

    /// The next match.
    #[inline(always)]
    pub(super) fn peek(&self) -> Option<Found> {
        if self.taken >= self.count {
            return None;
        }
        let ready = self.matches.as_ref()?[self.taken % ROOM];
        let (end, length) = (self.base + ready.end(), (ready.0 >> 24) as u16);
        Some(Found::new(end - usize::from(length), end, ready.0 as u32 & WORD))
    }

    #[inline(always)]
    pub(super) fn pass(&mut self) {
        self.taken += 1;
    }

    /// Forgets the matches, and goes back to single candidates.
    pub(super) fn discard(&mut self) {
        (self.until, self.count, self.wait) = (0, 0, LEAD_IN);
    }
}

/// The trie walks of a batch, one from each candidate.
struct Walks {
    /// The first `count` are the candidates.
    starts: [u16; ROOM + 3],
    count: usize,
    /// The first `found` are the words that start at those, the shorter ones first.
    words: [Walk; 2 * ROOM],
    found: usize,
    /// The estimated cost of the walks.
    cycles: usize,
}

impl Walks {
    #[inline(always)]
    fn new() -> Self {
        Self { starts: [0; ROOM + 3], count: 0, words: [Walk::NONE; 2 * ROOM], found: 0, cycles: 0 }
    }

    /// The cycles spent on false candidates. Those for true `matches`, of `bytes` in total, are unavoidable.
    fn wasted(&self, matches: usize, bytes: usize) -> usize {
        self.cycles.saturating_sub(15 * matches + 7 * bytes)
    }
}

impl Words<'_, DoubleArray<'_>> {
    /// Walks the trie from each candidate of a batch at `base`. On overflow, shrinks the batch or stops the filter.
    fn walk(
        &self,
        text: Haystack<'_>,
        (base, stage): (usize, Stage),
        (filter, batch): (&mut Filter, &mut Batch),
        walks: &mut Walks,
    ) -> Option<()> {
        let (rest, mut masks) = (&text.bytes[base..], [0; MAX_BLOCKS]);
        let masks = &mut masks[..batch.blocks.min(1 + (rest.len() - WINDOW) / 64)];
        stage.mark(&self.tables, rest, masks);
        let (listed, blocks) = starts::list(masks, &mut walks.starts);
        walks.count = listed;
        if self.has_conditions(text) {
            walks.count = 0;
            for index in 0..listed {
                let start = walks.starts[index];
                walks.starts[walks.count] = start;
                walks.count += usize::from(self.may_start(text, base + usize::from(start)));
            }
        }

        let (starts, max_steps) = (&walks.starts[..walks.count], 400 * blocks + 1024);
        match trie_walk::run(&self.comb, rest, starts, &mut walks.words, max_steps) {
            Ok((found, steps)) => {
                (walks.found, walks.cycles) = (found, 8 * listed + 7 * steps);
                let fitting = blocks * (ROOM * 3 / 4) / listed.max(found).max(1);
                batch.blocks = fitting.clamp(1, MAX_BLOCKS.min(2 * batch.blocks));
                batch.until = base + 64 * blocks;
                // Teddy is quicker by itself where candidates are far apart.
                batch.wait = if stage == Stage::Teddy && listed < 4 { LEAD_IN / 2 } else { 0 };
                return Some(());
            }
            Err(Excess::Words) if blocks > 1 => batch.blocks = blocks / 2,
            Err(_) => filter.give_up(Stage::Stride1, base),
        }
        None
    }

    /// Makes a batch of the leftmost matches from `base` on.
    #[inline(never)]
    pub(super) fn select(
        &self,
        text: Haystack<'_>,
        (base, stage): (usize, Stage),
        filter: &mut Filter,
        batch: &mut Batch,
    ) {
        let mut walks = Walks::new();
        if self.walk(text, (base, stage), (filter, batch), &mut walks).is_none() {
            return;
        }
        let is_plain = !self.has_conditions(text) && !self.tables.prefers_first;
        let mut best = [Walk::NONE; ROOM];
        for &word in &walks.words[..walks.found] {
            let best = &mut best[word.tag() % ROOM];
            let rival = (best.end() > 0).then_some(best.node());
            if is_plain || self.beats(word.node(), rival) && self.may_end(text, base + word.end()) {
                *best = word;
            }
        }

        let (mut count, mut end) = (0, 0);
        for (index, &start) in walks.starts[..walks.count].iter().enumerate() {
            let (start, word) = (usize::from(start), best[index % ROOM]);
            best[count % ROOM] = Walk::new(start, word.end(), word.node());
            let is_match = (start >= end) & (word.end() > 0);
            count += usize::from(is_match);
            end = select_unpredictable(is_match, word.end(), end);
        }
        self.hand_out(&best[..count], base, batch);
        let bytes = best[..count].iter().map(|word| word.end() - word.tag()).sum();
        filter.charge(stage, &self.tables, batch.until, walks.wasted(count, bytes));
    }

    /// Makes `words`, whose tags are their starts, the matches of a batch at `base`.
    pub(super) fn hand_out(&self, words: &[Walk], base: usize, batch: &mut Batch) {
        for (ready, word) in batch.open(base).iter_mut().zip(words) {
            *ready = Ready::new(self.pattern(self.word(word.node())), word.tag(), word.end());
        }
        batch.count = words.len();
    }

    /// Makes a batch of the overlapping matches that start at `base` or later and end after `after`. Returns the start
    /// of the first match that runs past the batch, or else the end of the batch.
    #[inline(never)]
    pub(super) fn gather(
        &self,
        text: Haystack<'_>,
        (base, after, stage): (usize, usize, Stage),
        filter: &mut Filter,
        batch: &mut Batch,
    ) -> Option<usize> {
        let mut walks = Walks::new();
        self.walk(text, (base, stage), (filter, batch), &mut walks)?;
        let (done, length) = (after - base, batch.until - base);
        let (mut open, mut count, has_conditions) = (length, 0, self.has_conditions(text));

        // A counting sort by start.
        let mut places = [0_u16; ROOM];
        for index in 0..walks.found {
            let word = walks.words[index];
            if word.end() > length {
                open = open.min(walks.starts[word.tag() % ROOM].into());
            } else if word.end() > done
                && (!has_conditions || self.may_end(text, base + word.end()))
            {
                walks.words[count % ROOM] = word;
                places[word.tag() % ROOM] += 1;
                count += 1;
            }
        }
        places[..walks.count].iter_mut().fold(0, |sum, place| sum + core::mem::replace(place, sum));
        let (matches, mut bytes) = (batch.open(base), 0);
        for word in &walks.words[..count] {
            let (start, place) = (walks.starts[word.tag() % ROOM], &mut places[word.tag() % ROOM]);
            let ready = Ready::new(self.word(word.node()), start.into(), word.end());
            matches[usize::from(*place) % ROOM] = ready;
            *place += 1;
            bytes += word.end() - usize::from(start);
        }

        // An insertion sort by end, since only a word inside another is out of order.
        let matches = &mut matches[..count];
        for index in 1..count {
            let mut at = index;
            while at > 0 && matches[at - 1].end() > matches[at].end() {
                matches.swap(at - 1, at);
                at -= 1;
                walks.cycles += 8;
            }
        }
        batch.count = count;
        // Lanes would also save the walks of true matches, and with full rows they cost little more than the filter.
        let wasted = match (stage, self.tables.rows) {
            (Stage::Stride1, Some(_)) => 2 * walks.cycles,
            (Stage::Stride1, None) => walks.cycles,
            _ => walks.wasted(count, bytes),
        };
        filter.charge(stage, &self.tables, batch.until, wasted);
        Some(base + open)
    }
}
