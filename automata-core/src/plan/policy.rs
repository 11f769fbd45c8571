//! The size limits, and the heuristics that choose layouts and kernels. The heuristics are tuned on the benchmarks and
//! only affect speed.

use automata_tables::prefilter::Test;

use super::Backend;
use crate::algorithms::Budget;

/// The most cells in the table of a DFA (64 MB), for each 100,000 of `max_states`.
pub(super) const MAX_CELLS: usize = 16 << 20;
/// The most classes of an alphabet, which are stored in 16 bits.
pub(super) const MAX_CLASSES: usize = 65_000;

/// The bytes that a definition is charged for a shared Unicode table, assuming that four definitions use it.
pub(super) fn shared_bytes(table: usize) -> usize {
    table / 4
}

/// The bytes that it needs without one: its trie, the blocks that any trie has, and its codes for narrowing.
pub(super) fn unshared_bytes(trie: usize) -> usize {
    trie + 768 + 2048
}
/// The most arms of a generated `match`. rustc takes about a second for 20,000.
pub(super) const MAX_ARMS: usize = 100_000;
/// The most positions of the back end `nfa`, whose state lives on the stack.
pub(super) const MAX_POSITIONS: usize = 16_384;
/// The default limit on the states of an Aho-Corasick automaton, whose size is linear in its words.
pub(super) const MAX_COMB_STATES: usize = 8_000_000;

/// Whether the docs of a type show the transition table of so many states.
pub(crate) fn shows_table(states: usize) -> bool {
    states <= 16
}

/// What the choice of kernels for whole inputs depends on.
pub(super) struct Shape {
    /// The states that would get rows, the dead one included.
    pub(super) states: usize,
    pub(super) classes: usize,
    /// The groups of bytes with the same effect, including one that changes no state.
    pub(super) groups: usize,
    /// The language is finite, so no long input is accepted.
    pub(super) is_finite: bool,
    /// Short inputs are expected, and no template decides them.
    pub(super) needs_short: bool,
}

#[derive(Debug, PartialEq, Eq)]
pub(super) struct Kernels {
    /// The width of rows of one byte a state, and whether there is one for each pair of groups.
    pub(super) rows: Option<(usize, bool)>,
    /// For long inputs, where the processor has no shuffle for the rows.
    pub(super) shift: bool,
    pub(super) lanes: bool,
}

pub(super) fn kernels(shape: &Shape) -> Kernels {
    /// Rows for pairs must stay in the first-level cache, beside the text.
    const MAX_PAIR_BYTES: usize = 32 << 10;
    let shuffles = !shape.is_finite && shape.states <= 64 && shape.groups <= 256;
    let width =
        if shape.states <= 64 { shape.states.next_power_of_two().max(16) } else { shape.states };
    let pairs = shape.states <= 256 && shape.groups * shape.groups * width <= MAX_PAIR_BYTES;
    let shift = shuffles && shape.states <= 10;
    Kernels {
        rows: (shuffles || pairs && shape.needs_short).then_some((width, pairs)),
        shift,
        lanes: !shape.is_finite && !shift && shape.classes < 256,
    }
}

/// How many states of a DFA too large to shuffle get rows, given the probabilities (`heats`) of the likeliest 64. Rows
/// of 32 or 64 also hold the dead state and one that stands for all the others.
pub(super) fn hot_states(heats: &[f32]) -> usize {
    [30, 62].into_iter().find(|&count| heats.len() == 64 && heats[count] < 0.001).unwrap_or(0)
}

/// The most states of one table whose loops are skipped.
pub(super) const MAX_LOOPS: usize = 64;

/// The most chain links in one table. Links and loops are numbered together in one byte.
pub(super) const MAX_LINKS: usize = 128;

/// A larger DFA gets no chains and no byte probes in its gate, since finding them would take too long.
pub(super) const MAX_ANALYZED_STATES: usize = 1000;

/// The most keywords that a lexer finds by hashing. Words with the remaining first bytes take the automaton.
pub(super) const MAX_KEYWORDS: usize = 800;

/// The most states that are searched for the keywords with one first byte.
pub(super) const MAX_WORD_STATES: usize = 600;

/// Whether to skip a loop that ASCII text leaves with probability `exit`. Elsewhere a skip would
/// seldom go far, and its kernels would only add to the program.
pub(super) fn skips(exit: f32) -> bool {
    exit < 0.08
}

/// Like [`skips`] for a tagged DFA, whose skips are inlined and made for short stretches.
pub(super) fn skips_in_group(exit: f32) -> bool {
    exit < 0.3
}

