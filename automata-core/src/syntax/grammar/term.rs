//! The right side of a rule, by recursive descent. Its depth is bounded by that of the brackets.

use proc_macro2::Punct;
use syn::parse::ParseStream;
use syn::{LitInt, Token, token};

use crate::model::{Set, Unit};
use crate::syntax::entries::{Entries, Kind};
use crate::syntax::label::Terminal;
use crate::syntax::tokens::MAX_NESTING;
use crate::syntax::{Name, error, statements};

pub(crate) enum Term {
    Terminal(Terminal),
    Name(Name),
    Union(Vec<Term>),
    Concat(Vec<Term>),
    Repeat(Box<Term>, u32, Option<u32>),
    /// Operators that are applied in turn, each with its sign or name and perhaps a second operand.
    /// They are a list so that a long chain does not make the tree deep.
    Apply(Box<Term>, Vec<(Operator, Name, Option<Term>)>),
    /// `regex(...)` or `words(...)`.
    Entries(Name, Kind, Box<Entries>),
}

/// The operators that a context-free rule cannot express.
#[derive(Clone, Copy)]
pub(crate) enum Operator {
    Intersection,
    Difference,
    Complement,
    Reverse,
    LeftQuotient,
    RightQuotient,
}

pub(super) struct Parser {
    pub(super) unit: Unit,
    /// The names of the macro's rules, which hide functions of the same name.
    pub(super) defined: Set<String>,
    /// How many repetitions enclose the last term.
    pub(super) depth: usize,
}

impl Parser {
    pub(super) fn union(&mut self, input: ParseStream<'_>) -> syn::Result<Term> {
        Ok(joined(statements::alternatives(input, || self.filtered(input))?, Term::Union))
    }

    /// Sequences with `&` and `-` between them.
    fn filtered(&mut self, input: ParseStream<'_>) -> syn::Result<Term> {
        let (first, mut steps) = (self.sequence(input)?, Vec::new());
        while input.peek(Token![&]) || input.peek(Token![-]) && !input.peek(Token![->]) {
            let operator =
                if input.peek(Token![&]) { Operator::Intersection } else { Operator::Difference };
            steps.push((operator, sign(input)?, Some(self.sequence(input)?)));
        }
        Ok(if steps.is_empty() { first } else { Term::Apply(Box::new(first), steps) })
    }

    fn sequence(&mut self, input: ParseStream<'_>) -> syn::Result<Term> {
        let mut parts = vec![self.complement(input)?];
        // A name before `->` starts the next rule, after a missing `;`.
        while Terminal::is_next(input)
            || input.peek(token::Paren)
            || input.peek(Token![!]) && !input.peek(Token![!=])
            || Name::is_next(input) && !input.peek2(Token![->])
        {
            parts.push(self.complement(input)?);
        }
        Ok(joined(parts, Term::Concat))
    }

    fn complement(&mut self, input: ParseStream<'_>) -> syn::Result<Term> {
        let mut steps = Vec::new();
        while input.peek(Token![!]) {
            steps.push((Operator::Complement, sign(input)?, None));
        }
        steps.reverse();
        let term = self.repetition(input)?;
        Ok(if steps.is_empty() { term } else { Term::Apply(Box::new(term), steps) })
    }

    fn repetition(&mut self, input: ParseStream<'_>) -> syn::Result<Term> {
        let outer = std::mem::take(&mut self.depth);
        let mut term = self.atom(input)?;
        while let (span, Some((min, max))) = (input.span(), counts(input)?) {
            term = Term::Repeat(Box::new(term), min, max);
            self.depth += 1;
            if self.depth > MAX_NESTING {
                let problem = format_args!("repetitions nest more than {MAX_NESTING} deep");
                return Err(error(span, problem, "give the inner part a rule of its own"));
            }
        }
        self.depth = self.depth.max(outer);
        Ok(term)
    }

    fn atom(&mut self, input: ParseStream<'_>) -> syn::Result<Term> {
        if Terminal::is_next(input) {
            return Terminal::parse(input, self.unit).map(Term::Terminal);
        }
        if Name::is_next(input) {
            let name = Name::parse(input)?;
            let may_be_call = input.peek(token::Paren) && !self.defined.contains(&name.text);
            return if may_be_call { self.call(name, input) } else { Ok(Term::Name(name)) };
        }
        if !input.peek(token::Paren) {
            let help = "write a rule's name, 'a', 'a'..='z', \"text\" or `(...)`; the empty string is \"\"";
            return Err(error(input.span(), "expected a term", help));
        }
        in_parentheses(input, |inner| self.union(inner))
    }

