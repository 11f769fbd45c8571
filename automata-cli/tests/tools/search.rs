use std::io::{BufRead, BufReader, Write};

use serde_json::{Value, json};

use crate::{Folder, feed};

const TEXT: &[u8] = b"cat and dog\nCatalog\n\nhotdog\r\nlast cat";

fn search(arguments: &[&str], input: &[u8]) -> (i32, Vec<u8>) {
    let folder = Folder::with(&[("pets", b"do\ndog\ncat\n")]);
    let output = feed(folder.automata(&[&["search"], arguments].concat()), input).unwrap();
    assert_eq!(output.stderr.escape_ascii().to_string(), "");
    (output.status.code().unwrap(), output.stdout)
}

#[test]
fn each_flag_prints_what_grep_does() {
    let cases: [(&[&str], i32, &str); 16] = [
        (&["--words", "pets"], 0, "cat and dog\nhotdog\r\nlast cat\n"),
        (&["--words", "pets", "-on"], 0, "1:cat\n1:dog\n4:dog\n5:cat\n"),
        (&["--words", "pets", "-ic"], 0, "4\n"),
        (&["--words", "pets", "-wvn"], 0, "2:Catalog\n3:\n4:hotdog\r\n"),
        (&["--words", "pets", "-lc"], 0, "(standard input)\n"),
        (&["--words", "pets", "-co", "-H"], 0, "(standard input):3\n"),
        (&["--words", "pets", "-q"], 0, ""),
        (&["-e", "bird", "-c"], 1, "0\n"),
        (&["-e", "g$", "-n"], 0, "1:cat and dog\n2:Catalog\n"),
        (&["-e", r"\A\z", "-n"], 0, "3:\n"),
        (&["-e", r"dog\s+C|g[^x]C"], 1, ""),
        (&["-e", "x*", "-c"], 0, "5\n"),
        (&["-e", "h*", "-o"], 0, "h\n"),
        (&["-e", "ho|hot", "-o"], 0, "hot\n"),
        (&["-e", "C.*?a", "-o"], 0, "Ca\n"),
        (&["-e", "hot", "--color=always"], 0, "\x1B[01;31m\x1B[Khot\x1B[m\x1B[Kdog\r\n"),
    ];
    for (arguments, status, output) in cases {
        assert_eq!(search(arguments, TEXT), (status, output.into()), "{arguments:?}");
    }
    assert_eq!(search(&["-e", ""], b""), (1, Vec::new()));
}

#[test]
fn patterns_come_as_strings_lines_or_files() {
    let cases: [(&[&str], i32, &str); 11] = [
        (&["-F", "t.d"], 1, ""),
        (&["-Fo", "T A", "-i"], 0, "t a\n"),
        (&["-Fo", "-e", "cat a", "-e", "cat an", "-e", "["], 0, "cat an\n"),
        (&["-Fc", "-e", "", "-e", "("], 0, "5\n"),
        (&["-f", "pets", "-e", "^C", "-o"], 0, "cat\ndog\nC\ndog\ncat\n"),
        (&["-f", "pets", "-c", "-"], 0, "3\n"),
        (&["-e", "Cat\nlast", "-o"], 0, "Cat\nlast\n"),
        (&["-e", "(?x) Cat\n alog", "-o"], 0, "Catalog\n"),
        (&["-xie", "c.*?g", "-n"], 0, "1:cat and dog\n2:Catalog\n"),
        (&["--words", "pets", "-m2", "-o"], 0, "cat\ndog\ndog\n"),
        (&["-e", "bird", "-L"], 1, "(standard input)\n"),
    ];
    for (arguments, status, output) in cases {
        assert_eq!(search(arguments, TEXT), (status, output.into()), "{arguments:?}");
    }
    assert_eq!(
        search(&["--words", "pets", "-x"], b"dog\ndogs\na do\ndo"),
        (0, b"dog\ndo\n".into())
    );
    assert_eq!(search(&["-e", "[[:upper:]]"], "É".as_bytes()), (1, Vec::new()));
    assert_eq!(search(&["-Ice", "a"], b"a\n\0"), (1, b"0\n".into()));
    assert_eq!(search(&["-Iace", "a"], b"a\n\0"), (0, b"1\n".into()));
    let folder = Folder::with(&[("patterns", b"a\n(b\n")]);
    assert!(folder.error(&["search", "-f", "patterns"]).contains("patterns:2:1"));
    folder.write("blank", "x\n\n");
    let (_, output, warning) = folder.run(&["search", "-cf", "blank", "patterns"]);
    assert!(output == "2\n" && warning.contains("blank:2:1"), "{output} {warning}");
}

#[test]
fn a_flag_of_grep_that_is_missing_is_called_so() {
    for flag in ["-A3", "-nC", "-3", "--include=*.rs", "-P", "-h"] {
        let error = Folder::with(&[]).error(&["search", flag, "-e", "a"]);
        assert!(error.contains("is a flag of grep") && error.contains("help: "), "{flag}: {error}");
    }
}

