//! Where to cut a pattern, so that every match passes a cut and the bytes after each are rare.
//!
//! This works on the expression, since a pattern that needs it may have no automaton of a useful size.

use std::rc::Rc;

use automata_tables::prefilter::REACH;

use super::byte_set::ByteSet;
use super::frequency::Odds;
use super::sequences::{ByteSetSequence, odds_of, shapes};
use crate::model::{Expr, Folding, Map, SymbolSet, Unit};

/// A prefix is not extended where that would give more prefixes than this, unless it is the only one.
const MAX_OPEN: usize = 24;
/// The most places of one concatenation that are weighed.
const MAX_PLACES: usize = 24;
/// An atom has no class of more letters than this.
const MAX_LETTERS: usize = 4;
/// The bytes at which an atom ends. More would only make the word search larger.
const ATOM_BYTES: usize = 12;
/// Below these odds, an estimate says little about how rare real bytes are.
const LEAST_ODDS: f32 = 1e-6;
/// What each further rule that has an atom adds to its odds. An atom that many rules name is common in their texts.
const ODDS_PER_RULE: f32 = 1e-4;

/// What a prefilter can look for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Target {
    /// A set of bytes at each offset, for Teddy.
    ByteSets,
    /// Literals without regard to case, for word search.
    Atoms,
}

/// One way in which the text after a cut can begin.
#[derive(Clone)]
pub(crate) struct Prefix {
    /// In an atom, each set is one byte.
    bytes: Vec<ByteSet>,
    odds: Odds,
    /// It has all that has been read so far, and so may be extended.
    is_open: bool,
}

impl Prefix {
    pub(crate) fn sequence(&self) -> ByteSetSequence {
        std::array::from_fn(|offset| self.bytes.get(offset).copied().unwrap_or(ByteSet::ALL))
    }

    pub(crate) fn atom(&self) -> Vec<u8> {
        self.bytes.iter().filter_map(|set| set.iter().next()).collect()
    }
}

pub(crate) struct Cut<'e> {
    /// The first part after the cut. It lies in no repetition.
    pub(crate) part: &'e Expr,
    /// The parts that a match passes before.
    pub(crate) before: Vec<&'e Expr>,
    pub(crate) prefixes: Vec<Prefix>,
}

/// Every match passes one of these.
#[derive(Default)]
pub(crate) struct Cuts<'e> {
    pub(crate) cuts: Vec<Cut<'e>>,
    /// The estimated share of positions at which a prefix stands.
    pub(crate) rate: f32,
}

impl<'e> Cuts<'e> {
    pub(crate) fn prefixes(&self) -> impl Iterator<Item = &Prefix> {
        self.cuts.iter().flat_map(|cut| &cut.prefixes)
    }

    /// Whether a match may have nothing to look for.
    pub(crate) fn has_empty_prefix(&self) -> bool {
        self.prefixes().any(|prefix| prefix.bytes.is_empty())
    }

    fn add(&mut self, more: Self) {
        self.cuts.extend(more.cuts);
        self.rate += more.rate;
    }
}

pub(crate) struct Cutter {
    target: Target,
    unit: Unit,
    /// The ways to spell a symbol of each set. There are none if it is not worth looking for.
    spellings: Map<SymbolSet, Option<Rc<[Prefix]>>>,
    /// How many rules have each atom, and the last one that was counted.
    rules: Map<Vec<u8>, (usize, usize)>,
    /// The rule whose atoms are being counted.
    counted: Option<usize>,
    /// How many times rarer a later cut must be. It costs a search a walk back.
    pub(crate) later_penalty: f32,
}

impl Cutter {
    pub(crate) fn new(target: Target, unit: Unit) -> Self {
        Self {
            target,
            unit,
            spellings: Map::new(),
            rules: Map::new(),
            counted: None,
            later_penalty: 4.0,
        }
    }

    /// Learns which atoms many of `rules` share, so as to avoid them.
    pub(crate) fn count_atoms(&mut self, rules: &[Expr]) {
        for (number, rule) in rules.iter().enumerate() {
            self.counted = Some(number);
            self.best(rule, &[]);
        }
        self.counted = None;
    }

