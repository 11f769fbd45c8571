#![deny(deprecated)]

#[derive(automata::Lexer)]
enum Token {
    #[regex("[a-z]+", priority = 9)]
    Name,
    #[regex("if|else")]
    Keyword,
    #[regex(r"1\b2")]
    Never,
}

#[derive(automata::Lexer)]
enum Overruled {
    #[token("nan", ignore(case))]
    Name,
    #[regex("NaN|Inf", priority = 20)]
    Float,
}

#[derive(automata::Lexer)]
enum AsAdvised {
    #[regex("nan", ignore(case))]
    Name,
    #[regex("NaN|Inf", priority = 20)]
    Float,
}

#[derive(automata::Lexer)]
#[allow(deprecated)]
enum Allowed {
    #[regex(r"1\b2")]
    Never,
}

fn main() {}
