//! Values in the shapes that the library's procedures take.

use super::script::{Binding, Code, PlaceId, Script};
use super::traced::{Claim, Form, Traced, count, is_collection};
use super::{Traceable, obstacle};
use crate::algebra::{Coefficients, Domain, groebner};
use crate::builtins::{Implied, Shape};
use crate::value::{self, Ring, Value, algebraic};

/// The digits of an exact irrational coordinate. The peers compare them to 60 places.
const DIGITS: u64 = 100;

fn is_polynomial(value: &Value) -> bool {
    matches!(value, Value::Number(_) | Value::Poly(..) | Value::Factorisation(_))
}

/// Whether it is a fraction, or an equation with one.
fn has_fraction(value: &Value) -> bool {
    match value {
        Value::Equation(sides) => sides.iter().any(has_fraction),
        _ => matches!(value, Value::Fraction(..)),
    }
}

fn all(value: &Value, fits: impl Fn(&Value) -> bool) -> bool {
    value.items().is_ok_and(|items| items.iter().all(fits))
}

impl Shape {
    /// Whether a value can be sent in this shape.
    pub fn fits(self, value: &Value) -> bool {
        use Shape::*;
        let is_vector = |value: &Value| all(value, is_polynomial);
        match self {
            Integer => value.to_integer().is_ok(),
            Truth => matches!(value, Value::Bool(_)),
            Presented => matches!(value, Value::Presented(_) | Value::Ring(_)),
            PresentedList => all(value, |module| Presented.fits(module)),
            Resolved => match value {
                Value::Presented(module) => module.written().is_some_and(|it| it.pruned().rank() == it.rank()),
                _ => Graded.fits(value),
            },
            Submodules => all(value, Value::holds_vectors),
            Module | Graded if matches!(value, Value::Presented(_)) => true,
            Poly | Symbol(_) => is_polynomial(value),
            Ratio => value.is_scalar(),
            Polys => is_vector(value),
            Degree => Integer.fits(value) || all(value, |entry| Integer.fits(entry)),
            Conditions => matches!(value, Value::Condition(_)) || all(value, |item| Conditions.fits(item)),
            Cases => all(value, |case| Vectors.fits(case) && case.items().is_ok_and(|parts| parts.len() == 3)),
            Eigenspaces => {
                let is_space = |pair: &[Value]| matches!(pair, [a, basis] if is_polynomial(a) && Vectors.fits(basis));
                matches!(value, Value::Set(_)) && all(value, |pair| pair.items().is_ok_and(|pair| is_space(&pair)))
            }
            Variables | Column | Point | Symbols(_) => is_polynomial(value) || is_vector(value),
            Vectors | Table => all(value, is_vector),
            Points => all(value, |point| Point.fits(point)),
            Matrix => matches!(value, Value::Matrix(..)) || (matches!(value, Value::List(_)) && Vectors.fits(value)),
            Matrices => all(value, |matrix| Matrix.fits(matrix)),
            Ideal | Standard | Generators => {
                matches!(value, Value::Ideal(_))
                    || is_polynomial(value)
                    || matches!(value, Value::Equation(_)) && !has_fraction(value)
                    || is_collection(value) && !value.holds_vectors() && all(value, |item| !has_fraction(item))
            }
            Ideals => all(value, |ideal| Ideal.fits(ideal)),
            Submodule => value.holds_vectors(),
            Module | Graded | Columns => value.holds_vectors() || Ideal.fits(value),
            LocalLift => {
                value.items().is_ok_and(|parts| matches!(&parts[..], [u, c] if is_polynomial(u) && is_vector(c)))
            }
            Powers => matches!(value, Value::Set(_)) && Vectors.fits(value),
            Factorisation => matches!(value, Value::Factorisation(_)),
            Solutions => matches!(value, Value::Set(_)) && all(value, |p| p.is_scalar() || all(p, Value::is_scalar)),
            Polytope => matches!(value, Value::Polytope(_)),
            Polytopes => all(value, |item| Polytope.fits(item) || is_polynomial(item)),
            Unsent => true,
        }
    }
}

impl Script {
    /// The ring under an order that is quick, for questions that do not depend on it.
    pub fn quickest(&mut self, ring: &Ring) -> Traceable<PlaceId> {
        if ring.is_local() {
            return self.home(ring);
        }
        self.place(ring, &ring.poly.with_order(groebner::graded_order(&ring.poly)), ring.position_order)
    }