/// The budget for a tagged DFA. A regex may never be asked for its groups, so it gets little more than its other
/// automata used. A grammar with `capture` clearly wants them, and gets more.
pub(super) fn tagged_budget(main_work: usize, is_asked_for: bool) -> Budget {
    let work = if is_asked_for { 60_000_000 } else { 1_000_000 + main_work.min(10_000_000) };
    Budget::optional(20_000, work)
}

/// Whether there is a vector kernel for so many probes. There are few, since each adds to every user's build time.
pub(super) fn has_prefilter_kernel(test: Test, probes: usize) -> bool {
    matches!(
        (test, probes),
        (Test::Exact | Test::Ascii, 1..=4)
            | (Test::Ascii | Test::Any, 2 | 4 | 6 | 8)
            | (Test::Nibble, 4 | 6 | 8)
    )
}

/// A prefilter's cost in cycles per byte, if `rate` of all positions are candidates.
pub(super) fn prefilter_cost(test: Test, probes: usize, rate: f32) -> f32 {
    // Bytes of real text are correlated, so candidates are several times more common than estimated.
    const CYCLES_PER_CANDIDATE: f32 = 8.0 * 40.0;
    let per_probe = match test {
        Test::Exact => 0.01,
        Test::Ascii | Test::Nibble => 0.015,
        Test::Any => 0.025,
    };
    per_probe * probes as f32 + CYCLES_PER_CANDIDATE * rate
}

/// A prefilter this cheap leaves nothing to gain from looking for a better one.
pub(super) const CHEAP_PREFILTER: f32 = 0.07;
/// How many times cheaper an inner prefilter must be to win, since it makes search read each match three times.
pub(super) const INNER_PENALTY: f32 = 2.0;

/// Whether a pattern's prefilter rules out enough. Its true candidates cost nothing extra.
pub(super) fn filters_patterns(rate: f32) -> bool {
    rate < 0.85
}

/// Whether a gate should probe bytes, if `rate` of all texts would pass the probes.
pub(super) fn probes_in_gate(rate: f32) -> bool {
    rate < 0.5
}

/// Whether candidates are so dense that a match is likely before the prefilter has repaid its start-up cost.
pub(super) fn is_weak_prefilter(rate: f32) -> bool {
    rate > 0.08
}

/// The cycles per byte of a word list's Teddy on AVX2, if `rate` of all positions are candidates.
pub(super) fn word_teddy_cost(test: Test, probes: usize, rate: f32) -> f32 {
    // The fewer the probes, the more the estimate falls short of the true rate.
    let (per_probe, per_candidate) = match test {
        Test::Exact => (0.02, 600.0),
        Test::Nibble => (0.03, 100.0),
        Test::Ascii | Test::Any => (0.075, 600.0),
    };
    per_probe * probes as f32 + per_candidate * rate
}

/// Beyond this many words, the eight buckets of Teddy let nearly everything through.
pub(super) const MAX_TEDDY_WORDS: usize = 96;

/// Whether to try Teddy before shift-or. The choice leans to Teddy, since search drops it if it does badly.
pub(super) fn tries_teddy_first(teddy: f32, shift_or: f32) -> bool {
    teddy < 4.0 * shift_or.min(3.0)
}

/// The cycles per byte of shift-or, if `rate` of all positions are candidates. Larger tables miss the caches.
pub(super) fn shift_or_cost(stride: usize, entries: usize, rate: f32) -> f32 {
    const PROBE: [f32; 10] = [1.2, 1.21, 1.23, 1.3, 1.5, 1.8, 2.1, 2.6, 3.4, 4.5];
    PROBE[(entries.ilog2() as usize).clamp(9, 18) - 9] / stride as f32 + 35.0 * rate
}

/// The lengths below which words may get a shift-or table of their own.
pub(super) const LONG_WORD_BYTES: [usize; 5] = [3, 4, 6, 8, 11];

/// Beyond this cost, it is quicker to read the text in lanes.
pub(super) const MAX_SHIFT_OR_COST: f32 = 40.0;

/// The probability that a given piece of a word, `letters` long, occurs at a position of a text. The figures are means
/// over an English dictionary, in English prose.
pub(super) fn odds_of_letters(letters: f32) -> f32 {
    const ODDS: [f32; 13] =
        [1.0, 3e-2, 2e-3, 2e-4, 2.5e-5, 6e-6, 2e-6, 8e-7, 4e-7, 2e-7, 1e-7, 5e-8, 2.5e-8];
    let halves = ((2.0 * letters + 0.5) as usize).min(24);
    // No `powf`, whose last digits differ between hosts.
    (ODDS[halves / 2] * ODDS[halves.div_ceil(2)]).sqrt()
}

