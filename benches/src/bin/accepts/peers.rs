//! The peers, set up to say whether a whole input matches.

use automata_benches::{Entrant, judges};
use regex::bytes::{Regex, RegexBuilder};
use regex_automata::dfa::{Automaton, StartKind, dense};
use regex_automata::util::primitives::StateID;
use regex_automata::util::{start, syntax};
use regex_automata::{Anchored, Input};

/// Minimizing a dense DFA larger than this takes seconds.
const MOST_BYTES_TO_MINIMIZE: usize = 100_000;

pub struct Peers {
    regex: Regex,
    dense: dense::DFA<Vec<u32>>,
    start: StateID,
}

impl Peers {
    pub fn new(pattern: &str) -> Self {
        let build = |minimize| {
            let config = dense::Config::new().start_kind(StartKind::Anchored);
            dense::Builder::new()
                .configure(config.minimize(minimize))
                .syntax(syntax::Config::new().utf8(false))
                .build(&format!(r"(?:{pattern})\z"))
                .expect("the pattern has a dense DFA")
        };
        let mut dense = build(false);
        if dense.memory_usage() <= MOST_BYTES_TO_MINIMIZE {
            dense = build(true);
        }
        let start = dense.start_state(&start::Config::new().anchored(Anchored::Yes));
        Self { regex: whole(pattern), start: start.expect("the DFA is anchored"), dense }
    }

    pub fn entrants<'a>(&'a self, inputs: &'a [&'a str]) -> Vec<Entrant<'a>> {
        vec![
            judges!("regex", Peer, inputs, |input| self.regex.is_match(input.as_bytes())),
            judges!("dense DFA", Aside, inputs, |input| self.search(input)),
            judges!("its bare table", Aside, inputs, |input| self.step_through(input)),
        ]
    }

    #[inline]
    fn search(&self, input: &str) -> bool {
        let input = Input::new(input).anchored(Anchored::Yes).earliest(true);
        matches!(self.dense.try_search_fwd(&input), Ok(Some(_)))
    }

    /// A loop of our own over the dense DFA. It shows how much of a gain is only the peer's
    /// set-up for each call.
    #[inline]
    fn step_through(&self, input: &str) -> bool {
        let step = |state, byte| self.dense.next_state(state, byte);
        let last = input.bytes().fold(self.start, step);
        self.dense.is_match_state(self.dense.next_eoi_state(last))
    }
}

/// A regex that matches only whole inputs, with room enough that its lazy DFA never gives up.
pub fn whole(pattern: &str) -> Regex {
    RegexBuilder::new(&format!(r"\A(?:{pattern})\z"))
        .dfa_size_limit(64 << 20)
        .build()
        .expect("the pattern is valid")
}
