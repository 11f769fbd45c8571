//! The tables of a lexer: `LexerTables`.

mod keywords;
mod machine;
mod runs;
mod shortcuts;
mod words;

use automata_tables::blob::U32s;
use automata_tables::classes::Reading;
use automata_tables::lexer::{LexerTables, RUNS, Ranges, STOP, Shortcuts, TokenTable};
use automata_tables::write::le32;

use crate::algorithms::tokenize::Tokenizer;
use crate::plan::PlanError;
use crate::plan::backend::classes::Classes;
use crate::plan::search::{attempt_rules, strays};
use machine::{Machine, reaches_cycle};
use runs::Bytes;

/// A cell stores a row's offset divided by 8, in 16 bits.
const MAX_CELLS: usize = 8 << 16;

/// Everything that a lexer needs at run time, except its callbacks.
pub struct LexerPlan {
    /// `Classes`.
    pub classes: Vec<u8>,
    /// `LexerTables`.
    pub tokens: Vec<u8>,
    /// The size of its `Memory`, in 64-bit words.
    pub memory: usize,
    /// The text must be a `str`.
    pub is_str: bool,
}

pub(crate) fn plan(
    tokenizer: &Tokenizer,
    is_str: bool,
    errors_cover_attempts: bool,
) -> Result<LexerPlan, PlanError> {
    let dfa = &tokenizer.dfa;
    let reading =
        if tokenizer.marked { Reading::Marked } else { Classes::plain_reading(dfa.alphabet()) };
    let classes = Classes::new(dfa.alphabet(), reading)?;
    let stride = (dfa.alphabet().class_count() + 1).next_multiple_of(8);
    let machine = Machine::new(dfa, &classes);
    let graph = machine.silent_graph();
    let may_fail_far = reaches_cycle(&graph);

    // A final state needs no row, as the cell that leads to it has its action.
    let mut order: Vec<_> = (0..graph.len()).filter(|&state| !machine.is_final(state)).collect();
    order.sort_by_key(|&state| state != 0 && !may_fail_far[state]);
    let help =
        "lex keywords as names and look them up with `words!`, or lower the counts of repetitions";
    PlanError::check(order.len() * stride, MAX_CELLS, "cells in its table", help)?;

    let bytes = Bytes::new(&machine, is_str);
    let (runs, run_of) = bytes.runs();
    let runs: Vec<_> = runs.iter().map(Ranges::record).collect();
    let cells = cells(&machine, &order, &run_of, stride);
    let looks_behind = machine.rows[0].iter().any(|step| step.to != machine.rows[0][0].to);
    let strays = strays(&classes);
    let mut attempts = attempt_rules(&graph, looks_behind, &strays);
    let remembered = order.iter().rposition(|&state| may_fail_far[state]);
    attempts.set_words = remembered.map_or(0, |last| last / 64 + 1);
    let shortcuts = shortcuts::plan(&bytes, &run_of);
    let tables = LexerTables {
        table: TokenTable { stride: stride as u32, cells: U32s(&cells), runs: &runs },
        attempts,
        is_str,
        errors_cover_attempts,
        shortcuts: Shortcuts {
            bytes: &shortcuts.bytes,
            spaces: &shortcuts.spaces.record(),
            letters: &shortcuts.letters.record(),
            keywords: shortcuts.keywords.view(),
        },
    };
    Ok(LexerPlan {
        classes: classes.to_blob(),
        tokens: tables.to_blob(),
        memory: attempts.set_words,
        is_str,
    })
}

/// The cells of the `TokenTable`, whose rows are the states of `order`.
fn cells(
    machine: &Machine<'_>,
    order: &[usize],
    run_of: &[Option<usize>],
    stride: usize,
) -> Vec<[u8; 4]> {
    let mut leading_to: Box<[u32]> =
        (0..run_of.len()).map(|state| machine.ending(state) << 16 | STOP).collect();
    for (row, &state) in order.iter().enumerate() {
        leading_to[state] = ((row * stride / 8) as u32) << 16 | run_of[state].map_or(0, |_| RUNS);
    }
    let mut cells = Vec::with_capacity(order.len() * stride);
    for (row, &state) in order.iter().enumerate() {
        for step in &machine.rows[state] {
            cells.push(step.to.map_or(STOP, |to| leading_to[to]) | step.action);
        }
        cells.resize((row + 1) * stride - 1, 0);
        cells.push(run_of[state].unwrap_or(0) as u32);
    }
    le32(&cells)
}
