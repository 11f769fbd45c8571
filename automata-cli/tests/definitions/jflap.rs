use serde_json::json;

use crate::support::{Scratch, accepted, is_balanced, piped, strings};

fn file(kind: &str, body: &str) -> String {
    let declaration = r#"<?xml version="1.0" encoding="UTF-8" standalone="no"?>"#;
    format!(
        "{declaration}<!--Saved.--><structure>&#13;\n<type>{kind}</type>&#13;\n{body}</structure>"
    )
}

/// The states have the ids 0, 1 and so on. A transition has its ends and then its `fields`.
fn automaton(kind: &str, states: &[&str], fields: &[&str], transitions: &[&[&str]]) -> String {
    let state = |(id, inside)| {
        format!("<state id=\"{id}\" name=\"q{id}\"><x>9.0</x><y>9.0</y>{inside}</state>\n")
    };
    let transition = |texts: &&[&str]| {
        let names = ["from", "to"].iter().chain(fields);
        let field = |(name, text): (_, &&str)| {
            if text.is_empty() { format!("<{name}/>") } else { format!("<{name}>{text}</{name}>") }
        };
        format!("<transition>{}</transition>\n", names.zip(*texts).map(field).collect::<String>())
    };
    let body: String =
        states.iter().enumerate().map(state).chain(transitions.iter().map(transition)).collect();
    file(kind, &format!("<automaton>\n{body}</automaton>"))
}

fn finite(transitions: &[&[&str]]) -> String {
    automaton("fa", &["<final/>", "<initial/>"], &["read"], transitions)
}

fn grammar(productions: &[(&str, &str)]) -> String {
    let production = |(left, right): &(&str, &str)| {
        format!("<production><left>{left}</left><right>{right}</right></production>\n")
    };
    file("grammar", &productions.iter().map(production).collect::<String>())
}

#[track_caller]
fn assert_language(spec: impl AsRef<[u8]>, pattern: &str) {
    let run = piped(&["compare", "-", "-e", pattern], spec);
    assert_eq!(run.stdout, "equal\n", "{}", run.stderr);
}

#[test]
fn labels_are_empty_strings_or_ranges() {
    let spec = finite(&[
        &["1", "1", "ab"],
        &["1", "0", ""],
        &["0", "0", "[0-9]"],
        &["0", "0", "&lt;"],
        &["0", "0", " "],
    ]);
    assert_language(&spec, "(ab)*[0-9< ]*");
    assert_language(spec.replace("<automaton>", "").replace("</automaton>", ""), "(ab)*[0-9< ]*");
    assert_language(file("re", "<expression>(a+!)b*.</expression>"), r"a?b*\.");
}

#[test]
fn states_without_transitions_are_no_error() {
    assert_language(finite(&[]), r"[^\s\S]");
    assert_language(finite(&[&["0", "0", "a"]]), r"[^\s\S]");
    assert_language(automaton("fa", &["<initial/><final/>", "<final/>"], &[], &[]), "");
    let unused =
        automaton("pda", &["<initial/>", "<final/>"], &["read", "pop"], &[&["0", "1", "a", "X"]]);
    assert_language(unused, r"[^\s\S]");
}

#[test]
fn a_label_that_looks_like_something_else_gets_a_warning() {
    for (label, warning) in [
        ("0,1", "one string, not a choice"),
        ("λ", "an ordinary symbol"),
        ("a\u{A0}", "has a space"),
    ] {
        let run = piped(&["match", "-", label], finite(&[&["1", "0", label]]));
        assert!(
            run.status == Some(0) && run.stderr.contains(warning) && run.stderr.contains("-:6:"),
            "{run:?}"
        );
    }
}

