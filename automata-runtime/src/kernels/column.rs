//! Whole inputs, up to 64 at a time.
//!
//! One short input is a chain of dependent loads, and ends in a branch that is hard to predict. Here the rows of a
//! column are read in rounds of 16 bytes, four rows to a vector. Bytes past the end of a row change no state, so
//! nothing branches on a length, and the chains of different rows overlap.

use automata_tables::dfa::DenseDfa;
use automata_tables::whole::{Rows, SHORT, Template};

use super::simd::{INDICES, Picked, Simd, dispatch, part};

/// The most rows of a batch.
pub(crate) const BATCH: usize = 64;
const ROUND: usize = 16;
/// A longer row is better read by itself, and its length does not fit a byte.
const MAX_LENGTH: usize = 240;
/// With fewer rows that have bytes left, a round costs more than reading those singly.
const LEAST_ROWS: usize = 3;

/// Row `n` of a batch is `values[bounds[n]..bounds[n + 1]]`. Empty rows fill up the last batch.
pub type Bounds = [usize; BATCH + 1];

/// A bit for each row of a batch.
#[derive(Clone, Copy)]
pub struct Verdicts {
    pub(crate) accepted: u64,
    /// These rows have to be asked about singly.
    pub(crate) undecided: u64,
}

impl Verdicts {
    pub(crate) const UNDECIDED: Self = Self::among(u64::MAX);

    /// All rows but the `undecided` ones are rejected.
    pub(crate) const fn among(undecided: u64) -> Self {
        Self { accepted: 0, undecided }
    }
}

/// What reads the rows.
#[derive(Clone, Copy)]
pub(crate) enum Table<'a> {
    Template(Template<'a>),
    /// Rows for pairs of bytes that have every state, and the number of the start state.
    Pairs(Rows<'a>, u8),
    /// A DFA, and for each byte how many columns before that of no change its own lies.
    Dense(DenseDfa<'a>, &'a [u8; 256]),
}

/// With `decodes`, the table knows only ASCII.
#[inline]
pub(crate) fn accepts(table: Table<'_>, decodes: bool, values: &[u8], bounds: &Bounds) -> Verdicts {
    dispatch! {
        simd => {
            let batch = Batch::new(simd, decodes, values, bounds);
            match table {
                Table::Template(template) => batch.by_template(&template),
                Table::Pairs(rows @ Rows { width: 16, .. }, start) => batch.by_pairs::<16>(&rows, start),
                Table::Pairs(rows @ Rows { width: 32, .. }, start) => batch.by_pairs::<32>(&rows, start),
                Table::Pairs(rows, start) => batch.by_pairs::<64>(&rows, start),
                Table::Dense(dfa, columns) => batch.by_dense(&dfa, columns),
            }
        },
        _ => { let _ = (table, decodes, values, bounds); Verdicts::UNDECIDED },
    }
}

struct Batch<'a, S> {
    simd: S,
    decodes: bool,
    values: &'a [u8],
    bounds: &'a Bounds,
    /// Where this round starts in each row, and how many bytes each has from there on.
    offset: usize,
    left: [u8; BATCH],
    /// The rows of this round are the first `fours` times four of these.
    order: [u8; BATCH],
    fours: usize,
    undecided: u64,
}

impl<'a, S: Simd> Batch<'a, S> {
    #[inline(always)]
    fn new(simd: S, decodes: bool, values: &'a [u8], bounds: &'a Bounds) -> Self {
        let mut left = [0; BATCH];
        for (row, left) in left.iter_mut().enumerate() {
            *left = (bounds[row + 1] - bounds[row]).min(u8::MAX.into()) as u8;
        }
        Self {
            simd,
            decodes,
            values,
            bounds,
            offset: 0,
            left,
            order: *part(&INDICES, 0),
            fours: BATCH / 4,
            undecided: 0,
        }
    }

    /// Runs `round` for as long as enough rows have bytes left, and at most up to `length`.
    #[inline(always)]
    fn rounds(&mut self, length: usize, mut round: impl FnMut(&mut Self)) {
        loop {
            let unfinished = self.simd.nonzero(self.simd.load(&self.left));
            let end = self.offset + ROUND;
            if (unfinished.count_ones() as usize) < LEAST_ROWS
                || end > length
                || self.bounds[BATCH] + end > self.values.len()
            {
                self.undecided |= unfinished;
                return;
            }
            self.leave_out_finished(unfinished);
            round(self);
            self.offset = end;
            self.left.iter_mut().for_each(|left| *left = left.saturating_sub(ROUND as u8));
        }
    }

    #[inline(always)]
    fn leave_out_finished(&mut self, mut unfinished: u64) {
        let count = unfinished.count_ones() as usize;
        if count + 8 <= 4 * self.fours {
            // A finished row fills up the last four.
            (self.order, self.fours) =
                ([unfinished.trailing_ones() as u8; BATCH], count.div_ceil(4));
            for row in &mut self.order[..count] {
                (*row, unfinished) =
                    (unfinished.trailing_zeros() as u8, unfinished & (unfinished - 1));
            }
        }
    }

    /// The row at `place` among those of this round.
    #[inline(always)]
    fn row(&self, place: usize) -> usize {
        usize::from(self.order[place % BATCH]) % BATCH
    }

    /// A bit for each of four rows that has one of `bytes`, which are 16 bits a row.
    #[inline(always)]
    fn rows_of(&self, four: usize, bytes: u64) -> u64 {
        (0..4).fold(0, |rows, index| {
            rows | u64::from((bytes >> (ROUND * index)) as u16 != 0) << self.row(4 * four + index)
        })
    }

