//! Compiles expressions and NFAs to instructions: `Program`.
//!
//! An expression is compiled from its end, so that each instruction knows what follows it.

mod table;

use automata_tables::program::*;

pub(crate) use self::table::{ProgramTable, classes_for};
use super::policy;
use super::prefilter::byte_set::ByteSet;
use crate::algorithms::thompson::may_be_empty;
use crate::algorithms::{Budget, TooLarge};
use crate::model::{Expr, Label, Look, Map, Nfa, SymbolSet, Unit};

/// What one instruction costs, in steps.
const INSTRUCTION_COST: usize = 16;
/// The argument of a tag that only passes on to the next instruction.
const NO_REGISTER: u32 = u32::MAX;

pub(crate) struct Builder {
    unit: Unit,
    code: Vec<Instruction>,
    states: usize,
    switches: Vec<u32>,
    /// The bytes of each label and guard, and the symbols of a label. Set 0 has all bytes.
    sets: Vec<(ByteSet, Option<SymbolSet>)>,
    /// The number of each label, and that of the set of its first bytes.
    labels: Map<SymbolSet, (u32, u32)>,
    byte_sets: Map<ByteSet, u32>,
    word_label: u32,
    /// The first instruction of each expression that was asked for, by its address.
    entries: Map<usize, u32>,
    /// Some repetition has no bound.
    pub(super) has_loop: bool,
}

fn address(expr: &Expr) -> usize {
    std::ptr::from_ref(expr).addr()
}

impl Builder {
    pub(super) fn new(unit: Unit) -> Self {
        let (labels, byte_sets, entries) = (Map::new(), Map::new(), Map::new());
        let (code, switches, sets) = (Vec::new(), Vec::new(), Vec::new());
        let mut builder = Self {
            unit,
            code,
            states: 0,
            switches,
            sets,
            labels,
            byte_sets,
            word_label: 0,
            entries,
            has_loop: false,
        };
        builder.byte_set(ByteSet::ALL);
        builder
    }

    /// Asks where `part` will start. It must be compiled once, so it lies in no repetition.
    pub(super) fn watch(&mut self, part: &Expr) {
        self.entries.insert(address(part), 0);
    }

    pub(super) fn entry_of(&self, part: &Expr) -> u32 {
        self.entries[&address(part)]
    }

    pub(super) fn state_of(&self, part: &Expr) -> u32 {
        self.code[self.entry_of(part) as usize].state
    }

    pub(super) fn byte_set(&mut self, bytes: ByteSet) -> u32 {
        *self.byte_sets.or_insert_with(bytes, || {
            self.sets.push((bytes, None));
            self.sets.len() as u32 - 1
        })
    }

    fn label(&mut self, symbols: &SymbolSet) -> (u32, u32) {
        if let Some(&known) = self.labels.get(symbols) {
            return known;
        }
        let (label, first) = (self.sets.len() as u32, ByteSet::first_of(symbols, self.unit));
        let ByteSet([low, high, ..]) = first;
        let whole = if self.unit == Unit::Char { ByteSet([low, high, 0, 0]) } else { first };
        self.sets.push((whole, Some(symbols.clone())));
        self.byte_sets.or_insert_with(whole, || label);
        let numbers = (label, self.byte_set(first));
        self.labels.insert(symbols.clone(), numbers);
        numbers
    }

    fn bytes(&self, set: u32) -> ByteSet {
        self.sets[set as usize].0
    }

    fn guard(&self, at: u32) -> ByteSet {
        self.bytes(self.code[at as usize].guard)
    }

    fn push(&mut self, instruction: Instruction) -> u32 {
        self.code.push(Instruction { state: self.states as u32, ..instruction });
        self.states += match instruction.max {
            _ if !instruction.reads() => 1,
            UNBOUNDED => instruction.min as usize + 1,
            max => max as usize,
        };
        self.code.len() as u32 - 1
    }

    pub(super) fn accept(&mut self, pattern: u32) -> u32 {
        self.push(Instruction {
            operation: ACCEPT,
            accepts: true,
            argument: pattern,
            ..Instruction::default()
        })
    }

    fn tag(&self, register: u32, next: u32) -> Instruction {
        let Instruction { accepts, guard, .. } = self.code[next as usize];
        Instruction {
            operation: TAG,
            accepts,
            guard,
            argument: register,
            next,
            ..Instruction::default()
        }
    }

