//! The texts and raw lists: read from the data folder, or made up.

use std::path::Path;

use crate::seeded;

pub struct Corpus {
    pub english: String,
    pub russian: String,
    pub chinese: String,
    /// Lines of 15 fields, in the format of UnicodeData.txt.
    pub records: String,
    pub dictionary: Vec<String>,
    pub lexer_input: String,
}

impl Corpus {
    /// Reads from `folder/rebar`, which is laid out as rebar's `benchmarks` folder.
    pub fn read(folder: &Path) -> Self {
        let text = |name: &str| crate::read(&folder.join("rebar").join(name));
        let lines = |name: &str| text(name).lines().map(String::from).collect();
        Self {
            english: text("haystacks/opensubtitles/en-sampled.txt"),
            russian: text("haystacks/opensubtitles/ru-sampled.txt"),
            chinese: text("haystacks/opensubtitles/zh-sampled.txt"),
            records: text("haystacks/wild/UnicodeData-15.0.0.txt"),
            dictionary: lines("regexes/dictionary/english/sorted.txt"),
            lexer_input: text("haystacks/wild/parol-veryl.vl"),
        }
    }

    /// Makes up data of about the size and shape of the public data.
    pub fn seeded(source: &str) -> Self {
        let mut dictionary = seeded::ENGLISH.vocabulary(123_115);
        let english = seeded::ENGLISH.prose(&dictionary, 30_000);
        dictionary.sort();
        Self {
            english,
            russian: seeded::RUSSIAN.prose(&seeded::RUSSIAN.vocabulary(60_000), 30_000),
            chinese: seeded::CHINESE.prose(&seeded::CHINESE.vocabulary(20_000), 15_000),
            records: seeded::records(&dictionary, 30_000),
            lexer_input: source.split_inclusive('\n').take(5_000).collect(),
            dictionary,
        }
    }
}
