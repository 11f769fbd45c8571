//! The command line, which is the same for every binary.

use std::{env, process};

use automata::__private::{Cpu, Level};

const USAGE: &str = "\
arguments: [--cpu avx512|avx2|portable] [--quick] [FILTER...]

  --cpu    the best kernels that automata may use; of the peers, it limits only Hyperscan
  --quick  take fewer and shorter samples, and save nothing
  FILTER   run only the workloads whose `row/workload` name contains one of these";

pub struct Options {
    filters: Vec<String>,
    pub quick: bool,
}

impl Options {
    /// Reads the arguments and applies `--cpu`. Exits with the usage if they are wrong.
    pub fn from_args() -> Self {
        let (mut filters, mut quick) = (Vec::new(), false);
        let mut arguments = env::args().skip(1);
        while let Some(argument) = arguments.next() {
            match argument.as_str() {
                "--cpu" => {
                    _ = Cpu::limit(match arguments.next().as_deref() {
                        Some("avx512") => Level::Avx512,
                        Some("avx2") => Level::Avx2,
                        Some("portable") => Level::Portable,
                        _ => refuse("--cpu takes avx512, avx2 or portable"),
                    })
                }
                "--quick" => quick = true,
                "--help" | "-h" => {
                    println!("{USAGE}");
                    process::exit(0);
                }
                flag if flag.starts_with('-') => refuse(&format!("unknown option {flag}")),
                _ => filters.push(argument),
            }
        }
        Self { filters, quick }
    }

    pub fn wants(&self, row: &str, workload: &str) -> bool {
        let name = format!("{row}/{workload}");
        self.filters.is_empty() || self.filters.iter().any(|filter| name.contains(filter))
    }
}

/// The level in force, which is lower than `--cpu` asked for if the machine lacks that one.
pub fn cpu_level() -> String {
    format!("{:?}", Cpu::detect().level()).to_lowercase()
}

pub fn refuse(reason: &str) -> ! {
    eprintln!("error: {reason}\n\n{USAGE}");
    process::exit(2);
}
