//! The bodies of the macros that list states and moves.

mod automaton;
pub(crate) mod constant;
pub(crate) mod transducer;

use syn::LitInt;
use syn::parse::ParseStream;

pub(crate) use self::automaton::{Automaton, Move};
use super::{Name, error, statements};

/// The `p -> q` that a move starts with.
pub(crate) struct Arrow {
    pub(crate) from: Name,
    pub(crate) to: Name,
}

impl Arrow {
    fn parse(input: ParseStream<'_>, keywords: &[&str], example: &str) -> syn::Result<Self> {
        let from = state(input)?;
        statements::arrow(input, &from, keywords, example)?;
        Ok(Self { from, to: state(input)? })
    }
}

/// An identifier or an integer.
fn state(input: ParseStream<'_>) -> syn::Result<Name> {
    if Name::is_next(input) {
        return Name::parse(input);
    }
    let span = input.span();
    let number: LitInt = input
        .parse()
        .map_err(|_| error(span, "expected a state", "a state is an identifier or an integer"))?;
    Ok(Name { text: format!("{}{}", number.base10_digits(), number.suffix()), span })
}
