//! Telling which system a file is for.

use super::tokens::{self, Statement};
use super::{Dialect, Translated, msolve, refuse};

/// The extensions of the languages that are not read.
const OTHERS: &[(&str, &str)] = &[
    ("py", "Python"),
    ("ipynb", "Jupyter"),
    ("jl", "Julia"),
    ("mpl", "Maple"),
    ("mw", "Maple"),
    ("nb", "Mathematica"),
    ("wl", "Mathematica"),
    ("wls", "Mathematica"),
    ("cocoa5", "CoCoA"),
    ("coc", "CoCoA"),
    ("g", "GAP"),
    ("gap", "GAP"),
    ("gp", "PARI/GP"),
    ("mac", "Maxima"),
    ("red", "REDUCE"),
];

/// Text that gives such a language away.
const SIGNS: &[(&str, &str)] = &[
    ("using Oscar", "Julia"),
    ("polynomial_ring(", "Julia"),
    ("sympy", "Python"),
    ("with(Groebner", "Maple"),
    ("with(PolynomialIdeals", "Maple"),
    ("GroebnerBasis[", "Mathematica"),
    ("::=", "CoCoA"),
];

pub fn detect(text: &str, extension: Option<&str>) -> Translated<Dialect> {
    let extension = extension.unwrap_or_default().to_lowercase();
    match extension.as_str() {
        "sing" | "singular" | "sin" | "lib" | "tst" => return Ok(Dialect::Singular),
        "m2" => return Ok(Dialect::Macaulay2),
        "ms" | "msolve" => return Ok(Dialect::Msolve),
        "sage" | "spyx" => return Ok(Dialect::Sage),
        "mag" | "magma" | "mgm" => return Ok(Dialect::Magma),
        _ if msolve::header(text).is_ok() => return Ok(Dialect::Msolve),
        _ => {}
    }
    let has = |dialect, test: &dyn Fn(&[&str]) -> bool| {
        let words = |statement: &Statement| test(&statement.tokens.iter().map(|token| token.text).collect::<Vec<_>>());
        tokens::statements(text, dialect).iter().any(words)
    };
    if has(Dialect::Singular, &|words| matches!(words, ["ring", _] | ["ring", _, "=", ..] | ["LIB", _])) {
        return Ok(Dialect::Singular);
    }
    let by_extension = OTHERS.iter().find(|(own, _)| *own == extension);
    if let Some((_, language)) = by_extension.or_else(|| SIGNS.iter().find(|(sign, _)| text.contains(sign))) {
        return refuse(format!("it is {language}, and only Singular, Macaulay2, Sage, Magma and msolve are read"));
    }
    if has(Dialect::Magma, &|words| words.contains(&":=") && words.contains(&"PolynomialRing")) {
        return Ok(Dialect::Magma);
    }
    if has(Dialect::Sage, &|words| matches!(words, [_, ".", "<", ..]) || words.contains(&"PolynomialRing")) {
        return Ok(Dialect::Sage);
    }
    let declares_ring = |words: &[&str]| words.contains(&"[") || words.iter().any(|word| ["QQ", "ZZ"].contains(word));
    if has(Dialect::Macaulay2, &declares_ring) {
        return Ok(Dialect::Macaulay2);
    }
    refuse("it is not recognisable as a Singular, Macaulay2, Sage, Magma or msolve file")
}
