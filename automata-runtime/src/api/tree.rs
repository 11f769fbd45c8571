//! The syntax trees that `parse` returns.

use alloc::vec::Vec;
use core::fmt;
use core::ops::Range;

use automata_tables::stack::Network;

use super::input::Text;
use crate::engine::stack::derivation::Entry;

/// How a grammar derives an input: a node for each use of a rule.
///
/// The nodes are in one list, so a tree of any depth is safe to walk, clone, print and drop. It
/// displays as nested brackets, with the text of each node that has no children.
///
/// ```
/// automata::grammar! {
///     #[automaton(context_free)]
///     struct Lists;
///     List -> '(' (Atom | List)* ')';
///     Atom -> 'a'..='z';
/// }
/// let tree = Lists.parse("(a(b))")?;
/// assert_eq!(tree.to_string(), r#"(List (Atom "a") (List (Atom "b")))"#);
/// let inner = tree.root().children().last().unwrap();
/// assert_eq!((inner.rule(), inner.range(), inner.as_str()), ("List", 2..5, "(b)"));
/// # Ok::<(), automata::Rejected>(())
/// ```
pub struct SyntaxTree<'h, T: Text + ?Sized = str> {
    pub(super) network: &'static Network<'static>,
    pub(super) text: &'h T,
    pub(super) entries: Vec<Entry>,
}

/// One use of a rule in a [`SyntaxTree`].
pub struct SyntaxNode<'t, 'h, T: Text + ?Sized = str> {
    tree: &'t SyntaxTree<'h, T>,
    index: usize,
}

impl<'h, T: Text + ?Sized> SyntaxTree<'h, T> {
    /// The node of the axiom, which spans the whole input.
    pub fn root(&self) -> SyntaxNode<'_, 'h, T> {
        SyntaxNode { tree: self, index: 0 }
    }
}

impl<'t, 'h, T: Text + ?Sized> SyntaxNode<'t, 'h, T> {
    fn entry(&self) -> Entry {
        self.tree.entries[self.index]
    }

    /// The index after its last descendant.
    fn after(&self) -> usize {
        self.index + 1 + self.entry().descendants as usize
    }

    /// The name of the rule.
    pub fn rule(&self) -> &'static str {
        self.tree.network.name(self.entry().rule)
    }

    /// The bytes of the input that the rule derives.
    pub fn range(&self) -> Range<usize> {
        self.entry().start as usize..self.entry().end as usize
    }

    /// The part of the input that the rule derives.
    pub fn as_bytes(&self) -> &'h [u8] {
        &self.tree.text.as_ref()[self.range()]
    }

    /// The rules that this one uses directly, from left to right. Terminals have no nodes.
    pub fn children(&self) -> impl Iterator<Item = Self> + Clone + use<'t, 'h, T> {
        let (tree, end) = (self.tree, self.after());
        let node = move |index| (index < end).then_some(Self { tree, index });
        core::iter::successors(node(self.index + 1), move |child| node(child.after()))
    }

    /// All nodes below this one, each before its children. Reversed, each comes after them.
    pub fn descendants(
        &self,
    ) -> impl DoubleEndedIterator<Item = Self> + ExactSizeIterator + Clone + use<'t, 'h, T> {
        let tree = self.tree;
        (self.index + 1..self.after()).map(move |index| Self { tree, index })
    }
}

impl<'h> SyntaxNode<'_, 'h, str> {
    /// The part of the input that the rule derives.
    pub fn as_str(&self) -> &'h str {
        &self.tree.text[self.range()]
    }
}

impl<T: Text + ?Sized> Clone for SyntaxTree<'_, T> {
    fn clone(&self) -> Self {
        Self { entries: self.entries.clone(), ..*self }
    }
}

impl<T: Text + ?Sized> Clone for SyntaxNode<'_, '_, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T: Text + ?Sized> Copy for SyntaxNode<'_, '_, T> {}

impl<T: Text + ?Sized> fmt::Display for SyntaxNode<'_, '_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut open = Vec::new();
        for node in core::iter::once(*self).chain(self.descendants()) {
            write!(f, "{}({}", if open.is_empty() { "" } else { " " }, node.rule())?;
            if node.entry().descendants == 0 {
                match str::from_utf8(node.as_bytes()) {
                    Ok(text) => write!(f, " {text:?}")?,
                    Err(_) => write!(f, " b\"{}\"", node.as_bytes().escape_ascii())?,
                }
            }
            open.push(node.after());
            while open.pop_if(|after| *after == node.index + 1).is_some() {
                f.write_str(")")?;
            }
        }
        Ok(())
    }
}

impl<T: Text + ?Sized> fmt::Debug for SyntaxNode<'_, '_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl<T: Text + ?Sized> fmt::Display for SyntaxTree<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.root(), f)
    }
}

impl<T: Text + ?Sized> fmt::Debug for SyntaxTree<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
