//! Plans `words!`: its Aho-Corasick automaton, called the comb here, and the filters and outputs in `WordTables`.

mod columns;
pub(super) mod comb;
mod double_array;
mod index;
mod shift_or;

use automata_tables::blob::{Present, U32s, U64s};
use automata_tables::classes::{self as table, Reading};
use automata_tables::prefilter::{REACH, Teddy};
use automata_tables::program_search::Atoms;
use automata_tables::words::WordTables;
use automata_tables::words::dense_comb::FullRows;
use automata_tables::words::header::Header;
use automata_tables::write::{le32, le64};

use self::columns::Columns;
use self::comb::CombForm;
use self::shift_or::ShiftOr;
use crate::algorithms::comb::{Comb, comb_dfa};
use crate::model::{Alphabet, Folding, SymbolSet, Unit, WordList};
use crate::plan::backend::classes::{self, Classes};
use crate::plan::prefilter::byte_set::ByteSet;
use crate::plan::prefilter::sequences::ByteSetSequence;
use crate::plan::prefilter::teddy::Prefilter;
use crate::plan::{Backend, Body, Matching, Options, Plan, PlanError, policy};

/// The comb of a word list.
pub struct WordsPlan {
    /// Its layout.
    pub comb: CombForm,
    /// `WordTables`.
    pub engine: Vec<u8>,
}

pub(super) fn plan(list: &WordList, options: &Options) -> Result<Plan, PlanError> {
    let comb = comb_of(list, options)?;
    let words = lay_out(list, &comb, &[], options)?;
    let is_hashed = options.backend == Backend::Auto && list.folding() == Folding::None;
    let mut distinct: Vec<u32> =
        comb.nodes.iter().filter_map(|node| node.word().filter(|_| is_hashed)).collect();
    distinct.sort_unstable();
    let (index, texts) = (index::lookup(list.words(), &distinct), index::texts(list.words()));
    Ok(Plan {
        groups: None,
        set: None,
        states: (options.backend != Backend::Nfa).then_some(comb.states),
        size: comb.states,
        shown: policy::shows_table(comb.states).then(|| comb_dfa(list)),
        classes: classes::identity(list.unit()),
        body: Body::Words { words, search: options.search, index, texts },
    })
}

/// The search for `literals`, each of which is reported under its number in `patterns`.
pub(super) fn of_literals(
    literals: Vec<String>,
    patterns: &[u32],
    options: &Options,
) -> Result<WordsPlan, PlanError> {
    let list = WordList::new(literals, Folding::None);
    let comb = comb_of(&list, &Options { max_states: None, ..options.clone() })?;
    lay_out(&list, &comb, patterns, options)
}

/// Owns what an `Atoms` borrows.
pub(crate) struct AtomsTable {
    /// In order, and so numbered.
    pub(crate) words: Vec<Vec<u8>>,
    comb: Vec<u8>,
    engine: Vec<u8>,
}

impl AtomsTable {
    /// Returns `None` if `words` are too many. They are UTF-8, and no two differ only in case.
    pub(crate) fn new(mut words: Vec<Vec<u8>>) -> Option<Self> {
        words.sort();
        words.dedup();
        let list =
            WordList::new(words.iter().map(|word| String::from_utf8_lossy(word)), Folding::Unicode);
        let options = &Options::default();
        let plan = lay_out(&list, &comb_of(&list, options).ok()?, &[], options).ok()?;
        let CombForm::DoubleArray(comb) = plan.comb else { return None };
        Some(Self { words, comb, engine: plan.engine })
    }

    pub(crate) fn view(&self) -> Atoms<'_> {
        Atoms { comb: &self.comb, engine: &self.engine }
    }
}

pub(super) fn comb_of(list: &WordList, options: &Options) -> Result<Comb, PlanError> {
    let limit = options.max_states.unwrap_or(policy::MAX_COMB_STATES);
    let help = "raise the limit with #[automaton(max_states = N)], or split the list";
    Comb::within(list, limit).ok_or(PlanError::Limit { what: "states", limit, help })
}

fn lay_out(
    list: &WordList,
    comb: &Comb,
    patterns: &[u32],
    options: &Options,
) -> Result<WordsPlan, PlanError> {
    let (headers, outputs) = outputs(comb)?;
    let longest = headers.iter().map(|header| header.level).max().unwrap_or(0);
    let columns = Columns::new(comb);
    let form = comb::lay_out(comb, &headers, &columns, options.backend)?;
    let is_table = matches!(form, CombForm::DoubleArray(_));
    let is_accelerated = is_table && options.backend == Backend::Auto;
    let shift_or = if is_accelerated { ShiftOr::of(list, comb) } else { None };
    let rival = shift_or.as_ref().map_or(f32::INFINITY, |filter| filter.cost);
    let prefilter = if is_accelerated { teddy(list, comb, rival) } else { None };
    let rows = if is_table { comb::full_rows(comb, &headers, &columns) } else { None };

    let mut word_chars = None;
    if options.whole_words {
        // Class 0 holds U+0000, which is no word character.
        let alphabet = Alphabet::separating(Unit::Char, &[SymbolSet::word_chars()]);
        word_chars = Some(Classes::new(&alphabet, Reading::Chars)?.to_blob());
    }
    let engine = WordTables {
        prefers_first: options.matching == Matching::First,
        counts_chars: comb.uneven,
        may_split: !list.is_text(),
        longest: longest as usize,
        outputs: U64s(&le64(&outputs)),
        patterns: U32s(&le32(patterns)),
        word_chars: word_chars.as_deref().map(table::Classes::load),
        batches: is_accelerated.then_some(Present),
        teddy: prefilter.as_ref().map(Prefilter::to_blob).as_deref().map(Teddy::load),
        shift_or: shift_or.as_ref().map(ShiftOr::view),
        rows: rows.as_deref().map(FullRows::load),
    }
    .to_blob();
    Ok(WordsPlan { comb: form, engine })
}