    fn look(&mut self, look: Look, next: u32) -> Instruction {
        if let Some(register) = look.tag() {
            return self.tag(register, next);
        }
        let decodes = |side| {
            Side::ALL.into_iter().any(|other| {
                look.holds(side, other) != look.holds(Side::Other, other)
                    || look.holds(other, side) != look.holds(other, Side::Other)
            })
        };
        if self.word_label == 0 && (decodes(Side::OtherWord) || decodes(Side::Invalid)) {
            self.word_label = self.sets.len() as u32;
            self.sets.push((ByteSet::EMPTY, Some(SymbolSet::word_chars())));
        }
        let may_follow =
            Side::ALL.map(|after| Side::ALL.into_iter().any(|before| look.holds(before, after)));
        let mut guard = self.guard(next);
        if may_follow.contains(&false) {
            let is_allowed = |&byte: &u8| match byte {
                ..0x80 => may_follow[Side::of_ascii(byte) as usize],
                _ => may_follow[Side::OtherWord as usize..].contains(&true),
            };
            guard = guard.iter().filter(is_allowed).collect();
        }
        let (guard, min, max) =
            (self.byte_set(guard), look.truth() as u32, (look.truth() >> 32) as u32);
        Instruction { operation: LOOK, guard, next, min, max, ..Instruction::default() }
    }

    fn read(
        &mut self,
        symbols: &SymbolSet,
        (min, max): (u32, u32),
        greedy: bool,
        next: u32,
    ) -> Instruction {
        let ((argument, mut guard), after) = (self.label(symbols), self.guard(next));
        let operation = match () {
            _ if (min, max) == (1, 1) => SYMBOL,
            _ if min == max || self.bytes(guard).is_disjoint(after) => POSSESSIVE,
            _ if greedy => GREEDY,
            _ => LAZY,
        };
        if min == 0 {
            guard = self.byte_set(self.bytes(guard).union(after));
        }
        let accepts = min == 0 && self.code[next as usize].accepts;
        Instruction { operation, accepts, guard, argument, next, min, max, state: 0 }
    }

    fn split(&mut self, first: u32, second: u32) -> u32 {
        let guard = self.byte_set(self.guard(first).union(self.guard(second)));
        let accepts = self.code[first as usize].accepts || self.code[second as usize].accepts;
        self.push(Instruction {
            operation: SPLIT,
            accepts,
            guard,
            argument: first,
            next: second,
            ..Instruction::default()
        })
    }

    fn chain(&mut self, entries: &[u32]) -> u32 {
        let Some((&last, others)) = entries.split_last() else {
            let (argument, guard) = self.label(&SymbolSet::default());
            return self.push(Instruction {
                operation: SYMBOL,
                guard,
                argument,
                min: 1,
                max: 1,
                ..Instruction::default()
            });
        };
        others.iter().rev().fold(last, |rest, &entry| self.split(entry, rest))
    }

    /// Like `chain`, where the next symbol is known to pass the guard of each entry. If all read it, it is read once.
    fn factored(&mut self, entries: &[u32]) -> u32 {
        let firsts = Vec::from_iter(entries.iter().map(|&entry| self.code[entry as usize]));
        if firsts.len() < 2 || firsts.iter().any(|first| first.operation != SYMBOL) {
            return self.chain(entries);
        }
        let next = self.chain(&Vec::from_iter(firsts.iter().map(|first| first.next)));
        self.push(Instruction { next, ..firsts[0] })
    }

    /// The alternation of `entries`. A long one starts with a switch on the next byte.
    pub(super) fn any_of(&mut self, entries: &[u32]) -> u32 {
        let all = self.chain(entries);
        if entries.len() < policy::LEAST_SWITCHED {
            return all;
        }
        let mut of_byte = vec![Vec::new(); 256];
        for &entry in entries {
            self.guard(entry).iter().for_each(|byte| of_byte[usize::from(byte)].push(entry));
        }
        let (mut chains, mut room) = (Map::new(), 4 * entries.len());
        let argument = self.switches.len() as u32;
        for (byte, entries) in of_byte.iter().enumerate() {
            let is_symbol = byte < 0x80 || self.unit == Unit::Byte;
            let chain = *chains.or_insert_with((entries, is_symbol), || {
                let Some(left) = room.checked_sub(entries.len()) else { return all };
                room = left;
                if is_symbol { self.factored(entries) } else { self.chain(entries) }
            });
            self.switches.push(chain);
        }
        let Instruction { accepts, guard, .. } = self.code[all as usize];
        self.push(Instruction {
            operation: SWITCH,
            accepts,
            guard,
            argument,
            next: all,
            ..Instruction::default()
        })
    }

    /// Returns the first instruction of a match of any of `patterns`.
    pub(super) fn compile_list(
        &mut self,
        patterns: &[Expr],
        budget: &mut Budget,
    ) -> Result<u32, TooLarge> {
        let mut entries = Vec::new();
        for (number, pattern) in (0..).zip(patterns) {
            let accept = self.accept(number);
            entries.push(self.compile(pattern, accept, budget)?);
        }
        Ok(self.any_of(&entries))
    }

