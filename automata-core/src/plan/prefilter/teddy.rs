//! Builds `Teddy`, the vector prefilter: chooses the offsets that it probes and puts the sequences in buckets.

use automata_tables::prefilter::{
    BY_HIGH_NIBBLE, BY_LOW_NIBBLE, PROBE, REACH, SINGLE, Teddy, Test,
};

use super::byte_set::ByteSet;
use super::frequency::Odds;
use super::sequences::ByteSetSequence;
use crate::plan::policy;

const BUCKETS: usize = 8;
/// Beyond this many sequences, sorted neighbours are merged first, to keep clustering cheap.
const MAX_CLUSTERED: usize = 160;

pub(crate) struct Prefilter {
    test: Test,
    /// The offsets that are probed, the most selective first.
    offsets: Vec<usize>,
    buckets: Vec<ByteSetSequence>,
    /// The estimated share of positions that are candidates.
    pub(crate) rate: f32,
}

/// The cheapest way to test these offsets.
fn test_for(buckets: &[ByteSetSequence], offsets: &[usize]) -> Test {
    let sets =
        || offsets.iter().flat_map(|&offset| buckets.iter().map(move |sequence| sequence[offset]));
    let top = |set: ByteSet| [(set.0[1] as i64 >> 63) as u64; 2];
    match buckets {
        // A zero may stand for the end of the text, which the exact test of a line does not see.
        [_] if offsets.len() <= 4 && sets().all(|set| set.len() == 1 && !set.contains(0)) => {
            Test::Exact
        }
        _ if sets().all(|set| set.0[2..] == top(set)) => Test::Ascii,
        _ => Test::Any,
    }
}

impl Prefilter {
    pub(crate) fn for_sequences(sequences: Vec<ByteSetSequence>) -> Option<Self> {
        let options = Self::options(sequences, &[3, 8], false);
        options.into_iter().min_by(|a, b| a.cost().total_cmp(&b.cost()))
    }

    /// The prefilter of a word list, and its cost. A bucket of several words has nearly every high nibble
    /// that the text has, so it may as well test the low ones alone.
    pub(crate) fn for_words(sequences: Vec<ByteSetSequence>) -> Option<(Self, f32)> {
        // To estimate the odds, assume that the text is ASCII where the words are.
        let widen = |ByteSet([a, b, c, d]): ByteSet| {
            let [ascii, other] = [a | b, c | d].map(with_any_high_nibble);
            ByteSet([ascii, ascii, other, other])
        };
        let mut options =
            Self::options(sequences.iter().map(|sets| sets.map(widen)).collect(), &[8], true);
        if sequences.len() <= 2 * BUCKETS {
            options.extend(Self::options(sequences, &[3], false));
        }
        let priced = options.into_iter().map(|option| {
            let cost = policy::word_teddy_cost(option.test, option.offsets.len(), option.rate);
            (option, cost)
        });
        priced.min_by(|a, b| a.1.total_cmp(&b.1))
    }

    /// A prefilter for each probe count that has a kernel. The buckets are clustered on each of `widths` offsets.
    fn options(
        mut sequences: Vec<ByteSetSequence>,
        widths: &[usize],
        by_nibble: bool,
    ) -> Vec<Self> {
        sequences.sort();
        sequences.dedup();
        if sequences.len() > MAX_CLUSTERED {
            let join =
                |group: &[ByteSetSequence]| group.iter().fold([ByteSet::EMPTY; REACH], joined);
            sequences =
                sequences.chunks(sequences.len().div_ceil(MAX_CLUSTERED)).map(join).collect();
        }
        let telling: Vec<usize> =
            rank_offsets(&sequences).into_iter().map(|probe| probe.0).collect();
        let widths = if sequences.len() <= BUCKETS { &[8][..] } else { widths };
        let mut options = Vec::new();
        for &width in widths.iter().filter(|_| !sequences.is_empty()) {
            let buckets = cluster(&sequences, &telling[..width]);
            let (offsets, rates): (Vec<usize>, Vec<f32>) =
                rank_offsets(&buckets).into_iter().unzip();
            for count in 1..=8 {
                let (offsets, buckets) = (offsets[..count].to_vec(), buckets.clone());
                let test = if by_nibble { Test::Nibble } else { test_for(&buckets, &offsets) };
                if policy::has_prefilter_kernel(test, count) {
                    options.push(Self { test, offsets, buckets, rate: rates[count - 1] });
                }
            }
        }
        options
    }

    pub(crate) fn cost(&self) -> f32 {
        policy::prefilter_cost(self.test, self.offsets.len(), self.rate)
    }

