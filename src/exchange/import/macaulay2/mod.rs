//! Macaulay2's statements and expressions. Assignments, branches and loops are expressions there too.

mod calls;
mod functions;
mod lists;
mod loops;
mod maps;
mod matrices;
mod modules;
mod orders;
mod rings;
mod tables;

use super::distrust::stem;
use super::document::Document;
use super::lists::counted;
use super::parser::{Expr, parse};
use super::showing::MACAULAY2_OUTPUTS;
use super::term::{Entry, Sort, Term};
use super::tokens::{Kind, Token};
use super::{Dialect, Translated, refuse};

/// The packages that only add functions, and are trusted to change nothing else.
const LOADERS: &[&str] = &["needsPackage", "loadPackage"];

/// The settings that change only what Macaulay2 prints.
const SETTINGS: &[&str] = &["printWidth", "gbTrace", "compactMatrixForm", "printingPrecision"];

impl Document {
    pub fn macaulay2_statement(&mut self, tokens: &[Token]) -> Translated<()> {
        if let [first, rest @ ..] = tokens
            && ["time", "elapsedTime"].contains(&first.text)
        {
            return self.macaulay2_statement(rest);
        }
        let source = |tokens: &[Token]| tokens.iter().map(|token| token.text).collect::<Vec<_>>().join(" ");
        let statement = match <[Expr; 1]>::try_from(parse(tokens, Dialect::Macaulay2)?) {
            Ok([only]) => only,
            Err(several) => Expr::Group('(', several),
        };
        let assignment = statement.split("=").or(statement.split(":="));
        self.keeps_base = statement.split("=").is_none();
        match (assignment, statement.call()) {
            (_, Some((name, [Expr::Text(_), ..]))) if LOADERS.contains(&name) => {
                self.comment(&source(tokens));
                self.shift_outputs(MACAULAY2_OUTPUTS);
            }
            (Some((Expr::Word(name), Expr::Number(_) | Expr::Word(_))), _) if SETTINGS.contains(name) => {
                self.comment(&source(tokens));
            }
            (Some((Expr::Word(name), body)), _) if body.split("->").is_some() && tokens[0].kind == Kind::Word => {
                let source = source(&tokens[2..]);
                self.forget(&[name]);
                self.comment(&format!("`{name}` is written out where it is called: {source}"));
                self.procedures.insert((*name).to_owned(), source.clone());
                self.functions.insert((*name).to_owned(), source);
                self.shift_outputs(MACAULAY2_OUTPUTS);
            }
            (Some(_), _) | (_, Some(("use", _))) => {
                let value = self.term(&statement)?;
                self.shift_outputs(MACAULAY2_OUTPUTS);
                if self.is_output_wanted {
                    self.bind(MACAULAY2_OUTPUTS[0], value);
                }
            }
            _ if self.is_ring(&statement) && !matches!(statement, Expr::Word(_)) => {
                let ring = self.macaulay2_ring(&statement, Some("R@"))?;
                self.shift_outputs(MACAULAY2_OUTPUTS);
                self.alias(MACAULAY2_OUTPUTS[0], ring);
            }
            _ => return self.term(&statement).and_then(|value| self.show_as_output(value, MACAULAY2_OUTPUTS)),
        }
        Ok(())
    }

    pub(super) fn macaulay2_term(&mut self, expr: &Expr) -> Translated<Term> {
        match expr {
            Expr::Word(truth @ ("true" | "false")) => Ok(Term::truth(*truth == "true")),
            Expr::Word("null" | "endl" | "flush") => Ok(Term::nothing()),
            Expr::Word("QQ" | "ZZ" | "RR" | "CC") => self.macaulay2_ring(expr, None),
            Expr::Word(word) | Expr::Number(word) => self.word(word),
            Expr::Group('(', entries) => self.terms(entries).and_then(|entries| self.sequence(entries)),
            Expr::Group('{', entries) => self.terms(entries).and_then(|entries| self.list(entries)),
            Expr::Block(parts) => self.block(parts),
            Expr::If(parts) => self.branch(parts),
            Expr::Chain(first, links) => self.macaulay2_chain(expr, first, links),
            Expr::Apply(callee, argument) => self.macaulay2_application(expr, callee, argument),
            _ => refuse("such a list has no counterpart"),
        }
    }

    fn block(&mut self, parts: &[Expr]) -> Translated<Term> {
        let mut value = Term::nothing();
        for part in parts {
            value = self.term(part)?;
            if self.jump.is_some() {
                break;
            }
        }
        Ok(value)
    }

    fn branch(&mut self, [condition, first, second]: &[Expr; 3]) -> Translated<Term> {
        let condition = self.term(condition).and_then(|condition| self.condition(&condition))?;
        if let Sort::Truth(Some(holds)) = condition.sort {
            return self.term(if holds { first } else { second });
        }
        let first = self.without_effects(|document| document.term(first))?;
        let second = self.without_effects(|document| document.term(second))?;
        let entry = Entry::of(first.sort).filter(|&own| Some(own) == Entry::of(second.sort));
        let sort = entry.and_then(Entry::sort).ok_or("its branches give different kinds of value")?;
        let ring = self.common_ring([&condition, &first, &second])?;
        Ok(Term::new(format!("(if {} then {} else {})", condition.text, first.text, second.text), sort, ring))
    }

