//! Arithmetic on numbers, polynomials, fractions, vectors, matrices, ideals and modules.

use super::script::{Binding, Code, PlaceId, Script, Sort};
use super::traced::{Form, Traced, count, is_collection, values};
use super::{Traceable, obstacle};
use crate::algebra::Rational;
use crate::syntax::tree::Sign;
use crate::value::arithmetic::{self, Operator};
use crate::value::{Ring, Value};

pub fn is_fraction(traced: &Traced) -> bool {
    matches!(traced.value, Value::Fraction(..))
}

fn infix(left: &Code, symbol: &str, right: &Code, binding: Binding) -> Code {
    let text = format!("{}{symbol}{}", left.at_least(binding), right.at_least(Binding::Product));
    Code { binding, ..Code::element(text, left.place) }
}

impl Script {
    /// The result is given if its operands are, and none had to be carried from another ring.
    fn arithmetic(value: Value, code: Code, operands: &[&Traced]) -> Traced {
        let is_moved = |operand: &&Traced| match &operand.form {
            Form::Code(own) | Form::Spanned(own, _) => own.place != code.place && !operand.is_plain(),
            _ => false,
        };
        let given = operands.iter().all(|operand| operand.given) && !operands.iter().any(is_moved);
        Traced { value, form: Form::Code(code), given }
    }

    pub fn sum(&mut self, signs: &[Sign], terms: &[Traced]) -> Traceable<Traced> {
        let is_polynomial = |term: &Traced| term.value.is_scalar() && !is_fraction(term);
        if !terms.iter().all(is_polynomial) {
            let minus_one = Traced::literal(Value::integer(-1));
            let first = match signs[0] {
                Sign::Plus => terms[0].clone(),
                Sign::Minus => self.operate(Operator::Multiply, &minus_one, &terms[0])?,
            };
            return signs.iter().zip(terms).skip(1).try_fold(first, |total, (sign, term)| {
                self.operate(if *sign == Sign::Plus { Operator::Add } else { Operator::Subtract }, &total, term)
            });
        }
        let signed = |(sign, term): (&Sign, &Traced)| match sign {
            Sign::Plus => Ok(term.value.clone()),
            Sign::Minus => arithmetic::negate(&term.value),
        };
        let value = arithmetic::sum(&signs.iter().zip(terms).map(signed).collect::<Result<Vec<_>, _>>()?)?;
        let operands: Vec<&Traced> = terms.iter().collect();
        let at = self.meeting(&operands)?;
        let codes = self.operands(&operands, at)?;
        let mut text = String::new();
        for (sign, code) in signs.iter().zip(&codes) {
            text.push_str(&match (sign, text.is_empty()) {
                (Sign::Plus, true) => code.text.clone(),
                (Sign::Plus, false) => format!(" + {}", code.at_least(Binding::Product)),
                (Sign::Minus, true) => format!("-{}", code.at_least(Binding::Product)),
                (Sign::Minus, false) => format!(" - {}", code.at_least(Binding::Product)),
            });
        }
        Ok(Script::arithmetic(value, Code { binding: Binding::Sum, ..Code::element(text, at) }, &operands))
    }

    /// One of the first two is a polynomial, so that the peer never works in machine integers.
    fn operands(&mut self, operands: &[&Traced], at: PlaceId) -> Traceable<Vec<Code>> {
        let mut codes =
            operands.iter().map(|operand| self.write_loosely(operand, at)).collect::<Traceable<Vec<_>>>()?;
        if codes.iter().take(2).all(|code| code.sort == Sort::Bare) {
            codes[0] = self.cast(&codes[0], at);
        }
        Ok(codes)
    }

