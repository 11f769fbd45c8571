//! Races one pattern against the regex crate.

#[cfg(feature = "hyperscan")]
use automata_benches::hyperscan::{self, Hyperscan};
use automata_benches::{Entrant, REGEX_ROOM, Row, Work, Workload, finds};
use regex::{Regex, RegexBuilder};

/// Declares the pattern and races it.
macro_rules! search {
    ($row:ident, $name:literal, $pattern:tt, $text:expr) => {
        if $row.wants($name) {
            automata::regex! { struct Ours = $pattern; }
            let text: &str = &$text;
            let ours = automata_benches::finds!("automata", Ours, Ours.find_iter(text));
            $crate::race::race($row, $name, ours, $pattern, text);
        }
    };
}
pub(crate) use search;

pub fn peer(pattern: &str) -> Regex {
    let mut builder = RegexBuilder::new(pattern);
    builder.size_limit(REGEX_ROOM).dfa_size_limit(REGEX_ROOM).build().expect("the pattern is valid")
}

pub fn race(row: &mut Row, name: &str, ours: Entrant, pattern: &str, text: &str) {
    let regex = &peer(pattern);
    let entrants = vec![ours, finds!("regex", Peer, regex.find_iter(text), |found| 0)];
    #[cfg(feature = "hyperscan")]
    let hyperscan = Hyperscan::patterns(&[pattern], hyperscan::UNICODE | hyperscan::STARTS);
    #[cfg(feature = "hyperscan")]
    let entrants = with_if_equal(entrants, hyperscan.as_ref().map(|peer| peer.entrant(text)));
    row.race(Workload::new(name, Work::Search(text.len()), entrants));
}

/// Adds Hyperscan where it finds the regex crate's matches. Elsewhere it does a different job.
#[cfg(feature = "hyperscan")]
fn with_if_equal<'a>(
    mut entrants: Vec<Entrant<'a>>,
    hyperscan: Option<Entrant<'a>>,
) -> Vec<Entrant<'a>> {
    let expected = (entrants[1].record)();
    entrants.extend(hyperscan.filter(|hyperscan| (hyperscan.record)() == expected));
    entrants
}