    /// `target = value`, or `target := value`.
    fn assignment(&mut self, target: &Expr, is_global: bool, value: &Expr) -> Translated<Term> {
        if let Expr::Group('(', targets) = target {
            let values = self.term(value)?;
            let entries =
                values.items.clone().filter(|own| values.sort == Sort::Sequence && own.len() == targets.len());
            for (target, entry) in targets.iter().zip(entries.ok_or("its names and values do not pair up")?) {
                let name = self.indexed_name(target).ok_or("it changes a part of a value")?;
                self.assigned(&name, is_global, entry)?;
            }
            return Ok(values);
        }
        let name = self.indexed_name(target).ok_or("it changes a part of a value")?;
        if name != stem(&name) && self.name(stem(&name)).is_some() {
            return refuse("it changes a part of a value");
        }
        // `x = symbol x` frees the name for a later ring.
        if matches!(value.call(), Some(("symbol" | "local" | "global", [Expr::Word(own)])) if *own == name)
            && self.nesting == 0
        {
            self.forget(&[&name]);
            self.assigned.remove(&name);
            return Ok(Term::nothing());
        }
        let value = self.macaulay2_ring(value, Some(&name))?;
        self.assigned(&name, is_global, value)
    }

    fn assigned(&mut self, name: &str, is_global: bool, value: Term) -> Translated<Term> {
        if !is_global && self.nesting > 0 {
            let value = self.held(value)?;
            self.locals.push((name.to_owned(), value.clone()));
            return Ok(value);
        }
        let is_global = is_global && self.locals.iter().all(|(own, _)| own != name);
        match (value.sort, value.ring) {
            (Sort::Ring, Some(ring)) if is_global => self.use_ring(ring),
            // Its variables now stand for fractions, of which we have no ring.
            (Sort::Field, Some(ring)) if is_global => {
                self.unknown.extend(self.rings[ring].variables.iter().map(|name| stem(name).to_owned()));
            }
            _ => {}
        }
        self.assign(name, value)?;
        self.name(name).ok_or_else(|| format!("`{name}` is not known"))
    }

    fn macaulay2_chain(&mut self, whole: &Expr, first: &Expr, links: &[(&str, Expr)]) -> Translated<Term> {
        let (mut left, links) = match (first, links) {
            (_, [(sign @ ("=" | ":="), value)]) => return self.assignment(first, *sign == "=", value),
            (_, [(dots @ (".." | "..<"), high)]) => return self.range(whole, first, *dots == "..", high),
            (_, [("\\", collection)]) => return self.over_each("apply", collection, first),
            (_, [("->" | "=>", _)]) => return refuse("a function or an option stands where a value is wanted"),
            (Expr::Word("stdio"), [("<<", _), ..]) => {
                links.iter().try_for_each(|(_, shown)| self.printed(shown))?;
                return Ok(Term::nothing());
            }
            (Expr::Word("ZZ"), [("/", _)]) => return self.macaulay2_ring(whole, None),
            (Expr::Word("id"), [("_", module), rest @ ..]) => {
                (self.term(module).and_then(|module| self.function("id", &[module]))?, rest)
            }
            (_, [("_", _), rest @ ..]) => {
                let variable = self.indexed_name(&Expr::Chain(first.clone().into(), links[..1].to_vec()));
                match variable.and_then(|name| self.name(&name)) {
                    Some(variable) => (variable, rest),
                    None => (self.term(first)?, links),
                }
            }
            _ => (self.term(first)?, links),
        };
        let mut links = links.iter();
        while let Some((operator, operand)) = links.next() {
            left = match (*operator, operand) {
                ("/", _) if matches!(left.sort, Sort::Ring | Sort::Field) => {
                    self.macaulay2_quotient(&left, operand, None)?
                }
                ("/", _) if !left.is_scalar() && self.is_function(operand) => {
                    self.over_items("apply", left, operand)?
                }
                ("^", Expr::Group('[', power)) => {
                    self.terms(power).and_then(|power| self.function("^[", &[vec![left], power].concat()))?
                }
                ("_", Expr::Word("*")) => self.function("_*", &[left])?,
                (".", Expr::Word("dd")) => match links.next() {
                    Some(("_", index)) => self.term(index).and_then(|index| self.function(".dd_", &[left, index]))?,
                    None => self.function(".dd", &[left])?,
                    _ => return refuse("the differential of a complex has no counterpart"),
                },
                (".", Expr::Word(key)) => self.function(&format!(".{key}"), &[left])?,
                ("and" | "or", _) if left.sort == Sort::Truth(Some(*operator == "or")) => left,
                ("and" | "or", _) => self
                    .without_effects(|own| own.term(operand))
                    .and_then(|right| self.operate(left, operator, right))?,
                _ => self.term(operand).and_then(|right| self.operate(left, operator, right))?,
            };
        }
        Ok(left)
    }

    /// The integers from `low` to `high`, or the variables.
    fn range(&mut self, whole: &Expr, low: &Expr, is_inclusive: bool, high: &Expr) -> Translated<Term> {
        let entries = match (self.integer(low), self.integer(high)) {
            (Ok(low), Ok(high)) => counted(low, high.saturating_sub(i64::from(!is_inclusive)))?,
            (Ok(_), Err(reason)) => return Err(reason),
            _ => self.range_of_names(whole)?,
        };
        self.sequence(entries)
    }
}
