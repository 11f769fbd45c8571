//! The capture groups of a definition.

use super::Language;

/// The groups of a `regex!`, or the captured rules of a `grammar!`.
#[derive(Clone, Debug, Default)]
pub(crate) struct Groups {
    /// The patterns as they were written.
    pub(crate) source: String,
    /// For each pattern, the name of each group from group 1 on. An unnamed group has an empty one.
    pub(crate) names: Vec<Vec<String>>,
    /// How many groups take part in every match, without group 0, unless that varies.
    pub(crate) static_len: Option<usize>,
    /// The language with tag `2n` at the start of group `n + 1`, and tag `2n + 1` at its end. There is
    /// none if there are no groups.
    pub(crate) tagged: Option<Language>,
}
