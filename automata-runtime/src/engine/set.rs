//! Which rules of a set match a text.
//!
//! One word search finds the atoms of all rules, and only a rule with an atom in the text is then run.

use automata_tables::program_search::{RuleFilter, SetTables};
use automata_tables::utf8::Haystack;
use automata_tables::words::double_array::DoubleArray;

use super::backend::automaton::members;
use super::captures::Groups;
use super::finder::Finder;
use super::search::program::ProgramSearch;
use super::words::Words;

/// One pattern of a set, by itself.
#[derive(Clone, Copy)]
pub struct Rule<'a> {
    pub(crate) search: ProgramSearch<'a>,
    pub(crate) groups: Groups<'a>,
}

/// The tables of a set.
#[derive(Clone, Copy)]
pub struct RuleSet<'a> {
    tables: SetTables<'a>,
    filter: Option<(RuleFilter<'a>, Words<'a, DoubleArray<'a>>)>,
}

impl<'a> RuleSet<'a> {
    /// Reads the table.
    pub const fn load(bytes: &'a [u8]) -> Self {
        let tables = SetTables::load(bytes);
        let filter = match tables.filter {
            Some(filter) => Some((filter, Words::of_atoms(&filter.atoms))),
            None => None,
        };
        Self { tables, filter }
    }

    /// Reads the tables of one rule.
    pub const fn rule(&self, index: usize) -> Rule<'a> {
        let search = ProgramSearch::new(self.tables.blob(2 * index), self.tables.classes);
        Rule {
            search,
            groups: Groups::load(self.tables.blob(2 * index + 1)).run_by(search.tables.program),
        }
    }

    /// Sets the bit of each of `rules` that matches. `bits` start as zeros.
    pub fn mark_matching(&self, rules: &[Rule<'_>], text: Haystack<'_>, bits: &mut [u64]) {
        self.mark_candidates(rules.len(), text, bits);
        for (rules, word) in rules.chunks(64).zip(bits) {
            for index in members(&[*word]).filter(|&index| !rules[index].matches(text)) {
                *word &= !(1 << index);
            }
        }
    }

    /// The first of `rules` that matches. `bits` are zeros to work with, one for each rule.
    pub fn first_matching(
        &self,
        rules: &[Rule<'_>],
        text: Haystack<'_>,
        bits: &mut [u64],
    ) -> Option<usize> {
        self.mark_candidates(rules.len(), text, bits);
        members(bits).find(|&index| rules[index].matches(text))
    }

    fn mark_candidates(&self, rules: usize, text: Haystack<'_>, bits: &mut [u64]) {
        let Some((filter, atoms)) = &self.filter else {
            return (0..rules).for_each(|rule| bits[rule / 64] |= 1 << (rule % 64));
        };
        bits.iter_mut()
            .zip(filter.unfiltered.0)
            .for_each(|(word, &bytes)| *word = u64::from_le_bytes(bytes));
        let mut overlaps = atoms.overlaps(0);
        while let Some(atom) = atoms.next_overlap(text, &mut overlaps) {
            let bound = |atom: u32| filter.bounds.at(atom as usize) as usize;
            for &rule in &filter.owners.0[bound(atom.pattern)..bound(atom.pattern + 1)] {
                let rule = u32::from_le_bytes(rule) as usize;
                bits[rule / 64] |= 1 << (rule % 64);
            }
        }
    }
}

impl Rule<'_> {
    #[inline(always)]
    fn matches(&self, text: Haystack<'_>) -> bool {
        self.search.find_earliest(text, 0, &mut []).is_some()
    }
}
