//! Random strings in everyday formats.

use crate::rng::Rng;

const HEX: &str = "0123456789abcdef";
const LOWER: &str = "abcdefghijklmnopqrstuvwxyz";

pub fn date(rng: &mut Rng) -> String {
    let (year, month, day) = (rng.between(1950, 2049), rng.between(1, 12), rng.between(1, 28));
    format!("{year}-{month:02}-{day:02}")
}

pub fn timestamp(rng: &mut Rng) -> String {
    let (hour, minute, second) = (rng.below(24), rng.below(60), rng.below(60));
    let fraction = match rng.below(2) {
        0 => String::new(),
        _ => format!(".{:03}", rng.below(1_000)),
    };
    let zone = rng.pick(&["Z", "Z", "+03:00", "-08:00"]);
    format!("{}T{hour:02}:{minute:02}:{second:02}{fraction}{zone}", date(rng))
}

pub fn ipv4(rng: &mut Rng) -> String {
    [(); 4].map(|()| rng.below(256).to_string()).join(".")
}

pub fn uuid(rng: &mut Rng) -> String {
    [8, 4, 4, 4, 12].map(|digits| rng.string(HEX, digits, digits)).join("-")
}

pub fn colour(rng: &mut Rng) -> String {
    let digits = rng.pick(&[3, 6, 6, 6, 8]);
    format!("#{}", rng.string(HEX, digits, digits))
}

/// A number as JSON spells it.
pub fn number(rng: &mut Rng) -> String {
    let bound = rng.pick(&[10, 1_000, 1_000_000]);
    let whole = format!("{}{}", rng.pick(&["", "", "", "-"]), rng.below(bound));
    match rng.below(8) {
        0 => format!("{whole}.{}e-{}", rng.below(1_000), rng.below(30)),
        1..4 => format!("{whole}.{}", rng.below(100_000)),
        _ => whole,
    }
}

pub fn email(rng: &mut Rng) -> String {
    let (first, last) = (rng.string(LOWER, 1, 8), rng.string(LOWER, 2, 10));
    format!("{first}{}{last}@{}", rng.pick(&["", ".", "_", "+"]), host(rng))
}

pub fn host(rng: &mut Rng) -> String {
    let domain = rng.pick(&["example", "example.com", "example.org", "test"]);
    format!("{}.{domain}", rng.string(LOWER, 2, 10))
}

/// A line of a server's log: a timestamp, a level, a client's address and a message.
pub fn log_line(rng: &mut Rng) -> String {
    let path = format!("/{}/{}", rng.string(LOWER, 3, 8), rng.below(100_000));
    let message = match rng.below(10) {
        0 => format!("sent a reminder to {}", email(rng)),
        1 => format!("redirected to https://{}{path}", host(rng)),
        2 | 3 => format!("request {} finished in {} ms", uuid(rng), rng.below(900)),
        4 => "connection closed by the client before the reply was complete".to_owned(),
        _ => format!("\"GET {path} HTTP/1.1\" 200 {}", rng.below(50_000)),
    };
    let level = rng.pick(&["INFO", "INFO", "INFO", "INFO", "DEBUG", "WARN", "ERROR"]);
    format!("{} {level} {} {message}\n", timestamp(rng), ipv4(rng))
}

/// Makes one typing mistake at a random place. The result may still be valid.
pub fn damage(rng: &mut Rng, text: &str) -> String {
    let mut letters: Vec<char> = text.chars().collect();
    let place = rng.below(letters.len());
    let stray = rng.pick(&['x', 'Q', '7', '0', ' ', '-', '.', '_', '/', 'я']);
    match rng.below(4) {
        0 => letters.insert(place, stray),
        1 => letters[place] = stray,
        2 => letters.truncate(place),
        _ => drop(letters.remove(place)),
    }
    letters.into_iter().collect()
}
