//! Thompson's construction, extended to grammars that recurse on one side.
//!
//! Each expression is built between two given states, and adds no move into the first or out of the
//! second. A rule is copied wherever it is named, with two kinds of sharing that also close the
//! loops: uses that lead to the same state share an entry, and uses that begin at the same point
//! share an exit.

use std::fmt;

use super::recursion::{Recursion, recursion};
use super::useless::{RuleUsage, is_productive};
use super::{Budget, Nesting, TooLarge};
use crate::model::{Expr, Grammar, Label, Map, Nfa, PatternId, RuleId, StateId, Unit};

/// Returns an automaton for `expr`. Having no grammar, any rule that it names derives nothing.
pub fn thompson(expr: &Expr, unit: Unit, budget: &mut Budget) -> Result<Nfa, TooLarge> {
    patterns_to_nfa(std::slice::from_ref(expr), unit, budget)
}

/// Returns an automaton for a grammar in which each group of mutually recursive rules keeps to one
/// side. Its accepting paths correspond to the derivations.
pub fn grammar_to_nfa(grammar: &Grammar, budget: &mut Budget) -> Result<Nfa, GrammarError> {
    grammar_to_nfa_as(grammar, false, budget)
}

/// Why a grammar could not be turned into a finite automaton.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum GrammarError {
    /// It nests.
    Nesting(Nesting),
    /// The automaton is too large.
    TooLarge(TooLarge),
}

impl fmt::Display for GrammarError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Nesting(error) => error.fmt(f),
            Self::TooLarge(error) => error.fmt(f),
        }
    }
}

impl std::error::Error for GrammarError {}

impl From<TooLarge> for GrammarError {
    fn from(error: TooLarge) -> Self {
        Self::TooLarge(error)
    }
}

/// An automaton that accepts each of `patterns` under its number.
pub(crate) fn patterns_to_nfa(
    patterns: &[Expr],
    unit: Unit,
    budget: &mut Budget,
) -> Result<Nfa, TooLarge> {
    let grammar = Grammar::new(unit);
    Builder::new(&grammar, Vec::new(), Vec::new(), true).build(patterns, budget)
}

/// With `ordered`, moves have the priority of the alternatives as written, at a cost in sharing.
pub(crate) fn grammar_to_nfa_as(
    grammar: &Grammar,
    ordered: bool,
    budget: &mut Budget,
) -> Result<Nfa, GrammarError> {
    let productive = RuleUsage::of(grammar).productive;
    let recursion = recursion(grammar, &productive).map_err(GrammarError::Nesting)?;
    let mut axioms = grammar.axioms().to_vec();
    let mut seen = vec![false; grammar.rules().len()];
    axioms.retain(|axiom| !std::mem::replace(&mut seen[axiom.index()], true));
    let root = [Expr::union(axioms.into_iter().map(Expr::Rule))];
    let builder = Builder::new(grammar, recursion, productive, ordered);
    builder.build(&root, budget).map_err(GrammarError::TooLarge)
}

/// Where an expression goes.
#[derive(Clone, Copy)]
struct Slot {
    from: StateId,
    to: StateId,
    /// `from` is entered exactly when this state is.
    origin: StateId,
    /// A rule named here is better shared by its origin than by where it leads.
    leftward: bool,
}

enum Task<'a> {
    Build(&'a Expr, Slot),
    /// An ε-move that ranks below those that the tasks above it add.
    Link(StateId, StateId),
}

struct Builder<'a> {
    grammar: &'a Grammar,
    recursion: Vec<Recursion>,
    productive: Vec<bool>,
    ordered: bool,
    nfa: Nfa,
    tasks: Vec<Task<'a>>,
    /// The entry of a rule, by the state that it leads to.
    entries: Map<(RuleId, StateId), StateId>,
    /// The exit of a rule, by its origin.
    exits: Map<(RuleId, StateId), StateId>,
}

/// What one task costs, in steps.
const TASK_COST: usize = 8;

impl<'a> Builder<'a> {
    fn new(
        grammar: &'a Grammar,
        recursion: Vec<Recursion>,
        productive: Vec<bool>,
        ordered: bool,
    ) -> Self {
        let (nfa, tasks) = (Nfa::new(grammar.unit()), Vec::new());
        let (entries, exits) = (Map::new(), Map::new());
        Self { grammar, recursion, productive, ordered, nfa, tasks, entries, exits }
    }

    fn build(mut self, patterns: &'a [Expr], budget: &mut Budget) -> Result<Nfa, TooLarge> {
        for (number, pattern) in patterns.iter().enumerate() {
            let (from, to) = (self.nfa.add_state(), self.nfa.add_state());
            self.nfa.add_start(from);
            self.nfa.accept_as(to, PatternId::at(number));
            self.later(pattern, from, to);
            while let Some(task) = self.tasks.pop() {
                budget.spend(TASK_COST)?;
                budget.check_nfa_states(self.nfa.state_count())?;
                match task {
                    Task::Build(expr, slot) => self.expand(expr, slot, budget)?,
                    Task::Link(from, to) => self.nfa.connect_epsilon(from, to),
                }
            }
        }
        Ok(self.nfa)
    }

    fn later(&mut self, expr: &'a Expr, from: StateId, to: StateId) {
        self.tasks.push(Task::Build(expr, Slot { from, to, origin: from, leftward: false }));
    }

