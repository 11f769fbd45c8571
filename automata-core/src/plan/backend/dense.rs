//! A DFA as a dense table: `DenseDfa`.

use super::chains::{Chain, chains};
use super::classes::Classes;
use crate::model::{ClassId, Dfa, StateId};
use crate::plan::policy;
use crate::plan::prefilter::byte_set::ByteSet;
use crate::plan::prefilter::frequency::Odds;
use automata_tables::blob::U32s;
use automata_tables::chain::Link;
use automata_tables::classes::Reading;
use automata_tables::dfa::{DenseDfa, SelfLoop, Skips};
use automata_tables::write::le32;

/// The table of a DFA, with its dead state in row 0.
pub(crate) struct Table {
    /// A row has a column for each class, one that loops back to the state, and one for the tag (pattern ID + 1).
    pub(crate) stride: usize,
    /// A row index. States in `cells` are premultiplied by `stride`, but those in this type's methods are not.
    pub(crate) start: usize,
    cells: Vec<[u8; 4]>,
    /// The last row with no moves, the last one that may skip, and the last one that accepts.
    special: [usize; 3],
    loops: Vec<SelfLoop>,
    links: Vec<Link>,
}

/// The cells of the table of `dfa`, with its dead row and its two extra columns.
pub(crate) fn cell_count(dfa: &Dfa) -> usize {
    (dfa.state_count() + 1).saturating_mul(dfa.alphabet().class_count() + 2)
}

impl Table {
    pub(crate) fn new(dfa: &Dfa, classes: &Classes, may_skip: bool) -> Self {
        Self::with_first(&[], dfa, classes, may_skip)
    }

    /// A table whose first rows are the states `first`. Unless that is empty, the special states are not contiguous, so
    /// search cannot use the table.
    pub(crate) fn with_first(
        first: &[StateId],
        dfa: &Dfa,
        classes: &Classes,
        may_skip: bool,
    ) -> Self {
        Self::build(first, dfa, classes, may_skip, &[])
    }

    /// The table of a search DFA, with its self-loops and chains accelerated.
    pub(crate) fn for_attempts(dfa: &Dfa, classes: &Classes) -> Self {
        Self::build(
            &[],
            dfa,
            classes,
            true,
            &chains(dfa, classes, &|_, _, to| !dfa.is_accepting(to)),
        )
    }

    fn build(
        first: &[StateId],
        dfa: &Dfa,
        classes: &Classes,
        may_skip: bool,
        chains: &[Chain],
    ) -> Self {
        let finals: Vec<StateId> =
            dfa.states().filter(|&state| dfa.moves(state).is_empty()).collect();
        let above_ascii = classes.above_ascii();
        let looping = first
            .iter()
            .copied()
            .chain(dfa.states().filter(|state| !first.contains(state)))
            .filter(|&state| dfa.moves(state).iter().any(|&(_, to)| to.0 == state.0))
            .filter_map(|state| {
                let stays = |class| dfa.next(state, class) == Some(state);
                Some((state, self_loop(classes, &above_ascii, policy::skips, stays)?))
            });
        let (looping, loops): (Vec<StateId>, Vec<_>) =
            looping.take(if may_skip { policy::MAX_LOOPS } else { 0 }).unzip();

        let stride = dfa.alphabet().class_count() + 2;
        let mut offsets = vec![0; dfa.state_count()].into_boxed_slice();
        let mut next = stride;
        let mut place = |states: &mut dyn Iterator<Item = StateId>| {
            for state in states {
                if offsets[state.index()] == 0 {
                    offsets[state.index()] = next;
                    next += stride;
                }
            }
            next / stride - 1
        };
        place(&mut first.iter().chain(&finals).chain(&looping).copied());
        let last_special = place(&mut chains.iter().map(|chain| chain.start));
        let last_notable = place(&mut dfa.states().filter(|&state| dfa.is_accepting(state)));
        place(&mut dfa.states());
        let mut cells = vec![0; next];
        for state in dfa.states() {
            let row = &mut cells[offsets[state.index()]..][..stride];
            for &(class, to) in dfa.moves(state) {
                row[class.index()] = offsets[to.index()] as u32;
            }
            row[stride - 2] = offsets[state.index()] as u32;
            row[stride - 1] = dfa.pattern(state).map_or(0, |pattern| pattern.0 + 1);
        }
        for (number, state) in (1..).zip(&looping) {
            cells[offsets[state.index()] + stride - 1] |= number << 24;
        }
        let mut links = Vec::new();
        for chain in chains {
            cells[offsets[chain.start.index()] + stride - 1] |=
                ((1 + loops.len() + links.len()) as u32) << 24;
            links.extend(chain.links(|state| offsets[state.index()] as u32));
        }
        let start = dfa.start().map_or(0, |start| offsets[start.index()] / stride);
        let special = if first.is_empty() {
            [finals.len(), last_special, last_notable]
        } else {
            [0, 0, last_notable]
        };
        Self { stride, start, cells: le32(&cells), special, loops, links }
    }

    pub(crate) fn row_count(&self) -> usize {
        self.cells.len() / self.stride
    }

    /// The column that changes no state.
    pub(crate) fn stay(&self) -> usize {
        self.stride - 2
    }

    pub(crate) fn next(&self, row: usize, column: usize) -> usize {
        U32s(&self.cells).at(row * self.stride + column) as usize / self.stride
    }

    pub(crate) fn is_accepting(&self, row: usize) -> bool {
        U32s(&self.cells).at((row + 1) * self.stride - 1) << 8 != 0
    }

    pub(crate) fn view(&self) -> DenseDfa<'_> {
        let [start, last_final, last_special, last_notable] =
            [self.start, self.special[0], self.special[1], self.special[2]]
                .map(|row| (row * self.stride) as u32);
        let (loops, links) = (&self.loops, &self.links);
        let skips = (loops.len() + links.len() > 0).then_some(Skips { last_special, loops, links });
        DenseDfa {
            stride: self.stride as u32,
            start,
            last_final,
            last_notable,
            cells: U32s(&self.cells),
            skips,
        }
    }

    pub(crate) fn to_blob(&self) -> Vec<u8> {
        self.view().to_blob()
    }
}

/// The exit bytes of a state that `stays` on some classes, if they are rare enough that skipping to them `pays`.
pub(crate) fn self_loop(
    classes: &Classes,
    above_ascii: &[ClassId],
    pays: fn(f32) -> bool,
    stays: impl Fn(ClassId) -> bool,
) -> Option<SelfLoop> {
    let set: ByteSet =
        classes.single_bytes().filter(|&byte| stays(classes.of_byte[usize::from(byte)])).collect();
    let exits = Odds::of(ByteSet([!set.0[0], !set.0[1], 0, 0]));
    if !pays(exits.ascii) {
        return None;
    }
    let mut record = [0; 64];
    for byte in set.iter() {
        record[usize::from(byte >> 7 << 4 | byte & 15)] |= 1 << (byte >> 4 & 7);
    }
    record.copy_within(16..32, 32);
    if classes.reading == Reading::Chars && above_ascii.iter().all(|&class| stays(class)) {
        record[32..48].fill(0xFF);
    }
    let mut record = record.map(|stays| !stays);
    let list = &mut record[48..];
    list.fill(0x80);
    for byte in (0..0x80).filter(|&byte| !set.contains(byte)) {
        if std::mem::replace(&mut list[usize::from(byte % 16)], byte) != 0x80 {
            list[0] = u8::MAX;
            break;
        }
    }
    Some(record)
}
