//! Labels and terminals: characters, bytes, ranges, strings and `_`.

use proc_macro2::Span;
use syn::parse::ParseStream;
use syn::{Lit, Token};

use super::{error, statements};
use crate::model::Unit;

/// Terminals with `|` between them.
pub(crate) struct Label {
    pub(crate) terminals: Vec<Terminal>,
    pub(crate) span: Span,
}

pub(crate) enum Terminal {
    /// `_`
    Any,
    /// A string or a byte string. `ε` is the empty one.
    Text(Vec<u32>, Unit, Span),
    /// Both ends are included.
    Range(u32, u32, Unit),
}

impl Label {
    pub(super) fn parse(input: ParseStream<'_>, unit: Unit) -> syn::Result<Self> {
        let span = input.span();
        let terminals = statements::alternatives(input, || Terminal::parse(input, unit))?;
        Ok(Self { terminals, span })
    }
}

impl Terminal {
    pub(super) fn is_next(input: ParseStream<'_>) -> bool {
        let is_epsilon = input.cursor().ident().is_some_and(|(ident, _)| ident == "ε");
        input.cursor().literal().is_some() || input.peek(Token![_]) || is_epsilon
    }

    /// `unit` is that of the definition. Bytes are allowed only among bytes.
    pub(super) fn parse(input: ParseStream<'_>, unit: Unit) -> syn::Result<Self> {
        let span = input.span();
        if !Self::is_next(input) {
            return Err(error(span, "expected a label", "write 'a', 'a'..='z', \"text\" or `_`"));
        }
        if input.parse::<Option<Token![_]>>()?.is_some() {
            return Ok(Self::Any);
        }
        if input.cursor().literal().is_none() {
            return input.parse::<syn::Ident>().map(|_| Self::Text(Vec::new(), unit, span));
        }
        Ok(match input.parse::<Lit>()? {
            Lit::Str(text) => {
                Self::Text(text.value().chars().map(u32::from).collect(), Unit::Char, span)
            }
            Lit::ByteStr(bytes) if unit == Unit::Byte => {
                Self::Text(bytes.value().into_iter().map(u32::from).collect(), unit, span)
            }
            first => range(&first, input, unit)?,
        })
    }
}

fn range(start: &Lit, input: ParseStream<'_>, unit: Unit) -> syn::Result<Terminal> {
    let (first, first_unit) = symbol(start, unit)?;
    if !input.peek(Token![..]) {
        return Ok(Terminal::Range(first, first, first_unit));
    }
    if input.parse::<Option<Token![..=]>>()?.is_none() {
        return Err(error(input.span(), "a range includes its end here", "write `..=`"));
    }
    let end: Lit = input.parse()?;
    let (last, last_unit) = symbol(&end, unit)?;
    let message = if first_unit != last_unit {
        "this range has a character at one end and a byte at the other\nhelp: write both ends alike"
    } else if first > last {
        "this range is empty\nhelp: put the lower end first"
    } else {
        return Ok(Terminal::Range(first, last, first_unit));
    };
    Err(syn::Error::new_spanned(quote::quote!(#start #end), message))
}

fn symbol(literal: &Lit, unit: Unit) -> syn::Result<(u32, Unit)> {
    let fail = |problem, help| Err(error(literal.span(), problem, help));
    match literal {
        Lit::Char(symbol) => Ok((symbol.value().into(), Unit::Char)),
        Lit::Byte(_) | Lit::Int(_) | Lit::ByteStr(_) if unit == Unit::Char => fail(
            "this is a byte, but the symbols here are characters",
            "write characters, as in '0' or \"text\", or add #[automaton(bytes)]",
        ),
        Lit::Byte(byte) => Ok((byte.value().into(), unit)),
        Lit::Int(number) => match number.base10_parse::<u8>() {
            Ok(byte) => Ok((byte.into(), unit)),
            Err(_) => fail("this is no byte", "bytes go from 0 to 0xFF"),
        },
        _ => fail(
            "expected one symbol",
            "write a character such as 'a', or under `bytes` b'a' or 0x61",
        ),
    }
}
