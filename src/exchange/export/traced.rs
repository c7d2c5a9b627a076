//! A value together with the way in which the peer comes by it.

use std::rc::Rc;

use super::script::{Code, PlaceId, Script, Sort};
use super::trace::Frame;
use super::{Traceable, obstacle};
use crate::algebra::runtime::tick;
use crate::algebra::{Poly, Rational};
use crate::builtins::Family;
use crate::builtins::Shape;
use crate::value::{Ring, Value};

/// The longest collection that is unrolled.
pub const MAX_UNROLLED: usize = 100_000;
/// A longer expression is named before it is used twice.
const MAX_REPEATED: usize = 60;

#[derive(Clone)]
pub struct Traced {
    /// What our evaluator found.
    pub value: Value,
    pub form: Form,
    /// Whether it is plain arithmetic on what the document wrote, with nothing for the peer to find out.
    pub given: bool,
}

#[derive(Clone)]
pub enum Form {
    /// The value is written out: it is plain data, or the peer has been asked to confirm it.
    Literal,
    Code(Code),
    /// The entries of a collection, or the images of a map.
    Parts(Rc<[Traced]>),
    /// An ideal or module, with its generators as written. A computed ideal among them stands for its basis.
    Spanned(Code, Rc<[Traced]>),
    Claim(Rc<Claim>),
    Function(Rc<Frame>),
    Builtin(&'static Family, Option<Ring>),
}

/// An answer that the peer judges by its definition instead of computing it.
pub struct Claim {
    pub procedure: &'static str,
    pub arguments: Vec<Code>,
    pub answer: Shape,
    pub ring: Ring,
    pub place: PlaceId,
}

impl Traced {
    pub fn literal(value: Value) -> Traced {
        Traced { value, form: Form::Literal, given: true }
    }

    pub fn computed(value: Value, code: Code) -> Traced {
        Traced { value, form: Form::Code(code), given: false }
    }

    pub fn collection(value: Value, parts: Vec<Traced>) -> Traced {
        Traced { value, given: parts.iter().all(|part| part.given), form: Form::Parts(parts.into()) }
    }

    pub fn list(parts: Vec<Traced>) -> Traceable<Traced> {
        Ok(Traced::collection(Value::list(values(&parts))?, parts))
    }

    /// Whether our evaluator may be trusted with it: it is written with numbers alone.
    pub fn is_plain(&self) -> bool {
        self.given && self.value.ring().is_none()
    }
}

pub fn values(traced: &[Traced]) -> Vec<Value> {
    traced.iter().map(|traced| traced.value.clone()).collect()
}

pub fn is_collection(value: &Value) -> bool {
    matches!(value, Value::List(_) | Value::Tuple(_) | Value::Set(_) | Value::Basis(_))
}

impl Script {
    /// The ring in which the peer combines these values.
    pub fn meeting(&mut self, operands: &[&Traced]) -> Traceable<PlaceId> {
        let ring = Ring::common(operands.iter().map(|operand| &operand.value))?;
        self.home(&ring.unwrap_or_else(Ring::rationals))
    }

    /// The value in a ring. Numbers become its elements, collections lists, and fractions pairs.
    pub fn write(&mut self, traced: &Traced, at: PlaceId) -> Traceable<Code> {
        let code = self.write_loosely(traced, at)?;
        Ok(self.typed(code, at))
    }

    pub fn write_all(&mut self, traced: &[Traced], at: PlaceId) -> Traceable<Vec<Code>> {
        traced.iter().map(|traced| self.write(traced, at)).collect()
    }

    /// Likewise, but a number may stay bare.
    pub fn write_loosely(&mut self, traced: &Traced, at: PlaceId) -> Traceable<Code> {
        tick(32);
        match (&traced.form, &traced.value) {
            (Form::Code(code), Value::Number(_)) if traced.given && code.place != at => self.literal(&traced.value, at),
            (Form::Code(code), Value::Number(_)) if code.sort == Sort::Portable => {
                let code = self.moved(code.clone(), at);
                Ok(self.cast(&code, at))
            }
            (Form::Code(code) | Form::Spanned(code, _), _) => Ok(self.moved(code.clone(), at)),
            (Form::Parts(parts), _) => self.write_all(parts, at).map(|items| self.list(items, at)),
            _ => self.adopt(traced).and_then(|()| self.literal(&traced.value, at)),
        }
    }

    /// Where the value is our choice among right answers, has the peer confirm that it is one.
    fn adopt(&mut self, traced: &Traced) -> Traceable<()> {
        if let Form::Claim(claim) = &traced.form {
            let verdict = self.judge(claim, &Traced::literal(traced.value.clone()))?;
            let verdict = self.named(verdict);
            self.expect(verdict);
        }
        Ok(())
    }