    /// A value whose polynomials, in a quotient ring, are normal forms.
    pub fn normal(&mut self, traced: &Traced, at: PlaceId) -> Traceable<Code> {
        let Some(ring) = traced.value.ring().filter(|ring| ring.is_quotient()) else { return self.write(traced, at) };
        let home = self.home(ring)?;
        let arguments = [self.write(traced, home)?, self.relations(ring, home)?];
        Ok(self.moved(self.call("Normal", &arguments, home)?, at))
    }

    /// The ideal that a value generates.
    pub fn ideal_of(&mut self, traced: &Traced, ring: &Ring) -> Traceable<Traced> {
        if matches!(traced.value, Value::Ideal(_)) {
            return Ok(traced.clone());
        }
        let value = Value::Ideal(value::Ideal::written(ring, std::slice::from_ref(&traced.value))?);
        self.spanned_ideal(value, std::slice::from_ref(traced))
    }

    /// An ideal or module; a polynomial or a collection generates one.
    pub fn span(&mut self, traced: &Traced, at: PlaceId) -> Traceable<Code> {
        match &traced.value {
            Value::Ideal(_) | Value::Module(_) | Value::Presented(_) => self.write(traced, at),
            Value::Basis(basis) if basis.free.is_some() => {
                let columns = self.write(traced, at)?;
                self.call("Module", &[count(basis.of_vectors().free.rank(), at), columns], at)
            }
            vectors if vectors.holds_vectors() => {
                let (rank, columns) = (vectors.items()?[0].items()?.len(), self.write(traced, at)?);
                self.call("Module", &[count(rank, at), columns], at)
            }
            _ => {
                let ring = traced.value.ring().cloned().unwrap_or_else(Ring::rationals);
                let ideal = self.ideal_of(traced, &ring)?;
                match &ideal.form {
                    Form::Spanned(_, parts) if !parts.is_empty() && parts.iter().all(|part| part.value.is_scalar()) => {
                        let texts: Vec<_> = self.write_all(parts, at)?.into_iter().map(|code| code.text).collect();
                        Ok(Code::element(format!("ideal({})", texts.join(", ")), at))
                    }
                    _ => self.write(&ideal, at),
                }
            }
        }
    }

    /// Likewise, with a quotient ring's relations.
    pub fn whole_span(&mut self, traced: &Traced, ring: &Ring, at: PlaceId) -> Traceable<Code> {
        let span = self.span(traced, at)?;
        if !ring.is_quotient() {
            return Ok(span);
        }
        if traced.value.holds_vectors() {
            return obstacle("no check is written for modules over a quotient ring");
        }
        let text = format!("{} + {}", span.text, self.relations(ring, at)?.text);
        Ok(Code { binding: Binding::Sum, ..Code::element(text, at) })
    }

    /// Likewise, named, so that the peer keeps its Gröbner basis.
    pub fn standard(&mut self, traced: &Traced, ring: &Ring, at: PlaceId) -> Traceable<Code> {
        let span = self.whole_span(traced, ring, at)?;
        Ok(self.named(self.call("Std", &[span], at)?))
    }

    /// A matrix, or the list of its rows.
    pub fn matrix(&mut self, traced: &Traced, at: PlaceId) -> Traceable<Code> {
        let is_empty = match &traced.value {
            Value::Matrix(_, matrix) => matrix.rows() * matrix.columns() == 0,
            rows => rows.items()?.first().is_none_or(|row| row.items().is_ok_and(|row| row.is_empty())),
        };
        if is_empty {
            return obstacle("no check is written for a matrix without entries");
        }
        let code = self.normal(traced, at)?;
        if matches!(traced.value, Value::Matrix(..)) { Ok(code) } else { self.call("Matrix", &[code], at) }
    }

    /// A matrix as the list of its rows; anything else as it is.
    pub fn rows(&mut self, traced: &Traced) -> Traceable<Traced> {
        let Value::Matrix(ring, matrix) = &traced.value else { return Ok(traced.clone()) };
        let rows = (0..matrix.rows()).map(|i| ring.list(matrix.row(i).to_vec())).collect::<Result<_, _>>()?;
        let at = self.home(ring)?;
        let code = self.matrix(traced, at)?;
        Ok(Traced::computed(Value::list(rows)?, self.call("Rows", &[code], at)?))
    }

