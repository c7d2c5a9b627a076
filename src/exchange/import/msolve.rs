//! msolve's input files: a line of variables, a characteristic, and polynomials with commas between them.

use super::document::{Document, Ring};
use super::parser::parse;
use super::singular::prime_field;
use super::tokens::{Kind, significant};
use super::{Dialect, Translated, refuse};

/// The variables, the characteristic and the rest of the file.
pub fn header(text: &str) -> Translated<(Vec<String>, &str, &str)> {
    let mut rest = text;
    let mut line = || loop {
        let (line, after) = rest.split_once('\n').unwrap_or((rest, ""));
        let is_last = std::mem::replace(&mut rest, after).is_empty();
        if is_last || !significant(line, Dialect::Msolve).is_empty() {
            return line.trim();
        }
    };
    let (variables, characteristic) = (line().trim_end_matches(','), line());
    let is_name = |name: &str| matches!(significant(name, Dialect::Msolve)[..], [only] if only.kind == Kind::Word);
    if !variables.split(',').all(is_name) {
        return refuse("its first line must list the variables, with commas between them");
    }
    if characteristic.is_empty() || !characteristic.bytes().all(|c| c.is_ascii_digit()) {
        return refuse("its second line must be the characteristic");
    }
    Ok((variables.split(',').map(|name| name.trim().to_owned()).collect(), characteristic, rest))
}

pub fn translate(text: &str) -> Translated<String> {
    let (variables, characteristic, body) = header(text)?;
    let (mut document, field) = (Document::new(Dialect::Msolve, Default::default()), prime_field(characteristic)?);
    // The ring and the ideal keep their names, even from a variable.
    ["R@", "I@"].into_iter().for_each(|name| _ = document.spelling(name));
    let declaration = format!("{field}[{}]", document.spellings(&variables));
    document.declare(
        "R@",
        &declaration,
        Ring { definition: 0, variables, constants: Vec::new(), field, is_quotient: false },
    );
    let tokens = significant(body.trim_end().trim_end_matches([';', ':']), Dialect::Msolve);
    let generators = parse(&tokens, Dialect::Msolve).and_then(|generators| document.terms(&generators));
    match generators.and_then(|generators| document.ideal(&generators)) {
        Ok(ideal) => document.define("I@", ideal),
        Err(reason) => document.leave(body, &reason),
    }
    Ok(document.text())
}
