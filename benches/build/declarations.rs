//! The macro calls that name a list. They are generated because `file` takes a literal path,
//! and each binary has its own so that it compiles only the automata that it runs.

use crate::lists::KEYWORDS;

const TABLE: &str = r#"#[automaton(backend = "table")]"#;

pub fn words() -> String {
    let any_case = r#"#[automaton(ignore_case = "ascii")]"#;
    [
        call("words", "", "English8", "english-8"),
        call("words", "", "English10", "english-10"),
        call("words", "", "English100", "english-100"),
        call("words", "", "English1000", "english-1000"),
        call("words", "", "English10000", "english-10000"),
        call("words", "", "EnglishAll", "english-all"),
        call("words", "", "EnglishCommon", "english-common"),
        call("words", any_case, "EnglishAnyCase", "english-any-case"),
        call("words", "", "Russian10", "russian-10"),
        call("words", "", "Russian100", "russian-100"),
        call("words", "", "Russian5000", "russian-5000"),
        call("words", "", "Keywords", "keywords"),
        call("words", "", "Identifiers", "identifiers"),
    ]
    .concat()
}

pub fn robust() -> String {
    let sets = [
        ("English10", "english-10"),
        ("English100", "english-100"),
        ("English1000", "english-1000"),
        ("Russian10", "russian-10"),
    ];
    let pair = |(name, list)| {
        call("words", "", name, list) + &call("words", TABLE, &format!("{name}Table"), list)
    };
    sets.map(pair).concat()
}

/// The keywords in three forms: ours, a phf map and a `match`.
pub fn index() -> String {
    let arms = |value: fn(usize) -> String| -> String {
        let arm = |(index, word)| format!("{word:?} => {},\n", value(index));
        KEYWORDS.split(' ').enumerate().map(arm).collect()
    };
    format!(
        "{}
        static BY_PHF: phf::Map<&str, usize> = phf::phf_map! {{ {} }};
        #[inline]
        fn by_match(word: &str) -> Option<usize> {{ match word {{ {} _ => None }} }}",
        call("words", "", "Keywords", "keywords"),
        arms(|index| index.to_string()),
        arms(|index| format!("Some({index})")),
    )
}

fn call(macro_name: &str, options: &str, name: &str, list: &str) -> String {
    let path = crate::out_path(&format!("{list}.list"));
    format!("automata::{macro_name}! {{ {options} struct {name} = file({path:?}); }}\n")
}
