//! Putting each subpattern in the place of its `(?&name)`.

use std::convert::Infallible;
use std::ops::Range;

use proc_macro2::Ident;
use regex_syntax::ast::{self, Ast, Flag};

use super::{excerpt, syntax_mistake};
use crate::syntax::entries::Entries;
use crate::syntax::{Assembled, Piece, Site, suggest};

/// Subpatterns can double a pattern's length at each step. This bounds all patterns together.
pub(crate) const MAX_EXPANSION: usize = 1 << 20;

/// Each subpattern may use those before it, and `entries` may use all.
pub(crate) fn expand(entries: &mut Entries, written: &[(Ident, Assembled)]) -> syn::Result<()> {
    let mut subpatterns = Subpatterns { known: Vec::new(), room: MAX_EXPANSION };
    for (name, Assembled { text, site }) in written {
        let (mut pattern, ends_in_comment) = subpatterns.put_in(text, site)?;
        if ends_in_comment {
            pattern.text.push('\n');
        }
        subpatterns.known.push((name.to_string(), pattern));
    }
    for (text, site) in entries.texts.iter_mut().zip(&mut entries.sites) {
        if !written.is_empty() {
            let pattern = subpatterns.put_in(&String::from_utf8_lossy(text), site)?.0;
            (*text, *site) = (pattern.text.into_bytes(), pattern.site);
        }
    }
    Ok(())
}

struct Subpatterns {
    known: Vec<(String, Assembled)>,
    /// The bytes that may still be put in.
    room: usize,
}

impl Subpatterns {
    /// The pattern without its mentions, and whether a comment runs up to its end.
    fn put_in(&mut self, pattern: &str, site: &Site) -> syn::Result<(Assembled, bool)> {
        // Only the parser knows what is in a class or a comment, so it is shown each mention as a group.
        let (mut mentions, mut disguised) = (mentions(pattern), pattern.to_owned());
        for mention in &mentions {
            disguised.replace_range(mention.start + 2..mention.start + 3, ":");
        }
        let parsed =
            ast::parse::Parser::new().parse_with_comments(&disguised).map_err(|error| {
                let mistake = syntax_mistake(pattern, &error);
                site.at(mistake.span.start.offset).error(mistake.shown_in(pattern), mistake.help)
            })?;
        let Ok(outline) = ast::visit(&parsed.ast, Outline::default());
        mentions.retain(|mention| outline.groups.binary_search(&mention.start).is_ok());

        let (mut text, mut pieces, mut copied) = (String::new(), Vec::new(), 0);
        for mention in mentions {
            let inner = self.look_up(pattern, &mention, site)?;
            pieces.push(Piece { start: text.len(), skipped: copied, site: site.clone() });
            text += &pattern[copied..mention.start];
            // A space in a subpattern is a space, whatever pattern uses it.
            text += if outline.ignores_spaces { "(?-x:" } else { "(?:" };
            pieces.push(Piece::new(text.len(), inner.site.clone()));
            text += &inner.text;
            copied = mention.end - 1;
        }
        pieces.push(Piece { start: text.len(), skipped: copied, site: site.clone() });
        text += &pattern[copied..];
        let ends_in_comment =
            parsed.comments.last().is_some_and(|comment| comment.span.end.offset == pattern.len());
        Ok((Assembled { text, site: Site::Pieces(pieces.into()) }, ends_in_comment))
    }

    fn look_up(
        &mut self,
        pattern: &str,
        mention: &Range<usize>,
        site: &Site,
    ) -> syn::Result<&Assembled> {
        let (name, site) = (&pattern[mention.start + 3..mention.end - 1], site.at(mention.start));
        let Some((_, found)) = self.known.iter().find(|known| known.0 == name) else {
            let define = format!("define it first, with #[automaton(subpattern {name} = \"...\")]");
            let help = suggest::help(name, self.known.iter().map(|known| &*known.0), &define);
            let shown = excerpt(pattern, mention.clone());
            return Err(site.error(format_args!("unknown subpattern `{name}`\n{shown}"), help));
        };
        self.room = self.room.checked_sub(found.text.len()).ok_or_else(|| {
            let problem = "the subpatterns expand to more than 1 MB";
            site.error(problem, "use a repetition in place of copies")
        })?;
        Ok(found)
    }
}

/// Where `pattern` has something of the form `(?&name)`.
fn mentions(pattern: &str) -> Vec<Range<usize>> {
    let mention = |(start, _)| {
        let rest: &str = &pattern[start + 3..];
        let length = rest.find(|c| !regex_syntax::is_word_character(c))?;
        (length > 0 && rest[length..].starts_with(')')).then_some(start..start + length + 4)
    };
    pattern.match_indices("(?&").filter_map(mention).collect()
}

#[derive(Default)]
struct Outline {
    /// Where each group starts, ascending.
    groups: Vec<usize>,
    /// The flag `x` is set somewhere.
    ignores_spaces: bool,
}

impl ast::Visitor for Outline {
    type Output = Self;
    type Err = Infallible;

    fn finish(self) -> Result<Self, Infallible> {
        Ok(self)
    }

    fn visit_pre(&mut self, ast: &Ast) -> Result<(), Infallible> {
        let flags = match ast {
            Ast::Flags(flags) => Some(&flags.flags),
            Ast::Group(group) => {
                self.groups.push(group.span.start.offset);
                group.flags()
            }
            _ => None,
        };
        let state = flags.and_then(|flags| flags.flag_state(Flag::IgnoreWhitespace));
        self.ignores_spaces |= state == Some(true);
        Ok(())
    }
}