    /// What `gens` lists.
    pub fn generators(&mut self, traced: &Traced, ring: &Ring) -> Traceable<Vec<Traced>> {
        match (&traced.value, &traced.form) {
            (Value::Module(_) | Value::Presented(_), Form::Spanned(_, vectors)) => Ok(vectors.to_vec()),
            (_, Form::Spanned(_, parts)) => {
                let listed = |part: &Traced| match part.value {
                    Value::Ideal(_) => self.generators(part, ring),
                    _ => Ok(vec![part.clone()]),
                };
                Ok(parts.iter().map(listed).collect::<Traceable<Vec<_>>>()?.concat())
            }
            (Value::Ideal(ideal), Form::Literal | Form::Claim(_)) if ideal.is_written() => {
                self.items(&Traced::literal(ring.list(ideal.listed()?)?))
            }
            (Value::Module(module), _) if module.written => obstacle("no check is written for these generators"),
            (Value::Ideal(_) | Value::Module(_), _) => {
                let basis = self.builtin_named("groebner", vec![traced.clone()], ring)?;
                self.items(&basis)
            }
            (vectors, _) if vectors.holds_vectors() => self.items(traced),
            _ => self.ideal_of(traced, ring).and_then(|ideal| self.generators(&ideal, ring)),
        }
    }

    fn each(&mut self, shape: Shape, items: &[Traced], ring: &Ring, at: PlaceId) -> Traceable<Code> {
        let codes = items.iter().map(|item| self.argument(shape, item, ring, at)).collect::<Traceable<_>>()?;
        Ok(self.list(codes, at))
    }

    pub fn argument(&mut self, shape: Shape, traced: &Traced, ring: &Ring, at: PlaceId) -> Traceable<Code> {
        use Shape::*;
        match shape {
            Integer => match traced.value.to_integer()?.to_i64().and_then(|n| i32::try_from(n).ok()) {
                Some(small) => self.confirm(traced).map(|()| count(small, at)),
                None => obstacle("an integer is too large for the peer"),
            },
            Degree if traced.value.is_scalar() => self.argument(Integer, traced, ring, at),
            Degree => self.items(traced).and_then(|items| self.each(Integer, &items, ring, at)),
            Conditions => self.conditions(traced, ring, at).map(|conditions| self.list(conditions, at)),
            Ratio => self.ratio(traced, at),
            Truth => self.write(traced, at),
            Presented => self.presented(traced, ring, at),
            PresentedList => self.items(traced).and_then(|items| self.each(Presented, &items, ring, at)),
            Submodules => self.items(traced).and_then(|items| self.each(Submodule, &items, ring, at)),
            Module if matches!(traced.value, Value::Presented(_)) => {
                self.relations_of(traced, ring, at).map(|[relations, _]| relations)
            }
            Variables | Column | Point if traced.value.is_scalar() => {
                self.each(Poly, std::slice::from_ref(traced), ring, at)
            }
            Polys | Column | Point if traced.value.ring().is_none() => {
                self.items(traced).and_then(|items| self.each(Poly, &items, ring, at))
            }
            Columns => self.generators(traced, ring).and_then(|items| self.each(Column, &items, ring, at)),
            Generators => self.generators(traced, ring).and_then(|items| self.each(Poly, &items, ring, at)),
            Points | Solutions => self.items(traced).and_then(|items| self.each(Point, &items, ring, at)),
            Matrices => self.items(traced).and_then(|items| self.each(Matrix, &items, ring, at)),
            Ideals => self.items(traced).and_then(|items| self.each(Ideal, &items, ring, at)),
            Matrix => self.matrix(traced, at),
            Standard => self.standard(traced, ring, at),
            Module | Graded if !traced.value.holds_vectors() => {
                let ideal = self.whole_span(traced, ring, at)?;
                self.call("AsModule", &[ideal], at)
            }
            Ideal | Submodule | Module | Graded => self.whole_span(traced, ring, at),
            Factorisation => {
                let Value::Factorisation(own) = &traced.value else { return obstacle("a product was expected") };
                let pair = |(f, e): &(_, u32)| Value::list(vec![ring.element(Clone::clone(f)), Value::integer(*e)]);
                let powers = Value::list(own.factors.iter().map(pair).collect::<Result<_, _>>()?)?;
                self.write(&Traced::literal(Value::list(vec![ring.constant(own.unit.clone()), powers])?), at)
            }
            Table if !self.places[at].field.characteristic().is_zero() => {
                self.confirm(traced)?;
                let row = |row: &Value| Ok(self.list(row.items()?.iter().map(|n| count(n.brief(), at)).collect(), at));
                Ok(self.list(traced.value.items()?.iter().map(row).collect::<Traceable<_>>()?, at))
            }
            _ => self.normal(traced, at),
        }
    }

