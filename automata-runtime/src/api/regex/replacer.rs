//! Replacing the matches of a [`Regex`].

use alloc::borrow::Cow;
use alloc::string::String;
use alloc::vec::Vec;

use super::Regex;
use crate::api::captures::Captures;
use crate::api::replace::Grow;

/// What a [`Regex`] puts in place of a match: a template as for [`Captures::expand`], literal text in a
/// [`NoExpand`], or a closure that names the type of its argument.
///
/// ```
/// use automata::{Captures, NoExpand, regex};
///
/// let name = regex!(r"(?<last>\w+), (\w+)").to_regex();
/// assert_eq!(name.replace("Lovelace, Ada", "$2 $last"), "Ada Lovelace");
/// assert_eq!(name.replace("Lovelace, Ada", NoExpand("$2")), "$2");
/// assert_eq!(name.replace("Lovelace, Ada", |name: &Captures| name[2].to_uppercase()), "ADA");
/// ```
pub trait Replacer<T: Grow + ?Sized = str> {
    /// Appends the replacement for one match to `dst`.
    fn replace_append(&mut self, caps: &Captures<'_, T>, dst: &mut T::Owned);

    /// The replacement, if it is the same for every match. The groups are then not looked for.
    fn no_expansion(&mut self) -> Option<Cow<'_, T>> {
        None
    }

    /// Lends this replacer, so that it can be used again.
    fn by_ref(&mut self) -> ReplacerRef<'_, Self> {
        ReplacerRef(self)
    }
}

/// A replacement in which `$` means nothing.
#[derive(Clone, Debug)]
pub struct NoExpand<'s, S: ?Sized = str>(pub &'s S);

/// The result of [`Replacer::by_ref`].
#[derive(Debug)]
pub struct ReplacerRef<'a, R: ?Sized>(&'a mut R);

macro_rules! templates {
    ($($text:ty: $([$($generics:tt)*] $template:ty),*;)*) => {$($(
        impl<$($generics)*> Replacer<$text> for $template {
            fn replace_append(&mut self, caps: &Captures<'_, $text>, dst: &mut <$text as alloc::borrow::ToOwned>::Owned) {
                caps.expand(&self[..], dst);
            }

            fn no_expansion(&mut self) -> Option<Cow<'_, $text>> {
                let text: &$text = &self[..];
                memchr::memchr(b'$', text.as_ref()).is_none().then_some(Cow::Borrowed(text))
            }
        }
    )*)*};
}

templates! {
    str: [] &str, [] String, [] &String, [] Cow<'_, str>, [] &Cow<'_, str>;
    [u8]: [] &[u8], [] Vec<u8>, [] &Vec<u8>, [] Cow<'_, [u8]>, [] &Cow<'_, [u8]>,
        [const N: usize] [u8; N], [const N: usize] &[u8; N];
}

macro_rules! closures {
    ($($text:ty),*) => {$(
        impl<F: FnMut(&Captures<'_, $text>) -> S, S: AsRef<$text>> Replacer<$text> for F {
            fn replace_append(&mut self, caps: &Captures<'_, $text>, dst: &mut <$text as alloc::borrow::ToOwned>::Owned) {
                self(caps).as_ref().append_to(dst);
            }
        }
    )*};
}

closures!(str, [u8]);

impl<T: Grow + ?Sized, S: AsRef<T> + ?Sized> Replacer<T> for NoExpand<'_, S> {
    fn replace_append(&mut self, _: &Captures<'_, T>, dst: &mut T::Owned) {
        self.0.as_ref().append_to(dst);
    }

    fn no_expansion(&mut self) -> Option<Cow<'_, T>> {
        Some(Cow::Borrowed(self.0.as_ref()))
    }
}

impl<T: Grow + ?Sized, R: Replacer<T> + ?Sized> Replacer<T> for ReplacerRef<'_, R> {
    fn replace_append(&mut self, caps: &Captures<'_, T>, dst: &mut T::Owned) {
        self.0.replace_append(caps, dst);
    }

    fn no_expansion(&mut self) -> Option<Cow<'_, T>> {
        self.0.no_expansion()
    }
}

impl<T: Grow + ?Sized> Regex<T> {
    /// `text` with its leftmost match replaced. It is borrowed if there is none. See [`Replacer`].
    #[inline]
    pub fn replace<'h, R: Replacer<T>>(&self, text: &'h T, with: R) -> Cow<'h, T> {
        self.replacen(text, 1, with)
    }

    /// `text` with every match replaced.
    #[inline]
    pub fn replace_all<'h, R: Replacer<T>>(&self, text: &'h T, with: R) -> Cow<'h, T> {
        self.replacen(text, 0, with)
    }

    /// `text` with its first `limit` matches replaced, or all of them if that is 0.
    #[inline]
    pub fn replacen<'h, R: Replacer<T>>(
        &self,
        text: &'h T,
        limit: usize,
        mut with: R,
    ) -> Cow<'h, T> {
        self.replace_with(text, if limit == 0 { usize::MAX } else { limit }, &mut with)
    }

    /// One copy serves every type of replacer.
    fn replace_with<'h>(
        &self,
        text: &'h T,
        limit: usize,
        with: &mut dyn DynReplacer<T>,
    ) -> Cow<'h, T> {
        let (mut out, mut copied, length) = (None, 0, text.as_ref().len());
        let mut replace = |range: core::ops::Range<usize>,
                           append: &mut dyn FnMut(&mut T::Owned)| {
            let out = out.get_or_insert_with(|| T::with_capacity(length));
            text[core::mem::replace(&mut copied, range.end)..range.start].append_to(out);
            append(out);
        };
        if let Some(literal) = with.literal() {
            self.find_iter(text)
                .take(limit)
                .for_each(|found| replace(found.range(), &mut |out| literal.append_to(out)));
        } else {
            for caps in self.captures_iter(text).take(limit) {
                replace(caps.get_match().range(), &mut |out| with.append(&caps, out));
            }
        }
        let Some(mut out) = out else { return Cow::Borrowed(text) };
        text[copied..length].append_to(&mut out);
        Cow::Owned(out)
    }
}

/// [`Replacer`] without `by_ref`, which keeps it from being a trait object.
trait DynReplacer<T: Grow + ?Sized> {
    fn append(&mut self, caps: &Captures<'_, T>, out: &mut T::Owned);
    fn literal(&mut self) -> Option<Cow<'_, T>>;
}

impl<T: Grow + ?Sized, R: Replacer<T>> DynReplacer<T> for R {
    fn append(&mut self, caps: &Captures<'_, T>, out: &mut T::Owned) {
        self.replace_append(caps, out);
    }

    fn literal(&mut self) -> Option<Cow<'_, T>> {
        self.no_expansion()
    }
}
