//! Declares the patterns of published crates, for the binary `applications`.

use std::path::Path;

use serde_json::Value;

/// Stands in where there is no data folder.
const MADE_UP: &str = r#"[
    {"crate": "made-up", "pattern": "^(\\w+)=(.*)$"},
    {"crate": "made-up", "pattern": "\\d+\\.\\d+\\.\\d+"}
]"#;

/// Returns an array of calls to `pattern!`. Each is named by its crate and its place in the file.
pub fn declare(folder: Option<&Path>) -> String {
    let json = folder.map_or(MADE_UP.to_owned(), |folder| {
        crate::read(&folder.join("real-patterns/applications.json"))
    });
    let entries: Vec<Value> = serde_json::from_str(&json).expect("applications.json is an array");
    let call = |(index, entry): (usize, &Value)| {
        let field = |name: &str| entry[name].as_str().expect("an entry has a crate and a pattern");
        let owner = field("crate").split(' ').next().unwrap_or_default();
        format!("pattern!({owner:?}, {index}, {:?}),\n", field("pattern"))
    };
    format!("[\n{}]", entries.iter().enumerate().map(call).collect::<String>())
}
