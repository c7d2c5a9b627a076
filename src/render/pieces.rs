//! The pieces that formulas are built from, whether they come from a syntax tree or from a value.

use crate::syntax::tree::Bracket;

/// Marks where a line may be broken. It never stands inside a group, so the parts between marks are formulas too.
pub const BREAK: &str = r"\allowbreak ";
/// A longer expression or value is cut.
pub const MAX_TEXT: usize = 20_000;
/// No line is broken inside a tuple with less TeX than this.
const MAX_POINT: usize = 90;
/// Longer TeX is kept out of fractions and tall brackets, in which no line can be broken.
const MAX_UNBROKEN: usize = 200;
const MAX_COLUMNS: usize = 30;
/// A long number may be broken after this many digits, which fit in the narrowest preview.
const DIGITS: usize = 24;
/// A fraction of numbers with more digits than this is written with a slash.
const FRACTION_DIGITS: usize = 40;

pub fn listed(items: impl Iterator<Item = String>) -> String {
    items.collect::<Vec<_>>().join(&format!(r",\,{BREAK}"))
}

pub fn without_breaks(tex: &str) -> String {
    tex.replace(BREAK, "")
}

/// The formula in parts that are each at least about `length` long.
pub fn parts(tex: &str, length: usize) -> Vec<String> {
    let mut parts: Vec<String> = Vec::new();
    for piece in tex.split(BREAK) {
        match parts.last_mut() {
            Some(last) if last.len() < length && last.len() + piece.len() < 2 * length => last.push_str(piece),
            _ => parts.push(piece.to_owned()),
        }
    }
    parts
}

pub fn bracketed([open, close]: [&str; 2], inner: &str) -> String {
    let is_tall = inner.contains(r"\frac") || inner.contains(r"\begin");
    match without_breaks(inner) {
        whole if is_tall && whole.len() <= MAX_UNBROKEN => format!(r"\left{open}{whole}\right{close}"),
        _ => format!("{open}{inner}{close}"),
    }
}

pub const ROUND: [&str; 2] = ["(", ")"];

pub fn brackets(bracket: Bracket) -> [&'static str; 2] {
    match bracket {
        Bracket::Square => ["[", "]"],
        Bracket::Curly => [r"\{", r"\}"],
        Bracket::Angle => [r"\langle ", r"\rangle "],
    }
}

pub fn number(digits: &str) -> String {
    let (mantissa, exponent) = digits.split_once(['e', 'E']).map_or((digits, None), |(m, e)| (m, Some(e)));
    let groups: Vec<_> = mantissa.as_bytes().chunks(DIGITS).map(String::from_utf8_lossy).collect();
    groups.join(BREAK) + &exponent.map(|exponent| format!(r" \cdot 10^{{{exponent}}}")).unwrap_or_default()
}

/// `None` if it would be too wide for a line.
pub fn fraction(above: &str, below: &str) -> Option<String> {
    let is_numeric = above.bytes().chain(below.bytes()).all(|byte| byte.is_ascii_digit());
    let (command, most) = if is_numeric { ("tfrac", FRACTION_DIGITS) } else { ("frac", MAX_UNBROKEN) };
    (above.len().max(below.len()) <= most).then(|| format!(r"\{command}{{{above}}}{{{below}}}"))
}

/// A point is hard to read on two lines, so a short tuple stays on one.
pub fn tuple(entries: &str) -> String {
    let whole = without_breaks(entries);
    bracketed(ROUND, if whole.len() <= MAX_POINT { &whole } else { entries })
}

/// The matrix with these entries, unless it is empty or too large to be set as one.
pub fn matrix(rows: &[Vec<String>]) -> Option<String> {
    let row = |entries: &Vec<String>| {
        let row = entries.iter().map(|entry| format!("{{{}}}", without_breaks(entry))).collect::<Vec<_>>().join(" & ");
        Some(row).filter(|row| (1..=MAX_COLUMNS).contains(&entries.len()) && row.len() <= 2 * MAX_UNBROKEN)
    };
    let rows =
        rows.iter().map(row).collect::<Option<Vec<_>>>().filter(|rows| (1..=MAX_COLUMNS).contains(&rows.len()))?;
    Some(format!(r"\begin{{pmatrix}}{}\end{{pmatrix}}", rows.join(r" \\ ")))
}

/// What follows a formula that was cut from this text.
pub fn length_of(text: &str) -> String {
    format!(r"\quad {BREAK}\text{{({} characters in all)}}", text.chars().count())
}
