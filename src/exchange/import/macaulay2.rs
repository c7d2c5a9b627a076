//! Macaulay2's statements and rings.

use super::distrust::stem;
use super::document::{Document, Ring, RingId, UNNAMED_BASE};
use super::expressions::MAX_RANGE;
use super::orders::{self, Part, Tie};
use super::parser::{Expr, parse};
use super::singular::{indexed, prime_field};
use super::term::{Sort, Term};
use super::tokens::Token;
use super::{Dialect, Translated, refuse};

/// What a ring's brackets hold besides its variables.
#[derive(Default)]
struct Options<'e, 'a> {
    order: Option<&'e Expr<'a>>,
    weights: Option<&'e Expr<'a>>,
    degrees: Option<&'e Expr<'a>>,
}

impl Document {
    pub fn macaulay2_statement(&mut self, tokens: &[Token]) -> Translated<()> {
        if let [first, rest @ ..] = tokens
            && ["time", "elapsedTime"].contains(&first.text)
        {
            return self.macaulay2_statement(rest);
        }
        let sign = tokens.iter().position(|token| ["=", ":="].contains(&token.text));
        let (head, body) = sign.map_or((&[][..], tokens), |sign| (&tokens[..sign], &tokens[sign + 1..]));
        let target = parse(head, Dialect::Macaulay2)
            .ok()
            .and_then(|head| self.indexed_name(head.first().filter(|_| head.len() == 1)?));
        let source = body.iter().map(|token| token.text).collect::<Vec<_>>().join(" ");
        let ([body], true) = (&parse(body, Dialect::Macaulay2)?[..], target.is_some() == sign.is_some()) else {
            return refuse("it is neither a definition nor a question");
        };
        let body = body.clone();
        if let Some(("use", [ring])) = body.call() {
            let Term { sort: sort @ (Sort::Ring | Sort::Field), ring: Some(ring), .. } = self.term(ring)? else {
                return refuse("its ring is not known");
            };
            if sort == Sort::Ring {
                self.use_ring(ring);
            }
            return Ok(());
        }
        let is_global = sign.is_some_and(|sign| tokens[sign].text == "=");
        self.keeps_base = !is_global;
        let Some(name) = target else {
            return if self.is_ring(&body) {
                self.macaulay2_ring(&body, Some("R@")).map(drop)
            } else {
                self.ask(&body)
            };
        };
        if body.split("->").is_some() {
            self.forget(&[&name]);
            self.comment(&format!("`{name}` is written out where it is called: {source}"));
            self.procedures.insert(name.clone(), source.clone());
            self.functions.insert(name, source);
            return Ok(());
        }
        let value = self.macaulay2_ring(&body, Some(&name))?;
        match (value.sort, value.ring) {
            (Sort::Ring, Some(ring)) if is_global => self.use_ring(ring),
            // Its variables now stand for fractions, of which we have no ring.
            (Sort::Field, Some(ring)) if is_global => {
                self.unknown.extend(self.rings[ring].variables.iter().map(|name| stem(name).to_owned()));
            }
            _ => {}
        }
        if matches!(value.sort, Sort::Ring | Sort::Field) {
            self.alias(&name, value)
        } else {
            self.define(&name, value)
        }
        Ok(())
    }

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

    fn is_ring(&mut self, expr: &Expr) -> bool {
        match expr {
            Expr::Group('(', inner) if inner.len() == 1 => self.is_ring(&inner[0]),
            Expr::Apply(_, inside) => matches!(**inside, Expr::Group('[', _)),
            Expr::Chain(base, links) if links[0].0 == "/" => self.is_ring(base),
            Expr::Word(name) => self.lookup(name, None).is_some_and(|term| term.sort == Sort::Ring),
            _ => false,
        }
    }

    pub fn macaulay2_quotient(&mut self, base: &Term, ideal: &Expr, name: Option<&str>) -> Translated<Term> {
        let (Sort::Ring, Some(ring)) = (base.sort, base.ring) else { return refuse("this quotient is not understood") };
        let generators = self.term(ideal)?;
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
        for entry in entries {
            match entry.split("=>") {
                Some((Expr::Word("MonomialOrder"), order)) => options.order = Some(order),
                Some((Expr::Word("Weights"), weights)) => options.weights = Some(weights),
                Some((Expr::Word("Degrees"), degrees)) => options.degrees = Some(degrees),
                Some((Expr::Word("MonomialSize" | "Global"), _)) => {}
                Some(_) => return refuse("an option of the ring has no counterpart"),
                None => listed.push(entry.clone()),
            }
        }
        let variables = self.all_variables(&listed)?;
        let spelt: Vec<String> = variables.iter().map(|variable| self.spelling(variable)).collect();
        let mut ring = Ring::new(field, variables);
        let clause = self.macaulay2_order(&options, &spelt, &mut ring)?;
        let declaration = format!("{}[{}]{clause}", ring.field, spelt.join(", "));
        ring.constants = below.map(|own| [own.constants, own.variables].concat()).unwrap_or_default();
        let ring = self.declare(name, &declaration, ring);
        self.use_ring(ring);
        Ok(ring)
    }

