//! The body of `grammar!`.

mod term;

use std::path::PathBuf;

use proc_macro2::{Span, TokenStream};
use syn::parse::ParseStream;
use syn::{Token, token};

pub(crate) use self::term::{Operator, Term};
use self::term::{Parser, in_parentheses};
use super::label::{Label, Terminal};
use super::named_file::NamedFile;
use super::statements::{self, Statement, word};
use super::{Name, abnf, error};
use crate::model::options::Options;

const KEYWORDS: [&str; 5] = ["start", "alphabet", "assert", "abnf", "capture"];
pub(crate) const EXAMPLE: &str = "a rule is `Name -> 'a' Other | \"text\";`";
const CLAIMS: &str =
    "write `assert X == Y;`, `assert X <= Y;`, `assert empty(X);` or `assert finite(X);`";

/// The statements of a grammar, by their kind.
#[derive(Default)]
pub(crate) struct Body {
    pub(crate) alphabet: Vec<Label>,
    pub(crate) starts: Vec<Name>,
    pub(crate) captures: Vec<Name>,
    pub(crate) rules: Vec<(Name, Term)>,
    pub(crate) assertions: Vec<Assertion>,
    pub(crate) imports: Vec<abnf::File>,
    /// Where `imports` were read from.
    pub(crate) files: Vec<PathBuf>,
}

pub(crate) struct Assertion {
    pub(crate) claim: Claim,
    /// One or two, each with its first token.
    pub(crate) sides: Vec<(Span, Term)>,
    /// All of it after `assert`, to point at.
    pub(crate) tokens: TokenStream,
}

#[derive(Clone, Copy)]
pub(crate) enum Claim {
    Equal,
    Included,
    Empty,
    Finite,
}

impl Body {
    pub(crate) fn parse(tokens: TokenStream, options: &Options) -> syn::Result<Self> {
        let (statements, unit) = (statements::split(tokens), options.unit());
        let defined = statements.iter().filter_map(Statement::subject).collect();
        let (mut body, parser) = (Self::default(), &mut Parser { unit, defined, depth: 0 });
        for statement in &statements {
            match statement.keyword.as_deref() {
                Some("alphabet") => {
                    body.alphabet.push(statement.arguments(|input| Label::parse(input, unit))?)
                }
                Some("start") => body
                    .starts
                    .extend(statement.arguments(|input| statements::list(input, Name::parse))?),
                Some("capture") => body
                    .captures
                    .extend(statement.arguments(|input| statements::list(input, Name::parse))?),
                Some("assert") => {
                    body.assertions.push(statement.arguments(|input| assertion(input, parser))?)
                }
                Some("abnf") => {
                    let file = statement.arguments(abnf_file)?;
                    let text = file.text()?;
                    body.imports.push(abnf::File::parse(
                        &text,
                        Some(&file.name),
                        file.span,
                        options,
                    )?);
                    body.files.push(file.path);
                }
                _ => body.rules.push(statement.parse(|input| rule(input, parser))?),
            }
        }
        Ok(body)
    }
}

fn rule(input: ParseStream<'_>, parser: &mut Parser) -> syn::Result<(Name, Term)> {
    if !Name::is_next(input) || Terminal::is_next(input) {
        return Err(error(input.span(), "expected the name of a rule", EXAMPLE));
    }
    let name = Name::parse(input)?;
    statements::arrow(input, &name, &KEYWORDS, EXAMPLE)?;
    Ok((name, parser.union(input)?))
}

fn assertion(input: ParseStream<'_>, parser: &mut Parser) -> syn::Result<Assertion> {
    let trees = std::iter::successors(input.cursor().token_tree(), |(_, rest)| rest.token_tree());
    let tokens = trees.take_while(|(_, rest)| !rest.eof()).map(|(tree, _)| tree).collect();
    let mut side = |input: ParseStream<'_>| Ok((input.span(), parser.union(input)?));
    let is_call = input.peek2(token::Paren) && input.peek3(Token![;]);
    for (name, claim) in [("empty", Claim::Empty), ("finite", Claim::Finite)] {
        if is_call && word(input, name) {
            return Ok(Assertion { claim, sides: vec![in_parentheses(input, side)?], tokens });
        }
    }
    let left = side(input)?;
    let claim = if input.parse::<Option<Token![==]>>()?.is_some() {
        Claim::Equal
    } else if input.parse::<Option<Token![<=]>>()?.is_some() {
        Claim::Included
    } else {
        return Err(error(input.span(), "expected `==` or `<=`", CLAIMS));
    };
    Ok(Assertion { claim, sides: vec![left, side(input)?], tokens })
}

fn abnf_file(input: ParseStream<'_>) -> syn::Result<NamedFile> {
    NamedFile::parse(input)?.ok_or_else(|| {
        error(input.span(), "expected a file", "write `abnf file(\"grammar.abnf\");`")
    })
}