#[test]
fn any_name_of_a_state_is_shown_and_can_be_converted() {
    let spec = finite(&[&["1", "0", "a"]])
        .replace("\"q0\"", "\"{p, &lt;q}\"")
        .replace("\"q1\"", "\"p q\"");
    assert!(piped(&["trace", "-", "a"], &spec).output(0).starts_with("(p q, \"a\")\n({p, <q}, ε)"));
    assert_language(piped(&["convert", "-", "--to", "nfa"], &spec).output(0), "a");
    assert!(
        piped(&["convert", "-", "--to", "jff"], &spec).output(0).contains("name=\"{p, &lt;q}\"")
    );
    assert_language(finite(&[&["1", "0", "a"]]).replace("\"q0\"", "\"q1\""), "a");
}

#[test]
fn the_stack_starts_with_z_and_strings_have_their_top_first() {
    let fields = ["read", "pop", "push"];
    let moves: [&[&str]; 4] = [
        &["0", "0", "a", "", "#1"],
        &["0", "1", "", "", ""],
        &["1", "1", "b", "#1", ""],
        &["1", "2", "", "Z", ""],
    ];
    let inputs = strings("ab", 6);
    let expected: Vec<_> = inputs.iter().filter(|text| is_balanced(text)).cloned().collect();
    for last in ["<final/>", ""] {
        assert_eq!(
            accepted(&automaton("pda", &["<initial/>", "", last], &fields, &moves), &inputs),
            expected
        );
    }
    // With no final state it accepts by empty stack, but not halfway through a transition.
    let halfway = automaton(
        "pda",
        &["<initial/>"],
        &fields,
        &[&["0", "0", "ab", "Z", ""], &["0", "0", "", "ZZ", ""]],
    );
    assert_eq!(accepted(&halfway, &inputs), ["ab"]);
    assert!(piped(&["match", "-", "ab"], halfway).stderr.contains("empty stack"));
}

#[test]
fn a_written_stack_starts_with_z_whatever_it_held() {
    let inputs = strings("ab", 3);
    let cases = [
        (
            "stack A Z B; accept empty_stack; p -> p on 'a' pop A; p -> p on 'b' pop Z; p -> p on 'b' pop B;",
            &["abb"][..],
        ),
        ("accept q; p -> p on 'a' push Z; p -> q on 'b' pop Z;", &["ab", "aab"]),
        ("stack Z; p -> p on 'a' pop Z;", &[]),
    ];
    for (body, expected) in cases {
        let written =
            piped(&["convert", "-", "--to", "jff"], format!("pda! {{ start p; {body} }}"));
        assert_eq!(accepted(&written.stdout, &inputs), expected, "{body}");
    }
}

#[test]
fn capitals_are_variables_and_the_first_is_the_start() {
    assert_language(grammar(&[("T", "aS"), ("S", "bS"), ("S", ""), ("S", "U")]), "ab*");
    let nesting = grammar(&[("S", "aSb"), ("S", "")]);
    assert_eq!(accepted(&nesting, &strings("ab", 4)), ["", "ab", "aabb"]);
    piped(&["convert", "-", "--to", "regex", "--option", "depth = 2"], nesting).output(0);
    for (spec, kind) in
        [("S -> ('0'..='9')+ 'x';", "<type>grammar"), ("S -> ('0'..='9')+ 'X';", "<type>fa")]
    {
        let written = piped(&["convert", "-", "--to", "jff"], format!("grammar! {{ {spec} }}"));
        assert!(written.output(0).contains(kind));
        assert_language(written.stdout, &format!("[0-9]+{}", &spec[spec.len() - 3..][..1]));
    }
}

#[test]
fn transducers_have_characters_or_strings() {
    let outputs = |spec: &str, input| {
        piped(&["match", "-", input, "--json"], spec).json(0)["outputs"].clone()
    };
    let mealy = automaton(
        "mealy",
        &["<initial/>"],
        &["read", "transout"],
        &[&["0", "0", "00", "0"], &["0", "0", "01", "1"]],
    );
    assert_eq!(outputs(&mealy, "0100"), json!(["'1'", "'0'"]));
    let states = ["<initial/><output/>", "<output>on</output>"];
    let moore = automaton("moore", &states, &["read"], &[&["0", "1", "a"], &["1", "0", "a"]]);
    assert_eq!(outputs(&moore, "aa"), json!(["\"on\"", "\"\""]));
    assert!(
        piped(&["convert", "-", "--to", "jff"], moore)
            .output(0)
            .contains("<transout>on</transout>")
    );
}