    /// The cuts for a match of any of `patterns`.
    pub(crate) fn cuts<'e>(&mut self, patterns: &'e [Expr]) -> Cuts<'e> {
        self.of_each(patterns, &[])
    }

    fn of_each<'e>(&mut self, alternatives: &'e [Expr], before: &[&'e Expr]) -> Cuts<'e> {
        let mut all = Cuts::default();
        alternatives.iter().for_each(|alternative| all.add(self.best(alternative, before)));
        all
    }

    /// The parser of regexes bounds the recursion.
    fn best<'e>(&mut self, expr: &'e Expr, before: &[&'e Expr]) -> Cuts<'e> {
        let parts = match expr {
            Expr::Concat(parts) if !parts.is_empty() => parts,
            _ => std::slice::from_ref(expr),
        };
        let (mut before, mut places, mut follows_letter) = (before.to_vec(), 0, false);
        let mut best: Option<Cuts<'e>> = None;
        let penalty = self.later_penalty;
        let mut offer = |cuts: Cuts<'e>| {
            best = best.take().filter(|best| best.rate < penalty * cuts.rate).or(Some(cuts))
        };
        for (index, part) in parts.iter().enumerate() {
            if index > 0 && matches!(part, Expr::Look(_)) {
                continue;
            }
            if !follows_letter && places < MAX_PLACES {
                let prefixes = self.prefixes(&parts[index..]);
                let rate = prefixes.iter().map(|prefix| self.rate(prefix)).sum();
                offer(Cuts { cuts: vec![Cut { part, before: before.clone(), prefixes }], rate });
                places += 1;
            }
            if let Expr::Union(alternatives) = part
                && places < MAX_PLACES
            {
                offer(self.of_each(alternatives, &before));
            }
            follows_letter = match part {
                Expr::Symbols(set) => set.len() <= 3,
                _ => index == 0 && matches!(part, Expr::Look(_)),
            };
            before.push(part);
        }
        best.expect("the first part is always weighed")
    }

    fn rate(&mut self, prefix: &Prefix) -> f32 {
        let rate = prefix.odds.rate().max(LEAST_ODDS);
        if self.target != Target::Atoms {
            return rate;
        }
        let (count, last) = self.rules.or_insert_with(prefix.atom(), || (0, usize::MAX));
        if let Some(rule) = self.counted.filter(|rule| rule != last) {
            (*count, *last) = (*count + 1, rule);
        }
        rate + ODDS_PER_RULE * count.saturating_sub(1) as f32
    }

    fn prefixes(&mut self, parts: &[Expr]) -> Vec<Prefix> {
        let mut prefixes = vec![Prefix { bytes: Vec::new(), odds: Odds::ALWAYS, is_open: true }];
        self.extend_by_all(&mut prefixes, parts.iter());
        prefixes
    }

    fn extend_by_all<'e>(
        &mut self,
        prefixes: &mut Vec<Prefix>,
        parts: impl Iterator<Item = &'e Expr>,
    ) {
        for part in parts {
            if prefixes.iter().all(|prefix| !prefix.is_open) {
                return;
            }
            self.extend(prefixes, part);
        }
    }

    fn extend(&mut self, prefixes: &mut Vec<Prefix>, expr: &Expr) {
        match expr {
            Expr::Symbols(set) => self.extend_by_symbol(prefixes, set),
            Expr::Look(_) => {}
            Expr::Concat(parts) => self.extend_by_all(prefixes, parts.iter()),
            Expr::Union(alternatives) => {
                let open = take_open(prefixes, alternatives.len());
                for alternative in alternatives.iter().filter(|_| !open.is_empty()) {
                    let mut own = open.clone();
                    self.extend(&mut own, alternative);
                    prefixes.extend(own);
                }
            }
            &Expr::Repeat { ref body, min, max, .. } => {
                // Copies of a body that may be empty could go on without end.
                let copies =
                    min.min(if matches!(**body, Expr::Symbols(_)) { REACH as u32 } else { 2 });
                self.extend_by_all(prefixes, std::iter::repeat_n(&**body, copies as usize));
                let (is_short, optional) = (copies < min, max.map_or(u32::MAX, |max| max - min));
                let mut open = take_open(
                    prefixes,
                    if is_short { usize::MAX } else { 1 + optional.min(2) as usize },
                );
                for round in 0..optional.min(2) {
                    prefixes.extend(open.iter().filter(|prefix| prefix.is_open).cloned());
                    if round == 0 || matches!(**body, Expr::Symbols(_)) {
                        self.extend_by_all(&mut open, std::iter::once(&**body));
                    } else {
                        close(&mut open);
                    }
                }
                if optional > 2 {
                    close(&mut open);
                }
                prefixes.extend(open);
            }
            Expr::Rule(_) => close(prefixes),
        }
    }

    fn extend_by_symbol(&mut self, prefixes: &mut Vec<Prefix>, set: &SymbolSet) {
        if !self.spellings.contains_key(set) {
            let spellings = if self.target == Target::Atoms {
                letters(set, self.unit)
            } else {
                byte_sets(set, self.unit)
            };
            self.spellings.insert(set.clone(), spellings.map(Rc::from));
        }
        let Some(spellings) = &self.spellings[set] else { return close(prefixes) };
        let most = if self.target == Target::Atoms { ATOM_BYTES } else { REACH };
        let append = |prefix: &mut Prefix, spelling: &Prefix| {
            prefix.bytes.extend_from_slice(&spelling.bytes);
            (prefix.odds, prefix.is_open) =
                (prefix.odds.and(spelling.odds), spelling.is_open && prefix.bytes.len() < most);
        };
        if let [only] = &spellings[..] {
            return prefixes
                .iter_mut()
                .filter(|prefix| prefix.is_open)
                .for_each(|prefix| append(prefix, only));
        }
        for prefix in take_open(prefixes, spellings.len()) {
            for spelling in &spellings[..] {
                append(prefixes.push_mut(prefix.clone()), spelling);
            }
        }
    }
}

