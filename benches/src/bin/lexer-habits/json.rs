//! JSON, in which every other token is a string.

/// An enum of the rules that all habits share, and some more.
macro_rules! tokens {
    ($derive:path, $attribute:ident, $name:ident $(<$text:lifetime>)? { $($more:tt)* }) => {
        #[derive($derive, Clone)]
        #[$attribute(skip r"[ \t\r\n]+")]
        enum $name $(<$text>)? {
            #[token("{")] OpenBrace,
            #[token("}")] CloseBrace,
            #[token("[")] OpenBracket,
            #[token("]")] CloseBracket,
            #[token(":")] Colon,
            #[token(",")] Comma,
            #[token("null")] Null,
            $($more)*
        }
    };
}

macro_rules! lexers {
    ($derive:path, $attribute:ident) => {
        tokens!($derive, $attribute, Values<'a> {
            #[token("true", |_| true)]
            #[token("false", |_| false)]
            Bool(bool),
            #[regex(r"-?[0-9]+(\.[0-9]+)?([eE][+-]?[0-9]+)?", |lexer| lexer.slice().parse().ok())]
            Number(f64),
            #[regex(r#""([^"\\\x00-\x1F]|\\(["\\/bfnrt]|u[0-9a-fA-F]{4}))*""#)]
            String(&'a str),
        });
        tokens!($derive, $attribute, Bumped {
            #[regex("true|false")] Bool,
            #[regex(r"-?[0-9]+(\.[0-9]+)?([eE][+-]?[0-9]+)?")] Number,
            #[token("\"", |lexer| lexer.bump(crate::habits::string_length(lexer.remainder())))] String,
        });
        tokens!($derive, $attribute, Outer {
            #[regex("true|false")] Bool,
            #[regex(r"-?[0-9]+(\.[0-9]+)?([eE][+-]?[0-9]+)?")] Number,
            #[token("\"")] Quote,
        });

        #[inline]
        fn value(token: &Values) -> usize {
            match *token {
                Values::Bool(value) => value.into(),
                Values::Number(value) => value as usize,
                Values::String(text) => text.len(),
                _ => 0,
            }
        }

        /// A list may be empty, or end after a comma.
        #[inline]
        fn is_ambiguous(token: &Values) -> bool {
            matches!(token, Values::OpenBrace | Values::OpenBracket | Values::Comma)
        }

        crate::habits::habits!($derive, $attribute);
    };
}

pub mod ours {
    lexers!(automata::Lexer, lexer);
}

pub mod peer {
    use logos::Logos;
    lexers!(Logos, logos);
}
