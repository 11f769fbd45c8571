//! Leftmost search with a program, for patterns that have no DFA.
//!
//! The patterns are cut where their bytes are rarest. A prefilter finds such bytes, and the part after the cut is
//! tried there. Only if that matches are the starts tried from which a match could have reached the place. They
//! are tried in order with the whole program, so neither part has to agree with the other on which match is first.

use core::mem::take;
use core::ops::RangeInclusive;

use automata_tables::classes::Classes;
use automata_tables::program::contains;
use automata_tables::program_search::{Cut, ProgramTables, Reach};
use automata_tables::utf8::{Haystack, is_continuation, round_up};
use automata_tables::words::double_array::DoubleArray;

use super::Cursor;
use super::shortcut::LINE;
use super::verifier::NEEDS_MEMO;
use crate::engine::captures::{CaptureFinder, Groups, close_registers};
use crate::engine::column;
use crate::engine::finder::{Finder, Found};
use crate::engine::program::Goal;
use crate::engine::program::backtrack::{Backtracker, Fuel, Outcome};
use crate::engine::program::pike::{self, Failures, Query};
use crate::engine::words::Words;
use crate::kernels::teddy::{next_candidate, scan_line};

/// The longest text in which an anchored search looks for its cut.
const MAX_FILTERED: usize = 1024;

/// The search engine of a `regex!` whose DFA would be too large, and of each rule of a set.
#[derive(Clone, Copy)]
pub struct ProgramSearch<'a> {
    /// Its tables.
    pub tables: ProgramTables<'a>,
    atoms: Option<Words<'a, DoubleArray<'a>>>,
}

/// One call of a search.
pub(crate) struct Request<'s> {
    pub(crate) text: Haystack<'s>,
    pub(crate) at: usize,
    pub(crate) is_earliest: bool,
    /// Only a match that starts at `at` counts.
    pub(crate) is_anchored: bool,
    pub(crate) cursor: &'s mut Cursor,
    /// The words of the failure memo, if a later call will use it. If they are too few, a search that needs them gives
    /// the pattern [`NEEDS_MEMO`].
    pub(crate) memory: Option<&'s mut [u64]>,
    /// The groups to find, and their registers.
    pub(crate) groups: Option<(&'s Groups<'s>, &'s mut [u32])>,
}

impl<'s> Request<'s> {
    /// For the leftmost match alone.
    #[inline(always)]
    pub(crate) fn new(text: Haystack<'s>, at: usize, cursor: &'s mut Cursor) -> Self {
        Self {
            text,
            at,
            is_earliest: false,
            is_anchored: false,
            cursor,
            memory: None,
            groups: None,
        }
    }
}

impl<'a> ProgramSearch<'a> {
    /// Reads the table. Its program gets `classes` if it has none.
    pub const fn new(bytes: &'a [u8], classes: Option<Classes<'a>>) -> Self {
        let mut tables = ProgramTables::load(bytes);
        tables.program = tables.program.sharing(classes);
        let atoms = match &tables.cut {
            Some(Cut { atoms: Some(atoms), .. }) => Some(Words::of_atoms(atoms)),
            _ => None,
        };
        Self { tables, atoms }
    }

    #[inline(always)]
    fn starts_anywhere(&self, text: Haystack<'_>) -> bool {
        self.tables.starts_anywhere && !text.is_utf8
    }

    /// The first position from `at` on where a match may start.
    #[inline(always)]
    fn align(&self, text: Haystack<'_>, at: usize) -> usize {
        if self.starts_anywhere(text) { at } else { round_up(text.bytes, at) }
    }

    /// The first position from `floor` on where a match may start that is at `end` when `reach` is over.
    #[inline(always)]
    fn earliest_start(&self, reach: &Reach<'_>, text: &[u8], floor: usize, end: usize) -> usize {
        let (mut at, mut first) = (end, end);
        for &[set, most] in reach.runs {
            let (set, mut most) = (
                &self.tables.program.sets[u32::from_le_bytes(set) as usize],
                u32::from_le_bytes(most),
            );
            if most == 0 {
                (first, at) = (first.min(at), end);
            }
            while most > 0 && at > floor && contains(set, text[at - 1]) {
                at -= 1;
                most -= u32::from(most != u32::MAX && !is_continuation(text[at]));
            }
        }
        first
    }

    #[inline(always)]
    fn goal(&self, is_earliest: bool) -> Goal {
        match self.tables.is_longest {
            _ if is_earliest => Goal::Earliest,
            true => Goal::Longest,
            false => Goal::First,
        }
    }

    /// False if `text` is too short, or its rest is a line that the prefilter rules out. Most calls end here, before any set-up.
    #[inline(always)]
    fn may_match(&self, text: &[u8], at: usize) -> bool {
        match &self.tables.cut {
            _ if self.tables.gate.is_some_and(|gate| !gate.admits(text)) => false,
            Some(Cut { teddy: Some(teddy), .. }) if text.len().wrapping_sub(at) < LINE => {
                scan_line(teddy, text, at).1 != 0
            }
            _ => true,
        }
    }

