//! Definitions and inputs that come in several files, through pipes, or under any name.

use serde_json::json;

use crate::support::{Run, Scratch, command, finish, piped, run};

const HTTP: &str = "Host = uri-host [ \":\" port ]\nuri-host = <host, see RFC 3986>\nport = <port, see RFC 3986>\n";
const URI: &str = "host = 1*( ALPHA / \".\" )\nport = *DIGIT\n";

fn fed(scratch: &Scratch, arguments: &[&str], input: &str) -> Run {
    finish(command(scratch.0.path(), arguments), input.as_bytes())
}

#[test]
fn every_list_counts_whether_it_is_a_file_or_a_pipe() {
    let scratch = Scratch::new();
    scratch
        .write("a.txt", "apple")
        .write("b.txt", "\u{FEFF}pear\r\n")
        .write("hay", "apple\nfig\npear\nplum\n");
    let lists = ["--words", "a.txt", "--words", "-", "--words", "b.txt"];
    let with = |before: &[&str]| fed(&scratch, &[before, &lists].concat(), "plum\n");
    assert_eq!(with(&["search", "hay"]).output(0), "apple\npear\nplum\n");
    assert_eq!(with(&["explain", "--json"]).json(0)["words"], 3);
    scratch.write("all.txt", "apple\nplum\npear");
    let joined = scratch.run(&["generate", "--words", "all.txt", "--name", "A"]);
    assert_eq!(with(&["generate"]).output(0), joined.output(0));
    with(&["generate", "-o", "b.txt"]).fails_with(&["b.txt holds the definition"]);
    with(&["search"]).fails_with(&["standard input cannot hold both"]);
    with(&["match"]).fails_with(&["standard input cannot hold both"]);
    #[cfg(unix)]
    assert_eq!(
        fed(&scratch, &["search", "--words", "/dev/stdin", "hay"], "fig").output(0),
        "fig\n"
    );
    scratch.run(&["match", "--words", ".", "a"]).fails_with(&["it is a folder"]);
}

#[test]
fn a_flag_with_one_value_refuses_a_second() {
    for (flag, first, second) in [
        ("--name", "A", "B"),
        ("--start", "a", "b"),
        ("--encoding", "latin1", "koi8-r"),
        ("--format", "abnf", "rust"),
    ] {
        run(&["search", "list.abnf", flag, first, flag, second]).fails_with(&[flag, "given twice"]);
    }
}

#[test]
fn a_list_that_is_something_else_gets_a_warning_at_its_line() {
    for (list, word) in [
        ("word,level\napple,1\n", "apple,1"),
        ("\"word\"\n\"apple\"\n", "\"apple\""),
        ("[\"apple\", \"pear\"]", "[\"apple\", \"pear\"]"),
        ("apple, pear, plum", "apple, pear, plum"),
        ("# fruit\n#\napple\n", "#"),
    ] {
        let run = piped(&["match", "--words", "-", word], list);
        assert!(
            run.status == Some(0)
                && run.stderr.starts_with("warning")
                && run.stderr.contains("--> -:"),
            "{run:?}"
        );
    }
}

#[test]
fn a_grammar_uses_the_rules_of_others() {
    let scratch = Scratch::new();
    scratch.write("http.abnf", HTTP).write("uri.abnf", URI);
    scratch.write("m.rs", "grammar! { struct Two; S -> port ':' port }");
    scratch.run(&["match", "http.abnf", "--with", "uri.abnf", "a.b:80"]).output(0);
    fed(&scratch, &["match", "http.abnf", "--with", "-", "a.b:80:81"], URI).output(1);
    scratch.run(&["match", "m.rs", "--with", "uri.abnf", "80:81"]).output(0);
    let pattern = "[A-Za-z.]+(:[0-9]*)?";
    scratch.run(&["compare", "http.abnf", "-e", pattern, "--with", "uri.abnf"]).output(0);
    fed(&scratch, &["compare", "http.abnf", "http.abnf", "--with", "-"], URI).output(0);
    fed(&scratch, &["match", "http.abnf", "--with", "-", "a"], "a = \"b\"\nhost = (\n")
        .fails_with(&["-:2:1", "host = ("]);
    scratch.run(&["match", "http.abnf", "a"]).fails_with(&["further files go after --with"]);
    scratch
        .run(&["match", "uri.abnf", "--start", "scheme", "a"])
        .fails_with(&["give --start a rule"]);
    scratch
        .run(&["match", "-e", "a", "--with", "uri.abnf", "a"])
        .fails_with(&["--with adds rules"]);
}