    /// For four rows: the entry of `table` for each byte of this round, or 0 past the end of a row.
    /// Then a byte of ones for each byte that is not past the end.
    #[inline(always)]
    fn look_up(&mut self, table: &[u8; 256], four: usize) -> [S::Vector; 2] {
        /// From offset `255 - n`: `n` ones, and then zeros.
        const ONES: [u8; 255 + ROUND] = {
            let mut bytes = [0; _];
            *bytes.first_chunk_mut().unwrap() = [u8::MAX; 255];
            bytes
        };
        let (simd, values) = (self.simd, &self.values[self.offset..]);
        let last = values.len().checked_sub(ROUND).expect("a round lies inside the values");
        let ones = |row: usize| part(&ONES, usize::from(!self.left[self.row(4 * four + row)]));
        let bytes = |row: usize| part(values, self.bounds[self.row(4 * four + row)].min(last));
        let inside = simd.load_quarters([ones(0), ones(1), ones(2), ones(3)]);
        let bytes = simd.and(simd.load_quarters([bytes(0), bytes(1), bytes(2), bytes(3)]), inside);
        let high = simd.above_ascii(bytes);
        if high == 0 {
            return [simd.and(simd.lookup128(part(table, 0), bytes), inside), inside];
        }
        core::hint::cold_path();
        self.undecided |= if self.decodes { self.rows_of(four, high) } else { 0 };
        [simd.and(simd.lookup256(table, bytes), inside), inside]
    }

    #[inline(always)]
    fn by_template(mut self, &Template { sets, accepts_empty, .. }: &Template<'_>) -> Verdicts {
        let (simd, lengths, mut misfits) = (self.simd, self.left, 0);
        self.rounds(
            SHORT,
            #[inline(always)]
            |batch| {
                let wanted = simd.load_quarters([part(sets, 256 + batch.offset); 4]);
                for four in 0..batch.fours {
                    let [found, inside] = batch.look_up(part(sets, 0), four);
                    misfits |= batch.rows_of(
                        four,
                        simd.above_ascii(inside) & !simd.nonzero(simd.and(found, wanted)),
                    );
                }
            },
        );
        let mut ends = [0; BATCH];
        for ((end, &bound), length) in ends.iter_mut().zip(&self.bounds[1..]).zip(lengths) {
            let last =
                self.values.get(bound.wrapping_sub(1)).map_or(0, |&last| sets[usize::from(last)]);
            *end = last & sets[256 + SHORT + usize::from(length.wrapping_sub(1)) % SHORT];
        }
        let filled = simd.nonzero(simd.load(&lengths));
        let accepted = filled & !misfits & simd.nonzero(simd.load(&ends))
            | if accepts_empty { !filled } else { 0 };
        Verdicts { accepted, undecided: self.undecided }
    }

    #[inline(always)]
    fn by_pairs<const W: usize>(mut self, rows: &Rows<'_>, start: u8) -> Verdicts {
        let (simd, mut states, mut picked) =
            (self.simd, [start; BATCH], Picked::<W, { BATCH / 4 }>::new(rows.cells));
        self.rounds(
            MAX_LENGTH,
            #[inline(always)]
            |batch| {
                // An offset is slow to read just after it is stored, so all are stored first.
                for four in 0..batch.fours {
                    picked.pick(
                        simd,
                        four,
                        simd.pairs(batch.look_up(rows.groups, four)[0], rows.radix),
                    );
                }
                for four in 0..batch.fours.min(BATCH / 4) {
                    let rows = [0, 1, 2, 3].map(|index| batch.row(4 * four + index));
                    let mut next = rows.map(|row| states[row]);
                    for pair in 0..if W == 16 { 1 } else { ROUND / 2 } {
                        for (index, state) in next.iter_mut().enumerate() {
                            *state = match W {
                                16 => simd.apply(picked.eight::<true>(four, index), *state),
                                _ => picked.one(32 * four + 8 * index + pair)
                                    [usize::from(*state) % W],
                            };
                        }
                    }
                    (0..4).for_each(|index| states[rows[index]] = next[index]);
                }
            },
        );
        let mut verdicts = [0; 64];
        verdicts[..rows.verdicts.len()].copy_from_slice(rows.verdicts);
        Verdicts {
            accepted: simd.nonzero(simd.lookup64(&verdicts, simd.load(&states))),
            undecided: self.undecided,
        }
    }

    #[inline(always)]
    fn by_dense(mut self, dfa: &DenseDfa<'_>, columns: &[u8; 256]) -> Verdicts {
        let (simd, mut states, mut blocks) =
            (self.simd, [dfa.first(); BATCH], [[0; 64]; BATCH / 4]);
        let (cells, no_change) = (dfa.cells.0, dfa.stride as usize - 2);
        self.rounds(
            MAX_LENGTH,
            #[inline(always)]
            |batch| {
                for (four, block) in blocks.iter_mut().enumerate().take(batch.fours) {
                    *block = simd.store(batch.look_up(columns, four)[0]);
                }
                for (four, block) in blocks.iter().enumerate().take(batch.fours) {
                    let rows = [0, 1, 2, 3].map(|index| batch.row(4 * four + index));
                    let mut next = rows.map(|row| states[row]);
                    for offset in 0..ROUND {
                        for (index, state) in next.iter_mut().enumerate() {
                            let column = no_change - usize::from(block[ROUND * index + offset]);
                            *state = u32::from_le_bytes(cells[*state as usize + column]);
                        }
                    }
                    (0..4).for_each(|index| states[rows[index]] = next[index]);
                }
            },
        );
        let accepted = states
            .iter()
            .rev()
            .fold(0, |bits, &state| bits << 1 | u64::from(dfa.tag_of(state) != 0));
        Verdicts { accepted, undecided: self.undecided }
    }
}
