nfa! {
    /// Binary strings that end in 01.
    pub struct EndsIn01;
    start q0; accept q2;
    q0 -> q0 on '0' | '1'; q0 -> q1 on '0'; q1 -> q2 on '1';
}
nfa! {
    pub struct Redundant;
    start A; accept C, E;
    A -> B on '0'; A -> D on '1'; B -> B on '0'; B -> C on '1'; C -> D on '0'; C -> E on '1';
    D -> D on '0'; D -> E on '1'; E -> B on '0'; E -> C on '1';
}
nfa! { pub struct TwoStarts; start p, q; accept q; p -> q; p -> q on '0'..='4'; p -> q on '5'..='9'; }
two_way! {
    pub struct NoDoubleB;
    start 1; accept 2;
    1 -> 1 on 'a'; 1 -> 2 on 'b'; 2 -> 2 on 'a'; 2 -> 3 on 'b' left; 3 -> 1 on 'a'; 3 -> 3 on 'b' left;
}
grammar! { #[automaton(search, backend = "match")] pub struct Rules; S -> 'a' S | 'é'+ "b" | "0"; }
regex! { pub struct First = [r"\ba|ab", r"(?m)^é*$", r"\w+?0"]; }
regex! { #[automaton(matching = "longest", backend = "table")] pub struct Longest = [r"a|ab", r"[^0]*1", r"\B"]; }
regex! { #[automaton(backend = "nfa")] pub struct Fruitless = r"[^0]*0\n|[ab]"; }
regex! { #[automaton(bytes)] pub struct Bytes = r"(?-u)\xC3[^a]|\bb*"; }
regex! { pub struct Named = r"(?<type>a+)(?<rest>b.*)?"; }
regex! { pub struct Nothing = r"[^\s\S]"; }
words! { pub struct Words = ["ab", "a", "bab", "é", "ab", "aba"]; }
words! { pub struct Valued: (&str, u8) = { "ab" | "b" => ("x", 1 + 1), "é" => ("y", 3) }; }
words! { #[automaton(ignore_case, whole_words)] pub struct Whole = ["ab", "É", "a b", "b", "k"]; }
words! { #[automaton(matching = "first", backend = "table")] pub struct Ordered = ["ab", "aba", "a", "b0"]; }
mealy! {
    pub struct Adder: (u8, u8) => u8;
    start clear;
    clear -> clear on (0, 0) => 0; clear -> clear on (0, 1) | (1, 0) => 1; clear -> carry on (1, 1) => 0;
    carry -> carry on (1, 1) => 1; carry -> carry on (0, 1) | (1, 0) => 0; carry -> clear on (0, 0) => 1;
}
moore! {
    pub struct Parity: u8 => &str;
    start even;
    even => "<even>"; odd => "odd & \"1\""; again => "<even>";
    even -> odd on 1; odd -> again on 1; again -> odd on 1;
}
pda! {
    pub struct Balanced;
    start p; stack Z; accept empty_stack;
    p -> p on 'a' push A; p -> p on 'b' pop A; p -> q on '0' pop Z;
}
grammar! { #[automaton(context_free)] pub struct Nested; S -> 'a' S 'b' S | 'é' | ""; }
