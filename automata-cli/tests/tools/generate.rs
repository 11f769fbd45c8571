use std::path::PathBuf;
use std::process::Command;

use automata_core::generate::{Flavor, from_file, from_text};

use crate::Folder;

const MACHINES: &str = include_str!("files/machines.rs");

fn rustc(folder: &Folder, arguments: &[&str]) -> Command {
    let mut command =
        folder.program(std::env::var_os("RUSTC").unwrap_or("rustc".into()), arguments);
    command.arg("--edition=2021");
    command
}

fn succeed(command: &mut Command) {
    let output = command.output().unwrap();
    assert!(output.status.success(), "{command:?}: {}", String::from_utf8_lossy(&output.stderr));
}

/// The folder of this test's dependencies, and the newest build of the library in it.
fn library() -> (PathBuf, PathBuf) {
    let folder = std::env::current_exe().unwrap().parent().unwrap().to_owned();
    let builds = folder.read_dir().unwrap().map(Result::unwrap).filter(|entry| {
        let name = entry.file_name().to_string_lossy().into_owned();
        name.starts_with("libautomata-") && name.ends_with(".rlib")
    });
    let newest = builds.max_by_key(|entry| entry.metadata().unwrap().modified().unwrap());
    (folder, newest.unwrap().path())
}

#[test]
fn both_flavors_compile_cleanly_and_give_the_same_answers() {
    // So many words are stored as runs.
    let letters = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";
    let many: String = (0..400).map(|number| format!("w{number}z{number}\n")).collect();
    let folder = Folder::with(&[
        ("machines.rs", MACHINES.as_bytes()),
        ("many.txt", (many + letters).as_bytes()),
        ("compare.rs", include_bytes!("files/compare.rs")),
    ]);
    let names = MACHINES
        .split("pub struct ")
        .skip(1)
        .map(|rest| &rest[..rest.find([';', ':', ' ']).unwrap()]);
    let specs = names.map(|name| ["machines.rs", "--name", name]).chain([[
        "--words",
        "many.txt",
        "--name=Many",
    ]]);
    let source = |flags: &[&str]| -> String {
        specs.clone().map(|spec| folder.output(&[&["generate"], flags, &spec].concat())).collect()
    };
    let (linked, alone) = (source(&[]), source(&["--standalone"]));
    assert!(alone.contains("stride: 0"));
    assert!(!linked.contains(folder.0.path().to_str().unwrap()));
    folder.write(
        "set.rs",
        r#"regex! { #[automaton(set)] pub struct Set = ["(a+).{0,99}b.{0,99}c", "d"]; }"#,
    );
    folder.write("linked.rs", linked + &folder.output(&["generate", "set.rs"]));
    let strict =
        "//! A crate.\n#![no_std]\n#![forbid(unsafe_code)]\n#![deny(warnings, missing_docs)]\n";
    folder.write("alone.rs", format!("{strict}{alone}"));

    succeed(&mut rustc(&folder, &["alone.rs", "--crate-type=lib"]));
    let (dependencies, library) = library();
    let mut build =
        rustc(&folder, &["compare.rs", "--extern=alone=libalone.rlib", "-o", "compare.exe"]);
    succeed(
        build.arg(format!("--extern=automata={}", library.display())).arg("-L").arg(dependencies),
    );
    succeed(&mut folder.program(folder.path("compare.exe"), &[]));

    if folder
        .program("rustfmt", &["--version"])
        .output()
        .is_ok_and(|output| output.status.success())
    {
        succeed(
            &mut folder.program("rustfmt", &["--check", "--edition=2024", "linked.rs", "alone.rs"]),
        );
    } else {
        eprintln!("skipped the check of formatting: rustfmt is not installed");
    }
}

