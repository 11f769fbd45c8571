//! Replacement templates, by the rules of the regex crate.

use super::replace::Grow;

/// What a `$` refers to.
pub(super) enum Reference<'t> {
    Number(usize),
    Name(&'t str),
}

/// Appends `template` to `out`, with the text that `group` gives in place of each reference.
pub(super) fn expand<'h, T: Grow + ?Sized>(
    template: &T,
    group: &dyn Fn(Reference<'_>) -> Option<&'h T>,
    out: &mut T::Owned,
) {
    let (bytes, mut at) = (template.as_ref(), 0);
    while let Some(dollar) = memchr::memchr(b'$', &bytes[at..]).map(|offset| at + offset) {
        let rest = &bytes[dollar + 1..];
        let Some((name, length)) = name_in(rest) else {
            template[at..dollar + 1].append_to(out);
            at = dollar + 1 + usize::from(rest.starts_with(b"$"));
            continue;
        };
        template[at..dollar].append_to(out);
        if let Some(text) = group(name.parse().map_or(Reference::Name(name), Reference::Number)) {
            text.append_to(out);
        }
        at = dollar + 1 + length;
    }
    template[at..bytes.len()].append_to(out);
}

/// The name that follows a `$`, and the bytes that it takes with its braces.
fn name_in(rest: &[u8]) -> Option<(&str, usize)> {
    if let [b'{', braced @ ..] = rest {
        let length = memchr::memchr(b'}', braced)?;
        return Some((str::from_utf8(&braced[..length]).ok()?, length + 2));
    }
    let length =
        rest.iter().take_while(|byte| byte.is_ascii_alphanumeric() || **byte == b'_').count();
    Some((str::from_utf8(&rest[..length]).ok()?, length)).filter(|_| length > 0)
}