#[test]
fn abnf_is_read_under_any_name() {
    let pasted = "25.1 Basic Rules\n\n   size = 1*DIGIT unit ; it's \"so¶\n   unit = \"px\"\n¶\n";
    let scratch = Scratch::new();
    scratch.write("rfc.txt", pasted).run(&["match", "rfc.txt", "12px"]).output(0);
    piped(&["match", "-", "--start", "unit", "PX"], pasted).output(0);
    piped(&["compare", "-", "--start", "unit", "--start", "unit"], pasted).output(0);
    let unclear = "a = \"x\" ;";
    piped(&["match", "-", "x"], unclear).fails_with(&["--format abnf"]);
    piped(&["match", "-", "x", "--format", "abnf"], unclear).output(0);
    let drawn = piped(&["draw", "-", "--format", "abnf", "--format", "svg"], unclear);
    assert!(drawn.output(0).contains("<svg"));
    piped(&["match", "-", "x", "--format", "rust"], pasted).fails_with(&["Rust"]);
    piped(&["match", "-", "x", "--format", "jflap"], pasted).fails_with(&["XML"]);
    scratch
        .write("list.txt", "it's\n(\n")
        .run(&["match", "list.txt", "a"])
        .fails_with(&["`--words list.txt`"]);
}

#[test]
fn a_whole_file_is_one_input() {
    let (scratch, grammar) = (Scratch::new(), "doc = 1*( 1*( ALPHA / %xE9 ) CRLF )");
    let utf16: Vec<u8> = "\u{FEFF}é\r\n".encode_utf16().flat_map(u16::to_le_bytes).collect();
    scratch.write("doc.abnf", grammar).write("good", "\u{FEFF}a\r\nb\r\n").write("wide", utf16);
    scratch.write("bad", "a\r\nébc\n");
    let whole = |rest: &[&str], input| {
        fed(&scratch, &[&["match", "--whole", "doc.abnf"], rest].concat(), input)
    };
    assert_eq!(whole(&[], "a\r\nb\r\n").output(0), "accepted (standard input)\n");
    whole(&[], "").output(1);
    let several = whole(&["good", "wide", "bad"], "");
    assert!(several.output(1).starts_with("accepted good\naccepted wide\nrejected bad:2:4: "));
    let object = whole(&["bad", "--json"], "").json(1);
    assert_eq!(
        json!(["path", "offset", "line", "column"].map(|key| &object[key])),
        json!(["bad", 7, 2, 4])
    );
    let missing = whole(&["gone", "good"], "");
    assert_eq!((missing.status, &*missing.stdout), (Some(2), "accepted good\n"));
}

#[test]
fn match_goes_on_where_the_dfa_is_too_large() {
    let grammar = r#"sd = 1*("[" 1*32VCHAR *(SP 1*32VCHAR "=" DQUOTE *OCTET DQUOTE) "]")"#;
    let run = piped(&["match", "-", "--option", "max_states = 2000", "[a]", "[a"], grammar);
    assert!(run.output(1).starts_with("accepted \"[a]\"\nrejected \"[a\""));
}

#[test]
fn a_pattern_in_place_of_a_spec_is_sent_to_dash_e() {
    run(&["search", "pie", "list.abnf"]).fails_with(&["cannot read pie", "`-e pie`"]);
    run(&["match", "it's+", "a"]).fails_with(&[r"`-e 'it'\''s+'`"]);
}

#[test]
fn a_conversion_is_refused_before_it_fills_the_memory() {
    let words: String = (0..330).map(|number| format!("{number}{}\n", "a".repeat(1000))).collect();
    for form in ["pda", "chomsky"] {
        piped(&["convert", "--words", "-", "--to", form], &words)
            .fails_with(&["more than 300000 productions", "--option 'max_states = "]);
    }
    let long_name = format!("grammar! {{ S -> {0}{{100000}}; {0} -> 'a'; }}", "N".repeat(20_000));
    piped(&["convert", "-", "--to", "pda"], long_name).fails_with(&["would spell out"]);
}

#[test]
fn a_pattern_may_be_assembled_and_a_mistake_is_shown_at_its_piece() {
    let scratch = Scratch::new();
    let call = |last: &str| {
        format!(
            "regex!(#[automaton(subpattern a = \"x|y\")] std::concat!(\n\"(?&a){{\", 2, '}}',\n{last:?}))"
        )
    };
    scratch.write("good.rs", call("z")).write("bad.rs", call("[z"));
    scratch.run(&["match", "good.rs", "xyz"]).output(0);
    scratch.run(&["match", "good.rs", "xz"]).output(1);
    scratch
        .run(&["match", "bad.rs", "xyz"])
        .fails_with(&["unclosed character class", "bad.rs:3:1"]);
}
