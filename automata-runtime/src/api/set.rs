//! The answers of a set of patterns.

use core::fmt;
use core::iter::FusedIterator;

use automata_tables::gate::Gate;

use super::input::{Input, Text, haystack};
use super::regex::Regex;
use crate::engine::set::{Rule, RuleSet};

/// Which patterns of a set match a text: what `matches` gives under the option `set` of `regex!`.
///
/// It has the methods of `regex::SetMatches`. It is `Copy`, with a bit for each pattern in `WORDS` words.
///
/// ```
/// automata::regex! { #[automaton(set)] struct Kinds = [r"\d", "[a-z]", r"\s"]; }
///
/// let kinds = Kinds.matches("to 7");
/// assert!(kinds.matched_all());
/// assert_eq!(Vec::from_iter(Kinds.matches("7 8")), [0, 2]);
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct SetMatches<const WORDS: usize> {
    bits: [u64; WORDS],
    len: usize,
}

#[allow(clippy::len_without_is_empty, reason = "it would be taken for `!matched_any()`")]
impl<const WORDS: usize> SetMatches<WORDS> {
    /// Whether some pattern matched.
    pub fn matched_any(&self) -> bool {
        self.bits.iter().any(|&word| word != 0)
    }

    /// Whether every pattern matched.
    pub fn matched_all(&self) -> bool {
        self.iter().len() == self.len
    }

    /// Whether the pattern with this number matched.
    ///
    /// # Panics
    ///
    /// If the set has no such pattern.
    #[track_caller]
    pub fn matched(&self, index: usize) -> bool {
        assert!(index < self.len, "the set has {} patterns, and none numbered {index}", self.len);
        self.bits[index / 64] >> (index % 64) & 1 == 1
    }

    /// How many patterns the set has, whether they matched or not.
    pub fn len(&self) -> usize {
        self.len
    }

    /// The numbers of the patterns that matched, ascending.
    pub fn iter(&self) -> SetMatchesIter<WORDS> {
        SetMatchesIter(self.bits)
    }
}

impl<const WORDS: usize> fmt::Debug for SetMatches<WORDS> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(self).finish()
    }
}

impl<const WORDS: usize> IntoIterator for SetMatches<WORDS> {
    type Item = usize;
    type IntoIter = SetMatchesIter<WORDS>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl<const WORDS: usize> IntoIterator for &SetMatches<WORDS> {
    type Item = usize;
    type IntoIter = SetMatchesIter<WORDS>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

/// The iterator of [`SetMatches::iter`].
#[derive(Clone, Debug)]
#[must_use = "iterators are lazy"]
pub struct SetMatchesIter<const WORDS: usize>([u64; WORDS]);

impl<const WORDS: usize> Iterator for SetMatchesIter<WORDS> {
    type Item = usize;

    fn next(&mut self) -> Option<usize> {
        let word = self.0.iter().position(|&word| word != 0)?;
        let bit = self.0[word].trailing_zeros();
        self.0[word] ^= 1 << bit;
        Some(64 * word + bit as usize)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        let count = self.0.iter().map(|word| word.count_ones() as usize).sum();
        (count, Some(count))
    }
}

impl<const WORDS: usize> DoubleEndedIterator for SetMatchesIter<WORDS> {
    fn next_back(&mut self) -> Option<usize> {
        let word = self.0.iter().rposition(|&word| word != 0)?;
        let bit = self.0[word].ilog2();
        self.0[word] ^= 1 << bit;
        Some(64 * word + bit as usize)
    }
}

impl<const WORDS: usize> ExactSizeIterator for SetMatchesIter<WORDS> {}

impl<const WORDS: usize> FusedIterator for SetMatchesIter<WORDS> {}

/// The method `matches`.
#[inline]
pub fn set_matches<const WORDS: usize, I: Input + ?Sized>(
    set: &RuleSet<'_>,
    rules: &[Rule<'_>],
    text: &I,
) -> SetMatches<WORDS> {
    let mut bits = [0; WORDS];
    set.mark_matching(rules, haystack(text), &mut bits);
    SetMatches { bits, len: rules.len() }
}

/// The method `first_matching`.
#[inline]
pub fn first_matching<const WORDS: usize, I: Input + ?Sized>(
    set: &RuleSet<'_>,
    rules: &[Rule<'_>],
    text: &I,
) -> Option<usize> {
    set.first_matching(rules, haystack(text), &mut [0; WORDS])
}

/// An element of `regexes()`.
pub const fn regex_of_rule<T: Text + ?Sized>(rule: &'static Rule<'static>) -> Regex<T> {
    Regex::__new(&rule.search, &rule.groups, &Gate::OPEN)
}
