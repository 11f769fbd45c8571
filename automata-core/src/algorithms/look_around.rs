//! Removing assertions, by remembering the symbol before and guessing the one after.

use std::borrow::Cow;

use super::graph::reachable;
use super::marks;
use super::{Budget, TooLarge, trim};
use crate::model::{
    EDGE, INVALID, Label, LabelId, Look, Map, Nfa, PatternId, Side, StateId, SymbolSet, Unit,
};

/// An automaton with no assertions that accepts the same whole inputs as `nfa`.
pub(crate) fn resolve_looks<'a>(
    nfa: &'a Nfa,
    budget: &mut Budget,
) -> Result<Cow<'a, Nfa>, TooLarge> {
    if nfa.looks().is_empty() {
        return Ok(Cow::Borrowed(nfa));
    }
    let mut product = Product::new(nfa, false);
    let behind = product.behind.group_of(Side::Edge);
    for &start in nfa.starts() {
        let start = product.enter(start, behind);
        product.out.add_start(start);
    }
    let marked = product.marked;
    let resolved = product.explore(budget)?;
    Ok(Cow::Owned(if marked { marks::erase(&resolved, budget)? } else { resolved }))
}

/// An automaton for matches in context: it reads the symbol before a match, the match, and the
/// symbol after it, with `EDGE` at the ends of the text.
///
/// It has one start state, which only reads the symbol before, and its accepting states have no
/// moves. No state has both ε-moves and others, so closures list moves by priority. Tags stay,
/// and count as ε-moves.
pub(crate) struct Framed {
    pub(crate) nfa: Nfa,
    /// The symbols are [marked](marks) bytes.
    pub(crate) marked: bool,
}

pub(crate) fn frame(nfa: &Nfa, budget: &mut Budget) -> Result<Framed, TooLarge> {
    let mut product = Product::new(nfa, true);
    let start = product.out.add_state();
    product.out.add_start(start);
    for behind in 0..product.behind.sets.len() {
        let hub = product.out.add_state();
        product.out.connect(start, &product.behind.sets[behind], hub);
        for &start in nfa.starts() {
            let start = product.enter(start, behind);
            product.out.connect_epsilon(hub, start);
        }
    }
    Ok(Framed { marked: product.marked, nfa: product.explore(budget)? })
}

/// `nfa` with its matches confined to those that no word character touches.
pub(crate) fn whole_words(nfa: &Nfa) -> Nfa {
    let mut confined = nfa.with_same_labels();
    nfa.states().for_each(|_| _ = confined.add_state());
    let entry = confined.add_state();
    confined.add_start(entry);
    for &start in nfa.starts() {
        confined.add_edge(entry, Label::Look(Look::no_word_before()), start);
    }
    for state in nfa.states() {
        nfa.edges(state).iter().for_each(|edge| confined.add_edge(state, edge.label, edge.to));
        if let Some(pattern) = nfa.pattern(state) {
            let end = confined.add_state();
            confined.add_edge(state, Label::Look(Look::no_word_after()), end);
            confined.accept_as(end, pattern);
        }
    }
    confined
}

/// The kinds of symbol that the assertions tell apart on one side.
struct Groups {
    group: [usize; Side::ALL.len()],
    sets: Vec<SymbolSet>,
}

impl Groups {
    fn new(looks: &[Look]) -> Self {
        let row = |side| -> Vec<bool> {
            looks.iter().flat_map(|look| Side::ALL.map(|other| look.holds(side, other))).collect()
        };
        let mut rows = Vec::new();
        let group = Side::ALL.map(|side| {
            let row = row(side);
            rows.iter().position(|known| *known == row).unwrap_or_else(|| {
                rows.push(row);
                rows.len() - 1
            })
        });
        Self { group, sets: vec![SymbolSet::default(); rows.len()] }
    }

    fn group_of(&self, side: Side) -> usize {
        self.group[side as usize]
    }

    fn side_of(&self, group: usize) -> Side {
        Side::ALL[self.group.iter().position(|&g| g == group).unwrap_or(0)]
    }

