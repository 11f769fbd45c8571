//! Search with a program, for patterns that get no DFA: `ProgramTables`.

use automata_tables::blob::{Present, U32s};
use automata_tables::gate::Gate;
use automata_tables::prefilter::Teddy;
use automata_tables::program::UNBOUNDED;
use automata_tables::program_search::{Backtracking, Cut, ProgramTables, Reach};
use automata_tables::write::le32;

use crate::algorithms::Budget;
use crate::model::{Expr, Side, Unit};
use crate::plan::prefilter::byte_set::ByteSet;
use crate::plan::prefilter::cuts::{Cuts, Cutter, Prefix, Target};
use crate::plan::prefilter::teddy::Prefilter;
use crate::plan::program::{Builder, ProgramTable};
use crate::plan::words::AtomsTable;
use crate::plan::{Forced, Matching, Options, PlanError, policy};

/// How a search with a program finds where to run it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Filter {
    /// Every match starts where the text does.
    TextStart,
    /// Teddy looks for the bytes after so many cuts.
    Teddy(usize),
    /// Word search looks for so many literals.
    Atoms(usize),
    /// It tries each position with a byte that can start a match.
    FirstByte,
}

/// Finds cuts for each kind of prefilter. It is kept from one rule of a set to the next.
pub(crate) struct Cutters {
    byte_sets: Cutter,
    pub(crate) atoms: Cutter,
}

impl Cutters {
    pub(crate) fn new(unit: Unit) -> Self {
        Self {
            byte_sets: Cutter::new(Target::ByteSets, unit),
            atoms: Cutter::new(Target::Atoms, unit),
        }
    }
}

/// A search that only lacks the classes of its program.
pub(crate) struct Draft {
    pub(crate) builder: Builder,
    pub(crate) start: u32,
    pub(crate) filter: Filter,
    /// The estimated share of positions at which the program runs.
    pub(crate) rate: f32,
    entry: u32,
    gap: u32,
    /// No match has fewer symbols.
    least: u64,
    before: Vec<[u8; 4]>,
    reach: Vec<[u8; 4]>,
    teddy: Option<Vec<u8>>,
    atoms: Option<AtomsTable>,
}

impl Draft {
    /// The tags of `patterns` are numbered by their registers.
    pub(crate) fn new(
        patterns: &[Expr],
        unit: Unit,
        cutters: &mut Cutters,
        options: &Options,
        budget: &mut Budget,
    ) -> Result<Self, PlanError> {
        let (mut filter, mut cuts, mut teddy, mut atoms) =
            (Filter::TextStart, Cuts::default(), None, None);
        let is_anchored = patterns.iter().all(starts_text);
        let gap =
            if let ([only], true) = (patterns, is_anchored) { leading_gap(only) } else { None };
        if !is_anchored || gap.is_some() {
            let by_bytes = (patterns.len() <= policy::MAX_TEDDY_PREFIXES)
                .then(|| cutters.byte_sets.cuts(patterns));
            let are_many = by_bytes
                .as_ref()
                .is_none_or(|cuts| cuts.prefixes().count() > policy::MAX_TEDDY_PREFIXES);
            // Where it only rules out texts, word search costs as much as it saves.
            let are_many = are_many && !matches!(gap, Some(Expr::Repeat { greedy: true, .. }));
            if options.forced.map_or(are_many, |forced| forced == Forced::Atoms) {
                cuts = cutters.atoms.cuts(patterns);
                let rival = by_bytes
                    .as_ref()
                    .filter(|_| options.forced.is_none())
                    .map_or(1.0, |cuts| cuts.rate);
                if !cuts.has_empty_prefix() && policy::prefers_atoms(cuts.rate, rival) {
                    atoms = AtomsTable::new(cuts.prefixes().map(Prefix::atom).collect());
                }
            }
            if let Some(atoms) = &atoms {
                filter = Filter::Atoms(atoms.words.len());
            } else {
                cuts = by_bytes.unwrap_or_else(|| cutters.byte_sets.cuts(patterns));
                let prefilter =
                    Prefilter::for_sequences(cuts.prefixes().map(Prefix::sequence).collect());
                let prefilter = prefilter.filter(|teddy| {
                    !cuts.has_empty_prefix() && policy::filters_program(teddy.rate)
                });
                teddy = prefilter.as_ref().map(Prefilter::to_blob);
                filter = if teddy.is_some() {
                    Filter::Teddy(cuts.cuts.len())
                } else {
                    Filter::FirstByte
                };
            }
        }
        let is_gap = |part: &&Expr| gap.is_some_and(|gap| std::ptr::eq(gap, *part));
        if teddy.is_none() && atoms.is_none()
            || is_anchored && !cuts.cuts.iter().all(|cut| cut.before.iter().any(is_gap))
        {
            (cuts, teddy, atoms) = (Cuts { cuts: Vec::new(), rate: 1.0 }, None, None);
        }
        cuts.cuts.iter_mut().for_each(|cut| cut.before.retain(|part| !is_gap(part)));
        let filter = if is_anchored { Filter::TextStart } else { filter };

        let mut builder = Builder::new(unit);
        cuts.cuts.iter().map(|cut| cut.part).chain(gap).for_each(|part| builder.watch(part));
        let start = builder.compile_list(patterns, budget)?;
        let before = chains(&mut builder, cuts.cuts.iter().map(|cut| runs(&cut.before, unit)));
        let entries = Vec::from_iter(cuts.cuts.iter().map(|cut| builder.entry_of(cut.part)));
        let entry =
            if before.is_empty() && !is_anchored { start } else { builder.any_of(&entries) };
        let gap = gap.map_or(0, |gap| builder.state_of(gap));
        let least = patterns.iter().map(least_symbols).min().unwrap_or(0);
        let whole = |pattern| runs(&Vec::from_iter(parts(pattern)), unit);
        let reach = chains(&mut builder, patterns.iter().map(whole));
        Ok(Self {
            builder,
            start,
            filter,
            rate: cuts.rate,
            entry,
            gap,
            least,
            before,
            reach,
            teddy,
            atoms,
        })
    }

