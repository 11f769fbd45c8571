//! What the test binaries share.

#![allow(dead_code, reason = "each binary uses a part")]

use std::io::Write;
use std::path::PathBuf;
use std::sync::{Mutex, Once};

use automata_runtime::__private::{Cpu, Level};
use fastrand::Rng;

/// The start, end and pattern of a match.
pub type Span = (usize, usize, usize);

/// Lengths on both sides of every vector, lane and block boundary.
pub const LENGTHS: [usize; 43] = [
    0, 1, 2, 3, 7, 8, 15, 16, 17, 31, 32, 33, 47, 48, 49, 63, 64, 65, 79, 80, 81, 127, 128, 129,
    175, 176, 177, 255, 256, 257, 815, 816, 817, 1071, 1072, 1073, 1279, 1280, 1281, 5375, 5376,
    5377, 9999,
];

/// Writes a line that shows in a normal run, where the test runner hides `eprintln!` in tests that pass.
fn say(line: &str) {
    _ = std::io::stderr().write_all(format!("{line}\n").as_bytes());
}

/// The folder of public data, or a note that the calling test is skipped.
pub fn data() -> Option<PathBuf> {
    let folder = std::env::var_os("AUTOMATA_DATA").map(PathBuf::from);
    if folder.is_none() {
        let test = std::thread::current().name().unwrap_or("a test").to_owned();
        say(&format!("skipped {test}: AUTOMATA_DATA is not set"));
    }
    folder
}

/// Runs `test` with each family of kernels that this processor has. The first call says which those are.
pub fn on_every_cpu(mut test: impl FnMut(Level)) {
    static LEVEL_IN_USE: Mutex<()> = Mutex::new(());
    static REPORT: Once = Once::new();
    const LEVELS: [Level; 4] = [Level::Portable, Level::Neon, Level::Avx2, Level::Avx512];
    let select = |level: &Level| Cpu::limit(*level).level() == *level;

    let _guard = LEVEL_IN_USE.lock();
    REPORT.call_once(|| {
        let (run, skipped): (Vec<_>, Vec<_>) = LEVELS.into_iter().partition(select);
        say(&format!(
            "kernel levels: ran {run:?}, skipped {skipped:?}, which this processor lacks"
        ));
    });
    for level in LEVELS {
        if select(&level) {
            test(level);
        }
    }
}

/// The seeds of a property test. `AUTOMATA_ROUNDS=10` runs ten times as many, and `0.5` half.
/// A fraction leaves at least 16, since some tests check that their cases were of every kind.
pub fn seeds(count: u64) -> impl Iterator<Item = (u64, Rng)> {
    let rounds = std::env::var("AUTOMATA_ROUNDS").map_or(1.0, |rounds| rounds.parse().unwrap());
    (0..((count as f64 * rounds) as u64).max(count.min(16)))
        .map(|seed| (seed, Rng::with_seed(seed)))
}

pub fn pick<T: Copy>(rng: &mut Rng, items: &[T]) -> T {
    items[rng.usize(..items.len())]
}

/// At least `length` bytes of `pieces`, of which a few are favoured and the rest are rare.
pub fn text(rng: &mut Rng, pieces: &[&[u8]], length: usize) -> Vec<u8> {
    let favourites: Vec<&[u8]> = (0..rng.usize(1..6)).map(|_| pick(rng, pieces)).collect();
    let rarity = pick(rng, &[2, 2, 8, 100, 3000]);
    let mut text = Vec::new();
    while text.len() < length {
        let source = if rng.usize(..rarity) == 0 { pieces } else { &favourites };
        text.extend_from_slice(pick(rng, source));
    }
    text
}

/// Letters with cases of different lengths, characters of every length, and line ends.
pub const VALID: [&str; 20] = [
    "a", "b", "c", "ab", "k", "K", "\u{212A}", "s", "ſ", "1", "_", " ", "-", "\n", "\r", "é", "я",
    "Я", "日", "🦀",
];

/// [`VALID`], and with `invalid` every way in which UTF-8 can be wrong.
pub fn pieces(invalid: bool) -> Vec<&'static [u8]> {
    let wrong: [&[u8]; 8] = [
        b"\xFF",
        b"\x80",
        b"\xD1",
        b"\xE6\x97",
        b"\xC0\x80",
        b"\xED\xA0\x80",
        b"\xF4\x90\x80\x80",
        b"\0",
    ];
    VALID
        .iter()
        .map(|piece| piece.as_bytes())
        .chain(wrong.into_iter().filter(|_| invalid))
        .collect()
}

/// `text` in pieces of random lengths.
pub fn chunks<'t>(rng: &mut Rng, mut text: &'t [u8]) -> Vec<&'t [u8]> {
    let longest = pick(rng, &[1, 3, 70, 3000]).max(text.len() / 50);
    let mut chunks = Vec::new();
    while !text.is_empty() {
        chunks.extend(text.split_off(..rng.usize(..=longest.min(text.len()))));
    }
    chunks
}
