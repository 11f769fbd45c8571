//! A fragment of `macro_rules!` stays one operand.

use automata::{Lexer, grammar, mealy, nfa};

/// Proves that `$body`, with `$x` bound to the fragment, has the language `$same`.
macro_rules! same {
    ($d:tt $x:ident: $kind:ident = [$($fragment:tt)*], [$($body:tt)*], $same:literal) => {{
        macro_rules! define {
            ($d $x:$kind) => { grammar!(alphabet 'a'..='c'; S -> $($body)*; assert S == regex($same);) };
        }
        define!($($fragment)*)
    }};
}

#[test]
fn in_a_grammar() {
    let choice = same!($x: expr = ['a' | 'b'], [$x 'c'], "[ab]c");
    assert!(choice.accepts("ac") && !choice.accepts("a"));
    same!($x: pat = ['a' | 'b'], [$x+], "[ab]+");
    same!($x: pat = ['a'..='b' | 'c'], ['c' $x{2}], "c[abc]{2}");
    same!($x: expr = ['a' | 'b'], [_ - $x], "c");
    same!($x: expr = ["a" - "b"], [$x 'c'], "ac");
    same!($x: expr = [!"a"], [$x? & _], "[bc]");
    same!($x: expr = ['a' * 'b'], [reverse($x+)], "(ba*)+");
}

#[test]
fn whole_claims_files_and_attributes_are_still_read() {
    macro_rules! define {
        ($claim:expr, $file:expr, $option:meta, $doc:expr) => {
            grammar! { #[doc = $doc] #[automaton($option)] struct Pair; abnf $file; assert $claim; }
        };
    }
    define!('0' | '1' == BIT, file("tests/macros/pasted.txt"), max_states = 99, concat!("a", "b"));
    assert!(Pair.accepts("42"));
}

#[test]
fn in_labels() {
    macro_rules! define {
        ($x:pat) => {
            nfa! { struct Letter; start p; accept q; p -> q on $x | 'c'; }
            mealy! { struct Sign: char => i8; start p; p -> p on $x => -1; }
        };
    }
    define!('a' | 'b');
    assert!(["a", "b", "c"].iter().all(|text| Letter.accepts(text)));
}

#[test]
fn in_a_callback() {
    macro_rules! define {
        ($sum:expr, $kind:ty, $whole:expr) => {
            #[derive(Lexer, Debug, PartialEq)]
            #[lexer(extras = Vec<$kind>)]
            enum Token {
                #[token("a", |_| $sum * 2)]
                #[token("b", |_| { let twice = 2 * $sum; twice + 1 })]
                #[token("c", callback = |_| $sum.pow(2))]
                #[token("d", $whole, priority = 3)]
                Number(u32),
            }
        };
    }
    define!(1u32 + 2, Option<u8>, |lexer| lexer.slice().len() as u32);
    let tokens: Vec<_> = Token::lexer("abcd").collect();
    assert_eq!(tokens, [6, 7, 9, 1].map(|number| Ok(Token::Number(number))));
}
