//! Finds a lexer's runs: sets of bytes on which a state loops, stored as `Ranges` for a vector comparison.

use automata_tables::classes::Reading;
use automata_tables::lexer::{MAX_RUNS, Range, Ranges};
use automata_tables::utf8::completions;

use super::machine::{Machine, Move};
use crate::model::{ClassId, INVALID};
use crate::plan::prefilter::byte_set::ByteSet;

/// The bit in which the two cases of an ASCII letter differ.
pub(super) const CASE: u8 = 0x20;

/// A byte-level view of a machine that may read characters.
pub(super) struct Bytes<'a> {
    pub(super) machine: &'a Machine<'a>,
    /// The classes of the symbols that start above ASCII, if those are not single bytes.
    wide: Vec<ClassId>,
    /// For each lead byte of a two- or three-byte character, the classes that it can start. Only for a `str`.
    leads: Vec<(u8, Vec<ClassId>)>,
}

impl<'a> Bytes<'a> {
    pub(super) fn new(machine: &'a Machine<'a>, is_str: bool) -> Self {
        let classes = machine.classes;
        let wide = match classes.reading {
            Reading::Chars => {
                let invalid = (!is_str).then(|| classes.alphabet.class_of(INVALID));
                classes.above_ascii().into_iter().chain(invalid).collect()
            }
            Reading::Marked => (0..classes.alphabet.class_count()).map(ClassId::at).collect(),
            Reading::Bytes | Reading::Spelled => Vec::new(),
        };
        let mut leads: Vec<(u8, Vec<ClassId>)> = Vec::new();
        if is_str && classes.reading == Reading::Chars {
            let mut intervals = classes.alphabet.intervals().peekable();
            for lead in 0xC2..0xF0 {
                let (least, greatest) = completions(&[lead]);
                let mut found = Vec::new();
                while let Some((_, last, class)) = intervals.next_if(|it| it.1 < greatest) {
                    found.extend((last >= least && !found.contains(&class)).then_some(class));
                }
                found.extend(intervals.peek().map(|it| it.2));
                leads.push((lead, found));
            }
        }
        Self { machine, wide, leads }
    }

    /// The bytes for which `holds` is true of the move from `state`, whatever symbol they are part of.
    pub(super) fn all(&self, state: usize, holds: impl Fn(Move) -> bool) -> ByteSet {
        let (row, mut set) = (&self.machine.rows[state], ByteSet::EMPTY);
        let of_byte = &self.machine.classes.of_byte[..if self.wide.is_empty() { 256 } else { 128 }];
        let mut byte = 0;
        while byte < of_byte.len() {
            set.0[byte / 64] |= u64::from(holds(row[of_byte[byte].0 as usize])) << (byte % 64);
            byte += 1;
        }
        if !self.wide.is_empty() && self.wide.iter().all(|class| holds(row[class.index()])) {
            set = set.union(ByteSet::ABOVE_ASCII);
        }
        set
    }

    /// The bytes above ASCII that start only characters for which `holds` is true of the move from `state`.
    pub(super) fn leads(&self, state: usize, holds: impl Fn(Move) -> bool) -> ByteSet {
        let row = &self.machine.rows[state];
        let holds = |class: &ClassId| holds(row[class.index()]);
        self.leads.iter().filter(|it| it.1.iter().all(holds)).map(|it| it.0).collect()
    }

    /// The classes of the symbols that `byte` may start.
    pub(super) fn classes_of(&self, byte: u8) -> &[ClassId] {
        match byte.is_ascii() || self.wide.is_empty() {
            true => std::slice::from_ref(&self.machine.classes.of_byte[usize::from(byte)]),
            false => &self.wide,
        }
    }

    /// The runs, and for each state the index of its own.
    pub(super) fn runs(&self) -> (Vec<Ranges>, Vec<Option<usize>>) {
        let rows = &self.machine.rows;
        let loop_of = |state: usize| {
            // A run skips all but its last move, so all its moves must have the same action.
            let stay = *rows[state].iter().find(|step| step.to == Some(state))?;
            Some(self.all(state, |step| step == stay)).filter(|set| set.len() > 0)
        };
        let loops: Vec<_> = (0..rows.len()).map(loop_of).collect();
        // A wider set makes longer runs. States are numbered breadth first, so rare ones come late.
        let mut sets: Vec<ByteSet> = Vec::new();
        for set in loops.iter().flatten() {
            if !sets.contains(set) {
                sets.push(*set);
            }
        }
        sets.sort_by_key(|set| set.len() < 64);
        sets.truncate(MAX_RUNS);
        let index = |set: &Option<ByteSet>| sets.iter().position(|&known| Some(known) == *set);
        (sets.iter().map(|&set| ranges(set).0).collect(), loops.iter().map(index).collect())
    }
}

pub(super) fn complement(set: ByteSet) -> ByteSet {
    ByteSet(set.0.map(|word| !word))
}

/// The cheapest `Ranges` for as much of `set` as fits, and the bytes that they cover. They cover all bytes above ASCII
/// if `set` does.
pub(super) fn ranges(set: ByteSet) -> (Ranges, ByteSet) {
    let cost = |list: &[Range]| -> usize {
        list.iter().map(|it| 2 + usize::from(it.first != it.last) + usize::from(it.fold != 0)).sum()
    };
    let (mut list, outside) = (list_ranges(set), list_ranges(complement(set)));
    let is_negated = set.len() == 256
        || set.len() > 0
            && outside.len() <= Ranges::MOST
            && (cost(&outside) < cost(&list) || list.len() > Ranges::MOST);
    if is_negated {
        list = outside;
    }
    list.sort_by_key(|range| std::cmp::Reverse(range.last - range.first));
    list.truncate(Ranges::MOST);
    let mut ranges = Ranges { is_negated, count: list.len() as u8, ..Ranges::default() };
    ranges.ranges[..list.len()].copy_from_slice(&list);
    let is_listed =
        |byte: u8| list.iter().any(|it| (it.first..=it.last).contains(&(byte | it.fold)));
    (ranges, if is_negated { set } else { set.iter().filter(|&byte| is_listed(byte)).collect() })
}

fn list_ranges(set: ByteSet) -> Vec<Range> {
    let mut list: Vec<Range> = Vec::new();
    for byte in set.iter() {
        match list.last_mut() {
            Some(range) if range.last + 1 == byte => range.last = byte,
            _ => list.push(Range { fold: 0, first: byte, last: byte }),
        }
    }
    // The same letters in both cases take one comparison.
    let upper = list.iter().position(|it| it.first == b'A' && it.last <= b'Z');
    if let Some((upper, last)) = upper.map(|index| (index, list[index].last | CASE))
        && let Some(lower) = list.iter_mut().find(|it| (it.first, it.last) == (b'a', last))
    {
        lower.fold = CASE;
        list.remove(upper);
    }
    list
}
