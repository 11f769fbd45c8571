//! The labels and outputs of transducers: literals, tuples and enum variants.

use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};
use syn::parse::ParseStream;
use syn::{Lit, Token, token};

use crate::model::Map;
use crate::syntax::{Name, error};

const HELP: &str = "write a literal, a tuple, or a path such as `Coin::Dime` or `Some(1)`";

/// Numbers constants. Two spellings of one value, such as `16` and `0x10`, get one number.
#[derive(Default)]
pub(crate) struct Constants {
    numbers: Map<String, u32>,
    /// Each as it was first written.
    pub(crate) tokens: Vec<TokenStream>,
    /// Those with a lone identifier in them, which a pattern could take for a new variable.
    pub(crate) with_names: Vec<TokenStream>,
}

impl Constants {
    pub(super) fn parse(&mut self, input: ParseStream<'_>) -> syn::Result<(u32, Span)> {
        let (mut cursor, span) = (input.cursor(), input.span());
        let mut has_name = false;
        let key = key(input, &mut has_name)?;
        if input.peek(Token![..]) {
            let help = "list the values with `|` between them";
            return Err(error(input.span(), "a range cannot stand here", help));
        }
        let number = *self.numbers.or_insert_with(key, || {
            let mut tokens = TokenStream::new();
            while let Some((token, next)) = cursor.token_tree().filter(|_| cursor != input.cursor())
            {
                tokens.extend([token]);
                cursor = next;
            }
            self.with_names.extend(has_name.then(|| tokens.clone()));
            self.tokens.push(tokens);
            self.tokens.len() as u32 - 1
        });
        Ok((number, span))
    }
}

/// Reads a constant, and returns its one canonical spelling.
pub(crate) fn key(input: ParseStream<'_>, has_name: &mut bool) -> syn::Result<String> {
    if input.peek(Lit) {
        return Ok(match input.parse()? {
            Lit::Int(number) if number.base10_digits() == "-0" => "0".to_owned(),
            Lit::Int(number) => number.base10_digits().to_owned(),
            Lit::Byte(byte) => byte.value().to_string(),
            Lit::Char(symbol) => format!("{:?}", symbol.value()),
            Lit::Str(text) => format!("{:?}", text.value()),
            Lit::ByteStr(bytes) => format!("{:?}", bytes.value()),
            other => quote::quote!(#other).to_string(),
        });
    }
    if input.peek(token::Paren) {
        return fields(input, true, has_name);
    }
    let mut path = String::new();
    loop {
        if input.parse::<Option<Token![::]>>()?.is_some() {
            path += "::";
        }
        if !Name::is_next(input) {
            return Err(error(input.span(), "expected a constant", HELP));
        }
        path += &Name::parse(input)?.text;
        if !input.peek(Token![::]) {
            break;
        }
    }
    if input.cursor().group(Delimiter::Brace).is_some() {
        return Err(error(
            input.span(),
            "named fields cannot stand here",
            "give the value a `const`",
        ));
    }
    if input.peek(token::Paren) {
        return Ok(path + &fields(input, false, has_name)?);
    }
    *has_name |= !path.contains(':');
    Ok(path)
}

fn fields(
    input: ParseStream<'_>,
    may_be_grouping: bool,
    has_name: &mut bool,
) -> syn::Result<String> {
    let inner;
    syn::parenthesized!(inner in input);
    let mut keys = String::new();
    while !inner.is_empty() {
        let field = key(&inner, has_name)?;
        if may_be_grouping && keys.is_empty() && inner.is_empty() {
            return Ok(field);
        }
        keys = keys + &field + ",";
        if !inner.is_empty() && inner.parse::<Option<Token![,]>>()?.is_none() {
            return Err(error(inner.span(), "expected `,` or `)`", HELP));
        }
    }
    Ok(format!("({keys})"))
}

/// Tokens on one line, with spaces where Rust is usually written with them.
pub(crate) fn spell(tokens: TokenStream) -> String {
    let (mut text, mut after_word) = (String::new(), false);
    for token in tokens {
        let is_word = matches!(token, TokenTree::Ident(_) | TokenTree::Literal(_));
        // Rust reserves a word with `#` or a quote right after it.
        let is_prefixed =
            matches!(&token, TokenTree::Punct(punct) if "#'".contains(punct.as_char()));
        if (is_word || is_prefixed) && after_word || text.ends_with([',', ';']) {
            text.push(' ');
        }
        after_word = is_word;
        text += &match token {
            TokenTree::Group(group) if group.delimiter() == Delimiter::Parenthesis => {
                format!("({})", spell(group.stream()))
            }
            token => token.to_string(),
        };
    }
    text
}