    /// `x`, `symbol x`, `x_1`, `a..d`, `x1..x5`, `x_(1,1)..x_(2,3)` or `vars(0..3)`.
    pub fn macaulay2_variables(&mut self, entry: &Expr) -> Translated<Vec<String>> {
        let not_understood = || "a variable is not understood".to_owned();
        match (entry.call(), entry.split("..")) {
            (Some(("symbol" | "local" | "global", [name])), _) => self.macaulay2_variables(name),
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

    /// A list of integers, in which `3:1` repeats and `1..3` counts.
    fn integers(&mut self, list: &Expr) -> Translated<Vec<i64>> {
        let mut numbers = Vec::new();
        for entry in list.entries() {
            match (entry.split(":"), entry.split(".."), entry) {
                (Some((count, value)), ..) => {
                    numbers.extend(vec![self.integer(value)?; self.integer(count)?.clamp(0, MAX_RANGE) as usize])
                }
                (_, Some((low, high)), _) => {
                    numbers.extend((self.integer(low)?..=self.integer(high)?).take(MAX_RANGE as usize))
                }
                (.., Expr::Group('(', _)) => numbers.extend(self.integers(entry)?),
                (.., Expr::Group('{', degree)) if degree.len() == 1 => numbers.push(self.integer(&degree[0])?),
                _ => numbers.push(self.integer(entry)?),
            }
        }
        Ok(numbers)
    }

    /// `GRevLex`, which is also what the last variables get, goes by the ring's degrees.
    fn macaulay2_order(&mut self, options: &Options, variables: &[String], ring: &mut Ring) -> Translated<String> {
        let degrees = options.degrees.map_or_else(|| Ok(vec![1; variables.len()]), |degrees| self.integers(degrees))?;
        if degrees.len() != variables.len() || degrees.iter().any(|&degree| degree < 1) || variables.is_empty() {
            return refuse("we have no such grading");
        }
        let mut parts =
            Vec::from_iter(options.weights.map(|weights| self.integers(weights)).transpose()?.map(Part::Row));
        let mut entries = options.order.map_or(&[][..], Expr::entries);
        if let Some(("ProductOrder", [sizes])) = options.order.and_then(Expr::call) {
            entries = sizes.entries();
        }
        let rest = |parts: &[Part]| degrees.get(parts.iter().map(Part::size).sum::<usize>()..).unwrap_or_default();
        for entry in entries {
            let next = self.macaulay2_parts(entry, rest(&parts))?;
            parts.extend(next);
        }
        parts.push(Part::graded(rest(&parts).to_vec(), Tie::Revlex));
        let is_position =
            |entry: &Expr| matches!(entry.split("=>"), Some((Expr::Word("Position"), Expr::Word("Down"))));
        orders::describe(&parts, ring);
        let clause = orders::clause(parts, variables, entries.len() > 1 && is_position(&entries[0]))?;
        ring.grading = orders::grading(&clause, &degrees);
        if degrees.iter().any(|&degree| degree > 1) && !clause.starts_with(" order weights") {
            self.comment(
                "Not translated: the degrees of the next ring's variables, since here its order grades a ring.",
            );
        }
        Ok(clause)
    }

    /// One entry of a `MonomialOrder`, where `degrees` are those of the variables that are left.
    fn macaulay2_parts(&mut self, entry: &Expr, degrees: &[i64]) -> Translated<Vec<Part>> {
        let (name, argument) = match (entry, entry.split("=>"), entry.call()) {
            (Expr::Word(name), ..) if name.ends_with("Lex") => (*name, None),
            (_, Some((Expr::Word(name), argument)), _) => (*name, Some(argument)),
            (.., Some((name @ "Eliminate", [count]))) => (name, Some(count)),
            _ => ("GRevLex", Some(entry)),
        };
        let size = match (name, argument) {
            ("Position" | "MonomialSize", _) => return Ok(Vec::new()),
            ("Weights", Some(row)) => return Ok(vec![Part::Row(self.integers(row)?)]),
            ("GRevLex", Some(row @ Expr::Group('{', _))) => {
                return Ok(vec![Part::graded(self.integers(row)?, Tie::Revlex)]);
            }
            (_, Some(size)) => (self.integer(size)?.max(0) as usize).min(degrees.len()),
            _ => degrees.len(),
        };
        Ok(vec![match name {
            "Lex" => Part::plain(Tie::Lex, size),
            "RevLex" => Part::plain(Tie::NegLex, size),
            "GRevLex" => Part::graded(degrees[..size].to_vec(), Tie::Revlex),
            "GLex" => Part::graded(vec![1; size], Tie::Lex),
            "Eliminate" => Part::Row(vec![1; size]),
            _ => return refuse(format!("the order `{name}` has no counterpart")),
        }])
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
