use automata::Lexer;

#[derive(Lexer)]
struct NoEnum;

#[derive(Lexer)]
enum NoRules {
    A,
}

#[derive(Lexer)]
#[lexer(extra = u8)]
enum Misspelt {}

#[derive(Lexer)]
#[lexer(error = u8, error = u16)]
enum Repeated {}

#[derive(Lexer)]
enum NoLiteral {
    #[token('+')]
    Plus,
}

#[derive(Lexer)]
enum Priority {
    #[token("+", priority = high)]
    Plus,
}

#[derive(Lexer)]
enum TwoPatterns {
    #[token("+", "-")]
    Sign,
}

#[derive(Lexer)]
enum Fields {
    #[token("+")]
    Pair(u8, u8),
}

#[derive(Lexer)]
#[lexer(lifetime = 's)]
enum Lifetimes<'a, 'b> {
    #[token("+", |_| ("", ""))]
    Plus((&'a str, &'b str)),
}

#[derive(Lexer)]
#[lexer(error_span = "token")]
enum ErrorSpan {}

fn main() {}
