//! Calls of built-ins: those that rearrange values are unrolled, and the rest go to the peer by a rule.

use std::rc::Rc;

use super::arguments::Shape;
use super::rings::is_weighted;
use super::rules::{RULES, Rule, Trait};
use super::script::{Code, PlaceId, Script};
use super::traced::{Claim, Form, MAX_UNROLLED, Traced, is_collection, values};
use super::{Traceable, obstacle};
use crate::algebra::{Coefficients, Domain, FreeModule, Integer, Order, PolyRing, PositionOrder};
use crate::builtins::{self, Family};
use crate::exchange::Peer;
use crate::syntax::tree::Sign;
use crate::value::arithmetic::Operator;
use crate::value::{NamedOrder, OrderSpec, Ring, Value};

/// The built-ins on numbers, and the procedures that take their arguments as one list.
const ON_NUMBERS: &[(&str, &str)] = &[
    ("max", "NumberMax"),
    ("min", "NumberMin"),
    ("sign", "NumberSign"),
    ("binomial", "NumberBinomial"),
    ("factorial", "NumberFactorial"),
    ("mod", "NumberMod"),
    ("gcd", "NumberGcd"),
    ("lcm", "NumberLcm"),
    ("numerator", "NumberNumerator"),
    ("denominator", "NumberDenominator"),
];

/// The ring of a call, with the order that it is made under.
struct Setting {
    ring: Ring,
    poly: PolyRing,
    position: PositionOrder,
}

impl Script {
    pub fn builtin_named(&mut self, name: &str, arguments: Vec<Traced>, ring: &Ring) -> Traceable<Traced> {
        match builtins::find(name) {
            Some(family) => self.builtin(family, arguments, Some(ring)),
            None => obstacle(format!("there is no `{name}`")),
        }
    }

    pub fn builtin(
        &mut self,
        family: &'static Family,
        mut arguments: Vec<Traced>,
        current: Option<&Ring>,
    ) -> Traceable<Traced> {
        match (family.name, &arguments[..]) {
            ("explain", [_]) => return Ok(arguments.remove(0)),
            ("plot", _) => return obstacle("it is a picture"),
            ("iterate", [function, start, times]) => return self.iterate(function, start, times),
            _ => {}
        }
        let value = family.call(values(&arguments), current)?.value;
        let is_new_name = |index: usize| {
            let forms = family.overloads.iter().filter(|form| form.signature.accepts_count(arguments.len()));
            forms.filter_map(|form| form.signature.parameter(index)).any(|p| p.takes(builtins::Kind::Symbol))
        };
        let operands = arguments.iter().enumerate().filter(|(index, _)| !is_new_name(*index));
        let ring = match family.name {
            "eliminate" | "map" => arguments[0].value.ring().cloned(),
            _ if family.is_order() => None,
            _ => Ring::common(operands.map(|(_, argument)| &argument.value))?,
        };
        let ring = ring.or(current.cloned()).or(value.ring().cloned()).unwrap_or_else(Ring::rationals);
        if family.is_order() || family.name == "vars" {
            arguments.iter().filter(|argument| !argument.given).try_for_each(|argument| self.confirm(argument))?;
            return Ok(Traced::literal(value));
        }
        if let Some((_, procedure)) = ON_NUMBERS.iter().find(|(name, _)| *name == family.name)
            && matches!(value, Value::Number(_))
        {
            return self.on_numbers(procedure, value, &arguments);
        }
        match self.unrolled(family.name, &value, &arguments, &ring)? {
            Some(traced) => Ok(traced),
            None => self.by_rule(family.name, value, arguments, ring),
        }
    }

    fn iterate(&mut self, function: &Traced, start: &Traced, times: &Traced) -> Traceable<Traced> {
        self.confirm(times)?;
        match times.value.to_count()? {
            times if times > MAX_UNROLLED => obstacle("there are too many steps to unroll"),
            times => (0..times).try_fold(start.clone(), |value, _| self.apply(function, vec![value])),
        }
    }

