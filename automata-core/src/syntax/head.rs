//! What comes before the body of every macro: attributes, and perhaps `struct Name`.

use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};
use quote::quote;
use syn::Lifetime;

use super::tokens::{self, flatten, span_of, with_lifetime};
use super::{Assembled, Macro, Values, error, options};
use crate::model::options::{Matching, Options};

pub(crate) struct Head {
    /// `None` for a call that is an expression.
    pub(crate) item: Option<Item>,
    /// The contents of the attributes that are not ours.
    pub(crate) attributes: Vec<TokenStream>,
    pub(crate) options: Options,
    /// What each `(?&name)` stands for, in the order written.
    pub(crate) subpatterns: Vec<(Ident, Assembled)>,
    /// The path of the `automata` crate.
    pub(crate) krate: TokenStream,
}

pub(crate) struct Item {
    pub(crate) visibility: TokenStream,
    pub(crate) name: Ident,
    /// The input and output types of a transducer.
    pub(crate) types: Option<[TokenStream; 2]>,
    /// Those of a word list that is a map.
    pub(crate) values: Option<Values>,
}

impl Head {
    pub(crate) fn values(&self) -> Option<&Values> {
        self.item.as_ref()?.values.as_ref()
    }
}

/// Splits a call into its head and its body. Even after a mistake, the head names the type.
pub(crate) fn head(kind: Macro, tokens: TokenStream) -> (Head, syn::Result<TokenStream>) {
    let mut mistake = None;
    let written = tokens.clone();
    let mut tokens: Vec<TokenTree> =
        flatten(tokens, kind == Macro::Grammar, 0, &mut 0, &mut mistake);
    if kind == Macro::Words && mistake.is_none() {
        // Values are Rust, in which each fragment has to keep its grouping.
        let is_map = |token: &TokenTree| matches!(token, TokenTree::Group(map) if map.delimiter() == Delimiter::Brace);
        let maps = tokens::trees(written).into_iter().filter(is_map);
        tokens
            .iter_mut()
            .filter(|token| is_map(token))
            .zip(maps)
            .for_each(|(flat, map)| *flat = map);
    }
    let is_list = matches!(kind, Macro::Words | Macro::Regex);
    let matching = if kind == Macro::Regex { Matching::First } else { Matching::Longest };
    let options = Options { search: is_list, matching, ..Options::default() };
    let mut head = Head {
        item: None,
        attributes: Vec::new(),
        options,
        subpatterns: Vec::new(),
        krate: quote!(::automata),
    };

    let mut rest = &tokens[..];
    if let [TokenTree::Ident(krate), after @ ..] = rest
        && krate == "$crate"
    {
        (head.krate, rest) = (quote!(#krate), after);
    }
    let mut seen = Vec::new();
    while let [TokenTree::Punct(hash), TokenTree::Group(attribute), after @ ..] = rest
        && hash.as_char() == '#'
    {
        rest = after;
        match &attribute.stream().into_iter().collect::<Vec<_>>()[..] {
            [TokenTree::Ident(name), list @ ..] if name == "automaton" => {
                let parsed = options::parse(kind, name, list, &mut head, &mut seen);
                mistake = mistake.or(parsed.err());
            }
            _ => head.attributes.push(attribute.stream()),
        }
    }
    mistake = mistake.or(options::check_use(kind, &head.options, &seen).err());
    let body = item(rest, kind, &mut head);
    head.options.has_states = head.item.is_some();
    (head, mistake.map_or(body, Err))
}

/// Takes `pub struct Name;`, `pub struct Name =` or `pub struct Name: In => Out;` off the front of
/// `tokens`, if it is there.
fn item(tokens: &[TokenTree], kind: Macro, head: &mut Head) -> syn::Result<TokenStream> {
    let is_word = |index: usize, word| tokens::is_word(tokens.get(index), word);
    let is_punct = |index: usize, punct| tokens::is_punct(tokens.get(index), punct);
    let keyword = match tokens {
        [_, TokenTree::Group(_), ..] if is_word(0, "pub") => 2,
        _ => usize::from(is_word(0, "pub")),
    };
    let (separator, example) = match kind {
        Macro::Words | Macro::Regex => ('=', "struct Name = ...;"),
        Macro::Mealy | Macro::Moore => (':', "struct Name: Input => Output;"),
        _ => (';', "struct Name;"),
    };
    // A state or a rule may be called `pub` or `struct`.
    if keyword == 0 && !is_word(0, "struct") || is_punct(1, '-') {
        if separator == ':' {
            let help = format_args!("begin with `{example}`");
            return Err(error(span_of(tokens), "a transducer needs a name and types", help));
        }
        return Ok(tokens.iter().cloned().collect());
    }
    let span_at = |index: usize| tokens[index.min(tokens.len() - 1)].span();
    let fail = |index, problem: &str| {
        Err(error(span_at(index), problem, format_args!("write `{example}`")))
    };
    let name = match tokens.get(keyword + 1) {
        Some(TokenTree::Ident(name)) if is_word(keyword, "struct") => {
            syn::parse2::<Ident>(quote!(#name))?
        }
        _ => return fail(keyword, "expected a struct"),
    };
    let visibility = tokens[..keyword].iter().cloned().collect();
    let item = head.item.insert(Item { visibility, name, types: None, values: None });
    if kind == Macro::Words && is_punct(keyword + 2, ':') {
        return Values::parse(&tokens[keyword + 2], &tokens[keyword + 3..], &mut item.values);
    }
    if !is_punct(keyword + 2, separator) {
        return fail(keyword + 2, &format!("expected `{separator}` after the name"));
    }
    let mut body = keyword + 3;
    if separator == ':' {
        let end = (body..tokens.len()).find(|&at| is_punct(at, ';')).unwrap_or(tokens.len());
        let arrow = (body..end).find(|&at| is_punct(at, '=') && is_punct(at + 1, '>'));
        let Some(arrow) = arrow.filter(|&arrow| body < arrow && arrow + 2 < end) else {
            return fail(body, "expected the types of the input and the output");
        };
        // After a missing `;`, the first statement would be taken for part of the type.
        if let Some(start) =
            (arrow + 3..end).find(|&at| is_word(at, "start") && !is_punct(at - 1, ':'))
        {
            return fail(start, "expected `;`");
        }
        let input = tokens[body..arrow].iter().cloned().collect();
        // Outputs are constants, so as in a `const`, `&str` means `&'static str`.
        let output = tokens[arrow + 2..end].iter().cloned().collect();
        item.types =
            Some([input, with_lifetime(output, &Lifetime::new("'static", span_at(arrow)))]);
        body = tokens.len().min(end + 1);
    }
    Ok(tokens[body..].iter().cloned().collect())
}
