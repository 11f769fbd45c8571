//! Builds the prefilter and the reverse and unanchored DFAs, which tell search where a match may start.

use std::collections::BinaryHeap;

use automata_tables::blob::Present;
use automata_tables::prefilter::Teddy;
use automata_tables::search::{Inner, Prefix, SearchTables, TextEnd};
use automata_tables::whole::AcceleratedDfa;

use crate::algorithms::determinize::{Policy, determinize_as};
use crate::algorithms::minimize::merge_states;
use crate::algorithms::positions::Positions;
use crate::algorithms::reverse::reverse_moves;
use crate::model::{Dfa, EDGE, INVALID, Label, Nfa, PatternId, StateId, SymbolSet, Unit};
use crate::plan::Backend;
use crate::plan::backend::classes::Classes;
use crate::plan::backend::dense::{Table, cell_count};
use crate::plan::policy;
use crate::plan::prefilter::frequency::Odds;
use crate::plan::prefilter::sequences::SequenceExtractor;
use crate::plan::prefilter::teddy::Prefilter;
use crate::plan::whole::{Inputs, accelerate};
use automata_tables::classes::Reading;

/// A non-word and a word character above ASCII, which stand in for a stray continuation byte in look-behind.
pub(super) const STRAYS: [char; 2] = ['§', 'é'];

/// The framed NFA of search (see `in_context`), and what is known of it.
pub(super) struct Subject<'a> {
    pub(super) nfa: &'a Nfa,
    pub(super) classes: &'a Classes,
    pub(super) looks_behind: bool,
    pub(super) may_be_empty: bool,
    /// The work and the cells that the anchored DFA took, which bound those of the optional DFAs.
    pub(super) work: usize,
    pub(super) cells: usize,
}

/// Where in a match a prefilter points.
#[derive(Clone, Copy, PartialEq, Eq)]
enum PrefilterKind {
    Start,
    /// At the byte before the start.
    Before,
    Inner,
}

/// Whether every match starts where the text does, and whether it ends there.
#[derive(Clone, Copy, Default)]
pub(super) struct Anchors {
    pub(super) start: bool,
    pub(super) end: bool,
}

/// The owned data behind the strategy fields of `SearchTables`.
#[derive(Default)]
pub(super) struct Strategies {
    pub(super) anchors: Anchors,
    text_end: Option<Table>,
    weak_prefilter: bool,
    prefilter: Option<(PrefilterKind, Vec<u8>)>,
    reverse_dfa: Option<Table>,
    unanchored_dfa: Option<Vec<u8>>,
}

impl Strategies {
    pub(super) fn of(subject: &Subject<'_>, backend: Backend) -> Self {
        let (nfa, classes) = (subject.nfa, subject.classes);
        let is_edge = |label| matches!(label, Label::Symbols(set) if *nfa.symbols(set) == SymbolSet::single(EDGE));
        let text_start =
            nfa.starts().iter().flat_map(|&start| nfa.edges(start)).all(|edge| is_edge(edge.label));
        let table_of =
            |nfa: &Nfa| Some(Table::new(&optional_dfa(subject, nfa, Policy::All)?, classes, false));
        let moves = nfa.states().flat_map(|state| nfa.edges(state));
        let ends_text =
            moves.filter(|edge| nfa.is_accepting(edge.to)).all(|edge| is_edge(edge.label));
        let anchors = Anchors { start: text_start, end: ends_text };
        let ends_match = |state| nfa.edges(state).iter().any(|edge| nfa.is_accepting(edge.to));
        let text_end =
            (ends_text && !text_start).then(|| table_of(&reversed(nfa, &ends_match))).flatten();
        if text_start || text_end.is_some() {
            return Self { anchors, text_end, ..Self::default() };
        }

        // The back ends `table` and `match` promise safe code, so they get no kernels.
        let has_kernels = matches!(backend, Backend::Auto | Backend::Nfa);
        let is_inside = |state| !nfa.is_accepting(state) && !nfa.starts().contains(&state);
        let reverse_dfa = table_of(&reversed(nfa, &is_inside));
        // The unanchored DFA runs on a slice of the text, whose cut ends could change the word-boundary marks.
        let unanchored_dfa = (reverse_dfa.is_some() && classes.reading != Reading::Marked)
            .then(|| optional_dfa(subject, &unanchored(nfa), Policy::Earliest))
            .flatten()
            .map(|dfa| {
                accelerate(&dfa, classes, if has_kernels { Inputs::Long } else { Inputs::Plain })
            });
        let prefilter =
            if has_kernels { best_prefilter(subject, reverse_dfa.is_some()) } else { None };
        let weak_prefilter =
            prefilter.as_ref().is_none_or(|best| policy::is_weak_prefilter(best.1.rate));
        let prefilter = prefilter.map(|(kind, prefilter)| (kind, prefilter.to_blob()));
        Self { anchors, text_end, prefilter, weak_prefilter, reverse_dfa, unanchored_dfa }
    }

