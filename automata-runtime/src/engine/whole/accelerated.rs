//! Running a DFA over a whole input with the kernels that the planner chose for it.

use automata_tables::classes::{Classes, Reading};
use automata_tables::dfa::Skip;
use automata_tables::utf8::{Haystack, round_up};
use automata_tables::whole::{AcceleratedDfa, SHORT};

use super::{Compiled, Runner};
use crate::engine::backend::automaton::{Automaton, run_plain};
use crate::kernels::column::{self, Bounds, Table, Verdicts};
use crate::kernels::narrow::{after_chars, narrow, squeeze};
use crate::kernels::short::{self, Short};
use crate::kernels::skip::skip;
use crate::kernels::{lanes, shift, shuffle};

/// Text is narrowed in blocks that grow from the first size to the second.
const FIRST_BLOCK: usize = 256;
const LAST_BLOCK: usize = lanes::BLOCK;
/// After a self-loop is skipped for `LONG_SKIP` bytes, up to `RETRIES` more skips are tried before a kernel takes over.
/// The table reads `DETOUR` bytes between them.
const LONG_SKIP: usize = 64;
const RETRIES: u32 = 6;
const DETOUR: usize = 2;

/// Runs the best kernel over a prefix of `symbols` in which the automaton does not die.
#[inline(always)]
fn kernel<const STOP_NEAR_DEAD: bool>(
    tables: &AcceleratedDfa<'_>,
    state: &mut u32,
    symbols: &[u8],
) -> usize {
    let mut number = *state / tables.dfa.stride;
    let shuffled =
        tables.rows.and_then(|rows| shuffle::run::<STOP_NEAR_DEAD>(&rows, &mut number, symbols));
    let done = match (shuffled, tables.lanes) {
        // Where the text soon leaves the states that have rows, lanes do better.
        (Some(done), _) if done >= symbols.len() / 2 || symbols.len() < lanes::BLOCK => done,
        (_, Some(columns)) => return lanes::run(&tables.dfa, columns.of_byte, state, symbols),
        (Some(done), None) => done,
        (None, None) => tables
            .rows
            .filter(|rows| !rows.shift.is_empty())
            .map_or(0, |rows| shift::run(rows.shift, rows.groups, &mut number, symbols)),
    };
    *state = number * tables.dfa.stride;
    done
}

/// See [`Runner::run`].
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn run_with<const STOP_NEAR_DEAD: bool>(
    tables: &AcceleratedDfa<'_>,
    classes: &Classes<'_>,
    state: &mut u32,
    text: Haystack<'_>,
) -> usize {
    let has_kernel = tables.lanes.is_some()
        || tables.dfa.skips.is_some()
        || tables.rows.is_some_and(|rows| rows.serve_long);
    if has_kernel && text.bytes.len() >= SHORT {
        // Unoptimized, a second set of kernels would only cost build time.
        #[cfg(debug_assertions)]
        return run_long::<true>(tables, classes, state, text);
        #[cfg(not(debug_assertions))]
        return run_long::<STOP_NEAR_DEAD>(tables, classes, state, text);
    }
    run_plain(&tables.dfa, classes, state, text.bytes, 0, text.bytes.len())
}

/// Kernels read what they can. The table reads the rest: block ends, invalid UTF-8, and the block in which the DFA
/// dies. `STOP_NEAR_DEAD` stops kernels nearer that place, for search, where the DFA dies at each match.
#[cfg_attr(not(debug_assertions), inline(always))]
fn run_long<const STOP_NEAR_DEAD: bool>(
    tables: &AcceleratedDfa<'_>,
    classes: &Classes<'_>,
    state: &mut u32,
    text: Haystack<'_>,
) -> usize {
    let bytes = text.bytes;
    let needs_narrowing = classes.decodes()
        && !(text.is_utf8 && tables.narrowing.is_some_and(|table| table.is_uniform));
    // The large buffer is lazy, since zeroing it would take longer than many runs do.
    let (mut small, mut large, mut retries) = ([0; FIRST_BLOCK], None, 0u32);
    let (mut at, mut block) = (0, FIRST_BLOCK);
    while at < bytes.len() {
        let skipped = match tables.dfa.skip_of(*state) {
            Some(Skip::Loop(exits)) => skip(exits, text, at),
            _ => at,
        };
        // After a long skip the loop is likely to be entered again soon, as after an escape.
        retries = if skipped - at >= LONG_SKIP { RETRIES } else { retries.saturating_sub(1) };
        if retries > 0 {
            let end = bytes.len().min(skipped + DETOUR);
            block = FIRST_BLOCK;
            at = run_plain(&tables.dfa, classes, state, bytes, skipped, end);
            if at < end {
                break;
            }
            continue;
        }
        at = skipped;
        let end = bytes.len().min(at + block);
        let (mut symbols, mut squeezed) = (&bytes[at..end], None);
        if needs_narrowing && !symbols.is_ascii() {
            symbols = tables.narrowing.map_or(&[], |narrowing| {
                let buffer = match small.get_mut(..end - at) {
                    Some(buffer) => buffer,
                    None => &mut large.get_or_insert([0; LAST_BLOCK])[..end - at],
                };
                let length = narrow(&narrowing, classes, &bytes[at..], buffer);
                // Dropping continuation bytes suits only long shuffle runs: lanes need whole blocks.
                let is_shuffled =
                    tables.rows.is_some_and(|rows| rows.kept as usize == rows.verdicts.len());
                let pays = is_shuffled && length > FIRST_BLOCK;
                let kept = if pays { squeeze(&mut buffer[..length]) } else { None };
                squeezed = kept.map(|_| length);
                &buffer[..kept.unwrap_or(length)]
            });
        }
        let done = kernel::<STOP_NEAR_DEAD>(tables, state, symbols);
        at += match squeezed {
            Some(length) if done == symbols.len() => length,
            Some(length) => after_chars(&bytes[at..at + length], done),
            None => done,
        };
        if classes.reading == Reading::Chars {
            at = round_up(bytes, at);
        }
        at = run_plain(&tables.dfa, classes, state, bytes, at, end);
        if at < end {
            break;
        }
        block = LAST_BLOCK.min(4 * block);
    }
    at
}

