//! Having the peer compare two values by the language's rules.

use super::operators::is_fraction;
use super::script::{Code, PlaceId, Script};
use super::traced::{Claim, Form, Traced, is_collection};
use super::{Traceable, obstacle};
use crate::algebra::Domain;
use crate::builtins::Shape;
use crate::syntax::tree::{Relation, Sign};
use crate::value::{Ring, Value, matching, relation};

/// Whether the peer's `docSame` compares such values as we do, with `leaf` saying so for all but lists and tuples.
fn is_nest_of(value: &Value, leaf: &impl Fn(&Value) -> bool) -> bool {
    match value {
        Value::List(items) | Value::Tuple(items) => items.iter().all(|item| is_nest_of(item, leaf)),
        _ => leaf(value),
    }
}

fn is_flat(value: &Value) -> bool {
    is_nest_of(value, &|leaf| matches!(leaf, Value::Number(_) | Value::Poly(..)))
}

fn holds_claim(traced: &Traced) -> bool {
    match &traced.form {
        Form::Parts(parts) => parts.iter().any(holds_claim),
        form => matches!(form, Form::Claim(_)),
    }
}

/// Whether an ideal or module is recorded, at any depth, for something else. The peer would accept any generators.
fn forgets_generators(actual: &Value, recorded: &Value) -> bool {
    let is_span = |value: &Value| matches!(value, Value::Ideal(_) | Value::Module(_) | Value::Presented(_));
    match (actual, recorded) {
        (Value::List(a), Value::List(b)) | (Value::Tuple(a), Value::Tuple(b)) => {
            a.iter().zip(b.iter()).any(|(a, b)| forgets_generators(a, b))
        }
        _ => recorded.holds(&is_span) && !actual.holds(&is_span),
    }
}

fn common_ring(a: &Traced, b: &Traced) -> Traceable<Ring> {
    Ok(Ring::common([&a.value, &b.value])?.unwrap_or_else(Ring::rationals))
}

impl Script {
    /// Whether `recorded` is a right answer where the peer finds `actual`.
    pub fn matches(&mut self, actual: &Traced, recorded: &Traced) -> Traceable<Code> {
        match (&actual.form, &actual.value, &recorded.value) {
            (Form::Claim(claim), ..) => self.judge(claim, recorded),
            (_, value, written) if forgets_generators(value, written) => self.falsity(),
            (_, Value::List(_), Value::List(_)) | (_, Value::Tuple(_), Value::Tuple(_)) if holds_claim(actual) => {
                self.entrywise(actual, recorded, Script::matches)
            }
            _ => self.same(actual, recorded),
        }
    }

    /// Whether `answer` meets the claim's definition.
    pub fn judge(&mut self, claim: &Claim, answer: &Traced) -> Traceable<Code> {
        if claim.answer != Shape::Solutions && answer.value.holds(&|part| matches!(part, Value::Algebraic(_))) {
            return obstacle("the peer has no exact irrational numbers");
        }
        if !claim.answer.fits(&answer.value) {
            return self.falsity();
        }
        let (procedure, answer) = self.answer(claim, answer)?;
        Ok(self.call(&procedure, &[claim.arguments.clone(), answer].concat(), claim.place)?.portable())
    }

    fn falsity(&mut self) -> Traceable<Code> {
        let at = self.numbers()?;
        self.write(&Traced::literal(false.into()), at)
    }

    /// `a == b`.
    pub fn same(&mut self, a: &Traced, b: &Traced) -> Traceable<Code> {
        use Value::*;
        let ring = common_ring(a, b)?;
        let procedure = match (&a.value, &b.value) {
            (Presented(m), Presented(n)) if !(m.is_bare_cokernel() && n.is_bare_cokernel()) => {
                return self.isomorphic(a, b, &ring);
            }
            (Presented(m), _) | (_, Presented(m)) if m.image().is_some() => {
                return self.same(&a.as_image(), &b.as_image());
            }
            (Factorisation(_), Factorisation(_)) => return self.matches_factors(a, b),
            (Bool(_), Bool(_)) => "Same",
            (Polytope(_), Polytope(_)) => "SamePolytope",
            (x, y) if x.is_scalar() && y.is_scalar() && (is_fraction(a) || is_fraction(b)) => {
                let at = self.home(&ring)?;
                let pairs = [self.ratio(a, at)?, self.ratio(b, at)?];
                return Ok(self.call("SameRatio", &pairs, at)?.portable());
            }
            (x, y) if x.is_scalar() && y.is_scalar() => "Same",
            (Module(m), Module(n)) if m.rank() != n.rank() => return self.falsity(),
            (Ideal(_), Ideal(_) | List(_) | Set(_) | Basis(_))
            | (List(_) | Set(_) | Basis(_), Ideal(_))
            | (Module(_), Module(_)) => return self.between_spans("Same", a, b),
            (Basis(basis), List(_) | Set(_) | Basis(_)) | (List(_) | Set(_), Basis(basis)) => {
                if !basis.engine.ring().order().is_global() {
                    return obstacle("no check is written for comparing standard bases");
                }
                "SameBasis"
            }
            (Matrix(..), Matrix(..) | List(_)) | (List(_), Matrix(..)) => {
                let (a, b) = (self.rows(a)?, self.rows(b)?);
                return self.same(&a, &b);
            }
            (x, y) if is_flat(x) && is_flat(y) && x.shape().name() == y.shape().name() => match matching::equal(x, y) {
                Ok(_) => "Same",
                Err(_) => return self.falsity(),
            },
            (List(_), List(_)) | (Tuple(_), Tuple(_)) | (Equation(_), Equation(_)) => {
                return self.entrywise(a, b, Script::same);
            }
            (Tuple(only), y) if only.len() == 1 && y.is_scalar() => {
                return self.items(a).and_then(|x| self.same(&x[0], b));
            }
            (x, Tuple(only)) if only.len() == 1 && x.is_scalar() => return self.same(b, a),
            (Set(_), Set(_)) => return self.between_sets("SameSet", a, b),
            (Ring(_) | Order(_) | Map(_), _) => return obstacle("there is nothing in it for the peer to compute"),
            _ => return self.falsity(),
        };
        let at = self.place_to_compare(a, &ring)?;
        let sides = [self.normal(a, at)?, self.normal(b, at)?];
        Ok(self.call(procedure, &sides, at)?.portable())
    }

