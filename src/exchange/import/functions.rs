//! Translating the calls and subscripts that build polynomials and ideals.

use super::document::{Document, Grading, RingId};
use super::parser::{Expr, parse};
use super::term::{Binding, COMPUTED, Listing, Sort, Term, texts};
use super::tokens::significant;
use super::{Dialect, Translated, refuse};

/// What Singular applies to a polynomial of a quotient ring without reducing it first.
const SEE_REPRESENTATIVES: &[&str] = &["diff", "subst", "jacob", "homog", "eliminate"];

impl Document {
    pub fn application(&mut self, whole: &Expr, callee: &Expr, argument: &Expr) -> Translated<Term> {
        let is_macaulay2 = self.dialect == Dialect::Macaulay2;
        match (whole.call(), argument) {
            (Some(("frac" | "toField" | "GF", _)), _) | (_, Expr::Group('[', _)) if is_macaulay2 => {
                self.macaulay2_ring(whole, None)
            }
            (Some((name, arguments)), _) if self.is_built_in(name) => self.built_in(name, arguments),
            (Some((name, arguments)), _) => match (self.name(name), arguments) {
                (Some(map @ Term { sort: Sort::Map(source), .. }), [argument]) => {
                    let value = match argument {
                        Expr::Word(name) if !is_macaulay2 => {
                            self.lookup(name, Some(source)).ok_or("its argument is not known")?
                        }
                        _ => self.term(argument)?,
                    };
                    self.mapped(&map, value)
                }
                (None, _) if self.functions.contains_key(name) => {
                    let arguments = self.terms(arguments)?;
                    self.called(callee, arguments)
                }
                _ => refuse(format!("this call of `{name}` has no counterpart")),
            },
            (_, Expr::Group('[', indices)) if self.dialect != Dialect::Msolve => {
                let (whole, first) = (self.term(callee)?, i64::from(self.dialect != Dialect::Sage));
                match &indices[..] {
                    [index] => self.integer(index).and_then(|index| self.entry(&whole, index.saturating_sub(first))),
                    [row, column] if whole.sort == Sort::Matrix => {
                        let (row, column) = (self.integer(row)?, self.integer(column)?);
                        self.matrix_entry(&whole, row.saturating_sub(first), column.saturating_sub(first))
                    }
                    _ => refuse("this index has no counterpart"),
                }
            }
            _ => refuse("this call has no counterpart"),
        }
    }

    /// A call of one of the system's own functions, some of which do not take their arguments as values.
    fn built_in(&mut self, name: &str, arguments: &[Expr]) -> Translated<Term> {
        match (self.dialect, name, arguments) {
            (Dialect::Sage | Dialect::Magma, ..) => {
                self.terms(arguments).and_then(|terms| self.sage_or_magma_call(name, &terms))
            }
            (Dialect::Singular, "imap" | "fetch", [source, Expr::Word(value)]) => self.imported(name, source, value),
            (Dialect::Macaulay2, "ideal" | "poly" | "matrix", [Expr::Text(text)]) => self.classic(name, text),
            (Dialect::Macaulay2, "time" | "elapsedTime", [value]) => self.term(value),
            (Dialect::Macaulay2, "apply", [collection, function]) => self.applied_to_each(collection, function),
            (Dialect::Macaulay2, "sum" | "product", [collection, function]) if function.split("->").is_some() => {
                let values = self.applied_to_each(collection, function)?;
                self.function(name, &[values])
            }
            (Dialect::Macaulay2, "betti", [inner]) => match inner.call() {
                Some(("res" | "resolution", arguments)) => self.built_in("betti res", arguments),
                _ => refuse("`betti` is translated on a resolution only"),
            },
            (Dialect::Macaulay2, "sub" | "substitute", [value, rules])
                if rules.entries().iter().all(|rule| rule.split("=>").is_some()) =>
            {
                let sides = rules.entries().iter().filter_map(|rule| rule.split("=>"));
                let pairs = sides.map(|(variable, image)| Ok((self.term(variable)?, self.term(image)?)));
                let pairs = pairs.collect::<Translated<Vec<_>>>()?;
                self.term(value).and_then(|value| self.substituted(&value, &pairs))
            }
            _ => {
                let arguments = self.terms(arguments).map_err(|reason| format!("in `{name}`, {reason}"))?;
                self.function(name, &arguments)
            }
        }
    }