#[test]
fn lines_that_are_not_text_are_printed_as_they_are() {
    assert_eq!(search(&["-e", "é"], b"\xFF\xC3\xA9\0\n\xC3\n"), (0, b"\xFF\xC3\xA9\0\n".into()));
}

#[test]
fn a_pattern_whose_dfa_explodes_is_still_found() {
    let line = format!("x{}\n", "y".repeat(30));
    let arguments = ["-ce", "[xy]*x[xy]{30}", "--option", "max_states = 100"];
    assert_eq!(search(&arguments, format!("xyy\n{line}").as_bytes()), (0, b"1\n".into()));
}

#[test]
fn no_definition_matches_across_lines() {
    let source = br#"
        nfa! { struct Moves; start p; accept r; p -> q on 'a'; q -> r on _; }
        grammar! { struct Rules; S -> 'a' _ | regex("^b$"); }
        words! { struct List = ["a\nb", "ab"]; }
        pda! { struct Stack; start p; accept p; p -> p on 'a'; }"#;
    let folder = Folder::with(&[("spec.rs", source), ("text", b"a\nb\nAb\n")]);
    let found = |name| folder.output(&["search", "spec.rs", "--name", name, "-ino", "text"]);
    assert_eq!(["Moves", "Rules", "List"].map(found), ["3:Ab\n", "2:b\n3:Ab\n", "3:Ab\n"]);
    assert!(folder.error(&["search", "spec.rs", "--name", "Stack"]).contains("automata match"));
}

#[test]
fn the_other_files_are_searched_after_one_that_cannot_be_read() {
    let folder = Folder::with(&[("one", b"a\n"), ("tree/deep/two", b"b\na")]);
    let (status, output, errors) = folder.run(&["search", "-ne", "a", "one", "gone", "tree"]);
    assert_eq!((status, &*output.replace('\\', "/")), (2, "one:1:a\ntree/deep/two:2:a\n"));
    assert!(errors.contains("gone"), "{errors}");
}

#[test]
fn the_output_file_is_not_searched() {
    let folder = Folder::with(&[("one", b"a\n")]);
    let mut command = folder.automata(&["search", "-re", "a"]);
    let output =
        command.stdout(std::fs::File::create(folder.path("out")).unwrap()).output().unwrap();
    assert_eq!((output.status.code(), &*folder.read("out")), (Some(2), "one:a\n"));
}

#[test]
fn json_has_an_object_for_each_line_of_output() {
    let objects = |flag| -> Vec<Value> {
        let output = search(&["--words", "pets", "--json", flag], b"no\n\"\xFFdog\n").1;
        output.lines().map(|line| serde_json::from_str(&line.unwrap()).unwrap()).collect()
    };
    let (path, found) =
        ("(standard input)", json!({"start": 2, "end": 5, "pattern": 1, "text": "dog"}));
    assert_eq!(
        objects("-n"),
        [json!({"path": path, "line": 2, "text": "\"\u{FFFD}dog", "matches": [found]})]
    );
    assert_eq!(
        objects("-o"),
        [json!({"path": path, "line": 2, "start": 2, "end": 5, "pattern": 1, "text": "dog"})]
    );
    assert_eq!(objects("-c"), [json!({"path": path, "count": 1})]);
    assert_eq!(objects("-l"), [json!({"path": path})]);
}

#[test]
fn json_gives_the_groups_of_each_match() {
    let output = search(
        &["-e", "x", "-e", r"\b(?<key>\w+)=(\d+)?$", "--json", "-o"],
        "-\nдом é=\n".as_bytes(),
    )
    .1;
    assert_eq!(
        serde_json::from_slice::<Value>(&output).unwrap()["groups"],
        json!([
            {"index": 1, "name": "key", "start": 7, "end": 9, "text": "é"},
            {"index": 2, "name": null, "start": null, "end": null, "text": null},
        ])
    );
}

#[test]
fn a_line_is_printed_when_it_comes_and_a_closed_pipe_ends_the_search_quietly() {
    let folder = Folder::with(&[]);
    let mut child = folder.automata(&["search", "-e", "a"]).spawn().unwrap();
    let (mut input, mut line) = (child.stdin.take().unwrap(), String::new());
    input.write_all(b"first a\n").unwrap();
    BufReader::new(child.stdout.take().unwrap()).read_line(&mut line).unwrap();
    assert_eq!(line, "first a\n");
    while input.write_all(b"a\n").is_ok() {}
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}

