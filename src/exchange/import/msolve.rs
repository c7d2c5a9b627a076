//! msolve's input files: a line of variables, a characteristic, and polynomials with commas between them.

use super::document::Document;
use super::parser::{Expr, parse};
use super::rings::{Ring, prime_field};
use super::tokens::significant;
use super::{Dialect, Imported, Translated, refuse};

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
    let mut reader = Document::new(Dialect::Msolve, Default::default());
    let listed: Vec<Expr> = parse(&significant(variables, Dialect::Msolve), Dialect::Msolve).unwrap_or_default();
    let names: Vec<String> = listed.iter().map_while(|name| reader.indexed_name(name)).collect();
    if names.is_empty() || names.len() < listed.len() {
        return refuse("its first line must list the variables, with commas between them");
    }
    if characteristic.is_empty() || !characteristic.bytes().all(|c| c.is_ascii_digit()) {
        return refuse("its second line must be the characteristic");
    }
    Ok((names, characteristic, rest))
}

pub fn translate(text: &str) -> Translated<Imported> {
    let (variables, characteristic, body) = header(text)?;
    let (mut document, field) = (Document::new(Dialect::Msolve, Default::default()), prime_field(characteristic)?);
    // The ring and the ideal keep their names, even from a variable.
    ["R@", "I@"].into_iter().for_each(|name| _ = document.spelling(name));
    let declaration = format!("{field}[{}]", document.spellings(&variables));
    document.declare("R@", &declaration, Ring::new(field, variables));
    let tokens = significant(body.trim_end().trim_end_matches([';', ':']), Dialect::Msolve);
    let generators = parse(&tokens, Dialect::Msolve).and_then(|generators| document.terms(&generators));
    let ideal = generators.and_then(|generators| document.ideal(&generators));
    let left = usize::from(ideal.is_err());
    match ideal {
        Ok(ideal) => document.define("I@", ideal),
        Err(reason) => document.leave(body, &reason),
    }
    Ok(Imported { text: document.text(), translated: 2 - left, left })
}
