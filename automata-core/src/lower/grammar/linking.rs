//! Finding the rule for each name, among those of the macro and those of its ABNF files.
//!
//! ABNF ignores the case of names and Rust does not. A macro may use an ABNF rule in any case, but
//! replaces one only under its exact spelling, so `Host -> host - "localhost";` is a new rule.
//!
//! Each file has its own names. It looks in the other files only for those that it does not define.

use proc_macro2::Span;

use super::draft::{Draft, Kind, Target};
use crate::model::options::Options;
use crate::model::{Expr, Map, RuleId};
use crate::syntax::abnf::{self, File, Reference, spelling};
use crate::syntax::grammar::EXAMPLE;
use crate::syntax::{Site, error, suggest};

const FUNCTIONS: [&str; 5] = ["reverse", "left_quotient", "right_quotient", "regex", "words"];

/// Adds the rules of `imports` to `draft`, links all names, and sets the axioms. Returns the rule that
/// each mention stands for.
pub(super) fn link(
    draft: &mut Draft,
    mut imports: Vec<File>,
    axioms: &[Expr],
    options: &Options,
    span: Span,
) -> syn::Result<Vec<RuleId>> {
    let first_written = draft.written.values().copied().min();
    if !imports.is_empty() {
        let core = abnf::CORE_RULES.join("\n");
        imports.push(File::parse(&core, Some("core rules"), span, options)?);
    }
    let mut linker = Linker { draft, imports: &imports, defined: Map::new(), shared: Vec::new() };
    linker.import()?;
    let targets = linker.resolve()?;
    let first_imported = imports.first().and_then(|first| linker.own(0, &first.rules[0].name));
    let Linker { draft, shared, .. } = linker;
    for (index, source) in draft.sources.iter_mut().enumerate() {
        let rule = RuleId::at(index);
        let body = draft.grammar.rule(rule).body.substitute(&mut |mention| {
            source.mentions.push(draft.mentions[mention.index()].1.clone());
            Expr::Rule(targets[mention.index()])
        });
        draft.grammar.set_body(rule, body);
    }

    axioms
        .iter()
        .flat_map(Expr::rules)
        .for_each(|mention| draft.grammar.add_axiom(targets[mention.index()]));
    if axioms.is_empty() {
        // A rule that replaces one of ABNF is meant as a part of that grammar, not as its axiom.
        let axiom = first_written
            .filter(|first| !shared.contains(first))
            .or(first_imported.map(|first| first.id))
            .ok_or_else(|| error(span, "this grammar has no rules", EXAMPLE))?;
        draft.grammar.add_axiom(axiom);
    }
    Ok(targets)
}

/// What the names of one ABNF rule have in common.
pub(super) fn key(name: &str) -> String {
    spelling(name).to_ascii_lowercase()
}

/// A name in one file, and the rule that it stands for there. That may be the macro's.
#[derive(Clone, Copy)]
struct Defined<'a> {
    file: usize,
    rule: &'a abnf::Rule,
    id: RuleId,
}

struct Linker<'a> {
    draft: &'a mut Draft,
    /// The last holds the core rules.
    imports: &'a [File],
    /// For each key, at most one entry for each file.
    defined: Map<String, Vec<Defined<'a>>>,
    /// The rules of the macro that replace or supply one of ABNF.
    shared: Vec<RuleId>,
}

