//! What the benchmark binaries share.
//!
//! A [`Bench`] runs rows. A [`Row`] is one table with one target, and each of its lines is a
//! [`Workload`]: a job that several [`Entrant`]s do. Their answers are compared first, and then
//! they are timed in turns.

mod bench;
pub mod data;
mod entrant;
#[cfg(feature = "hyperscan")]
pub mod hyperscan;
pub mod options;
mod report;
pub mod results;
pub mod rng;
pub mod sampler;
pub mod samples;
#[cfg(unix)]
pub mod scratch;
pub mod table;
pub mod timing;
mod workload;

pub use bench::{Bench, Row};
pub use entrant::{Answer, Digest, Entrant, Record, Role};
pub use report::Target;
pub use workload::{Known, Work, Workload};

/// Enough bytes that the regex crate's lazy DFA never has to start over.
pub const REGEX_ROOM: usize = 64 << 20;
/// The name of logos as an entrant, which tells its code generator.
pub const LOGOS: &str = if cfg!(feature = "logos-loop") { "logos (loop)" } else { "logos" };