    /// The call of the function `name`. If there is none, it names a rule, and the brackets stay.
    fn call(&mut self, name: Name, input: ParseStream<'_>) -> syn::Result<Term> {
        let (operator, parameters) = match name.text.as_str() {
            "reverse" => (Operator::Reverse, &["X"][..]),
            "left_quotient" => (Operator::LeftQuotient, &["X", "Prefix"][..]),
            "right_quotient" => (Operator::RightQuotient, &["X", "Suffix"][..]),
            "regex" => return entries(name, Kind::Patterns, input),
            "words" => return entries(name, Kind::words(self.unit), input),
            _ => return Ok(Term::Name(name)),
        };
        let (first, mut others) = in_parentheses(input, |inner| {
            let (first, mut others) = (self.union(inner)?, Vec::new());
            while inner.parse::<Option<Token![,]>>()?.is_some() && !inner.is_empty() {
                others.push(self.union(inner)?);
            }
            Ok((first, others))
        })?;
        if 1 + others.len() != parameters.len() {
            let wanted = if parameters.len() == 1 { "one language" } else { "two languages" };
            let help = format!("write `{}({})`", name.text, parameters.join(", "));
            return Err(error(name.span, format_args!("`{}` takes {wanted}", name.text), help));
        }
        Ok(Term::Apply(Box::new(first), vec![(operator, name, others.pop())]))
    }
}

fn joined(terms: Vec<Term>, join: fn(Vec<Term>) -> Term) -> Term {
    <[Term; 1]>::try_from(terms).map_or_else(join, |[only]| only)
}

fn sign(input: ParseStream<'_>) -> syn::Result<Name> {
    input.parse().map(|sign: Punct| Name { text: sign.to_string(), span: sign.span() })
}

fn entries(name: Name, kind: Kind, input: ParseStream<'_>) -> syn::Result<Term> {
    in_parentheses(input, |inner| {
        let entries = Entries::parse(inner, kind)?;
        inner.parse::<Option<Token![,]>>()?;
        if !inner.is_empty() {
            return Err(error(inner.span(), "expected `)`", "put several entries in `[...]`"));
        }
        Ok(Term::Entries(name, kind, Box::new(entries)))
    })
}

pub(super) fn in_parentheses<T>(
    input: ParseStream<'_>,
    parse: impl FnOnce(ParseStream<'_>) -> syn::Result<T>,
) -> syn::Result<T> {
    let inner;
    syn::parenthesized!(inner in input);
    let parsed = parse(&inner)?;
    if inner.is_empty() { Ok(parsed) } else { Err(inner.error("expected `)`")) }
}

/// `*`, `+`, `?`, `{n}`, `{n,}` or `{n,m}`, if one is next.
fn counts(input: ParseStream<'_>) -> syn::Result<Option<(u32, Option<u32>)>> {
    let simple = [
        (input.peek(Token![*]), (0, None)),
        (input.peek(Token![+]), (1, None)),
        (input.peek(Token![?]), (0, Some(1))),
    ];
    if let Some((_, counts)) = simple.into_iter().find(|operator| operator.0) {
        return input.parse::<Punct>().map(|_| Some(counts));
    }
    if !input.peek(token::Brace) {
        return Ok(None);
    }
    let inner;
    let span = syn::braced!(inner in input).span.join();
    let read = || -> syn::Result<_> {
        let min = inner.parse::<LitInt>()?.base10_parse()?;
        if inner.parse::<Option<Token![,]>>()?.is_none() {
            return Ok((min, Some(min)));
        }
        Ok((min, inner.parse::<Option<LitInt>>()?.map(|max| max.base10_parse()).transpose()?))
    };
    match read().ok().filter(|_| inner.is_empty()) {
        Some((min, Some(max))) if max < min => {
            Err(error(span, "this range of counts is empty", "put the lower count first"))
        }
        None => Err(error(span, "expected counts", "write `{3}`, `{2,}` or `{2,5}`")),
        counts => Ok(counts),
    }
}
