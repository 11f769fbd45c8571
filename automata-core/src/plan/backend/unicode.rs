//! Expresses an alphabet through a shared Unicode table, as a class for each atom (a set of like characters).
//!
//! Every character that the table would put in the wrong class becomes an exception, so the classes are right whichever
//! Unicode version regex-syntax has.

use automata_tables::classes::SHARED;
use automata_tables::unicode::{self, ATOMS, Atoms};

use crate::model::{Alphabet, INVALID};
use crate::plan::policy;

/// An alphabet as the atoms of a table, and exceptions.
#[derive(Clone)]
pub(crate) struct Fit {
    pub(crate) number: u32,
    pub(crate) of_atom: [u32; ATOMS],
    /// The first and last character of each run that is not in the class of its atom, ascending.
    pub(super) exceptions: Vec<(u32, u32)>,
}

impl Fit {
    /// The fit that saves the most bytes, if any beats a trie of the definition's own.
    pub(super) fn best(alphabet: &Alphabet) -> Option<Self> {
        let starts = alphabet.starts();
        let mut least = policy::unshared_bytes(own_bytes(starts));
        let mut best = None;
        for &number in unicode::NUMBERS {
            let atoms = unicode::atoms(number);
            let share = policy::shared_bytes(64 * atoms.leaves.len() + 4 * atoms.runs.len());
            // With far fewer runs than the alphabet, a table has no chance.
            if share < least && 2 * atoms.runs.len() + 256 > starts.len() {
                let fit = Self::new(alphabet, number, atoms);
                let cost = share + own_bytes(&fit.bounds());
                if cost < least {
                    (least, best) = (cost, Some(fit));
                }
            }
        }
        best
    }

    fn new(alphabet: &Alphabet, number: u32, atoms: &Atoms<'_>) -> Self {
        // Boyer and Moore's vote gives each atom the class that most of its characters have, if one does.
        let (mut of_atom, mut votes, mut is_exact) =
            ([alphabet.class_of(0x80).0; ATOMS], [0; ATOMS], true);
        for_each_overlap(alphabet, atoms, |first, last, atom, class| {
            let size = last - first + 1;
            if votes[atom] == 0 || of_atom[atom] == class {
                (of_atom[atom], votes[atom]) = (class, votes[atom] + size);
                return;
            }
            is_exact = false;
            if size > votes[atom] {
                of_atom[atom] = class;
            }
            votes[atom] = votes[atom].abs_diff(size);
        });
        let mut exceptions = Vec::new();
        if !is_exact {
            for_each_overlap(alphabet, atoms, |first, last, atom, class| {
                if of_atom[atom] != class {
                    exceptions.push((first, last));
                }
            });
        }
        Self { number, of_atom, exceptions }
    }

    /// The start and the exclusive end of each exception.
    pub(super) fn bounds(&self) -> Vec<u32> {
        self.exceptions.iter().flat_map(|&(first, last)| [first, last + 1]).collect()
    }

    /// The classes of the atoms that two-byte characters have, unless such a character is an exception.
    pub(crate) fn two_byte_classes(&self) -> Option<&[u32]> {
        let is_exact = self.exceptions.first().is_none_or(|first| first.0 >= 0x800);
        is_exact.then(|| &self.of_atom[..unicode::atoms(self.number).two_byte_atoms])
    }

    /// The last character and the value of each interval of the trie. A leaf with an exception has the
    /// classes of all its characters, and the others are left to the shared table.
    pub(super) fn intervals(&self, alphabet: &Alphabet) -> Vec<(u32, u32)> {
        let (mut intervals, mut next) = (Vec::new(), 0);
        // Most two-byte scripts span two leaves. Treating both alike avoids a mispredicted branch.
        let leaf = |symbol| if symbol < 0x800 { 0x7F } else { 0x3F };
        for &(first, last) in &self.exceptions {
            let (first, last) = (first & !leaf(first), last | leaf(last));
            if next < first {
                intervals.push((first - 1, SHARED));
                next = first;
            }
            while next <= last {
                let (end, class) = alphabet.run_from(next);
                intervals.push((end.min(last), class.0));
                next = end.min(last) + 1;
            }
        }
        intervals.push((u32::MAX, SHARED));
        intervals
    }
}

/// Estimates the bytes of a trie and its bounds, if classes change at `starts`.
fn own_bytes(starts: &[u32]) -> usize {
    let (mut bytes, mut index) = (0, 1);
    while index < starts.len() {
        let apart = starts[index] ^ starts[index - 1];
        bytes += 4 + 128 * ((apart >= 1 << 6) as usize + (apart >= 1 << 12) as usize);
        index += 1;
    }
    bytes
}

/// Visits the runs above ASCII that have one atom and one class, with their first and last character.
fn for_each_overlap(
    alphabet: &Alphabet,
    atoms: &Atoms<'_>,
    mut visit: impl FnMut(u32, u32, usize, u32),
) {
    let (starts, classes) = (alphabet.starts(), alphabet.interval_classes());
    let (mut interval, intervals) = (0, starts.len());
    let (mut runs, mut first, mut atom) = (&atoms.runs.0[1..], 0x80, 0);
    while first < INVALID {
        while interval + 1 < intervals && starts[interval + 1] <= first {
            interval += 1;
        }
        let mut end = if interval + 1 < intervals { starts[interval + 1] } else { INVALID };
        let this = atom;
        if let [[next, a, b, c], later @ ..] = runs {
            let start = *a as u32 | (*b as u32) << 8 | (*c as u32) << 16;
            if start <= end {
                (runs, end, atom) = (later, start, *next as usize);
            }
        }
        // Surrogates are no characters, and have a run of their own.
        if !matches!(first, 0xD800..0xE000) {
            visit(first, if end < INVALID { end } else { INVALID } - 1, this, classes[interval].0);
        }
        first = end;
    }
}
