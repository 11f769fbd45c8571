//! Lays out a program, with the classes of its labels.

use automata_tables::blob::{U32s, U64s};
use automata_tables::classes::{self as table, Reading};
use automata_tables::program::{Program, place_in_set};
use automata_tables::write::{le32, le64};

use super::Builder;
use crate::algorithms::Budget;
use crate::model::{Alphabet, INVALID, SymbolSet, Unit};
use crate::plan::PlanError;
use crate::plan::backend::classes::Classes;
use crate::plan::prefilter::byte_set::ByteSet;

/// Owns what a `Program` borrows.
pub(crate) struct ProgramTable {
    is_text: bool,
    start: u32,
    pub(crate) states: usize,
    code: Vec<[[u8; 4]; 6]>,
    switches: Vec<[u8; 4]>,
    sets: Vec<[u8; 32]>,
    class_spans: Vec<[u8; 4]>,
    class_bits: Vec<[u8; 8]>,
    word_label: u32,
    decodes: bool,
    classes: Option<Vec<u8>>,
}

/// The classes that the search programs of `builders` need, if they need any.
pub(crate) fn classes_for<'b>(
    builders: impl Iterator<Item = &'b Builder>,
    budget: &mut Budget,
) -> Result<Option<Classes>, PlanError> {
    let mut labels: Vec<SymbolSet> = builders.flat_map(Builder::wide_labels).cloned().collect();
    labels.sort();
    labels.dedup();
    budget.spend_on_alphabet(&labels)?;
    let classes = || Classes::new(&Alphabet::separating(Unit::Char, &labels), Reading::Chars);
    (!labels.is_empty()).then(classes).transpose()
}

fn record(set: ByteSet) -> [u8; 32] {
    let mut record = [0; 32];
    for (index, bit) in set.iter().map(place_in_set) {
        record[index] |= 1 << bit;
    }
    record
}

fn above_ascii(label: &SymbolSet) -> SymbolSet {
    label.intersection(&SymbolSet::range(0x80, INVALID))
}

impl Builder {
    pub(crate) fn labels(&self) -> impl Iterator<Item = &SymbolSet> {
        self.sets.iter().filter_map(|set| set.1.as_ref())
    }

    /// The labels that have characters of more than one byte.
    fn wide_labels(&self) -> impl Iterator<Item = &SymbolSet> {
        let numbered =
            (0..).zip(&self.sets).filter(|set| self.unit == Unit::Char || set.0 == self.word_label);
        let labels = numbered.filter_map(|set| set.1.1.as_ref());
        labels.filter(|label| label.ranges().last().is_some_and(|range| range.1 >= 0x80))
    }

    /// Whether `classes` tell apart all characters above ASCII that the labels do.
    fn can_share(&self, classes: &Classes) -> bool {
        let mut sizes = vec![0; classes.alphabet.class_count()];
        for (first, last, class) in
            classes.alphabet.intervals().filter(|run| run.1 >= 0x80 && run.0 <= INVALID)
        {
            sizes[class.index()] += (last.min(INVALID) - first.max(0x80)) as usize + 1;
        }
        classes.reading == Reading::Chars
            && self.wide_labels().all(|label| {
                let wide = above_ascii(label);
                wide.len()
                    == classes
                        .alphabet
                        .classes_in(&wide)
                        .iter()
                        .map(|class| sizes[class.index()])
                        .sum()
            })
    }

    /// The program for search or groups. It brings its own classes, unless it will be given `shared` ones that serve.
    pub(crate) fn finish(
        &self,
        start: u32,
        shared: Option<&Classes>,
        budget: &mut Budget,
    ) -> Result<ProgramTable, PlanError> {
        if self.wide_labels().next().is_none()
            || shared.is_some_and(|shared| self.can_share(shared))
        {
            return Ok(self.finish_with(start, shared));
        }
        let own = classes_for([self].into_iter(), budget)?;
        Ok(ProgramTable {
            classes: own.as_ref().map(Classes::to_blob),
            ..self.finish_with(start, own.as_ref())
        })
    }

    /// The program for search with `classes` that are known to serve.
    pub(crate) fn finish_with(&self, start: u32, classes: Option<&Classes>) -> ProgramTable {
        let decodes = self.wide_labels().next().is_some();
        self.lay_out(start, classes.filter(|_| decodes), decodes)
    }

    /// The program for whole inputs, which reads nothing but `classes`.
    pub(crate) fn finish_over(&self, start: u32, classes: &Classes) -> ProgramTable {
        self.lay_out(start, Some(classes), false)
    }

    fn lay_out(&self, start: u32, classes: Option<&Classes>, decodes: bool) -> ProgramTable {
        let (mut class_spans, mut class_bits) = (Vec::new(), Vec::new());
        for (_, label) in self.sets.iter().filter(|_| classes.is_some()) {
            // A search reads ASCII by the sets, and its classes may put that together with other characters.
            let label = label
                .as_ref()
                .map(|label| if decodes { above_ascii(label) } else { label.clone() });
            let members = label
                .zip(classes)
                .map_or(Vec::new(), |(label, classes)| classes.alphabet.classes_in(&label));
            let (offset, zeros) =
                (class_bits.len(), members.first().map_or(0, |class| class.index() / 64));
            for class in members {
                class_bits.resize(offset + class.index() / 64 - zeros + 1, 0);
                class_bits[offset + class.index() / 64 - zeros] |= 1 << (class.index() % 64);
            }
            class_spans
                .extend([offset, zeros, class_bits.len() - offset].map(|number| number as u32));
        }
        ProgramTable {
            is_text: self.unit == Unit::Char,
            start,
            states: self.states,
            code: self.code.iter().map(|instruction| instruction.record()).collect(),
            switches: le32(&self.switches),
            sets: self.sets.iter().map(|set| record(set.0)).collect(),
            class_spans: le32(&class_spans),
            class_bits: le64(&class_bits),
            word_label: self.word_label,
            decodes,
            classes: None,
        }
    }
}

impl ProgramTable {
    pub(crate) fn view(&self) -> Program<'_> {
        let Self { is_text, start, states, word_label, decodes, .. } = *self;
        Program {
            is_text,
            start,
            states,
            code: &self.code,
            switches: U32s(&self.switches),
            sets: &self.sets,
            class_spans: self.class_spans.as_chunks().0,
            class_bits: U64s(&self.class_bits),
            word_label,
            decodes,
            classes: self.classes.as_deref().map(table::Classes::load),
        }
    }
}
