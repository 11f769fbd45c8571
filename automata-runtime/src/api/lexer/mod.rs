//! What `#[derive(Lexer)]` gives its users.

pub(crate) mod callback;
pub(crate) mod location;
pub(crate) mod source;

use core::fmt::{self, Debug};
use core::iter::FusedIterator;
use core::ops::{Deref, DerefMut, Range};

use crate::engine::lexer::memory::Scan;
use crate::engine::lexer::tokens::{Caution, Scanned, Tokens};
use automata_tables::lexer::NO_MATCH;
use callback::Outcome;
use location::{Location, Locator};
use source::Source;

/// The bytes of a token in its source.
pub type Span = Range<usize>;

/// An enum of tokens, for generic code. Only `#[derive(Lexer)]` implements this.
///
/// ```
/// use automata::{Lexable, Lexer};
///
/// fn errors<'s, T: Lexable<'s, Source = str, Extras = ()>>(text: &'s str) -> usize {
///     T::lexer(text).filter(Result::is_err).count()
/// }
///
/// #[derive(Lexer)]
/// enum Bit {
///     #[regex("[01]")]
///     Bit,
/// }
/// assert_eq!(errors::<Bit>("0123"), 2);
/// ```
pub trait Lexable<'s>: Sized {
    /// `str`, or `[u8]` under the option `bytes`.
    type Source: Source + ?Sized + 's;
    /// The state that callbacks share: the option `extras`, or `()`.
    type Extras;
    /// The option `error`, or `()`.
    type Error;

    /// An iterator over the tokens of `source`.
    #[inline]
    fn lexer(source: &'s Self::Source) -> Lexer<'s, Self>
    where
        Self::Extras: Default,
    {
        Lexer::new(source)
    }

    /// As [`lexer`](Self::lexer), with the state for callbacks given.
    #[inline]
    fn lexer_with_extras(source: &'s Self::Source, extras: Self::Extras) -> Lexer<'s, Self> {
        Lexer::with_extras(source, extras)
    }

    #[doc(hidden)]
    type __Memory: Scan;
    #[doc(hidden)]
    const __TOKENS: &'static Tokens<'static>;
    /// The token of an action that needs neither the text nor a callback.
    #[doc(hidden)]
    fn __plain(action: u16) -> Option<Self>;
    #[doc(hidden)]
    fn __act(lexer: &mut Lexer<'s, Self>, action: u16) -> Outcome<Self, Self::Error>;
    #[doc(hidden)]
    fn __error(lexer: &mut Lexer<'s, Self>) -> Self::Error;
}

/// An iterator over the tokens of a text, which `#[derive(Lexer)]` explains.
pub struct Lexer<'s, T: Lexable<'s>> {
    /// State for callbacks, of the type that the option `extras` names.
    pub extras: T::Extras,
    locator: Locator<'s, T::Source>,
    start: usize,
    end: usize,
    memory: T::__Memory,
}

impl<'s, T: Lexable<'s>> Lexer<'s, T> {
    /// A lexer at the start of `source`. The same as `T::lexer(source)`.
    #[inline(always)]
    pub fn new(source: &'s T::Source) -> Self
    where
        T::Extras: Default,
    {
        Self::with_extras(source, Default::default())
    }

    /// The same as `T::lexer_with_extras(source, extras)`.
    #[inline(always)]
    pub fn with_extras(source: &'s T::Source, extras: T::Extras) -> Self {
        Self { extras, locator: Locator::new(source), start: 0, end: 0, memory: Scan::new(false) }
    }

    /// A lexer for a text that has not all arrived. It gives `None` where more text could change the
    /// next token, and its [`remainder`](Self::remainder) is then what has to be read again.
    ///
    /// ```
    /// #[derive(automata::Lexer, Debug, PartialEq)]
    /// enum Token {
    ///     #[regex("[0-9]+")]
    ///     Number,
    ///     #[token(",")]
    ///     Comma,
    /// }
    ///
    /// let mut lexer = automata::Lexer::<Token>::new_partial("12,34");
    /// assert!(lexer.by_ref().eq([Ok(Token::Number), Ok(Token::Comma)]));
    /// assert_eq!(lexer.remainder(), "34");
    /// ```
    #[inline]
    pub fn new_partial(source: &'s T::Source) -> Self
    where
        T::Extras: Default,
    {
        Self::partial_with_extras(source, Default::default())
    }

    /// As [`new_partial`](Self::new_partial), with the state for callbacks given.
    #[inline]
    pub fn partial_with_extras(source: &'s T::Source, extras: T::Extras) -> Self {
        Self { memory: Scan::new(true), ..Self::with_extras(source, extras) }
    }

    /// The whole text.
    #[inline]
    pub fn source(&self) -> &'s T::Source {
        self.locator.source()
    }

    /// Where the current token or error is. After the last one, it is empty and at the end.
    #[inline]
    pub fn span(&self) -> Span {
        self.start..self.end
    }

    /// The text of the current token or error.
    #[inline]
    pub fn slice(&self) -> &'s T::Source {
        self.source().part(self.span())
    }

    /// The text after the current token.
    #[inline]
    pub fn remainder(&self) -> &'s T::Source {
        self.source().part(self.end..self.source().haystack().bytes.len())
    }

    /// The line and column where the current token starts. Asking for each token takes linear time in all.
    pub fn location(&mut self) -> Location {
        self.locator.locate(self.start)
    }

    /// Adds the next `count` bytes to the current token.
    ///
    /// # Panics
    ///
    /// If that goes past the end of the text, or splits a character of a `str`.
    #[inline]
    #[track_caller]
    pub fn bump(&mut self, count: usize) {
        let end = self.end.saturating_add(count);
        assert!(self.source().is_boundary(end), "`bump` went past the end or into a character");
        self.end = end;
    }

    /// Pairs each token with its span.
    #[inline(always)]
    pub fn spanned(self) -> SpannedIter<'s, T> {
        SpannedIter(self)
    }

    /// Goes on from here with the rules of another enum.
    #[inline]
    pub fn morph<U: Lexable<'s, Source = T::Source>>(self) -> Lexer<'s, U>
    where
        T::Extras: Into<U::Extras>,
    {
        self.morph_map_extras(Into::into)
    }

    /// As [`morph`](Self::morph), with other extras.
    #[inline]
    pub fn morph_with_extras<U: Lexable<'s, Source = T::Source>>(
        self,
        extras: U::Extras,
    ) -> Lexer<'s, U> {
        self.morph_map_extras(|_| extras)
    }

    /// As [`morph`](Self::morph), with default extras.
    #[inline]
    pub fn morph_default_extras<U: Lexable<'s, Source = T::Source>>(self) -> Lexer<'s, U>
    where
        U::Extras: Default,
    {
        self.morph_with_extras(Default::default())
    }

    /// As [`morph`](Self::morph), with extras made from the present ones.
    #[inline]
    pub fn morph_map_extras<U, F>(self, convert: F) -> Lexer<'s, U>
    where
        U: Lexable<'s, Source = T::Source>,
        F: FnOnce(T::Extras) -> U::Extras,
    {
        let Self { extras, locator, start, end, memory } = self;
        let memory = Scan::new(memory.caution().is_partial);
        Lexer { extras: convert(extras), locator, start, end, memory }
    }

    /// A function for each lexer, so that its tables are constants and `next` stays small.
    #[inline(never)]
    fn scan_slowly(text: &[u8], start: usize, caution: Caution) -> Scanned {
        T::__TOKENS.scan_slowly(text, start, caution)
    }
}

