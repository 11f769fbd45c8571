//! Writes every text and list to `OUT_DIR`, with the macro calls that read the lists.
//!
//! Word lists must be known while compiling. Fixing the texts at the same time means that a run
//! can never pair the words of one data set with the text of another.

mod applications;
mod corpus;
mod declarations;
mod lists;
mod rebar;
#[path = "../src/rng.rs"]
mod rng;
mod rules;
mod seeded;
mod source;
mod traffic;
mod uri;

use std::path::{Path, PathBuf};
use std::{env, fs};

use corpus::Corpus;
use traffic::Traffic;

fn main() {
    println!("cargo::rerun-if-changed=build");
    println!("cargo::rerun-if-env-changed=AUTOMATA_DATA");

    let folder = env::var_os("AUTOMATA_DATA").filter(|folder| !folder.is_empty());
    let folder = folder.as_deref().map(Path::new);
    uri::prepare(folder);
    let (source, source_origin) = source::rust_source();
    let (corpus, origin) = match folder {
        Some(folder) => (Corpus::read(folder), "public"),
        None => (Corpus::seeded(&source), "seeded"),
    };
    println!("cargo::rustc-env=BENCH_DATA_ORIGIN={origin}");
    println!("cargo::rustc-env=BENCH_SOURCE_ORIGIN={source_origin}");

    write("english.txt", &corpus.english);
    write("russian.txt", &corpus.russian);
    write("chinese.txt", &corpus.chinese);
    write("records.txt", &corpus.records);
    write("lexer-input.txt", &corpus.lexer_input);
    write("source.txt", &source);

    let traffic = Traffic::new(&corpus.dictionary);
    write("traffic.txt", &traffic.log);

    let lists = lists::derive(&corpus, &source, &traffic);
    for (name, entries) in &lists {
        write(&format!("{name}.list"), &(entries.join("\n") + "\n"));
    }
    write("declare_words.rs", &declarations::words(&lists));
    write("declare_applications.rs", &applications::declare(folder));
    write("declare_rebar.rs", &rebar::declare(folder, &source));
    write("declare_rules.rs", &rules::declare(folder));
    write("declare_robust.rs", &declarations::robust());
    write("declare_index.rs", &declarations::index(&lists));
}

fn out_path(name: &str) -> PathBuf {
    Path::new(&env::var_os("OUT_DIR").expect("Cargo sets OUT_DIR")).join(name)
}

/// Reads a file of the data folder.
fn read(path: &Path) -> String {
    println!("cargo::rerun-if-changed={}", path.display());
    let bytes = fs::read(path)
        .unwrap_or_else(|error| panic!("AUTOMATA_DATA: cannot read {}: {error}", path.display()));
    String::from_utf8_lossy(&bytes).into_owned()
}

fn write(name: &str, contents: &str) {
    fs::write(out_path(name), contents).expect("OUT_DIR is writable");
}
