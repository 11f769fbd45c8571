//! Instances of the generic engines for the default back end.
//!
//! An unoptimized build reuses the instances that a dependency has made, so making them here once
//! spares every crate that declares a recognizer some tenths of a second on each build.

use crate::__private::*;

/// Never called.
pub fn instantiate(
    text: Haystack<'_>,
    whole: &Whole<'_, AcceleratedDfa<'_>>,
    search: &Search<'_, DenseDfa<'_>>,
    words: &Words<'_, DoubleArray<'_>>,
) {
    fn of_finder(finder: &impl Finder, text: Haystack<'_>) {
        finder.find(text, 0, &mut finder.cursor(), &mut []);
        finder.find_earliest(text, 0, &mut []);
    }
    fn of_words<C: Comb>(words: &Words<'_, C>, text: Haystack<'_>) {
        of_finder(words, text);
        words.next_overlap(text, &mut words.overlaps(0));
        words.index_of(text.bytes);
    }
    whole.rejection(text, whole.run(&mut 0, text), 0);
    whole.longest_prefix(text);
    of_finder(search, text);
    of_words(words, text);
}
