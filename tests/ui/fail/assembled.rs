use automata::{regex, words};

const PART: &str = "a";

regex! { struct InPiece = concat!("^", concat!("a", "[z-a]"), "$"); }
regex! { struct Constant = concat!("^", PART); }
regex! { struct Formatted = &format!("^{PART}"); }
regex! { struct Bytes = concat!("a", b"b"); }
regex! { struct NoComma = concat!("a" "b"); }
regex! { struct Spaced = stringify!(a + b); }

regex! { #[automaton(subpattern open = "(a")] struct Unbalanced = "(?&open))"; }
regex! { #[automaton(subpattern greek = r"\p{Greak}")] struct Inside = "a(?&greek)"; }
regex! { #[automaton(subpattern a = "a")] struct After = concat!("(?&a)(?&a)", r"\p{Greak}", "b"); }
regex! { #[automaton(subpattern digit = "[0-9]")] struct Misspelt = concat!("a", "(?&digits)"); }
regex! { #[automaton(subpattern a = "a(?&a)?")] struct Recursive = "(?&a)"; }
regex! { struct Undeclared = "(?&a)"; }
regex! { #[automaton(subpattern a = "a", subpattern a = "b")] struct Twice = "(?&a)"; }
regex! { #[automaton(subpattern a = PART)] struct Named = "(?&a)"; }
regex! { #[automaton(subpattern = "a")] struct Nameless = "a"; }
words! { #[automaton(subpattern a = "a")] struct Misplaced = "a"; }

fn main() {}
