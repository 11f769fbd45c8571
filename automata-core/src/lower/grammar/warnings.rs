//! Warnings about rules that can never be used.

use super::draft::{Draft, Kind};
use super::linking::key;
use crate::algorithms::graph::{reachable, roots_among, transpose};
use crate::algorithms::useless::RuleUsage;
use crate::model::{Map, RuleId};
use crate::syntax::Warnings;
use crate::syntax::abnf::spelling;

/// One warning for each cause, and none for the rules that only suffer from it. An ABNF file may
/// have rules that are not needed.
pub(super) fn unused_rules(draft: &Draft, roots: &[RuleId]) -> Warnings {
    let RuleUsage { productive, uses, .. } = RuleUsage::of(&draft.grammar);
    let reached = reachable(&uses, roots.iter().map(|root| root.0));
    let is_written = |rule: usize| matches!(draft.sources[rule].kind, Kind::Written);
    let is_imported = |rule: usize| matches!(draft.sources[rule].kind, Kind::Abnf);
    let is_endless = |rule: usize| reached[rule] && !productive[rule];
    let among = |keep: &dyn Fn(usize) -> bool| -> Vec<Vec<u32>> {
        let row = |(rule, uses): (usize, &Vec<u32>)| {
            uses.iter().copied().filter(|&used| keep(rule) && keep(used as usize)).collect()
        };
        uses.iter().enumerate().map(row).collect()
    };
    let is_unused = |rule: usize| !reached[rule] && !is_imported(rule);
    let unused = roots_among(&among(&is_unused), |rule| !reached[rule] && is_written(rule));
    let endless = roots_among(&transpose(&among(&is_endless)), is_endless);

    let rules = draft.grammar.rules();
    let imported: Map<String, &str> = (0..rules.len())
        .filter(|&rule| is_imported(rule))
        .map(|rule| (key(&rules[rule].name), rules[rule].name.as_str()))
        .collect();
    let mut warnings = Vec::new();
    for (index, (rule, source)) in rules.iter().zip(&draft.sources).enumerate() {
        let problem = if unused[index] {
            match imported.get(&key(&rule.name)) {
                Some(other) => format!("to replace the ABNF rule, spell it `{}`", spelling(other)),
                None => "the axiom does not lead to it".to_owned(),
            }
        } else if endless[index] && draft.is_named(RuleId::at(index)) {
            "it has no alternative that ends".to_owned()
        } else {
            continue;
        };
        warnings.push(
            source.site.locate(format_args!("rule `{}` can never be used: {problem}", rule.name)),
        );
    }
    warnings
}
