//! Macaulay2's rings.

use super::orders::Options;
use crate::exchange::import::distrust::stem;
use crate::exchange::import::document::{Document, UNNAMED_BASE};
use crate::exchange::import::parser::Expr;
use crate::exchange::import::rings::{Ring, RingId, indexed, prime_field};
use crate::exchange::import::term::{Sort, Term};
use crate::exchange::import::{Translated, refuse};

impl Document {
    /// Makes a ring current, which takes its variables' names back from any definitions.
    pub fn use_ring(&mut self, ring: RingId) {
        self.make_current(ring);
        let Ring { variables, constants, .. } = self.rings[ring].clone();
        for name in variables.iter().chain(&constants) {
            self.undefine(name);
            self.undefine(stem(name));
        }
    }

    /// Any expression. If it makes a ring, that is declared as `name`.
    pub fn macaulay2_ring(&mut self, expr: &Expr, name: Option<&str>) -> Translated<Term> {
        let field = |text: String| Term::new(text, Sort::Field, None);
        match (expr, expr.call()) {
            (Expr::Group('(', inner), _) if inner.len() == 1 => self.macaulay2_ring(&inner[0], name),
            (Expr::Word("QQ"), _) => Ok(field("QQ".into())),
            (Expr::Word(other @ ("ZZ" | "RR" | "CC")), _) => refuse(format!("`{other}` is not a field that we have")),
            (Expr::Apply(base, inside), _) if matches!(**inside, Expr::Group('[', _)) => {
                let base = self.macaulay2_ring(base, None)?;
                self.polynomial_ring(&base, inside.entries(), name.unwrap_or(UNNAMED_BASE)).map(Term::ring)
            }
            (_, Some(("GF", [Expr::Number(size)]))) => prime_field(size).map(field),
            (_, Some(("toField" | "GF", [ring]))) => self.macaulay2_ring(ring, None),
            (_, Some(("GF", _))) => refuse("write this field as `GF(p)[a] / <its minimal polynomial>`"),
            (_, Some(("frac", [ring]))) => match self.macaulay2_ring(ring, None)? {
                Term { sort: Sort::Ring, ring: Some(ring), .. } if !self.rings[ring].is_quotient => {
                    let Ring { field, variables, .. } = self.rings[ring].clone();
                    Ok(Term::new(self.with_parameters(&field, &variables), Sort::Field, Some(ring)))
                }
                own @ Term { sort: Sort::Field, .. } => Ok(own),
                _ => refuse("we have no such field of fractions"),
            },
            _ => match expr.split("/") {
                Some((Expr::Word("ZZ"), Expr::Number(prime))) => prime_field(prime).map(field),
                Some((Expr::Word("ZZ"), prime)) => prime_field(&self.integer(prime)?.to_string()).map(field),
                Some((base, ideal)) if self.is_ring(base) => {
                    let base = self.macaulay2_ring(base, None)?;
                    self.macaulay2_quotient(&base, ideal, name)
                }
                _ if matches!(expr.call(), Some(("frac" | "toField", _))) => refuse("this field is not understood"),
                _ => self.term(expr),
            },
        }
    }

    pub fn is_ring(&mut self, expr: &Expr) -> bool {
        match expr {
            Expr::Group('(', inner) if inner.len() == 1 => self.is_ring(&inner[0]),
            Expr::Apply(_, inside) => matches!(**inside, Expr::Group('[', _)),
            Expr::Chain(base, links) if links[0].0 == "/" => self.is_ring(base),
            Expr::Word(name) => self.name(name).is_some_and(|term| term.sort == Sort::Ring),
            _ => false,
        }
    }

    pub fn macaulay2_quotient(&mut self, base: &Term, ideal: &Expr, name: Option<&str>) -> Translated<Term> {
        let (Sort::Ring, Some(ring)) = (base.sort, base.ring) else { return refuse("this quotient is not understood") };
        let generators = self.term(ideal)?;
        self.quotient_ring(ring, generators, name)
    }

    pub fn quotient_ring(&mut self, ring: RingId, generators: Term, name: Option<&str>) -> Translated<Term> {
        let ideal = self.ideal(&[Term { ring: generators.ring.or(Some(ring)), ..generators }])?;
        // Making a quotient does not make it current; giving it a global name does.
        let before = (self.used.clone(), self.knows_ring);
        let quotient = self.declare_quotient(name.unwrap_or(UNNAMED_BASE), ring, &ideal)?;
        (self.used, self.knows_ring) = before;
        Ok(Term::ring(quotient))
    }

