//! Substitution, ring maps, and whatever else goes from one ring to another.

use super::operators::is_fraction;
use super::script::{Code, PlaceId, Script};
use super::traced::{Form, Traced, is_collection, values};
use super::{Traceable, obstacle};
use crate::exchange::Peer;
use crate::value::{Collection, Ring, RingMap, Value};

/// Gives the image of a polynomial, fraction, matrix, or computed ideal or module, whose value is known.
type Image<'a> = &'a dyn Fn(&mut Script, &Traced, Value) -> Traceable<Traced>;

impl Script {
    pub fn between_rings(
        &mut self,
        name: &str,
        value: Value,
        arguments: &[Traced],
        ring: &Ring,
    ) -> Traceable<Option<Traced>> {
        let targets: Vec<&Value> = arguments.iter().map(|argument| &argument.value).collect();
        Ok(Some(match (name, &targets[..]) {
            ("subst", [whole, ..]) if whole.is_scalar() && matches!(value, Value::Matrix(..)) => {
                let ((variables, images), at) = (self.sides(&arguments[1..])?, self.home(ring)?);
                let is_plain = variables.iter().all(|variable| ring.variable_index(&variable.value).is_ok())
                    && !images.iter().chain(&arguments[..1]).any(is_fraction);
                if self.peer == Peer::Singular || ring.is_quotient() || !is_plain {
                    return obstacle("no check is written for this polynomial at a matrix");
                }
                let (variables, images) = (self.write_all(&variables, at)?, self.write_all(&images, at)?);
                let parts = [self.write(&arguments[0], at)?, self.list(variables, at), self.list(images, at)];
                Traced::computed(value, self.call("SubstMatrices", &parts, at)?)
            }
            ("compose", [_, Value::Map(_)]) => {
                let Value::Map(composed) = &value else { return Ok(None) };
                let mut images = Vec::new();
                for variable in 0..composed.source.variables.len() {
                    let inner = self.apply(&arguments[1], vec![Traced::literal(composed.source.variable(variable))])?;
                    images.push(self.apply(&arguments[0], vec![inner])?);
                }
                Traced::collection(value, images)
            }
            ("subst", [_, point])
                if point.is_scalar() || point.items().is_ok_and(|it| it.iter().any(Value::is_scalar)) =>
            {
                let mut equations = Vec::new();
                for (index, coordinate) in self.spread(&arguments[1..])?.into_iter().enumerate().take(ring.poly.width())
                {
                    let sides = vec![Traced::literal(ring.variable(index)), coordinate];
                    equations.push(Traced::collection(Value::Equation(Collection::new(values(&sides))?), sides));
                }
                self.substitute(value, &arguments[0], &equations, ring)?
            }
            ("subst", _) => self.substitute(value, &arguments[0], &arguments[1..], ring)?,
            ("implicitize", _) if !ring.is_quotient() && !ring.is_local() => {
                let (at, (variables, images)) = (self.quickest(ring)?, self.sides(arguments)?);
                let ratios = images.iter().map(|image| self.ratio(image, at)).collect::<Traceable<_>>()?;
                let variables = self.write_all(&variables, at)?;
                Traced::computed(
                    value,
                    self.call("Implicitize", &[self.list(variables, at), self.list(ratios, at)], at)?,
                )
            }
            ("eliminate", [_, Value::Ring(target)]) => {
                let dropped = ring.variables.iter().enumerate().filter(|(_, name)| target.lookup(name).is_none());
                let dropped = Traced::literal(Value::list(dropped.map(|(index, _)| ring.variable(index)).collect())?);
                let rest = self.builtin_named(name, vec![arguments[0].clone(), dropped], ring)?;
                let at = self.home(target)?;
                Traced::computed(value, self.write(&rest, at)?)
            }
            ("map", _) => Traced::collection(value, self.items(&arguments[2])?),
            ("kernel", [Value::Map(map)]) => {
                self.preimage(value, map, &arguments[0], &Traced::literal(Value::integer(0)))?
            }
            ("preimage", [Value::Map(map), _]) => self.preimage(value, map, &arguments[0], &arguments[1])?,
            _ => return self.rearranged(name, value, arguments, ring),
        }))
    }

    /// The left and the right sides of some equations.
    fn sides(&mut self, equations: &[Traced]) -> Traceable<(Vec<Traced>, Vec<Traced>)> {
        let equations = self.spread(equations)?;
        let sides = equations.iter().map(|equation| self.items(equation)).collect::<Traceable<Vec<_>>>()?;
        Ok(sides.into_iter().map(|sides| (sides[0].clone(), self.shared(sides[1].clone()))).unzip())
    }

    /// The image `value` of `whole`, taken entry by entry and generator by generator.
    fn mapped(&mut self, whole: &Traced, value: Value, image: Image) -> Traceable<Traced> {
        let (sources, targets) = match (&whole.value, &value) {
            (Value::Bool(_), _) => return Ok(whole.clone()),
            (Value::Set(_) | Value::Equation(_), _) => return obstacle("no check is written for the image of a set"),
            (collection, _) if is_collection(collection) => (self.items(whole)?, value.items()?.to_vec()),
            (Value::Ideal(source), Value::Ideal(target)) if source.is_written() => {
                let (sources, targets) = (self.generators(whole, &source.ring)?, target.ring.list(target.listed()?)?);
                let targets = targets.items()?.to_vec();
                if sources.len() != targets.len() {
                    return image(self, whole, value);
                }
                (sources, targets)
            }
            _ => return image(self, whole, value),
        };
        let parts = sources.iter().zip(targets).map(|(part, target)| self.mapped(part, target, image));
        let parts = parts.collect::<Traceable<Vec<_>>>()?;
        if is_collection(&value) { Ok(Traced::collection(value, parts)) } else { self.spanned_ideal(value, &parts) }
    }

