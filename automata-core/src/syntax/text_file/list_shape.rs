//! Signs that a file of words was meant for another reader.

/// The shape of a file shows in this many lines.
const SAMPLE: usize = 200;

/// If `words`, the lines of a file, look like a table, an array or the like: the index of a line
/// that shows it, and a warning that names the likely cause.
pub fn misshapen_list(words: &[impl AsRef<[u8]>]) -> Option<(usize, String)> {
    let sample: Vec<&[u8]> = words.iter().take(SAMPLE).map(AsRef::as_ref).collect();
    let most = |test: &dyn Fn(&[u8]) -> bool| {
        let count = sample.iter().filter(|line| test(line)).count();
        sample.iter().position(|line| test(line)).filter(|_| 2 * count > sample.len())
    };
    let found = |index, cause: &str, advice: &str| {
        Some((index, format!("{cause}, but each whole line is taken as one word; {advice}")))
    };
    let (first, last) = (*sample.first()?, words.last()?.as_ref());
    if let ([b'[', ..], [.., b']']) | ([b'{', ..], [.., b'}']) = (first, last)
        && sample.iter().any(|line| line.contains(&b'"') || line.contains(&b','))
    {
        let advice = "put each word on a line of its own, without brackets, quotes or commas";
        return found(0, "this looks like an array or like JSON", advice);
    }
    for (separator, name) in
        [(b'\t', "tabs"), (b',', "commas"), (b';', "semicolons"), (b'|', "bars")]
    {
        let count = |line: &[u8]| line.iter().filter(|&&byte| byte == separator).count();
        let columns = count(sample[sample.len() / 2]);
        let has_cells = |line: &[u8]| line[..line.len().saturating_sub(1)].contains(&separator);
        match most(&|line| count(line) == columns && has_cells(line)) {
            Some(_) if sample.len() == 1 => {
                let cause = format!("this looks like several words with {name} between them");
                return found(0, &cause, "put each on a line of its own");
            }
            Some(index) => {
                let cause = format!("this looks like a table with {name} between its columns");
                return found(index, &cause, "keep only the column of words, without its header");
            }
            None => {}
        }
    }
    let is_quoted = |line: &[u8]| {
        let line = line.strip_suffix(b",").unwrap_or(line);
        matches!(line, [b'"', _, .., b'"'] | [b'\'', _, .., b'\''])
    };
    if let Some(index) = most(&is_quoted) {
        return found(index, "the words are in quotes, as in a CSV file", "remove the quotes");
    }
    if let Some(index) = most(&|line| matches!(line, [_, .., b','])) {
        return found(index, "the lines end in commas, as in an array", "remove the commas");
    }
    if let Some(index) = most(&|line| matches!(line, [b'-' | b'*', b' ', ..])) {
        return found(index, "this looks like a list with bullets", "remove the bullets");
    }
    // Among operators, a lone `#` is one of them.
    let is_text = most(&|line| line.iter().any(|byte| !byte.is_ascii_punctuation())).is_some();
    let comment = words.iter().position(|word| match word.as_ref() {
        [b'#'] => is_text,
        [b'#', b' ' | b'\t', ..] | [b'#', b'#', b' ', ..] | [b'/', b'/', b' ', ..] => true,
        _ => false,
    })?;
    found(comment, "this looks like a comment", "remove it, since a word list has no comments")
}