    #[inline(always)]
    pub(crate) fn search(&self, request: Request<'_>) -> Option<Found> {
        if self.may_match(request.text.bytes, request.at) {
            self.search_in_full(request)
        } else {
            None
        }
    }

    /// Having no type parameter, this is compiled once, here.
    #[inline(never)]
    fn search_in_full(&self, request: Request<'_>) -> Option<Found> {
        let Request { text, at, is_earliest, is_anchored, cursor, memory, groups } = request;
        let untried = if at <= text.bytes.len() { self.align(text, at) } else { return None };
        if is_anchored && untried != at || self.tables.text_start.is_some() && at > 0 {
            return None;
        }
        let (groups, registers) = groups.unzip();
        let allowance =
            |index| self.tables.backtracking.map_or(0, |limits| limits.allowance.at(index).into());
        let fuel = Fuel { spent: cursor.steps, per_byte: allowance(0), advance: allowance(1) };
        let (program, goal) = (&self.tables.program, self.goal(is_earliest));
        let backtracker =
            Backtracker::new(program, text, goal, fuel, registers.unwrap_or_default());
        let is_anchored = is_anchored || self.tables.text_start.is_some();
        let mut scan = Scan {
            engine: self,
            text,
            goal,
            is_anchored,
            untried,
            backtracker,
            cursor,
            memory,
            groups,
        };
        let found = scan.run();
        scan.cursor.steps = scan.backtracker.fuel.spent;
        found
    }
}

/// A search under way.
struct Scan<'s> {
    engine: &'s ProgramSearch<'s>,
    text: Haystack<'s>,
    goal: Goal,
    is_anchored: bool,
    /// No match starts before this.
    untried: usize,
    backtracker: Backtracker<'s>,
    cursor: &'s mut Cursor,
    memory: Option<&'s mut [u64]>,
    groups: Option<&'s Groups<'s>>,
}

impl Scan<'_> {
    #[inline(always)]
    fn run(&mut self) -> Option<Found> {
        let (tables, text) = (&self.engine.tables, self.text.bytes);
        if self.cursor.has_failures()
            && let Some(found) = self.simulate(self.untried..=self.untried)
        {
            return Some(found);
        }
        if !self.is_anchored {
            return self.try_candidates();
        }
        // A prefilter does not stop where the one attempt would, so it only reads short texts.
        if let (Some(cut), Some(_), ..MAX_FILTERED) = (&tables.cut, tables.text_start, text.len()) {
            self.backtracker.gap = (cut.gap, self.try_candidates()?.start);
        }
        self.try_candidate(None, self.untried, self.untried)
    }

    /// The leftmost match. In an anchored search, its start is all that counts: the gap cannot end before that.
    #[inline(always)]
    fn try_candidates(&mut self) -> Option<Found> {
        let (tables, text) = (&self.engine.tables, self.text.bytes);
        let cut = tables.cut.as_ref();
        if let Some(atoms) = &self.engine.atoms {
            return self.try_atoms(cut, atoms);
        }
        let (mut at, guard) = (self.untried, tables.program.guard(tables.program.start));
        while at <= text.len() {
            let candidate = match cut.and_then(|cut| cut.teddy.as_ref()) {
                Some(teddy) => {
                    next_candidate(teddy, text, at, &mut self.cursor.progress.candidates)?
                }
                None => at + text[at..].iter().take_while(|&&byte| !contains(guard, byte)).count(),
            };
            if let Some(found) = self.try_candidate(cut, candidate, candidate) {
                return Some(found);
            }
            at = self.untried.max(candidate + 1);
        }
        None
    }

    /// The state of a word search takes kilobytes of stack, which other searches should not pay for.
    #[inline(never)]
    fn try_atoms(
        &mut self,
        cut: Option<&Cut<'_>>,
        atoms: &Words<'_, DoubleArray<'_>>,
    ) -> Option<Found> {
        let mut overlaps = atoms.overlaps(self.untried.min(self.text.bytes.len()));
        loop {
            // Atoms come by their ends, so a longer one may yet start earlier.
            let atom = atoms.next_overlap(self.text, &mut overlaps)?;
            let least = atom.end.saturating_sub(atoms.tables.longest);
            if atom.start >= self.untried
                && let Some(found) = self.try_candidate(cut, least, atom.start)
            {
                return Some(found);
            }
        }
    }

    /// Looks for a match that passes `cut` at `candidate`. No match passes it between `untried` and `least`.
    #[inline(never)]
    fn try_candidate(
        &mut self,
        cut: Option<&Cut<'_>>,
        least: usize,
        candidate: usize,
    ) -> Option<Found> {
        let (engine, text, program) = (self.engine, self.text, &self.engine.tables.program);
        let mut backtracks = self.backtracker.fuel.admits(candidate);
        let mut start = least.max(self.untried);
        if let Some(cut) = cut {
            if backtracks && cut.entry != program.start {
                let registers = take(&mut self.backtracker.registers);
                let outcome = self.backtracker.attempt(cut.entry, candidate);
                self.backtracker.registers = registers;
                match outcome {
                    Outcome::Failed => return None,
                    outcome => backtracks = matches!(outcome, Outcome::Matched(_)),
                }
            }
            start = engine.earliest_start(&cut.before, text.bytes, self.untried, start);
            if self.is_anchored {
                return Some(Found::new(start, start, 0));
            }
        }
        let guard = program.guard(program.start);
        self.untried = engine.align(text, start);
        while self.untried <= candidate {
            let start = self.untried;
            let outcome = match self.backtracker.passes(guard, start) {
                true if backtracks => self.backtracker.attempt(program.start, start),
                true => Outcome::GaveUp,
                false => Outcome::Failed,
            };
            match outcome {
                Outcome::Failed => self.untried = engine.align(text, start + 1),
                Outcome::Matched(found) if self.goal != Goal::Longest => {
                    close_registers(found, self.backtracker.registers);
                    return Some(found);
                }
                _ => return self.simulate(start..=candidate),
            }
        }
        None
    }

    #[cold]
    fn simulate(&mut self, starts: RangeInclusive<usize>) -> Option<Found> {
        let Self { engine, text, goal, is_anchored, .. } = *self;
        self.backtracker.registers.fill(0);
        let states = match self.memory.as_deref_mut().filter(|_| !is_anchored) {
            None => &mut [],
            Some(memory) if memory.len() >= engine.tables.memo_words => memory,
            Some(_) => return Some(Found::new(*starts.start(), *starts.start(), NEEDS_MEMO)),
        };
        let starts_anywhere = engine.starts_anywhere(text);
        let query = Query { text, goal, starts, is_anchored, starts_anywhere, is_partial: false };
        let failures = Failures { position: &mut self.cursor.memo_position, states };
        let found = pike::search(&engine.tables.program, &query, failures)
            .map_err(|at| self.untried = at)
            .ok()?;
        self.groups.inspect(|groups| groups.resolve(text, found, self.backtracker.registers));
        Some(found)
    }
}

