//! A programming language with most of Rust's tokens.
//!
//! Every character is in some token, and a string may lack its end. So a text can be cut at any line,
//! and the two derives, which recover from errors differently, still agree.

/// An enum of the rules that all habits share, and some more.
macro_rules! tokens {
    ($derive:path, $attribute:ident, $name:ident $(<$text:lifetime>)? { $($more:tt)* }) => {
        #[derive($derive, Clone)]
        #[$attribute(skip r"[ \t\r\n]+")]
        enum $name $(<$text>)? {
            #[token("as")] As,
            #[token("const")] Const,
            #[token("else")] Else,
            #[token("enum")] Enum,
            #[token("false")] False,
            #[token("fn")] Fn,
            #[token("for")] For,
            #[token("if")] If,
            #[token("impl")] Impl,
            #[token("in")] In,
            #[token("let")] Let,
            #[token("match")] Match,
            #[token("mod")] Mod,
            #[token("mut")] Mut,
            #[token("pub")] Pub,
            #[token("return")] Return,
            #[token("self")] SelfValue,
            #[token("struct")] Struct,
            #[token("true")] True,
            #[token("type")] Type,
            #[token("use")] Use,
            #[token("where")] Where,
            #[token("while")] While,
            #[token("{")] OpenBrace,
            #[token("}")] CloseBrace,
            #[token("[")] OpenBracket,
            #[token("]")] CloseBracket,
            #[token("(")] OpenParen,
            #[token(")")] CloseParen,
            #[token(";")] Semicolon,
            #[token(",")] Comma,
            #[token(":")] Colon,
            #[token("::")] Path,
            #[token(".")] Dot,
            #[token("..")] Range,
            #[token("=")] Equals,
            #[token("->")] Arrow,
            #[token("=>")] FatArrow,
            #[token("&")] And,
            #[token("|")] Or,
            #[token("<")] Less,
            #[token(">")] Greater,
            #[token("!")] Not,
            #[token("#")] Pound,
            #[regex(r"[-+*/%^]=?|[=!<>]=|&&|\|\|", priority = 3)] Operator,
            #[regex(r"'([^'\\\n]|\\.)'")] Char,
            #[regex(r#"[^ \t\r\n]"#, priority = 0)] Other,
            $($more)*
        }
    };
}

macro_rules! lexers {
    ($derive:path, $attribute:ident) => {
        tokens!($derive, $attribute, Values<'a> {
            #[regex("[A-Za-z_][A-Za-z0-9_]*")] Name(&'a str),
            #[regex("[0-9]+", |lexer| lexer.slice().parse().ok())] Number(u64),
            #[regex(r#""([^"\\]|\\(?s:.))*"?"#, |lexer| lexer.slice().trim_matches('"'))] String(&'a str),
            #[regex(r"//[^\n]*", allow_greedy = true)] Comment,
        });
        tokens!($derive, $attribute, Bumped {
            #[regex("[A-Za-z_][A-Za-z0-9_]*")] Name,
            #[regex("[0-9]+")] Number,
            #[token("\"", |lexer| lexer.bump(crate::habits::string_length(lexer.remainder())))] String,
            #[token("//", |lexer| lexer.bump(super::length_until(lexer.remainder(), '\n')))] Comment,
        });
        tokens!($derive, $attribute, Outer {
            #[regex("[A-Za-z_][A-Za-z0-9_]*")] Name,
            #[regex("[0-9]+")] Number,
            #[token("\"")] Quote,
            #[regex(r"//[^\n]*", allow_greedy = true)] Comment,
        });

        #[inline]
        fn value(token: &Values) -> usize {
            match *token {
                Values::Number(value) => value as u32 as usize,
                Values::Name(text) | Values::String(text) => text.len(),
                _ => 0,
            }
        }

        /// A name may start a call, a path or a field.
        #[inline]
        fn is_ambiguous(token: &Values) -> bool {
            matches!(token, Values::Name(_))
        }

        crate::habits::habits!($derive, $attribute);
    };
}

#[inline]
fn length_until(rest: &str, end: char) -> usize {
    rest.find(end).unwrap_or(rest.len())
}

pub mod ours {
    lexers!(automata::Lexer, lexer);
}

pub mod peer {
    use logos::Logos;
    lexers!(Logos, logos);
}
