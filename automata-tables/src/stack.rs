//! The tables of recognizers with a stack.

use core::ops::Range;

use crate::blob::U32s;

/// In place of a number: there is none.
pub const NONE: u32 = u32::MAX;

/// A record of `N` numbers.
type Record<const N: usize> = [[u8; 4]; N];

/// A node of a [`Dpda`] is named by where its cells start, with one of these unless it reads.
pub const PUSH: u32 = 2 << 30;
pub const POP: u32 = 3 << 30;

layout! {
    /// A deterministic pushdown automaton. Its first node is the dead one.
    ///
    /// A node that reads has the next node for each class, and then whether it accepts. One that pushes
    /// has a frame and the next node. One that pops has the next node for each frame.
    pub struct Dpda<'a>: version 1 {
        pub start: u32,
        pub classes: usize,
        pub cells: U32s<'a>,
    }

    /// For Earley's algorithm: an automaton for each rule, with the sets of classes that can come next.
    pub struct Network<'a>: version 1 {
        /// The rule that derives any axiom.
        pub root: u32,
        /// The class that stands for the end of the input.
        pub end: u32,
        /// The steps that any input may take.
        pub max_work: u64,
        /// The numbers in a set of classes. Set 0 is the empty one.
        pub set_size: usize,
        pub sets: U32s<'a>,
        pub states: &'a [Record<8>],
        pub reads: &'a [Record<2>],
        pub calls: &'a [Record<2>],
        pub rules: &'a [Record<5>],
        pub names: &'a str,
    }
}

#[derive(Clone, Copy)]
pub struct State<'a>(&'a Record<8>);

#[derive(Clone, Copy)]
pub struct Rule<'a>(&'a Record<5>);

#[inline(always)]
fn field<const N: usize>(record: &Record<N>, index: usize) -> u32 {
    u32::from_le_bytes(record[index])
}

/// The range that starts at one field and ends at the next.
#[inline(always)]
fn span<const N: usize>(record: &Record<N>, index: usize) -> Range<usize> {
    field(record, index) as usize..field(record, index + 1) as usize
}

#[inline(always)]
fn pair(record: &Record<2>) -> (u32, u32) {
    (field(record, 0), field(record, 1))
}

impl<'a> Network<'a> {
    #[inline(always)]
    pub fn contains(&self, set: u32, class: u32) -> bool {
        self.sets.at(set as usize * self.set_size + class as usize / 32) >> (class % 32) & 1 != 0
    }

    #[inline(always)]
    pub fn state(&self, state: u32) -> State<'a> {
        State(&self.states[state as usize])
    }

    #[inline(always)]
    pub fn rule(&self, rule: u32) -> Rule<'a> {
        Rule(&self.rules[rule as usize])
    }

    pub fn rule_count(&self) -> usize {
        self.rules.len()
    }

    /// The set of classes and the target of each reading move.
    #[inline(always)]
    pub fn reads(&self, state: State<'_>) -> impl Iterator<Item = (u32, u32)> + use<'a> {
        self.reads[span(state.0, 2)].iter().map(pair)
    }

    /// The rule and the state to return to of each call.
    #[inline(always)]
    pub fn calls(&self, state: State<'_>) -> impl Iterator<Item = (u32, u32)> + use<'a> {
        self.calls[span(state.0, 4)].iter().map(pair)
    }

    /// Where `class` leads, if reading it in one way is all that `state` can do before it.
    #[inline(always)]
    pub fn only_move(&self, state: u32, class: u32) -> Option<u32> {
        let state = self.state(state);
        if !span(state.0, 4).is_empty() || self.contains(state.ends(), class) {
            return None;
        }
        let mut targets = self.reads(state).filter(|read| self.contains(read.0, class));
        targets.next().filter(|_| targets.next().is_none()).map(|read| read.1)
    }

    /// The next call on a way to the end of the rule that reads nothing, unless `state` is that end.
    pub fn empty_call(&self, state: u32) -> Option<(u32, u32)> {
        self.calls.get(field(self.state(state).0, 6) as usize).map(pair)
    }

    /// Empty for a rule that makes no node in a tree.
    pub fn name(&self, rule: u32) -> &'a str {
        &self.names[span(self.rule(rule).0, 3)]
    }
}

impl State<'_> {
    /// The record of a state. `reads` and `calls` are its ranges of those two lists.
    pub fn record(
        viable: u32,
        ends: u32,
        [reads, calls]: [Range<u32>; 2],
        empty_call: u32,
        is_last: bool,
    ) -> [u32; 8] {
        [viable, ends, reads.start, reads.end, calls.start, calls.end, empty_call, is_last.into()]
    }

    /// The set of classes that can come next.
    #[inline(always)]
    pub fn viable(self) -> u32 {
        field(self.0, 0)
    }

    /// The set of classes before which the rule can end here.
    #[inline(always)]
    pub fn ends(self) -> u32 {
        field(self.0, 1)
    }

    /// Whether all that it can do is end its rule.
    #[inline(always)]
    pub fn is_last(self) -> bool {
        field(self.0, 7) != 0
    }
}

impl Rule<'_> {
    /// The record of a rule. `name` is its range of the names.
    pub fn record(start: u32, first: u32, is_nullable: bool, name: Range<u32>) -> [u32; 5] {
        [start, first, is_nullable.into(), name.start, name.end]
    }

    #[inline(always)]
    pub fn start(self) -> u32 {
        field(self.0, 0)
    }

    /// The set of classes that it can start with.
    #[inline(always)]
    pub fn first(self) -> u32 {
        field(self.0, 1)
    }

    #[inline(always)]
    pub fn is_nullable(self) -> bool {
        field(self.0, 2) != 0
    }
}