#[cfg(debug_assertions)]
fn accepts_short(tables: &AcceleratedDfa<'_>, classes: &Classes<'_>, text: &[u8]) -> Option<bool> {
    short::accepts(short_tables(tables, classes), text)
}

#[inline(always)]
fn short_tables<'a>(tables: &AcceleratedDfa<'a>, classes: &Classes<'_>) -> Short<'a> {
    let start = (tables.first() / tables.dfa.stride) as u8;
    Short {
        template: tables.template,
        pairs: tables.rows.filter(|rows| rows.radix > 0).map(|rows| (rows, start)),
        decodes: classes.decodes(),
        is_ascii: classes.reading == Reading::Bytes && classes.is_text,
        narrowing: tables.narrowing,
    }
}

impl Automaton for AcceleratedDfa<'_> {
    type State = u32;

    #[inline(always)]
    fn start(&self) -> u32 {
        self.first()
    }

    #[inline(always)]
    fn step(&self, state: &mut u32, class: u32) {
        self.dfa.step(state, class);
    }

    #[inline(always)]
    fn is_dead(&self, state: &u32) -> bool {
        *state == 0
    }

    #[inline(always)]
    fn tag(&self, state: &u32) -> u32 {
        self.tag_of(*state)
    }
}

impl Runner for AcceleratedDfa<'_> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run(&self, classes: &Classes<'_>, state: &mut u32, text: Haystack<'_>) -> usize {
        run_with::<false>(self, classes, state, text)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn accepts_at_once<R: Compiled<Automaton = Self>>(recognizer: R, text: &[u8]) -> Option<bool> {
        // Unoptimized, a kernel for each recognizer would only cost build time.
        #[cfg(debug_assertions)]
        return accepts_short(&recognizer.whole().automaton, &recognizer.whole().classes, text);
        #[cfg(not(debug_assertions))]
        short::accepts(Tables(recognizer), text)
    }

    #[inline]
    fn accepts_rows(&self, classes: &Classes<'_>, values: &[u8], bounds: &Bounds) -> Verdicts {
        let Short { template, pairs, decodes, .. } = short_tables(self, classes);
        let pairs =
            pairs.filter(|(rows, _)| rows.width <= 64 && rows.kept as usize == rows.verdicts.len());
        let columns;
        let table = match (template, pairs, u8::try_from(self.dfa.stride - 2)) {
            (Some(template), ..) => Table::Template(template),
            (_, Some((rows, start)), _) => Table::Pairs(rows, start),
            (.., Ok(no_change)) => {
                columns = classes.direct.map(|[class, _]| no_change - class);
                Table::Dense(self.dfa, &columns)
            }
            _ => return Verdicts::UNDECIDED,
        };
        column::accepts(table, decodes, values, bounds)
    }
}

#[cfg(not(debug_assertions))]
#[derive(Clone, Copy)]
struct Tables<R>(R);

#[cfg(not(debug_assertions))]
impl<'a, R: Compiled<Automaton = AcceleratedDfa<'a>>> short::Source<'a> for Tables<R> {
    #[inline(always)]
    fn tables(&self) -> Short<'a> {
        short_tables(&self.0.whole().automaton, &self.0.whole().classes)
    }
}