    /// The arguments, or the entries of the one collection that stands in their place.
    pub fn spread(&mut self, arguments: &[Traced]) -> Traceable<Vec<Traced>> {
        match arguments {
            [only] if is_collection(&only.value) => self.items(only),
            _ => Ok(arguments.to_vec()),
        }
    }

    fn on_numbers(&mut self, procedure: &str, value: Value, arguments: &[Traced]) -> Traceable<Traced> {
        let (numbers, at) = (self.spread(arguments)?, self.numbers()?);
        let codes = numbers.iter().map(|number| self.rational(number)).collect::<Traceable<_>>()?;
        let code = self.call(procedure, &[self.list(codes, at)], at)?;
        Ok(Traced { given: numbers.iter().all(Traced::is_plain), ..Traced::computed(value, code) })
    }

    /// The built-ins that only take values apart, put them together or repeat an operator.
    fn unrolled(&mut self, name: &str, value: &Value, arguments: &[Traced], ring: &Ring) -> Traceable<Option<Traced>> {
        let value = value.clone();
        Ok(Some(match (name, arguments) {
            ("len", [collection]) => self.length(value, collection)?,
            ("all" | "any", [truths]) => {
                self.items(truths).and_then(|truths| self.combine_truths(name == "any", truths))?
            }
            ("sum", [terms]) => match self.items(terms)? {
                terms if terms.is_empty() => Traced::literal(value),
                terms => self.sum(&vec![Sign::Plus; terms.len()], &terms)?,
            },
            ("product", _) => self.fold(Operator::Multiply, value, arguments)?,
            ("intersect", _) => self.fold(Operator::Intersect, value, arguments)?,
            ("quotient", [a, b]) => {
                let mut spanned =
                    |x: &Traced| if x.value.holds_vectors() { Ok(x.clone()) } else { self.ideal_of(x, ring) };
                let (a, b) = (spanned(a)?, spanned(b)?);
                self.operate(Operator::Quotient, &a, &b)?
            }
            ("concat", _) => {
                let is_nested = matches!(arguments, [only] if only.value.items()?.iter().all(is_collection));
                let lists = if is_nested { self.items(&arguments[0])? } else { arguments.to_vec() };
                let items = lists.iter().map(|list| self.items(list)).collect::<Traceable<Vec<_>>>()?;
                Traced::collection(value, items.concat())
            }
            ("subsets", [collection, size]) => self.subsets(value, collection, size, ring)?,
            ("gens", [span]) => Traced::collection(value, self.generators(span, ring)?),
            ("matrix", [rows]) => self.matrix_of_rows(value, rows)?,
            ("image" | "coker", [matrix]) => {
                let transposed = self.builtin_named("transpose", vec![matrix.clone()], ring)?;
                let columns = self.rows(&transposed).and_then(|rows| self.items(&rows))?;
                self.spanned_module(value, columns)?
            }
            ("module", _) => {
                let part =
                    |x: &Traced| if x.value.holds_vectors() { self.generators(x, ring) } else { Ok(vec![x.clone()]) };
                let vectors = arguments.iter().map(part).collect::<Traceable<Vec<_>>>()?;
                self.spanned_module(value, vectors.concat())?
            }
            ("fitting_ideal", [matrix, index]) if !matches!(matrix.value, Value::Module(_)) => {
                let module = self.builtin_named("image", vec![matrix.clone()], ring)?;
                self.by_rule(name, value, vec![module, index.clone()], ring.clone())?
            }
            _ => return self.between_rings(name, value, arguments, ring),
        }))
    }

    fn length(&mut self, value: Value, collection: &Traced) -> Traceable<Traced> {
        if let (Form::Code(code), false) = (&collection.form, matches!(collection.value, Value::Set(_))) {
            return Ok(Traced::computed(value, self.call("Len", std::slice::from_ref(code), code.place)?.portable()));
        }
        self.items(collection).map(|_| Traced::literal(value))
    }

