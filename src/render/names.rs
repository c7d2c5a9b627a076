//! Names as TeX: `x_1`, `\lambda`, `\mathrm{dim}`.

use super::symbols;
use crate::builtins;
use crate::value::names;

/// The name of a variable or of a definition.
pub fn variable(name: &str) -> String {
    if builtins::find(name).is_some_and(|family| family.is_order()) {
        return upright(name);
    }
    let (stem, indices) = names::split(name);
    let mut subscripts: Vec<String> = indices.iter().map(u64::to_string).collect();
    let stem = match stem.split_once('_') {
        Some((letter, rest)) if !rest.is_empty() && is_symbol(letter) => {
            subscripts.insert(0, word(&rest.replace(['{', '}'], "")));
            letter
        }
        _ => stem,
    };
    if subscripts.is_empty() { word(stem) } else { format!("{}_{{{}}}", word(stem), subscripts.join(",")) }
}

/// A name that is called, which may be a built-in's.
pub fn function(name: &str) -> String {
    if builtins::find(name).is_some() { upright(name) } else { variable(name) }
}

fn is_symbol(word: &str) -> bool {
    word.chars().count() == 1 || symbols::is_greek(word)
}

fn word(word: &str) -> String {
    match word {
        _ if symbols::is_greek(word) => format!(r"\{word} "),
        _ if word.chars().all(|c| c.is_alphanumeric()) && (is_symbol(word) || !word.is_ascii()) => word.to_owned(),
        _ => format!(r"\mathit{{{}}}", plain(word)),
    }
}

fn upright(word: &str) -> String {
    format!(r"\mathrm{{{}}}", plain(word))
}

fn plain(word: &str) -> String {
    word.replace(['{', '}', '\\'], "").replace('_', r"\_")
}
