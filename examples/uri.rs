//! Takes URIs apart by an ABNF grammar, and points at the fault in those that fail.
//!
//! ```sh
//! cargo run --example uri -- 'https://example.org/a b' 'ldap://[2001:db8::7]/c=GB'
//! ```

use std::process::ExitCode;

use automata::grammar;

grammar! {
    /// A URI with a scheme.
    struct Uri;
    abnf file("examples/uri.abnf");
    capture scheme, userinfo, host, port, path, bare_path, query, fragment;

    // Any URI can go between quotes or angle brackets as it is.
    assert empty(uri & _* (' ' | '"' | '<' | '>') _*);
}

const SAMPLES: [&str; 5] = [
    "https://example.org/docs?page=2#top",
    "mailto:me@example.org",
    "https://example.org/100%zz",
    "http://[2001:db8::7::1]/",
    "example.org",
];

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    if arguments.is_empty() {
        SAMPLES.iter().for_each(|sample| _ = report(sample));
        return ExitCode::SUCCESS;
    }
    let faults = arguments.iter().filter(|argument| !report(argument)).count();
    ExitCode::from(u8::from(faults > 0))
}

/// Prints the parts of `text` or its fault, and returns whether it is a URI.
fn report(text: &str) -> bool {
    let uri = match Uri.parts(text) {
        Ok(uri) => uri,
        Err(fault) => {
            // All that comes before the fault is ASCII, so its offset is also its column.
            println!("bad  {text}\n     {}^ {fault}", " ".repeat(fault.offset()));
            return false;
        }
    };
    println!("ok   {text}");
    let parts = [
        ("scheme", Some(uri.scheme)),
        ("user", uri.userinfo),
        ("host", uri.host),
        ("port", uri.port),
        ("path", uri.path.or(uri.bare_path)),
        ("query", uri.query),
        ("fragment", uri.fragment),
    ];
    for (name, part) in parts {
        if let Some(part) = part {
            println!("     {name:9}{}", part.as_str());
        }
    }
    true
}
