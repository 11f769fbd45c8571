//! Search for a set of words, against aho-corasick, daachorse and Hyperscan.

mod peers;

use std::process::ExitCode;

use automata_benches::{Bench, Entrant, Known, Row, Target, Work, Workload, data, finds};

use peers::Peers;

include!(concat!(env!("OUT_DIR"), "/declare_words.rs"));

#[derive(Clone, Copy, PartialEq)]
enum Mode {
    Overlapping,
    Longest,
}

struct Set {
    list: &'static str,
    text: &'static str,
    ours: for<'a> fn(Mode, &'a str) -> Entrant<'a>,
    ignore_case: bool,
    whole_words: bool,
    /// The published counts: overlapping, and leftmost-longest.
    known: Option<[usize; 2]>,
}

macro_rules! set {
    ($ours:ident, $list:literal, $text:literal) => {
        Set {
            list: $list,
            text: $text,
            ours: |mode, text| match mode {
                Mode::Overlapping => finds!("automata", Ours, $ours.find_overlapping_iter(text)),
                Mode::Longest => finds!("automata", Ours, $ours.find_iter(text)),
            },
            ignore_case: false,
            whole_words: false,
            known: None,
        }
    };
    ($ours:ident, $list:literal, $text:literal, $known:expr) => {
        Set { known: Some($known), ..set!($ours, $list, $text) }
    };
}

fn sets() -> Vec<Set> {
    vec![
        set!(Names, "names", "english"),
        set!(English8, "english-8", "english"),
        set!(English10, "english-10", "english", [58, 58]),
        set!(English100, "english-100", "english", [36, 36]),
        set!(English1000, "english-1000", "english", [1_275, 1_275]),
        set!(English10000, "english-10000", "english", [4_898, 4_755]),
        set!(EnglishAll, "english-all", "english", [1_175_169, 215_742]),
        set!(EnglishCommon, "english-common", "english"),
        Set { ignore_case: true, ..set!(EnglishAnyCase, "english-any-case", "english") },
        Set { ignore_case: true, ..set!(TermsAnyCase, "terms-any-case", "english") },
        Set { whole_words: true, ..set!(TermsWholeWords, "terms-whole-words", "english") },
        set!(Russian10, "russian-10", "russian"),
        set!(Russian100, "russian-100", "russian"),
        set!(Russian5000, "russian-5000", "russian"),
        set!(Chinese100, "chinese-100", "chinese"),
        set!(Chinese5000, "chinese-5000", "chinese"),
        set!(Keywords, "keywords", "source"),
        set!(Identifiers, "identifiers", "source"),
        set!(Hosts20000, "hosts-20000", "traffic"),
        set!(Hosts200000, "hosts-200000", "traffic"),
        set!(Hashes50000, "hashes-50000", "traffic"),
    ]
}

fn main() -> ExitCode {
    let mut bench = Bench::from_args();
    let (title, target) = ("every occurrence of a word", Target::mean_and_worst(4.0, 2.0));
    bench.row("words-overlapping", title, target, |row| run(row, Mode::Overlapping));
    let (title, target) = ("leftmost-longest words", Target::mean_and_worst(3.0, 1.0));
    bench.row("words-longest", title, target, |row| run(row, Mode::Longest));
    let (title, target) = ("regex! with words for alternatives", Target::each(0.9));
    bench.row("alternation", title, target, alternations);
    bench.finish()
}

/// The alternatives are written longest first, so the matches are the same.
fn alternations(row: &mut Row) {
    macro_rules! race {
        ($pattern:ident, $words:ident, $list:literal, $text:literal) => {
            if row.wants($list) {
                let text: &str = &data::text($text);
                let entrants = vec![
                    finds!("regex!", Ours, $pattern.find_iter(text), |_found| 0),
                    finds!("words!", Peer, $words.find_iter(text), |_found| 0),
                ];
                row.race(Workload::new($list, Work::Search(text.len()), entrants));
            }
        };
    }
    race!(NamesPattern, Names, "names", "english");
    race!(English100Pattern, English100, "english-100", "english");
    race!(English1000Pattern, English1000, "english-1000", "english");
    race!(Russian100Pattern, Russian100, "russian-100", "russian");
}

fn run(row: &mut Row, mode: Mode) {
    for set in sets() {
        if !row.wants(set.list) {
            continue;
        }
        let (words, text) = (data::list(set.list), data::text(set.text));
        let peers = Peers::new(&words, mode, &set, &text);
        let mut entrants = vec![(set.ours)(mode, &text)];
        entrants.extend(peers.entrants(&text));
        let known = set.known.map(|counts| Known::Count(counts[mode as usize]));
        let workload = Workload::new(set.list, Work::Search(text.len()), entrants);
        row.race(workload.known(known).note(format!("{} words", words.len())));
    }
}
