//! Nondeterministic finite automata.

use super::{Alphabet, LabelId, Look, Map, PatternId, StateId, SymbolSet, Unit};

/// What a move reads.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Label {
    /// Nothing.
    Epsilon,
    /// One symbol of the set that [`Nfa::symbols`] gives.
    Symbols(LabelId),
    /// Nothing, and only where the assertion holds.
    Look(Look),
}

impl Label {
    /// The tag of a capture group that it stands for, if it does.
    pub(crate) fn tag(self) -> Option<u32> {
        if let Self::Look(look) = self { look.tag() } else { None }
    }
}

/// A move out of a state.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Edge {
    /// What it reads.
    pub label: Label,
    /// Where it leads.
    pub to: StateId,
}

/// A finite automaton with ε-moves and any number of start states.
///
/// Start states and the moves of a state keep the order in which they were added. That order is
/// their priority where the match written first wins.
///
/// ```
/// use automata_core::model::{Nfa, SymbolSet, Unit};
///
/// let mut nfa = Nfa::new(Unit::Char);
/// let (p, q) = (nfa.add_state(), nfa.add_state());
/// nfa.add_start(p);
/// nfa.connect(p, &SymbolSet::chars('0', '9'), q);
/// nfa.connect_epsilon(q, p);
/// nfa.accept(q);
/// assert_eq!(nfa.state_count(), 2);
/// ```
#[derive(Clone, Debug)]
pub struct Nfa {
    unit: Unit,
    labels: Vec<SymbolSet>,
    label_ids: Map<SymbolSet, LabelId>,
    edges: Vec<Vec<Edge>>,
    patterns: Vec<Option<PatternId>>,
    starts: Vec<StateId>,
    names: Map<StateId, String>,
}

impl Nfa {
    /// An automaton with no states, which accepts nothing.
    pub fn new(unit: Unit) -> Self {
        Self {
            unit,
            labels: Vec::new(),
            label_ids: Map::new(),
            edges: Vec::new(),
            patterns: Vec::new(),
            starts: Vec::new(),
            names: Map::new(),
        }
    }

    /// An automaton with no states in which this one's labels keep their numbers.
    pub(crate) fn with_same_labels(&self) -> Self {
        Self {
            labels: self.labels.clone(),
            label_ids: self.label_ids.clone(),
            ..Self::new(self.unit)
        }
    }

    /// Adds a state with no moves.
    pub fn add_state(&mut self) -> StateId {
        self.edges.push(Vec::new());
        self.patterns.push(None);
        StateId::at(self.edges.len() - 1)
    }

    /// Adds the states and moves of `other`, none of them starting or accepting. Returns what is
    /// added to their numbers.
    #[cfg(feature = "theory")]
    pub(crate) fn append(&mut self, other: &Nfa) -> u32 {
        let offset = self.edges.len() as u32;
        let labels: Vec<LabelId> = other.labels.iter().map(|set| self.intern(set)).collect();
        for edges in &other.edges {
            let from = self.add_state();
            for edge in edges {
                let label = match edge.label {
                    Label::Symbols(label) => Label::Symbols(labels[label.index()]),
                    label => label,
                };
                self.add_edge(from, label, StateId(edge.to.0 + offset));
            }
        }
        offset
    }

    /// Makes `starts` the only start states.
    pub(crate) fn set_starts(&mut self, starts: Vec<StateId>) {
        self.starts = starts;
    }

    /// Gives `state` a name to be shown by.
    pub fn set_name(&mut self, state: StateId, name: impl Into<String>) {
        self.names.insert(state, name.into());
    }

    /// Makes `state` a start state.
    pub fn add_start(&mut self, state: StateId) {
        self.starts.push(state);
    }

    /// Makes `state` accepting.
    pub fn accept(&mut self, state: StateId) {
        self.accept_as(state, PatternId(0));
    }

    /// Makes `state` accept for one pattern of a list.
    pub fn accept_as(&mut self, state: StateId, pattern: PatternId) {
        self.patterns[state.index()] = Some(pattern);
    }

    /// Adds a move on each of `symbols`.
    pub fn connect(&mut self, from: StateId, symbols: &SymbolSet, to: StateId) {
        if !symbols.is_empty() {
            let label = self.intern(symbols);
            self.add_edge(from, Label::Symbols(label), to);
        }
    }

    /// Adds an ε-move.
    pub fn connect_epsilon(&mut self, from: StateId, to: StateId) {
        self.add_edge(from, Label::Epsilon, to);
    }

    pub(crate) fn add_edge(&mut self, from: StateId, label: Label, to: StateId) {
        self.edges[from.index()].push(Edge { label, to });
    }

    pub(crate) fn intern(&mut self, symbols: &SymbolSet) -> LabelId {
        if let Some(&label) = self.label_ids.get(symbols) {
            return label;
        }
        let label = LabelId::at(self.labels.len());
        self.labels.push(symbols.clone());
        self.label_ids.insert(symbols.clone(), label);
        label
    }

    /// Whether the symbols are characters or bytes.
    pub fn unit(&self) -> Unit {
        self.unit
    }

    /// The number of states.
    pub fn state_count(&self) -> usize {
        self.edges.len()
    }

    /// All states, ascending.
    pub fn states(&self) -> impl DoubleEndedIterator<Item = StateId> + use<> {
        (0..self.edges.len() as u32).map(StateId)
    }

    /// The start states.
    pub fn starts(&self) -> &[StateId] {
        &self.starts
    }

    /// The moves out of `state`.
    pub fn edges(&self, state: StateId) -> &[Edge] {
        &self.edges[state.index()]
    }

    /// The pattern that `state` accepts for, if it accepts.
    pub fn pattern(&self, state: StateId) -> Option<PatternId> {
        self.patterns[state.index()]
    }

    /// Whether `state` accepts.
    pub fn is_accepting(&self, state: StateId) -> bool {
        self.pattern(state).is_some()
    }

    /// The name of `state`, if it was given one.
    pub fn name(&self, state: StateId) -> Option<&str> {
        self.names.get(&state).map(String::as_str)
    }

    /// The symbols of a label.
    pub fn symbols(&self, label: LabelId) -> &SymbolSet {
        &self.labels[label.index()]
    }

    pub(crate) fn labels(&self) -> &[SymbolSet] {
        &self.labels
    }

    /// The classes of symbols that the labels tell apart.
    pub fn alphabet(&self) -> Alphabet {
        Alphabet::separating(self.unit, &self.labels)
    }

    /// The distinct assertions on the moves, without the tags.
    pub(crate) fn looks(&self) -> Vec<Look> {
        let mut looks = Vec::new();
        for edges in &self.edges {
            for edge in edges {
                if let Label::Look(look) = edge.label
                    && look.tag().is_none()
                    && !looks.contains(&look)
                {
                    looks.push(look);
                }
            }
        }
        looks
    }
}
