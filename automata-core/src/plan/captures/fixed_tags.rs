//! Assigns registers to tags (the ends of groups). Tags that are a fixed number of bytes apart share one.
//!
//! Parts of varying length split a concatenation into fixed-length segments. A segment records only its end, since by
//! then the fewest threads compete for the register.

use automata_tables::captures::{Anchor, END, START};

use crate::model::{Expr, Look, Unit};

/// The registers of one pattern.
pub(super) struct FixedTags {
    unit: Unit,
    /// For each tag that the pattern has: where it lies, and whether every match passes it.
    pub(super) tags: Vec<Option<(Anchor, bool)>>,
    pub(super) registers: u32,
    /// The register of each segment, once some tag needs it.
    segments: Vec<Option<u32>>,
}

/// What is known about the surroundings of a part.
#[derive(Clone, Copy, Default)]
struct Place {
    /// A segment, and the distance from its register to the start of the part.
    start: Option<(usize, i32)>,
    is_optional: bool,
    is_repeated: bool,
}

impl FixedTags {
    /// Assigns registers to so many `tags`. Also returns `pattern` with its tags renumbered by register.
    pub(super) fn of(pattern: &Expr, tags: usize, unit: Unit) -> (Self, Expr) {
        let mut fixed =
            Self { unit, tags: vec![None; tags], registers: END + 1, segments: Vec::new() };
        let pattern = fixed.sequence(pattern, Place::default(), true);
        (fixed, pattern)
    }

    /// Recursion is bounded by the parser's limit on nesting.
    fn sequence(&mut self, expr: &Expr, place: Place, is_whole: bool) -> Expr {
        let parts = if let Expr::Concat(parts) = expr { parts } else { std::slice::from_ref(expr) };
        let parts: Vec<_> = parts.iter().map(|part| (part, self.length(part))).collect();
        let (mut rest, mut rewritten) = (&parts[..], Vec::new());
        loop {
            let is_first = rest.len() == parts.len();
            let (fixed, later) =
                rest.split_at(rest.iter().take_while(|part| part.1.is_some()).count());
            let segment = self.segments.len();
            let mut offset = -fixed.iter().filter_map(|part| part.1).sum::<i32>();
            self.segments.push(match () {
                _ if is_whole && is_first => {
                    offset = 0;
                    Some(START)
                }
                _ => (is_whole && later.is_empty()).then_some(END),
            });
            // The register of a group's end shows whether the group took part, so only its start may inherit one.
            let mut inherited = place.start.filter(|_| is_first);
            for &(part, length) in fixed {
                let start = inherited.unwrap_or((segment, offset));
                match tag_of(part) {
                    Some(tag) => {
                        let (segment, offset) =
                            if tag % 2 == 0 { start } else { (segment, offset) };
                        let anchor = Anchor { register: self.register(segment), offset };
                        self.tags[tag as usize] = Some((anchor, !place.is_optional));
                    }
                    None => rewritten.push(self.part(part, Place { start: Some(start), ..place })),
                }
                offset += length.unwrap_or(0);
                inherited.iter_mut().for_each(|start| start.1 += length.unwrap_or(0));
            }
            let start = Some(inherited.unwrap_or((segment, offset)));
            let varying = later.first().map(|part| self.part(part.0, Place { start, ..place }));
            let own = self.segments[segment].filter(|&register| register > END);
            rewritten.extend(own.map(|register| Expr::Look(Look::tagged(register))));
            let Some(varying) = varying else { return Expr::concat(rewritten) };
            rewritten.push(varying);
            rest = &later[1..];
        }
    }

    fn part(&mut self, expr: &Expr, mut place: Place) -> Expr {
        if let Expr::Repeat { min, max, .. } = *expr {
            place.is_optional |= min == 0;
            place.is_repeated |= max != Some(1);
        }
        // A group keeps its value from an earlier iteration while the registers around it change, so it shares none.
        place.start = place.start.filter(|_| !place.is_repeated);
        match expr {
            Expr::Union(alternatives) => {
                let place = Place { is_optional: true, ..place };
                Expr::Union(
                    alternatives.iter().map(|one| self.sequence(one, place, false)).collect(),
                )
            }
            &Expr::Repeat { ref body, min, max, greedy } => {
                Expr::Repeat { body: Box::new(self.sequence(body, place, false)), min, max, greedy }
            }
            Expr::Concat(_) => self.sequence(expr, place, false),
            _ => expr.clone(),
        }
    }

    fn register(&mut self, segment: usize) -> u32 {
        *self.segments[segment].get_or_insert_with(|| {
            self.registers += 1;
            self.registers - 1
        })
    }

    /// The length in bytes of every match of `expr`, if that is fixed and small enough that sums cannot overflow.
    fn length(&self, expr: &Expr) -> Option<i32> {
        let length = match expr {
            Expr::Symbols(set) if self.unit == Unit::Char => {
                let width = |symbol| char::from_u32(symbol).map(char::len_utf8);
                let first = width(set.first()?)?;
                (Some(first) == width(set.ranges().last()?.1)).then_some(first as i32)?
            }
            Expr::Symbols(_) => 1,
            Expr::Look(_) => 0,
            Expr::Concat(parts) => {
                parts.iter().map(|part| self.length(part)).sum::<Option<i32>>()?
            }
            Expr::Union(alternatives) => {
                let first = self.length(alternatives.first()?)?;
                alternatives[1..]
                    .iter()
                    .all(|other| self.length(other) == Some(first))
                    .then_some(first)?
            }
            Expr::Repeat { body, min, max, .. } if *max == Some(*min) => {
                self.length(body)?.checked_mul(i32::try_from(*min).ok()?)?
            }
            _ => return None,
        };
        (length <= 1024).then_some(length)
    }
}

fn tag_of(expr: &Expr) -> Option<u32> {
    if let Expr::Look(look) = expr { look.tag() } else { None }
}
