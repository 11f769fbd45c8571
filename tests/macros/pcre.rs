//! The habits of PCRE get a message that names them, and a way out that works.

use automata_core::model::Unit;
use automata_core::{Macro, derive_lexer, expand, parse};

#[test]
fn each_is_named_and_its_way_out_matches() {
    for (habit, advice, mended, text) in [
        (r"(?>\d\d){1,2}", "atomic groups are not supported", r"(?:\d\d){1,2}", "1234"),
        (r"a(?#one)", "`(?x)`", "(?x)a # one", "a"),
        (r"(?|(a)|(b))", "`(?:...)`", "(?:(a)|(b))", "b"),
        (r"(?'n'a)", "`(?<name>...)`", "(?<n>a)", "a"),
        (r"(<)?a(?(1)>)", "`<a>|a`", "<a>|a", "<a>"),
        (r"(a)(?1)", "write the group out again", "(a)(a)", "aa"),
        (r"(?<n>a)(?P>n)", "write the group out again", "(a)(a)", "aa"),
        (r"(*UTF8)é", "remove it", "é", "é"),
        (r"a(?=b)", "match the context too", "ab", "ab"),
        (r"(?<!a)b", "match the context too", "[^a]b", "cb"),
        (r"([ab])\1", "list the alternatives", "aa|bb", "bb"),
        (r"(?<n>a)(?P=n)", "list the alternatives", "aa", "aa"),
        (r"\033", r"`\x1B`", r"\x1B", "\x1B"),
        (r"\e", r"`\x1B`", r"\x1B", "\x1B"),
        (r"\Qa.\E", "remove both", r"a\.", "a."),
        (r"\h", r"`[\t\p{Zs}]`", r"[\t\p{Zs}]", "\u{A0}"),
        (r"\R", r"\r\n|[\n-\r\x85\u2028\u2029]", r"\r\n|[\n-\r\x85\u2028\u2029]", "\r\n"),
        (r"\N", r"`[^\n]`", r"[^\n]", "a"),
        (r"\X", r"`\P{M}\p{M}*`", r"\P{M}\p{M}*", "e\u{301}"),
        (r"a\Z", r"`\n?\z`", r"a\n?\z", "a\n"),
        (r"\Ga", "`^`", "^a", "a"),
        (r"a\Kb", "remove it", "ab", "ab"),
        (r"[\b]", r"`\x08`", r"[\x08]", "\x08"),
        (r"a{,2}", "`{0,n}`", "a{0,2}", "aa"),
    ] {
        let error = parse::regex(habit, Unit::Char).unwrap_err().to_string();
        assert!(error.contains(advice), "{error}");
        assert!(parse::regex(mended, Unit::Char).is_ok(), "{mended}");
        let found = regex::Regex::new(mended).unwrap().find(text);
        assert_eq!(found.map(|found| found.as_str()), Some(text));
    }
}

#[test]
fn a_possessive_quantifier_gives_a_warning() {
    for (pattern, warns) in
        [("a++b", true), ("a?+b", true), ("a{2}+", true), (r"\++[*+]\p{L}+(?:a{2})+", false)]
    {
        let tokens = |text: String| text.parse().unwrap();
        for expanded in [
            expand(Macro::Regex, tokens(format!("{pattern:?}"))),
            expand(Macro::Grammar, tokens(format!("S -> regex({pattern:?});"))),
            derive_lexer(tokens(format!("enum T {{ #[regex({pattern:?})] A }}")), "automata"),
        ] {
            let expanded = expanded.to_string();
            assert_eq!(expanded.contains("possessive"), warns, "{pattern}");
            assert!(!expanded.contains("compile_error"), "{pattern}");
        }
    }
}
