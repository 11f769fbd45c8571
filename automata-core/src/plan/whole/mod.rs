//! A DFA with the kernels that suit it: `AcceleratedDfa`.

mod hot;
mod rows;
mod template;

use automata_tables::classes::Reading;
use automata_tables::whole::{AcceleratedDfa, Columns, Template};

use self::hot::hot_states;
use self::rows::{Narrowed, Rows};
use self::template::template;
use crate::algorithms::graph::longest_path;
use crate::algorithms::trim::successors;
use crate::model::Dfa;
use crate::plan::backend::classes::Classes;
use crate::plan::backend::dense::Table;
use crate::plan::policy::{self, Shape};

/// What the automaton is run on.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Inputs {
    /// Whole inputs of any length.
    Any,
    /// Long stretches of a text.
    Long,
    /// Any input, but with no kernels.
    Plain,
}

/// Returns the blob of an `AcceleratedDfa`, with the kernels that suit `dfa` on these `inputs`.
pub(super) fn accelerate(dfa: &Dfa, classes: &Classes, inputs: Inputs) -> Vec<u8> {
    let has_long = inputs != Inputs::Plain && longest_path(&successors(dfa)).is_none();
    let hot = if inputs == Inputs::Plain { Vec::new() } else { hot_states(dfa, classes) };
    let table = Table::with_first(&hot, dfa, classes, has_long);
    let bytes = Narrowed::new(dfa, classes, &table);
    let narrowed =
        if classes.reading == Reading::Chars && bytes.codes.is_empty() { 0x7F } else { 0xFF };
    let template_up_to = |last: u8| {
        let columns = (0..=last)
            .zip(&bytes.groups)
            .filter(|byte| *byte.1 != 0)
            .map(|(byte, &group)| (byte, bytes.columns[group]));
        Some((template(&table, &columns.collect::<Vec<_>>())?, last == 0xFF))
    };
    let template = (inputs == Inputs::Any).then(|| {
        template_up_to(narrowed).or_else(|| template_up_to(*classes.single_bytes().end()))
    });
    let (sets, has_chars) = template.flatten().unwrap_or_default();
    let rows =
        Rows::new(&table, &bytes, if hot.is_empty() { table.row_count() } else { 1 + hot.len() });
    let kernels = policy::kernels(&Shape {
        states: rows.verdicts.len(),
        classes: dfa.alphabet().class_count(),
        groups: rows.singles.len(),
        is_finite: !has_long,
        needs_short: inputs == Inputs::Any && !has_chars,
    });

    let (accepts_empty, columns) = (
        table.is_accepting(table.start),
        std::array::from_fn(|byte| bytes.columns[bytes.groups[byte]] as u8),
    );
    let (cells, shift) = rows.cells(&kernels);
    let narrows = inputs != Inputs::Plain;
    let two_bytes = classes.two_byte_codes(if bytes.shared.is_none() { &bytes.codes } else { &[] });
    AcceleratedDfa {
        dfa: table.view(),
        template: sets.first_chunk().map(|sets| Template { sets, accepts_empty, has_chars }),
        rows: rows.view(&kernels, &cells, &shift, has_long),
        lanes: kernels.lanes.then_some(Columns { of_byte: &columns }),
        narrowing: bytes.view(&two_bytes).filter(|_| narrows),
    }
    .to_blob()
}
