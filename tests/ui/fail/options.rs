use automata::{nfa, regex};

regex! { #[automaton(ignorecase)] struct Misspelt = "a"; }
regex! { #[automaton(fast)] struct Unknown = "a"; }
regex! { #[automaton(backend = "tabel")] struct UnknownValue = "a"; }
regex! { #[automaton(max_states)] struct NoValue = "a"; }
regex! { #[automaton(bytes, bytes)] struct Twice = "a"; }
nfa! { struct Whole; start p; accept p; }
automata::regex! { #[automaton(set, backend = "table")] struct TableSet = ["a", "b"]; }
automata::words! { #[automaton(set)] struct WordsSet = ["a", "b"]; }

fn main() {
    for found in Whole.find_iter("text") {
        println!("{}", found.start());
    }
}