impl<'a> Linker<'a> {
    /// Gives every rule its number, and only then reads the bodies, which may name any of them.
    fn import(&mut self) -> syn::Result<()> {
        let imports = self.imports;
        let all = || {
            let files = imports.iter().enumerate();
            files.flat_map(|(file, import)| import.rules.iter().map(move |rule| (file, rule)))
        };
        let mut bodies = Vec::new();
        for (file, rule) in all().filter(|(_, rule)| !rule.extends && !rule.is_prose) {
            let Some(first) = self.own(file, &rule.name) else {
                bodies.push(self.define(file, rule, None));
                continue;
            };
            if first.rule.text != rule.text && !self.is_written(first.id) {
                let site = |rule: &abnf::Rule| imports[file].site(rule.line);
                let (_, earlier) = site(first.rule).locate("the first definition is here");
                let problem = format_args!("the rule `{}` is defined twice\n{earlier}", rule.name);
                let help = "write `=/` to add alternatives, or remove one of them";
                return Err(site(rule).error(problem, help));
            }
        }
        for (file, rule) in all().filter(|(_, rule)| !rule.extends && rule.is_prose) {
            if self.own(file, &rule.name).is_some() {
                continue;
            }
            // It is the rule of the same name in another file, unless its prose names another.
            let cites_another = self
                .cited(file, rule, &rule.text)
                .first()
                .is_some_and(|cited| !cited.rule.name.eq_ignore_ascii_case(&rule.name));
            let is_real = |other: &Defined<'_>| !other.rule.is_prose && !self.is_core(other.file);
            let same = self.elsewhere(file, &rule.name, is_real);
            let same = same.first().filter(|_| !cites_another && rival(&same).is_none());
            let defined = self.define(file, rule, same.map(|same| same.id));
            bodies.extend(same.is_none().then_some(defined));
        }
        for (file, rule) in all().filter(|(_, rule)| rule.extends) {
            let mut extended = self.lookup(file, &rule.name);
            if extended.is_empty() && self.supplied(&rule.name).is_none() {
                let problem =
                    format!("`=/` adds to the rule `{}`, which is not defined", rule.name);
                let help = "write `=` for its first alternatives, or add the file that has them";
                let site = imports[file].site(rule.line);
                let missing = Kind::Fault(site.error(problem, help));
                let missing = self.draft.add_rule("fault", missing, site.clone());
                let missing = self.draft.mention(Target::Rule(missing), site);
                extended.push(self.define(file, rule, None));
                self.draft.grammar.add_alternative(extended[0].id, missing);
            }
            self.choose(&rule.name, &extended, &imports[file].site(rule.line)).transpose()?;
            bodies.extend(extended.iter().map(|extended| Defined { file, rule, id: extended.id }));
        }
        bodies.into_iter().for_each(|body| self.add_body(body));
        Ok(())
    }

    fn is_written(&self, rule: RuleId) -> bool {
        matches!(self.draft.sources[rule.index()].kind, Kind::Written)
    }

    fn is_core(&self, file: usize) -> bool {
        file + 1 == self.imports.len()
    }

    /// Makes the name of `rule` stand for the macro's replacement, for `same`, or for a new rule.
    fn define(&mut self, file: usize, rule: &'a abnf::Rule, same: Option<RuleId>) -> Defined<'a> {
        let written = self.draft.written.get(&spelling(&rule.name)).copied();
        // A core rule that a file defines anew is not there to be replaced.
        let written = written.filter(|_| !self.is_core(file) || self.own(0, &rule.name).is_none());
        self.shared.extend(written);
        let site = self.imports[file].site(rule.line);
        let id = written.or(same);
        let id = id.unwrap_or_else(|| self.draft.add_rule(&rule.name, Kind::Abnf, site));
        self.defined.or_default(key(&rule.name)).push(Defined { file, rule, id });
        Defined { file, rule, id }
    }

    fn definitions(&self, name: &str) -> &[Defined<'a>] {
        self.defined.get(&key(name)).map_or(&[], Vec::as_slice)
    }

    fn own(&self, file: usize, name: &str) -> Option<Defined<'a>> {
        self.definitions(name).iter().find(|defined| defined.file == file).copied()
    }

    /// The best definitions of `name` outside `file`: those that are more than prose, then those in
    /// the same case, then those that are no core rules.
    fn elsewhere(
        &self,
        file: usize,
        name: &str,
        is_allowed: impl Fn(&Defined<'a>) -> bool,
    ) -> Vec<Defined<'a>> {
        let mut found = self.definitions(name).to_vec();
        found.retain(|other| other.file != file && is_allowed(other));
        let rank =
            |it: &Defined<'_>| (it.rule.is_prose, it.rule.name != name, self.is_core(it.file));
        let best = found.iter().map(rank).min();
        let core = found.iter().find(|other| self.is_core(other.file)).copied();
        found.retain(|other| Some(rank(other)) == best);
        core.filter(|_| rival(&found).is_some()).map_or(found, |core| vec![core])
    }