impl Finder for ProgramSearch<'_> {
    type Cursor = Cursor;

    #[inline]
    fn cursor(&self) -> Cursor {
        Cursor::default()
    }

    #[inline]
    fn memory_size(&self) -> usize {
        self.tables.memo_words
    }

    #[inline]
    fn find(
        &self,
        text: Haystack<'_>,
        at: usize,
        cursor: &mut Cursor,
        memory: &mut [u64],
    ) -> Option<Found> {
        self.search(Request { memory: Some(memory), ..Request::new(text, at, cursor) })
    }

    #[inline]
    fn find_earliest(&self, text: Haystack<'_>, at: usize, _: &mut [u64]) -> Option<Found> {
        self.search(Request { is_earliest: true, ..Request::new(text, at, &mut self.cursor()) })
    }

    #[inline]
    fn find_anchored(&self, text: Haystack<'_>, start: usize, _: &mut [u64]) -> Option<Found> {
        self.search(Request { is_anchored: true, ..Request::new(text, start, &mut self.cursor()) })
    }

    #[inline]
    fn candidate_rows(&self, values: &[u8], bounds: &[usize]) -> u64 {
        match (&self.atoms, &self.tables.cut) {
            (Some(atoms), _) => column::by_words(atoms, values, bounds),
            (_, Some(Cut { teddy: Some(teddy), .. })) => column::by_teddy(teddy, 0, values, bounds),
            _ => u64::MAX,
        }
    }

    fn settled_until(&self, text: &[u8], at: usize) -> usize {
        let (at, reach) = (at.min(text.len()), self.tables.reach.as_ref());
        reach.map_or(at, |reach| self.earliest_start(reach, text, at, text.len()))
    }

    fn find_partial(
        &self,
        text: &[u8],
        at: usize,
        cursor: &mut Cursor,
        memory: &mut [u64],
    ) -> Result<Found, usize> {
        if at >= text.len() {
            return Err(at);
        }
        let query = Query {
            text: Haystack::bytes(text),
            goal: self.goal(false),
            starts: at..=usize::MAX,
            is_anchored: false,
            starts_anywhere: self.tables.starts_anywhere,
            is_partial: true,
        };
        pike::search(
            &self.tables.program,
            &query,
            Failures { position: &mut cursor.memo_position, states: memory },
        )
    }
}

impl CaptureFinder for ProgramSearch<'_> {
    #[inline]
    fn captures(
        &self,
        groups: &Groups<'_>,
        text: Haystack<'_>,
        at: usize,
        cursor: &mut Cursor,
        memory: &mut [u64],
        registers: &mut [u32],
    ) -> Option<Found> {
        self.search(Request {
            memory: Some(memory),
            groups: Some((groups, registers)),
            ..Request::new(text, at, cursor)
        })
    }
}
