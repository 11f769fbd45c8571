//! Scans files for keys and passwords that should not have been committed. The exit status is 1 if it finds any.
//!
//! `cargo run --example secrets -- .env src/*.rs`

use std::process::ExitCode;
use std::{env, fs};

automata::regex! {
    #[automaton(set, bytes)]
    struct Rules = [
        r"(?i)[\w.-]{0,40}?pass(?:word|wd)[\w.-]{0,20}\W{0,3}[:=]\W{0,3}([^\s\x22']{8,64})",
        r"\b[a-z][a-z0-9+]{1,20}://[^\s:/@]{1,60}:([^\s/@]{4,60})@",
        r"(?i)\bbearer ([a-z0-9._~+/-]{24,400})",
        r"(?s)-----BEGIN [A-Z ]{0,20}PRIVATE KEY-----\s*(.{40,8000}?)\s*-----END",
    ];
}

const NAMES: [&str; 4] = ["a password", "a password in a URL", "a bearer token", "a private key"];

fn main() -> ExitCode {
    let mut status = 0;
    for path in env::args().skip(1) {
        match fs::read(&path) {
            Ok(text) => status = status.max(report(&path, &text)),
            Err(error) => {
                eprintln!("error: cannot read {path}: {error}");
                status = 2;
            }
        }
    }
    ExitCode::from(status)
}

/// One pass over the file tells which rules match. Only those read it again, for the places.
fn report(path: &str, text: &[u8]) -> u8 {
    let rules = Rules.matches(text);
    for rule in rules {
        let (mut line, mut counted) = (1, 0);
        for secret in Rules.regexes()[rule].captures_iter(text).filter_map(|found| found.get(1)) {
            line += text[counted..secret.start()].iter().filter(|&&byte| byte == b'\n').count();
            counted = secret.start();
            println!("{path}:{line}: {} of {} bytes", NAMES[rule], secret.len());
        }
    }
    rules.matched_any().into()
}