    pub fn number(&self, number: &Rational, at: PlaceId) -> Traceable<Code> {
        let field = &self.places[at].field;
        let prime_field = std::iter::successors(Some(field), |field| field.base()).last().unwrap_or(field);
        match prime_field.rational(number).and_then(|scalar| prime_field.as_rational(&scalar)) {
            Some(number) => Ok(Code::written(number.to_string(), true, at)),
            None => obstacle("it divides by the characteristic"),
        }
    }

    fn literal(&mut self, value: &Value, at: PlaceId) -> Traceable<Code> {
        let mut polys = |ring: &Ring, polys: &[Poly]| {
            let codes: Vec<_> = polys.iter().map(|f| self.polynomial(ring, f, at)).collect();
            self.list(codes.into_iter().map(|code| self.typed(code, at)).collect(), at)
        };
        match value {
            Value::Fraction(ring, f) => Ok(polys(ring, &[f.numerator.clone(), f.denominator.clone()])),
            Value::Matrix(ring, matrix) if matrix.rows() * matrix.columns() > 0 => {
                let rows = (0..matrix.rows()).map(|i| polys(ring, matrix.row(i))).collect();
                self.call("Matrix", &[self.list(rows, at)], at)
            }
            Value::Module(module) => {
                let columns = module.span.generators().iter().map(|vector| polys(&module.ring, vector)).collect();
                self.call("Module", &[count(module.rank(), at), self.list(columns, at)], at)
            }
            Value::Polytope(polytope) => {
                let point = |vertex: &Vec<Rational>| Value::list(vertex.iter().cloned().map(Value::Number).collect());
                let points = Value::list(polytope.vertices().iter().map(point).collect::<Result<_, _>>()?)?;
                let points = self.literal(&points, at)?;
                self.call("ConvexHull", &[points], at)
            }
            Value::Bool(truth) => Ok(Code::element(self.peer.truth(*truth), at).portable()),
            Value::Number(number) => self.number(number, at),
            Value::Poly(ring, f) => Ok(self.polynomial(ring, f, at)),
            Value::Factorisation(factors) => self.literal(&factors.product(), at),
            Value::Ideal(ideal) => Ok(self.written_ideal(&ideal.ring, &ideal.generators, at)),
            Value::Algebraic(_) => obstacle("no check is written for arithmetic on irrational numbers"),
            _ if is_collection(value) => {
                let items = self.items(&Traced::literal(value.clone()))?;
                self.write_all(&items, at).map(|items| self.list(items, at))
            }
            _ => obstacle(format!("no check is written for {} here", value.noun())),
        }
    }

    /// The entries of a collection, in our order.
    pub fn items(&mut self, traced: &Traced) -> Traceable<Vec<Traced>> {
        let own = match &traced.value {
            Value::Equation(sides) => sides.to_vec(),
            other => other.items()?.into_owned(),
        };
        if own.len() > MAX_UNROLLED {
            return obstacle("a collection is too long to unroll");
        }
        let is_set = matches!(traced.value, Value::Set(_));
        match &traced.form {
            Form::Parts(parts) if !is_set => return Ok(parts.to_vec()),
            Form::Code(code) if !is_set => return self.entries(code, own),
            Form::Literal | Form::Claim(_) => self.adopt(traced)?,
            _ => self.confirm(traced)?,
        }
        Ok(own.into_iter().map(Traced::literal).collect())
    }

    fn entries(&mut self, list: &Code, own: Vec<Value>) -> Traceable<Vec<Traced>> {
        let (list, at) = (self.named(list.clone()), list.place);
        let length = self.call("Len", std::slice::from_ref(&list), at)?;
        self.expect(self.call("Same", &[length, count(own.len(), at)], at)?);
        let entry = |(index, value): (usize, Value)| {
            Traced::computed(value, Code { sort: list.sort, ..Code::element(self.peer.entry(&list.text, index), at) })
        };
        Ok(own.into_iter().enumerate().map(entry).collect())
    }

    /// Has the peer confirm our value, unless it is plain data, so that the trace may rely on it.
    pub fn confirm(&mut self, traced: &Traced) -> Traceable<()> {
        if !traced.is_plain() && !matches!(traced.form, Form::Literal) {
            let same = self.same(traced, &Traced::literal(traced.value.clone()))?;
            self.expect(same);
        }
        Ok(())
    }

    /// The same value, in a form that is cheap to use many times.
    pub fn shared(&mut self, traced: Traced) -> Traced {
        match &traced.form {
            Form::Code(code) if !traced.given || code.text.len() > MAX_REPEATED => {
                Traced::computed(traced.value, self.named(code.clone()))
            }
            Form::Parts(parts) if !traced.given => {
                let parts = parts.iter().map(|part| self.shared(part.clone())).collect();
                Traced::collection(traced.value, parts)
            }
            _ => traced,
        }
    }
}

/// A machine integer of the peer's.
pub fn count(number: impl ToString, at: PlaceId) -> Code {
    Code::element(number.to_string(), at).portable()
}
