//! The groups of one match.

use core::fmt;
use core::iter::FusedIterator;
use core::ops::{Deref, Index, Range};

use automata_tables::captures::Group;

use super::input::{Text, haystack_of};
use super::matches::Match;
#[cfg(feature = "alloc")]
use super::replace::Grow;
#[cfg(feature = "alloc")]
use super::template::{Reference, expand};
use crate::engine::captures::{Groups, span};
use crate::engine::finder::Found;

/// The registers of a [`Regex`](crate::Regex): two for the match, and most often one for each group. With more,
/// moving a `Captures` would be a call of `memcpy`.
type SharedRegisters = [u32; 20];

/// The groups of a match in a `str`, or with `T = [u8]` in bytes. Group 0 is the whole match, and the
/// others are numbered by their opening brackets.
///
/// It is `Copy` and needs no heap. `Captures<'h>` is what a [`Regex`](crate::Regex) gives. A declared
/// pattern gives a [`CapturesOf`], which also has a field for each named group.
///
/// ```
/// use automata::{Captures, Regex, regex};
///
/// static PAIR: Regex = regex!(r"(?<key>\w+)=(\d+)?").to_regex();
/// let pair: Captures = PAIR.captures("set size=").unwrap();
/// assert_eq!((&pair[0], &pair["key"], pair.get(2)), ("size=", "size", None));
/// ```
pub struct Captures<'h, T: Text + ?Sized = str, R = SharedRegisters, F = ()> {
    head: Head<'h, T>,
    registers: R,
    fields: F,
}

/// The part of a [`Captures`] that does not depend on its pattern's type.
struct Head<'h, T: ?Sized> {
    haystack: &'h T,
    groups: &'static Groups<'static>,
    start: usize,
    end: usize,
    pattern: u32,
    /// The first record and the number of the groups, if they can be read from the registers alone.
    plain: (u16, u16),
}

impl<'h, T: Text + ?Sized> Head<'h, T> {
    #[inline(always)]
    fn new(
        haystack: &'h T,
        groups: &'static Groups<'static>,
        found: Found,
        registers: &[u32],
    ) -> Self {
        let (Found { start, end, pattern }, records) =
            (found, groups.tables.records_of(found.pattern));
        let is_plain =
            groups.are_plain(haystack_of(haystack), registers) && records.end <= u16::MAX.into();
        let plain = (records.start as u16, if is_plain { records.len() as u16 } else { 0 });
        Self { haystack, groups, start, end, pattern, plain }
    }

    #[inline(always)]
    fn found(&self) -> Found {
        Found::new(self.start, self.end, self.pattern)
    }

    #[cold]
    #[inline(never)]
    fn span_afresh(&self, registers: &[u32], number: usize) -> Option<Range<usize>> {
        self.groups.span(haystack_of(self.haystack), self.found(), registers, number)
    }
}

impl<T: ?Sized> Clone for Head<'_, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T: ?Sized> Copy for Head<'_, T> {}

/// The [`Captures`] of the pattern or grammar `S`, which has a field for each named group. A group that
/// takes part in every match is a [`Match`], and any other an `Option<Match>`.
///
/// ```
/// use automata::{CapturesOf, regex};
///
/// regex! { struct Date = r"(?<year>\d{4})-(?<month>\d\d)(?:-(?<day>\d\d))?"; }
///
/// fn year<'h>(date: CapturesOf<'h, Date>) -> &'h str {
///     date.year.as_str()
/// }
/// let date = Date.captures("due 2031-05").unwrap();
/// assert_eq!((year(date), &date[2], date.day), ("2031", "05", None));
/// ```
pub type CapturesOf<'h, S, T = str> =
    Captures<'h, T, <S as Capturing>::Registers, <S as Capturing>::Fields<'h, T>>;

/// The groups of a declared type.
pub trait Capturing: Copy {
    /// An array with room for every register.
    type Registers: AsRef<[u32]> + AsMut<[u32]> + Copy;
    /// A struct of the named groups.
    type Fields<'h, T: Text + ?Sized>: Copy;

    /// The tables.
    const GROUPS: &'static Groups<'static>;
    /// Zeros.
    const REGISTERS: Self::Registers;

    /// Looks up each named group.
    fn fields<'h, T: Text + ?Sized>(groups: GroupReader<'_, 'h, T>) -> Self::Fields<'h, T>;
}

