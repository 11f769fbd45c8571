//! The table of a tagged DFA: `TaggedDfa`.

use automata_tables::blob::U16s;
use automata_tables::captures::{self as table, FIRST_STEP, START, Step};
use automata_tables::chain::Link;
use automata_tables::dfa::{SelfLoop, Skips};
use automata_tables::search::AttemptRules;
use automata_tables::write::{le16, le32};

use crate::algorithms::tagged_dfa::{POSITION, TaggedDfa};
use crate::model::{ClassId, Map, StateId};
use crate::plan::backend::chains::chains;
use crate::plan::backend::classes::Classes;
use crate::plan::backend::dense::self_loop;
use crate::plan::search::strays;
use crate::plan::{Backend, policy};

/// Owns what a `TaggedDfa` borrows.
pub(super) struct DfaTable {
    pub(super) states: usize,
    pub(super) registers: usize,
    looks_behind: bool,
    strays: Vec<[u8; 2]>,
    needs_clearing: bool,
    stride: u32,
    cells: Vec<[u8; 4]>,
    steps: Vec<[u8; 12]>,
    copies: Vec<[u8; 2]>,
    loops: Vec<SelfLoop>,
    links: Vec<Link>,
}

impl DfaTable {
    /// Returns `None` if the states, registers or steps overflow their fields.
    pub(super) fn new(
        dfa: &TaggedDfa,
        classes: &Classes,
        looks_behind: bool,
        backend: Backend,
    ) -> Option<Self> {
        let (moves, stride) = (&dfa.moves, classes.alphabet.class_count() + 1);
        if (moves.state_count() + 1) * stride > 1 << 16 || dfa.registers > FIRST_STEP {
            return None;
        }
        let row_of = |state| dfa.rows.get(moves.pattern(state).map_or(0, |row| row.index()));
        let (above_ascii, mut loops) = (classes.above_ascii(), Vec::new());
        let mut loop_of = |state: StateId| {
            moves
                .moves(state)
                .iter()
                .find(|next| next.1.0 == state.0 && backend == Backend::Auto)?;
            let stays = |class: ClassId| {
                moves.next(state, class) == Some(state)
                    && dfa.actions.get(row_of(state)[class.index()] as usize).len() == 1
            };
            let record = self_loop(classes, &above_ascii, policy::skips_in_group, stays)?;
            let index = loops.iter().position(|known| *known == record).unwrap_or(loops.len());
            if index == loops.len() && index < policy::MAX_LOOPS {
                loops.push(record);
            }
            (index < loops.len()).then_some(index as u16 + 1)
        };
        let mut skips: Vec<u16> = moves.states().map(|state| loop_of(state).unwrap_or(0)).collect();
        let mut links = Vec::new();
        let silent = |state, class: ClassId, _| {
            backend == Backend::Auto
                && dfa.actions.get(row_of(state)[class.index()] as usize).len() == 1
        };
        for chain in chains(moves, classes, &silent) {
            skips[chain.start.index()] = (1 + loops.len() + links.len()) as u16;
            links.extend(chain.links(|state| (state.0 + 1) * stride as u32));
        }

        let mut steps = Steps::default();
        let mut cells = vec![steps.encode(&[0], 0, true)? << 16; stride];
        let mut known = vec![None; dfa.actions.len()];
        for state in moves.states() {
            // A skip starts on entering its loop. The symbol before the match starts none, so there the loop does.
            let is_first = moves.moves(StateId(0)).iter().any(|next| next.1.0 == state.0);
            let mut targets = moves.moves(state);
            for (class, &action) in row_of(state).iter().enumerate() {
                let to = targets.first().filter(|next| next.0.index() == class).map(|next| next.1);
                targets = &targets[usize::from(to.is_some())..];
                let skip =
                    to.filter(|to| to.0 != state.0 || is_first).map_or(0, |to| skips[to.index()]);
                let (kind, known) = ((skip, to.is_none()), &mut known[action as usize]);
                let code = match *known {
                    Some((same, code)) if same == kind => code,
                    _ => steps.encode(dfa.actions.get(action as usize), skip, to.is_none())?,
                };
                *known = Some((kind, code));
                cells.push(code << 16 | to.map_or(0, |to| (to.0 + 1) * stride as u32));
            }
        }
        Some(Self {
            states: moves.state_count(),
            registers: dfa.registers,
            looks_behind,
            strays: if looks_behind { strays(classes) } else { Vec::new() },
            needs_clearing: dfa.has_optional_tags,
            stride: stride as u32,
            cells: le32(&cells),
            steps: steps.records,
            copies: le16(&steps.copies),
            loops,
            links,
        })
    }

    pub(super) fn view(&self) -> table::TaggedDfa<'_> {
        let Self { registers, needs_clearing, stride, .. } = *self;
        let (cells, steps, copies) = (&self.cells, &self.steps, U16s(&self.copies));
        let skips = Skips { last_special: 0, loops: &self.loops, links: &self.links };
        let attempts = AttemptRules::plain(self.looks_behind, 0, 0, U16s(&self.strays));
        table::TaggedDfa {
            attempts,
            registers,
            needs_clearing,
            stride,
            cells,
            steps,
            copies,
            skips,
        }
    }
}

/// Interns the actions that do more than set one register.
#[derive(Default)]
struct Steps {
    records: Vec<[u8; 12]>,
    copies: Vec<u32>,
    ranges: Map<Vec<u32>, (usize, usize)>,
    numbers: Map<Step, usize>,
}

impl Steps {
    /// Encodes `action` for a cell. It is followed by `skip` unless that is 0, and ends the run if `is_last`.
    fn encode(&mut self, action: &[u32], skip: u16, is_last: bool) -> Option<u32> {
        let operations = action[1..].as_chunks::<2>().0;
        match operations {
            _ if is_last || skip != 0 => {}
            [] => return Some(START),
            &[[register, POSITION]] => return Some(register),
            _ => {}
        }
        // No later operation reads a register that is set to the position, so such sets can follow the copies.
        let (mut sets, mut copies, mut count) = ([START as u8; 2], Vec::new(), 0);
        for &[target, source] in operations {
            match source {
                POSITION if count < sets.len() => (sets[count], count) = (target as u8, count + 1),
                POSITION => copies.push(START << 8 | target),
                _ => copies.push(source << 8 | target),
            }
        }
        let (first, end) = *self.ranges.or_insert_with(copies.clone(), || {
            self.copies.extend(&copies);
            (self.copies.len() - copies.len(), self.copies.len())
        });
        let copies = (u16::try_from(first).ok()?, u16::try_from(end).ok()?);
        let step = Step { copies, sets, skip, tag: action[0] };
        let number = *self.numbers.or_insert_with(step, || {
            self.records.push(step.record());
            self.records.len() - 1
        });
        u16::try_from(FIRST_STEP + number).ok().map(u32::from)
    }
}
