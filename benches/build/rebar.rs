//! Reads rebar's curated benchmarks from their definitions, and declares them for the binary `rebar`.

use std::fs;
use std::path::Path;

use toml::{Table, Value};

/// Stands in where there is no data folder.
const MADE_UP: &str = r#"
[[bench]]
model = "count"
name = "digits"
regex = '[0-9]+'
haystack = { contents = "port 8080, ", repeat = 1000 }
count = 1000
engines = ["hyperscan", "pcre2/jit"]
"#;

/// Returns an array of `Benchmark`s. `stand_in` takes the place of a haystack that the folder lacks.
pub fn declare(folder: Option<&Path>, stand_in: &str) -> String {
    let root = folder.unwrap_or(Path::new("")).join("rebar");
    let groups = match folder {
        Some(_) => read_groups(&root.join("definitions/curated")),
        None => vec![("made-up".to_owned(), MADE_UP.to_owned())],
    };
    let mut declarations = String::new();
    for (group, text) in groups {
        let file: Table = text.parse().unwrap_or_else(|error| panic!("rebar's {group}: {error}"));
        for fields in file["bench"].as_array().expect("`bench` is an array") {
            let definition = Definition { root: &root, fields };
            if definition.string("model") != "compile" {
                let name = format!("{group}-{}", definition.string("name"));
                declarations += &definition.declare(&name, stand_in);
            }
        }
    }
    format!("[\n{declarations}]")
}

/// The name and text of each file. `01-literal.toml` is named `literal`.
fn read_groups(folder: &Path) -> Vec<(String, String)> {
    let entries = fs::read_dir(folder)
        .unwrap_or_else(|error| panic!("AUTOMATA_DATA: {}: {error}", folder.display()));
    let mut paths: Vec<_> = entries.flatten().map(|entry| entry.path()).collect();
    paths.sort();
    let group = |path: &Path| {
        let (_, name) = path.file_name()?.to_str()?.strip_suffix(".toml")?.split_once('-')?;
        Some((name.to_owned(), crate::read(path)))
    };
    paths.iter().filter_map(|path| group(path)).collect()
}

struct Definition<'a> {
    root: &'a Path,
    fields: &'a Value,
}

impl Definition<'_> {
    fn declare(&self, name: &str, stand_in: &str) -> String {
        let (patterns, unicode) = (self.patterns(), is_set(self.fields, "unicode"));
        let ignore_case = is_set(self.fields, "case-insensitive");
        let (haystack, is_original) = self.haystack(stand_in);
        crate::write(&format!("rebar-{name}.txt"), &haystack);
        let model = match self.string("model") {
            "count" => "Count",
            "count-spans" => "CountSpans",
            "grep" => "Grep",
            "count-captures" => "CountCaptures",
            "grep-captures" => "GrepCaptures",
            other => panic!("rebar's {name} has the unknown model {other}"),
        };
        let flags = [(!unicode, "(?-u)"), (ignore_case, "(?i)")];
        let flags: String = flags.iter().filter(|flag| flag.0).map(|flag| flag.1).collect();
        let flagged: Vec<_> = patterns.iter().map(|it| format!("{flags}{it}")).collect();
        let ours =
            format!("ours!({model}, {}, {flagged:?})", if unicode { "text" } else { "bytes" });
        let count = |engine| is_original.then(|| self.count(engine));
        let engines = self.fields["engines"].as_array().expect("`engines` is an array");
        let engines: Vec<_> = engines.iter().filter_map(Value::as_str).collect();
        format!(
            "Benchmark {{ name: {name:?}, model: Model::{model}, patterns: &{patterns:?}, \
             unicode: {unicode}, ignore_case: {ignore_case}, count: {:?}, hyperscan_count: {:?}, \
             engines: &{engines:?}, ours: {ours} }},\n",
            count("rust/regex"),
            count("hyperscan"),
        )
    }

    fn string(&self, key: &str) -> &str {
        self.fields[key].as_str().unwrap_or_else(|| panic!("rebar's `{key}` is a string"))
    }

    fn patterns(&self) -> Vec<String> {
        let regex = &self.fields["regex"];
        let Some(path) = regex.get("path").and_then(Value::as_str) else {
            return vec![self.string("regex").to_owned()];
        };
        let text = crate::read(&self.root.join("regexes").join(path));
        let spell = |it: &str| match is_set(regex, "literal") {
            true => regex_syntax::escape(it),
            false => it.to_owned(),
        };
        let lines = text.lines().map(spell);
        match regex.get("per-line").and_then(Value::as_str) {
            Some("pattern") => lines.collect(),
            Some(_) => vec![lines.map(|it| format!("(?:{it})")).collect::<Vec<_>>().join("|")],
            None => vec![spell(text.trim())],
        }
    }

    /// The text, and whether it is the one that the published counts are for.
    fn haystack(&self, stand_in: &str) -> (String, bool) {
        let haystack = &self.fields["haystack"];
        let number = |key| haystack.get(key).and_then(Value::as_integer).map(|it| it as usize);
        let (start, end) = (number("line-start").unwrap_or(0), number("line-end"));
        let length = end.map_or(usize::MAX, |end| end - start);
        let lines =
            |text: &str, start| text.split_inclusive('\n').skip(start).take(length).collect();
        match haystack.get("path").and_then(Value::as_str) {
            Some(path) => match self.root.join("haystacks").join(path) {
                path if path.exists() => (lines(&crate::read(&path), start), true),
                _ => (lines(stand_in, 0), false),
            },
            None => {
                let text = haystack.get("contents").unwrap_or(haystack).as_str();
                (
                    text.expect("a haystack has a path or a text")
                        .repeat(number("repeat").unwrap_or(1)),
                    true,
                )
            }
        }
    }

    fn count(&self, engine: &str) -> i64 {
        let count = &self.fields["count"];
        let is_ours =
            |entry: &&Value| [Some(engine), Some(".*")].contains(&entry["engine"].as_str());
        let listed = count.as_array().and_then(|counts| counts.iter().find(is_ours));
        listed.map_or(count, |entry| &entry["count"]).as_integer().expect("a count is a number")
    }
}

fn is_set(table: &Value, key: &str) -> bool {
    table.get(key).and_then(Value::as_bool) == Some(true)
}