fn close(prefixes: &mut [Prefix]) {
    prefixes.iter_mut().for_each(|prefix| prefix.is_open = false);
}

/// Removes the open prefixes, of which each is to become `factor` new ones. If those would be too many, it closes them.
fn take_open(prefixes: &mut Vec<Prefix>, factor: usize) -> Vec<Prefix> {
    let count = prefixes.iter().filter(|prefix| prefix.is_open).count();
    if factor == usize::MAX || count > 1 && factor > 1 && count * factor > MAX_OPEN {
        close(prefixes);
    }
    prefixes.extract_if(.., |prefix| prefix.is_open).collect()
}

fn spelling(bytes: Vec<ByteSet>, is_open: bool) -> Prefix {
    Prefix { odds: odds_of(&bytes), bytes, is_open }
}

/// The letters of a small set, each in the one case that stands for all its cases.
fn letters(set: &SymbolSet, unit: Unit) -> Option<Vec<Prefix>> {
    if set.len() > 3 * MAX_LETTERS || unit == Unit::Byte && set.iter().any(|byte| byte >= 0x80) {
        return None;
    }
    let folded = |symbol: u32| {
        let least = if symbol < 0x80 {
            symbol
        } else {
            SymbolSet::single(symbol).fold(Folding::Unicode).first()?
        };
        Some(char::from_u32(least)?.to_ascii_lowercase())
    };
    let mut letters: Vec<char> = set.iter().filter_map(folded).collect();
    letters.sort_unstable();
    letters.dedup();
    let spell = |letter: &char| {
        spelling(letter.to_string().bytes().map(|byte| ByteSet::from_iter([byte])).collect(), true)
    };
    (letters.len() <= MAX_LETTERS).then(|| letters.iter().map(spell).collect())
}

/// The bytes of a set, for each length of its symbols. Only the shortest go on, which keeps the ways few.
fn byte_sets(set: &SymbolSet, unit: Unit) -> Option<Vec<Prefix>> {
    let mut shapes = shapes(set, unit);
    shapes.dedup_by(|next, kept| {
        let is_alike = next.len() == kept.len();
        kept.iter_mut()
            .zip(&*next)
            .filter(|_| is_alike)
            .for_each(|(kept, &more)| *kept = kept.union(more));
        is_alike
    });
    let spellings =
        Vec::from_iter((0..).zip(shapes).map(|(index, shape)| spelling(shape, index == 0)));
    (spellings.len() < 2 || spellings[0].odds.ascii < 0.5).then_some(spellings)
}