    fn fold(&mut self, operator: Operator, value: Value, arguments: &[Traced]) -> Traceable<Traced> {
        let mut operands = self.spread(arguments)?;
        if let (Value::Ideal(ideal), Operator::Intersect) = (&value, operator) {
            operands = operands.iter().map(|operand| self.ideal_of(operand, &ideal.ring)).collect::<Traceable<_>>()?;
        }
        let Some((first, rest)) = operands.split_first() else { return Ok(Traced::literal(value)) };
        rest.iter().try_fold(first.clone(), |total, next| self.operate(operator, &total, next))
    }

    /// The subsets of the places are plain data.
    fn subsets(&mut self, value: Value, collection: &Traced, size: &Traced, ring: &Ring) -> Traceable<Traced> {
        self.confirm(size)?;
        let items: Vec<Traced> = self.items(collection)?.into_iter().map(|item| self.shared(item)).collect();
        let places = Value::list((0..items.len()).map(Value::integer).collect())?;
        let Some(family) = builtins::find("subsets") else { return obstacle("there is no `subsets`") };
        let chosen = Traced::literal(family.call(vec![places, size.value.clone()], Some(ring))?.value);
        let subset = |places: &Traced| {
            let item = |place: &Value| Ok(items[place.to_count()?].clone());
            Traced::list(places.value.items()?.iter().map(item).collect::<Traceable<_>>()?)
        };
        Ok(Traced::collection(value, self.items(&chosen)?.iter().map(subset).collect::<Traceable<_>>()?))
    }

    pub fn by_rule(&mut self, name: &str, value: Value, mut arguments: Vec<Traced>, ring: Ring) -> Traceable<Traced> {
        match name {
            "gcd" | "lcm" => arguments = vec![Traced::list(self.spread(&arguments)?)?],
            "solve" | "solve_real" => arguments.truncate(1),
            _ => {}
        }
        let setting = Setting::of(name, ring, &mut arguments)?;
        let mut fitting = RULES.iter().filter(|rule| rule.name == name && rule.fits(&arguments)).peekable();
        if fitting.peek().is_none() || matches!(&value, Value::Matrix(_, matrix) if matrix.entries().is_empty()) {
            return obstacle(format!("no check is written for this form of `{name}`"));
        }
        let Some(rule) = fitting.find(|rule| setting.admits(rule)) else {
            return obstacle(format!("no check is written for `{name}` in a ring of this kind"));
        };
        let is_large = value.to_integer().is_ok_and(|count| count > Integer::from(i32::MAX));
        if self.peer == Peer::Singular && is_large && value.ring().is_none() && name != "hilbert_function" {
            return obstacle("Singular counts in 32 bits");
        }
        let at = self.place_for(rule, &setting)?;
        let codes = self.arguments(rule, &arguments, &setting.ring, at)?;
        self.result(rule, value, codes, arguments.last(), setting.ring, at)
    }

    fn place_for(&mut self, rule: &Rule, setting: &Setting) -> Traceable<PlaceId> {
        let Setting { ring, poly, position } = setting;
        if rule.has(Trait::TotalDegree) {
            self.place(ring, &PolyRing::new(ring.field().clone(), Order::grevlex(poly.width())), *position)
        } else if rule.has(Trait::AtPoint) {
            let local = OrderSpec::Named(NamedOrder::NegGrevlex, Vec::new());
            self.place(ring, &local.ring(ring.field().clone(), &ring.variables)?, *position)
        } else if rule.has(Trait::Unordered) {
            self.quickest(ring)
        } else {
            self.place(ring, poly, *position)
        }
    }

    fn arguments(&mut self, rule: &Rule, arguments: &[Traced], ring: &Ring, at: PlaceId) -> Traceable<Vec<Code>> {
        let mut codes = Vec::new();
        for (index, &shape) in rule.parameters.iter().enumerate() {
            match shape {
                Shape::Symbol(_) => {}
                Shape::Implied(implied) => {
                    codes.push(self.implied(implied, arguments.first().map(|a| &a.value), ring, at)?)
                }
                _ => codes.push(self.argument(shape, &arguments[index], ring, at)?),
            }
            if shape == Shape::Graded {
                codes.push(self.degrees(&arguments[index].value, ring, at)?);
            }
        }
        Ok(codes)
    }