    pub fn operate(&mut self, operator: Operator, a: &Traced, b: &Traced) -> Traceable<Traced> {
        use {Operator::*, Value::*};
        let value = arithmetic::operate(operator, &a.value, &b.value)?;
        if let (Intersect, Set(_)) = (operator, &value) {
            return self.common_elements(value, a, b);
        }
        if let Ring(ring) = &a.value {
            return self.quotient_module(value, ring, b);
        }
        let (a, b) = (&a.as_image(), &b.as_image());
        let at = self.meeting(&[a, b])?;
        let procedure = match (operator, &a.value, &b.value) {
            (Divide, _, Number(divisor)) => {
                let reciprocal = self.reciprocal(divisor, b)?;
                return self.operate(Multiply, a, &reciprocal);
            }
            (Divide, ..) if a.value.is_scalar() => return self.on_fractions("RatioQuotient", value, a, b),
            (Divide, ..) if !is_collection(&a.value) => return obstacle("no check is written for this division"),
            (Quotient | Intersect, ..) => return self.on_spans(operator, value, a, b),
            (Multiply, Polytope(_), _) => return self.operate(Multiply, b, a),
            (_, _, Polytope(_)) => {
                let operands = [self.write(a, at)?, self.write(b, at)?];
                let code = self.call(if operator == Add { "MinkowskiSum" } else { "Dilate" }, &operands, at)?;
                return Ok(Traced::computed(value, code.portable()));
            }
            (Multiply, Matrix(..), List(_)) => "TimesVector",
            (Multiply, Matrix(..), Module(_)) => "MatrixTimesModule",
            _ if is_collection(&value) => return self.on_vectors(operator, value, a, b),
            _ if (is_fraction(a) || is_fraction(b)) && !value.is_scalar() => {
                return obstacle("no check is written for this product with a fraction");
            }
            (Add, ..) if is_fraction(a) || is_fraction(b) => return self.on_fractions("RatioSum", value, a, b),
            (Subtract, ..) if is_fraction(a) || is_fraction(b) => {
                return self.on_fractions("RatioDifference", value, a, b);
            }
            _ if is_fraction(a) || is_fraction(b) => return self.on_fractions("RatioProduct", value, a, b),
            _ => return self.native(operator, value, [a, b], at),
        };
        let operands = [self.write(a, at)?, self.write(b, at)?];
        Ok(Traced::computed(value, self.call(procedure, &operands, at)?))
    }

    /// The inverse of a number, which the peer computes unless the number is plain data.
    fn reciprocal(&mut self, number: &Rational, traced: &Traced) -> Traceable<Traced> {
        let value = Value::Number(&Rational::ONE / number);
        if matches!(traced.form, Form::Literal) {
            return Ok(Traced::literal(value));
        }
        let at = self.numbers()?;
        let operands = [self.write(&Traced::literal(Value::integer(1)), at)?, self.write(traced, at)?];
        Ok(Traced { given: traced.given, ..Traced::computed(value, self.call("Exact", &operands, at)?) })
    }

    /// `+`, `-` and `*` where the peers write them as we do.
    fn native(
        &mut self,
        operator: Operator,
        value: Value,
        mut operands: [&Traced; 2],
        at: PlaceId,
    ) -> Traceable<Traced> {
        if matches!(operands[0].value, Value::Module(_) | Value::Matrix(..))
            && operands[1].value.shape() != value.shape()
        {
            operands.reverse();
        }
        let codes = match value {
            Value::Ideal(_) | Value::Module(_) => vec![self.span(operands[0], at)?, self.span(operands[1], at)?],
            Value::Matrix(..) if operator != Operator::Multiply || !operands[0].value.is_scalar() => {
                vec![self.matrix(operands[0], at)?, self.matrix(operands[1], at)?]
            }
            Value::Matrix(..) => vec![self.write(operands[0], at)?, self.write(operands[1], at)?],
            _ => self.operands(&operands, at)?,
        };
        let code = match operator {
            Operator::Add => infix(&codes[0], " + ", &codes[1], Binding::Sum),
            Operator::Subtract => infix(&codes[0], " - ", &codes[1], Binding::Sum),
            _ => infix(&codes[0], "*", &codes[1], Binding::Product),
        };
        Ok(Script::arithmetic(value, code, &operands))
    }

