//! The plan of the option `set`: `SetTables`.
//!
//! Each rule gets a program, since hundreds of DFAs would take minutes to build and most are never run.

use automata_tables::blob::{U32s, U64s};
use automata_tables::classes as table;
use automata_tables::program_search::{RuleFilter, SetTables};
use automata_tables::write::{le32, le64};

use super::backend::classes::Classes;
use super::captures::Tagging;
use super::prefilter::cuts::{Cutter, Prefix};
use super::program::classes_for;
use super::search::program::{Cutters, Draft};
use super::words::AtomsTable;
use super::{Options, PlanError};
use crate::model::{Expr, Groups};

/// The rules of a set, each by itself.
pub struct SetPlan {
    /// `SetTables`.
    pub tables: Vec<u8>,
    /// How many rules it has.
    pub rules: usize,
    /// How many literals its word search looks for.
    pub atoms: usize,
    /// How many rules have no such literal, and so run on every text.
    pub unfiltered: usize,
}

impl SetPlan {
    pub(super) fn empty() -> Self {
        Self {
            tables: SetTables::plain(U32s(&[]), &[], None).to_blob(),
            rules: 0,
            atoms: 0,
            unfiltered: 0,
        }
    }
}

/// `rules` are the patterns of `tagging` as search has them.
pub(super) fn plan(
    rules: &[Expr],
    groups: &Groups,
    tagging: &Tagging,
    cutters: &mut Cutters,
    options: &Options,
) -> Result<SetPlan, PlanError> {
    let budget = &mut options.budget();
    let draft =
        |rule| Draft::new(std::slice::from_ref(rule), tagging.unit, cutters, options, budget);
    let drafts: Vec<Draft> = rules.iter().map(draft).collect::<Result<_, _>>()?;
    let classes = classes_for(drafts.iter().map(|draft| &draft.builder), budget)?;
    let (mut blobs, mut bounds) = (Vec::new(), vec![0]);
    for (index, draft) in drafts.iter().enumerate() {
        let program = draft.builder.finish_with(draft.start, classes.as_ref());
        for blob in [draft.finish(&program, options).0, tagging.of_rule(groups, index)] {
            blobs.resize(blobs.len().next_multiple_of(64), 0);
            blobs.extend_from_slice(&blob);
            bounds.push(blobs.len() as u32);
        }
    }
    let (classes, filter) =
        (classes.as_ref().map(Classes::to_blob), FilterTable::new(rules, &mut cutters.atoms));
    let tables = SetTables {
        bounds: U32s(&le32(&bounds)),
        blobs: &blobs,
        classes: classes.as_deref().map(table::Classes::load),
        filter: filter.as_ref().map(FilterTable::view),
    }
    .to_blob();
    let (atoms, unfiltered) = filter.map_or((0, rules.len()), |filter| {
        (
            filter.atoms.words.len(),
            filter.unfiltered.as_flattened().iter().map(|bits| bits.count_ones() as usize).sum(),
        )
    });
    Ok(SetPlan { tables, rules: rules.len(), atoms, unfiltered })
}

/// Owns what a `RuleFilter` borrows.
struct FilterTable {
    atoms: AtomsTable,
    bounds: Vec<[u8; 4]>,
    owners: Vec<[u8; 4]>,
    unfiltered: Vec<[u8; 8]>,
}

impl FilterTable {
    fn new(rules: &[Expr], cutter: &mut Cutter) -> Option<Self> {
        // Among literals that look equally rare, a rule's own search takes the first. With the last here, a text
        // has to hold both.
        cutter.later_penalty = 1.0;
        let (mut pairs, mut unfiltered) = (Vec::new(), vec![0; rules.len().div_ceil(64)]);
        for (number, rule) in rules.iter().enumerate() {
            let cuts = cutter.cuts(std::slice::from_ref(rule));
            if cuts.has_empty_prefix() {
                unfiltered[number / 64] |= 1 << (number % 64);
            } else {
                pairs.extend(cuts.prefixes().map(Prefix::atom).map(|atom| (atom, number as u32)));
            }
        }
        pairs.sort();
        pairs.dedup();
        let mut bounds = vec![0];
        pairs
            .chunk_by(|a, b| a.0 == b.0)
            .for_each(|owners| bounds.push(bounds[bounds.len() - 1] + owners.len() as u32));
        let (atoms, owners): (Vec<_>, Vec<_>) = pairs.into_iter().unzip();
        let atoms = Some(atoms).filter(|atoms| !atoms.is_empty()).and_then(AtomsTable::new)?;
        Some(Self {
            atoms,
            bounds: le32(&bounds),
            owners: le32(&owners),
            unfiltered: le64(&unfiltered),
        })
    }

    fn view(&self) -> RuleFilter<'_> {
        let (bounds, owners) = (U32s(&self.bounds), U32s(&self.owners));
        RuleFilter { atoms: self.atoms.view(), bounds, owners, unfiltered: U64s(&self.unfiltered) }
    }
}