    pub(super) fn add_to<'a>(&'a self, tables: &mut SearchTables<'a>) {
        tables.text_start = self.anchors.start.then_some(Present);
        tables.weak_prefilter = self.weak_prefilter.then_some(Present);
        tables.text_end = self.text_end.as_ref().map(|table| TextEnd { reverse_dfa: table.view() });
        tables.reverse_dfa = self.reverse_dfa.as_ref().map(Table::view);
        tables.unanchored_dfa = self.unanchored_dfa.as_deref().map(AcceleratedDfa::load);
        match self.prefilter.as_ref().map(|(kind, blob)| (*kind, Teddy::load(blob))) {
            Some((PrefilterKind::Inner, prefilter)) => tables.inner = Some(Inner { prefilter }),
            Some((kind, prefilter)) => {
                tables.prefix =
                    Some(Prefix { prefilter, looks_behind: kind == PrefilterKind::Before })
            }
            None => {}
        }
    }
}

/// The DFA of `nfa`, unless it would cost much more than the anchored one did.
fn optional_dfa(subject: &Subject<'_>, nfa: &Nfa, policy: Policy) -> Option<Dfa> {
    let budget = &mut policy::accelerator_budget(subject.work);
    let mut dfa = determinize_as(nfa, &subject.classes.alphabet, policy, budget).ok()?;
    if policy == Policy::Earliest {
        dfa = until_acceptance(&dfa);
    }
    Some(merge_states(&dfa))
        .filter(|dfa| cell_count(dfa) <= policy::accelerator_cells(subject.cells))
}

/// Reads a match backward, from any state that `is_origin` picks to the start of the match.
fn reversed(framed: &Nfa, is_origin: &dyn Fn(StateId) -> bool) -> Nfa {
    let mut reversed = reverse_moves(framed);
    framed.states().filter(|&state| is_origin(state)).for_each(|state| reversed.add_start(state));
    for edge in framed.starts().iter().flat_map(|&start| framed.edges(start)) {
        reversed.accept(edge.to);
    }
    reversed
}

/// Matches that start anywhere.
fn unanchored(framed: &Nfa) -> Nfa {
    let mut unanchored = framed.clone();
    for &start in framed.starts() {
        unanchored.connect(start, &SymbolSet::anything(), start);
        // Before a match, a stray continuation byte may count as the character that it follows.
        for edge in framed.edges(start) {
            let reads = |symbol: char| matches!(edge.label, Label::Symbols(set) if framed.symbols(set).contains(symbol.into()));
            if framed.unit() == Unit::Char && STRAYS.into_iter().any(reads) {
                unanchored.connect(start, &SymbolSet::single(INVALID), edge.to);
            }
        }
    }
    unanchored
}

/// Accepts where `dfa` does not. Its final states then become dead, so a run stops at the earliest match.
fn until_acceptance(dfa: &Dfa) -> Dfa {
    let mut before = Dfa::new(dfa.alphabet().clone());
    for state in dfa.states() {
        before.add_state((!dfa.is_accepting(state)).then_some(PatternId(0)));
        dfa.moves(state).iter().for_each(|&(class, to)| before.connect(state, class, to));
    }
    before
}