    fn matches_factors(&mut self, a: &Traced, b: &Traced) -> Traceable<Code> {
        match &a.form {
            Form::Claim(claim) => self.judge(claim, b),
            _ => obstacle("no check is written for such a comparison"),
        }
    }

    /// Plain values are compared where the first is computed, if that ring holds the rationals.
    fn place_to_compare(&mut self, first: &Traced, ring: &Ring) -> Traceable<PlaceId> {
        match &first.form {
            Form::Code(code) if matches!(first.value, Value::Bool(_)) => Ok(code.place),
            Form::Code(code)
                if *ring == Ring::rationals() && self.places[code.place].field.characteristic().is_zero() =>
            {
                Ok(code.place)
            }
            _ => self.home(ring),
        }
    }

    fn entrywise(
        &mut self,
        a: &Traced,
        b: &Traced,
        compare: fn(&mut Script, &Traced, &Traced) -> Traceable<Code>,
    ) -> Traceable<Code> {
        let (left, right) = (self.items(a)?, self.items(b)?);
        if left.len() != right.len() {
            return self.falsity();
        }
        let verdicts = left.iter().zip(&right).map(|(a, b)| compare(self, a, b)).collect::<Traceable<Vec<_>>>()?;
        let at = verdicts.first().map_or_else(|| self.numbers(), |first| Ok(first.place))?;
        let verdicts = verdicts.into_iter().map(|verdict| self.moved(verdict, at)).collect();
        Ok(self.call("All", &[self.list(verdicts, at)], at)?.portable())
    }

    fn between_spans(&mut self, procedure: &str, a: &Traced, b: &Traced) -> Traceable<Code> {
        let ring = common_ring(a, b)?;
        let at = self.quickest(&ring)?;
        let spans = [self.standard(a, &ring, at)?, self.whole_span(b, &ring, at)?];
        Ok(self.call(procedure, &spans, at)?.portable())
    }

    /// A procedure that matches elements by `docSame`.
    fn between_sets(&mut self, procedure: &str, a: &Traced, b: &Traced) -> Traceable<Code> {
        let ring = common_ring(a, b)?;
        let is_element = |leaf: &Value| match leaf {
            Value::Ideal(_) | Value::Module(_) => !ring.is_quotient(),
            _ => matches!(leaf, Value::Number(_) | Value::Poly(..) | Value::Fraction(..) | Value::Bool(_)),
        };
        let fits = |value: &Value| match value {
            Value::Set(items) => items.iter().all(|item| is_nest_of(item, &is_element)),
            _ => matches!(value, Value::Basis(_)) || is_nest_of(value, &is_element),
        };
        if !fits(&a.value) || !fits(&b.value) {
            return obstacle("no check is written for sets of such elements");
        }
        let (a, b) = (self.without_single_tuples(a)?, self.without_single_tuples(b)?);
        let at = self.home(&ring)?;
        let sides = [self.normal(&a, at)?, self.normal(&b, at)?];
        Ok(self.call(procedure, &sides, at)?.portable())
    }

    /// `(a,)` is `a`.
    fn without_single_tuples(&mut self, set: &Traced) -> Traceable<Traced> {
        let is_single = |value: &Value| matches!(value, Value::Tuple(only) if only.len() == 1);
        match &set.value {
            only if is_single(only) => Ok(self.items(set)?.remove(0)),
            Value::Set(items) if items.iter().any(is_single) => {
                let items = self.items(set)?;
                Traced::list(items.iter().map(|item| self.without_single_tuples(item)).collect::<Traceable<_>>()?)
            }
            _ => Ok(set.clone()),
        }
    }

