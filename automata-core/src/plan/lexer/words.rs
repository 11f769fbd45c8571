//! Finds a lexer's words: identifier-like tokens, which are a first byte and then every "letter" that follows. All
//! words with one first byte have the same action, except for a list of keywords.

use automata_tables::lexer::{KEY, Ranges};

use super::keywords::{Keyword, KeywordTable};
use super::machine::Move;
use super::runs::{Bytes, CASE, complement, ranges};
use crate::algorithms::graph::{reachable, transpose};
use crate::model::lexer::{Action, SKIP};
use crate::plan::policy;
use crate::plan::prefilter::byte_set::ByteSet;

#[derive(Default)]
pub(super) struct Words {
    pub(super) letters: Ranges,
    pub(super) leads: Vec<WordLead>,
    pub(super) keywords: KeywordTable,
}

/// The move with which a token starts on each byte, if that does not depend on the symbol before.
pub(super) type Starts = [Option<Move>; 256];

/// Whether few bytes can extend a token. If many can, as in a comment, its shortcut would seldom hold.
pub(super) fn has_few_continuations(continuations: ByteSet) -> bool {
    continuations.0[0].count_ones() + continuations.0[1].count_ones() < 48
}

/// The words that start with one byte.
pub(super) struct WordLead {
    pub(super) first: u8,
    pub(super) action: Action,
    /// The bytes that are not letters but may still extend such a word. The shortcut does not hold before them.
    pub(super) unless: ByteSet,
}

/// The part of a machine that letters lead through.
struct Spelling<'a> {
    bytes: &'a Bytes<'a>,
    letters: ByteSet,
    /// The successors of each reached state on letters. Empty for a state that cannot be inside a word.
    graph: Vec<Vec<u32>>,
    /// For each state, the bytes before which the token does not simply end as it would at the end of the text.
    continuations: Vec<ByteSet>,
}

impl Words {
    pub(super) fn find(bytes: &Bytes<'_>, starts: &Starts, spaces: ByteSet) -> Self {
        let machine = bytes.machine;
        let start = |byte: u8| starts[usize::from(byte)]?.to.filter(|_| !spaces.contains(byte));
        // The letters are the bytes that extend a name too long to be a keyword.
        let with_sample = |&sample: &u8| {
            let state =
                (0..KEY).try_fold(start(sample)?, |state, _| machine.on(state, sample).to)?;
            let action = machine.ending(state);
            let (letters, set) = ranges(
                bytes.all(state, |step| step.to.is_some_and(|to| machine.ending(to) == action)),
            );
            let firsts: Vec<_> = (1..0x80).filter_map(|byte| Some((byte, start(byte)?))).collect();
            let (leads, keywords) = Spelling::new(bytes, set, &firsts).words(&firsts)?;
            (!leads.is_empty()).then_some(Self { letters, leads, keywords })
        };
        b"zZ0".iter().find_map(with_sample).unwrap_or_default()
    }
}

impl<'a> Spelling<'a> {
    fn new(bytes: &'a Bytes<'a>, letters: ByteSet, firsts: &[(u8, usize)]) -> Self {
        let (machine, count) = (bytes.machine, bytes.machine.rows.len());
        let mut classes: Vec<usize> = Vec::new();
        for class in letters.iter().flat_map(|byte| bytes.classes_of(byte)) {
            classes.extend((!classes.contains(&class.index())).then_some(class.index()));
        }
        let mut this = Self {
            bytes,
            letters,
            graph: vec![Vec::new(); count],
            continuations: vec![ByteSet::EMPTY; count],
        };
        let (mut stack, mut seen) =
            (firsts.iter().map(|it| it.1).collect::<Vec<_>>(), vec![false; count]);
        while let Some(state) = stack.pop() {
            let row = &machine.rows[state];
            // A word must be a token whatever follows, or a failed shortcut could reread its letters in quadratic time.
            if std::mem::replace(&mut seen[state], true)
                || row.iter().any(|step| step.action == 0)
                || classes.iter().any(|&class| row[class].to.is_none())
            {
                continue;
            }
            for to in classes.iter().filter_map(|&class| row[class].to) {
                if !this.graph[state].contains(&(to as u32)) {
                    this.graph[state].push(to as u32);
                    stack.push(to);
                }
            }
            let end = Move { to: None, action: machine.ending(state) };
            this.continuations[state] = complement(bytes.all(state, |step| step == end));
        }
        this
    }