    pub(crate) fn to_blob(&self) -> Vec<u8> {
        let (offsets, buckets) = (&self.offsets, &self.buckets);
        let mut records = vec![[0u8; PROBE]; offsets.len()];
        for (record, &offset) in records.iter_mut().zip(offsets) {
            for (bucket, sequence) in buckets.iter().enumerate() {
                let mut set = sequence[offset];
                if self.test == Test::Nibble {
                    set = ByteSet([set.0[0] | set.0[2]; 4]);
                }
                for byte in set.iter().map(usize::from) {
                    for index in [byte, BY_LOW_NIBBLE + byte % 16, BY_HIGH_NIBBLE + byte / 16] {
                        record[index] |= 1 << bucket;
                    }
                }
            }
        }
        let test = self.test;
        for (record, &offset) in records.iter_mut().zip(offsets).filter(|_| test == Test::Exact) {
            record[SINGLE] = buckets[0][offset].iter().next().unwrap_or(0);
        }
        let first = buckets
            .iter()
            .map(|sequence| sequence[offsets[0]])
            .fold(ByteSet::EMPTY, ByteSet::union);
        // A zero may stand for the end of the text, where no byte search would find it.
        let is_rare = first.len() <= 3 && !first.contains(0) && Odds::of(first).rate() < 0.02;
        let offsets = &Vec::from_iter(offsets.iter().map(|&offset| offset as u8));
        Teddy {
            test,
            offsets,
            probes: &records,
            rare: &Vec::from_iter(first.iter().filter(|_| is_rare)),
        }
        .to_blob()
    }
}

/// Extends a set of 64 bytes with every byte that has the same low nibble as a member.
fn with_any_high_nibble(bits: u64) -> u64 {
    ((bits | bits >> 16 | bits >> 32 | bits >> 48) & 0xFFFF) * 0x0001_0001_0001_0001
}

fn joined(mut sequence: ByteSetSequence, other: &ByteSetSequence) -> ByteSetSequence {
    sequence.iter_mut().zip(other).for_each(|(bytes, more)| *bytes = bytes.union(*more));
    sequence
}

/// The best eight offsets, chosen greedily, each with the rate of candidates once it is added.
fn rank_offsets(sequences: &[ByteSetSequence]) -> Vec<(usize, f32)> {
    let odds: Vec<[Odds; REACH]> =
        sequences.iter().map(|sequence| sequence.map(Odds::of)).collect();
    let mut passing = vec![Odds::ALWAYS; sequences.len()];
    let mut chosen: Vec<(usize, f32)> = Vec::new();
    while chosen.len() < 8 {
        // Neighbouring bytes are correlated, so they tell less than their odds say.
        let odds_at = |odds: &[Odds; REACH], offset: usize| {
            let has_neighbour = chosen.iter().any(|probe| probe.0.abs_diff(offset) == 1);
            if has_neighbour { odds[offset].given_neighbour() } else { odds[offset] }
        };
        let rate_with = |offset| {
            let each =
                passing.iter().zip(&odds).map(|(passing, odds)| passing.and(odds_at(odds, offset)));
            each.fold(Odds::NEVER, Odds::or).rate()
        };
        let unused = (0..REACH).filter(|offset| chosen.iter().all(|probe| probe.0 != *offset));
        let best =
            unused.map(|offset| (offset, rate_with(offset))).min_by(|a, b| a.1.total_cmp(&b.1));
        let best = best.expect("there are more offsets than probes");
        passing
            .iter_mut()
            .zip(&odds)
            .for_each(|(passing, odds)| *passing = passing.and(odds_at(odds, best.0)));
        chosen.push(best);
    }
    chosen
}

/// Puts each sequence, the likeliest first, in the bucket where it adds the fewest candidates.
fn cluster(sequences: &[ByteSetSequence], offsets: &[usize]) -> Vec<ByteSetSequence> {
    const NOTHING: ByteSetSequence = [ByteSet::EMPTY; REACH];
    let rate = |a: &ByteSetSequence, b: &ByteSetSequence| {
        offsets
            .iter()
            .fold(Odds::ALWAYS, |odds, &offset| odds.and(Odds::of(a[offset].union(b[offset]))))
            .rate()
    };
    let mut rated: Vec<(f32, &ByteSetSequence)> =
        sequences.iter().map(|sequence| (rate(sequence, &NOTHING), sequence)).collect();
    rated.sort_by(|a, b| b.0.total_cmp(&a.0));
    let mut buckets = [(0.0, NOTHING); BUCKETS];
    for (_, sequence) in rated {
        let options = buckets.iter_mut().map(|bucket| (rate(&bucket.1, sequence), bucket));
        if let Some((rate, bucket)) = options.min_by(|a, b| (a.0 - a.1.0).total_cmp(&(b.0 - b.1.0)))
        {
            *bucket = (rate, joined(bucket.1, sequence));
        }
    }
    buckets.into_iter().map(|bucket| bucket.1).filter(|sequence| *sequence != NOTHING).collect()
}
