//! The word lists and pattern lists that are derived from the corpus.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use crate::corpus::Corpus;
use crate::traffic::Traffic;

/// Rust's strict and reserved keywords.
pub const KEYWORDS: &str = "as async await break const continue crate dyn else enum extern false \
    fn for if impl in let loop match mod move mut pub ref return self Self static struct super \
    trait true type unsafe use where while abstract become box do final gen macro override priv \
    try typeof unsized virtual yield";

const NAMES: &str = "Sherlock Watson Moriarty Lestrade Michael Elizabeth George Thomas Sarah \
    William Margaret Charlie";

const UNITS: &str = "ns us ms s sec min h hr d day wk B kB MB GB TB KiB MiB GiB TiB";

/// Each list by its name.
pub type Lists = BTreeMap<String, Vec<String>>;

/// No list repeats an entry, since the peers number repeats in different ways.
pub fn derive(corpus: &Corpus, source: &str, traffic: &Traffic) -> Lists {
    let mut english = corpus.dictionary.clone();
    english.retain(|word| word.len() >= 5);
    let folded: BTreeSet<_> = english.iter().map(|word| word.to_ascii_lowercase()).collect();
    let folded = Vec::from_iter(folded);
    let russian = distinct_words(&corpus.russian, |c| matches!(c, 'А'..='я' | 'ё' | 'Ё'));
    let names = distinct_words(source, |c| c.is_ascii_alphanumeric() || c == '_');

    let mut lists = Lists::new();
    let mut add = |name: &str, entries| lists.insert(name.to_owned(), entries);
    for count in [10, 100, 1_000, 10_000] {
        add(&format!("english-{count}"), spread(&english, count));
    }
    for count in [10, 100, 5_000] {
        add(&format!("russian-{count}"), spread(&russian, count));
    }
    for count in [100, 5_000] {
        add(&format!("chinese-{count}"), spread(&short_phrases(&corpus.chinese), count));
    }
    for count in [20_000, 200_000] {
        add(&format!("hosts-{count}"), traffic.hosts[..count].to_vec());
    }
    add("hashes-50000", traffic.hashes.clone());
    // Eight words of the dictionary would most likely never occur, so these come from the text.
    add("english-8", spread(&distinct_words(&corpus.english, |c| c.is_ascii_alphabetic()), 8));
    add(
        "english-used",
        spread(&distinct_words(&corpus.english, |c| c.is_ascii_alphabetic()), 10_000),
    );
    add("english-any-length", spread(&corpus.dictionary, 10_000));
    add("english-all", corpus.dictionary.clone());
    add("english-common", most_common(&corpus.english, 30));
    add("english-any-case", spread(&folded, 300));
    add("terms-any-case", spread(&folded, 5_000));
    let mut terms = corpus.dictionary.clone();
    terms.retain(|word| word.len() >= 3 && word.bytes().all(|byte| byte.is_ascii_alphabetic()));
    add("terms-whole-words", spread(&terms, 5_000));
    for (name, words) in [("keywords", KEYWORDS), ("names", NAMES), ("units", UNITS)] {
        add(name, words.split(' ').map(String::from).collect());
    }
    add("identifiers", spread(&names, 300));
    lists
}

/// Takes `count` words at even steps, starting with the first.
fn spread(words: &[String], count: usize) -> Vec<String> {
    let step = (words.len() / count).max(1);
    words.iter().step_by(step).take(count).cloned().collect()
}

/// Returns the words of five letters or more, sorted.
fn distinct_words(text: &str, is_letter: fn(char) -> bool) -> Vec<String> {
    let words = text.split(|c| !is_letter(c));
    let words: BTreeSet<_> = words.filter(|word| word.chars().count() >= 5).collect();
    words.into_iter().map(String::from).collect()
}

/// Chinese has no spaces, so the first two to four characters of each clause stand in for words.
fn short_phrases(text: &str) -> Vec<String> {
    let clauses = text.split(|c| !matches!(c, '一'..='鿿')).enumerate();
    let phrases = clauses.map(|(at, clause)| String::from_iter(clause.chars().take(2 + at % 3)));
    BTreeSet::from_iter(phrases.filter(|phrase| phrase.chars().count() >= 2)).into_iter().collect()
}

fn most_common(text: &str, count: usize) -> Vec<String> {
    let mut uses = BTreeMap::<&str, usize>::new();
    for word in text.split(|c: char| !c.is_ascii_alphabetic()) {
        if word.len() >= 3 {
            *uses.entry(word).or_default() += 1;
        }
    }
    let mut words: Vec<_> = uses.keys().copied().collect();
    words.sort_by_key(|word| Reverse(uses[word]));
    words.into_iter().take(count).map(String::from).collect()
}
