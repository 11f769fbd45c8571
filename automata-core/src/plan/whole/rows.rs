//! Builds `Rows`, the transposed table of a shuffle DFA, and the narrowing that gives it one byte per character.

use automata_tables::classes::{Narrowing, Reading};
use automata_tables::unicode::{FIRST_CODE, TwoByteCodes, atoms};
use automata_tables::whole;

use crate::algorithms::minimize::equivalent_classes;
use crate::model::{ClassId, Dfa};
use crate::plan::backend::classes::Classes;
use crate::plan::backend::dense::Table;
use crate::plan::policy::Kernels;

/// Narrowing replaces the lead byte of a character by a code for its class. A code is one of the 64 lead bytes.
const CODES: usize = 64;

/// How the bytes of a narrowed text map to the columns of the table.
pub(super) struct Narrowed {
    /// The group of each byte. The bytes of a group have the same effect; group 0 has none.
    pub(super) groups: Vec<usize>,
    /// A column of the table for each group.
    pub(super) columns: Vec<usize>,
    /// What the lead byte of a character of each class becomes. Empty if text is not narrowed.
    pub(super) codes: Vec<u8>,
    is_uniform: bool,
    /// The number of the shared Unicode table that has the codes of two-byte characters, if any.
    pub(super) shared: Option<u32>,
}

impl Narrowed {
    pub(super) fn new(dfa: &Dfa, classes: &Classes, table: &Table) -> Self {
        let keys = equivalent_classes(dfa);
        let mut columns = vec![table.stay()];
        let mut group_of_key = vec![0; keys.len()];
        let mut group = |class: usize| {
            if group_of_key[keys[class]] == 0 {
                group_of_key[keys[class]] = columns.len();
                columns.push(class);
            }
            group_of_key[keys[class]]
        };
        let mut groups: Vec<usize> = classes
            .single_bytes()
            .map(|b| group(classes.of_byte[usize::from(b)].index()))
            .collect();

        let (mut codes, mut shared, mut is_uniform) = (Vec::new(), None, false);
        if classes.reading == Reading::Chars {
            let above_ascii = classes.above_ascii();
            let by_atoms = classes.fit.as_ref().and_then(|fit| {
                Some((fit.number, coded(fit.two_byte_classes()?, &above_ascii, &keys)?))
            });
            shared = by_atoms.as_ref().map(|pair| pair.0);
            let coded = by_atoms.map(|pair| pair.1).or_else(|| coded(&[], &above_ascii, &keys));
            if let Some(coded) = coded {
                let code = |&key| coded.iter().position(|&class| keys[class] == key).unwrap_or(0);
                codes = keys.iter().map(|key| FIRST_CODE + code(key) as u8).collect();
                is_uniform = coded.iter().all(|&class| keys[class] == keys[coded[0]]);
                groups.resize(FIRST_CODE.into(), 0);
                groups.extend(coded.iter().cycle().take(CODES).map(|&class| group(class)));
            }
        }
        groups.resize(256, 0);
        Self { groups, columns, codes, is_uniform, shared }
    }

    /// `own` has the codes of the characters of two bytes, unless they are shared.
    pub(super) fn view<'a>(&'a self, own: &'a [u8]) -> Option<Narrowing<'a>> {
        let two_bytes = match self.shared {
            Some(number) => TwoByteCodes { number, codes: atoms(number).two_bytes },
            None => TwoByteCodes { number: 0, codes: own.first_chunk()? },
        };
        Some(Narrowing { codes: &self.codes, two_bytes, is_uniform: self.is_uniform })
    }
}

/// A class for each code: those `given`, then one of `classes` for each new key. Classes with one key act alike.
fn coded(given: &[u32], classes: &[ClassId], keys: &[usize]) -> Option<Vec<usize>> {
    let mut coded = Vec::from_iter(given.iter().map(|&class| class as usize));
    for class in classes.iter().map(|class| class.index()) {
        if coded.iter().all(|&other| keys[other] != keys[class]) {
            if coded.len() == CODES {
                return None;
            }
            coded.push(class);
        }
    }
    Some(coded)
}

/// The transposed first states of a table: a row for each group of bytes, with one byte per state.
pub(super) struct Rows {
    /// The row of each byte. Row 0 changes no state.
    pub(super) groups: Vec<u8>,
    pub(super) singles: Vec<Vec<u8>>,
    /// For each state 0 to reject or 1 to accept. A last one with 2 stands for the states left out.
    pub(super) verdicts: Vec<u8>,
    kept: usize,
}

impl Rows {
    /// Keeps the first `kept` states. There are no rows if the states do not fit a byte.
    pub(super) fn new(table: &Table, bytes: &Narrowed, kept: usize) -> Self {
        let mut verdicts: Vec<u8> = (0..kept).map(|row| table.is_accepting(row).into()).collect();
        verdicts.extend((kept < table.row_count()).then_some(2));
        let mut singles: Vec<Vec<u8>> = Vec::new();
        let mut numbers = Vec::new();
        for &column in bytes.columns.iter().filter(|_| verdicts.len() <= 256) {
            let next =
                |state| if state < kept { table.next(state, column).min(kept) } else { kept };
            let row: Vec<u8> = (0..verdicts.len()).map(|state| next(state) as u8).collect();
            let known = singles.iter().position(|other| *other == row);
            numbers.push(known.unwrap_or(singles.len()) as u8);
            singles.extend(known.is_none().then_some(row));
        }
        let groups = bytes.groups.iter().filter_map(|&group| numbers.get(group).copied()).collect();
        Self { groups, singles, verdicts, kept }
    }

    /// The rows for the shuffle kernel and for the shift kernel, as far as `kernels` has those.
    pub(super) fn cells(&self, kernels: &Kernels) -> (Vec<u8>, Vec<[u8; 8]>) {
        let Some((width, pairs)) = kernels.rows else { return Default::default() };
        let mut cells = Vec::new();
        for first in &self.singles {
            for second in &self.singles[..if pairs { self.singles.len() } else { 1 }] {
                cells.extend(first.iter().map(|&state| second[usize::from(state)]));
                cells.resize(cells.len().next_multiple_of(width), 0);
            }
        }
        let packed = |row: &Vec<u8>| {
            row.iter().rev().fold(0, |bits, &next| bits << 6 | (6 * u64::from(next))).to_le_bytes()
        };
        (cells, self.singles.iter().filter(|_| kernels.shift).map(packed).collect())
    }

    pub(super) fn view<'a>(
        &'a self,
        kernels: &Kernels,
        cells: &'a [u8],
        shift: &'a [[u8; 8]],
        serve_long: bool,
    ) -> Option<whole::Rows<'a>> {
        let ((width, pairs), groups) = (kernels.rows?, self.groups.first_chunk()?);
        let radix = if pairs { self.singles.len() as u8 } else { 0 };
        Some(whole::Rows {
            groups,
            radix,
            width,
            kept: self.kept as u32,
            cells,
            verdicts: &self.verdicts,
            shift,
            serve_long,
        })
    }
}