    fn expand(&mut self, expr: &'a Expr, slot: Slot, budget: &mut Budget) -> Result<(), TooLarge> {
        match expr {
            Expr::Symbols(set) => {
                budget.spend(set.ranges().len() / 4)?;
                self.nfa.connect(slot.from, set, slot.to);
            }
            Expr::Look(look) => self.nfa.add_edge(slot.from, Label::Look(*look), slot.to),
            // A dead part may nest, and would then be expanded for ever.
            Expr::Concat(_)
                if !self.productive.is_empty() && !is_productive(expr, &self.productive) => {}
            Expr::Concat(parts) => self.sequence(parts.iter(), slot),
            Expr::Union(alternatives) => {
                let entries: Vec<_> = alternatives.iter().map(|_| self.branch(slot.from)).collect();
                for (alternative, from) in alternatives.iter().zip(entries).rev() {
                    self.tasks.push(Task::Build(alternative, Slot { from, ..slot }));
                }
            }
            Expr::Repeat { body, min, max, greedy } => {
                let copies = max.unwrap_or(*min) as usize;
                budget.check_nfa_states(self.nfa.state_count().saturating_add(copies))?;
                match *max {
                    Some(max) if max < *min => {}
                    Some(max) => self.bounded(body, *min, max, *greedy, slot),
                    None => self.unbounded(body, *min, *greedy, slot),
                }
            }
            Expr::Rule(rule) if self.productive.get(rule.index()) == Some(&true) => {
                self.rule(*rule, slot)
            }
            Expr::Rule(_) => {}
        }
        Ok(())
    }

    /// A new state that an ε-move leads to from `from`.
    fn branch(&mut self, from: StateId) -> StateId {
        let state = self.nfa.add_state();
        self.nfa.connect_epsilon(from, state);
        state
    }

    fn sequence(&mut self, parts: impl ExactSizeIterator<Item = &'a Expr>, slot: Slot) {
        let count = parts.len();
        if count == 0 {
            self.nfa.connect_epsilon(slot.from, slot.to);
        }
        let mut from = slot.from;
        for (index, part) in parts.enumerate() {
            let to = if index + 1 == count { slot.to } else { self.nfa.add_state() };
            if index == 0 {
                let leftward = slot.leftward || count > 1;
                self.tasks.push(Task::Build(part, Slot { to, leftward, ..slot }));
            } else {
                self.later(part, from, to);
            }
            from = to;
        }
    }

    /// `count` copies of `body` from the start of `slot`; returns the state after them.
    fn copies(&mut self, body: &'a Expr, count: u32, slot: Slot) -> StateId {
        if count == 0 {
            return slot.from;
        }
        let to = self.nfa.add_state();
        self.sequence(std::iter::repeat_n(body, count as usize), Slot { to, ..slot });
        to
    }

    fn choose(&mut self, from: StateId, more: StateId, enough: StateId, greedy: bool) {
        for to in if greedy { [more, enough] } else { [enough, more] } {
            self.nfa.connect_epsilon(from, to);
        }
    }

    fn bounded(&mut self, body: &'a Expr, min: u32, max: u32, greedy: bool, slot: Slot) {
        if min == max {
            return self.sequence(std::iter::repeat_n(body, min as usize), slot);
        }
        let mut at = self.copies(body, min, slot);
        for copy in min..max {
            let from = self.nfa.add_state();
            self.choose(at, from, slot.to, greedy);
            at = if copy + 1 == max { slot.to } else { self.nfa.add_state() };
            if max == 1 {
                self.tasks.push(Task::Build(body, Slot { from, ..slot }));
            } else {
                self.later(body, from, at);
            }
        }
    }

    /// The shapes decide which match is first when a body can be empty, and are the regex crate's.
    fn unbounded(&mut self, body: &'a Expr, min: u32, greedy: bool, slot: Slot) {
        let (entry, exit) = (self.nfa.add_state(), self.nfa.add_state());
        self.later(body, entry, exit);
        self.choose(exit, entry, slot.to, greedy);
        if min > 0 {
            let before = self.copies(body, min - 1, slot);
            self.nfa.connect_epsilon(before, entry);
        } else if may_be_empty(body) {
            self.choose(slot.from, entry, slot.to, greedy);
        } else {
            self.nfa.connect_epsilon(slot.from, exit);
        }
    }

    fn rule(&mut self, rule: RuleId, slot: Slot) {
        let body = &self.grammar.rule(rule).body;
        let leftward = match self.recursion[rule.index()] {
            Recursion::None => slot.leftward && !self.ordered,
            side => side == Recursion::Left,
        };
        let fresh = StateId::at(self.nfa.state_count());
        if leftward {
            let exit = *self.exits.or_insert_with((rule, slot.origin), || fresh);
            self.tasks.push(Task::Link(exit, slot.to));
            if exit == fresh {
                self.nfa.add_state();
                self.tasks.push(Task::Build(body, Slot { to: exit, leftward, ..slot }));
            }
        } else {
            let entry = *self.entries.or_insert_with((rule, slot.to), || fresh);
            if entry == fresh {
                self.nfa.add_state();
                self.later(body, entry, slot.to);
            }
            self.nfa.connect_epsilon(slot.from, entry);
        }
    }
}

/// Whether `expr` might match the empty string. Any rule might.
pub(crate) fn may_be_empty(expr: &Expr) -> bool {
    match expr {
        Expr::Symbols(_) => false,
        Expr::Look(_) | Expr::Rule(_) => true,
        Expr::Concat(parts) => parts.iter().all(may_be_empty),
        Expr::Union(parts) => parts.iter().any(may_be_empty),
        Expr::Repeat { body, min, .. } => *min == 0 || may_be_empty(body),
    }
}
