//! The habits, written once for both derives and all languages.

use std::hash::{Hash, Hasher};
use std::mem::discriminant;

/// The number of a token's variant, which `as` cannot give for an enum with fields.
#[inline(always)]
pub fn kind<T>(token: &Result<T, ()>) -> usize {
    struct Number(usize);
    impl Hasher for Number {
        fn write_isize(&mut self, number: isize) {
            self.0 = number as usize;
        }
        fn write(&mut self, _: &[u8]) {
            unreachable!("the discriminant of an enum with no `repr` is an `isize`")
        }
        fn finish(&self) -> u64 {
            self.0 as u64
        }
    }
    let mut number = Number(255);
    if let Ok(token) = token {
        discriminant(token).hash(&mut number);
    }
    number.0
}

/// The length of the rest of a string, with its closing quote, as a callback would find it.
#[inline]
pub fn string_length(rest: &str) -> usize {
    let mut bytes = rest.bytes().enumerate();
    while let Some((at, byte)) = bytes.next() {
        match byte {
            b'"' => return at + 1,
            b'\\' => _ = bytes.next(),
            _ => {}
        }
    }
    rest.len()
}

/// The four habits. A language supplies the enums `Values`, `Bumped` and `Outer`, the function `value`,
/// and `is_ambiguous`, which picks the tokens that a parser would look past.
macro_rules! habits {
    ($derive:path, $attribute:ident) => {
        use automata_benches::Answer;

        use crate::habits::kind;

        #[derive($derive, Clone)]
        enum InString {
            #[regex(r#"[^"\\]+"#)]
            Text,
            #[regex(r"\\(?s:.)?")]
            Escape,
            #[token("\"")]
            Quote,
        }

        /// Callbacks put parsed numbers and slices into the tokens.
        pub fn values(text: &str, mut sink: impl FnMut(Answer)) {
            for (token, span) in Values::lexer(text).spanned() {
                sink([span.start, span.end, kind(&token) + token.as_ref().map_or(0, value)]);
            }
        }

        /// Callbacks find the ends of strings and comments.
        pub fn bump(text: &str, mut sink: impl FnMut(Answer)) {
            for (token, span) in Bumped::lexer(text).spanned() {
                sink([span.start, span.end, kind(&token)]);
            }
        }

        /// Another enum reads the inside of each string.
        pub fn modes(text: &str, mut sink: impl FnMut(Answer)) {
            let mut outer = Outer::lexer(text);
            while let Some(token) = outer.next() {
                sink([outer.span().start, outer.span().end, kind(&token)]);
                if matches!(token, Ok(Outer::Quote)) {
                    let mut inner = outer.morph::<InString>();
                    while let Some(token) = inner.next() {
                        sink([inner.span().start, inner.span().end, kind(&token)]);
                        if matches!(token, Ok(InString::Quote)) {
                            break;
                        }
                    }
                    outer = inner.morph();
                }
            }
        }

        /// A clone of the lexer gives the next token without taking it.
        pub fn peek(text: &str, mut sink: impl FnMut(Answer)) {
            let mut lexer = Values::lexer(text);
            while let Some(token) = lexer.next() {
                let ahead = if token.as_ref().is_ok_and(is_ambiguous) {
                    lexer.clone().next()
                } else {
                    None
                };
                let kinds = kind(&token) + ahead.map_or(0, |ahead| kind(&ahead) << 8);
                sink([lexer.span().start, lexer.span().end, kinds]);
            }
        }
    };
}
pub(crate) use habits;
