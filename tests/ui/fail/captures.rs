use automata::{grammar, regex};

grammar! {
    struct Unknown;
    capture Hots;
    Url -> Host '/';
    Host -> ('a'..='z')+;
}

grammar! {
    struct Twice;
    capture Host, Host;
    Url -> Host '/';
    Host -> ('a'..='z')+;
}

grammar! {
    struct SameField;
    capture HostName, host_name;
    Url -> HostName '/' host_name;
    HostName -> 'a';
    host_name -> 'b';
}

grammar! {
    struct Negated;
    capture Keyword;
    Name -> !Keyword;
    Keyword -> "if";
}

grammar! {
    struct Operand;
    capture Word;
    Name -> Word - "if";
    Word -> ('a'..='z')+;
}

grammar! {
    #[automaton(context_free)]
    struct Nested;
    capture Inner;
    Outer -> '(' Inner ')';
    Inner -> Outer | "";
}

regex! { struct Date = r"(?<year>\d{4})-\d\d"; }

fn main() {
    let _ = Date.captures("2031-05").unwrap().yaer;
}