    /// Macaulay2's `1_R`, `R_0`, `I_0` and `L#0`.
    pub fn subscript(&mut self, left: Term, index: &Term) -> Translated<Term> {
        match (index.sort, index.ring) {
            (Sort::Ring, Some(ring)) if left.is_scalar() => self.carried(left, ring),
            (Sort::Integer(Some(index)), _) => self.entry(&left, index),
            _ => refuse("this use of `_` has no counterpart"),
        }
    }

    pub fn variables_of(&mut self, ring: RingId) -> Vec<Term> {
        let names = self.rings[ring].variables.clone();
        names.iter().map(|name| Term::new(self.spelling(name), Sort::Poly, Some(ring))).collect()
    }

    pub fn is_variable(&mut self, term: &Term) -> bool {
        term.ring.is_some_and(|ring| self.variables_of(ring).iter().any(|variable| variable.text == term.text))
    }

    /// The calls whose arguments belong to different rings, and those that need no ring.
    pub fn function(&mut self, name: &str, arguments: &[Term]) -> Translated<Term> {
        use Sort::*;
        let is_singular = self.dialect == Dialect::Singular;
        if let ([whole], false) = (arguments, is_singular)
            && let Some(value) = self.on_items(name, whole)
        {
            return value;
        }
        let sorts: Vec<Sort> = arguments.iter().map(|argument| argument.sort).collect();
        let rings: Vec<RingId> = arguments.iter().filter_map(|argument| argument.ring).collect();
        match (name, &sorts[..], &rings[..]) {
            ("sub" | "substitute" | "promote", [_, Ring], [.., target]) => self.carried(arguments[0].clone(), *target),
            ("map", [Ring, Ring, List], [target, source, ..]) => {
                self.ring_map(*source, *target, arguments[2].items.clone().ok_or("its images are not known")?)
            }
            ("ker" | "kernel", [Map(source)], _) if !is_singular => {
                Ok(Term::new(format!("kernel({})", self.named(arguments[0].clone())?.text), COMPUTED, Some(*source)))
            }
            ("matrix", [List], _) if !is_singular => self.matrix(&arguments[0]),
            ("numgens" | "nvars", [Ring], [ring]) => Ok(Term::integer(self.rings[*ring].variables.len() as i64)),
            ("ring", [Poly | Ideal(_) | Matrix], [ring]) => Ok(Term::ring(*ring)),
            _ => match self.common_ring(arguments)? {
                Some(ring) => self.construction(name, arguments, ring),
                None if is_singular || matches!(sorts[..], [] | [Integer(_)]) && name == "ideal" => {
                    self.construction(name, arguments, self.require_ring()?)
                }
                None => refuse(format!("`{name}` has no counterpart outside a ring")),
            },
        }
    }

