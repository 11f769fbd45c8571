//! The lines of an RFC that stand among its rules but are no part of them.

/// Whether `line` is a page's header or footer, a heading, a caption, or a marker round code.
pub(super) fn is_furniture(line: &str, follows_blank_line: bool) -> bool {
    // Each of these has something in it that no rule can have, unless it is quoted or in a comment.
    let is_number = |word: &str| !word.is_empty() && word.bytes().all(|byte| byte.is_ascii_digit());
    let is_label = |word: &str| {
        let mut parts = word.trim_end_matches(['.', ':']).split('.');
        let is_letter = |part: &str| matches!(part.as_bytes(), [b'A'..=b'Z']);
        parts.next().is_some_and(|part| is_number(part) || is_letter(part)) && parts.all(is_number)
    };
    let is_section = |word: &str| is_label(word) && word.contains(['.', ':']);
    let stands_out = follows_blank_line && !line.starts_with(char::is_whitespace);
    match line.trim_end_matches('¶').split_whitespace().collect::<Vec<_>>()[..] {
        ["<CODE", "BEGINS>" | "ENDS>", ..] => true,
        [fence, ..] if fence.starts_with("```") || fence.starts_with("~~~") => true,
        [hashes, _, ..] if line.starts_with('#') && hashes.trim_matches('#').is_empty() => true,
        ["Appendix" | "Figure", number, ..] | [number, _, ..] if is_section(number) => true,
        _ if line.contains(['=', ';']) => false,
        [.., "[Page", page] => page.strip_suffix(']').is_some_and(is_number),
        ["RFC", number, .., year] => is_number(number) && is_number(year),
        ["Internet-Draft", .., year] => is_number(year),
        ["Figure", number] => is_number(number),
        // These could be the further line of a rule, so only their place tells.
        _ if !stands_out || line.contains(['"', '%', '/', '*']) => false,
        ["Appendix", letter, ..] => is_label(letter),
        [number, _, ..] => is_number(number),
        _ => false,
    }
}