    fn needs_decoding(&self) -> bool {
        [Side::OtherWord, Side::Invalid]
            .iter()
            .any(|&side| self.group_of(side) != self.group_of(Side::Other))
    }

    /// Shares out the symbols. What `symbols_of` does not claim is `Other`.
    fn assign(&mut self, symbols_of: impl Fn(Side) -> SymbolSet) {
        let other = self.group_of(Side::Other);
        let mut rest = SymbolSet::anything();
        for side in Side::ALL {
            let group = self.group_of(side);
            if group != other {
                let symbols = symbols_of(side);
                rest = rest.difference(&symbols);
                self.sets[group] = self.sets[group].union(&symbols);
            }
        }
        self.sets[other] = rest;
    }
}

fn symbols_of(side: Side, unit: Unit, before: bool) -> SymbolSet {
    match (side, unit) {
        (Side::Edge, _) => SymbolSet::single(EDGE),
        (Side::LineFeed, _) => SymbolSet::single('\n'),
        (Side::CarriageReturn, _) => SymbolSet::single('\r'),
        (Side::AsciiWord, _) => (0..0x80u8).filter(|&b| regex_syntax::is_word_byte(b)).collect(),
        (Side::OtherWord, Unit::Char) => {
            SymbolSet::word_chars().difference(&SymbolSet::range(0, 0x7F))
        }
        (Side::Invalid, Unit::Char) => SymbolSet::single(INVALID),
        (Side::OtherWord, Unit::Byte) => marks::beside_word(before),
        (Side::Invalid, Unit::Byte) => marks::beside_invalid(before),
        (Side::Other, _) => SymbolSet::default(),
    }
}

/// The groups on the two sides of the current position. States far from assertions need none.
type Context = Option<(usize, usize)>;

struct Product<'a> {
    nfa: &'a Nfa,
    out: Nfa,
    framed: bool,
    marked: bool,
    behind: Groups,
    ahead: Groups,
    /// Whether ε-moves lead from a state to an assertion.
    near_look: Vec<bool>,
    /// The copies of each state.
    copies: Vec<Vec<(Context, StateId)>>,
    /// The states that guess the next symbol, by state and group behind.
    guesses: Map<(StateId, usize), StateId>,
    labels: Map<(LabelId, Option<usize>, Option<usize>), Option<Label>>,
    ends: Map<PatternId, StateId>,
    unexplored: Vec<(StateId, Context, StateId)>,
}

impl<'a> Product<'a> {
    fn new(nfa: &'a Nfa, framed: bool) -> Self {
        let looks = nfa.looks();
        let mirrored: Vec<_> = looks.iter().map(|look| look.reversed()).collect();
        let (mut behind, mut ahead) = (Groups::new(&looks), Groups::new(&mirrored));
        behind.assign(|side| symbols_of(side, nfa.unit(), true));
        ahead.assign(|side| symbols_of(side, nfa.unit(), false));

        let mut predecessors = vec![Vec::new(); nfa.state_count()];
        let mut asserting = Vec::new();
        for state in nfa.states().filter(|_| !looks.is_empty()) {
            for edge in nfa.edges(state) {
                match edge.label {
                    Label::Symbols(_) => {}
                    Label::Look(look) if look.tag().is_none() => asserting.push(state.0),
                    _ => predecessors[edge.to.index()].push(state.0),
                }
            }
        }
        Self {
            nfa,
            out: Nfa::new(nfa.unit()),
            framed,
            marked: nfa.unit() == Unit::Byte && (behind.needs_decoding() || ahead.needs_decoding()),
            behind,
            ahead,
            near_look: reachable(&predecessors, asserting),
            copies: vec![Vec::new(); nfa.state_count()],
            guesses: Map::new(),
            labels: Map::new(),
            ends: Map::new(),
            unexplored: Vec::new(),
        }
    }