/// The header of each node, and the table of the words that end at each.
fn outputs(comb: &Comb) -> Result<(Box<[Header]>, Vec<u64>), PlanError> {
    let mut headers = vec![Header::default(); comb.nodes.len()].into_boxed_slice();
    // The longest suffix of each node that is a word, or the root.
    let mut word_node = vec![0; comb.nodes.len()].into_boxed_slice();
    for &index in &comb.order {
        let (node, index) = (comb.nodes[index as usize], index as usize);
        let is_word = node.word().is_some();
        word_node[index] = if is_word { index } else { word_node[node.fail as usize] };
        headers[index].count = headers[node.fail as usize].count + is_word as u32;
        if comb.uneven {
            headers[index].level = 4 * node.symbols + node.partial;
        }
        let level = headers[index].level;
        comb.children(index as u32)
            .for_each(|(_, child)| headers[child as usize].level = level + 1);
    }
    // Short words match most often, so their output lists come first and share cache lines. The rest go longest first,
    // since a word's list ends in the lists of its suffixes, which can then point into it.
    let short = comb.order.partition_point(|&node| comb.nodes[node as usize].symbols <= 5);
    let mut outputs = vec![0];
    for &index in comb.order[..short].iter().chain(comb.order[short..].iter().rev()) {
        let mut word = word_node[index as usize];
        let is_listed = headers[word].first != 0;
        while word != 0 && !is_listed {
            let (node, header) = (comb.nodes[word], &mut headers[word]);
            if header.first == 0 {
                header.first = outputs.len() as u32;
            }
            let length = if comb.uneven { node.symbols } else { header.level };
            outputs.push(node.word as u64 | (length as u64) << 24);
            word = word_node[node.fail as usize];
        }
        headers[index as usize].first = headers[word_node[index as usize]].first;
    }
    // A nonzero `first` at the root marks an empty word list, whose trie is dead from the start.
    headers[0].first = u32::from(comb.nodes.len() == 1);
    PlanError::check(
        outputs.len(),
        (1 << 24) - 1,
        "pairs of a word and a word that ends it",
        "split the list",
    )?;
    Ok((headers, outputs))
}

/// Teddy, if it has a chance against a shift-or filter that costs `rival`.
fn teddy(list: &WordList, comb: &Comb, rival: f32) -> Option<Prefilter> {
    if list.words().len() > policy::MAX_TEDDY_WORDS {
        return None;
    }
    let sequences =
        list.words().iter().flat_map(|word| sequences(word, list.folding(), comb)).collect();
    let (teddy, cost) = Prefilter::for_words(sequences)?;
    policy::tries_teddy_first(cost, rival).then_some(teddy)
}

/// One sequence for the case variants of `word` that keep each letter's UTF-8 length. A variant of another length
/// shifts the later bytes, so it gets a sequence that ends there.
fn sequences(word: &[u8], folding: Folding, comb: &Comb) -> Vec<ByteSetSequence> {
    let (mut main, mut sequences) = ([ByteSet::ALL; REACH], Vec::new());
    let allow = |sequence: &mut ByteSetSequence, offset: usize, cases: &[&Vec<u8>]| {
        for (index, slot) in sequence[offset..].iter_mut().enumerate().take(cases[0].len()) {
            let both = |byte: u8| {
                [byte, if folding == Folding::None { byte } else { byte.to_ascii_uppercase() }]
            };
            *slot = cases.iter().flat_map(|case| both(case[index])).collect();
        }
    };
    let mut offset = 0;
    while offset < word.len().min(REACH) {
        let length = if folding == Folding::Unicode {
            word[offset].leading_ones().max(1) as usize
        } else {
            1
        };
        let cases = comb.cases(&word[offset..offset + length]);
        let (even, uneven): (Vec<_>, Vec<_>) = cases.iter().partition(|case| case.len() == length);
        for case in uneven {
            let mut sequence = main;
            allow(&mut sequence, offset, &[case]);
            sequences.push(sequence);
        }
        allow(&mut main, offset, &even);
        offset += length;
    }
    sequences.push(main);
    sequences
}
