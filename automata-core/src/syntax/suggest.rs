//! "Did you mean".

/// The candidate that `name` is most likely a misspelling of.
pub(crate) fn nearest<'a>(
    name: &str,
    candidates: impl IntoIterator<Item = &'a str>,
) -> Option<&'a str> {
    let letters = |text: &str| text.to_lowercase().chars().collect::<Vec<_>>();
    let wanted = letters(name);
    let tolerance = (wanted.len() / 3).max(1);
    let others = candidates.into_iter().filter(|&candidate| candidate != name);
    let plausible =
        others.filter(|candidate| candidate.chars().count().abs_diff(wanted.len()) <= tolerance);
    let rated = plausible.map(|candidate| (distance(&wanted, &letters(candidate)), candidate));
    rated
        .filter(|rated| rated.0 <= tolerance && rated.0 < wanted.len())
        .min_by_key(|rated| rated.0)
        .map(|rated| rated.1)
}

/// "did you mean ...?", or else `otherwise`.
pub(crate) fn help<'a>(
    name: &str,
    candidates: impl IntoIterator<Item = &'a str>,
    otherwise: &str,
) -> String {
    nearest(name, candidates)
        .map_or_else(|| otherwise.to_owned(), |found| format!("did you mean `{found}`?"))
}

/// The fewest insertions, deletions, replacements and swaps of neighbours that turn `a` into `b`.
fn distance(a: &[char], b: &[char]) -> usize {
    let mut rows: [Vec<usize>; 3] = std::array::from_fn(|_| (0..=b.len()).collect());
    for i in 1..=a.len() {
        rows.rotate_left(1);
        let [before, last, row] = &mut rows;
        row[0] = i;
        for j in 1..=b.len() {
            row[j] = (last[j - 1] + usize::from(a[i - 1] != b[j - 1]))
                .min(last[j] + 1)
                .min(row[j - 1] + 1);
            if i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1] {
                row[j] = row[j].min(before[j - 2] + 1);
            }
        }
    }
    rows[2][b.len()]
}

#[cfg(test)]
mod tests {
    use super::nearest;

    #[test]
    fn slips_are_recognized_and_strangers_are_not() {
        let names = ["Digit", "Octet", "Address"];
        assert_eq!(nearest("Digti", names), Some("Digit"));
        assert_eq!(nearest("octet", names), Some("Octet"));
        assert_eq!(nearest("Adres", names), None);
        assert_eq!(nearest("Adress", names), Some("Address"));
        assert_eq!(nearest("Port", names), None);
        assert_eq!(nearest("T", ["S"]), None);
    }
}
