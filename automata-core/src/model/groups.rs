//! The capture groups of a definition.

use super::Language;

/// The groups of a `regex!`, or the captured rules of a `grammar!`.
#[derive(Clone, Debug, Default)]
pub(crate) struct Groups {
    /// The patterns as they were written.
    pub(crate) sources: Vec<String>,
    /// For each pattern, the name of each group from group 1 on. An unnamed group has an empty one.
    pub(crate) names: Vec<Vec<String>>,
    /// For each pattern, how many groups take part in every match, without group 0, unless that varies.
    pub(crate) static_lens: Vec<Option<usize>>,
    /// The language with tag `2n` at the start of group `n + 1`, and tag `2n + 1` at its end. There is
    /// none if there are no groups.
    pub(crate) tagged: Option<Language>,
}

impl Groups {
    /// Those of one pattern of a list, as if it stood alone. Its language is left out.
    pub(crate) fn of_pattern(&self, index: usize) -> Self {
        Self {
            sources: vec![self.sources[index].clone()],
            names: vec![self.names[index].clone()],
            static_lens: vec![self.static_lens[index]],
            tagged: None,
        }
    }
}
