//! The methods of a lexer.

use automata::{Lexer, Locator};

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(skip = r"\s+", extras = usize)]
enum Code<'source> {
    #[token("let")]
    Let,
    #[regex(r"\p{XID_Start}\p{XID_Continue}*")]
    Name(&'source str),
    #[token("\"")]
    Quote,
    #[token("(*", nested_comment)]
    Comment,
}

#[derive(Lexer, Debug, PartialEq)]
#[lexer(extras = usize)]
enum Quoted {
    #[regex("[^\"]+", |lexer| lexer.extras += 1)]
    Text,
    #[token("\"")]
    Quote,
}

fn nested_comment<'s>(lexer: &mut Lexer<'s, Code<'s>>) -> bool {
    let mut depth = 1;
    while depth > 0 && !lexer.remainder().is_empty() {
        let rest = lexer.remainder();
        let change = i32::from(rest.starts_with("(*")) - i32::from(rest.starts_with("*)"));
        depth += change;
        lexer.bump(if change == 0 { rest.ceil_char_boundary(1) } else { 2 });
    }
    depth == 0
}

#[test]
fn span_slice_and_remainder_follow_the_token() {
    let mut lexer = Code::lexer("let имя ");
    assert_eq!((lexer.span(), lexer.slice(), lexer.source()), (0..0, "", "let имя "));
    assert_eq!(lexer.nth(1), Some(Ok(Code::Name("имя"))));
    assert_eq!((lexer.span(), lexer.slice(), lexer.remainder()), (4..10, "имя", " "));
    assert_eq!((lexer.next(), lexer.next(), lexer.span()), (None, None, 11..11));
}

#[test]
fn a_callback_can_take_more_text() {
    let unit = "let (* a (* \" *) é *) x ";
    for copies in [1, 500] {
        let text = unit.repeat(copies);
        let tokens: Vec<_> = Code::lexer(&text).spanned().collect();
        let expected = (0..copies).map(|copy| copy * unit.len()).flat_map(|at| {
            [
                (Code::Let, at..at + 3),
                (Code::Comment, at + 4..at + 22),
                (Code::Name("x"), at + 23..at + 24),
            ]
        });
        assert!(tokens.into_iter().eq(expected.map(|(token, span)| (Ok(token), span))));
    }
}

#[test]
#[should_panic = "`bump` went past the end or into a character"]
fn bump_does_not_split_a_character() {
    Code::lexer("é").bump(1);
}

#[test]
fn morph_changes_the_rules_and_keeps_the_place_and_the_extras() {
    let text = ("name ".repeat(300) + "\"let it be\" ").repeat(3);
    let (mut code, mut names) = (Code::lexer(&text), 0);
    while let Some(token) = code.next() {
        if token == Ok(Code::Quote) {
            let mut quoted = code.morph::<Quoted>();
            assert_eq!(quoted.slice(), "\"");
            assert_eq!((quoted.next(), quoted.slice()), (Some(Ok(Quoted::Text)), "let it be"));
            assert_eq!(quoted.next(), Some(Ok(Quoted::Quote)));
            code = quoted.morph();
        } else {
            names += 1;
        }
    }
    assert_eq!((names, code.extras), (900, 3));
}

#[test]
fn a_clone_goes_on_from_the_same_place() {
    let text = "let a (* b *) ".repeat(400);
    let mut lexer = Code::lexer(&text).spanned();
    for left in (0..1200).rev() {
        assert_eq!(lexer.clone().next(), lexer.next());
        if left % 100 == 0 {
            assert_eq!(lexer.clone().count(), left);
        }
    }
}

#[test]
fn locations_count_lines_and_characters() {
    let text = "é a\r\n\n  日本 b\nc";
    let mut lexer = Code::lexer(text);
    let places: Vec<_> =
        std::iter::from_fn(|| lexer.next().map(|_| lexer.location().to_string())).collect();
    assert_eq!(places, ["1:1", "1:3", "3:3", "3:6", "4:1"]);

    let offsets: Vec<_> = (0..=text.len()).filter(|&at| text.is_char_boundary(at)).collect();
    for (&from, &to) in offsets.iter().flat_map(|from| offsets.iter().map(move |to| (from, to))) {
        let mut locator = Locator::new(text);
        locator.locate(from);
        let (found, lines) = (locator.locate(to), text[..to].split('\n').collect::<Vec<_>>());
        assert_eq!(
            (found.line, found.column),
            (lines.len(), lines[lines.len() - 1].chars().count() + 1)
        );
    }
    assert_eq!(Locator::new("é!".as_bytes()).locate(2).column, 3);
}

#[test]
fn a_partial_lexer_stays_partial_in_another_mode_and_in_a_clone() {
    let mut code = Lexer::<Code>::partial_with_extras("let \"it be", 7);
    assert_eq!(code.nth(1), Some(Ok(Code::Quote)));
    assert_eq!((code.clone().last(), code.extras), (Some(Ok(Code::Name("it"))), 7));
    let mut quoted = code.morph::<Quoted>();
    assert_eq!((quoted.next(), quoted.next(), quoted.remainder()), (None, None, "it be"));
}

#[test]
fn a_partial_lexer_keeps_waiting_for_the_end_of_a_long_token() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Token {
        #[regex("<[^>]*>")]
        Tag,
        #[token("<")]
        Less,
    }
    let text = "<".repeat(500);
    let mut lexer = Lexer::<Token>::new_partial(&text);
    assert_eq!((lexer.next(), lexer.next(), lexer.remainder()), (None, None, &*text));
}

#[test]
fn generic_code_makes_a_lexer_through_the_trait() {
    fn count<'s, T: automata::Lexable<'s, Source = str, Extras: Default>>(text: &'s str) -> usize {
        T::lexer(text).count()
    }
    assert_eq!((count::<Code>("a \"b"), count::<Quoted>("a \"b c\"")), (3, 4));
}

#[test]
fn a_lexer_is_as_small_as_the_manual_says() {
    #[derive(Lexer)]
    #[lexer(batch = false)]
    enum Small {
        #[regex("[a-z]+")]
        Name,
    }
    fn size<T: Send + Sync>(_: T) -> usize {
        size_of::<T>()
    }
    assert!(size(Small::lexer("")) <= 72);
    assert!(size(Code::lexer("")) <= 80);
}
