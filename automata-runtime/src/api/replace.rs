//! Replacing matches.

use alloc::borrow::{Cow, ToOwned};
use alloc::string::String;
use alloc::vec::Vec;

use super::input::Text;
use super::matches::Match;

/// What [`replace_all`](crate::Searcher::replace_all) puts in place of a match: literal text, in
/// which `$` means nothing, or a closure. A closure must name the type of its argument, as `Match`
/// or `&Match`; for bytes, `Match<[u8]>`.
///
/// `Kind` only keeps these implementations apart, and is always inferred.
///
/// ```
/// use automata::{Match, regex};
///
/// let number = regex!("[0-9]+");
/// assert_eq!(number.replace_all("7 of 12", "$n"), "$n of $n");
/// assert_eq!(number.replace_all("7 of 12", |found: Match| "#".repeat(found.len())), "# of ##");
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot replace a match in `{T}`",
    note = "pass text, or a closure with a typed argument: `|found: automata::Match| ...`"
)]
pub trait Replacement<'h, T: Text + ToOwned + ?Sized, Kind>: kind::Sealed<'h, T, Kind> {}

impl<'h, T: Text + ToOwned + ?Sized, Kind, R: kind::Sealed<'h, T, Kind>> Replacement<'h, T, Kind>
    for R
{
}

/// A kind of text that can be built piece by piece. Only `str` and `[u8]` are.
pub trait Grow: Text + ToOwned<Owned: Default> {
    #[doc(hidden)]
    fn append_to(&self, out: &mut Self::Owned);
    #[doc(hidden)]
    fn with_capacity(bytes: usize) -> Self::Owned;
}

impl Grow for str {
    #[inline]
    fn append_to(&self, out: &mut String) {
        out.push_str(self);
    }

    fn with_capacity(bytes: usize) -> String {
        String::with_capacity(bytes)
    }
}

impl Grow for [u8] {
    #[inline]
    fn append_to(&self, out: &mut Vec<u8>) {
        out.extend_from_slice(self);
    }

    fn with_capacity(bytes: usize) -> Vec<u8> {
        Vec::with_capacity(bytes)
    }
}

mod kind {
    use super::*;

    pub struct Literal;
    pub struct ByValue;
    pub struct ByReference;

    pub trait Sealed<'h, T: Text + ToOwned + ?Sized, Kind> {
        /// Appends what precedes a match, and then what replaces it.
        fn append(&mut self, before: &T, found: Option<Match<'h, T>>, out: &mut Option<T::Owned>);
    }

    macro_rules! kinds {
        ($($kind:ident [$($bounds:tt)*] |$this:ident, $found:pat_param| $text:expr;)*) => {$(
            impl<'h, T: Grow + ?Sized, $($bounds)*> Sealed<'h, T, $kind> for R {
                fn append(&mut self, before: &T, found: Option<Match<'h, T>>, out: &mut Option<T::Owned>) {
                    let out = out.get_or_insert_default();
                    before.append_to(out);
                    let $this = self;
                    if let Some($found) = found {
                        AsRef::<T>::as_ref(&$text).append_to(out);
                    }
                }
            }
        )*};
    }

    kinds! {
        Literal [R: AsRef<T>] |text, _| *text;
        ByValue [S: AsRef<T>, R: FnMut(Match<'h, T>) -> S] |closure, found| closure(found);
        ByReference [S: AsRef<T>, R: FnMut(&Match<'h, T>) -> S] |closure, found| closure(&found);
    }
}

pub(super) fn replace_all<'h, T: Text + ToOwned + ?Sized, Kind>(
    matches: impl Iterator<Item = Match<'h, T>>,
    text: &'h T,
    mut with: impl Replacement<'h, T, Kind>,
) -> Cow<'h, T> {
    let (mut out, mut copied) = (None, 0);
    for found in matches {
        with.append(&text[copied..found.start()], Some(found), &mut out);
        copied = found.end();
    }
    if out.is_some() {
        with.append(&text[copied..text.as_ref().len()], None, &mut out);
    }
    out.map_or(Cow::Borrowed(text), Cow::Owned)
}
