//! The methods of recognizers with a stack.

use automata_tables::classes::Classes;
use automata_tables::stack::{Dpda, Network};

use super::input::{Input, haystack};
use super::tree::SyntaxTree;
use crate::engine::rejected::Rejected;
use crate::engine::stack::{derivation, dpda, earley};

/// The tables of either engine.
pub trait StackEngine {
    /// Whether the whole of `input` is in the language.
    #[inline]
    fn accepts<I: Input + ?Sized>(&self, classes: &Classes<'_>, input: &I) -> bool {
        self.check(classes, input).is_ok()
    }

    /// Like `accepts`, and says what is wrong.
    fn check<I: Input + ?Sized>(&self, classes: &Classes<'_>, input: &I) -> Result<(), Rejected>;
}

impl StackEngine for Dpda<'_> {
    #[inline]
    fn accepts<I: Input + ?Sized>(&self, classes: &Classes<'_>, input: &I) -> bool {
        dpda::accepts(self, classes, haystack(input).bytes)
    }

    #[inline]
    fn check<I: Input + ?Sized>(&self, classes: &Classes<'_>, input: &I) -> Result<(), Rejected> {
        dpda::check(self, classes, haystack(input))
    }
}

impl StackEngine for Network<'_> {
    #[inline]
    fn check<I: Input + ?Sized>(&self, classes: &Classes<'_>, input: &I) -> Result<(), Rejected> {
        earley::check(self, classes, haystack(input))
    }
}

/// Like `check`, and returns a syntax tree.
#[inline]
pub fn parse<'h, I: Input + ?Sized>(
    network: &'static Network<'static>,
    classes: &Classes<'_>,
    input: &'h I,
) -> Result<SyntaxTree<'h, I::Text>, Rejected> {
    let entries = derivation::entries(network, classes, haystack(input))?;
    Ok(SyntaxTree { network, text: input.as_text(), entries })
}
