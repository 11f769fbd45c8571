//! The Bloom filter for the beginnings of a list's words: `Bloom`.

use automata_tables::words::bloom::{self, insert};

use crate::algorithms::comb::Comb;
use crate::model::{Folding, WordList};
use crate::plan::policy;

pub(super) struct Bloom {
    /// For each tier, the bytes that are hashed and the number of its probes.
    tiers: Vec<[u8; 2]>,
    mix: [u8; 64],
    probes: Vec<[u8; 128]>,
}

impl Bloom {
    /// The filter for `list`, if there is one that takes fewer cycles a byte than `rival`.
    pub(super) fn cheaper_than(rival: f32, list: &WordList, comb: &Comb) -> Option<Self> {
        let words = list.words();
        if words.len() > policy::MAX_BLOOM_KEYS {
            return None;
        }
        let mut speller = Speller::new(list.folding(), comb);
        let lengths: Vec<usize> = words.iter().map(|word| speller.shortest(word)).collect();
        let bytes = words.concat();
        let letters = bytes.iter().filter(|&&byte| byte & 0xC0 != 0x80).count().max(1);
        let letter = ((bytes.len() + letters / 2) / letters).clamp(1, 4);
        let widths = policy::bloom_widths(&lengths, letter);
        let (mut keys, mut total, mut cost) = (vec![Vec::new(); widths.len()], 0, 0.0);
        for (word, length) in words.iter().zip(lengths) {
            let tier = widths.iter().rposition(|&width| width <= length)?;
            let beginnings = speller.beginnings(word, widths[tier]);
            total += beginnings.len();
            cost += policy::beginnings_cost(1, widths[tier] / letter);
            if total > policy::MAX_BLOOM_KEYS || cost > rival {
                return None;
            }
            keys[tier].extend(beginnings);
        }

        let mut bloom =
            Self { tiers: Vec::new(), mix: speller.kin.map(scramble), probes: Vec::new() };
        for (width, keys) in widths.into_iter().zip(keys).filter(|tier| !tier.1.is_empty()) {
            let mut probes = vec![[0; 128]; policy::bloom_probes(keys.len())];
            keys.iter().for_each(|key| insert(&mut probes, &bloom.mix, &key[..width]));
            bloom.tiers.push([width as u8, probes.len() as u8]);
            bloom.probes.extend(probes);
        }
        cost += policy::bloom_cost(bloom.tiers.last()?[0].into(), bloom.probes.len());
        (cost < rival).then_some(bloom)
    }

    pub(super) fn view(&self) -> bloom::Bloom<'_> {
        bloom::Bloom { tiers: &self.tiers, mix: &self.mix, probes: &self.probes }
    }
}

/// A byte that looks random.
fn scramble(byte: u8) -> u8 {
    let product = (u32::from(byte) + 1).wrapping_mul(0x9E37_79B9);
    ((product ^ product >> 15).wrapping_mul(0x85EB_CA6B) >> 24) as u8
}

/// Spells words in their cases. Cases of one length hash alike, so one stands for them all.
struct Speller<'a> {
    folding: Folding,
    comb: &'a Comb,
    /// For the low six bits of each byte, the least ones that they have to hash like.
    kin: [u8; 64],
}

impl<'a> Speller<'a> {
    fn new(folding: Folding, comb: &'a Comb) -> Self {
        let mut speller = Self { folding, comb, kin: std::array::from_fn(|bits| bits as u8) };
        if folding != Folding::None {
            (b'a'..=b'z').for_each(|letter| speller.join(letter, letter.to_ascii_uppercase()));
        }
        speller
    }

    fn join(&mut self, a: u8, b: u8) {
        let (a, b) = (self.kin[usize::from(a % 64)], self.kin[usize::from(b % 64)]);
        if a != b {
            self.kin = self.kin.map(|kin| if kin == a.max(b) { a.min(b) } else { kin });
        }
    }

    /// The cases of each symbol of `word`.
    fn symbols<'w>(&self, word: &'w [u8]) -> impl Iterator<Item = Vec<Vec<u8>>> + use<'a, 'w> {
        let comb = self.comb;
        word.chunk_by(|_, next| next & 0xC0 == 0x80).map(move |symbol| comb.cases(symbol))
    }

    /// The bytes of the shortest case of `word`, or enough of them.
    fn shortest(&self, word: &[u8]) -> usize {
        if self.folding != Folding::Unicode || word.is_ascii() {
            return word.len();
        }
        self.symbols(word).take(16).filter_map(|cases| cases.iter().map(Vec::len).min()).sum()
    }

    /// The ways in which `word` can begin, each of `width` bytes or a few more.
    fn beginnings(&mut self, word: &[u8], width: usize) -> Vec<Vec<u8>> {
        if self.folding != Folding::Unicode {
            return vec![word[..width].to_vec()];
        }
        let (mut open, mut done) = (vec![Vec::new()], Vec::new());
        for cases in self.symbols(word).take(width) {
            let shorter = std::mem::take(&mut open);
            for (index, case) in cases.iter().enumerate() {
                if let Some(like) = cases[..index].iter().find(|other| other.len() == case.len()) {
                    like.iter().zip(case).for_each(|(&a, &b)| self.join(a, b));
                    continue;
                }
                for key in shorter.iter().map(|key| [key, &case[..]].concat()) {
                    if key.len() < width { &mut open } else { &mut done }.push(key);
                }
            }
        }
        done
    }
}
