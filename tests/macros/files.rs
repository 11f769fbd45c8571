//! Files as people save them.

use automata::{grammar, regex, words};
use automata_core::{Macro, expand};

#[test]
fn an_encoding_may_be_named_wherever_a_file_is() {
    words! { struct Words = file("tests/macros/dishes.txt", encoding = "windows-1252"); }
    regex! { struct Patterns = file("tests/macros/dishes.txt", encoding = "latin1",); }
    grammar! {
        struct Menu;
        Menu -> words(file("tests/macros/dishes.txt", encoding = "cp1252")) ", "
            regex(file("tests/macros/dishes.txt", encoding = "cp1252"));
    }
    assert_eq!(Words.word(1), Some("crème brûlée"));
    assert!(Patterns.accepts("crème brûlée"));
    assert!(Menu.accepts("crème brûlée, crème brûlée"));
}

#[test]
fn abnf_may_have_the_blanks_of_a_web_page() {
    grammar! { struct Pair; abnf file("tests/macros/pasted.txt", encoding = "utf-8"); }
    assert!(Pair.accepts("42") && Pair.accepts("-") && !Pair.accepts("4"));
}

fn expansion(kind: Macro, source: &str) -> String {
    expand(kind, source.parse().unwrap()).to_string().replace("\\\"", "\"")
}

#[test]
fn a_code_page_is_refused_with_the_line_and_the_way_out() {
    let error = expansion(Macro::Words, r#"file("tests/macros/dishes.txt")"#);
    assert!(error.contains("line 2 is not UTF-8"), "{error}");
    assert!(error.contains(r#"file("tests/macros/dishes.txt", encoding = "windows-1252")"#));
    let error = expansion(Macro::Words, r#"file("tests/macros/dishes.txt", "latin1")"#);
    assert!(error.contains("only an encoding may follow the path"), "{error}");
}

#[test]
fn a_hidden_blank_inside_an_entry_gives_a_warning() {
    let file = r#"file("tests/macros/pasted.txt")"#;
    let term = format!("S -> words({file});");
    for (kind, source) in [(Macro::Words, file), (Macro::Regex, file), (Macro::Grammar, &term)] {
        assert!(expansion(kind, source).contains("pasted.txt:1: this entry has"), "{kind:?}");
    }
}

#[test]
fn a_table_or_an_array_keeps_its_lines_and_gives_a_warning() {
    let path = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("misshapen.txt");
    for (text, cause) in [
        ("word,level\napple,1", ":1: this looks like a table with commas"),
        ("Fruit\n\nword;level\napple;1", ":3: this looks like a table with semicolons"),
        ("word\tlevel\napple\t1", ":1: this looks like a table with tabs"),
        ("\"word\"\n\"apple\"", ":1: the words are in quotes"),
        ("[\"apple\", \"pear\"]", ":1: this looks like an array"),
        ("[\n  \"apple\",\n  \"pear\"\n]", ":1: this looks like an array"),
        ("apple, pear, plum", ":1: this looks like several words with commas"),
        ("apple,\npear,\nplum", ":1: the lines end in commas"),
        ("- apple\n- pear", ":1: this looks like a list with bullets"),
        ("# fruit\n#\napple", ":1: this looks like a comment"),
        ("apple\n#\npear", ":2: this looks like a comment"),
        ("#rust\n#regex\nC#", ""),
        ("+\n#\n,\n;", ""),
        ("&amp;\n&lt;", ""),
        ("[INFO]\n[WARN]", ""),
        ("Paris\nWashington, D.C.\nNew York", ""),
    ] {
        std::fs::write(&path, text).unwrap();
        let expanded = expansion(Macro::Words, &format!("file({path:?})"));
        assert_eq!(expanded.contains("one word"), !cause.is_empty(), "{text}");
        assert!(expanded.contains(&format!("misshapen.txt{cause}")), "{text}");
        let grammar = automata_core::parse::grammar(&format!(
            "S -> words(file({path:?})); assert S == words({:?});",
            text.lines().map(str::trim).filter(|line| !line.is_empty()).collect::<Vec<_>>()
        ));
        assert!(grammar.is_ok(), "{text}");
    }
}