    /// Returns the first instruction of `expr`, which `next` follows. The parser of regexes bounds the recursion.
    pub(super) fn compile(
        &mut self,
        expr: &Expr,
        next: u32,
        budget: &mut Budget,
    ) -> Result<u32, TooLarge> {
        budget.spend(INSTRUCTION_COST)?;
        let entry = match expr {
            Expr::Symbols(symbols) => {
                budget.spend(symbols.ranges().len() / 4)?;
                let read = self.read(symbols, (1, 1), true, next);
                self.push(read)
            }
            Expr::Look(look) => {
                let look = self.look(*look, next);
                self.push(look)
            }
            Expr::Concat(parts) => {
                parts.iter().try_rfold(next, |next, part| self.compile(part, next, budget))?
            }
            Expr::Union(alternatives) => {
                let entries =
                    alternatives.iter().map(|alternative| self.compile(alternative, next, budget));
                let entries: Vec<u32> = entries.collect::<Result<_, _>>()?;
                self.any_of(&entries)
            }
            &Expr::Repeat { ref body, min, max, greedy } => {
                budget.check_nfa_states(self.states.saturating_add(max.unwrap_or(min) as usize))?;
                self.repeat(body, (min, max), greedy, next, budget)?
            }
            Expr::Rule(_) => self.chain(&[]),
        };
        budget.check_nfa_states(self.states)?;
        if self.entries.contains_key(&address(expr)) {
            self.entries.insert(address(expr), entry);
        }
        Ok(entry)
    }

    /// The shapes are those of [`thompson`](crate::algorithms::thompson()), since they decide which match is first.
    fn repeat(
        &mut self,
        body: &Expr,
        (min, max): (u32, Option<u32>),
        greedy: bool,
        next: u32,
        budget: &mut Budget,
    ) -> Result<u32, TooLarge> {
        self.has_loop |= max.is_none();
        if let (Expr::Symbols(symbols), max @ 1..) = (body, max.unwrap_or(UNBOUNDED)) {
            let read = self.read(symbols, (min, max), greedy, next);
            return Ok(self.push(read));
        }
        let choice = |more| if greedy { (more, next) } else { (next, more) };
        let (mut entry, mut copies) = (next, min);
        if let Some(max) = max {
            for _ in min..max {
                let (first, second) = choice(self.compile(body, entry, budget)?);
                entry = self.split(first, second);
            }
        } else {
            let again = self.split(next, next);
            self.code[again as usize].guard =
                self.byte_set(first_bytes(body, self.unit).union(self.guard(next)));
            entry = self.compile(body, again, budget)?;
            let (first, second) = choice(entry);
            let split = &mut self.code[again as usize];
            (split.argument, split.next, copies) = (first, second, min.saturating_sub(1));
            if min == 0 {
                entry = if may_be_empty(body) { self.split(first, second) } else { again };
            }
        }
        (0..copies).try_fold(entry, |next, _| self.compile(body, next, budget))
    }

    /// Returns the first instruction of `nfa`, which `next` follows. Its instructions get no guards.
    pub(super) fn compile_nfa(&mut self, nfa: &Nfa, next: u32) -> u32 {
        let (first, jump) = (self.code.len() as u32, self.tag(NO_REGISTER, next));
        nfa.states().for_each(|_| _ = self.push(Instruction { accepts: false, guard: 0, ..jump }));
        for state in nfa.states() {
            let (edges, is_accepting) = (nfa.edges(state), nfa.is_accepting(state));
            let (own, mut entries) = ((first + state.0) as usize, Vec::new());
            for edge in edges {
                let to = first + edge.to.0;
                let instruction = match edge.label {
                    Label::Epsilon => None,
                    Label::Look(look) => Some(self.look(look, to)),
                    Label::Symbols(label) => Some(self.read(nfa.symbols(label), (1, 1), true, to)),
                };
                entries.push(instruction.map_or(to, |instruction| self.push(instruction)));
            }
            entries.extend(is_accepting.then_some(next));
            self.code[own].next = self.chain(&entries);
        }
        self.chain(&Vec::from_iter(nfa.starts().iter().map(|start| first + start.0)))
    }
}

/// The bytes with which a string of `expr` can start, and perhaps more.
fn first_bytes(expr: &Expr, unit: Unit) -> ByteSet {
    let parts = match expr {
        Expr::Symbols(symbols) => return ByteSet::first_of(symbols, unit),
        Expr::Concat(parts) => {
            parts.split_inclusive(|part| !may_be_empty(part)).next().unwrap_or_default()
        }
        _ => expr.children(),
    };
    parts.iter().fold(ByteSet::EMPTY, |bytes, part| bytes.union(first_bytes(part, unit)))
}
