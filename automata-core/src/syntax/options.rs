//! `#[automaton(...)]`.

use proc_macro2::{Ident, TokenStream, TokenTree};
use syn::ext::IdentExt;
use syn::parse::{ParseStream, Parser};
use syn::{LitBool, LitInt, LitStr, Token};

use super::assembled::{Assembled, not_a_literal};
use super::tokens::is_punct;
use super::{Head, Macro, error, suggest};
use crate::model::Folding;
use crate::model::options::{Backend, Matching, Options};

const NAMES: [&str; 14] = [
    "backend",
    "search",
    "matching",
    "ignore_case",
    "whole_words",
    "bytes",
    "max_states",
    "unambiguous",
    "depth",
    "context_free",
    "max_work",
    "set",
    "subpattern",
    "crate",
];

/// Applies the options in `list`, which follows `attribute`. All are read even after a mistake.
pub(super) fn parse(
    kind: Macro,
    attribute: &Ident,
    list: &[TokenTree],
    head: &mut Head,
    seen: &mut Vec<Ident>,
) -> syn::Result<()> {
    let [TokenTree::Group(list)] = list else {
        return Err(error(
            attribute.span(),
            "expected a list of options",
            "write #[automaton(search)], for example",
        ));
    };
    let tokens: Vec<TokenTree> = list.stream().into_iter().collect();
    let options = tokens.split(|token| is_punct(Some(token), ','));
    let results: Vec<_> = options.map(|option| apply(kind, option, head, seen)).collect();
    results.into_iter().collect()
}

fn apply(
    kind: Macro,
    option: &[TokenTree],
    head: &mut Head,
    seen: &mut Vec<Ident>,
) -> syn::Result<()> {
    let setting = match option {
        [] => return Ok(()),
        [TokenTree::Ident(name), value @ ..] if name == "subpattern" => {
            let setting = Setting { name, value };
            return match kind {
                Macro::Regex => setting.subpattern(&mut head.subpatterns),
                _ => Err(setting.misplaced("`regex!`")),
            };
        }
        [TokenTree::Ident(name)] => Setting { name, value: &[] },
        [TokenTree::Ident(name), TokenTree::Punct(equals), value @ ..]
            if equals.as_char() == '=' && !value.is_empty() =>
        {
            Setting { name, value }
        }
        [TokenTree::Ident(_), other, ..] | [other, ..] => {
            return Err(error(
                other.span(),
                "expected `name` or `name = value`",
                "separate options with commas",
            ));
        }
    };
    let name = setting.name.to_string();
    check_once(setting.name, seen)?;
    let options = &mut head.options;
    match name.as_str() {
        "backend" => {
            let choices = [
                ("auto", Backend::Auto),
                ("table", Backend::Table),
                ("match", Backend::Match),
                ("nfa", Backend::Nfa),
            ];
            options.backend = setting.choice(&choices)?;
        }
        "matching" => {
            options.matching =
                setting.choice(&[("longest", Matching::Longest), ("first", Matching::First)])?
        }
        "ignore_case" => {
            options.folding = match setting.flag() {
                Ok(true) => Folding::Unicode,
                Ok(false) => Folding::None,
                Err(_) => {
                    setting.choice(&[("ascii", Folding::Ascii), ("unicode", Folding::Unicode)])?
                }
            };
        }
        "search" => options.search = setting.flag()?,
        "whole_words" => options.whole_words = setting.flag()?,
        "bytes" => options.bytes = setting.flag()?,
        "max_states" => options.max_states = Some(setting.count(" = 500_000")?),
        "unambiguous" if !matches!(kind, Macro::Nfa | Macro::Grammar) => {
            return Err(setting.misplaced("`nfa!` and `grammar!`"));
        }
        "unambiguous" => options.unambiguous = setting.flag()?,
        "depth" if kind != Macro::Grammar => return Err(setting.misplaced("`grammar!`")),
        "depth" => options.depth = Some(setting.count(" = 8")?.try_into().unwrap_or(u32::MAX)),
        "context_free" if kind != Macro::Grammar => return Err(setting.misplaced("`grammar!`")),
        "context_free" => options.context_free = setting.flag()?,
        "max_work" => options.max_work = Some(setting.count(" = 1_000_000_000")?),
        "set" if kind != Macro::Regex => return Err(setting.misplaced("`regex!`")),
        "set" => options.set = setting.flag()?,
        "crate" => head.krate = setting.path()?,
        _ => return Err(unknown(setting.name, &NAMES)),
    }
    Ok(())
}

/// Fails if `seen` has `name`, and adds it.
pub(super) fn check_once(name: &Ident, seen: &mut Vec<Ident>) -> syn::Result<()> {
    if seen.contains(name) {
        return Err(given_twice(name));
    }
    seen.push(name.clone());
    Ok(())
}

fn given_twice(name: &Ident) -> syn::Error {
    error(name.span(), format_args!("`{name}` is given twice"), "remove one of them")
}

pub(super) fn unknown(name: &Ident, known: &[&str]) -> syn::Error {
    let all = format!("the options are `{}`", known.join("`, `"));
    let help = suggest::help(&name.to_string(), known.iter().copied(), &all);
    error(name.span(), format_args!("unknown option `{name}`"), help)
}