    fn substitute(&mut self, value: Value, whole: &Traced, equations: &[Traced], ring: &Ring) -> Traceable<Traced> {
        let ((variables, images), at) = (self.sides(equations)?, self.home(ring)?);
        if variables.iter().any(|variable| ring.variable_index(&variable.value).is_err()) {
            return obstacle("no check is written for replacing a parameter");
        }
        let variables = self.write_all(&variables, at)?;
        let variables = self.list(variables, at);
        self.mapped(whole, value, &|script, part, value| {
            if is_fraction(part) || images.iter().any(is_fraction) {
                if !part.value.is_scalar() || ring.is_quotient() {
                    return obstacle("no check is written for this substitution of fractions");
                }
                let ratios = images.iter().map(|image| script.ratio(image, at)).collect::<Traceable<_>>()?;
                let arguments = [script.ratio(part, at)?, variables.clone(), script.list(ratios, at)];
                return script.of_ratio(value, script.call("SubstRatio", &arguments, at)?);
            }
            if ring.is_quotient() && matches!(part.value, Value::Ideal(_) | Value::Module(_)) {
                return obstacle("no check is written for this substitution in a quotient ring");
            }
            let (code, images) = (script.normal(part, at)?, script.write_all(&images, at)?);
            Ok(Traced::computed(value, script.call("Subst", &[code, variables.clone(), script.list(images, at)], at)?))
        })
    }

    /// `callee(whole)`, where `callee` is a ring or a map.
    pub fn carry(&mut self, callee: &Traced, whole: &Traced, value: Value) -> Traceable<Traced> {
        match &callee.value {
            Value::Ring(target) => {
                self.mapped(whole, value, &|script, part, value| script.by_name(part, value, target))
            }
            Value::Map(map) => self.mapped(whole, value, &|script, part, value| {
                let (from, to) = (script.home(&map.source)?, script.home(&map.target)?);
                let (source, images) = (script.write(part, from)?, script.images(map, callee, to)?);
                let source = script.named(source).text;
                let text = match script.peer {
                    Peer::Singular => format!("{}({source})", script.singular_map(from, &images, to)),
                    Peer::Macaulay2 => format!("docMapped({source}, {})", images.text),
                };
                let code = Code::element(text, to);
                if is_fraction(part) { script.of_ratio(value, code) } else { Ok(Traced::computed(value, code)) }
            }),
            _ => obstacle("no check is written for this call"),
        }
    }

    fn by_name(&mut self, part: &Traced, value: Value, target: &Ring) -> Traceable<Traced> {
        let (at, source) = (self.home(target)?, part.value.ring().unwrap_or(target));
        let from = self.home(source)?;
        let keeps_field = source.field() == target.field() || source.field().base().is_none();
        let code = match &part.value {
            Value::Number(_) => self.write(part, at)?,
            _ if !keeps_field => return obstacle("no check is written for a change between these fields"),
            Value::Ideal(ideal)
                if !ideal.is_written() && source.variables.iter().any(|v| target.lookup(v).is_none()) =>
            {
                let basis = Traced::list(self.generators(part, source)?)?;
                let basis = self.ideal_of(&basis, source)?;
                self.whole_span(&basis, source, from)?
            }
            Value::Ideal(_) | Value::Module(_) => self.whole_span(part, source, from)?,
            _ => self.normal(part, from)?,
        };
        let code = self.moved(code, at);
        if is_fraction(part) { self.of_ratio(value, code) } else { Ok(Traced::computed(value, code)) }
    }

    fn images(&mut self, map: &RingMap, traced: &Traced, at: PlaceId) -> Traceable<Code> {
        match &traced.form {
            Form::Parts(_) if map.source.field() == map.target.field() => self.write(traced, at),
            _ => obstacle("no check is written for a map between these fields"),
        }
    }

    /// Declares a map to the ring `to`, and gives its name.
    fn singular_map(&mut self, from: PlaceId, images: &Code, to: PlaceId) -> String {
        let name = self.temporary_name();
        self.emit(to, format!("map {name} = {}, docIdeal({});", self.places[from].name, images.text));
        name
    }

    fn preimage(&mut self, value: Value, map: &RingMap, traced: &Traced, ideal: &Traced) -> Traceable<Traced> {
        if map.source.is_local() || map.target.is_local() {
            return obstacle("no check is written for maps of local rings");
        }
        let (from, to) = (self.quickest(&map.source)?, self.quickest(&map.target)?);
        let (images, ideal) = (self.images(map, traced, to)?, self.whole_span(ideal, &map.target, to)?);
        let ideal = self.named(ideal).text;
        let text = match self.peer {
            Peer::Singular => {
                let map = self.singular_map(from, &images, to);
                format!("preimage({}, {map}, {ideal})", self.places[to].name)
            }
            Peer::Macaulay2 => format!("docPreimageOfIdeal({}, {ideal})", self.named(images).text),
        };
        Ok(Traced::computed(value, Code::element(text, from)))
    }
}