/// A type whose groups are those of a match. The parts of a grammar belong to a whole input instead.
#[diagnostic::on_unimplemented(
    message = "only a `regex!` has `captures`",
    note = "a `grammar!` with `capture` has `parts`"
)]
pub trait GroupsInMatches: Capturing {}

/// The captures of `S` for a match.
#[inline(always)]
pub(super) fn typed<S: Capturing, T: Text + ?Sized>(
    haystack: &T,
    found: Found,
    registers: S::Registers,
) -> CapturesOf<'_, S, T> {
    let head = Head::new(haystack, S::GROUPS, found, registers.as_ref());
    let fields = S::fields(GroupReader { head: &head, registers: registers.as_ref() });
    Captures { head, registers, fields }
}

impl<'h, T: Text + ?Sized> Captures<'h, T> {
    /// The groups that `search` finds.
    #[inline(always)]
    pub(super) fn filled(
        haystack: &'h T,
        groups: &'static Groups<'static>,
        search: impl FnOnce(&mut [u32]) -> Option<Found>,
    ) -> Option<Self> {
        let mut registers = [0; _];
        let found = search(&mut registers)?;
        Some(Self { head: Head::new(haystack, groups, found, &registers), registers, fields: () })
    }

    pub(super) fn found(&self) -> Found {
        self.head.found()
    }
}

impl<'h, T: Text + ?Sized, R: AsRef<[u32]>, F> Captures<'h, T, R, F> {
    /// Group `index`, if there is one and it took part in the match.
    #[inline(always)]
    pub fn get(&self, index: usize) -> Option<Match<'h, T>> {
        self.view().get(index)
    }

    /// The whole match, which is group 0.
    #[inline]
    pub fn get_match(&self) -> Match<'h, T> {
        Match::new(self.head.haystack, self.head.found())
    }

    /// The group of this name, if there is one and it took part in the match.
    #[inline]
    pub fn name(&self, name: &str) -> Option<Match<'h, T>> {
        self.get(self.head.groups.tables.index_of(self.head.pattern, name)?)
    }

    /// The number of groups in the pattern that matched, with group 0.
    #[inline(always)]
    #[allow(clippy::len_without_is_empty, reason = "group 0 is always there")]
    pub fn len(&self) -> usize {
        1 + self.head.groups.tables.of_pattern(self.head.pattern).len()
    }

    /// Every group in order, with `None` for those that took no part.
    #[inline(always)]
    pub fn iter<'c>(&'c self) -> SubCaptureMatches<'c, 'h, T> {
        SubCaptureMatches { captures: self.view(), indices: 0..self.len() }
    }

    /// The text of the match, and of the `N` other groups that took part.
    ///
    /// # Panics
    ///
    /// Unless exactly `N` groups besides group 0 take part in every match of the pattern.
    #[inline]
    #[track_caller]
    pub fn extract<const N: usize>(&self) -> (&'h T, [&'h T; N]) {
        let count = self
            .head
            .groups
            .tables
            .static_len
            .checked_sub(1)
            .expect("the number of groups that take part varies from match to match");
        assert!(count == N, "asked for {N} groups, but {count} take part in every match");
        let mut texts = self.iter().flatten().map(|group| &self.head.haystack[group.range()]);
        let mut next = || texts.next().expect("so many groups take part");
        (next(), core::array::from_fn(|_| next()))
    }

    /// Appends `template` to `out`, with each `$1`, `$name` or `${name}` replaced by that group.
    ///
    /// Without braces, the name takes all the letters, digits and underscores that follow: `$1_` names
    /// the group `1_`, and `${1}_` group 1. A group that is unknown or took no part gives nothing. `$$`
    /// gives one `$`, and a `$` that starts no reference stays.
    #[cfg(feature = "alloc")]
    pub fn expand(&self, template: &T, out: &mut T::Owned)
    where
        T: Grow,
    {
        let group = |reference: Reference<'_>| match reference {
            Reference::Number(index) => self.get(index),
            Reference::Name(name) => self.name(name),
        };
        expand(template, &|reference| Some(&self.head.haystack[group(reference)?.range()]), out);
    }

    #[inline(always)]
    fn view(&self) -> GroupReader<'_, 'h, T> {
        GroupReader { head: &self.head, registers: self.registers.as_ref() }
    }
}