/// Refuses the first of the options in `seen` that this kind of machine has no use for.
pub(super) fn check_use(kind: Macro, options: &Options, seen: &[Ident]) -> syn::Result<()> {
    const WITH_STACK: [&str; 5] = ["bytes", "ignore_case", "max_states", "max_work", "crate"];
    let (machine, usable) = match kind {
        Macro::Mealy | Macro::Moore => ("a transducer", &["crate"][..]),
        Macro::Pda => ("`pda!`", &WITH_STACK[..]),
        _ if options.context_free => ("a grammar under `context_free`", &WITH_STACK[..]),
        _ if options.set && (options.backend != Backend::Auto || !options.search) => {
            let other = if options.search { "backend" } else { "search" };
            let Some(name) = seen.iter().find(|name| *name == other) else { return Ok(()) };
            let problem = "a set searches on the default back end";
            return Err(error(name.span(), problem, format!("remove `{other}`, or `set`")));
        }
        _ => {
            let Some(name) = seen.iter().find(|name| *name == "max_work") else { return Ok(()) };
            let problem = "`max_work` is an option of `pda!` and `context_free` only";
            return Err(error(name.span(), problem, "remove it; `max_states` limits the build"));
        }
    };
    let is_usable =
        |name: &Ident| name == "context_free" || usable.iter().any(|other| name == other);
    let Some(name) = seen.iter().find(|name| !is_usable(name)) else { return Ok(()) };
    let help = match options.context_free {
        true => "remove one of the two; `depth = N` without `context_free` gives a DFA".to_owned(),
        false => format!("remove it; it takes only `{}`", usable.join("`, `")),
    };
    Err(error(name.span(), format_args!("{machine} has no option `{name}`"), help))
}

struct Setting<'a> {
    name: &'a Ident,
    value: &'a [TokenTree],
}

impl Setting<'_> {
    fn tokens(&self) -> TokenStream {
        self.value.iter().cloned().collect()
    }

    fn wrong(&self, wanted: &str, example: &str) -> syn::Error {
        let span = self.value.first().map_or(self.name.span(), TokenTree::span);
        error(
            span,
            format_args!("`{}` takes {wanted}", self.name),
            format_args!("write `{}{example}`", self.name),
        )
    }

    fn misplaced(&self, macros: &str) -> syn::Error {
        error(
            self.name.span(),
            format_args!("`{}` is an option of {macros} only", self.name),
            "remove it",
        )
    }

    fn flag(&self) -> syn::Result<bool> {
        if self.value.is_empty() {
            return Ok(true);
        }
        syn::parse2::<LitBool>(self.tokens())
            .map(|flag| flag.value)
            .map_err(|_| self.wrong("no value, or `false`", ""))
    }

    fn count(&self, example: &str) -> syn::Result<usize> {
        let count = syn::parse2::<LitInt>(self.tokens()).and_then(|count| count.base10_parse());
        count.ok().filter(|&count| count > 0).ok_or_else(|| self.wrong("a number above 0", example))
    }

    fn choice<T: Copy>(&self, choices: &[(&str, T)]) -> syn::Result<T> {
        let given = syn::parse2::<LitStr>(self.tokens())
            .map_or_else(|_| self.tokens().to_string(), |text| text.value());
        let names = || choices.iter().map(|choice| choice.0);
        let exact = choices.iter().find(|choice| choice.0 == given);
        match (exact, self.value) {
            (Some(choice), [TokenTree::Literal(_)]) => Ok(choice.1),
            _ => {
                let example = exact
                    .map(|choice| choice.0)
                    .or(suggest::nearest(&given, names()))
                    .unwrap_or(choices[0].0);
                let quoted: Vec<_> = names().map(|name| format!("{name:?}")).collect();
                Err(self
                    .wrong(&format!("one of {}", quoted.join(", ")), &format!(" = {example:?}")))
            }
        }
    }

    fn subpattern(&self, known: &mut Vec<(Ident, Assembled)>) -> syn::Result<()> {
        let wrong = || self.wrong("a name and a pattern", " digit = \"[0-9]\"");
        let parse = |input: ParseStream<'_>| {
            let name = Ident::parse_any(input).map_err(|_| wrong())?.unraw();
            if known.iter().any(|other| other.0 == name) {
                return Err(given_twice(&name));
            }
            if input.parse::<Token![=]>().is_err() || input.is_empty() {
                return Err(wrong());
            }
            let help =
                "write \"...\" or `concat!(...)`; `(?&name)` stands for an earlier subpattern";
            let pattern = Assembled::parse(input)?.ok_or_else(|| not_a_literal(input, help))?;
            if !input.is_empty() {
                return Err(error(input.span(), "expected `,`", "separate options with commas"));
            }
            Ok((name, pattern))
        };
        known.push(parse.parse2(self.tokens())?);
        Ok(())
    }

    fn path(&self) -> syn::Result<TokenStream> {
        let is_part = |token| is_punct(Some(token), ':') || matches!(token, TokenTree::Ident(_));
        if self.value.iter().all(is_part) && matches!(self.value.last(), Some(TokenTree::Ident(_)))
        {
            return Ok(self.tokens());
        }
        Err(self.wrong("a path", " = ::my_crate::automata"))
    }
}
