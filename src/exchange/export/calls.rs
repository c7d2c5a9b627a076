//! Calls of built-ins: those that rearrange values are unrolled, and the rest go to the peer by a rule.

use super::script::Script;
use super::traced::{Form, MAX_UNROLLED, Traced, is_collection, values};
use super::{Traceable, obstacle};
use crate::builtins::{self, Export, Family, Labels};
use crate::syntax::tree::Sign;
use crate::value::arithmetic::Operator;
use crate::value::{Ring, Value};

impl Script {
    pub fn builtin_named(&mut self, name: &str, arguments: Vec<Traced>, ring: &Ring) -> Traceable<Traced> {
        match builtins::find(name) {
            Some(family) => self.builtin(family, arguments, &[], Some(ring)),
            None => obstacle(format!("there is no `{name}`")),
        }
    }

    pub fn builtin(
        &mut self,
        family: &'static Family,
        arguments: Vec<Traced>,
        labels: &Labels,
        current: Option<&Ring>,
    ) -> Traceable<Traced> {
        let given = values(&arguments);
        let form = family.form_for(&given, labels)?;
        match (&form.export, family.name, &arguments[..]) {
            (Export::Skipped(reason), name, _) => {
                return obstacle(format!("no check is written for `{name}`: {reason}"));
            }
            (_, "iterate", [function, start, times]) => return self.iterate(function, start, times),
            _ => {}
        }
        let ring = form.ring_of(&given, labels)?;
        let value = family.call(given, labels, current)?.value;
        let ring = ring.or(current.cloned()).or(value.ring().cloned()).unwrap_or_else(Ring::rationals);
        // A form for polynomials may turn out to have been given a collection of numbers.
        for other in family.forms.iter().filter(|_| matches!(value, Value::Number(_))) {
            if let Export::OnNumbers(procedure) = other.export {
                return self.on_numbers(procedure, value, &arguments);
            }
        }
        let traced = match &form.export {
            Export::Rules(rules) => self.by_rule(&form.signature, rules, value, arguments, labels, ring)?,
            Export::Unrolled => self.unrolled(family.name, &value, &arguments, &ring)?,
            Export::Given => {
                arguments.iter().filter(|argument| !argument.given).try_for_each(|argument| self.confirm(argument))?;
                Some(Traced::literal(value))
            }
            Export::OnNumbers(_) | Export::Skipped(_) => None,
        };
        traced.map_or_else(|| obstacle(format!("no check is written for this form of `{}`", family.name)), Ok)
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
        if let Some(traced) = self.on_modules(name, value, arguments, ring)? {
            return Ok(Some(traced));
        }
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
            ("saturate", [ideal]) => {
                let variables = Value::list((0..ring.variables.len()).map(|index| ring.variable(index)).collect())?;
                self.builtin_named(name, vec![ideal.clone(), Traced::literal(variables)], ring)?
            }
            ("divide", [f, g, order @ ..]) => {
                let listed = [&[f.clone(), Traced::list(vec![g.clone()])?], order].concat();
                let both = self.builtin_named(name, listed, ring).and_then(|both| self.items(&both))?;
                Traced::collection(value, vec![self.items(&both[0])?.remove(0), both[1].clone()])
            }
            ("gens", [span]) => Traced::collection(value, self.generators(span, ring)?),
            ("matrix", [rows]) => self.matrix_of_rows(value, rows)?,
            ("image", [matrix]) => {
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
            ("fitting_ideal", [matrix, index]) => {
                let module = self.builtin_named("image", vec![matrix.clone()], ring)?;
                self.builtin_named(name, vec![module, index.clone()], ring)?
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
        let chosen = Traced::literal(family.call(vec![places, size.value.clone()], &[], Some(ring))?.value);
        let subset = |places: &Traced| {
            let item = |place: &Value| Ok(items[place.to_count()?].clone());
            Traced::list(places.value.items()?.iter().map(item).collect::<Traceable<_>>()?)
        };
        Ok(Traced::collection(value, self.items(&chosen)?.iter().map(subset).collect::<Traceable<_>>()?))
    }
}