#[test]
fn a_large_file_with_long_lines_gives_its_lines_in_order() {
    let short = |number: usize| format!("{} {}", "-".repeat(number % 200), number);
    let mut lines: Vec<String> = (0..30_000).map(short).collect();
    lines[20_000] = format!("{}77{}", "é".repeat(1_200_000), "-é".repeat(50_000));
    lines.push("-".repeat(2_500_000));
    let folder = Folder::with(&[("text", lines.join("\n").as_bytes())]);
    let numbered =
        |wanted: bool| (1..).zip(&lines).filter(move |(_, line)| line.contains("77") == wanted);
    for (flags, wanted) in [("-ne", true), ("-vne", false)] {
        let expected: String =
            numbered(wanted).map(|(number, line)| format!("{number}:{line}\n")).collect();
        assert!(folder.output(&["search", flags, "77", "text"]) == expected, "{flags}");
    }
    assert_eq!(folder.output(&["search", "-one", "é77-", "text"]), "20001:é77-\n");
    assert_eq!(folder.output(&["search", "-cxe", "-+|é+", "text"]), "1\n");
    assert_eq!(folder.output(&["search", "-cm", "7", "-e", "77", "text"]), "7\n");
    let object: Value =
        serde_json::from_str(&folder.output(&["search", "--json", "-e", "é7", "text"])).unwrap();
    assert!(object["text"] == lines[20_000]);
}

#[cfg(target_os = "linux")]
#[test]
fn memory_does_not_follow_the_length_of_the_stream_or_of_a_line() {
    let folder = Folder::with(&[]);
    let mut child = folder.automata(&["search", "-ce", "needle"]).spawn().unwrap();
    let mut input = child.stdin.take().unwrap();
    for piece in ["a few words\n", "one long line "] {
        let piece = piece.repeat(1 << 16);
        (0..40).for_each(|_| input.write_all(piece.as_bytes()).unwrap());
    }
    input.write_all(format!("needle{}", "\n".repeat(1 << 20)).as_bytes()).unwrap();
    let status = std::fs::read_to_string(format!("/proc/{}/status", child.id())).unwrap();
    let peak = status.lines().find_map(|line| line.strip_prefix("VmHWM:")?.strip_suffix("kB"));
    assert!(peak.unwrap().trim().parse::<u32>().unwrap() < 30_000, "{peak:?}");
    drop(input);
    assert_eq!(child.wait_with_output().unwrap().stdout, b"1\n");
}

#[test]
fn random_searches_agree_with_gnu_grep() {
    let folder = Folder::with(&[]);
    let version = folder.program("grep", &["--version"]).output();
    if !version.is_ok_and(|version| version.stdout.starts_with(b"grep (GNU grep) 3")) {
        return eprintln!("skipped: GNU grep 3 is not installed");
    }
    for seed in 0..250 {
        let mut random = fastrand::Rng::with_seed(seed);
        let mut joined = |pieces: &[&str], most: usize| -> String {
            (0..random.usize(1..=most)).map(|_| pieces[random.usize(..pieces.len())]).collect()
        };
        let pieces = ["a", "b", "ab", "A", " ", "-", "\n", "\n", "\r\n"];
        ["one", "tree/two", "tree/deep/three"]
            .iter()
            .for_each(|name| folder.write(name, joined(&pieces, 30)));
        let (input, atoms) =
            (joined(&pieces, 30), ["a", "b+", "(a|ab)", "[^a]", ".", "(b| )", "a?b"]);
        let pattern = joined(&["", "", "^"], 1) + &joined(&atoms, 3) + &joined(&["", "", "$"], 1);
        let mut arguments = vec!["-c", "-o", "-n", "-i", "-w", "-v", "-l", "--color=always"];
        arguments.retain(|_| random.u8(..4) == 0);
        let rarer = ["-x", "-L", "-m1", "-m2", "-m0", "-I"];
        arguments.extend(rarer.into_iter().filter(|_| random.u8(..8) == 0));
        folder.write("patterns", format!("{pattern}\nab\n"));
        folder.write("strings", "ab\na \n-\nb\n");
        arguments.extend(match random.u8(..6) {
            0 => ["-f", "patterns"],
            1 => ["-Ff", "strings"],
            _ => ["-e", &pattern],
        });
        arguments.extend(
            [&["-"][..], &["one"], &["one", "-"], &["tree"], &["gone", "one"]][random.usize(..5)],
        );

        let syntax = if arguments.contains(&"-Ff") { "-r" } else { "-Er" };
        let mut grep = folder.program("grep", &[&[syntax], &arguments[..]].concat());
        grep.env("LC_ALL", "C").env_remove("GREP_COLORS").env_remove("GREP_COLOR");
        let ours = folder.automata(&[&["search"], &arguments[..]].concat());
        let [ours, theirs] = [ours, grep].map(|command| {
            let output = feed(command, input.as_bytes()).unwrap();
            (output.status.code(), output.stdout.escape_ascii().to_string())
        });
        assert_eq!(ours, theirs, "seed {seed}: {arguments:?}");
    }
}