    fn result(
        &mut self,
        rule: &Rule,
        value: Value,
        arguments: Vec<Code>,
        last: Option<&Traced>,
        ring: Ring,
        place: PlaceId,
    ) -> Traceable<Traced> {
        let mut code = self.call(rule.procedure, &arguments, place)?;
        if let Some(answer) =
            rule.traits.iter().find_map(|t| if let Trait::Judges(shape) = t { Some(*shape) } else { None })
        {
            let claim = Claim { procedure: rule.procedure, arguments, answer, ring, place };
            return Ok(Traced { value, form: Form::Claim(Rc::new(claim)), given: false });
        }
        if let (Some(Shape::Symbol(procedure)), Some(symbol)) = (rule.parameters.last(), last) {
            let at = self.meeting(&[&Traced::literal(value.clone()), symbol])?;
            let data = self.moved(if rule.has(Trait::GivesRatio) { code.portable() } else { code }, at);
            let symbol = self.write(symbol, at)?;
            code = self.call(procedure, &[data, symbol], at)?;
        } else if value.ring().is_none() {
            code = code.portable();
        }
        if rule.has(Trait::GivesRatio) { self.of_ratio(value, code) } else { Ok(Traced::computed(value, code)) }
    }
}

impl Rule {
    fn has(&self, wanted: Trait) -> bool {
        self.traits.contains(&wanted)
    }

    fn fits(&self, arguments: &[Traced]) -> bool {
        let written = || self.parameters.iter().filter(|shape| !matches!(shape, Shape::Implied(_)));
        written().count() == arguments.len() && written().zip(arguments).all(|(shape, a)| shape.fits(&a.value))
    }
}

impl Setting {
    /// Takes a final order off the arguments. Without one, a basis that is reduced by brings its own.
    fn of(name: &str, ring: Ring, arguments: &mut Vec<Traced>) -> Traceable<Setting> {
        let mut setting = Setting { poly: ring.poly.clone(), position: ring.position_order, ring };
        match (name, &values(arguments)[..]) {
            (_, [.., Value::Order(order)]) => {
                setting.poly = setting.ring.ordered(Some(order))?;
                setting.position = order.position_order().unwrap_or(setting.position);
                arguments.pop();
            }
            ("reduce", [_, Value::Basis(basis)]) | ("standard_monomials", [Value::Basis(basis), _]) => {
                if basis.ring != setting.ring {
                    return obstacle("no check is written for reducing a polynomial with new names");
                }
                let free = basis.of_vectors().free;
                setting.poly = setting.poly.with_order(free.base().order().clone());
                if free.rank() > 1 && setting.poly.width() > 0 {
                    setting.position = position_order(&free);
                }
            }
            _ => {}
        }
        Ok(setting)
    }

    fn admits(&self, rule: &Rule) -> bool {
        let (field, is_local) = (self.ring.field(), !self.poly.order().is_global());
        let uses_variables =
            rule.parameters.iter().any(|shape| !matches!(shape, Shape::Matrix | Shape::Integer | Shape::Symbol(_)));
        (if is_local { rule.has(Trait::AlsoLocal) || rule.has(Trait::OnlyLocal) } else { !rule.has(Trait::OnlyLocal) })
            && (!self.ring.is_quotient() || rule.has(Trait::AlsoQuotient))
            && (!rule.has(Trait::OnlyRationals) || *field == Coefficients::Rationals)
            && (!rule.has(Trait::OnlyPerfect) || field.characteristic().is_zero() || !field.has_parameters())
            && (!rule.has(Trait::OnlyUnweighted) || !is_weighted(&self.poly))
            && (!uses_variables || self.poly.width() > 0)
    }
}

/// Which wins in a vector whose second position has the larger term.
fn position_order(free: &FreeModule) -> PositionOrder {
    let base = free.base();
    let mut vector = vec![base.zero(); free.rank()];
    let both = base.add(&base.one(), &base.variable(0));
    both.monomials().zip([1, 0]).for_each(|(monomial, position)| vector[position] = base.monomial(monomial));
    if free.position(free.encode(&vector).leading_monomial()) == 0 { PositionOrder::Pot } else { PositionOrder::Top }
}
