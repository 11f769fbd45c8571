//! Any enum derives, and its shortcuts find the tokens that careful attempts do.
//!
//! An input is an enum with its attributes, `~`, and pieces of text with `~` between them.

#![no_main]

#[path = "../../tests/support/mod.rs"]
mod support;

use automata_core::{derive_lexer, plan_lexer};
use automata_loader::{Lexing, Text, tokens};
use fastrand::Rng;

use support::{pick, text};

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let mut parts = input.split(|&byte| byte == b'~');
    let Some(Ok(source)) = parts.next().map(str::from_utf8) else { return };
    let pieces: Vec<&[u8]> = parts.filter(|piece| !piece.is_empty()).collect();
    let source = format!("#[lexer(max_states = 400)] {source}");
    let Ok(enumeration) = source.parse() else { return };
    if pieces.is_empty() {
        assert!(!derive_lexer(enumeration, "automata").is_empty());
        return;
    }
    let Ok(plan) = plan_lexer(&source) else { return };

    let rng = &mut Rng::with_seed(input.iter().map(|&byte| u64::from(byte)).sum());
    let length = pick(rng, &[9, 40, 700]);
    let text = text(rng, &pieces, length);
    let form = match str::from_utf8(&text) {
        _ if !plan.is_str => Text::Bytes(&text),
        Ok(text) => Text::Str(text),
        Err(_) => return,
    };
    let expected = tokens(&plan, form, Lexing::Careful, |_| 0);
    assert!(expected.windows(2).all(|pair| pair[0].2 <= pair[1].1));
    assert_eq!(tokens(&plan, form, Lexing::Whole, |_| 0), expected);
    assert!(expected.starts_with(&tokens(&plan, form, Lexing::Partial, |_| 0)));
});