    fn words(&self, firsts: &[(u8, usize)]) -> Option<(Vec<WordLead>, KeywordTable)> {
        let (machine, sample) = (self.bytes.machine, self.letters.iter().next()?);
        let (ignores_case, sources) = (self.ignores_case(firsts), transpose(&self.graph));
        let (mut leads, mut keywords) = (Vec::new(), Vec::new());
        for &(first, start) in firsts.iter().filter(|it| !self.graph[it.1].is_empty()) {
            let mut inside = vec![start];
            let mut done = 0;
            while let Some(&state) = inside.get(done).filter(|_| done < policy::MAX_WORD_STATES) {
                for &to in &self.graph[state] {
                    inside.extend((!inside.contains(&(to as usize))).then_some(to as usize));
                }
                done += 1;
            }
            if done < inside.len() || inside.iter().any(|&state| self.graph[state].is_empty()) {
                continue;
            }
            let action =
                machine.ending((0..KEY).try_fold(start, |state, _| machine.on(state, sample).to)?);
            let unusual = inside.iter().filter(|&&state| machine.ending(state) != action);
            let before_keyword = reachable(&sources, unusual.map(|&state| state as u32));
            let Some(found) = self.keywords(first, start, action, &before_keyword, ignores_case)
            else {
                continue;
            };
            let skips = action == SKIP || found.iter().any(|it| it.action == SKIP);
            if skips || keywords.len() + found.len() > policy::MAX_KEYWORDS {
                continue;
            }
            let further =
                inside.iter().fold(ByteSet::EMPTY, |set, &it| set.union(self.continuations[it]));
            let unless = complement(complement(further).union(self.letters));
            if has_few_continuations(unless) {
                keywords.extend(found);
                leads.push(WordLead { first, action, unless });
            }
        }
        keywords.sort();
        keywords.dedup();
        Some((leads, KeywordTable::new(&keywords, ignores_case)?))
    }

    /// Whether setting the `CASE` bit in every byte of a word leaves its action unchanged.
    fn ignores_case(&self, firsts: &[(u8, usize)]) -> bool {
        let (machine, letters) = (self.bytes.machine, self.letters);
        let firsts: Vec<_> = firsts.iter().filter(|it| !self.graph[it.1].is_empty()).collect();
        let starts_alike =
            |a: &&(u8, usize)| firsts.iter().all(|b| a.0 != b.0 ^ CASE || a.1 == b.1);
        let pairs: Vec<u8> =
            (0..0x80).filter(|&it| letters.contains(it) && letters.contains(it ^ CASE)).collect();
        let moves_alike = |state: usize| {
            self.graph[state].is_empty()
                || pairs
                    .iter()
                    .all(|&byte| machine.on(state, byte).to == machine.on(state, byte ^ CASE).to)
        };
        firsts.iter().all(starts_alike) && (0..self.graph.len()).all(moves_alike)
    }

    /// The words from `start` on whose action is not `usual`, if the table can hold them.
    fn keywords(
        &self,
        first: u8,
        start: usize,
        usual: Action,
        before_keyword: &[bool],
        ignores_case: bool,
    ) -> Option<Vec<Keyword>> {
        let (machine, fold) = (self.bytes.machine, if ignores_case { CASE } else { 0 });
        let is_folded = |byte: u8| byte | fold != byte && self.letters.contains(byte | fold);
        let letters: Vec<u8> = self.letters.iter().filter(|&byte| !is_folded(byte)).collect();
        let (mut found, mut stack) = (Vec::new(), vec![(start, u128::from(first | fold), 1)]);
        while let Some((state, key, length)) = stack.pop().filter(|it| before_keyword[it.0]) {
            // Keys are padded with zeros, so zero cannot be a letter.
            if length == KEY || found.len() > policy::MAX_KEYWORDS || self.letters.contains(0) {
                return None;
            }
            if machine.ending(state) != usual {
                found.push(Keyword { key, action: machine.ending(state) });
            }
            for &byte in &letters {
                for class in self.bytes.classes_of(byte) {
                    let to = machine.rows[state][class.0 as usize].to?;
                    match (before_keyword[to], byte < 0x80) {
                        (false, _) => {}
                        (true, false) => return None,
                        _ => stack.push((
                            to,
                            key | u128::from(byte | fold) << (8 * length),
                            length + 1,
                        )),
                    }
                }
            }
        }
        Some(found)
    }
}
