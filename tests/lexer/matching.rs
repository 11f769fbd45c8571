//! Which rule wins, and where a token ends.

use automata::Lexer;

/// The spans of the tokens of `$text`, with `false` for an error.
macro_rules! cut {
    ($text:expr; $($(#[$rule:meta])+ $variant:ident),+ $(; $($options:tt)*)?) => {{
        #[derive(Lexer)]
        $(#[lexer($($options)*)])?
        enum Token { $($(#[$rule])+ $variant),+ }
        let name = |token| match token { $(Ok(Token::$variant) => stringify!($variant),)+ Err(()) => "error" };
        Token::lexer($text).spanned().map(|(token, span)| (name(token), span)).collect::<Vec<_>>()
    }};
}

#[test]
fn a_lexer_falls_back_to_its_last_accept() {
    let tokens = cut!("..=x"; #[regex(r"\.")] Dot, #[regex(r"\.\.")] Range, #[regex(r"\.\.=>")] Odd, #[regex("=")] Is, #[regex("[a-z]+")] Name);
    assert_eq!(tokens, [("Range", 0..2), ("Is", 2..3), ("Name", 3..4)]);
}

#[test]
fn a_loop_leaves_what_the_rest_needs() {
    let tokens = cut!("<a>b>>c"; #[regex("<[a-z>]*>>")] Tag, #[regex("[a-z]+")] Name);
    assert_eq!(tokens, [("Tag", 0..6), ("Name", 6..7)]);
}

#[test]
fn an_error_covers_one_character() {
    let tokens = cut!("è€éx"; #[token("é")] E, #[token("x")] X);
    assert_eq!(tokens, [("error", 0..2), ("error", 2..5), ("E", 5..7), ("X", 7..8)]);
}

#[test]
fn no_token_is_lost_inside_an_error() {
    let tokens = cut!("\"ab"; #[regex("\"[^\"]*\"")] Text, #[regex("[a-z]+")] Name);
    assert_eq!(tokens, [("error", 0..1), ("Name", 1..3)]);
}

/// If these were quadratic, they would not end.
#[test]
fn a_million_fall_backs_take_linear_time() {
    let text = "t".repeat(1_000_000);
    assert_eq!(cut!(&text; #[token("t")] T, #[regex("t+!")] Shout).len(), 1_000_000);
    let text = "/* ".repeat(300_000);
    assert_eq!(
        cut!(&text; #[regex(r"/\*.*?\*/")] Comment; skip = " ", batch = false).len(),
        600_000
    );
    let text = "a".repeat(3_000_000) + "!";
    assert_eq!(cut!(&text; #[regex("[a-z]+$")] Last).len(), 3_000_001);
    let text = "<".repeat(3_000_000);
    assert_eq!(cut!(&text; #[regex("<[^>]*>")] Tag).len(), 3_000_000);
}

#[test]
fn a_million_skips_and_a_long_token_need_no_stack() {
    let text = "; ".repeat(1_000_000) + &"ab".repeat(1_000_000);
    let tokens = cut!(&text; #[regex("(ab)+")] Long; skip = ";", skip(" ", |_| ()));
    assert_eq!(tokens, [("Long", 2_000_000..4_000_000)]);
}

#[test]
fn lazy_repetition_ends_at_its_first_chance() {
    let tokens = cut!("/* a */b/* c */"; #[regex(r"(?s)/\*.*?\*/")] Comment, #[token("b")] B);
    assert_eq!(tokens, [("Comment", 0..7), ("B", 7..8), ("Comment", 8..15)]);
}

#[test]
fn the_longest_alternative_wins_even_beside_a_lazy_one() {
    let tokens = cut!("<='a'<"; #[regex("<|'.*?'|<=")] Any);
    assert_eq!(tokens, [("Any", 0..2), ("Any", 2..5), ("Any", 5..6)]);
}

#[test]
#[allow(deprecated, reason = "the overruled priority gets a warning")]
fn a_token_beats_a_regex_and_priority_decides_the_rest() {
    let tokens = cut!(
        "let lets abc 0x1 7"; #[regex("[a-z]+", priority = 50)] Name, #[token("let")] Let,
        #[regex("[a-c]+", priority = 51)] Early, #[regex("[0-9][0-9a-z]*")] Number, #[regex("0x[0-9]+")] Hex;
        skip " "
    );
    let names: Vec<_> = tokens.iter().map(|token| token.0).collect();
    assert_eq!(names, ["Let", "Name", "Early", "Hex", "Number"]);
}

#[test]
fn rules_of_one_variant_do_not_tie() {
    assert_eq!(cut!("ab"; #[regex("[a-c]+")] #[regex("[a-z]+")] Name), [("Name", 0..2)]);
}

#[test]
fn assertions_see_the_neighbours_of_a_token() {
    let tokens = cut!(
        "#if ifé éif\nx#"; #[regex(r"\bif\b")] If, #[regex("(?m)^#")] Directive, #[regex("#$", priority = 3)] Last,
        #[regex(r"(?m)f$", priority = 3)] End; skip(r"[\w\s]", priority = 1)
    );
    assert_eq!(tokens, [("Directive", 0..1), ("If", 1..3), ("End", 12..13), ("Last", 15..16)]);
}

#[test]
fn case_is_ignored_for_a_rule_or_for_all() {
    let tokens = cut!(
        "ÉTÉ \u{212A} X"; #[token("été", ignore(case))] Summer, #[token("k", ignore(ascii_case))] K,
        #[regex("[x-z]", ignore_case)] Late; skip = " "
    );
    assert_eq!(tokens, [("Summer", 0..5), ("error", 6..9), ("Late", 10..11)]);
    let tokens = cut!("A.B"; #[token("a.")] A, #[token("b", ignore_case = false)] B; ignore_case);
    assert_eq!(tokens, [("A", 0..2), ("error", 2..3)]);
}

#[test]
fn subpatterns_nest_and_keep_their_alternatives_together() {
    let tokens = cut!(
        "1.2&x"; #[regex(r"(?&number)\.(?&number)")] Real, #[regex(r"\(?&x")] Literal;
        subpattern digit = "1|2", subpattern number = "(?&digit)+"
    );
    assert_eq!(tokens, [("Real", 0..3), ("Literal", 3..5)]);
}

#[test]
fn bytes_need_not_be_text() {
    let tokens = cut!(
        b"\xFF\x00\xC3\xA9\xC3\xA8\x80\x81"; #[token(b"\xFF\x00")] Magic, #[token("é")] E,
        #[regex(b"[\x80-\x8F]+")] Low; utf8 = false
    );
    assert_eq!(
        tokens,
        [("Magic", 0..2), ("E", 2..4), ("error", 4..5), ("error", 5..6), ("Low", 6..8)]
    );
}
