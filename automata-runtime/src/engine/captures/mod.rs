//! Finds the capture groups of a match: by fixed offsets, by the tagged DFA, or by running the program over it.

use core::cell::Cell;
use core::ops::Range;

use automata_tables::blob::U32s;
use automata_tables::captures::{Anchor, END, FIRST_STEP, Group, GroupTables, START};
use automata_tables::classes::Classes;
use automata_tables::program::Program;
use automata_tables::utf8::{Haystack, round_up};

use super::finder::{Finder, Found};
use super::program::backtrack::{Backtracker, Fuel, Outcome};
use super::program::{Goal, pike};
use crate::kernels::tagged;

/// The longest match whose offsets fit the registers.
const MAX_LENGTH: usize = u32::MAX as usize - 8;
/// The steps that backtracking may take for each byte of a match, and besides.
const ALLOWANCE: (u64, u64) = (16, 256);

/// A search engine that gives groups too.
pub trait CaptureFinder: Finder {
    /// Like `find`, and fills `registers`, which start as zeros.
    #[inline]
    fn captures(
        &self,
        groups: &Groups<'_>,
        text: Haystack<'_>,
        at: usize,
        cursor: &mut Self::Cursor,
        memory: &mut [u64],
        registers: &mut [u32],
    ) -> Option<Found> {
        let found = self.find(text, at, cursor, memory)?;
        groups.resolve(text, found, registers);
        Some(found)
    }
}

/// The groups of a recognizer.
#[derive(Clone, Copy)]
pub struct Groups<'a> {
    /// Its tables.
    pub tables: GroupTables<'a>,
}

impl<'a> Groups<'a> {
    /// For a recognizer that is no `regex!`.
    pub const NONE: &'static Groups<'static> = &Groups::none("");

    /// Reads the table.
    pub const fn load(bytes: &'a [u8]) -> Self {
        Self { tables: GroupTables::load(bytes) }.with_classes(None)
    }

    /// Uses the `classes` of search, unless the tables have their own.
    pub const fn sharing(self, classes: Classes<'a>) -> Self {
        self.with_classes(Some(classes))
    }

    const fn with_classes(mut self, classes: Option<Classes<'a>>) -> Self {
        if self.tables.classes.is_none() {
            self.tables.classes = classes;
        }
        if let Some(program) = self.tables.program {
            self.tables.program = Some(program.sharing(self.tables.classes));
        }
        self
    }

    /// Uses the `program` of search, whose tags are those of the groups.
    pub const fn run_by(mut self, program: Program<'a>) -> Self {
        if self.tables.registers > END as usize + 1 {
            self.tables.program = Some(program);
        }
        self
    }

    /// For a recognizer that has only group 0.
    pub const fn none(source: &'a str) -> Self {
        Self { tables: GroupTables::plain(source, true, 1, U32s(&[]), &[], "", 2, None, None) }
    }

    /// Whether the tagged DFA is there, and can run with so many registers.
    #[inline(always)]
    pub(crate) fn has_dfa(&self, registers: usize) -> bool {
        self.tables.dfa.as_ref().is_some_and(|dfa| dfa.registers <= registers)
    }

    /// Whether the tagged DFA can replace the search DFA, and so find the match and its groups together.
    #[inline(always)]
    pub(crate) fn finds_in_one_pass(&self, text: Haystack<'_>, registers: usize) -> bool {
        self.has_dfa(registers) && (self.tables.is_text || !text.is_utf8)
    }

    /// Runs the tagged DFA from `start`, and settles for the best match so far at `limit`. Returns that
    /// match and how far it read, unless the offsets would not fit the registers.
    #[inline(always)]
    pub(crate) fn run_dfa(
        &self,
        text: Haystack<'_>,
        start: usize,
        limit: usize,
        registers: &[Cell<u32>],
    ) -> Option<(Option<Found>, usize)> {
        let furthest = start.saturating_add(MAX_LENGTH);
        let (tag, stop) = tagged::run(
            &self.tables,
            text.bytes,
            text.is_utf8,
            start,
            limit.min(furthest),
            registers,
        );
        let found = (tag != 0).then(|| {
            Found::new(start, start + registers[END as usize].get() as usize - 1, tag - 1)
        });
        (stop < furthest).then_some((found, stop))
    }

    /// Fills `registers`, as far as they go, for a match that is already found.
    #[inline(always)]
    pub fn resolve(&self, text: Haystack<'_>, found: Found, registers: &mut [u32]) {
        if self.tables.program.is_some() && found.end - found.start < MAX_LENGTH {
            self.read_again(text, found, registers);
        }
        close_registers(found, registers);
    }

    #[inline(never)]
    fn read_again(&self, text: Haystack<'_>, found: Found, registers: &mut [u32]) {
        let by_dfa = |registers: &mut [u32]| {
            registers.fill(0);
            let run = self.run_dfa(
                text,
                found.start,
                found.end + 1,
                Cell::from_mut(registers).as_slice_of_cells(),
            );
            // In a `str`, search passes over a match that splits a character, and the DFA does not.
            run.is_some_and(|run| run.0 == Some(found))
        };
        if self.has_dfa(registers.len()) {
            if by_dfa(registers) {
                return;
            }
        } else if self.has_dfa(FIRST_STEP) {
            let mut all = [0; FIRST_STEP];
            if by_dfa(&mut all) {
                return registers.copy_from_slice(&all[..registers.len()]);
            }
        }
        if self.backtrack(text, found, registers) {
            return;
        }
        let wanted = 2..registers.len().min(self.tables.registers);
        self.simulate(text, found, wanted, &mut |register, value| {
            registers[register] = value as u32
        });
    }

