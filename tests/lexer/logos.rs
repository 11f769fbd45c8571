//! Under `error_span = "attempt"`, random texts give the tokens and the spans that logos gives.

use fastrand::Rng;

/// Derives both lexers from one list of rules, and compares them on texts made of some pieces.
macro_rules! agree {
    ($name:ident, $text:expr, $pieces:expr, ($($options:tt)*) $($variants:tt)*) => {
        #[test]
        fn $name() {
            #[derive(automata::Lexer, Clone, Copy)]
            #[lexer(error_span = "attempt", $($options)*)]
            enum Ours { $($variants)* }

            #[derive(logos::Logos, Clone, Copy)]
            #[logos($($options)*)]
            enum Peer { $($variants)* }

            let (rng, pieces, mut long_errors) = (&mut Rng::with_seed(1), $pieces, 0);
            for _ in 0..4000 {
                let count = rng.choice([1, 2, 3, 6, 12, 90]).unwrap();
                let bytes: Vec<u8> = (0..count)
                    .flat_map(|_| AsRef::<[u8]>::as_ref(&pieces[rng.usize(..pieces.len())]))
                    .copied()
                    .collect();
                let text = $text(&bytes[..]).unwrap();
                for (mut ours, mut peer) in [
                    (Ours::lexer(text), logos::Lexer::<Peer>::new(text)),
                    (automata::Lexer::new_partial(text), logos::Lexer::new_partial(text)),
                ] {
                    loop {
                        let found = (ours.next().map(|it| it.map(|it| it as u8)), ours.span());
                        let expected = (peer.next().map(|it| it.map(|it| it as u8)), peer.span());
                        assert_eq!(found, expected, "on {}", bytes.escape_ascii());
                        match found {
                            (None, _) => break,
                            (Some(token), span) => long_errors += usize::from(token.is_err() && span.len() > 1),
                        }
                    }
                }
            }
            assert!(long_errors > 100, "only {long_errors} errors were longer than a byte");
        }
    };
}

agree! {
    a_programming_language,
    str::from_utf8,
    ["let", "le", "x", "_", "1", ".", "e", "-", ">", "\"", "\\", "'", "/", "*", " ", "  ", "\n", "é", "@"],
    (skip r"[ \n]+", skip r"/\*([^*]|\*+[^*/])*\*+/")
    #[token("let")] Let,
    #[regex("[a-z_][a-z0-9_]*")] Name,
    #[regex(r"[0-9]+(\.[0-9]+)?(e-?[0-9]+)?")] Number,
    #[regex(r#""([^"\\\n]|\\["\\e])*""#)] String,
    #[regex(r"'[^'\\]'")] Char,
    #[token("->")] Arrow,
    #[token(".")] Dot,
    #[token("...")] Dots,
    #[token("*")] Star,
}

agree! {
    characters_that_share_their_first_bytes,
    str::from_utf8,
    ["a", "é", "è", "я", "日", "本", "旦", "😀", "😁", "<", ">", " "],
    (skip " ")
    #[token("aé")] Accent,
    #[token("日本")] Japan,
    #[regex("<[я😀]+>")] Angles,
    #[regex("é+a")] Long,
}

agree! {
    bytes_that_cut_characters_short,
    Some,
    [&b"a"[..], b"<", b">", b" ", b"\xC3", b"\xA9", b"\xC3\xA9", b"\xE6\x97", b"\xE6\x97\xA5", b"\xE6", b"\xFF"],
    (utf8 = false, skip " +")
    #[token("aé")] Accent,
    #[regex("日+")] Days,
    #[regex("<[^<>]*>")] Angles,
}

agree! {
    rules_on_bytes,
    Some,
    [&b"a"[..], b"b", b"\0", b"\x80", b"\xFF", b"\xFE"],
    (utf8 = false)
    #[token(b"\xFF\xFEa")] Mark,
    #[regex(b"\\x80[^\\x00\\xFF]*\\x00")] Record,
    #[regex("(ab)+")] Pairs,
}

#[test]
fn an_unfinished_string_is_one_error() {
    #[derive(automata::Lexer, Debug, PartialEq)]
    #[lexer(skip = " ", error_span = "attempt")]
    enum Token {
        #[regex("\"[a-z ]*\"")]
        String,
        #[regex("[a-z]+")]
        Word,
    }
    assert!(Token::lexer("\"ab cd").spanned().eq([(Err(()), 0..6)]));
}