    fn construction(&mut self, name: &str, arguments: &[Term], ring: RingId) -> Translated<Term> {
        use Sort::*;
        let (is_singular, own) = (self.dialect == Dialect::Singular, self.rings[ring].clone());
        if is_singular && own.is_quotient && SEE_REPRESENTATIVES.contains(&name) {
            return refuse(format!("in a quotient ring, `{name}` sees the unreduced polynomial"));
        }
        let sorts: Vec<Sort> = arguments.iter().map(|argument| argument.sort).collect();
        let text = |index: usize| &arguments[index].text;
        let made = |text: String, sort| Ok(Term::new(text, sort, Some(ring)));
        let call = |name: &str, sort| made(format!("{name}({})", texts(arguments)), sort);
        let relisted = |sort| Ok(Term { sort, items: None, ..arguments[0].clone() });
        let variables = self.variables_of(ring);
        let is_variable = |term: &Term| variables.iter().any(|variable| variable.text == term.text);
        let are_variables =
            |term: &Term| is_variable(term) || term.items.as_ref().is_some_and(|all| all.iter().all(is_variable));
        match (name, &sorts[..]) {
            ("ideal", [Matrix]) => made(format!("minors({}, 1)", text(0)), COMPUTED),
            ("ideal", _) => self.ideal(arguments),
            ("monomialIdeal", [Poly | List, ..]) => {
                made(format!("<lt(g_) for g_ in gens(<{}>) if g_ != 0>", texts(arguments)), COMPUTED)
            }
            ("poly" | "number" | "bigint", [Integer(_) | Constant | Poly]) if is_singular => {
                self.carried(arguments[0].clone(), ring)
            }
            ("std" | "groebner" | "slimgb", [Ideal(_)]) => relisted(Ideal(Listing::Basis)),
            ("interred" | "trim", [Ideal(_)]) => relisted(COMPUTED),
            ("gb" | "groebnerBasis", [Ideal(_) | Generators(_)]) => relisted(Generators(Listing::Basis)),
            ("mingens", [Ideal(_)]) | ("gens" | "generators", [Ideal(Listing::Basis | Listing::Unknown)]) => {
                relisted(Generators(Listing::Unknown))
            }
            ("gens" | "generators", [Ideal(listing) | Generators(listing @ Listing::Basis)]) => {
                Ok(Term { sort: Generators(*listing), ..arguments[0].clone() })
            }
            ("intersect", [Ideal(_), ..]) if arguments.iter().all(Term::is_ideal) => call(name, COMPUTED),
            ("quotient", [Ideal(_), Ideal(_) | Poly]) | ("radical", [Ideal(_)]) => call(name, COMPUTED),
            ("saturate", [Ideal(_), Ideal(_) | Poly]) => call(name, COMPUTED),
            ("saturate", [Ideal(_)]) => made(format!("saturate({}, <{}>)", text(0), texts(&variables)), COMPUTED),
            ("eliminate", [Ideal(_), Poly]) if is_singular => {
                let factors: Vec<&str> = text(1).split('*').collect();
                if !factors.iter().all(|factor| variables.iter().any(|variable| variable.text == *factor)) {
                    return refuse("the variables to eliminate are not written out");
                }
                made(format!("eliminate({}, [{}])", text(0), factors.join(", ")), COMPUTED)
            }
            ("eliminate", [Ideal(_), Poly | List]) if are_variables(&arguments[1]) => call(name, COMPUTED),
            ("eliminate", [Poly | List, Ideal(_)]) if are_variables(&arguments[0]) => {
                made(format!("eliminate({}, {})", text(1), text(0)), COMPUTED)
            }
            ("diff", [Poly, Poly]) if is_singular && is_variable(&arguments[1]) => call(name, Poly),
            ("diff", [Poly, Poly]) if !is_singular && is_variable(&arguments[0]) && !own.is_quotient => {
                made(format!("diff({}, {})", text(1), text(0)), Poly)
            }
            ("homog" | "homogenize", [Poly, Poly]) if own.grading == Grading::Other => {
                refuse("the source grades this ring by other weights than we do")
            }
            ("homog" | "homogenize", [Poly, Poly]) if is_variable(&arguments[1]) && !own.is_quotient => {
                call("homogenize", Poly)
            }
            // Singular replaces one variable after the other.
            ("subst", [_, _, _, ..]) if is_singular && arguments.len() % 2 == 1 => {
                let replace =
                    |value: Term, pair: &[Term]| self.substituted(&value, &[(pair[0].clone(), pair[1].clone())]);
                arguments[1..].chunks(2).try_fold(arguments[0].clone(), replace)
            }
            ("jacob", [Poly]) => made(format!("<diff({}, v_) for v_ in vars()>", text(0)), Ideal(Listing::Written)),
            ("jacob", [Ideal(Listing::Written)]) => made(format!("jacobian(gens({}))", text(0)), Matrix),
            ("jacobian", [Ideal(Listing::Written) | Generators(Listing::Written)]) if !own.is_quotient => {
                made(format!("transpose(jacobian(gens({})))", text(0)), Matrix)
            }
            ("det" | "determinant", [Matrix]) => call("det", Poly),
            ("transpose", [Matrix]) => call(name, Matrix),
            ("minor", [Matrix, Integer(Some(1..))]) => call("minors", COMPUTED),
            ("minors", [Integer(Some(1..)), Matrix]) => made(format!("minors({}, {})", text(1), text(0)), COMPUTED),
            ("genericMatrix", [Ring, .., Integer(Some(rows @ 1..)), Integer(Some(columns @ 1..))])
                if sorts.len() <= 4 =>
            {
                let start =
                    if sorts.len() == 3 { Some(0) } else { variables.iter().position(|it| it.text == *text(1)) };
                let size = usize::try_from(rows.saturating_mul(*columns)).unwrap_or(usize::MAX);
                let entries =
                    start.and_then(|start| variables[start..].get(..size)).ok_or("it has too few variables")?;
                // The variables fill one column after the other.
                let row = |row: i64| entries.iter().skip(row as usize).step_by(*rows as usize).cloned().collect();
                self.matrix(&Term::list((0..*rows).map(|at| Term::list(row(at), Some(ring))).collect(), Some(ring)))
            }
            ("var", [Integer(Some(index @ 1..))]) => self.entry(&Term::ring(ring), index - 1),
            ("maxideal", [Integer(Some(1))]) => self.ideal(&variables),
            ("maxideal", [Integer(Some(degree @ 2..))]) => Ok(Term {
                binding: Binding::Power,
                ..Term::new(format!("<{}>^{degree}", texts(&variables)), COMPUTED, Some(ring))
            }),
            ("gens" | "generators" | "_*", [Ring]) => self.list(variables),
            ("vars", [Ring]) => Ok(Term { sort: Generators(Listing::Written), ..self.ideal(&variables)? }),
            (_, []) => refuse(format!("`{name}` has no counterpart here")),
            _ => self.question(name, arguments, ring),
        }
    }

