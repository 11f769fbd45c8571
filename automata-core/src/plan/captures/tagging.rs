//! The tags of a definition, once they have their registers.

use automata_tables::captures::{Anchor, END};

use super::fixed_tags::FixedTags;
use crate::algorithms::Budget;
use crate::algorithms::graph::reachable;
use crate::algorithms::thompson::grammar_to_nfa_as;
use crate::model::{Expr, Grammar, Groups, Label, Language, Look, Nfa, Unit};
use crate::plan::PlanError;

/// Where a group starts and ends, and whether it takes part in every match.
pub(super) type Ends = ([Anchor; 2], bool);

pub(crate) struct Tagging {
    /// The groups of each pattern.
    pub(super) groups: Vec<Vec<Ends>>,
    /// How many registers each pattern has.
    pub(super) registers: Vec<u32>,
    /// The patterns, or else the NFA of a grammar. Their tags are numbered by register.
    pub(super) patterns: Vec<Expr>,
    pub(super) grammar: Option<Nfa>,
    pub(crate) unit: Unit,
}

impl Tagging {
    /// `patterns` serve where `groups` have no language of their own.
    pub(crate) fn of_patterns(patterns: &[Expr], unit: Unit, groups: Option<&Groups>) -> Self {
        let mut tagging = Self {
            groups: Vec::new(),
            registers: Vec::new(),
            patterns: Vec::new(),
            grammar: None,
            unit,
        };
        let patterns = match groups {
            Some(Groups { tagged: Some(Language::Patterns(tagged, _)), .. }) => tagged,
            _ => patterns,
        };
        for (index, pattern) in patterns.iter().enumerate() {
            let tags = groups.map_or(0, |groups| 2 * groups.names[index].len());
            let (fixed, pattern) = FixedTags::of(pattern, tags, unit);
            // A group under `{0}` has no tags, and gets a register that nothing sets.
            let unset = Anchor { register: fixed.registers, offset: 0 };
            let ends = fixed.tags.as_chunks().0.iter().map(|[start, end]| match start.zip(*end) {
                Some((start, end)) => ([start.0, end.0], end.1),
                None => ([unset; 2], false),
            });
            tagging.groups.push(ends.collect());
            tagging
                .registers
                .push(fixed.registers + u32::from(fixed.tags.iter().any(Option::is_none)));
            tagging.patterns.push(pattern);
        }
        tagging
    }

    /// A rule may be used in many places, so its tags have no fixed offsets and each gets its own register.
    pub(super) fn of_grammar(
        grammar: &Grammar,
        captures: usize,
        budget: &mut Budget,
    ) -> Result<Self, PlanError> {
        let register = |tag: u32| END + 1 + tag;
        let plain = grammar_to_nfa_as(grammar, true, budget)?;
        let mut nfa = plain.with_same_labels();
        plain.states().for_each(|_| _ = nfa.add_state());
        let end = nfa.add_state();
        nfa.accept(end);
        nfa.set_starts(plain.starts().to_vec());
        for state in plain.states() {
            for edge in plain.edges(state) {
                let label = edge
                    .label
                    .tag()
                    .map_or(edge.label, |tag| Label::Look(Look::tagged(register(tag))));
                nfa.add_edge(state, label, edge.to);
            }
            if plain.is_accepting(state) {
                nfa.add_edge(
                    state,
                    Label::Look(Look::from_regex(regex_syntax::hir::Look::End)),
                    end,
                );
            }
        }
        let group = |number: u32| {
            let ends = [2 * number, 2 * number + 1]
                .map(|tag| Anchor { register: register(tag), offset: 0 });
            let avoiding = |state| {
                let edges = nfa
                    .edges(state)
                    .iter()
                    .filter(|edge| edge.label.tag() != Some(ends[1].register));
                edges.map(|edge| edge.to.0).collect()
            };
            let reached = reachable(
                &Vec::from_iter(nfa.states().map(avoiding)),
                nfa.starts().iter().map(|start| start.0),
            );
            (ends, !reached[end.index()])
        };
        let groups = vec![(0..captures as u32).map(group).collect()];
        Ok(Self {
            groups,
            registers: vec![register(2 * captures as u32)],
            unit: nfa.unit(),
            patterns: Vec::new(),
            grammar: Some(nfa),
        })
    }

    pub(super) fn most_registers(&self) -> usize {
        self.registers.iter().max().map_or(0, |&most| most as usize)
    }

    /// The patterns as search has them.
    pub(crate) fn rules(&self, whole_words: bool) -> Vec<Expr> {
        let confined = |pattern| {
            Expr::concat([
                Expr::Look(Look::no_word_before()),
                pattern,
                Expr::Look(Look::no_word_after()),
            ])
        };
        self.patterns
            .iter()
            .cloned()
            .map(|pattern| if whole_words { confined(pattern) } else { pattern })
            .collect()
    }
}