    fn simulate(
        &self,
        text: Haystack<'_>,
        found: Found,
        registers: Range<usize>,
        report: &mut dyn FnMut(usize, u64),
    ) {
        if let Some(program) = &self.tables.program {
            pike::resolve(program, text, found, registers, report);
        }
    }

    /// Returns whether it has filled `registers` before its steps ran out.
    fn backtrack(&self, text: Haystack<'_>, found: Found, registers: &mut [u32]) -> bool {
        let Some(program) = &self.tables.program else { return false };
        let (per_byte, advance) = ALLOWANCE;
        let fuel = Fuel { spent: per_byte * found.start as u64, per_byte, advance };
        // An assertion sees one character past the match, and a repetition need not read further.
        let text = Haystack { bytes: &text.bytes[..text.bytes.len().min(found.end + 4)], ..text };
        registers.fill(0);
        let mut backtracker = Backtracker::new(program, text, Goal::Known(found), fuel, registers);
        matches!(backtracker.attempt(program.start, found.start), Outcome::Matched(_))
    }

    /// The groups of the whole of `text`, for tables whose matches all end where the text does.
    #[inline(always)]
    pub fn of_whole(
        &self,
        text: Haystack<'_>,
        registers: &mut [u32],
        accepts: impl FnOnce() -> bool,
    ) -> Option<Found> {
        if self.has_dfa(registers.len())
            && let Some((found, _)) =
                self.run_dfa(text, 0, usize::MAX, Cell::from_mut(registers).as_slice_of_cells())
        {
            return found;
        }
        let found = accepts().then(|| Found::new(0, text.bytes.len(), 0))?;
        self.resolve(text, found, registers);
        Some(found)
    }

    /// Whether [`span`] can read the groups of a match from its `registers`.
    #[inline(always)]
    pub(crate) fn are_plain(&self, text: Haystack<'_>, registers: &[u32]) -> bool {
        self.tables.registers <= registers.len()
            && registers[START as usize] != 0
            && (self.tables.is_text || !text.is_utf8)
    }

    /// The span of a group, given the `registers` of the match. `index` 0 is group 1.
    #[inline(never)]
    pub fn span(
        &self,
        text: Haystack<'_>,
        found: Found,
        registers: &[u32],
        index: usize,
    ) -> Option<Range<usize>> {
        let group = Group::of(self.tables.of_pattern(found.pattern).get(index)?);
        let value =
            |anchor: Anchor| registers.get(anchor.register as usize).map(|&value| value as usize);
        let values = match (value(group.start), value(group.end)) {
            (Some(start), Some(end)) if registers[START as usize] != 0 => (start, end),
            _ => self.values_afresh(text, found, index),
        };
        let span = place(group, found, values)?;
        Some(if text.is_utf8 {
            text.round_down(span.start)..round_up(text.bytes, span.end)
        } else {
            span
        })
    }

    /// Recomputes a group's two registers, where the caller had no room for them.
    #[cold]
    fn values_afresh(&self, text: Haystack<'_>, found: Found, index: usize) -> (usize, usize) {
        let (group, length) =
            (Group::of(&self.tables.of_pattern(found.pattern)[index]), found.end - found.start);
        let mut all = [0; FIRST_STEP];
        if self.tables.registers <= FIRST_STEP {
            self.resolve(text, found, &mut all);
        }
        let value = |register: u32| match register {
            START => 1,
            END => length + 1,
            _ if all[START as usize] != 0 => all[register as usize] as usize,
            _ => {
                let (mut value, only) = (0, register as usize..register as usize + 1);
                self.simulate(text, found, only, &mut |_, found| value = found as usize);
                value
            }
        };
        (value(group.start.register), value(group.end.register))
    }
}

/// Fills the registers for the two ends of a match.
#[inline(always)]
pub(crate) fn close_registers(found: Found, registers: &mut [u32]) {
    let length = found.end - found.start;
    if let [start, end, ..] = registers {
        const { assert!(START == 0 && END == 1) };
        // A zero in `START` says that the match is too long for the registers, so `span` recomputes each group.
        (*start, *end) = ((length < MAX_LENGTH).into(), (length as u32).wrapping_add(1));
    }
}

/// Like [`Groups::span`], where [`Groups::are_plain`].
#[inline(always)]
pub(crate) fn span(group: Group, found: Found, registers: &[u32]) -> Option<Range<usize>> {
    let value =
        |anchor: Anchor| registers.get(anchor.register as usize).map_or(0, |&value| value as usize);
    place(group, found, (value(group.start), value(group.end)))
}

#[inline(always)]
fn place(group: Group, found: Found, (start, end): (usize, usize)) -> Option<Range<usize>> {
    let place = |value: usize, anchor: Anchor| {
        (found.start + value).wrapping_add_signed(anchor.offset as isize - 1)
    };
    (end != 0).then(|| place(start, group.start)..place(end, group.end))
}
