//! The bodies of `mealy!` and `moore!`.

use proc_macro2::{Span, TokenStream};
use syn::Token;
use syn::parse::ParseStream;

use super::constant::Constants;
use super::{Arrow, state};
use crate::syntax::statements::{self, word};
use crate::syntax::{Name, error};

/// What follows an arrow. In a Moore machine its output is 0.
pub(crate) struct Transition {
    pub(crate) on: Vec<(u32, Span)>,
    pub(crate) output: u32,
}

/// Inputs and outputs are the numbers of constants.
#[derive(Default)]
pub(crate) struct Body {
    pub(crate) is_moore: bool,
    pub(crate) starts: Vec<Name>,
    pub(crate) arrows: Vec<Arrow>,
    /// One for each arrow.
    pub(crate) transitions: Vec<Transition>,
    pub(crate) state_outputs: Vec<(Name, u32)>,
    pub(crate) inputs: Constants,
    pub(crate) outputs: Constants,
}

impl Body {
    pub(crate) fn parse(tokens: TokenStream, is_moore: bool) -> syn::Result<Self> {
        let mut body = Self { is_moore, ..Self::default() };
        for statement in statements::split(tokens) {
            statement.parse(|input| body.statement(input))?;
        }
        Ok(body)
    }

    fn statement(&mut self, input: ParseStream<'_>) -> syn::Result<()> {
        let example = match self.is_moore {
            true => "a transition is `p -> q on 1;`, and the output of a state is `p => true;`",
            false => "a transition is `p -> q on 1 => true;`",
        };
        if input.peek2(Token![=>]) {
            let name = state(input)?;
            if !self.is_moore {
                let help = "put the output on the transitions, or use `moore!`";
                return Err(error(name.span, "a state of a Mealy machine has no output", help));
            }
            input.parse::<Token![=>]>()?;
            self.state_outputs.push((name, self.outputs.parse(input)?.0));
            return Ok(());
        }
        if word(input, "start") {
            self.starts.extend(statements::list(input, state)?);
            return Ok(());
        }
        let span = input.span();
        if word(input, "accept") {
            return Err(error(
                span,
                "a transducer has no accepting states",
                "remove this statement",
            ));
        }
        self.arrows.push(Arrow::parse(input, &["start"], example)?);
        if !word(input, "on") {
            return Err(error(input.span(), "expected `on`", example));
        }
        let on = statements::alternatives(input, || self.inputs.parse(input))?;
        let span = input.span();
        let output = match (input.parse::<Option<Token![=>]>>()?, self.is_moore) {
            (Some(_), false) => self.outputs.parse(input)?.0,
            (None, true) => 0,
            (None, false) => return Err(error(span, "expected `=>` and an output", example)),
            (Some(_), true) => {
                let help = "give the output to the state, as in `q => true;`, or use `mealy!`";
                return Err(error(span, "a transition of a Moore machine has no output", help));
            }
        };
        self.transitions.push(Transition { on, output });
        Ok(())
    }
}
