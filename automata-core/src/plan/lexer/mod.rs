//! The tables of a lexer: `LexerTables`.

use crate::algorithms::Budget;
use crate::algorithms::restart::{Move, Restarting, restarting};
use crate::algorithms::tokenize::Tokenizer;
use crate::model::{ClassId, Dfa, StateId};
use crate::plan::backend::classes::{Classes, narrowing};
use crate::plan::backend::dense::self_loop;
use crate::plan::search::{attempt_rules, strays};
use crate::plan::{PlanError, policy};
use automata_tables::blob::U32s;
use automata_tables::classes::Reading;
use automata_tables::dfa::SelfLoop;
use automata_tables::lexer::{LOOPS, LexerTables, STOP, TokenTable};
use automata_tables::whole::Columns;
use automata_tables::write::le32;

/// A cell has 16 bits for an eighth of an offset.
const MAX_CELLS: usize = 8 << 16;

/// Everything that a lexer needs at run time, but for its callbacks.
pub struct LexerPlan {
    /// `Classes`.
    pub classes: Vec<u8>,
    /// `LexerTables`.
    pub tokens: Vec<u8>,
    /// The words of its `Memory`.
    pub memory: usize,
}

pub(crate) fn plan(tokenizer: &Tokenizer, budget: &mut Budget) -> Result<LexerPlan, PlanError> {
    let dfa = &tokenizer.dfa;
    let reading =
        if tokenizer.marked { Reading::Marked } else { Classes::plain_reading(dfa.alphabet()) };
    let classes = Classes::new(dfa.alphabet(), reading)?;
    let stride = (dfa.alphabet().class_count() + 3).next_multiple_of(8);
    let machine = restarting(dfa, refuge(dfa, &classes), budget)?;
    let help =
        "lex keywords as names and look them up with `words!`, or lower the counts of repetitions";
    PlanError::check(machine.rows.len() * stride, MAX_CELLS, "cells in its table", help)?;

    let (cells, loops) = cells(&machine, &classes, stride);
    let silent = |row: &Vec<Move>| {
        row.iter().filter(|step| step.action == 0 && !step.stops).map(|step| step.to.0).collect()
    };
    let graph: Vec<_> = machine.rows.iter().map(silent).collect();
    let looks_behind = machine.rows[0].iter().any(|step| step.to != machine.rows[0][0].to);
    let (columns, codes, is_uniform) = columns(&machine, &classes);
    let (strays, two_bytes) = (strays(&classes), classes.two_byte_codes(&codes));
    let tables = LexerTables {
        table: TokenTable { stride: stride as u32, cells: U32s(&cells), loops: &loops },
        attempts: attempt_rules(&graph, looks_behind, &strays),
        lanes: columns.first_chunk().map(|of_byte| Columns { of_byte }),
        narrowing: narrowing(&codes, &two_bytes, is_uniform),
    };
    Ok(LexerPlan {
        classes: classes.to_blob(),
        tokens: tables.to_blob(),
        memory: tables.attempts.memo_words(),
    })
}

/// The state that a lane has most likely missed if it meets a symbol that starts no token: the inside
/// of a comment or a string. One that ends with its line does the least harm when the guess is wrong.
fn refuge(dfa: &Dfa, classes: &Classes) -> Option<StateId> {
    let loops =
        |state, byte: u8| dfa.next(state, classes.of_byte[usize::from(byte)]) == Some(state);
    let is_wide = |&state: &StateId| {
        dfa.moves(state).iter().any(|&(_, to)| to == state)
            && (b' '..=b'~').filter(|&byte| loops(state, byte)).count() > 80
    };
    dfa.states().filter(is_wide).min_by_key(|&state| loops(state, b'\n'))
}

/// The cells and the self-loops of the `TokenTable`.
fn cells(machine: &Restarting, classes: &Classes, stride: usize) -> (Vec<[u8; 4]>, Vec<SelfLoop>) {
    let above_ascii = classes.above_ascii();
    let mut loops = Vec::new();
    let mut loop_of = vec![None; machine.rows.len()];
    for (state, row) in machine.rows.iter().enumerate() {
        let stays = |step: &Move| step.to.index() == state && !step.stops;
        // A skip sees only the last of the moves that it passes, so they must accept alike.
        if let Some(first) = row.iter().find(|step| stays(step))
            && loops.len() < policy::MAX_LOOPS
            && let Some(record) =
                self_loop(classes, &above_ascii, super::policy::skips, |class: ClassId| {
                    stays(&row[class.index()]) && row[class.index()].action == first.action
                })
        {
            loop_of[state] = Some(loops.len() as u32);
            loops.push(record);
        }
    }
    let leading_to = |state: usize| ((state * stride / 8) as u32) << 16;
    let mut cells = Vec::with_capacity(machine.rows.len() * stride);
    for (state, row) in machine.rows.iter().enumerate() {
        for step in row {
            let may_skip = if loop_of[step.to.index()].is_some() { LOOPS } else { 0 };
            cells.push(
                leading_to(step.to.index())
                    | step.action
                    | if step.stops { STOP } else { may_skip },
            );
        }
        cells.extend([leading_to(state), leading_to(machine.lost.index()) | STOP]);
        cells.resize((state + 1) * stride - 1, 0);
        cells.push(loop_of[state].unwrap_or(0));
    }
    (le32(&cells), loops)
}

/// The column of each byte of a narrowed text, and the codes and `is_uniform` of its `Narrowing`. What has
/// no code fails in the lanes.
fn columns(machine: &Restarting, classes: &Classes) -> (Vec<u8>, Vec<u8>, bool) {
    let stay = classes.alphabet.class_count() as u32;
    let fail = stay + 1;
    let mut columns: Vec<u32> =
        classes.single_bytes().map(|byte| classes.of_byte[usize::from(byte)].0).collect();
    let (mut codes, mut is_uniform) = (Vec::new(), false);
    if classes.reading == Reading::Chars {
        columns.resize(0xC0, stay);
        codes = vec![0xFF; stay as usize];
        let above_ascii = classes.above_ascii();
        for (code, class) in (0xC0..0xFF).zip(&above_ascii) {
            codes[class.index()] = code;
            columns.push(class.0);
        }
        let acts_as_first = |class: &ClassId| {
            machine.rows.iter().all(|row| row[class.index()] == row[above_ascii[0].index()])
        };
        is_uniform = above_ascii.iter().all(acts_as_first);
    }
    columns.resize(256, if is_uniform { columns[0xC0] } else { fail });
    let columns: Result<Vec<u8>, _> = columns.into_iter().map(u8::try_from).collect();
    (columns.unwrap_or_default(), codes, is_uniform)
}
