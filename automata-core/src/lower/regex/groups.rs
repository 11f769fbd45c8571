//! The capture groups of patterns.

use regex_syntax::hir::{Hir, HirKind};

use super::expr_of;
use crate::model::{Groups, Language, Unit};

/// `texts` are the patterns as they were written.
pub(crate) fn groups(hirs: &[Hir], texts: &[Vec<u8>], unit: Unit) -> Groups {
    let names: Vec<Vec<String>> = hirs.iter().map(names).collect();
    let tagged =
        || Language::Patterns(hirs.iter().map(|hir| expr_of(hir, unit, true)).collect(), unit);
    Groups {
        sources: texts.iter().map(|text| String::from_utf8_lossy(text).into_owned()).collect(),
        static_lens: hirs
            .iter()
            .map(|hir| hir.properties().static_explicit_captures_len())
            .collect(),
        tagged: names.iter().any(|names| !names.is_empty()).then(tagged),
        names,
    }
}

fn names(hir: &Hir) -> Vec<String> {
    let (mut names, mut stack) = (Vec::new(), vec![hir]);
    while let Some(hir) = stack.pop() {
        if let HirKind::Capture(group) = hir.kind() {
            names.resize(names.len().max(group.index as usize), String::new());
            names[group.index as usize - 1] = group.name.as_deref().unwrap_or("").to_owned();
        }
        stack.extend(
            hir.kind().subs().iter().filter(|sub| sub.properties().explicit_captures_len() > 0),
        );
    }
    names
}