impl<'s, T: Lexable<'s>> Iterator for Lexer<'s, T> {
    type Item = Result<T, T::Error>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        loop {
            let text = self.source().haystack().bytes;
            let mut action;
            (action, self.start, self.end) =
                T::__TOKENS.scan(text, self.end, self.memory.caution(), Self::scan_slowly);
            if action == NO_MATCH && self.start == self.end {
                if self.start == text.len() {
                    return None;
                }
                core::hint::cold_path();
                (action, self.start, self.end) = self.memory.attempt(T::__TOKENS, text, self.start);
                if self.start == self.end {
                    return None;
                }
            }
            if let Some(token) = T::__plain(action) {
                return Some(Ok(token));
            }
            match T::__act(self, action) {
                Outcome::Token(token) => return Some(Ok(token)),
                Outcome::Error(error) => return Some(Err(error)),
                Outcome::Refused => return Some(Err(T::__error(self))),
                Outcome::Skipped => {}
            }
        }
    }
}

impl<'s, T: Lexable<'s>> FusedIterator for Lexer<'s, T> {}

impl<'s, T: Lexable<'s, Extras: Clone>> Clone for Lexer<'s, T> {
    #[inline]
    fn clone(&self) -> Self {
        Self { extras: self.extras.clone(), ..*self }
    }
}

impl<'s, T: Lexable<'s, Extras: Debug>> Debug for Lexer<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Lexer")
            .field("span", &self.span())
            .field("slice", &self.slice())
            .field("extras", &self.extras)
            .finish_non_exhaustive()
    }
}

/// The iterator of [`Lexer::spanned`]. It has the methods of its lexer too.
pub struct SpannedIter<'s, T: Lexable<'s>>(Lexer<'s, T>);

impl<'s, T: Lexable<'s>> Iterator for SpannedIter<'s, T> {
    type Item = (Result<T, T::Error>, Span);

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        Some((self.0.next()?, self.0.span()))
    }
}

impl<'s, T: Lexable<'s>> FusedIterator for SpannedIter<'s, T> {}

impl<'s, T: Lexable<'s, Extras: Clone>> Clone for SpannedIter<'s, T> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<'s, T: Lexable<'s, Extras: Debug>> Debug for SpannedIter<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("SpannedIter").field(&self.0).finish()
    }
}

impl<'s, T: Lexable<'s>> Deref for SpannedIter<'s, T> {
    type Target = Lexer<'s, T>;

    fn deref(&self) -> &Lexer<'s, T> {
        &self.0
    }
}

impl<'s, T: Lexable<'s>> DerefMut for SpannedIter<'s, T> {
    fn deref_mut(&mut self) -> &mut Lexer<'s, T> {
        &mut self.0
    }
}