/// The cheapest useful prefilter: for the start of a match, the byte before it, or a part inside it.
fn best_prefilter(
    subject: &Subject<'_>,
    has_reverse_dfa: bool,
) -> Option<(PrefilterKind, Prefilter)> {
    let automaton =
        Positions::of(subject.nfa, &mut policy::accelerator_budget(subject.work)).ok()?;
    let extractor = SequenceExtractor::new(subject.nfa, &automaton);
    let mut openings: Vec<u32> =
        automaton.first.iter().flat_map(|&p| &automaton.follow[p as usize]).copied().collect();
    openings.sort_unstable();
    openings.dedup();

    let mut best: Option<(f32, PrefilterKind, Prefilter)> = None;
    for kind in [PrefilterKind::Start, PrefilterKind::Before, PrefilterKind::Inner] {
        let (seeds, penalty) = match kind {
            _ if best.as_ref().is_some_and(|best| best.0 < policy::CHEAP_PREFILTER) => break,
            PrefilterKind::Start if !subject.may_be_empty => (openings.clone(), 1.0),
            PrefilterKind::Before if subject.looks_behind => (automaton.first.clone(), 1.0),
            PrefilterKind::Inner if !subject.may_be_empty && has_reverse_dfa => {
                (rarest_cut(&automaton, &extractor, &openings), policy::INNER_PENALTY)
            }
            _ => continue,
        };
        if let Some(prefilter) = Prefilter::for_sequences(extractor.sequences(&seeds))
            && policy::filters_patterns(prefilter.rate)
            && best.as_ref().is_none_or(|best| penalty * prefilter.cost() < best.0)
        {
            best = Some((penalty * prefilter.cost(), kind, prefilter));
        }
    }
    best.map(|(_, kind, prefilter)| (kind, prefilter))
}

/// A set of positions that every match must pass through, chosen so that the bytes after them are rare.
///
/// The cut starts as `openings`. Its most common position is repeatedly replaced by its successors, until that would
/// pass the end of a match.
fn rarest_cut(
    automaton: &Positions,
    extractor: &SequenceExtractor<'_>,
    openings: &[u32],
) -> Vec<u32> {
    let mut odds = vec![Odds::ALWAYS; automaton.positions.len()];
    for _ in 0..4 {
        let onward =
            |follow: &[u32]| follow.iter().map(|&next| odds[next as usize]).reduce(Odds::or);
        let of = |(position, follow): (u32, &Vec<u32>)| {
            extractor.odds(position).and(onward(follow).unwrap_or(Odds::ALWAYS))
        };
        odds = (0..).zip(&automaton.follow).map(of).collect();
    }
    let rate = |position: u32| odds[position as usize].rate();
    // Non-negative floats sort as their bits do.
    let mut cut: BinaryHeap<(u32, u32)> =
        openings.iter().map(|&p| (rate(p).to_bits(), p)).collect();
    let mut total: f64 = openings.iter().map(|&p| f64::from(rate(p))).sum();
    // The steps at which each position joined the cut and left it.
    let mut stays = vec![(usize::MAX, usize::MAX); odds.len()];
    openings.iter().for_each(|&p| stays[p as usize].0 = 0);
    let mut best = (total, 0);
    for step in 1.. {
        let Some((_, commonest)) = cut.pop() else { break };
        let follow = &automaton.follow[commonest as usize];
        if follow.iter().any(|&next| extractor.is_after_match(next)) {
            break;
        }
        stays[commonest as usize].1 = step;
        total -= f64::from(rate(commonest));
        for &next in follow {
            if stays[next as usize].0 == usize::MAX {
                stays[next as usize].0 = step;
                total += f64::from(rate(next));
                cut.push((rate(next).to_bits(), next));
            }
        }
        // Further on, fewer bytes are left to probe, so a later cut must be clearly rarer. The exception is a step past
        // a symbol of varying length, which leaves the probes no fixed offsets.
        let is_sharper =
            best.1 + 1 == step && extractor.hides_offsets(commonest) && total < 2.0 * best.0;
        if total < 0.5 * best.0 && best.0 > 1e-6 || is_sharper {
            best = (total, step);
        }
    }
    (0..)
        .zip(stays)
        .filter(|(_, stay)| (stay.0..stay.1).contains(&best.1))
        .map(|(position, _)| position)
        .collect()
}