    /// What `name` may mean in `file`. The core rules see the names of the first file.
    fn lookup(&self, file: usize, name: &str) -> Vec<Defined<'a>> {
        let file = if self.is_core(file) { 0 } else { file };
        self.own(file, name).map_or_else(|| self.elsewhere(file, name, |_| true), |own| vec![own])
    }

    /// What `prose` in `rule` may point to.
    fn cited(&self, file: usize, rule: &abnf::Rule, prose: &str) -> Vec<Defined<'a>> {
        let Some((name, rest)) = abnf::cited_name(prose) else { return Vec::new() };
        let is_itself = name.eq_ignore_ascii_case(&rule.name);
        // RFC 5234 allows angle brackets round a name, as in `<CRLF>`.
        if rest.is_empty() && !is_itself {
            return self.lookup(file, name);
        }
        self.elsewhere(file, name, |other| match self.is_core(other.file) {
            true => rest.is_empty() || rest.contains("5234"),
            false => !(other.rule.is_prose && is_itself),
        })
    }

    /// The first of `found`, unless they differ.
    fn choose(
        &self,
        name: &str,
        found: &[Defined<'a>],
        site: &Site,
    ) -> Option<syn::Result<RuleId>> {
        let first = found.first()?;
        let Some(second) = rival(found) else { return Some(Ok(first.id)) };
        let [first, second] = [first, second].map(|defined| {
            self.imports[defined.file].site(defined.rule.line).locate("one is here").1
        });
        let problem = format_args!("two other files define `{name}`\n{first}\n{second}");
        Some(Err(site.error(problem, "copy the one that you mean into this file")))
    }

    /// The rule of the macro for a name that no file defines.
    fn supplied(&mut self, name: &str) -> Option<RuleId> {
        let (wanted, written) = (spelling(name), &self.draft.written);
        let alike = || written.iter().find(|rule| rule.0.eq_ignore_ascii_case(&wanted));
        let rule = *written.get(&wanted).or_else(|| alike().map(|rule| &rule.1))?;
        self.shared.push(rule);
        Some(rule)
    }

    fn add_body(&mut self, Defined { file, rule, id }: Defined<'a>) {
        if self.is_written(id) {
            return;
        }
        let import = &self.imports[file];
        let body = rule.body.substitute(&mut |index| {
            let (line, reference) = &import.references[index.index()];
            let site = import.site(*line);
            let target = self.target(file, rule, reference, &site).unwrap_or_else(|error| {
                self.draft.add_rule("fault", Kind::Fault(error), site.clone())
            });
            self.draft.mention(Target::Rule(target), site)
        });
        self.draft.grammar.add_alternative(id, body);
    }

    /// The rule for a reference in the body of `rule`.
    fn target(
        &mut self,
        file: usize,
        rule: &abnf::Rule,
        reference: &Reference,
        site: &Site,
    ) -> syn::Result<RuleId> {
        match reference {
            Reference::Name(name) => {
                let found = self.choose(name, &self.lookup(file, name), site).transpose()?;
                let found = found.or_else(|| self.supplied(name));
                Ok(found
                    .unwrap_or_else(|| self.draft.add_rule(name, Kind::Undefined, site.clone())))
            }
            Reference::Prose(prose) => {
                let cited = abnf::cited_name(prose).unwrap_or_default();
                self.choose(cited.0, &self.cited(file, rule, prose), site).unwrap_or_else(|| {
                    let (name, rust_name) = (&rule.name, spelling(&rule.name));
                    let add = match cited.1.starts_with(", see") {
                        true => format!("add the file that defines `{}`, ", cited.0),
                        false => String::new(),
                    };
                    Err(site.error(
                        format_args!("the rule `{name}` has the prose {prose}, which only a person can read"),
                        format_args!("{add}write it as ABNF, or replace the rule in `grammar!` with `{rust_name} -> ...;`"),
                    ))
                })
            }
            Reference::Fault { problem, help } => Err(site.error(problem, help)),
        }
    }

    /// The rule for each mention. Of the files, the first that spells a name as the macro does wins.
    fn resolve(&self) -> syn::Result<Vec<RuleId>> {
        let resolve = |(target, site): &(Target, Site)| match target {
            Target::Rule(rule) => Ok(*rule),
            Target::Name(name) => {
                let rank = |it: &&Defined<'_>| {
                    (self.is_core(it.file), spelling(&it.rule.name) != *name, it.file)
                };
                let imported = || self.definitions(name).iter().min_by_key(rank).map(|it| it.id);
                let found = self.draft.written.get(name).copied().or_else(imported);
                found.ok_or_else(|| self.unknown(name, site))
            }
        };
        self.draft.mentions.iter().map(resolve).collect()
    }

    fn unknown(&self, name: &str, site: &Site) -> syn::Error {
        let names: Vec<String> = self.draft.names().map(spelling).collect();
        let is_part =
            |whole: &&str| whole.contains('-') && whole.split('-').any(|part| part == name);
        let otherwise = match self.draft.names().find(is_part) {
            Some(whole) => {
                format!("`-` is difference here, so `{whole}` is written `{}`", spelling(whole))
            }
            None => {
                format!("define it with `{name} -> ...;`, or write \"{name}\" for the text itself")
            }
        };
        let help =
            suggest::help(name, names.iter().map(String::as_str).chain(FUNCTIONS), &otherwise);
        site.error(format_args!("unknown rule `{name}`"), help)
    }
}

/// One of `found` that says something other than the first. Prose says only where to look.
fn rival<'a, 'b>(found: &'b [Defined<'a>]) -> Option<&'b Defined<'a>> {
    let first = found.first().filter(|first| !first.rule.is_prose)?;
    found.iter().find(|other| other.id != first.id && other.rule.text != first.rule.text)
}
