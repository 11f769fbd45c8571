use std::io::Write;
use std::path::Path;

use serde_json::json;

use crate::support::{FILES, command, finish, on, piped, run};

#[test]
fn a_rejection_says_where_and_why() {
    assert_eq!(
        on("Ipv4", "match", &["10.0.0.1", "10.0.0.256"]).output(1),
        "accepted \"10.0.0.1\"\n\
         rejected \"10.0.0.256\": expected '0'..='5' or the end of the input at byte 9, found '6'\n"
    );
    on("Ipv4", "match", &["10.0.0.1"]).output(0);
}

#[test]
fn groups_are_those_of_the_whole_input() {
    let arguments = ["match", "-e", "x(y)", "-e", "(?<size>[0-9]+?)(p|px)?", "12px"];
    assert_eq!(run(&arguments).output(0), "accepted \"12px\" size=\"12\"\n");
    assert_eq!(
        run(&[&arguments[..], &["--json"]].concat()).json(0)["groups"][1],
        json!({"index": 2, "name": null, "start": 2, "end": 4, "text": "px"})
    );
    let grammar = "grammar! { struct G; capture Key; G -> Key '='; Key -> 'a'+; }";
    assert_eq!(piped(&["match", "-", "aa="], grammar).output(0), "accepted \"aa=\" key=\"aa\"\n");
    for (pattern, method) in [("a(b)", "fixed"), ("(a+)b*", "tagged DFA")] {
        assert_eq!(run(&["explain", "--json", "-e", pattern]).json(0)["groups"], method);
    }
}

#[test]
fn patterns_too_large_for_a_dfa_are_run_and_explained() {
    let patterns = ["-e", r"MSIE \d.{0,100}(XBLWP7)", "-e", "key.{0,40}=.{0,40};"];
    let facts = run(&[&["explain", "--json", "--option", "set"], &patterns[..]].concat()).json(0);
    assert_eq!((&facts["search"], &facts["prefilter"]), (&json!("program"), &json!("Teddy")));
    assert_eq!(facts["unfiltered_rules"], 0);
    let lines = piped(
        &[&["search", "-o"], &patterns[..]].concat(),
        "a key  =1;\nMSIE 9\nXBLWP7\n(MSIE 9; XBLWP7)\n",
    );
    assert_eq!(lines.output(0), "key  =1;\nMSIE 9; XBLWP7\n");
}

#[test]
fn every_kind_of_recognizer_gives_the_offset() {
    let cases = [
        ("EndsIn01", "1101", "110", 3),
        ("Balanced", "aabb", "abb", 2),
        ("Sum", "x+x", "x++", 2),
        ("Pets", "do", "hotdog", 0),
        ("NoDoubleB", "aba", "abba", 2),
        ("Mirror", "abba", "abca", 2),
    ];
    for (name, good, bad, offset) in cases {
        assert_eq!(
            on(name, "match", &[good, "--json"]).json(0),
            json!({ "input": good, "accepted": true })
        );
        assert_eq!(on(name, "match", &[bad, "--json"]).json(1)["offset"], offset, "{name}");
    }
}

#[test]
fn a_transducer_prints_its_outputs() {
    for input in ["(1, 1) (0, 1) (0, 0)", "(1,1),(0,1),(0,0)", "(1,1)(0,1)(0,0)"] {
        assert_eq!(
            on("Adder", "match", &[input, "--json"]).json(0)["outputs"],
            json!(["0", "0", "1"])
        );
    }
    assert_eq!(
        on("Parity", "match", &["101"]).output(0),
        "accepted \"101\" => [false, false, true]\n"
    );
    let stuck = on("Parity", "match", &["1 2", "--json"]).json(1);
    assert_eq!((&stuck["offset"], &stuck["outputs"]), (&json!(2), &json!(["false"])));
    let coins = "mealy! { struct M: Coin => u8; start a; a -> a on Coin::Dime => 0x0A; }";
    assert_eq!(
        piped(&["match", "-", "Dime Coin::Dime", "--json"], coins).json(0)["outputs"],
        json!(["0x0A", "0x0A"])
    );
}

#[test]
fn lines_of_standard_input_are_read_as_people_save_them() {
    let expected = "accepted \"é\"\naccepted \"\"\naccepted \"éé\"\n";
    let utf16: Vec<u8> =
        "\u{FEFF}é\r\n\r\néé\r\n".encode_utf16().flat_map(u16::to_le_bytes).collect();
    for input in ["é\n\néé\n".as_bytes(), "\u{FEFF}é\r\n\r\néé".as_bytes(), &utf16] {
        assert_eq!(piped(&["match", "-e", "é*"], input).output(0), expected);
    }
    let invalid = piped(&["match", "-e", ".*", "--json"], b"a\xFF\n").json(1);
    assert_eq!((&invalid["offset"], &invalid["bytes"]), (&json!(1), &json!([97, 255])));
}

#[test]
fn options_can_be_given_on_the_command_line() {
    run(&["match", "-e", "abc", "ABC"]).output(1);
    run(&["match", "-e", "abc", "--option", "ignore_case", "ABC"]).output(0);
    run(&["match", "-e", "-?[0-9]", "-e", "x", "-1", "x"]).output(0);
    let limited = r#"regex! { #[automaton(max_states = 2, ignore_case)] struct R = "abc"; }"#;
    piped(&["explain", "-"], limited).fails_with(&["#[automaton(max_states = N)]"]);
    piped(&["explain", "-", "--option", "max_states = 100"], limited).output(0);
    run(&["explain", "-e", "abc", "--option", "max_states = 2"])
        .fails_with(&["--option 'max_states = N'"]);
    run(&["match", "-e", "a", "--option", "ignorecase", "a"])
        .fails_with(&["did you mean `ignore_case`"]);
}

#[test]
fn abnf_may_nest_and_start_anywhere() {
    run(&["match", "list.abnf", "(1,((23)),())"]).output(0);
    run(&["match", "list.abnf", "--start", "whole-number", "123"]).output(0);
    run(&["match", "list.abnf", "--option", "depth = 2", "((()))"]).output(1);
    run(&["match", "list.abnf", "--start", "iten", "1"]).fails_with(&["did you mean `item`"]);
}

#[test]
fn colour_is_for_terminals_unless_it_is_asked_for() {
    let has_colour = |flags: &[&str], variables: &[&str]| {
        let mut command = command(Path::new(FILES), &[&["match", "-e", "a", "a"], flags].concat());
        command.envs(variables.iter().map(|name| (name, "1")));
        finish(command, b"").output(0).contains('\x1B')
    };
    assert!(!has_colour(&[], &[]));
    assert!(has_colour(&["--color=always"], &[]));
    assert!(has_colour(&[], &["CLICOLOR_FORCE"]));
    assert!(!has_colour(&[], &["CLICOLOR_FORCE", "NO_COLOR"]));
}

#[test]
fn a_closed_pipe_ends_it_quietly() {
    let mut child = command(Path::new(FILES), &["match", "-e", "a"]).spawn().unwrap();
    drop(child.stdout.take());
    _ = child.stdin.take().unwrap().write_all("a\n".repeat(500_000).as_bytes());
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}

#[test]
fn help_has_examples_and_shells_get_completions() {
    for subcommand in ["match", "explain", "trace", "convert", "compare", "completions"] {
        assert!(
            run(&[subcommand, "--help"])
                .output(0)
                .contains(&format!("Examples:\n  automata {subcommand} "))
        );
    }
    for shell in ["bash", "zsh", "fish"] {
        assert!(run(&["completions", shell]).output(0).contains("greibach"));
    }
}
