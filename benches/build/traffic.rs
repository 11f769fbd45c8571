//! Lists of host names and of hashes to block, and a proxy's log in which they almost never occur.

use std::collections::BTreeSet;

use crate::rng::Rng;

pub struct Traffic {
    pub hosts: Vec<String>,
    pub hashes: Vec<String>,
    pub log: String,
}

impl Traffic {
    /// The names in the log are made like those on the list, from the same `dictionary`.
    pub fn new(dictionary: &[String]) -> Self {
        let is_plain = |word: &&String| word.bytes().all(|byte| byte.is_ascii_lowercase());
        let words: Vec<&String> = dictionary.iter().filter(is_plain).collect();
        let (rng, mut seen) = (&mut Rng::new(4), BTreeSet::new());
        let mut hosts = Vec::new();
        while hosts.len() < 200_000 {
            hosts.extend(Some(host(rng, &words)).filter(|host| seen.insert(host.clone())));
        }
        let hashes: Vec<String> = (0..50_000).map(|_| hash(rng)).collect();

        let mut log = String::new();
        for second in 0..10_000 {
            let (host, hash) = match rng.below(500) {
                0 => (rng.pick_ref(&hosts[..20_000]).clone(), hash(rng)),
                1 => (host(rng, &words), rng.pick_ref(&hashes).clone()),
                _ => (host(rng, &words), hash(rng)),
            };
            let (client, size) = ([rng.below(256), rng.below(256)], rng.below(90_000));
            let (folder, file) = (rng.pick(&words), rng.pick(&words));
            let kind = rng.pick(&["html", "js", "png", "json"]);
            log += &format!(
                "{} 10.0.{}.{} TCP_MISS/200 {size} GET https://{host}/{folder}/{file}.{kind} md5={hash}\n",
                1_900_000_000 + second,
                client[0],
                client[1],
            );
        }
        Self { hosts, hashes, log }
    }
}

fn host(rng: &mut Rng, words: &[&String]) -> String {
    let prefix = rng.pick(&["", "", "", "", "www.", "www.", "cdn.", "ads.", "mail.", "static."]);
    let first = rng.pick(words);
    let second = match rng.below(8) {
        0 if first.len() >= 6 => String::new(),
        1 => rng.between(10, 999).to_string(),
        2 | 3 => format!("-{}", rng.pick(words)),
        _ => rng.pick(words).clone(),
    };
    let domain = rng.pick(&["com", "com", "com", "net", "org", "ru", "cn", "info", "xyz", "co.uk"]);
    format!("{prefix}{first}{second}.{domain}")
}

fn hash(rng: &mut Rng) -> String {
    rng.string("0123456789abcdef", 32, 32)
}
