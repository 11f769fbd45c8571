//! ABNF: the notation, pasted text, and rules shared with the macro.

use std::path::Path;

use automata_core::algorithms::{compare, grammar_to_regex};
use automata_core::model::{Dfa, Unit};
use automata_core::parse;

use crate::oracle::*;

fn dfa(text: impl AsRef<[u8]>) -> Dfa {
    grammar_dfa(&parse::abnf(text, None, Unit::Char).unwrap_or_else(|error| panic!("{error}")))
}

/// The statement that reads `text` from a file called `name`.
fn import(name: &str, text: &str) -> String {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("{name}.abnf"));
    std::fs::write(&path, text).unwrap();
    format!("abnf file({path:?});")
}

#[test]
fn the_notation_means_what_the_regex_beside_it_does() {
    for (text, pattern) in [
        (r#"r = "aB-" %i"k" %s"cD" %S"e" """#, "[aA][bB]-[kK]cDe"),
        ("r = %x61 %d98 %b1100011 %X64.65 %D48-57 %x1F980", "abcde[0-9]🦀"),
        ("r = *%x61 2*%x62 *2%x63 1*2%x64 3%x65 0%x66", "a*bb+c{0,2}dd?eee"),
        ("r = %x61 %x62 / %x63 [%x64 / %x65] (%x66 / %x67)", "ab|c[de]?[fg]"),
        ("Rule = %x61\nRULE =/ oThEr-1\nother-1 = %x62\nrule =/ %x63", "[abc]"),
        ("r = \";\" ; \"a\" <b> = c\n  ; more\n  \"=\"", ";="),
        ("r\n  =\n  %x61 r / %x62", "a*b"),
        ("r = %x61 /\n%x62\n/ (%x63\n%x64)", "a|b|cd"),
        ("r = %x61 0<any> 0*0(<thing> missing)\nunused = <prose> absent %x110000", "a"),
        ("r = DIGIT HEXDIG\nDIGIT = %x30", "0[0a-fA-F]"),
        ("r = %x61\nr   =   %x61 ; again, as in an appendix", "a"),
        ("r = %xD000-FFFFFF", r"[\x{D000}-\x{10FFFF}]"),
        (
            "r = ALPHA BIT CHAR CR CRLF CTL DIGIT DQUOTE",
            "[A-Za-z][01][\x01-\x7F]\r\r\n[[:cntrl:]][0-9]\"",
        ),
        (
            "r = HEXDIG HTAB LF OCTET SP VCHAR WSP LWSP",
            "[[:xdigit:]]\t\n[\0-ÿ] [[:graph:]][ \t]((\r\n)?[ \t])*",
        ),
    ] {
        assert_eq!(dfa(text), regex_dfa(pattern), "{text}");
    }
}

const PASTED: &str = "Appendix A.  Collected ABNF

   <CODE BEGINS> file \"version.abnf\"
   version = number \".\"



Doe & Roe                    Informational                      [Page 7]
\u{C}
RFC 9999                Versions (v1.0, \"short\")              April 2031


             number ; as on [Page 2]
A.1.  Numbers
\tnumber  = 1*DIGIT
   <CODE ENDS>
";

#[test]
fn pasted_text_is_read_however_it_was_saved() {
    let expected = regex_dfa(r"[0-9]+\.[0-9]+");
    for text in [
        PASTED.to_owned(),
        PASTED.replace('\n', "\r\n"),
        PASTED.replace('\n', "\r"),
        PASTED.replace(' ', "\u{A0}"),
        PASTED.replace("\u{C}\n", "\u{C}"),
        PASTED.replace("   version", "version"),
        format!("\u{FEFF}{}", PASTED.trim_end()),
    ] {
        assert_eq!(dfa(&text), expected, "{text:?}");
    }
    let utf16: Vec<u8> =
        format!("\u{FEFF}{PASTED}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(dfa(utf16), expected);
}

#[test]
fn errors_give_the_line() {
    let deep = format!("s = {}", "(".repeat(100_000));
    for (second_line, expected) in [
        ("s = <a name>", "the rule `s` has the prose <a name>"),
        ("s = DIGT", "unknown rule `DIGT`\nhelp: did you mean `DIGIT`?"),
        ("s = \"a\" | \"b\"", "unexpected '|'\nhelp: ABNF separates alternatives with `/`"),
        ("s = 1#t", "unexpected '#'"),
        ("s = “a”", "unexpected '“'"),
        ("s = \"a", "this string is not closed"),
        ("s = \"é\"", "a string holds only printable ASCII, not 'é' (%xE9)"),
        ("s = <a", "this `<` is not closed"),
        ("s = ( \"a\" ]", "this `(` is not closed"),
        ("s = \"a\" )", "unexpected `)`"),
        ("s = \"a\" t = \"b\"", "unexpected `=`"),
        ("s = \"a\" /", "the rule `s` ends too soon"),
        ("s = / \"a\"", "expected an element, found `/`"),
        ("s = 3*2\"a\"", "the range of counts `3*2` is empty"),
        ("s = 99999999999\"a\"", "`99999999999` is no count"),
        ("s = %x5A-41", "the range `%x5A-41` is empty"),
        ("s = %x41-5A.30", "`%x41-5A.30` is no value"),
        ("s = %", "`%` is no value"),
        ("s = %xD800", "`%xD800` is no character"),
        ("s =/ \"a\"", "`=/` adds to the rule `s`, which is not defined"),
        ("R = \"a\"", "the rule `R` is defined twice\nline 1: the first definition is here"),
        ("where s is a word", "expected a rule, found `where`"),
        (&deep, "brackets nest more than 100 deep"),
    ] {
        let message = parse::abnf(format!("r = s\n{second_line}\n"), None, Unit::Char)
            .unwrap_err()
            .to_string();
        assert!(message.starts_with(&format!("line 2: {expected}")), "{message}");
    }
    assert!(
        parse::abnf("; nothing", None, Unit::Char).unwrap_err().to_string().contains("no rules")
    );
    assert!(
        parse::abnf("r = %x100", None, Unit::Byte)
            .unwrap_err()
            .to_string()
            .contains("beyond a byte")
    );
}

#[test]
fn damaged_text_never_panics() {
    let pieces: Vec<char> = "=/()[]<>\"%*;-.\n 0xsé".chars().collect();
    for_seeds(2000, |rng| {
        let mut text: Vec<char> =
            "a = 1*2(b / %x41-5A) [%s\"x\"]\nb = %d1.2 0<c>\nb =/ a".chars().collect();
        for _ in 0..rng.usize(1..4) {
            let at = rng.usize(..text.len());
            text[at] = pieces[rng.usize(..pieces.len())];
        }
        if let Err(error) = parse::abnf(String::from_iter(text), None, Unit::Char) {
            assert!(error.to_string().starts_with("line "), "{error}");
        }
    });
}

#[test]
fn the_macro_uses_replaces_and_supplies_rules() {
    let file =
        import("pair", "key-value = key \"=\" Value\nkey = 1*ALPHA\nkey =/ <a quoted key>\n");
    for (rules, pattern) in [
        ("key -> 'k'; Value -> DIGIT;", "k=[0-9]"),
        ("value -> 'v'; key -> ALPHA; ALPHA -> 'a';", "a=v"),
        ("Pair -> '(' KEY_VALUE ')'; key -> 'k'; Value -> 'v';", r"\(k=v\)"),
        ("Digit -> DIGIT - '0';", "[1-9]"),
        ("start hexdig;", "[[:xdigit:]]"),
    ] {
        assert_eq!(source_dfa(&format!("{file} {rules}")), regex_dfa(pattern), "{rules}");
    }
    let error = |rules| parse::grammar(&format!("{file} {rules}")).unwrap_err().to_string();
    assert!(error("Value -> 'v';").contains("pair.abnf:3: the rule `key` has the prose"));
    assert!(error("S -> key-value;").contains("`key-value` is written `key_value`"));
    assert!(error("S -> 'a'; assert finite(key);").contains("pair.abnf:3:"));
}

#[test]
fn files_share_their_rules() {
    let first =
        import("address", "address = %x40 port\nport = <port, see the other file>\nport =/ %x2A");
    let second = import("port", "port = 2DIGIT");
    assert_eq!(source_dfa(&format!("{first} {second}")), regex_dfa(r"@([0-9]{2}|\*)"));
}

#[test]
fn a_files_own_rule_comes_first_and_prose_names_a_rule_of_another() {
    let http = import(
        "http",
        "Host = uri-host [ \":\" port ]\nuri-host = <host, see RFC 3986>\nport = <port, see RFC 3986>",
    );
    let uri = import("uri", "host = 1*( ALPHA / \".\" )\nport = *DIGIT");
    let (with_port, alone) = (regex_dfa("[a-zA-Z.]+(:[0-9]*)?"), regex_dfa("[a-zA-Z.]+"));
    assert_eq!(source_dfa(&format!("{http} {uri}")), with_port);
    assert_eq!(source_dfa(&format!("{uri} {http} start Host;")), with_port);
    assert_eq!(source_dfa(&format!("{http} {uri} start host;")), alone);
    assert_eq!(source_dfa(&format!("{http} {uri} host -> 'h';")), regex_dfa("h(:[0-9]*)?"));
    let error = parse::grammar(&http).unwrap_err().to_string();
    assert!(error.contains("add the file that defines `host`"), "{error}");
}

#[test]
fn names_are_looked_up_file_by_file() {
    let read = |case: usize, files: &[&str]| -> String {
        let files = files.iter().enumerate();
        files.map(|(index, text)| import(&format!("lookup-{case}-{index}"), text)).collect()
    };
    let cases: [(&[&str], &str); 10] = [
        (&["s = x t\nx = %x61", "t = x\nx = %x62"], "ab"),
        (&["s = p t\np = x\nx = %x61", "t = p\np = x\nx = %x62"], "ab"),
        (&["s = x t\nx = %x61\nx =/ %x63", "t = x\nx = %x62"], "[ac]b"),
        (&["s = x", "X = %x61", "x = %x62"], "b"),
        (&["s = x", "x = %x61", "x = %x61"], "a"),
        (&["s = CHAR", "char = %x61"], "[\x01-\x7F]"),
        (&["s = <t> <CRLF>\nt = %x61"], "a\r\n"),
        (&["s = BIT\nBIT = <BIT, see RFC 5234>"], "[01]"),
        (&["s = <Defined in another>", "s = %x61"], "a"),
        (&["s = <t, see 2>", "t = <u as in 3>", "u = %x61"], "a"),
    ];
    for (case, (files, pattern)) in cases.into_iter().enumerate() {
        assert_eq!(source_dfa(&read(case, files)), regex_dfa(pattern), "{files:?}");
    }
    let errors: [(&[&str], &str); 5] = [
        (&["s = x", "x = %x61", "x = %x62"], "two other files define `x`"),
        (&["s = <x, except a>", "x = ALPHA"], "has the prose"),
        (&["s = <x of any kind>\nx = ALPHA"], "has the prose"),
        (&["s = <OCTET sequence>"], "has the prose"),
        (&["s = <s, see 3>", "s = <s, see 3>"], "has the prose"),
    ];
    for (case, (files, expected)) in (cases.len()..).zip(errors) {
        let error = parse::grammar(&read(case, files)).unwrap_err().to_string();
        assert!(error.contains(expected), "{error}");
    }
}

#[test]
fn headings_captions_and_pilcrows_are_skipped() {
    for line in [
        "25.1 Basic Rules",
        "25  Augmented BNF for the Protocol",
        "A.1 Numbers¶",
        "Appendix B Collected Rules",
        "Appendix B: Rules",
        "   Figure 2: A Number",
        "## Numbers",
        "```abnf",
        "¶",
    ] {
        let text = format!("{line}\n\n  r = %x61 s¶\n\n{line}\n  s = %x62 ¶\n");
        assert_eq!(dfa(text), regex_dfa("ab"), "{line}");
    }
    assert_eq!(dfa("r = %x61\n\n  2 BIT"), regex_dfa("a[01]{2}"));
}

#[test]
fn nesting_is_reported_at_its_line() {
    let file = import("nested", "list = \"(\"\n       *list \")\"");
    let message = automata_core::plan_source(automata_core::Macro::Grammar, &file).err().unwrap();
    assert!(message.contains("nested.abnf:2: `list` nests inside itself"), "{message}");
}

fn public_file(name: &str) -> Option<std::path::PathBuf> {
    let path = std::env::var_os("AUTOMATA_DATA").map(|folder| Path::new(&folder).join(name));
    if path.is_none() {
        // Written directly, since the test runner hides `eprintln!` in tests that pass.
        let note = format!("skipped a test of {name}: AUTOMATA_DATA is not set\n");
        _ = std::io::Write::write_all(&mut std::io::stderr(), note.as_bytes());
    }
    path
}

#[test]
fn the_grammar_of_toml_parses_and_is_regular_at_a_depth() {
    let Some(path) = public_file("abnf/toml.abnf") else { return };
    assert!(parse::abnf(std::fs::read(&path).unwrap(), None, Unit::Char).is_ok());
    let toml = source_dfa(&format!("#[automaton(depth = 3)] abnf file({path:?});"));
    let document = "[a.b] # é\nx = [1, 2, 3, 4, 5, {y = 1979-05-27T07:32:00Z}]\n";
    assert_verdicts(&toml, &[document], &["x = [[[1]]]", "x = [1", "x = 01"]);
}

#[test]
fn the_grammar_of_uris_becomes_a_regex_and_comes_back() {
    let Some(path) = public_file("abnf/rfc3986-as-pasted.abnf") else { return };
    let grammar =
        parse::abnf(std::fs::read(path).unwrap(), Some("URI-reference"), Unit::Char).unwrap();
    let pattern = grammar_to_regex(&grammar, &mut budget()).unwrap();
    assert!(regex::Regex::new(&pattern).is_ok());
    assert!(
        compare(&regex_dfa(&pattern), &grammar_dfa(&grammar), &mut budget()).unwrap().is_equal()
    );
}