    fn polynomial_ring(&mut self, base: &Term, entries: &[Expr], name: &str) -> Translated<RingId> {
        let below = base.ring.map(|ring| self.rings[ring].clone());
        let field = match (base.sort, base.ring, &below) {
            (Sort::Field, ..) => base.text.clone(),
            (Sort::Ring, Some(ring), Some(own)) if own.is_quotient && own.variables.len() == 1 => self.ring_name(ring),
            _ => return refuse("its coefficients are not a field"),
        };
        let (mut options, mut listed) = (Options::default(), Vec::new());
        let (mut numbered, mut stem) = (None, "p");
        for entry in entries {
            match entry.split("=>") {
                Some((Expr::Word("MonomialOrder"), order)) => options.order = Some(order),
                Some((Expr::Word("Weights"), weights)) => options.weights = Some(weights),
                Some((Expr::Word("Degrees"), degrees)) => options.degrees = Some(degrees),
                Some((Expr::Word("Heft"), heft)) => options.heft = Some(heft),
                Some((Expr::Word("Variables"), names)) => match self.term(names).map(|count| count.known_integer()) {
                    Ok(Some(count)) => numbered = Some(count),
                    _ => listed.push(names.clone()),
                },
                Some((Expr::Word("VariableBaseName"), Expr::Word(name) | Expr::Text(name))) => stem = name,
                Some((Expr::Word("MonomialSize" | "Global"), _)) => {}
                Some(_) => return refuse("an option of the ring has no counterpart"),
                None => listed.push(entry.clone()),
            }
        }
        let variables = match numbered {
            Some(count @ 1..) if listed.is_empty() => indexed(&[stem.to_owned()], 0, count - 1)?,
            Some(_) => return refuse("its variables are not understood"),
            None => self.all_variables(&listed)?,
        };
        let spelt: Vec<String> = variables.iter().map(|variable| self.spelling(variable)).collect();
        let mut ring = Ring::new(field, variables);
        let clause = self.macaulay2_order(&options, &spelt, &mut ring)?;
        let declaration = format!("{}[{}]{clause}", ring.field, spelt.join(", "));
        if let Some(own) = &below {
            ring.characteristic.clone_from(&own.characteristic);
        }
        ring.constants = below.map(|own| [own.constants, own.variables].concat()).unwrap_or_default();
        let ring = self.declare(name, &declaration, ring);
        self.use_ring(ring);
        Ok(ring)
    }

    fn has_value(&self, name: &str) -> bool {
        self.assigned.contains(name)
            || self.scope.contains_key(&(None, name.to_owned()))
            || self.locals.iter().any(|(own, _)| own == name)
    }

    /// `x`, `symbol x`, `x_1`, `a..d`, `x1..x5`, `x_(1,1)..x_(2,3)` or `vars(0..3)`.
    pub fn macaulay2_variables(&mut self, entry: &Expr) -> Translated<Vec<String>> {
        let not_understood = || "a variable is not understood".to_owned();
        match (entry.call(), entry.split("..")) {
            (Some(("symbol" | "local" | "global", [Expr::Word(name)])), _) => Ok(vec![(*name).to_owned()]),
            (Some(("symbol" | "local" | "global", [name])), _) => self.macaulay2_variables(name),
            // A name with a value stands for that value, which may be a list of other variables.
            (None, None) if matches!(entry, Expr::Word(name) if self.has_value(name)) => Err(not_understood()),
            (Some(("vars", [range])), _) => {
                let (low, high) = range.split("..").ok_or_else(not_understood)?;
                let letters = ('a'..='z').chain('A'..='Z').map(String::from).zip(0..);
                let range = self.integer(low)?..=self.integer(high)?;
                let names = letters.filter(|(_, index)| range.contains(index)).map(|(name, _)| name).collect();
                if *range.start() >= 0 && *range.end() < 52 { Ok(names) } else { Err(not_understood()) }
            }
            (_, Some((low, high))) => {
                let ends = self.indexed_name(low).zip(self.indexed_name(high));
                ends.and_then(|(low, high)| between(&low, &high)).ok_or_else(not_understood)
            }
            _ => self.indexed_name(entry).map(|name| vec![name]).ok_or_else(not_understood),
        }
    }
}

/// The variables from one to another.
fn between(low: &str, high: &str) -> Option<Vec<String>> {
    if let ([first], [last]) = (low.as_bytes(), high.as_bytes()) {
        let letters = ('a'..='z').chain('A'..='Z').skip_while(|c| *c != char::from(*first)).map(String::from);
        let letters: Vec<String> = letters.collect();
        return Some(letters[..=letters.iter().position(|name| name.as_bytes() == [*last])?].to_vec());
    }
    let is_subscripted = low.contains('(');
    let parts = |name: &str| {
        let stem = name.trim_end_matches(|c: char| c.is_ascii_digit()).split('(').next()?;
        let indices =
            name[stem.len()..].split(['(', ')']).filter(|index| !index.is_empty()).map(|index| index.parse().ok());
        Some((stem.to_owned(), indices.collect::<Option<Vec<i64>>>()?))
    };
    let ((stem, from), (other, to)) = (parts(low)?, parts(high)?);
    if stem != other || from.len() != to.len() || from.iter().zip(&to).any(|(from, to)| from > to) {
        return None;
    }
    let names = from.iter().zip(&to).try_fold(vec![stem], |stems, (&from, &to)| indexed(&stems, from, to).ok())?;
    Some(if is_subscripted { names } else { names.iter().map(|name| name.replace(['(', ')'], "")).collect() })
}