    /// Returns `ProgramTables`, and the words of memory that one search needs.
    pub(crate) fn finish(&self, program: &ProgramTable, options: &Options) -> (Vec<u8>, usize) {
        let memo_words = if self.builder.has_loop { program.states.div_ceil(64) } else { 0 };
        let allowance = le32(&policy::BACKTRACKING_ALLOWANCE);
        let cut = Cut {
            entry: self.entry,
            gap: self.gap,
            before: Reach { runs: self.before.as_chunks().0 },
            teddy: self.teddy.as_deref().map(Teddy::load),
            atoms: self.atoms.as_ref().map(AtomsTable::view),
        };
        let tables = ProgramTables {
            program: program.view(),
            is_longest: options.matching == Matching::Longest,
            starts_anywhere: options.bytes,
            memo_words,
            gate: Some(Gate { least: self.least, range: u64::MAX - self.least, ..Gate::OPEN }),
            text_start: (self.filter == Filter::TextStart).then_some(Present),
            backtracking: (options.forced != Some(Forced::PikeVm))
                .then_some(Backtracking { allowance: U32s(&allowance) }),
            cut: (cut.teddy.is_some() || cut.atoms.is_some()).then_some(cut),
            reach: Some(Reach { runs: self.reach.as_chunks().0 }),
        };
        (tables.to_blob(), memo_words)
    }
}

fn parts(expr: &Expr) -> &[Expr] {
    if let Expr::Concat(parts) = expr { parts } else { std::slice::from_ref(expr) }
}

fn least_symbols(expr: &Expr) -> u64 {
    let each = expr.children().iter().map(least_symbols);
    match expr {
        Expr::Symbols(_) => 1,
        Expr::Union(_) => each.min().unwrap_or(0),
        Expr::Repeat { min, .. } => each.fold(0, u64::saturating_add).saturating_mul((*min).into()),
        _ => each.fold(0, u64::saturating_add),
    }
}

/// The repetition of one class with which an anchored pattern lets its other parts start later, if it has one.
fn leading_gap(pattern: &Expr) -> Option<&Expr> {
    let first = parts(pattern).iter().find(|part| !matches!(part, Expr::Look(_)))?;
    let Expr::Repeat { body, min, max, .. } = first else { return None };
    let is_wide = matches!(&**body, Expr::Symbols(set) if set.len() > 128);
    (is_wide && max.is_none_or(|max| max > *min)).then_some(first)
}

/// Whether every match of `expr` starts where the text does.
fn starts_text(expr: &Expr) -> bool {
    match expr {
        Expr::Look(look) => Side::ALL.into_iter().all(|before| {
            before == Side::Edge || Side::ALL.into_iter().all(|after| !look.holds(before, after))
        }),
        Expr::Concat(parts) => parts.iter().any(starts_text),
        Expr::Union(alternatives) => alternatives.iter().all(starts_text),
        Expr::Repeat { body, min, .. } => *min > 0 && starts_text(body),
        Expr::Symbols(_) | Expr::Rule(_) => false,
    }
}

/// The bytes that a part can read, and at most how many symbols.
type Run = (ByteSet, u32);

fn run(expr: &Expr, unit: Unit) -> Run {
    let mut each = expr.children().iter().map(|part| run(part, unit));
    match expr {
        Expr::Symbols(set) => {
            let mut bytes = ByteSet::first_of(set, unit);
            if unit == Unit::Char && bytes.0[3] != 0 {
                bytes.0[2] = u64::MAX;
            }
            (bytes, 1)
        }
        Expr::Repeat { max, .. } => {
            let (bytes, most) = each.next().unwrap_or_default();
            (bytes, most.saturating_mul(max.unwrap_or(UNBOUNDED)))
        }
        Expr::Union(_) => {
            each.fold(Run::default(), |all, one| (all.0.union(one.0), all.1.max(one.1)))
        }
        _ => each.fold(Run::default(), joined),
    }
}

fn joined(a: Run, b: Run) -> Run {
    (a.0.union(b.0), a.1.saturating_add(b.1))
}

/// A run for each of `parts`, and one for all the symbols of a literal.
fn runs(parts: &[&Expr], unit: Unit) -> Vec<Run> {
    let literals = parts.chunk_by(|a, b| matches!((a, b), (Expr::Symbols(_), Expr::Symbols(_))));
    let runs =
        literals.map(|parts| parts.iter().map(|part| run(part, unit)).fold(Run::default(), joined));
    runs.filter(|run| run.1 > 0).collect()
}

/// The records of a `Reach`.
fn chains(builder: &mut Builder, chains: impl Iterator<Item = Vec<Run>>) -> Vec<[u8; 4]> {
    let mut numbered = |chain: Vec<Run>| {
        Vec::from_iter(
            chain.iter().rev().flat_map(|run| [builder.byte_set(run.0), run.1]).chain([0, 0]),
        )
    };
    let mut chains = Vec::from_iter(chains.filter(|chain| !chain.is_empty()).map(&mut numbered));
    chains.sort();
    chains.dedup();
    le32(&chains.concat())
}