    /// Each comparison in a condition, or in a list of them. The tracer has made it a difference and its signs.
    fn conditions(&mut self, traced: &Traced, ring: &Ring, at: PlaceId) -> Traceable<Vec<Code>> {
        let mut codes = Vec::new();
        match (&traced.value, &traced.form) {
            (Value::Condition(_), Form::Parts(parts)) => {
                for pair in parts.chunks(2) {
                    if !Shape::Poly.fits(&pair[0].value) {
                        return obstacle("no check is written for a condition on fractions");
                    }
                    let both = vec![self.write(&pair[0], at)?, self.argument(Shape::Degree, &pair[1], ring, at)?];
                    codes.push(self.list(both, at));
                }
            }
            (Value::Condition(_), _) => return obstacle("no check is written for this condition"),
            _ => {
                for item in self.items(traced)? {
                    codes.extend(self.conditions(&item, ring, at)?);
                }
            }
        }
        Ok(codes)
    }

    pub fn implied(&mut self, implied: Implied, first: Option<&Value>, ring: &Ring, at: PlaceId) -> Traceable<Code> {
        let width = ring.variables.len();
        let value = match implied {
            Implied::Relations => return self.relations(ring, at),
            Implied::NoLimit => return Ok(count(-1, at)),
            Implied::False => false.into(),
            Implied::Origin => Value::list(vec![Value::integer(0); width])?,
            Implied::AllVariables => Value::list((0..width).map(|index| ring.variable(index)).collect())?,
            Implied::Zero => {
                let span = ring.submodule(first.unwrap_or(&Value::integer(0)))?;
                ring.written_module(span.zero())
            }
        };
        self.write(&Traced::literal(value), at)
    }

    /// The degrees of a module's positions, which are a convention rather than a result.
    pub fn degrees(&self, module: &Value, ring: &Ring, at: PlaceId) -> Traceable<Code> {
        let degrees = ring.submodule(module)?.graded().map(|graded| graded.degrees().to_vec()).unwrap_or_default();
        Ok(self.shifts(&degrees, at))
    }

    /// The procedure that judges `answer`, and the arguments that `answer` gives it.
    pub fn answer(&mut self, claim: &Claim, answer: &Traced) -> Traceable<(String, Vec<Code>)> {
        let (at, is_irrational) = (claim.place, |value: &Value| matches!(value, Value::Algebraic(_)));
        let coordinates = |point: &Value| point.items().map_or_else(|_| vec![point.clone()], |items| items.to_vec());
        let points: Vec<Vec<Value>> = match claim.answer {
            Shape::Solutions => answer.value.items()?.iter().map(coordinates).collect(),
            _ => Vec::new(),
        };
        if !points.iter().flatten().any(is_irrational) {
            return Ok((claim.procedure.to_owned(), vec![self.argument(claim.answer, answer, &claim.ring, at)?]));
        }
        if *claim.ring.field() != Coefficients::Rationals {
            return obstacle("irrational numbers are compared only over QQ");
        }
        let rectangle = |z: &Value| Value::list(algebraic::rectangle(z, DIGITS)?.map(Value::Number).to_vec());
        let boxed = |point: &Vec<Value>| Value::list(point.iter().map(rectangle).collect::<Result<_, _>>()?);
        let boxes = Value::list(points.iter().map(boxed).collect::<Result<_, _>>()?)?;
        Ok((claim.procedure.replace("Are", "Hold"), vec![self.write(&Traced::literal(boxes), at)?]))
    }
}
