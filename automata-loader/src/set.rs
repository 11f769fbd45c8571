//! Sets of patterns.

use automata_core::plan::SetPlan;
use automata_runtime::__private::*;
use automata_runtime::Regex;

use crate::engine::Text;

/// The methods under the option `set`.
pub struct DynSet {
    set: RuleSet<'static>,
    rules: &'static [Rule<'static>],
}

impl DynSet {
    /// It leaks the plan.
    pub fn leak(plan: SetPlan) -> Self {
        let set = RuleSet::load(plan.tables.leak());
        Self { set, rules: Vec::from_iter((0..plan.rules).map(|index| set.rule(index))).leak() }
    }

    /// The numbers that `matches` gives.
    pub fn matches(&self, text: Text<'_>) -> Vec<usize> {
        let mut bits = vec![0; self.rules.len().div_ceil(64)];
        self.set.mark_matching(self.rules, text.haystack(), &mut bits);
        (0..self.rules.len()).filter(|rule| bits[rule / 64] >> (rule % 64) & 1 == 1).collect()
    }

    /// What `first_matching` gives.
    pub fn first_matching(&self, text: Text<'_>) -> Option<usize> {
        self.set.first_matching(
            self.rules,
            text.haystack(),
            &mut vec![0; self.rules.len().div_ceil(64)],
        )
    }

    /// An element of `regexes()`.
    pub fn regex<T: automata_runtime::Text + ?Sized>(&self, index: usize) -> Regex<T> {
        regex_of_rule(&self.rules[index])
    }
}