#[test]
fn the_declared_encoding_is_used() {
    let text = finite(&[&["1", "0", "é"]]);
    let latin = |text: &str| text.chars().map(|c| c as u8).collect::<Vec<u8>>();
    assert_language(latin(&text.replace("UTF-8", "ISO-8859-1")), "é");
    assert_language(
        format!("\u{FEFF}\n{text}").encode_utf16().flat_map(u16::to_be_bytes).collect::<Vec<u8>>(),
        "é",
    );
    assert_language(text.replace("UTF-8", "UTF-16"), "é");
    piped(&["match", "-", "é"], latin(&text)).fails_with(&["line 6", "--encoding windows-1252"]);
    piped(&["match", "-", "é", "--encoding", "latin1"], latin(&text)).output(0);
}

#[test]
fn mistakes_are_shown_where_they_are() {
    let transducer =
        |transitions| automaton("mealy", &["<initial/>"], &["read", "transout"], transitions);
    let cases = [
        (finite(&[&["1", "7", "a"]]), "no state has the id 7", "m.jff:6:27"),
        (finite(&[]).replace("<initial/>", ""), "no initial state", "m.jff:3:1"),
        (finite(&[]).replace("<final/>", "<initial/>"), "second initial state", "m.jff:5:1"),
        (finite(&[]).replace("id=\"0\"", "id=\"1\""), "another state has the id 1", "m.jff:4:1"),
        (finite(&[]).replace("</automaton>", ""), "not well-formed", "m.jff:6:"),
        (file("turing", ""), "`turing`", "m.jff:2:1"),
        (grammar(&[("S", "a"), ("aS", "b")]), "not one variable", "m.jff:4:13"),
        (transducer(&[&["0", "0", "", "x"]]), "reads nothing", "m.jff:5:1"),
        (transducer(&[&["0", "0", "a", "x"], &["0", "0", "a", "y"]]), "deterministic", "m.jff:6:1"),
        (
            file("fa", &"<a b='/>'><!--</a>-->".repeat(100_000)),
            "nest more than 50 deep",
            "m.jff:3:",
        ),
        (finite(&[&["1", "0", &"a".repeat(300_000)]]), "more than 200000 symbols", "m.jff:6:"),
        (String::new(), "this file is empty", "help"),
    ];
    for (text, problem, place) in cases {
        Scratch::new()
            .write("m.jff", text)
            .run(&["match", "m.jff", "a"])
            .fails_with(&[problem, place]);
    }
}

#[test]
fn an_expression_that_jflap_refuses_is_shown_as_it_was_written() {
    let union = "`+` is union, and lacks an operand";
    for (expression, problem, column) in [
        ("(a+b)+", union, 18),
        ("a++b", union, 15),
        ("(a+)b", union, 15),
        ("+a", union, 13),
        ("(a+b", "never closed", 13),
        ("é+b)", "closes nothing", 16),
        ("a+*", "nothing to repeat", 15),
        ("!a", "is the empty string", 13),
        ("a()", "are empty", 14),
    ] {
        let text = file("re", &format!("<expression>{expression}</expression>"));
        let run = Scratch::new().write("m.jff", text).run(&["match", "m.jff", "a"]);
        run.fails_with(&[problem, expression, &format!("m.jff:3:{column}\n")]);
    }
}

