//! The peers for one benchmark. PCRE2 and Hyperscan run where rebar runs them.

#[cfg(feature = "hyperscan")]
use automata_benches::hyperscan::{self, Hyperscan};
use automata_benches::{Entrant, REGEX_ROOM, entrant, finds};
use regex_automata::util::syntax;
use regex_automata::{Input, meta};

use crate::{Benchmark, Model, greps, haystacks};

pub struct Peers {
    model: Model,
    /// The engine inside the regex crate, which can also say which pattern matched.
    regex: meta::Regex,
    #[cfg(feature = "pcre2")]
    pcre2: Option<pcre2::bytes::Regex>,
    #[cfg(feature = "hyperscan")]
    hyperscan: Option<Hyperscan>,
}

impl Peers {
    pub fn new(benchmark: &Benchmark) -> Self {
        let &Benchmark { model, patterns, unicode, ignore_case, .. } = benchmark;
        let config = meta::Config::new().nfa_size_limit(None).hybrid_cache_capacity(REGEX_ROOM);
        let syntax = syntax::Config::new().unicode(unicode).case_insensitive(ignore_case);
        let regex = meta::Builder::new()
            .configure(config.utf8_empty(false))
            .syntax(syntax.utf8(false))
            .build_many(patterns)
            .expect("regex takes the patterns");
        Self {
            model,
            regex,
            #[cfg(feature = "pcre2")]
            pcre2: benchmark.engines.contains(&"pcre2/jit").then(|| {
                let mut builder = pcre2::bytes::RegexBuilder::new();
                builder.jit(true).max_jit_stack_size(Some(REGEX_ROOM));
                builder.ucp(unicode).caseless(ignore_case);
                builder.build(patterns[0]).expect("PCRE2 takes the pattern")
            }),
            #[cfg(feature = "hyperscan")]
            hyperscan: benchmark.engines.contains(&"hyperscan").then(|| {
                let flags = [
                    (unicode, hyperscan::UNICODE),
                    (ignore_case, hyperscan::IGNORE_CASE),
                    (model == Model::CountSpans, hyperscan::STARTS),
                ];
                let flags = flags.iter().filter(|flag| flag.0).map(|flag| flag.1).sum();
                Hyperscan::patterns(patterns, flags).expect("Hyperscan takes the patterns")
            }),
        }
    }

    /// Those that must give our answers.
    pub fn leftmost<'a>(&'a self, text: &'a str) -> Vec<Entrant<'a>> {
        let regex = &self.regex;
        let entrants = std::iter::once(match self.model {
            Model::Grep => greps!("regex", Peer, text, |line| regex.is_match(line)),
            Model::CountCaptures | Model::GrepCaptures => {
                let haystacks = haystacks(self.model, text);
                entrant!("regex", Peer, |sink| {
                    let mut groups = regex.create_captures();
                    for &haystack in haystacks {
                        let mut input = Input::new(haystack);
                        loop {
                            regex.search_captures(&input, &mut groups);
                            let Some(found) = groups.get_match() else { break };
                            for index in 0..groups.group_len() {
                                if let Some(group) = groups.get_group(index) {
                                    sink.put([group.start, group.end, index]);
                                }
                            }
                            // rebar promises that no match is empty.
                            input.set_start(found.end());
                        }
                    }
                })
            }
            _ => finds!("regex", Peer, regex.find_iter(text), |found| found.pattern().as_usize()),
        });
        #[cfg(feature = "pcre2")]
        let entrants = entrants.chain(self.pcre2.as_ref().map(|pcre2| match self.model {
            Model::Grep => greps!("PCRE2", Aside, text, |line| {
                pcre2.is_match(line.as_bytes()).expect("PCRE2 finishes")
            }),
            Model::CountCaptures | Model::GrepCaptures => {
                let haystacks = haystacks(self.model, text);
                entrant!("PCRE2", Aside, |sink| {
                    let mut groups = pcre2.capture_locations();
                    for &haystack in haystacks {
                        let mut at = 0;
                        while let Ok(Some(found)) =
                            pcre2.captures_read_at(&mut groups, haystack.as_bytes(), at)
                        {
                            for index in 0..groups.len() {
                                if let Some((start, end)) = groups.get(index) {
                                    sink.put([start, end, index]);
                                }
                            }
                            at = found.end();
                        }
                    }
                })
            }
            _ => finds!(
                "PCRE2",
                Aside,
                pcre2.find_iter(text.as_bytes()).map_while(Result::ok),
                |found| 0
            ),
        }));
        entrants.collect()
    }

    #[cfg(feature = "hyperscan")]
    pub fn hyperscan<'a>(&'a self, text: &'a str) -> Option<Entrant<'a>> {
        self.hyperscan.as_ref().map(|peer| match self.model {
            Model::Grep => greps!("Hyperscan", Aside, text, |line| peer.scan(line, |_| true)),
            _ => peer.entrant(text),
        })
    }
}