    pub fn relation(&mut self, relation: Relation, a: &Traced, b: &Traced) -> Traceable<Traced> {
        use Relation::*;
        let holds = relation::holds(relation, &a.value, &b.value)?;
        // In `I == 0` and `A == 0`, the number stands for an ideal or a matrix.
        for (number, other) in [(a, b), (b, a)].into_iter().filter(|_| matches!(relation, Equal | NotEqual)) {
            let meant = relation::beside(&number.value, &other.value)?;
            if meant.is_scalar() != number.value.is_scalar() {
                self.confirm(number)?;
                return self.relation(relation, other, &Traced::literal(meant));
            }
        }
        let images = (a.as_image(), b.as_image());
        let (a, b) = if matches!(relation, Equal | NotEqual) { (a, b) } else { (&images.0, &images.1) };
        let (code, is_negated) = match relation {
            Equal | NotEqual => (self.same(a, b)?, relation == NotEqual),
            In | NotIn => (self.is_in(a, b)?, relation == NotIn),
            Less => (self.is_less(a, b)?, false),
            Greater => (self.is_less(b, a)?, false),
            LessOrEqual if a.value.is_scalar() => (self.is_less(b, a)?, true),
            GreaterOrEqual if a.value.is_scalar() => (self.is_less(a, b)?, true),
            LessOrEqual => (self.is_within(a, b)?, false),
            GreaterOrEqual => (self.is_within(b, a)?, false),
        };
        let at = code.place;
        let code = if is_negated { self.call("Not", &[code], at)?.portable() } else { code };
        Ok(Traced { given: a.is_plain() && b.is_plain(), ..Traced::computed(holds.into(), code) })
    }

    /// A chain of comparisons that is a condition on unknowns. Its parts are each difference, and then its signs.
    pub fn condition(&mut self, value: Value, relations: &[Relation], operands: &[Traced]) -> Traceable<Traced> {
        let mut parts = Vec::new();
        for (relation, sides) in relations.iter().zip(operands.windows(2)) {
            let (difference, signs): (_, &[i64]) = match relation {
                Relation::Greater => ([Sign::Plus, Sign::Minus], &[1]),
                Relation::GreaterOrEqual => ([Sign::Plus, Sign::Minus], &[0, 1]),
                Relation::Less => ([Sign::Minus, Sign::Plus], &[1]),
                Relation::LessOrEqual => ([Sign::Minus, Sign::Plus], &[0, 1]),
                Relation::NotEqual => ([Sign::Plus, Sign::Minus], &[-1, 1]),
                _ => return obstacle("no check is written for this condition"),
            };
            parts.push(self.sum(&difference, sides)?);
            parts.push(Traced::literal(Value::list(signs.iter().copied().map(Value::integer).collect())?));
        }
        Ok(Traced::collection(value, parts))
    }

    fn is_in(&mut self, element: &Traced, whole: &Traced) -> Traceable<Code> {
        let ring = common_ring(element, whole)?;
        match &whole.value {
            _ if is_collection(&whole.value) => self.between_sets("IsAmong", element, whole),
            Value::Polytope(_) => {
                let at = self.numbers()?;
                let arguments = [self.argument(Shape::Point, element, &ring, at)?, self.write(whole, at)?];
                Ok(self.call("InPolytope", &arguments, at)?.portable())
            }
            _ if is_fraction(element) => obstacle("no check is written for a fraction in an ideal"),
            Value::Module(_) => {
                let module = self.builtin_named("module", vec![element.clone()], &ring)?;
                self.between_spans("Contains", whole, &module)
            }
            _ => {
                let ideal = self.ideal_of(element, &ring)?;
                self.between_spans("Contains", whole, &ideal)
            }
        }
    }

    fn is_within(&mut self, a: &Traced, b: &Traced) -> Traceable<Code> {
        match (&a.value, &b.value) {
            (Value::Set(_), Value::Set(_)) => self.between_sets("IsSubset", a, b),
            _ => self.between_spans("Contains", b, a),
        }
    }

    fn is_less(&mut self, a: &Traced, b: &Traced) -> Traceable<Code> {
        if a.value.is_scalar() {
            let at = self.numbers()?;
            let sides = [self.rational(a)?, self.rational(b)?];
            return Ok(self.call("IsLess", &sides, at)?.portable());
        }
        let (within, around) = (self.is_within(a, b)?, self.is_within(b, a)?);
        let at = within.place;
        let both = vec![within, self.call("Not", &[around], at)?];
        Ok(self.call("All", &[self.list(both, at)], at)?.portable())
    }

    /// A number or constant, where plain numbers are computed.
    pub fn rational(&mut self, traced: &Traced) -> Traceable<Code> {
        if traced.value.ring().is_some_and(|ring| *ring.field() != crate::algebra::Coefficients::Rationals) {
            self.confirm(traced)?;
            return self.rational(&Traced::literal(Value::Number(traced.value.to_rational()?)));
        }
        let at = self.numbers()?;
        self.normal(traced, at)
    }
}
