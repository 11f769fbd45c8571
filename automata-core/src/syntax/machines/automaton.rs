//! The bodies of `nfa!`, `two_way!` and `pda!`.

use proc_macro2::TokenStream;
use syn::parse::ParseStream;
use syn::{LitChar, LitInt, Token};

use super::{Arrow, state};
use crate::model::Unit;
use crate::model::two_way::Direction;
use crate::syntax::label::{Label, Terminal};
use crate::syntax::statements::{self, word};
use crate::syntax::{Macro, Name, error};

#[derive(Default)]
pub(crate) struct Automaton {
    pub(crate) alphabet: Vec<Label>,
    pub(crate) starts: Vec<Name>,
    pub(crate) accepts: Vec<Name>,
    /// The initial stack of a PDA, top first.
    pub(crate) stack: Vec<Name>,
    pub(crate) arrows: Vec<Arrow>,
    /// One for each arrow.
    pub(crate) moves: Vec<Move>,
}

/// What follows an arrow. A part that is left out reads nothing, goes right or leaves the stack alone.
pub(crate) struct Move {
    pub(crate) on: Label,
    pub(crate) direction: Direction,
    pub(crate) pop: Option<Name>,
    pub(crate) push: Vec<Name>,
}

impl Automaton {
    pub(crate) fn parse(kind: Macro, body: TokenStream, unit: Unit) -> syn::Result<Self> {
        let mut this = Self::default();
        for statement in statements::split(body) {
            let listed = || statement.arguments(|input| statements::list(input, state));
            match statement.keyword.as_deref() {
                Some("alphabet") => {
                    this.alphabet.push(statement.arguments(|input| Label::parse(input, unit))?)
                }
                Some("start") => this.starts.extend(listed()?),
                Some("accept") => this.accepts.extend(listed()?),
                Some("stack") if kind == Macro::Pda => {
                    let given = statement.arguments(symbols)?;
                    if !this.stack.is_empty() {
                        let help = "list all of it in one statement, the top first";
                        return Err(error(given[0].span, "the stack is given twice", help));
                    }
                    this.stack = given;
                }
                _ => statement.parse(|input| this.add_move(kind, input, unit))?,
            }
        }
        Ok(this)
    }

    fn add_move(&mut self, kind: Macro, input: ParseStream<'_>, unit: Unit) -> syn::Result<()> {
        let (expected, example) = match kind {
            Macro::Pda => (
                "expected `on`, `pop` with one symbol, `push` and `;`, in that order",
                "a move is `p -> q on 'a' pop Z push A Z;`, where each part may be left out",
            ),
            Macro::TwoWay => (
                "expected `left`, `stay`, `right` or `;`",
                "a move is `p -> q on 'a';`, perhaps with `left` or `stay` before the `;`",
            ),
            _ => (
                "expected `on` or `;`",
                "a move is `p -> q on 'a';`, or `p -> q;` if it reads nothing",
            ),
        };
        let keywords =
            &["start", "accept", "alphabet", "stack"][..3 + usize::from(kind == Macro::Pda)];
        self.arrows.push(Arrow::parse(input, keywords, example)?);
        let (span, reads) = (input.span(), word(input, "on"));
        let on = match reads {
            true => Label::parse(input, unit)?,
            false if kind == Macro::TwoWay => {
                let help =
                    "every move reads; write `on _ stay` for one that only changes the state";
                return Err(error(span, "expected `on`", help));
            }
            false => Label { terminals: vec![Terminal::Text(Vec::new(), unit, span)], span },
        };
        let has = |owner, name| kind == owner && word(input, name);
        let directions =
            [("left", Direction::Left), ("stay", Direction::Stay), ("right", Direction::Right)];
        let direction =
            directions.into_iter().find(|way| has(Macro::TwoWay, way.0)).map(|way| way.1);
        let pop = if has(Macro::Pda, "pop") { Some(symbol(input)?) } else { None };
        let push = if has(Macro::Pda, "push") { symbols(input)? } else { Vec::new() };
        // After a whole move, or before the next, all that can be missing is the `;`.
        let is_whole = direction.is_some() || kind == Macro::Nfa && reads;
        if !is_whole && !input.peek(Token![;]) && !input.peek2(Token![->]) {
            return Err(error(input.span(), expected, example));
        }
        self.moves.push(Move { on, direction: direction.unwrap_or(Direction::Right), pop, push });
        Ok(())
    }
}

fn is_symbol(input: ParseStream<'_>) -> bool {
    let is_word = |(word, _): (syn::Ident, _)| ["on", "pop", "push", "ε"].iter().any(|w| word == w);
    (Name::is_next(input) || input.peek(LitInt) || input.peek(LitChar))
        && !input.cursor().ident().is_some_and(is_word)
}

fn symbol(input: ParseStream<'_>) -> syn::Result<Name> {
    if !is_symbol(input) {
        let help = "write a name, an integer or a character; for none, leave the part out";
        return Err(error(input.span(), "expected a stack symbol", help));
    }
    match input.parse::<Option<LitChar>>()? {
        Some(symbol) => Ok(Name { text: format!("{:?}", symbol.value()), span: symbol.span() }),
        None => state(input),
    }
}

/// One or more. A name before `->` starts the next move, after a missing `;`.
fn symbols(input: ParseStream<'_>) -> syn::Result<Vec<Name>> {
    let mut names = vec![symbol(input)?];
    while is_symbol(input) && !input.peek2(Token![->]) {
        names.push(symbol(input)?);
    }
    Ok(names)
}
