//! Seeded property tests. They compile definitions at run time and run the plans on the same engines
//! and kernels as generated code, so thousands of cases need no rustc.

mod columns;
mod corpus;
mod early_exit;
mod grammars;
mod groups;
mod kernels;
mod known_answers;
mod lexers;
mod loaded;
mod nfas;
mod oracle;
mod patterns;
mod programs;
mod published;
mod shared_regex;
#[path = "../support/mod.rs"]
mod support;
mod words;
