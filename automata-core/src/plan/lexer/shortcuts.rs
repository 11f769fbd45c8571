//! Which tokens a lexer can find without its automaton: `Shortcuts`.
//!
//! Everything is read off the machine, so it does not matter how the rules were written.

use automata_tables::lexer::{Byte, Lead, Ranges};

use super::keywords::KeywordTable;
use super::machine::{DEAD, Move};
use super::runs::{Bytes, complement, ranges};
use super::words::{Starts, Words, has_few_continuations};
use crate::model::lexer::SKIP;
use crate::plan::prefilter::byte_set::ByteSet;

pub(super) struct ShortcutPlan {
    pub(super) bytes: Vec<[u8; 8]>,
    pub(super) spaces: Ranges,
    pub(super) letters: Ranges,
    pub(super) keywords: KeywordTable,
}

pub(super) fn plan(bytes: &Bytes<'_>, run_of: &[Option<usize>]) -> ShortcutPlan {
    let machine = bytes.machine;
    let mut hubs: Vec<Option<usize>> = machine.rows[0].iter().map(|step| step.to).collect();
    hubs.dedup();
    let first_move = |class: usize| {
        let mut moves = hubs.iter().map(|hub| hub.map_or(DEAD, |hub| machine.rows[hub][class]));
        moves.next().filter(|&first| moves.all(|other| other == first))
    };
    // Above ASCII a token or an error may take more bytes than one.
    let starts: Starts = std::array::from_fn(|byte| {
        first_move(machine.classes.of_byte[byte].index()).filter(|_| byte < 0x80)
    });
    let (spaces, space_set) = ranges(spaces(bytes, &starts, first_move));
    let words = Words::find(bytes, &starts, space_set);

    let mut records = [Byte { lead: Lead::OTHER, ..Byte::default() }; 256];
    let mut groups: Vec<ByteSet> = Vec::new();
    let mut add = |byte: u8, lead, action: u32, unless: ByteSet| {
        let mut record = Byte { lead, action: action as u16, ..Byte::default() };
        if unless != ByteSet::EMPTY {
            // There are 16 groups, so the last merges all further sets. That only sends more tokens to the automaton.
            let group =
                groups.iter().position(|&known| known == unless).unwrap_or(groups.len().min(15));
            groups.resize(groups.len().max(group + 1), ByteSet::EMPTY);
            groups[group] = groups[group].union(unless);
            record.unless = 1 << group;
        }
        records[usize::from(byte)] = record;
    };
    space_set.iter().for_each(|byte| add(byte, Lead::SPACE, 0, ByteSet::EMPTY));
    words.leads.iter().for_each(|word| add(word.first, Lead::WORD, word.action, word.unless));
    for byte in (0..0x80).filter(|&byte| !space_set.contains(byte)) {
        match starts[usize::from(byte)].map(|start| start.to) {
            _ if words.leads.iter().any(|word| word.first == byte) => {}
            Some(None) => add(byte, Lead::SINGLE, 0, ByteSet::EMPTY),
            Some(Some(state)) if machine.ending(state) > SKIP => {
                let end = Move { to: None, action: machine.ending(state) };
                let stops = bytes.all(state, |step| step == end);
                let unless = complement(stops.union(bytes.leads(state, |step| step == end)));
                if has_few_continuations(unless) {
                    add(byte, Lead::SINGLE, machine.ending(state), unless);
                }
            }
            _ => {}
        }
    }
    for (record, start) in records.iter_mut().zip(starts) {
        if let (Lead::OTHER, Some(Move { to: Some(state), .. })) = (record.lead, start)
            && let Some(run) = run_of[state]
        {
            let closes = |byte: u8| {
                let end = machine.on(state, byte).to.filter(|&to| machine.is_final(to))?;
                (machine.ending(end) != SKIP).then(|| (byte, machine.ending(end) as u16))
            };
            if let Some((closer, action)) = (0..0x80).find_map(closes) {
                *record = Byte { lead: Lead::QUOTED + run as u8, closer, action, ..*record };
            }
        }
    }
    for (group, set) in groups.iter().enumerate() {
        set.iter().for_each(|byte| records[usize::from(byte)].groups |= 1 << group);
    }
    let Words { letters, keywords, .. } = words;
    ShortcutPlan { bytes: records.map(Byte::record).to_vec(), spaces, letters, keywords }
}

/// The bytes that can be dropped one at a time. Each starts a skipped token, and any byte that extends such a token
/// would also start one.
fn spaces(
    bytes: &Bytes<'_>,
    starts: &Starts,
    first_move: impl Fn(usize) -> Option<Move>,
) -> ByteSet {
    let machine = bytes.machine;
    let is_skipped = |state: usize| machine.rows[state].iter().all(|step| step.action == SKIP);
    let is_space = |state: usize| {
        let restarts = |(class, step): (usize, &Move)| {
            step.to.is_none_or(|to| {
                is_skipped(to) && first_move(class).is_some_and(|it| it.to == step.to)
            })
        };
        is_skipped(state) && machine.rows[state].iter().enumerate().all(restarts)
    };
    (0..0x80)
        .filter(|&byte| starts[usize::from(byte)].and_then(|it| it.to).is_some_and(is_space))
        .collect()
}
