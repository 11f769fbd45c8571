//! The macro calls that name a list. They are generated because `file` takes a literal path,
//! and each binary has its own so that it compiles only the automata that it runs.

use crate::lists::{KEYWORDS, Lists};

const TABLE: &str = r#"#[automaton(backend = "table")]"#;

pub fn words(lists: &Lists) -> String {
    let alternation = |name: &str, list: &str| {
        let mut words: Vec<_> = lists[list].iter().map(|word| regex_syntax::escape(word)).collect();
        words.sort_by_key(|word| std::cmp::Reverse(word.len()));
        format!("automata::regex! {{ struct {name} = {:?}; }}\n", words.join("|"))
    };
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
        call("words", any_case, "TermsAnyCase", "terms-any-case"),
        call("words", "#[automaton(whole_words)]", "TermsWholeWords", "terms-whole-words"),
        call("words", "", "Names", "names"),
        call("words", "", "Hosts20000", "hosts-20000"),
        call("words", "", "Hosts200000", "hosts-200000"),
        call("words", "", "Hashes50000", "hashes-50000"),
        call("words", "", "Chinese100", "chinese-100"),
        call("words", "", "Chinese5000", "chinese-5000"),
        call("words", "", "Russian10", "russian-10"),
        call("words", "", "Russian100", "russian-100"),
        call("words", "", "Russian5000", "russian-5000"),
        call("words", "", "Keywords", "keywords"),
        call("words", "", "Identifiers", "identifiers"),
        alternation("NamesPattern", "names"),
        alternation("English100Pattern", "english-100"),
        alternation("English1000Pattern", "english-1000"),
        alternation("Russian100Pattern", "russian-100"),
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

/// The keywords in three forms: ours, a phf map and a `match`. Then some maps, ours and those of phf.
pub fn index(lists: &Lists) -> String {
    let map = |(name, list): (&str, &str)| {
        let entry = |(index, word)| format!("{word:?} => {index},\n");
        let entries: String = lists[list].iter().enumerate().map(entry).collect();
        format!(
            "automata::words! {{ struct {name}: usize = {{ {entries} }}; }}
            static {}: phf::Map<&str, usize> = phf::phf_map! {{ {entries} }};\n",
            name.to_uppercase(),
        )
    };
    let maps = [
        ("Units", "units"),
        ("Reserved", "keywords"),
        ("Identifiers", "identifiers"),
        ("English", "english-1000"),
        ("Russian", "russian-5000"),
    ];
    let arms = |value: fn(usize) -> String| -> String {
        let arm = |(index, word)| format!("{word:?} => {},\n", value(index));
        KEYWORDS.split(' ').enumerate().map(arm).collect()
    };
    format!(
        "{}{}
        static BY_PHF: phf::Map<&str, usize> = phf::phf_map! {{ {} }};
        #[inline]
        fn by_match(word: &str) -> Option<usize> {{ match word {{ {} _ => None }} }}",
        maps.map(map).concat(),
        call("words", "", "Keywords", "keywords"),
        arms(|index| index.to_string()),
        arms(|index| format!("Some({index})")),
    )
}

fn call(macro_name: &str, options: &str, name: &str, list: &str) -> String {
    let path = crate::out_path(&format!("{list}.list"));
    format!("automata::{macro_name}! {{ {options} struct {name} = file({path:?}); }}\n")
}
