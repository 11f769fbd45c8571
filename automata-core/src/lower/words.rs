//! From entries to a word list.

use crate::model::options::Options;
use crate::model::{Folding, MAX_WORD_BYTES, SymbolSet, WordList};
use crate::syntax::entries::Entries;

/// Takes the texts out of `entries`.
pub(super) fn lower(entries: &mut Entries, options: &Options) -> syn::Result<WordList> {
    for (word, site) in entries.texts.iter().zip(&entries.sites) {
        if word.is_empty() {
            return Err(site.error("this word is empty, so it would match everywhere", "remove it"));
        }
        if word.len() > MAX_WORD_BYTES {
            let problem = format_args!("this word is longer than {MAX_WORD_BYTES} bytes");
            return Err(site.error(problem, "a word file has one word on each line"));
        }
        if options.bytes && options.folding == Folding::Unicode && str::from_utf8(word).is_err() {
            let problem = "this word is not UTF-8, so it has no Unicode cases";
            return Err(site.error(problem, "use `ignore_case = \"ascii\"`"));
        }
    }
    let words = std::mem::take(&mut entries.texts);
    Ok(if options.bytes {
        WordList::of_bytes(words, options.folding)
    } else {
        WordList::new(words.into_iter().flat_map(String::from_utf8), options.folding)
    })
}

/// Refuses a key that stands twice, since one of its values could never be found.
pub(super) fn check_keys(entries: &Entries, folding: Folding) -> syn::Result<()> {
    let canonical = |key: &Vec<u8>| match (folding, str::from_utf8(key)) {
        (Folding::None, _) => key.clone(),
        (Folding::Unicode, Ok(key)) if !key.is_ascii() => {
            let least = |c| SymbolSet::single(c).fold(folding).first().and_then(char::from_u32);
            String::from_iter(key.chars().flat_map(least)).into_bytes()
        }
        _ => key.to_ascii_uppercase(),
    };
    let mut keys = Vec::from_iter(entries.texts.iter().map(canonical).zip(0..));
    keys.sort();
    let repeats = keys.array_windows().filter(|[one, other]| one.0 == other.0);
    let Some((again, first)) = repeats.map(|[one, other]| (other.1, one.1)).min() else {
        return Ok(());
    };
    let [key, earlier] =
        [again, first].map(|at: usize| String::from_utf8_lossy(&entries.texts[at]));
    let problem = match key == earlier {
        true => format!("the key {key:?} stands twice"),
        false => format!("under `ignore_case`, the key {key:?} is the same as {earlier:?}"),
    };
    Err(entries.sites[again].error(problem, "remove one of the two"))
}
