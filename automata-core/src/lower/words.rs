//! From entries to a word list.

use crate::model::options::Options;
use crate::model::{Folding, MAX_WORD_BYTES, WordList};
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