    fn on_vectors(&mut self, operator: Operator, value: Value, a: &Traced, b: &Traced) -> Traceable<Traced> {
        let length = value.items()?.len();
        let mut spread = |operand: &Traced| match operand.value {
            Value::Matrix(..) => obstacle("no check is written for a vector times a matrix"),
            _ if operand.value.is_scalar() => Ok(vec![self.shared(operand.clone()); length]),
            _ => self.items(operand),
        };
        let (left, right) = (spread(a)?, spread(b)?);
        let entries = left.iter().zip(&right).map(|(a, b)| self.operate(operator, a, b)).collect::<Traceable<_>>()?;
        Ok(Traced::collection(value, entries))
    }

    fn on_spans(&mut self, operator: Operator, value: Value, a: &Traced, b: &Traced) -> Traceable<Traced> {
        let ring = value.ring().cloned().unwrap_or_else(Ring::rationals);
        let at = self.quickest(&ring)?;
        let operands = [self.whole_span(a, &ring, at)?, self.whole_span(b, &ring, at)?];
        let procedure = match (operator, &value) {
            (Operator::Quotient, Value::Module(_)) if self.peer == crate::exchange::Peer::Singular => {
                return obstacle("no check is written in Singular for the quotient of a module by an ideal");
            }
            (Operator::Quotient, Value::Module(_)) => "ColonOfModule",
            (Operator::Quotient, _) => "Quotient",
            _ => "Intersect",
        };
        Ok(Traced::computed(value, self.call(procedure, &operands, at)?))
    }

    fn on_fractions(&mut self, procedure: &str, value: Value, a: &Traced, b: &Traced) -> Traceable<Traced> {
        let at = self.meeting(&[a, b])?;
        if value.ring().is_some_and(Ring::is_quotient) {
            return obstacle("no check is written for division in a quotient ring");
        }
        if !is_fraction(a) && !is_fraction(b) && !matches!(value, Value::Fraction(..)) {
            let operands = [self.write(a, at)?, self.write(b, at)?];
            return Ok(Traced::computed(value, self.call("Exact", &operands, at)?));
        }
        let operands = [self.ratio(a, at)?, self.ratio(b, at)?];
        self.of_ratio(value, self.call(procedure, &operands, at)?)
    }

    /// A scalar as a numerator and a denominator.
    pub fn ratio(&mut self, scalar: &Traced, at: PlaceId) -> Traceable<Code> {
        let code = self.write(scalar, at)?;
        if is_fraction(scalar) {
            return Ok(code);
        }
        let one = self.write(&Traced::literal(Value::integer(1)), at)?;
        Ok(self.list(vec![code, one], at))
    }

    /// The scalar `value`, which the peer has as a numerator and a denominator.
    pub fn of_ratio(&self, value: Value, pair: Code) -> Traceable<Traced> {
        let at = pair.place;
        let code = if matches!(value, Value::Fraction(..)) { pair } else { self.call("Whole", &[pair], at)? };
        Ok(Traced::computed(value, code))
    }

    pub fn power(&mut self, base: &Traced, exponent: &Traced) -> Traceable<Traced> {
        self.confirm(exponent)?;
        let size = arithmetic::exponent(&exponent.value)?;
        let (value, at) = (arithmetic::power(&base.value, size)?, self.meeting(&[base])?);
        match &base.value {
            _ if i32::try_from(size).is_err() => obstacle("the exponent is too large for the peer"),
            Value::Matrix(..) if size >= 0 => {
                let matrix = self.write(base, at)?;
                Ok(Traced::computed(value, self.call("MatrixPower", &[matrix, count(size, at)], at)?))
            }
            Value::Matrix(ring, _) => {
                let inverse = self.builtin_named("inverse", vec![base.clone()], ring)?;
                self.power(&inverse, &Traced::literal(Value::integer(-size)))
            }
            _ if size < 0 && value.ring().is_some_and(Ring::is_quotient) => {
                obstacle("no check is written for division in a quotient ring")
            }
            _ if size < 0 || is_fraction(base) => {
                let pair = self.ratio(base, at)?;
                let power = self.of_ratio(value, self.call("RatioPower", &[pair, count(size, at)], at)?)?;
                Ok(Traced { given: base.is_plain(), ..power })
            }
            _ => {
                // Macaulay2 reads `f(a)^2` as `f(a^2)`.
                let code = self.write(base, at)?;
                let binding = if code.text.contains('(') { Binding::Name } else { Binding::Atom };
                let text = format!("{}^{size}", code.at_least(binding));
                Ok(Script::arithmetic(value, Code { binding: Binding::Product, ..Code::element(text, at) }, &[base]))
            }
        }
    }