#[test]
fn check_fails_on_a_missing_or_stale_file_and_writes_nothing() {
    let folder = Folder::with(&[("pets.txt", b"cat\n")]);
    let generate = ["generate", "--words", "pets.txt", "-o", "pets.rs"];
    let check = || folder.run(&[&generate[..], &["--check"]].concat()).0;
    assert_eq!((check(), folder.path("pets.rs").exists()), (1, false));
    folder.output(&generate);
    assert_eq!(check(), 0);
    let with_crlf = folder.read("pets.rs").replace('\n', "\r\n");
    folder.write("pets.rs", &with_crlf);
    assert_eq!(check(), 0);
    folder.write("pets.txt", "cat\ndog\n");
    assert_eq!((check(), folder.read("pets.rs")), (1, with_crlf));
}

#[test]
fn what_cannot_be_generated_is_refused_and_leaves_the_file_alone() {
    let cases = [
        (r#"regex!("a")"#, "expression"),
        (r#"regex! { #[automaton(set)] struct A = ["a", "b"]; }"#, "no sets"),
        (r#"regex! { #[automaton(bytes)] struct A = r"\b(?-u:\xFF)"; }"#, "word boundaries"),
        (
            r#"grammar! { #[automaton(context_free)] struct A; S -> 'a' S 'a' | 'b' S 'b' | ""; }"#,
            "depth",
        ),
    ];
    for (source, message) in cases {
        let folder = Folder::with(&[("spec.rs", source.as_bytes()), ("out.rs", b"old")]);
        assert!(
            folder
                .error(&["generate", "spec.rs", "--standalone", "-o", "out.rs"])
                .contains(message)
        );
        assert!(
            folder.error(&["generate", "spec.rs", "-o", "./spec.rs"]).contains("would be lost")
        );
        assert_eq!((&*folder.read("out.rs"), &*folder.read("spec.rs")), ("old", source));
    }
}

#[test]
fn a_build_script_gets_what_the_command_writes() {
    let source = br#"words! { pub struct Pets = file("pets.txt"); }"#;
    let folder =
        Folder::with(&[("Cargo.toml", b""), ("src/spec.rs", source), ("pets.txt", b"cat\n")]);
    let generated = from_file(folder.path("src/spec.rs"), Flavor::Standalone).unwrap();
    assert_eq!(generated.source, folder.output(&["generate", "src/spec.rs", "--standalone"]));
    let names: Vec<_> = generated.inputs.iter().map(|path| path.file_name().unwrap()).collect();
    assert_eq!(names, ["spec.rs", "pets.txt"]);
    let error = from_text("\nregex! { struct A = \"(\"; }", Flavor::Library).unwrap_err();
    assert!(error.to_string().starts_with("<text>:2: "), "{error}");
}

#[test]
fn the_docs_of_a_type_give_its_states_its_back_end_and_a_small_table() {
    let folder = Folder::with(&[("machines.rs", MACHINES.as_bytes())]);
    let docs = |spec: &[&str]| -> Vec<String> {
        let source = folder.output(&[&["generate"], spec].concat());
        let lines = source.lines().filter_map(|line| line.strip_prefix("///"));
        lines.map(|line| line.strip_prefix(' ').unwrap_or(line).to_owned()).collect()
    };
    let named = |name| docs(&["machines.rs", "--name", name]);
    let ends_in_01 = named("EndsIn01");
    assert_eq!(ends_in_01[0], "Binary strings that end in 01.");
    assert_eq!(ends_in_01[2], "A recognizer, compiled to a DFA of 3 states. Back end: `auto`.");
    let table = ["```text", "     │ 0 │ 1", ">  0 │ 1 │ 0", "   1 │ 1 │ 2", " * 2 │ 1 │ 0", "```"];
    assert_eq!(ends_in_01[6..], table);
    assert_eq!(named("Adder")[6], ">  0 │ 0 / 0  │ 0 / 1  │ 0 / 1  │ 1 / 0");
    assert!(named("Fruitless")[0].ends_with(" states. Back end: `nfa`."));
    assert!(named("Nested")[0].ends_with(" states. Back end: deterministic tables."));
    assert_eq!(
        docs(&["-e", "a{40}"]),
        ["A recognizer, compiled to a DFA of 41 states. Back end: `auto`."]
    );
}