    /// Macaulay2's `ideal"x2y-z3"`, where letters are variables and a number after a factor is its exponent.
    fn classic(&mut self, function: &str, text: &str) -> Translated<Term> {
        let (mut explicit, mut after_factor, mut last) = (String::new(), false, ' ');
        let mut in_index = false;
        for c in text.chars().filter(|c| !c.is_whitespace()) {
            explicit.push_str(match c {
                '[' => "_(",
                _ if in_index => "",
                '0'..='9' if after_factor && !last.is_ascii_digit() => "^",
                _ if after_factor && (c.is_alphabetic() || c == '(') => "*",
                _ => "",
            });
            match c {
                '[' => {}
                ']' => explicit.push(')'),
                ';' => explicit.push_str("},{"),
                _ => explicit.push(c),
            }
            in_index = c == '[' || (in_index && c != ']');
            (after_factor, last) = (c.is_alphanumeric() || ")]".contains(c), c);
        }
        let source = match function {
            "ideal" => format!("ideal({explicit})"),
            "matrix" => format!("matrix{{{{{explicit}}}}}"),
            _ => format!("({explicit})"),
        };
        match &parse(&significant(&source, self.dialect), self.dialect)?[..] {
            [only] if !explicit.contains('"') => self.term(only),
            _ => refuse("the string is not understood"),
        }
    }
}