/// Whether patterns that are only `literals` are searched for as a word list.
pub(super) fn searches_as_words(backend: Backend, literals: &[String]) -> bool {
    backend == Backend::Auto
        && literals.len() > 32
        && literals.iter().all(|literal| literal.len() <= crate::model::MAX_WORD_BYTES)
}

/// The budget for each optional automaton of search (reverse or unanchored), given what the anchored one used.
pub(super) fn accelerator_budget(main_work: usize) -> Budget {
    Budget::optional(20_000, 600_000 + (2 * main_work).min(6_000_000))
}

/// The most cells of such an automaton.
pub(super) fn accelerator_cells(main_cells: usize) -> usize {
    (16 << 10) + 4 * main_cells
}

/// Whether an Aho-Corasick automaton also gets a full DFA table of so many `cells`. Without a filter that table is
/// three times as fast, as long as it fits the second-level cache.
pub(super) fn has_full_rows(cells: usize) -> bool {
    cells <= 64 << 10
}

/// The slots of a perfect hash table, and its buckets if it needs displacements. Beyond some size,
/// the trie is as fast and is there already.
pub(super) fn hash_table(words: usize) -> Option<(usize, usize)> {
    match words {
        0 | 20_001.. => None,
        1..=96 => Some(((words * words / 10).max(2 * words), 0)),
        _ => Some((words + words / 4, words / 3)),
    }
}

/// Whether patterns of this `size`, in symbols, are determinized at all. A large set never fits.
pub(super) fn tries_dfas(size: usize, is_set: bool) -> bool {
    !is_set || size <= 2_000
}

/// The budget that a DFA fits if it is not much larger than its patterns.
pub(super) fn quick_budget(size: usize) -> Budget {
    let size = size.min(Budget::DEFAULT_MAX_STATES);
    Budget::optional(500 + 2 * size, 300_000 + 600 * size)
}

/// The budget for a DFA where a program would have to run at most positions.
pub(super) fn patient_budget() -> Budget {
    Budget::optional(30_000, 15_000_000)
}

/// Whether a program that runs at `rate` of all positions is about as fast as a DFA.
pub(super) fn seldom_runs(rate: f32) -> bool {
    rate < 0.002
}

/// Whether whole inputs that have no DFA are tried on the back end `nfa`, which is faster than a program.
pub(super) fn tries_bit_nfa(size: usize) -> bool {
    size <= 4_000
}

/// Teddy has eight buckets, so the cuts of a program with more prefixes than this are looked for as words.
pub(super) const MAX_TEDDY_PREFIXES: usize = 32;

/// Whether atoms that stand at `rate` of all positions beat Teddy on byte sets that stand at `rival`.
pub(super) fn prefers_atoms(rate: f32, rival: f32) -> bool {
    rate < 0.005 + 4.0 * rival
}

/// Whether Teddy rules out more for a program than the first byte of a match does by itself.
pub(super) fn filters_program(rate: f32) -> bool {
    rate < 0.3
}

/// The steps of backtracking for each byte of a text, and in advance. A byte costs the Pike VM about as much.
pub(super) const BACKTRACKING_ALLOWANCE: [u32; 2] = [64, 32_000];

/// An alternation of at least so many alternatives starts with a switch on the next byte.
pub(super) const LEAST_SWITCHED: usize = 10;

#[cfg(test)]
mod tests {
    use super::*;

    fn infinite(states: usize, groups: usize) -> Kernels {
        kernels(&Shape { states, classes: groups, groups, is_finite: false, needs_short: false })
    }

    #[test]
    fn every_infinite_language_has_a_portable_kernel() {
        assert_eq!(infinite(10, 4), Kernels { rows: Some((16, true)), shift: true, lanes: false });
        assert_eq!(infinite(11, 4), Kernels { rows: Some((16, true)), shift: false, lanes: true });
        assert_eq!(
            infinite(64, 40),
            Kernels { rows: Some((64, false)), shift: false, lanes: true }
        );
        assert_eq!(infinite(65, 4), Kernels { rows: None, shift: false, lanes: true });
    }

    #[test]
    fn a_finite_language_with_a_template_has_no_other_tables() {
        let date = Shape { states: 12, classes: 3, groups: 4, is_finite: true, needs_short: false };
        assert_eq!(kernels(&date), Kernels { rows: None, shift: false, lanes: false });
    }
}