#[test]
fn what_jflap_reads_otherwise_gets_a_warning() {
    let expression = |text| file("re", &format!("<expression>{text}</expression>"));
    for (spec, input, warning) in [
        (expression("a (b+c)"), "a b", "' ' is an ordinary symbol"),
        (expression("a|b"), "a|b", "write `+` for union"),
        (finite(&[&["1", "0", "[a-zA-Z]"]]), "[a-zA-Z]", "takes any `[`"),
        (finite(&[&["1", "0", "["]]), "[", "takes any `[`"),
        (grammar(&[("S", "[0-9]")]), "[0-9]", "one string"),
    ] {
        let run = piped(&["match", "-", input], spec);
        assert!(run.status == Some(0) && run.stderr.contains(warning), "{run:?}");
    }
    let written = piped(&["convert", "-e", r"\[", "--to", "jff"], "");
    assert!(written.status == Some(0) && written.stderr.contains("[[-[]"), "{written:?}");
    let mended = written.stdout.replace("<read>[<", "<read>[[-[]<");
    piped(&["match", "-", "["], mended).output(0);
}

fn structure(kind: &str, body: &str) -> String {
    format!("<structure type=\"{kind}\">\n{body}</structure>\n")
}

fn alphabet(kind: &str, symbols: &[&str]) -> String {
    structure(kind, &symbols.iter().map(|it| format!("<symbol>{it}</symbol>")).collect::<String>())
}

/// As JFLAP 8 saves it. It starts in state 1 and ends in 0. A move has its ends and its label.
fn in_editor(kind: &str, moves: &[(u8, u8, &str)], more: &str) -> String {
    let state = |tag: &str, id: u8| format!("<{tag}><name>q{id}</name><id>{id}</id></{tag}>");
    let tag = if kind == "fsa" { "fsa_trans" } else { "transition" };
    let moves = moves.iter().map(|&(from, to, label)| {
        format!("<{tag}>{label}{}{}</{tag}>", state("from", from), state("to", to))
    });
    let parts = [
        structure("transition_set", &moves.collect::<String>()),
        structure("state_set", &[0, 1, 2].map(|id| state("state", id)).concat()),
        structure("start_state", &state("state", 1)),
        structure("final_states", &state("state", 0)),
    ];
    let machine = structure(kind, &(parts.concat() + more));
    structure("editor_panel", &structure("transition_graph", &(machine + "<state_point_map/>")))
}

#[test]
fn automata_of_jflap_8_are_read() {
    let moves = [(1, 1, "<input>ab</input>"), (1, 2, "<input/>"), (2, 0, "<input>[</input>")];
    assert_language(in_editor("fsa", &moves, ""), r"(ab)*\[");

    let moves = [
        (1, 1, "<input>a</input><pop/><push>X1X</push>"),
        (1, 2, "<input/><pop/><push/>"),
        (2, 2, "<input>b</input><pop>X1</pop><push/>"),
        (2, 2, "<input>c</input><pop>X</pop><push/>"),
        (2, 0, "<input/><pop>$</pop><push/>"),
    ];
    let stack =
        alphabet("stack_alph", &["X", "X1", "$"]) + &structure("BOS_symbol", "<value>$</value>");
    assert_eq!(
        accepted(&in_editor("pda", &moves, &stack), &strings("abc", 6)),
        ["", "abc", "aabcbc"]
    );

    for kind in ["turing", "mealy_machine"] {
        piped(&["match", "-", "a"], in_editor(kind, &[], "")).fails_with(&["JFLAP 8", kind]);
    }
    piped(&["match", "-", "a"], in_editor("fsa", &[(1, 7, "")], ""))
        .fails_with(&["no state has the id 7"]);
}

#[test]
fn a_grammar_of_jflap_8_declares_its_symbols() {
    let productions = [("rest", ""), ("rest", "Arest"), ("S", "idrest")].map(|(left, right)| {
        format!("<production><rhs>{right}</rhs><lhs>{left}</lhs></production>")
    });
    let parts = [
        alphabet("terminal_alph", &["A", "id", "r"]),
        alphabet("variable_alph", &["S", "rest"]),
        structure("start_var", "<value>S</value>"),
        structure("production_set", &productions.concat()),
    ];
    let spec = structure("grammar", &parts.concat());
    assert_language(&spec, "idA*");
    piped(&["match", "-", "a"], spec.replace("<value>S", "<value>"))
        .fails_with(&["no start variable"]);
}
