use automata::{grammar, regex, words};

regex! { #[automaton(backend = "table")] struct Explodes = "[xy]*x[xy]{30}"; }
regex! { #[automaton(max_states = 100_000)] struct HugeSubsets = "(?:[xy]?){9000}"; }
regex! { struct HugeCounts = "((x{1000}){1000}){1000}"; }
grammar! { #[automaton(max_states = 3)] struct Lowered; S -> "then"; }
words! { #[automaton(max_states = 3)] struct LoweredList = ["then"]; }
regex! { #[automaton(backend = "nfa")] struct NoStates = "a"; }

fn main() {
    let _ = NoStates::STATES;
}