/// Reads the groups of a [`Captures`] of any type.
pub struct GroupReader<'c, 'h, T: ?Sized> {
    head: &'c Head<'h, T>,
    registers: &'c [u32],
}

impl<'h, T: Text + ?Sized> GroupReader<'_, 'h, T> {
    /// The field for a name that has one of these `indices` in each pattern, or 0 where it has none.
    #[inline(always)]
    pub fn field(&self, indices: &[usize]) -> Option<Match<'h, T>> {
        let index = indices[if indices.len() == 1 { 0 } else { self.head.pattern as usize }];
        if index == 0 { None } else { self.get(index) }
    }

    #[inline(always)]
    fn get(&self, index: usize) -> Option<Match<'h, T>> {
        let (head, number) = (self.head, index.wrapping_sub(1));
        let span = if number < head.plain.1.into() {
            let record = &head.groups.tables.groups[usize::from(head.plain.0) + number];
            span(Group::of(record), head.found(), self.registers)?
        } else if index == 0 {
            head.start..head.end
        } else {
            head.span_afresh(self.registers, number)?
        };
        Some(Match::new(head.haystack, Found::new(span.start, span.end, head.pattern)))
    }
}

impl<T: Text + ?Sized, R, F> Deref for Captures<'_, T, R, F> {
    type Target = F;

    #[inline(always)]
    fn deref(&self) -> &F {
        &self.fields
    }
}

/// Panics if the group does not exist or took no part.
impl<T: Text + ?Sized, R: AsRef<[u32]>, F> Index<usize> for Captures<'_, T, R, F> {
    type Output = T;

    #[inline]
    #[track_caller]
    fn index(&self, index: usize) -> &T {
        let Some(group) = self.get(index) else { panic!("no group at index '{index}'") };
        &self.head.haystack[group.range()]
    }
}

/// Panics if the group does not exist or took no part.
impl<T: Text + ?Sized, R: AsRef<[u32]>, F> Index<&str> for Captures<'_, T, R, F> {
    type Output = T;

    #[inline]
    #[track_caller]
    fn index(&self, name: &str) -> &T {
        let Some(group) = self.name(name) else { panic!("no group named '{name}'") };
        &self.head.haystack[group.range()]
    }
}

impl<T: Text + ?Sized, R: Copy, F: Copy> Clone for Captures<'_, T, R, F> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T: Text + ?Sized, R: Copy, F: Copy> Copy for Captures<'_, T, R, F> {}

impl<T: Text + ?Sized, R: AsRef<[u32]>, F> fmt::Debug for Captures<'_, T, R, F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let tables = &self.head.groups.tables;
        let names = tables.of_pattern(self.head.pattern).iter().map(|record| tables.name(record));
        f.write_str("Captures({")?;
        for (index, (name, group)) in [None].into_iter().chain(names).zip(self.iter()).enumerate() {
            write!(f, "{}{index}", if index == 0 { "" } else { ", " })?;
            name.iter().try_for_each(|name| write!(f, "/{name:?}"))?;
            match group {
                Some(group) => {
                    write!(f, ": {:?}/{:?}", group.range(), &self.head.haystack[group.range()])?
                }
                None => f.write_str(": None")?,
            }
        }
        f.write_str("})")
    }
}

/// The iterator of [`Captures::iter`].
#[must_use = "iterators are lazy"]
pub struct SubCaptureMatches<'c, 'h, T: Text + ?Sized = str> {
    captures: GroupReader<'c, 'h, T>,
    indices: Range<usize>,
}

impl<'h, T: Text + ?Sized> Iterator for SubCaptureMatches<'_, 'h, T> {
    type Item = Option<Match<'h, T>>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        Some(self.captures.get(self.indices.next()?))
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        self.indices.size_hint()
    }
}

impl<T: Text + ?Sized> ExactSizeIterator for SubCaptureMatches<'_, '_, T> {}
impl<T: Text + ?Sized> FusedIterator for SubCaptureMatches<'_, '_, T> {}

impl<T: Text + ?Sized> Clone for SubCaptureMatches<'_, '_, T> {
    fn clone(&self) -> Self {
        Self { captures: GroupReader { ..self.captures }, indices: self.indices.clone() }
    }
}

impl<T: Text + ?Sized> fmt::Debug for SubCaptureMatches<'_, '_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.clone()).finish()
    }
}
