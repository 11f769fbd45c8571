//! What the callbacks of a lexer may return.

use super::{Lexable, Lexer};

/// Returned by a callback to drop its token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Skip;

/// Returned by a callback that keeps some tokens and drops others.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Filter<T> {
    /// The variant's field, or for a variant with none `()` or a token.
    Emit(T),
    /// Drops the token.
    Skip,
}

/// As [`Filter`], for a callback that can also fail.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FilterResult<T, E> {
    /// The variant's field, or for a variant with none `()` or a token.
    Emit(T),
    /// Drops the token.
    Skip,
    /// An error, which converts into that of the lexer.
    Error(E),
}

/// A callback that drops its token: `#[regex(r"\s+", automata::skip)]`.
#[inline]
pub fn skip<'s, T: Lexable<'s>>(_lexer: &mut Lexer<'s, T>) -> Skip {
    Skip
}

/// What becomes of a match. With a tag of its own, the optimizer sees which it is for each rule.
#[repr(u8)]
pub enum Outcome<T, E> {
    /// It is this token.
    Token(T),
    /// It is dropped.
    Skipped,
    /// It is this error.
    Error(E),
    /// It is the error for text that no rule matches.
    Refused,
}

/// Calls a callback. Going through here gives a closure the type of its parameter.
#[inline(always)]
pub fn call<'s, T: Lexable<'s>, R>(
    lexer: &mut Lexer<'s, T>,
    callback: impl FnOnce(&mut Lexer<'s, T>) -> R,
) -> R {
    callback(lexer)
}

/// What becomes of a match for `variant`. Taking that first fixes `F`, which gives the better error.
#[inline(always)]
pub fn outcome<'s, T: Lexable<'s>, F>(
    variant: fn(F) -> T,
    returned: impl Returned<'s, T, F>,
) -> Outcome<T, T::Error> {
    returned.outcome(variant)
}

/// The result of a callback on a variant whose field is an `F`, or on one with none if that is `()`.
#[diagnostic::on_unimplemented(
    message = "the callback of this rule cannot return `{Self}`",
    label = "its variant holds `{F}`",
    note = "return the variant's field, or an `Option`, `Result`, `Filter` or `FilterResult` of it",
    note = "for a variant with no field, also a `bool`, a `Skip` or a token",
    note = "an error must convert into the type in #[lexer(error = ...)]"
)]
pub trait Returned<'s, T: Lexable<'s>, F> {
    /// `variant` makes the token from its field.
    fn outcome(self, variant: impl FnOnce(F) -> T) -> Outcome<T, T::Error>;
}

/// The result of a callback on a `skip` rule.
#[diagnostic::on_unimplemented(
    message = "the callback of a `skip` rule cannot return `{Self}`",
    note = "return `()` or `Skip`, or a `Result` of either"
)]
pub trait Dropped<E> {
    /// The error, if there is one.
    fn outcome<T>(self) -> Outcome<T, E>;
}

/// Implements [`Returned`] for `$value` and its wrappers. `$token` makes the token from one.
macro_rules! emitted {
    ([$($generic:ident)?] $field:ty, $value:ty, |$it:ident, $variant:ident| $token:expr) => {
        returned!([$($generic)?] $field, $value, |$it, $variant| Outcome::Token($token));
        returned!([$($generic)?] $field, Filter<$value>, |filter, $variant| match filter {
            Filter::Emit($it) => Outcome::Token($token),
            Filter::Skip => Outcome::Skipped,
        });
        returned!([$($generic,)? E: Into<T::Error>] $field, Result<$value, E>, |result, $variant| match result {
            Ok($it) => Outcome::Token($token),
            Err(error) => Outcome::Error(error.into()),
        });
        returned!([$($generic,)? E: Into<T::Error>] $field, FilterResult<$value, E>, |result, $variant| match result {
            FilterResult::Emit($it) => Outcome::Token($token),
            FilterResult::Skip => Outcome::Skipped,
            FilterResult::Error(error) => Outcome::Error(error.into()),
        });
    };
}

macro_rules! returned {
    ([$($generics:tt)*] $field:ty, $value:ty, |$it:ident, $variant:ident| $outcome:expr) => {
        impl<'s, T: Lexable<'s>, $($generics)*> Returned<'s, T, $field> for $value {
            #[inline(always)]
            fn outcome(self, $variant: impl FnOnce($field) -> T) -> Outcome<T, T::Error> {
                let $it = self;
                $outcome
            }
        }
    };
}

emitted!([F] F, F, |field, variant| variant(field));
emitted!([](), T, |token, _variant| token);
returned!([F] F, Option<F>, |field, variant| field.map(variant).map_or(Outcome::Refused, Outcome::Token));
returned!([](), bool, |holds, variant| if holds {
    Outcome::Token(variant(()))
} else {
    Outcome::Refused
});
returned!([](), Skip, |_skip, _variant| Outcome::Skipped);
returned!([E: Into<T::Error>] (), Result<Skip, E>, |result, _variant| Dropped::outcome(result));

macro_rules! dropped {
    ($($value:ty),*) => {$(
        impl<E> Dropped<E> for $value {
            #[inline(always)]
            fn outcome<T>(self) -> Outcome<T, E> {
                Outcome::Skipped
            }
        }

        impl<E, X: Into<E>> Dropped<E> for Result<$value, X> {
            #[inline(always)]
            fn outcome<T>(self) -> Outcome<T, E> {
                self.map_or_else(|error| Outcome::Error(error.into()), |_| Outcome::Skipped)
            }
        }
    )*};
}

dropped!((), Skip);
