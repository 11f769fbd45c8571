//! What recognizers read.

use core::fmt::Debug;
use core::ops::{Index, Range};

use automata_tables::utf8::Haystack;

mod sealed {
    pub trait Sealed {
        const IS_UTF8: bool;

        fn from_bytes(bytes: &[u8]) -> Option<&Self>;
    }

    impl Sealed for str {
        const IS_UTF8: bool = true;

        fn from_bytes(bytes: &[u8]) -> Option<&Self> {
            str::from_utf8(bytes).ok()
        }
    }

    impl Sealed for [u8] {
        const IS_UTF8: bool = false;

        fn from_bytes(bytes: &[u8]) -> Option<&Self> {
            Some(bytes)
        }
    }
}

/// `str` or `[u8]`: what the matches in an [`Input`] are slices of.
pub trait Text:
    sealed::Sealed + AsRef<[u8]> + Index<Range<usize>, Output = Self> + Debug + Eq + 'static
{
}

impl Text for str {}
impl Text for [u8] {}

/// Something that a recognizer can read: `str`, `String`, `[u8]`, `[u8; N]`, `Vec<u8>`, or a
/// reference, `Box` or `Cow` of one.
#[diagnostic::on_unimplemented(
    message = "a recognizer cannot read `{Self}`",
    note = "pass text as `&str` or bytes as `&[u8]`"
)]
pub trait Input {
    /// `str` for text and `[u8]` for bytes.
    type Text: Text + ?Sized;

    /// The contents.
    fn as_text(&self) -> &Self::Text;
}

#[inline(always)]
pub(crate) fn haystack<I: Input + ?Sized>(input: &I) -> Haystack<'_> {
    haystack_of(input.as_text())
}

#[inline(always)]
pub(crate) fn haystack_of<T: Text + ?Sized>(text: &T) -> Haystack<'_> {
    Haystack { bytes: text.as_ref(), is_utf8: T::IS_UTF8 }
}

pub(crate) fn text_of<T: Text + ?Sized>(bytes: &[u8]) -> Option<&T> {
    T::from_bytes(bytes)
}

macro_rules! inputs {
    ($([$($generics:tt)*] $input:ty => $text:ty, |$this:ident| $contents:expr;)*) => {$(
        impl<$($generics)*> Input for $input {
            type Text = $text;

            #[inline(always)]
            fn as_text(&self) -> &$text {
                let $this = self;
                $contents
            }
        }
    )*};
}

inputs! {
    [] str => str, |text| text;
    [] [u8] => [u8], |bytes| bytes;
    [const N: usize] [u8; N] => [u8], |bytes| bytes;
    [I: Input + ?Sized] &I => I::Text, |inner| I::as_text(inner);
    [I: Input + ?Sized] &mut I => I::Text, |inner| I::as_text(inner);
}

#[cfg(feature = "alloc")]
inputs! {
    [] alloc::string::String => str, |text| text;
    [] alloc::vec::Vec<u8> => [u8], |bytes| bytes;
    [I: Input + ?Sized] alloc::boxed::Box<I> => I::Text, |inner| I::as_text(inner);
    [I: Input + alloc::borrow::ToOwned + ?Sized] alloc::borrow::Cow<'_, I> => I::Text, |inner| I::as_text(inner);
}