    fn copy(&mut self, state: StateId, context: Context) -> StateId {
        if let Some(known) = self.copies[state.index()].iter().find(|copy| copy.0 == context) {
            return known.1;
        }
        let copy = self.out.add_state();
        self.copies[state.index()].push((context, copy));
        self.unexplored.push((state, context, copy));
        copy
    }

    /// Where a computation is on reaching `state` with a symbol of the group `behind`.
    fn enter(&mut self, state: StateId, behind: usize) -> StateId {
        if !self.near_look[state.index()] {
            return self.copy(state, None);
        }
        if let Some(&known) = self.guesses.get(&(state, behind)) {
            return known;
        }
        let guess = self.out.add_state();
        self.guesses.insert((state, behind), guess);
        for ahead in 0..self.ahead.sets.len() {
            let copy = self.copy(state, Some((behind, ahead)));
            self.out.connect_epsilon(guess, copy);
        }
        guess
    }

    /// The part of `label` that lies in the given groups.
    fn narrow(
        &mut self,
        label: LabelId,
        ahead: Option<usize>,
        behind: Option<usize>,
    ) -> Option<Label> {
        *self.labels.or_insert_with((label, ahead, behind), || {
            let mut set = self.nfa.symbols(label).clone();
            if self.marked {
                set = marks::with_any_mark(&set);
            }
            let groups = [ahead.map(|g| &self.ahead.sets[g]), behind.map(|g| &self.behind.sets[g])];
            let set = groups.into_iter().flatten().fold(set, |set, group| set.intersection(group));
            (!set.is_empty()).then(|| Label::Symbols(self.out.intern(&set)))
        })
    }

    fn explore(mut self, budget: &mut Budget) -> Result<Nfa, TooLarge> {
        while let Some((state, context, from)) = self.unexplored.pop() {
            budget.spend(16 * (1 + self.nfa.edges(state).len()))?;
            budget.check_nfa_states(self.out.state_count() / 2)?;
            self.copy_moves(state, context, from);
        }
        Ok(trim(&self.out))
    }

    fn copy_moves(&mut self, state: StateId, context: Context, from: StateId) {
        let edges = self.nfa.edges(state);
        let ahead = context.map(|context| context.1);
        let is_mixed =
            self.framed && edges.iter().any(|edge| !matches!(edge.label, Label::Symbols(_)));
        let reader = |out: &mut Nfa| {
            if !is_mixed {
                return from;
            }
            let own = out.add_state();
            out.connect_epsilon(from, own);
            own
        };
        for edge in edges {
            if let Label::Symbols(label) = edge.label {
                let from = reader(&mut self.out);
                let remembers = self.near_look[edge.to.index()];
                for behind in 0..if remembers { self.behind.sets.len() } else { 1 } {
                    if let Some(label) = self.narrow(label, ahead, remembers.then_some(behind)) {
                        let to = self.enter(edge.to, behind);
                        self.out.add_edge(from, label, to);
                    }
                }
            } else if self.passes(edge.label, context) {
                let to = self.copy(edge.to, context);
                self.out.add_edge(
                    from,
                    edge.label.tag().map_or(Label::Epsilon, |_| edge.label),
                    to,
                );
            }
        }
        let Some(pattern) = self.nfa.pattern(state) else { return };
        if self.framed {
            let from = reader(&mut self.out);
            let end = *self.ends.or_insert_with(pattern, || self.out.add_state());
            self.out.accept_as(end, pattern);
            let after =
                ahead.map_or_else(SymbolSet::anything, |group| self.ahead.sets[group].clone());
            self.out.connect(from, &after, end);
        } else if ahead.is_none_or(|group| group == self.ahead.group_of(Side::Edge)) {
            self.out.accept_as(from, pattern);
        }
    }

    fn passes(&self, label: Label, context: Context) -> bool {
        match (label, context) {
            (Label::Look(look), Some((behind, ahead))) => {
                look.holds(self.behind.side_of(behind), self.ahead.side_of(ahead))
            }
            _ => true,
        }
    }
}