    /// The ideal `value`, which `items` generate.
    pub fn spanned_ideal(&mut self, value: Value, items: &[Traced]) -> Traceable<Traced> {
        let at = self.home(&value.ring().cloned().unwrap_or_else(Ring::rationals))?;
        let mut parts = Vec::new();
        items.iter().try_for_each(|item| self.splice(item, &mut parts))?;
        let (ideals, polys): (Vec<Traced>, Vec<Traced>) =
            parts.iter().cloned().partition(|part| matches!(part.value, Value::Ideal(_)));
        let polys = if parts.is_empty() { vec![Traced::literal(Value::integer(0))] } else { polys };
        let mut summands = self.write_all(&ideals, at)?;
        if !polys.is_empty() {
            let texts: Vec<String> = self.write_all(&polys, at)?.into_iter().map(|code| code.text).collect();
            summands.push(Code::element(format!("ideal({})", texts.join(", ")), at));
        }
        let first = summands.remove(0);
        let code = summands.iter().fold(first, |total, next| infix(&total, " + ", next, Binding::Sum));
        let given = Script::arithmetic(value.clone(), code.clone(), &parts.iter().collect::<Vec<_>>()).given;
        Ok(Traced { value, form: Form::Spanned(code, parts.into()), given })
    }

    fn splice(&mut self, item: &Traced, parts: &mut Vec<Traced>) -> Traceable<()> {
        match (&item.value, &item.form) {
            (Value::Equation(_), _) => {
                let sides = self.items(item)?;
                parts.push(self.sum(&[Sign::Plus, Sign::Minus], &sides)?);
            }
            (_, Form::Spanned(_, inner)) => parts.extend(inner.iter().cloned()),
            (value, _) if is_collection(value) => {
                self.items(item)?.iter().try_for_each(|item| self.splice(item, parts))?
            }
            _ => parts.push(item.clone()),
        }
        Ok(())
    }

    /// The module `value`, which `vectors` generate.
    pub fn spanned_module(&mut self, value: Value, vectors: Vec<Traced>) -> Traceable<Traced> {
        let Value::Module(module) = &value else { return obstacle("a module was expected") };
        let at = self.home(&module.ring)?;
        let columns = self.write_all(&vectors, at)?;
        let code = self.call("Module", &[count(module.rank(), at), self.list(columns, at)], at)?;
        Ok(Traced { value, form: Form::Spanned(code, vectors.into()), given: false })
    }

    /// The matrix `value`, from a list of its rows.
    pub fn matrix_of_rows(&mut self, value: Value, rows: &Traced) -> Traceable<Traced> {
        let at = self.home(&value.ring().cloned().unwrap_or_else(Ring::rationals))?;
        Ok(Traced::computed(value, self.matrix(rows, at)?))
    }

    /// Where truths are combined: wherever the first is computed.
    pub fn place_of_truths(&mut self, truths: &[Traced]) -> Traceable<PlaceId> {
        match truths.first().map(|truth| &truth.form) {
            Some(Form::Code(code)) => Ok(code.place),
            _ => self.numbers(),
        }
    }

    /// Whether any, or else all, of the truths hold.
    pub fn combine_truths(&mut self, is_any: bool, mut truths: Vec<Traced>) -> Traceable<Traced> {
        if truths.len() == 1 {
            return Ok(truths.remove(0));
        }
        let own = values(&truths).iter().map(Value::to_bool).collect::<Result<Vec<_>, _>>()?;
        let at = self.place_of_truths(&truths)?;
        let codes = self.write_all(&truths, at)?;
        let code = self.call(if is_any { "Any" } else { "All" }, &[self.list(codes, at)], at)?.portable();
        let given = truths.iter().all(|truth| truth.given);
        Ok(Traced { given, ..Traced::computed((own.contains(&is_any) == is_any).into(), code) })
    }
}
