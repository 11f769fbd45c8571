//! Declares the rule sets of published scanners, for the binaries `rules` and `costs`.

use std::path::Path;

const SETS: [(&str, &str); 3] =
    [("Agents", "uap-core-user-agents"), ("Devices", "uap-core-devices"), ("Secrets", "gitleaks")];
/// So many rules of each set are also declared singly.
const SINGLES: usize = 10;

// These stand in where there is no data folder.
const MADE_UP: &str =
    r#"["Browser/(\\d+)\\.(\\d+)", "; (Phone.{0,30}?) Build", "key.{0,9}([a-f0-9]{32})"]"#;
const MADE_UP_AGENTS: &str =
    "Browser/7.1 (Desktop)\nViewer/2 (Mobile; Phone X2 Build/9)\nfetcher\n";

/// Returns a call of `set!` for each set, and the array `GAPS` of calls to `gap!`.
pub fn declare(folder: Option<&Path>) -> String {
    let read = |name: &str, made_up: &str| {
        folder.map_or(made_up.to_owned(), |folder| {
            crate::read(&folder.join("real-patterns").join(name))
        })
    };
    crate::write("user-agents.txt", &read("user-agents.txt", MADE_UP_AGENTS));
    let (mut sets, mut gaps) = (String::new(), String::new());
    for (name, file) in SETS {
        let rules: Vec<String> = serde_json::from_str(&read(&format!("{file}.json"), MADE_UP))
            .expect("a rule set is an array of strings");
        crate::write(&format!("{file}.txt"), &format!("{rules:?}"));
        sets += &format!("set!({name}, {rules:?});\n");
        let has_gap = |rule: &(usize, &String)| {
            rule.1.contains("00}") || rule.1.contains("0,50}") || rule.1.contains(".{")
        };
        let with_gaps: Vec<_> = rules.iter().enumerate().filter(has_gap).collect();
        for (index, rule) in with_gaps.iter().step_by(with_gaps.len().div_ceil(SINGLES)) {
            gaps += &format!("gap!({file:?}, {index}, {rule:?}),\n");
        }
    }
    format!("{sets}static GAPS: &[Gap] = &[\n{gaps}];")
}
