//! The type of a `regex!` that is an expression.
//!
//! Nobody can name that type or add to it, so one generic type serves. The compiler then has a few items to
//! check for each pattern in place of some eighty, and reads only the tables that the program uses.

use core::fmt;
use core::hash::{Hash, Hasher};
use core::marker::PhantomData;
use core::ops::Deref;

use crate::__private::{
    AcceleratedDfa, Capturing, Classes, DenseDfa, GroupReader, Groups, GroupsInMatches, Search,
    SharedDfa, Whole,
};
use crate::{SearchMethods, Text};

/// The tables of a pattern on the default back end.
pub trait Pattern: 'static {
    /// They are not read until a method needs them.
    const BLOBS: Blobs;
}

/// Each is named for its layout.
#[allow(missing_docs)]
pub struct Blobs {
    pub classes: &'static [u8],
    pub accelerated_dfa: &'static [u8],
    pub search_classes: &'static [u8],
    pub dense_dfa: &'static [u8],
    pub search_tables: &'static [u8],
    /// Without groups, there is only the source of the pattern.
    pub group_tables: Result<&'static [u8], &'static str>,
}

/// The pattern `P`. It has the registers and fields of `F`, and its search needs `MEMORY` words.
pub struct Anonymous<P, F, const MEMORY: usize>(pub PhantomData<fn() -> (P, F)>);

impl<P: Pattern, F: Capturing, const MEMORY: usize> Anonymous<P, F, MEMORY> {
    const WHOLE: &'static Whole<'static, AcceleratedDfa<'static>> = &Whole {
        classes: Classes::load(P::BLOBS.classes),
        automaton: AcceleratedDfa::load(P::BLOBS.accelerated_dfa),
    };
    const CLASSES: Classes<'static> = Classes::load(P::BLOBS.search_classes);
    const ENGINE: &'static SharedDfa = &SharedDfa(Search::new(
        Self::CLASSES,
        DenseDfa::load(P::BLOBS.dense_dfa),
        P::BLOBS.search_tables,
    ));
}

crate::__recognizer!(
    @[P: Pattern, F: Capturing, const MEMORY: usize] Anonymous<P, F, MEMORY>,
    AcceleratedDfa<'static>,
    Self::WHOLE,
    |input| crate::__accepts_const!(&Self::WHOLE.automaton, input, |at| Self::WHOLE.classes.read(input, at))
);
crate::__searcher!(
    @[P: Pattern, F: Capturing, const MEMORY: usize] Anonymous<P, F, MEMORY>,
    Search<'static, DenseDfa<'static>>,
    &Self::ENGINE.0,
    MEMORY
);
crate::__to_regex!(
    @[P: Pattern, F: Capturing, const MEMORY: usize] Anonymous<P, F, MEMORY>,
    Self::ENGINE,
    Self::GROUPS,
    Self::ENGINE.0.gate()
);

impl<P: Pattern, F: Capturing, const MEMORY: usize> Capturing for Anonymous<P, F, MEMORY> {
    type Registers = F::Registers;
    type Fields<'h, T: Text + ?Sized> = F::Fields<'h, T>;

    const GROUPS: &'static Groups<'static> = &match P::BLOBS.group_tables {
        Ok(blob) => Groups::load(blob).sharing(Self::CLASSES),
        Err(source) => Groups::none(source),
    };
    const REGISTERS: Self::Registers = F::REGISTERS;

    #[inline(always)]
    fn fields<'h, T: Text + ?Sized>(captures: GroupReader<'_, 'h, T>) -> Self::Fields<'h, T> {
        F::fields(captures)
    }
}

impl<P: Pattern, F: Capturing, const MEMORY: usize> GroupsInMatches for Anonymous<P, F, MEMORY> {}

/// So many registers, and no named group.
#[derive(Clone, Copy)]
pub struct Unnamed<const REGISTERS: usize>;

impl<const REGISTERS: usize> Capturing for Unnamed<REGISTERS> {
    type Registers = [u32; REGISTERS];
    type Fields<'h, T: Text + ?Sized> = ();

    const GROUPS: &'static Groups<'static> = Groups::NONE;
    const REGISTERS: Self::Registers = [0; REGISTERS];

    #[inline(always)]
    fn fields<'h, T: Text + ?Sized>(_: GroupReader<'_, 'h, T>) -> Self::Fields<'h, T> {}
}

impl<P, F, const MEMORY: usize> Deref for Anonymous<P, F, MEMORY> {
    type Target = SearchMethods<Self>;

    #[inline(always)]
    fn deref(&self) -> &Self::Target {
        &SearchMethods(Self(PhantomData))
    }
}

// A derive would demand these traits of `P`, and so an item more of each pattern.

impl<P, F, const MEMORY: usize> Clone for Anonymous<P, F, MEMORY> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<P, F, const MEMORY: usize> Copy for Anonymous<P, F, MEMORY> {}

impl<P, F, const MEMORY: usize> Default for Anonymous<P, F, MEMORY> {
    fn default() -> Self {
        Self(PhantomData)
    }
}

impl<P, F, const MEMORY: usize> PartialEq for Anonymous<P, F, MEMORY> {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl<P, F, const MEMORY: usize> Eq for Anonymous<P, F, MEMORY> {}

impl<P, F, const MEMORY: usize> Hash for Anonymous<P, F, MEMORY> {
    fn hash<H: Hasher>(&self, _: &mut H) {}
}

impl<P, F, const MEMORY: usize> fmt::Debug for Anonymous<P, F, MEMORY> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("__Recognizer")
    }
}
