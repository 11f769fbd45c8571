//! Timing in turns, so that a change in the machine's speed falls on all entrants alike.

use std::hint::black_box;
use std::sync::LazyLock;
use std::time::Instant;

use crate::Entrant;

/// Gives the seconds since some moment.
pub type Clock = fn() -> f64;

pub fn wall_clock() -> f64 {
    static START: LazyLock<Instant> = LazyLock::new(Instant::now);
    START.elapsed().as_secs_f64()
}

/// Stands still while another program has the processor.
#[cfg(unix)]
pub fn thread_clock() -> f64 {
    let mut time = libc::timespec { tv_sec: 0, tv_nsec: 0 };
    // SAFETY: the pointer is to a live local.
    assert_eq!(unsafe { libc::clock_gettime(libc::CLOCK_THREAD_CPUTIME_ID, &mut time) }, 0);
    time.tv_sec as f64 + time.tv_nsec as f64 / 1e9
}
#[cfg(not(unix))]
pub use wall_clock as thread_clock;

/// How long to measure.
pub struct Effort {
    /// A quick job is repeated until one sample lasts about this long.
    sample_seconds: f64,
    /// Between the least and the most rounds, a workload gets about this long.
    workload_seconds: f64,
    rounds: [usize; 2],
}

pub const FULL: Effort = Effort { sample_seconds: 0.001, workload_seconds: 0.15, rounds: [5, 21] };
pub const QUICK: Effort = Effort { sample_seconds: 0.0002, workload_seconds: 0.01, rounds: [3, 5] };
/// A round that lasts this long has little noise, so three are enough.
const LONG_ROUND_SECONDS: f64 = 0.5;

/// Returns the median seconds that one run of each entrant takes.
pub fn in_turns(entrants: &[Entrant], effort: &Effort, clock: Clock) -> Vec<f64> {
    let seconds = |entrant, repeats| seconds(entrant, repeats, clock);
    // This first run also warms the caches and fills the lazy DFAs.
    let first: Vec<f64> = entrants.iter().map(|entrant| seconds(entrant, 1)).collect();
    let repeats = |index: usize| (effort.sample_seconds / first[index].max(1e-7)).ceil() as u32;
    let (mut samples, [mut least, most]) = (vec![Vec::new(); entrants.len()], effort.rounds);
    if first.iter().sum::<f64>() > LONG_ROUND_SECONDS {
        (samples, least) = (first.iter().map(|&seconds| vec![seconds]).collect(), 2);
    }

    let started = Instant::now();
    for round in 0..most {
        if round >= least && started.elapsed().as_secs_f64() > effort.workload_seconds {
            break;
        }
        for turn in 0..entrants.len() {
            let index = (round + turn) % entrants.len();
            samples[index].push(seconds(&entrants[index], repeats(index)));
        }
    }
    samples.into_iter().map(median).collect()
}

/// Returns the mean seconds of `repeats` runs in a row.
pub fn seconds(entrant: &Entrant, repeats: u32, clock: Clock) -> f64 {
    let started = clock();
    for _ in 0..repeats {
        black_box(black_box(&entrant.run)());
    }
    (clock() - started) / f64::from(repeats)
}

pub fn median(mut samples: Vec<f64>) -> f64 {
    samples.sort_by(f64::total_cmp);
    (samples[(samples.len() - 1) / 2] + samples[samples.len() / 2]) / 2.0
}

pub fn geometric_mean(values: &[f64]) -> f64 {
    (values.iter().map(|value| value.ln()).sum::<f64>() / values.len() as f64).exp()
}
