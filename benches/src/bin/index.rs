//! `index_of` on Rust's keywords, against phf and a `match` on `&str`; and `get` on maps, against phf.

use std::process::ExitCode;

use automata_benches::rng::Rng;
use automata_benches::{Bench, Row, Target, Work, Workload, data, judges, samples};

include!(concat!(env!("OUT_DIR"), "/declare_index.rs"));

/// Enough that a branch predictor cannot learn the sequence.
const LOOKUPS: usize = 100_000;

fn main() -> ExitCode {
    let mut bench = Bench::from_args();
    let target = Target::mean_and_worst(1.5, 1.0);
    bench.row("index", "index_of on Rust's keywords", target, run);
    bench.row("maps", "get on words with values", Target::mean_and_worst(3.0, 2.0), maps);
    bench.finish()
}

fn maps(row: &mut Row) {
    macro_rules! race {
        ($ours:ident, $theirs:ident, $list:literal, $text:literal) => {
            let (keys, text, mut rng) = (data::list($list), data::text($text), Rng::new(6));
            let hits: Vec<&str> = (0..LOOKUPS).map(|_| rng.pick_ref(&keys).as_str()).collect();
            let tokens: Vec<&str> = data::tokens(&text).take(LOOKUPS).collect();
            for (name, words) in
                [(concat!($list, "-keys"), &hits), (concat!($list, "-text"), &tokens)]
            {
                if row.wants(name) {
                    let entrants = vec![
                        judges!("automata", Ours, words, |word| verdict($ours.get(word).copied())),
                        judges!("phf", Peer, words, |word| verdict($theirs.get(word).copied())),
                    ];
                    let note = format!("{} keys", keys.len());
                    row.race(Workload::new(name, Work::Calls(words), entrants).note(note));
                }
            }
        };
    }
    race!(Units, UNITS, "units", "source");
    race!(Reserved, RESERVED, "keywords", "source");
    race!(Identifiers, IDENTIFIERS, "identifiers", "source");
    race!(English, ENGLISH, "english-1000", "english");
    race!(Russian, RUSSIAN, "russian-5000", "russian");
}

fn run(row: &mut Row) {
    let [english, russian, source] = ["english", "russian", "source"].map(data::text);
    let keywords = data::list("keywords");
    let is_keyword = |word: &&str| by_match(word).is_some();
    let mut rng = Rng::new(6);
    let hits: Vec<&str> = (0..LOOKUPS).map(|_| rng.pick_ref(&keywords).as_str()).collect();
    let typos: Vec<String> = hits.iter().map(|word| samples::damage(&mut rng, word)).collect();

    race(row, "source-tokens", data::tokens(&source));
    race(row, "source-hits", data::tokens(&source).filter(is_keyword));
    race(row, "source-misses", data::tokens(&source).filter(|word| !is_keyword(word)));
    race(row, "uniform-hits", hits.iter().copied());
    race(row, "near-misses", typos.iter().map(String::as_str));
    race(row, "english-words", data::tokens(&english));
    race(row, "russian-words", data::tokens(&russian));
}

fn race<'a>(row: &mut Row, name: &str, words: impl Iterator<Item = &'a str>) {
    if !row.wants(name) {
        return;
    }
    let words: Vec<&str> = words.take(LOOKUPS).collect();
    let words = words.as_slice();
    let entrants = vec![
        judges!("automata", Ours, words, |word| verdict(Keywords.index_of(word))),
        judges!("phf", Peer, words, |word| verdict(BY_PHF.get(word).copied())),
        judges!("match", Peer, words, |word| verdict(by_match(word))),
    ];
    row.race(Workload::new(name, Work::Calls(words), entrants));
}

/// 0 for a miss, and otherwise the index counted from 1.
fn verdict(index: Option<usize>) -> usize {
    index.map_or(0, |index| index + 1)
}
