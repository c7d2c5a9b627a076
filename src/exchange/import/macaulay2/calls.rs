//! Macaulay2's calls, as they are written: with options, with scripts, or with arguments that are not values.

use super::{loops, maps};
use crate::exchange::import::calls::Jump;
use crate::exchange::import::document::Document;
use crate::exchange::import::parser::Expr;
use crate::exchange::import::term::{Sort, Term};
use crate::exchange::import::{Translated, refuse};

/// The options that choose how a value is computed or printed, and leave it as it is.
const HARMLESS_OPTIONS: &[&str] = &["Strategy", "Algorithm", "Verbosity", "Projective", "Hilbert"];

impl Document {
    pub(super) fn printed(&mut self, shown: &Expr) -> Translated<()> {
        match shown {
            Expr::Chain(first, links) if links[0].0 == "|" && matches!(**first, Expr::Text(_)) => {
                self.printed(first)?;
                links.iter().try_for_each(|(_, part)| self.printed(part))
            }
            _ => match shown.call() {
                Some((name @ ("toString" | "toExternalString" | "netList" | "net"), [inner]))
                    if self.is_built_in(name) =>
                {
                    self.printed(inner)
                }
                _ => self.term(shown).and_then(|value| self.show(&value)),
            },
        }
    }

    pub(super) fn macaulay2_application(&mut self, whole: &Expr, callee: &Expr, argument: &Expr) -> Translated<Term> {
        let arguments = if let Expr::Group('(', entries) = argument { entries } else { std::slice::from_ref(argument) };
        match (callee, argument) {
            (Expr::Word("frac" | "toField" | "GF"), _) | (_, Expr::Group('[', _)) => self.macaulay2_ring(whole, None),
            (Expr::Word(name), _) if self.is_built_in(name) => self.macaulay2_built_in(whole, name, arguments),
            // `Ext^i(M, N)`, `Tor_i(M, N)` and `HH_i C`.
            (Expr::Chain(functor, links), _) if matches!(**functor, Expr::Word("Ext" | "Tor" | "HH")) => {
                let (Expr::Word(functor), [(script, index)]) = (&**functor, &links[..]) else {
                    return refuse("this call has no counterpart");
                };
                let arguments = [vec![self.term(index)?], self.terms(arguments)?].concat();
                self.function(&format!("{functor}{script}"), &arguments)
            }
            _ if self.is_function(callee) => self.term(argument).and_then(|value| self.called(callee, value)),
            _ => match (self.term(callee)?, self.term(argument)?) {
                (map @ Term { sort: Sort::Map(_), .. }, value) => self.macaulay2_mapped(&map, value),
                _ => refuse("this call has no counterpart"),
            },
        }
    }

    /// A call of one of the system's own functions, some of which do not take their arguments as values.
    fn macaulay2_built_in(&mut self, whole: &Expr, name: &str, arguments: &[Expr]) -> Translated<Term> {
        match (name, arguments) {
            ("ideal" | "poly" | "matrix" | "monomialIdeal", [Expr::Text(text)]) => self.classic(name, text),
            ("time" | "elapsedTime", [value]) => self.term(value),
            ("return", [value]) => {
                self.jump = Some(Jump::Return(self.term(value)?));
                Ok(Term::nothing())
            }
            ("print", [shown]) => self.printed(shown).map(|()| Term::nothing()),
            ("toString" | "toExternalString" | "netList", [_]) if self.nesting == 0 && !self.is_output_wanted => {
                self.printed(whole).map(|()| Term::new(String::new(), Sort::Text, None))
            }
            ("betti", [inner])
                if matches!(inner.call(), Some(("res" | "resolution", [_]))) && self.is_built_in("res") =>
            {
                self.macaulay2_built_in(whole, "minimalBetti", inner.call().unwrap_or_default().1)
            }
            ("table", [rows, columns, function]) => self.table(rows, columns, function),
            (_, [collection, function]) if loops::OVER_EACH.contains(&name) && self.is_function(function) => {
                self.over_each(name, collection, function)
            }
            ("sub" | "substitute", [value, rules]) if maps::are_rules(rules) => self.substitution(value, rules),
            ("map", [target, source, rules]) if maps::are_rules(rules) => self.map_by_rules(target, source, rules),
            _ => {
                let (mut full_name, mut values) = (name.to_owned(), Vec::new());
                for argument in arguments {
                    let value = match argument.split("=>") {
                        Some((Expr::Word(option), _)) if HARMLESS_OPTIONS.contains(option) => continue,
                        Some((Expr::Word(option), value)) => {
                            full_name = format!("{full_name} with {option}");
                            value
                        }
                        _ => argument,
                    };
                    values.push(self.term(value).map_err(|reason| format!("in `{name}`, {reason}"))?);
                }
                self.function(&full_name, &values)
            }
        }
    }
}
